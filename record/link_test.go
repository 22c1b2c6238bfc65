package record

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func linked(t *testing.T, left, right Table, opts LinkOptions) (pairs [][2]int) {
	t.Helper()
	l, err := Link(t.Context(), left, right, opts)
	require.NoError(t, err)
	for _, p := range l.Links {
		pairs = append(pairs, [2]int{p.A, p.B})
	}
	return pairs
}

func TestColumnsArePairedByNameThenContent(t *testing.T) {
	left := tableOf(t, "nr,Spender,Tag,Monat,Jahr,wo,Betrag",
		"1,Bill Harmon,4,3,1961,Leeds,20.00", `2,"Raman, Priya",17,4,1991,Luton,12.50`, "3,Chidi Okafor,30,1,1975,Derby,20.00")
	l, err := Link(t.Context(), left, people(t, father), LinkOptions{})
	require.NoError(t, err)
	assert.Contains(t, assumed(l.Model), "Spender+first name:given Spender+last name:surname Jahr+Monat+Tag+date of birth:birthdate wo+town:town ")
	assert.Contains(t, l.Model.Omitted(), Omission{"phone", true, "nothing like it in the other table"})
	assert.Equal(t, [][2]int{{0, 0}, {1, 3}}, linked(t, left, people(t, father), LinkOptions{}))
	e, err := l.Explain(t.Context(), 0, 0)
	require.NoError(t, err)
	assert.Equal(t, "a nickname or variant", e.Shares[0].Level)

	_, err = Link(t.Context(), left, people(t), LinkOptions{Options: Options{Columns: []Column{{Name: "Betrag"}}}})
	assert.ErrorIs(t, err, ErrBadOption)
	l, err = Link(t.Context(), left, people(t), LinkOptions{Options: Options{Columns: []Column{{Name: "wo", Right: "street"}}}})
	require.NoError(t, err)
	assert.Contains(t, assumed(l.Model), "wo+street")
}

func TestTheKindOfARightColumnCanBeGiven(t *testing.T) {
	right := tableOf(t, "x,y", "Harmon,Leeds", "Raman,Luton")
	l, err := Link(t.Context(), people(t, father), right, LinkOptions{Options: Options{Columns: []Column{{Right: "y", Kind: KindTown}}}})
	require.NoError(t, err)
	assert.Contains(t, assumed(l.Model), "town+y:town")
	_, err = Link(t.Context(), people(t), right, LinkOptions{Options: Options{Columns: []Column{{Right: "z", Kind: KindTown}}}})
	assert.ErrorIs(t, err, ErrBadOption)
}

func TestLimitsOfLinks(t *testing.T) {
	left := tableOf(t, peopleHeader, "Bill,Harmon,1961-03-04,"+home, father, father)
	right := people(t, father, "Wiliam,Harmon,1961-03-04,"+home)
	assert.Len(t, linked(t, left, right, LinkOptions{}), 6)
	assert.Len(t, linked(t, left, right, LinkOptions{Limit: 1}), 3)
	one := linked(t, left, right, LinkOptions{OneToOne: true})
	require.Len(t, one, 2)
	assert.NotEqual(t, one[0][0], one[1][0])
	assert.NotEqual(t, one[0][1], one[1][1])
}

func TestARowThatFitsTwoPeopleHasNoLink(t *testing.T) {
	left := tableOf(t, peopleHeader, "William,Harmon,,"+home, strangers[0])
	right := people(t, father, "William,Harmon,1990-11-23,"+home)
	l, err := Link(t.Context(), left, right, LinkOptions{})
	require.NoError(t, err)
	require.Len(t, l.Links, 1)
	assert.Equal(t, 1, l.Links[0].A)
	require.Len(t, l.NearMisses, 1)

	decide := func(decisions ...Decision) LinkOptions {
		return LinkOptions{Options: Options{Decisions: decisions}, OneToOne: true}
	}
	assert.Equal(t, [][2]int{{0, 1}, {1, 2}}, linked(t, left, right, decide(Decision{0, 0, false})))
	assert.Equal(t, [][2]int{{0, 5}}, linked(t, left, right, decide(Decision{0, 5, true}, Decision{1, 2, false})))
	_, err = Link(t.Context(), left, right, decide(Decision{0, 0, true}, Decision{1, 0, true}))
	assert.ErrorIs(t, err, ErrConflict)
}

func TestATableWithNoRowsHasNoLinks(t *testing.T) {
	assert.Empty(t, linked(t, tableOf(t, peopleHeader), people(t), LinkOptions{}))
	assert.Empty(t, linked(t, people(t), tableOf(t, peopleHeader), LinkOptions{}))
}
