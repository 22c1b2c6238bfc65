package record

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic"
	_ "github.com/phonetic/phonetic/algorithms/koeln"
	"github.com/phonetic/phonetic/internal/testenv"
	"github.com/phonetic/phonetic/registry"
)

const (
	home   = "12 Mill Lane,Leeds,LS6 3HB,0113 2749981"
	father = "William,Harmon,1961-03-04," + home
)

func TestOnePersonIsFound(t *testing.T) {
	for why, row := range map[string]string{
		"slips":                 "Wiliam,Harmann,1961-03-04,12 Mil Lane,Leeds,LS6 3HB,",
		"a nickname":            "Bill,Harmon,4 Mar 1961,12 Mill Ln,Leeds,ls63hb,+44 113 274 9981",
		"an initial":            "W.,Harmon,04.03.1961," + home,
		"swapped names":         "Harmon,William,1961-03-04," + home,
		"swapped day and month": "William,Harmon,1961-04-03," + home,
		"a move":                "William,Harmon,1961-03-04,7 Quay Street,Bristol,BS1 4DB,0117 9650034",
		"a new surname":         "William,Okafor,1961-03-04," + home,
		"a stand-in":            "William,Harmon,1900-01-01,12 Mill Lane,Leeds,N/A,000-000-0000",
		"a mistyped date":       "William,Harmon,961-03-04," + home,
		"another script":        "Уильям,Хармон,1961-03-04," + home,
	} {
		assert.Equal(t, [][]int{{0, 1}}, joined(t, people(t, father, row), Options{}), why)
	}
}

func TestOthersStayApart(t *testing.T) {
	for why, row := range map[string]string{
		"a spouse":                 "Ruth,Harmon,1963-09-15," + home,
		"a spouse with no date":    "Ruth,Harmon,," + home,
		"a spouse, a little alike": "Willow,Harmon,," + home,
		"a spouse, swapped":        "Harmon,Ruth,," + home,
		"a twin":                   "Robert,Harmon,1961-03-04," + home,
		"a twin with a like one":   "Wilma,Harmon,1961-03-04," + home,
		"a twin of a rare name":    "Chukwuebuka,Harmon,1961-03-04," + home,
		"a twin elsewhere":         "Robert,Harmon,1961-03-04,7 Quay Street,Bristol,BS1 4DB,0117 9650034",
		"a son":                    "William,Harmon,1990-11-23," + home,
		"a sister":                 "Wilhelmina,Harmon,," + home,
		"a lodger":                 "Chidi,Okafor,1975-01-30," + home,
		"a namesake":               "William,Harmon,1972-07-19,7 Quay Street,Bristol,BS1 4DB,0117 9650034",
		"no name":                  "unknown,N/A,," + home,
	} {
		assert.Empty(t, joined(t, people(t, father, row), Options{}), why)
	}
}

// So many twins could teach the model that duplicates often have another given name.
func TestManyTwinsStayApart(t *testing.T) {
	table, identities := crowd(400)
	for i := 2; i < 400; i += 6 {
		twin, spouse := slices.Clone(table.Rows[i]), slices.Clone(table.Rows[i+1])
		twin[0], spouse[0], spouse[2] = table.Rows[i+50][0], table.Rows[i+51][0], table.Rows[i+60][2]
		table.Rows, identities = append(table.Rows, twin, spouse), append(identities, -i, -i-1)
	}
	groups := joined(t, table, Options{})
	assert.GreaterOrEqual(t, len(groups), 80)
	wrong := slices.DeleteFunc(groups, func(rows []int) bool { return identities[rows[0]] == identities[rows[len(rows)-1]] })
	assert.Empty(t, wrong)
}

func TestTwinsWithLikeNamesStayApart(t *testing.T) {
	for _, names := range [][2]string{{"Jan", "Jens"}, {"Lena", "Lea"}, {"Anja", "Tanja"}, {"Kayla", "Layla"}, {"Aiden", "Jayden"}, {"Daniel", "David"}, {"Tim", "Tom"}} {
		rest := ",Harmon,2001-05-05," + home
		assert.Empty(t, joined(t, people(t, names[0]+rest, names[1]+rest), Options{}), names)
	}
}

