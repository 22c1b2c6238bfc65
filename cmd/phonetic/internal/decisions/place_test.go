package decisions

import (
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/record"
)

func listOf(names string) (t record.Table) {
	t.Columns = []string{"name"}
	for name := range strings.FieldsSeq(names) {
		t.Rows = append(t.Rows, []string{name})
	}
	return t
}

// decide reads decisions such as "a=b c!d".
func decide(text string) (all []Decision) {
	for word := range strings.FieldsSeq(text) {
		at := strings.IndexAny(word, "=!")
		all = append(all, Decision{new(word[at] == '='), Cells{"name": word[:at]}, Cells{"name": word[at+1:]}})
	}
	return all
}

func TestDecisionsHoldForEqualRows(t *testing.T) {
	for _, c := range []struct {
		name, decisions, want string
		scope                 Scope
		tables                []string
	}{
		{"all are joined", "a=b", "0=2 1=2", OneTable, []string{"a a b"}},
		{"all are kept out", "a!b", "0!2 1!2", OneTable, []string{"a a b"}},
		{"apart from each other, the first takes a third", "a=b a!a", "0=2 0!1 1!0", OneTable, []string{"a a b"}},
		{"a contradiction stays one", "a=a a!a", "0=1 1=0 0!1 1!0", OneTable, []string{"a a"}},
		{"all are linked", "a=b", "0=0 1=0", TwoTables, []string{"a a", "b"}},
		{"each finds a partner of its own", "a=b a=c a=b", "0=0 1=1", OneToOne, []string{"a a", "b c"}},
		{"or is in conflict", "a=b a=c", "0=0 0=1", OneToOne, []string{"a", "b c"}},
	} {
		var tables []record.Table
		for _, names := range c.tables {
			tables = append(tables, listOf(names))
		}
		pairs, _, err := Pairs(Place(decide(c.decisions), tables...), c.scope)
		require.NoError(t, err)
		var got []string
		for _, p := range pairs {
			got = append(got, strconv.Itoa(p.A)+map[bool]string{true: "=", false: "!"}[p.Same]+strconv.Itoa(p.B))
		}
		assert.Equal(t, c.want, strings.Join(got, " "), c.name)
	}
	assert.True(t, Place(decide("a!a"), listOf("a b"))[0].Lost(), "one of two equal rows is gone")

	_, _, err := Pairs(Place(decide("a!b"), listOf(strings.Repeat("a b ", 4000))), OneTable)
	assert.ErrorIs(t, err, ErrTooBroad)
}
