package decisions

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/record"
)

func TestAFileOfVersion1Opens(t *testing.T) {
	stored, err := os.ReadFile("testdata/version1.json")
	require.NoError(t, err)
	got, err := Read(strings.NewReader(string(stored)))
	require.NoError(t, err)
	assert.Equal(t, []Decision{
		{new(true), Cells{"id": "1", "name": "William Harmon"}, Cells{"id": "3", "name": `=Bill "B" Harmon`}},
		{new(false), Cells{"name": "Maria Garcia"}, Cells{"name": "ماريو"}},
	}, got)

	for want, change := range map[string][2]string{
		"upgrade":            {`"version": 1`, `"version": 2`},
		`must have "format"`: {`phonetic decisions`, `phonetic model`},
		"line 3":             {`false,`, `false`},
		"decision 2":         {`"same": false,`, ``},
		"decision 1":         {`"id": "1"`, `"id": 1`},
		"a list":             {`"decisions":`, `"pairs":`},
		"not JSON":           {"]}", ""},
	} {
		_, err := Read(strings.NewReader(strings.Replace(string(stored), change[0], change[1], 1)))
		assert.ErrorIs(t, err, ErrMalformed, want)
		assert.ErrorContains(t, err, want)
	}
}

func TestRowsAreFoundByTheirCells(t *testing.T) {
	table := record.Table{
		Columns: []string{"no", "key", "name"},
		Rows:    [][]string{{"1", "70", "Müller"}, {"2", "12", "Berg"}, {"3", "55", "Berg"}},
	}
	assert.Equal(t, [][]int{{0}, {1, 2}, {2}, {1}, nil, nil, nil, nil, nil}, Find(table, []Cells{
		{"name": " Mu\u0308ller"},
		{"NAME": "Berg"},
		{"no": "3", "name": "Berg"},
		{"no": "9", "key": "12", "name": "Berg"}, // numbered anew
		{"key": "13", "name": "Berg"},
		{"no": "9"},
		{"no": "9", "name": "Berg"}, // too little to go by
		{"name": "Lund"},
		{"name": "Berg", "town": "Jena"},
	}))
}