func TestKnownSpellingsOfOneNameAreNoTwins(t *testing.T) {
	for _, names := range [][2]string{{"Tomas", "Tomasz"}, {"Kristin", "Kristen"}, {"Sara", "Sarah"}, {"Jon", "John"}, {"Juan", "John"}, {"Stefan", "Stephan"}, {"Ken", "Kne"}} {
		rest := ",Harmon,2001-05-05," + home
		assert.Len(t, joined(t, people(t, names[0]+rest, names[1]+rest), Options{}), 1, names)
	}
}

func TestFewColumnsJoinFewRows(t *testing.T) {
	for why, lines := range map[string][]string{
		"another town":   {"name,city", "John Smith,Leeds", "John Smith,Truro", "Ann Berg,York", "Eva Lund,Bath"},
		"nobody":         {"name,city", "Walk-in Customer,", "Walk-in Customer,", "Test Test,", "Test Test,", "Ann Berg,York", "Eva Lund,Bath"},
		"two identities": {"name,street,ssn", "Robert King,1 Elm St,523-44-1080", "Robert King,1 Elm St,523-44-1081", "Ann Berg,9 Oak Rd,301-77-2954"},
		"sisters": {
			"company,address", "North Valley Dental,1 Elm St", "South Valley Dental,1 Elm St",
			"Alpha Fund II LP,9 Oak Rd", "Alpha Fund III LP,9 Oak Rd", "Harbor Books,7 Quay Street",
		},
	} {
		assert.Empty(t, joined(t, tableOf(t, lines...), Options{}), why)
	}
}

func TestAnEmailAddressIsEnough(t *testing.T) {
	table := Table{Columns: []string{"email", "ordered"}}
	for i := range 600 {
		table.Rows = append(table.Rows, []string{fmt.Sprintf("%x@example.org", i%400*2654435761), fmt.Sprintf("2024-%02d-%02d", 1+i%12, 1+i%23)})
	}
	assert.Len(t, joined(t, table, Options{}), 200)
}

func TestLikeEmailAddressesJoinNoFamily(t *testing.T) {
	assert.Empty(t, joined(t, tableOf(t, "name,born,street,email",
		"Frank Sawyer,1960-01-20,4 Park Road,frank.sawyer742@example.org", "Frank Sawyer,1981-10-30,4 Park Road,frank.sawyer743@example.org",
		"Ann Berg,,9 Elm Grove,a.berg@example.org", "John Berg,,9 Elm Grove,j.berg@example.org", "Priya Raman,1991-04-17,5 Kestrel Close,pr@example.net",
	), Options{}))
}

func TestTitlesAndGenerationsTellApart(t *testing.T) {
	table := tableOf(t, "name,address",
		"Henry Pruitt Jr.,4 Park Road", "Henry Pruitt Sr.,4 Park Road", `"Pruitt, Henry, Jr.",4 Park Rd`,
		"Mr. J. Thorne,9 Elm Grove", "Mrs. J. Thorne,9 Elm Grove", "Olivia Whitfield,17 Canal Street", "Priya Raman,5 Kestrel Close")
	assert.Equal(t, [][]int{{0, 2}}, joined(t, table, Options{}))
}

func TestAVagueRowChainsNobody(t *testing.T) {
	son, undated := "William,Harmon,1990-11-23,"+home, "William,Harmon,,"+home
	assert.Empty(t, joined(t, people(t, father, undated, son), Options{}))
	assert.Equal(t, [][]int{{0, 3}, {2, 4}}, joined(t, people(t, father, undated, son, father, son), Options{}))
	assert.Empty(t, joined(t, people(t, "John,Berg,,"+home, "J.,Berg,,"+home, "Jane,Berg,,"+home), Options{}))
}

func TestPlaceholdersJoinNobody(t *testing.T) {
	blank := "unknown,N/A,1900-01-01,-,?,00000,000-000-0000"
	assert.Empty(t, joined(t, people(t, blank, blank, ",,,,,,", ",,,,,,"), Options{}))
}

