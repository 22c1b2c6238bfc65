package bleve

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/blevesearch/bleve/v2"
	"github.com/blevesearch/bleve/v2/mapping"
	"github.com/blevesearch/bleve/v2/search"
	"github.com/blevesearch/bleve/v2/search/query"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// create writes an index in which each name is a document, and its own ID.
func create(t *testing.T, m mapping.IndexMapping, names ...string) (path string) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "index")
	index, err := bleve.New(path, m)
	require.NoError(t, err)
	batch := index.NewBatch()
	for _, name := range names {
		require.NoError(t, batch.Index(name, map[string]string{"name": name}))
	}
	require.NoError(t, index.Batch(batch))
	require.NoError(t, index.Close())
	return path
}

func open(t *testing.T, path string) bleve.Index {
	t.Helper()
	index, err := bleve.Open(path)
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, index.Close()) })
	return index
}

// indexOf returns an index reopened from disk, so its filter is made from the stored mapping.
func indexOf(t *testing.T, m mapping.IndexMapping, names ...string) bleve.Index {
	t.Helper()
	return open(t, create(t, m, names...))
}

func hits(t *testing.T, index bleve.Index, q query.Query) search.DocumentMatchCollection {
	t.Helper()
	request := bleve.NewSearchRequestOptions(q, 100, 0, false)
	request.Highlight = bleve.NewHighlight()
	request.SortBy([]string{"-_score", "_id"})
	result, err := index.Search(request)
	require.NoError(t, err)
	return result.Hits
}

func find(t *testing.T, index bleve.Index, q query.Query) (names []string) {
	t.Helper()
	for _, hit := range hits(t, index, q) {
		names = append(names, hit.ID)
	}
	return names
}

func highlights(t *testing.T, index bleve.Index, q query.Query) (fragments []string) {
	t.Helper()
	for _, hit := range hits(t, index, q) {
		fragments = append(fragments, hit.Fragments["name"]...)
	}
	return fragments
}

func TestMeierFindsAndHighlightsMayer(t *testing.T) {
	names := []string{"Jörg Mayer-Groß", "Jörg Meier-Groß", "Jörg Müller"}
	assert.Equal(t, []string{"Jörg <mark>Meier</mark>-Groß", "Jörg <mark>Mayer</mark>-Groß"},
		highlights(t, indexOf(t, mappingOf(t, keeping("koeln")), names...), bleve.NewMatchQuery("Meier")))
	assert.Equal(t, []string{"Jörg <mark>Mayer</mark>-Groß", "Jörg <mark>Meier</mark>-Groß"},
		highlights(t, indexOf(t, mappingOf(t, replacing("koeln")), names...), bleve.NewMatchQuery("Meier")))
}

func TestTheExactSpellingRanksFirst(t *testing.T) {
	names := strings.Fields("Meier Mayer Meyer Maier Mayr Schmidt Schmitt Smith Smyth Schwarz Schwartz Szwarc Cohen Kohn Kahn")
	for _, model := range []string{"tf-idf", "bm25"} {
		for _, spec := range []string{"phonix", "koeln", "doublemetaphone", "daitchmokotoff"} {
			m := mappingOf(t, keeping(spec))
			m.ScoringModel = model
			index := indexOf(t, m, names...)
			contested := 0
			for _, name := range names {
				found := hits(t, index, bleve.NewMatchQuery(name))
				require.NotEmpty(t, found)
				assert.Equal(t, name, found[0].ID, "%s, %s", model, spec)
				if len(found) > 1 {
					assert.Greater(t, found[0].Score, found[1].Score, "%s, %s, %s", model, spec, name)
					contested++
				}
			}
			assert.Greater(t, contested, len(names)/2, "%s, %s", model, spec)
		}
	}
}

func TestTheExactSpellingInALongNameBeatsAShortVariant(t *testing.T) {
	const long = "Anna Sophie Charlotte Luise von Meier zu Eppendorf"
	assert.Equal(t, []string{long, "Mayer"}, find(t, indexOf(t, mappingOf(t, keeping("koeln")), "Mayer", long), bleve.NewMatchQuery("Meier")))
}

