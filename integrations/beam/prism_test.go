package beam

import (
	"fmt"
	"log/slog"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/runners/prism"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/record"
)

// Prism runs in this process, and its workers too. It still encodes every function, and every element that it shuffles.

func TestMain(m *testing.M) {
	register.Function1x0(keepGrouped)
	register.Function1x0(keepLinked)
	register.Function1x0(keepRow)
	beam.Init()
	slog.SetDefault(slog.New(slog.DiscardHandler))
	os.Exit(m.Run())
}

// results are those of the latest pipeline.
type results struct {
	grouped  []Grouped
	linked   []Linked
	rows     []Row
	counters map[string]int64
}

var (
	keeping sync.Mutex
	kept    results
)

func keep[T any](all *[]T, one T) {
	keeping.Lock()
	defer keeping.Unlock()
	*all = append(*all, one)
}

func keepGrouped(g Grouped) { keep(&kept.grouped, g) }
func keepLinked(l Linked)   { keep(&kept.linked, l) }
func keepRow(r Row)         { keep(&kept.rows, r) }

// run returns what a pipeline keeps, by ID.
func run(t *testing.T, build func(s beam.Scope)) (results, error) {
	t.Helper()
	p, s := beam.NewPipelineWithRoot()
	build(s)
	keeping.Lock()
	kept = results{counters: map[string]int64{}}
	keeping.Unlock()
	result, err := prism.Execute(t.Context(), p)
	if err != nil {
		return results{}, err
	}
	keeping.Lock()
	defer keeping.Unlock()
	for _, c := range result.Metrics().AllMetrics().Counters() {
		kept.counters[c.Name()] += c.Result()
	}
	slices.SortFunc(kept.grouped, func(x, y Grouped) int { return int(x.Row.ID - y.Row.ID) })
	slices.SortFunc(kept.linked, func(x, y Linked) int { return int(x.Left.ID - y.Left.ID) })
	slices.SortFunc(kept.rows, func(x, y Row) int { return int(x.ID - y.ID) })
	return kept, nil
}

// spreadOut gives each row its index as its ID.
func spreadOut(s beam.Scope, t record.Table) Table {
	rows := make([]Row, len(t.Rows))
	for i, cells := range t.Rows {
		rows[i] = Row{int64(i), cells}
	}
	return Table{t.Columns, beam.CreateList(s, rows)}
}

// smallSizes make a small table take the paths of a big one.
var smallSizes = sizes{Partition: 400, Sample: 500, Component: 60}

// groupsOf also requires that every row comes out once, as it went in.
func groupsOf(t *testing.T, table record.Table, opts DedupeOptions) results {
	t.Helper()
	got, err := run(t, func(s beam.Scope) {
		grouped, err := dedupe(s, spreadOut(s, table), opts, smallSizes)
		require.NoError(t, err)
		beam.ParDo0(s, keepGrouped, grouped)
	})
	require.NoError(t, err)
	require.Len(t, got.grouped, len(table.Rows))
	for i, g := range got.grouped {
		require.Equal(t, Row{int64(i), table.Rows[i]}, g.Row)
	}
	return got
}

func learn(t *testing.T, table record.Table, columns ...record.Column) *record.Grouping {
	t.Helper()
	g, err := record.Dedupe(t.Context(), table, record.Options{Columns: columns})
	require.NoError(t, err)
	return g
}

// crowd returns so many invented people of one town. Every fifth is followed by a copy with a slip, and every seventh
// by another of the household.
func crowd(n int) record.Table {
	random := rand.New(rand.NewPCG(5, 6))
	word := func() string {
		var w strings.Builder
		for range 3 {
			fmt.Fprintf(&w, "%c%c", "bdfgklmnprstvz"[random.IntN(14)], "aeiou"[random.IntN(5)])
		}
		return w.String()
	}
	date := func() string {
		return fmt.Sprintf("%02d/%02d/%d", 1+random.IntN(28), 1+random.IntN(12), 1940+random.IntN(60))
	}
	table := record.Table{Columns: []string{"first name", "last name", "date of birth", "street", "town", "phone"}}
	for person := range n {
		row := []string{word(), word(), date(), fmt.Sprintf("%d %s Road", 1+random.IntN(200), word()), "Ripon", fmt.Sprint(2e9 + random.Int64N(7e9))}
		if person%50 == 1 {
			row[4] = "Köln"
		}
		table.Rows = append(table.Rows, row)
		if person%5 == 0 {
			again, column := slices.Clone(row), random.IntN(len(row))
			again[column] = again[column][:3] + again[column][4:]
			if column != 2 { // a date that only the rest of the column shows to be the same
				again[2] = row[2][6:] + "-" + row[2][3:5] + "-" + row[2][:2]
			}
			table.Rows = append(table.Rows, again)
		}
		if person%7 == 0 {
			table.Rows = append(table.Rows, append([]string{word(), row[1], date()}, row[3:]...))
		}
	}
	return table
}