func TestCompaniesAndTheirBranches(t *testing.T) {
	table := tableOf(t, "company,address,city,phone",
		"Marlow & Finch Ltd,12 Mill Lane,Leeds,0113 2749981", "Marlow and Finch Limited,12 Mill Ln,Leeds,",
		"Marlow & Finch Ltd,88 High Street,Leeds,0113 5021176", "Baxter Freight,12 Mill Lane,Leeds,0113 6604432",
		"Harbor Books,7 Quay Street,Bristol,0117 9650034", "Ripon Dental Care,8 Orchard Way,Ripon,01765 610398")
	assert.Equal(t, [][]int{{0, 1}}, joined(t, table, Options{}))
}

func TestARareValueCountsMore(t *testing.T) {
	table, _ := crowd(300)
	for i := 1; i < 100; i++ {
		table.Rows[i*3][1] = "Smith"
	}
	g, err := Dedupe(t.Context(), table, Options{})
	require.NoError(t, err)
	rare, err := g.Explain(t.Context(), 2, 2)
	require.NoError(t, err)
	common, err := g.Explain(t.Context(), 3, 9)
	require.NoError(t, err)
	assert.Equal(t, "equal", common.Shares[1].Level)
	assert.Greater(t, rare.Shares[1].Weight, common.Shares[1].Weight+5)
}

func TestATownAddsLittleToItsPostcode(t *testing.T) {
	table, _ := crowd(1000)
	// As categories, nothing is assumed of the two.
	columns := []Column{{Name: "town", Kind: KindCategory}, {Name: "postcode", Kind: KindCategory}}
	g, err := Dedupe(t.Context(), table, Options{Columns: columns, Ignore: []string{"street", "phone"}})
	require.NoError(t, err)
	e, err := g.Explain(t.Context(), 2, 2)
	require.NoError(t, err)
	assert.Less(t, e.Shares[3].Weight, .5)
	assert.Greater(t, e.Shares[4].Weight, 6.0)
}

func TestSharesAddUpToTheScore(t *testing.T) {
	g, err := Dedupe(t.Context(), people(t, father, "Robert,Harmon,1961-03-04,"+home, "Harmon,Bill,,"+home), Options{})
	require.NoError(t, err)
	for other := 1; other < 5; other++ {
		e, err := g.Explain(t.Context(), 0, other)
		require.NoError(t, err)
		bits := e.Start + e.Doubt
		for _, share := range e.Shares {
			bits += share.Weight
		}
		assert.InDelta(t, e.Score, 100/(1+math.Exp2(-bits)), .01)
		assert.Equal(t, other == 1, e.Rival == RelationTwins)
		assert.Equal(t, other == 2, e.Shares[0].Swapped)
	}
	_, err = g.Explain(t.Context(), 0, 99)
	assert.ErrorIs(t, err, ErrBadOption)
}

func TestAValueThatIsFarTooFrequentIsEmpty(t *testing.T) {
	table, _ := crowd(500)
	for i := 0; i < len(table.Rows); i += 7 {
		table.Rows[i][2] = "1970-01-01"
	}
	// These are frequent too, but all one person.
	for range 90 {
		table.Rows = append(table.Rows, table.Rows[2])
	}
	g, err := Dedupe(t.Context(), table, Options{})
	require.NoError(t, err)
	assert.Equal(t, []string{"1970-01-01"}, g.Model.Fields()[2].StandIns)
	assert.Empty(t, g.Model.Fields()[6].StandIns)
}

func TestDecisionsAreObeyed(t *testing.T) {
	table := people(t, father, father, father)
	assert.Equal(t, [][]int{{0, 1, 2, 3}}, joined(t, table, Options{Decisions: []Decision{{3, 1, true}}}))
	for _, group := range joined(t, table, Options{Decisions: []Decision{{0, 2, false}}}) {
		assert.False(t, slices.Contains(group, 0) && slices.Contains(group, 2))
	}
	_, err := Dedupe(t.Context(), table, Options{Decisions: []Decision{{0, 5, true}, {0, 6, false}, {5, 6, true}}})
	assert.Equal(t, &ConflictError{1}, err)
	assert.ErrorIs(t, err, ErrConflict)
}