func TestAnyOneCodeMatches(t *testing.T) {
	// Smith is SM0 or XMT, and Schmidt XMT or SMT.
	index := indexOf(t, mappingOf(t, replacing("doublemetaphone")), "John Schmidt", "John Jones")
	assert.Equal(t, []string{"John <mark>Schmidt</mark>"}, highlights(t, index, bleve.NewMatchQuery("Smith")))
	assert.Equal(t, []string{"John Schmidt"}, find(t, index, bleve.NewMatchPhraseQuery("Jon Smith")))
}

func TestACodeIsNeverAWord(t *testing.T) {
	for _, filter := range []config{keeping("koeln"), replacing("koeln")} {
		index := indexOf(t, mappingOf(t, filter), "Meier", "67") // 67 is the code of Meier
		assert.Equal(t, []string{"Meier"}, find(t, index, bleve.NewMatchQuery("Meier")))
		assert.Equal(t, []string{"67"}, find(t, index, bleve.NewMatchQuery("67")))
		assert.Empty(t, find(t, index, bleve.NewPrefixQuery("ko")))
		assert.Equal(t, []string{"67"}, find(t, index, bleve.NewFuzzyQuery("67")))
	}
}

func TestPhrasesMatchBySoundInOrder(t *testing.T) {
	index := indexOf(t, mappingOf(t, keeping("koeln")), "Karl Meier", "Carl Mayer", "Karl Mayer", "Meier Karl", "Karl Otto Meier")
	assert.Equal(t, []string{
		"<mark>Karl</mark> <mark>Meier</mark>", "<mark>Karl</mark> <mark>Mayer</mark>", "<mark>Carl</mark> <mark>Mayer</mark>",
	}, highlights(t, index, bleve.NewMatchPhraseQuery("Karl Meier")))
}

func TestRequiringEveryWord(t *testing.T) {
	index := indexOf(t, mappingOf(t, keeping("koeln")), "Karl Meier", "Mayer, Carl", "Otto Meier")
	want := []string{"Karl Meier", "Mayer, Carl"}
	assert.Equal(t, want, find(t, index, bleve.NewConjunctionQuery(bleve.NewMatchQuery("Karl"), bleve.NewMatchQuery("Meier"))))
	assert.Equal(t, want, find(t, index, bleve.NewQueryStringQuery("+Karl +Meier")))

	everyTerm := bleve.NewMatchQuery("Karl Meier")
	everyTerm.SetOperator(query.MatchQueryOperatorAnd)
	assert.Equal(t, want[:1], find(t, index, everyTerm), "the operator asks for the spellings too")
}

func TestOneFieldAloneCanHaveTheFilter(t *testing.T) {
	m := mappingOf(t, keeping("koeln"))
	m.DefaultAnalyzer = "standard"
	field := bleve.NewTextFieldMapping()
	field.Analyzer = "names"
	m.DefaultMapping.AddFieldMappingsAt("name", field)
	index := indexOf(t, m, "Mayer", "Meier")
	assert.Equal(t, []string{"Meier", "Mayer"}, find(t, index, bleve.NewQueryStringQuery("name:Meier")))
	assert.Equal(t, []string{"Meier"}, find(t, index, bleve.NewQueryStringQuery("Meier")), "the default analyzer reads this query")
}

// The first release wrote testdata/index-v1, with koeln and doublemetaphone, from Karl Meier, Carl Mayer and John
// Schmidt. Never make it again.
func TestAStoredIndexKeepsWorking(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, os.DirFS("testdata/index-v1")))
	index := open(t, dir)
	require.NoError(t, index.Index("Meyer", map[string]string{"name": "Meyer"}))
	assert.Equal(t, []string{"Karl Meier", "Meyer", "Carl Mayer"}, find(t, index, bleve.NewMatchQuery("Meier")))
	assert.Equal(t, []string{"John Schmidt"}, find(t, index, bleve.NewMatchPhraseQuery("Jon Smith")))
}
