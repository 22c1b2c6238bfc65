package record

import (
	"encoding/csv"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/internal/evaluate"
	"github.com/phonetic/phonetic/internal/testenv"
)

// labelled reads a shared table, and takes its first column for the identities.
func labelled(t *testing.T, name string) (table Table, identities []string) {
	t.Helper()
	file, err := os.Open(testenv.Shared(t, "data/"+name))
	require.NoError(t, err)
	defer file.Close()
	reader := csv.NewReader(file)
	reader.TrimLeadingSpace = true
	rows, err := reader.ReadAll()
	require.NoError(t, err)
	table.Columns = rows[0][1:]
	for _, row := range rows[1:] {
		table.Rows, identities = append(table.Rows, row[1:]), append(identities, row[0])
	}
	return table, identities
}

func TestQualityOnPublicTables(t *testing.T) {
	for name, floor := range map[string]float64{"febrl3": .998, "fake": .93, "historical": .92, "chicago": .93, "restaurants": .88} {
		t.Run(name, func(t *testing.T) {
			if testenv.Race && (name == "historical" || name == "febrl3") {
				t.Skip("too slow under the race detector")
			}
			table, identities := labelled(t, "records/"+name+".csv")
			g, err := Dedupe(t.Context(), table, Options{})
			require.NoError(t, err)
			var count evaluate.Grouping
			for n, group := range g.Groups {
				for _, row := range group.Rows {
					count.Add(identities[row], strconv.Itoa(n))
				}
			}
			assert.GreaterOrEqual(t, count.F1(), floor)
		})
	}
}

func TestQualityOfLinks(t *testing.T) {
	if testenv.Race {
		t.Skip("too slow under the race detector")
	}
	left, copies := labelled(t, "people-duplicates.csv")
	right, originals := labelled(t, "people-originals.csv")
	l, err := Link(t.Context(), left, right, LinkOptions{OneToOne: true})
	require.NoError(t, err)
	assert.GreaterOrEqual(t, len(l.Links), 4950)
	for _, link := range l.Links {
		assert.Equal(t, strings.TrimSuffix(originals[link.B], "org"), strings.TrimSuffix(copies[link.A], "dup-0"))
	}
}