func TestGroupsHaveScoresAndATypicalRow(t *testing.T) {
	g, err := Dedupe(t.Context(), people(t, "Wiliam,Harmon,,"+home, father, "William,Harmann,1961-03-04,"+home), Options{MinScore: 70})
	require.NoError(t, err)
	assert.Equal(t, []int{0, 1, 2}, g.Groups[0].Rows)
	assert.Equal(t, 1, g.Groups[0].Typical)
	assert.GreaterOrEqual(t, slices.Min(g.Groups[0].Scores), 70.0)
	assert.Equal(t, Group{Rows: []int{3}, Typical: 3}, g.Groups[1])

	g, err = Dedupe(t.Context(), people(t, father, "William,Harmon,,"+home), Options{MinScore: 99.9})
	require.NoError(t, err)
	require.Len(t, g.NearMisses, 1)
	assert.Equal(t, [2]int{0, 1}, [2]int{g.NearMisses[0].A, g.NearMisses[0].B})
}

func TestTwinsAndASonAreNearMissesButASpouseIsNot(t *testing.T) {
	table := people(t, father, "William,Harmon,1990-11-23,"+home, "Wilma,Harmon,1961-03-04,"+home, "Ruth,Harmon,1963-09-15,"+home)
	g, err := Dedupe(t.Context(), table, Options{})
	require.NoError(t, err)
	var misses [][2]int
	for _, p := range g.NearMisses {
		misses = append(misses, [2]int{p.A, p.B})
	}
	assert.ElementsMatch(t, [][2]int{{0, 1}, {0, 2}}, misses)
}

func TestAnyEntryComparesAColumn(t *testing.T) {
	reg := registry.Default().Clone()
	broken := errors.New("broken")
	require.NoError(t, reg.Register(registry.Entry{Name: "always", NewScorer: func(registry.Values) (phonetic.Scorer, error) {
		return phonetic.ScorerFunc(func(a, b string) float64 {
			return 100 * float64(oneIf(min(a, b) == "robert" && max(a, b) == "william"))
		}), nil
	}}))
	require.NoError(t, reg.Register(registry.Entry{Name: "broken", NewAlgorithm: func(registry.Values) (phonetic.Algorithm, error) {
		return phonetic.Algorithm{Encode: func(string) (phonetic.Codes, error) { return nil, broken }}, nil
	}}))
	table := people(t, father, "Robert,Harmon,1961-03-04,"+home)
	by := func(spec string) Options {
		return Options{Registry: reg, Columns: []Column{{Name: "first name", Spec: spec}}}
	}
	assert.Equal(t, [][]int{{0, 1}}, joined(t, table, by("always")))
	assert.Empty(t, joined(t, table, by("koeln")))
	_, err := Dedupe(t.Context(), table, by("broken"))
	assert.ErrorIs(t, err, broken)
	assert.ErrorContains(t, err, `column "first name"`)
	_, err = Dedupe(t.Context(), table, by("nothing"))
	assert.ErrorIs(t, err, registry.ErrUnknownAlgorithm)
}

func TestJobsChangeNothing(t *testing.T) {
	table, identities := crowd(1500)
	var first *Grouping
	for _, jobs := range []int{1, 5} {
		g, err := Dedupe(t.Context(), table, Options{Jobs: jobs, Columns: []Column{{Name: "last name", Spec: "koeln"}}})
		require.NoError(t, err)
		if first == nil {
			first = g
		}
		assert.Equal(t, first.Groups, g.Groups)
		assert.Equal(t, first.Model, g.Model)
	}
	assert.Len(t, first.Groups, 1500)
	for _, group := range first.Groups {
		assert.Equal(t, identities[group.Rows[0]], identities[group.Rows[len(group.Rows)-1]])
	}
}

func TestNoFrequentValueMakesThePairsQuadratic(t *testing.T) {
	const copies = 4000
	table, _ := crowd(1500)
	for i := range copies {
		row := slices.Clone(table.Rows[2])
		if i%100 == 0 {
			row[3] += fmt.Sprint(" flat ", i)
		}
		table.Rows = append(table.Rows, row)
	}
	g, err := Dedupe(t.Context(), table, Options{})
	require.NoError(t, err)
	assert.Equal(t, copies+1, len(g.Groups[1].Rows))
	chosen, err := g.matcher.chooseBlocks(t.Context())
	require.NoError(t, err)
	pairs := 0
	for block := range chosen.all {
		n, _ := g.matcher.cost(block)
		pairs += n
	}
	assert.Less(t, pairs, 40*len(table.Rows), "all pairs of the copies would be 8 million")
}

func TestEveryStageStopsWhenAsked(t *testing.T) {
	table, _ := crowd(540) // too many to compare all pairs, which has fewer stages
	if testenv.Race {
		table.Rows = table.Rows[:150]
	}
	var stages []string
	_, err := Dedupe(t.Context(), table, Options{Progress: func(stage string, _, _ int) { stages = append(stages, stage) }})
	require.NoError(t, err)
	require.Contains(t, stages, "comparing")
	for _, stop := range slices.Compact(stages) {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := Dedupe(ctx, table, Options{Progress: func(stage string, _, _ int) {
			if stage == stop {
				cancel()
			}
		}})
		cancel()
		assert.ErrorIs(t, err, context.Canceled, stop)
	}
}

func TestBadInputGetsAnError(t *testing.T) {
	table := people(t)
	for want, c := range map[string]struct {
		table Table
		opts  Options
		kind  error
	}{
		"has 1 cells":       {Table{[]string{"a", "b"}, [][]string{{"x"}}}, Options{}, ErrBadTable},
		"two columns":       {tableOf(t, "a,a", "x,y"), Options{}, ErrBadTable},
		"id: row numbers":   {tableOf(t, "id", "1", "2", "3"), Options{}, ErrBadTable},
		`no column "x"`:     {table, Options{Ignore: []string{"x"}}, ErrBadOption},
		`no column "y"`:     {table, Options{Columns: []Column{{Name: "y"}}}, ErrBadOption},
		`the kind "z"`:      {table, Options{Columns: []Column{{Name: "town", Kind: "z"}}}, ErrBadOption},
		"and to be ignored": {table, Options{Columns: []Column{{Name: "town"}}, Ignore: []string{"town"}}, ErrBadOption},
		"from 0 to 100":     {table, Options{MinScore: math.NaN()}, ErrBadOption},
		"not both there":    {table, Options{Decisions: []Decision{{A: 0, B: 8}}}, ErrBadOption},
		"split them":        {Table{Rows: make([][]string, MaxRows+1)}, Options{}, ErrTooBig},
	} {
		_, err := Dedupe(t.Context(), c.table, c.opts)
		assert.ErrorIs(t, err, c.kind, want)
		assert.ErrorContains(t, err, want)
	}
}

func FuzzDedupeKeepsEveryRow(f *testing.F) {
	f.Add(father+"\n"+father, uint8(0))
	f.Add("", uint8(1))
	f.Add("a,\xff,王,1.1.1,@,-,0\n,,,,,,\n"+strings.Repeat("long ", 2000), uint8(2))
	f.Fuzz(func(t *testing.T, text string, shift uint8) {
		table, opts := Table{Columns: strings.Split(peopleHeader, ",")}, Options{Jobs: 1}
		for line := range strings.Lines(text) {
			table.Rows = append(table.Rows, append(strings.Split(line, ","), make([]string, 7)...)[:7])
		}
		for i := 0; i < 7 && shift > 0; i++ {
			opts.Columns = append(opts.Columns, Column{Name: table.Columns[i], Kind: Kinds()[(i+int(shift))%len(Kinds())]})
		}
		g, err := Dedupe(t.Context(), table, opts)
		if err != nil {
			require.ErrorIs(t, err, ErrBadTable)
			return
		}
		rows := 0
		for _, group := range g.Groups {
			rows += len(group.Rows)
			for _, score := range group.Scores {
				require.True(t, score >= DefaultMinScore && score <= 100, score)
			}
		}
		require.Equal(t, len(table.Rows), rows)
	})
}
