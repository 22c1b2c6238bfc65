package bleve

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/blevesearch/bleve/v2"
	"github.com/blevesearch/bleve/v2/analysis/token/porter"
	"github.com/blevesearch/bleve/v2/mapping"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic"
	_ "github.com/phonetic/phonetic/algorithms"
	"github.com/phonetic/phonetic/plugins"
	"github.com/phonetic/phonetic/registry"
)

const asPlugin = "PHONETIC_TEST_AS_PLUGIN"

// plural has the first letter and "ings" as its code, which a stemmer would cut.
var plural = registry.Entry{Name: "plural", NewAlgorithm: func(registry.Values) (phonetic.Algorithm, error) {
	return phonetic.Algorithm{Encode: func(text string) (phonetic.Codes, error) {
		if text == "fail" {
			return nil, errors.New("no such word")
		}
		return phonetic.Codes{text[:1] + "ings"}, nil
	}}, nil
}}

func TestMain(m *testing.M) {
	if os.Getenv(asPlugin) != "" {
		plugins.Serve(plural)
		return
	}
	m.Run()
}

type config = map[string]any

func keeping(spec string) config { return config{"type": Name, "spec": spec} }

func replacing(spec string) config { return config{"type": Name, "spec": spec, "keep_original": false} }

// mappingOf returns a mapping whose default analyzer splits words, lowers their case and runs the filters.
func mappingOf(t *testing.T, filters ...config) *mapping.IndexMappingImpl {
	t.Helper()
	m := bleve.NewIndexMapping()
	names := []string{"to_lower"}
	for i, filter := range filters {
		name := fmt.Sprint("filter", i)
		require.NoError(t, m.AddCustomTokenFilter(name, filter))
		names = append(names, name)
	}
	require.NoError(t, m.AddCustomAnalyzer("names", config{"type": "custom", "tokenizer": "unicode", "token_filters": names}))
	m.DefaultAnalyzer = "names"
	return m
}

// terms returns the terms of text, with # for the mark of a code.
func terms(t *testing.T, m *mapping.IndexMappingImpl, text string) string {
	t.Helper()
	tokens, err := m.AnalyzeText("names", []byte(text))
	require.NoError(t, err)
	var all []string
	for _, token := range tokens {
		all = append(all, strings.Replace(string(token.Term), "\x01", "#", 1))
	}
	return strings.Join(all, " ")
}

var types atomic.Int64

// register returns the name of a new type of filter, and where its errors go.
func register(t *testing.T, r *registry.Registry) (string, *[]error) {
	t.Helper()
	name, errs := fmt.Sprint("phonetic", types.Add(1)), new([]error)
	require.NoError(t, Register(name, Options{Registry: r, OnError: func(err error) { *errs = append(*errs, err) }}))
	return name, errs
}

func TestTerms(t *testing.T) {
	for _, c := range []struct {
		name, text, want string
		filters          []config
	}{
		{"words are kept by default", "Müller Meier", "müller #koeln:657 meier #koeln:67", []config{keeping("koeln")}},
		{"or replaced", "Müller Meier", "#koeln:657 #koeln:67", []config{replacing("koeln")}},
		{"a word with no code stays", "Meier 12", "#koeln:67 12", []config{replacing("koeln")}},
		{"an alias gives the same terms", "Meier", "#koeln:67", []config{replacing("Cologne")}},
		{"options count", "Ashcraft", "#soundex:A261", []config{replacing("soundex:nara=true")}},
		{"each code is a term", "Schmidt", "#doublemetaphone:XMT #doublemetaphone:SMT", []config{replacing("doublemetaphone")}},
		{"a placeholder is no code", "12 Zu", "12 #soundex:Z000", []config{replacing("soundex:nocode=Z000")}},
		{"nor is a dialect's", "12 Meier", "12 #soundex:M600", []config{replacing("soundex:dialect=sqlite")}},
		{"a code is not coded again", "Meier", "meier #soundex:M600 #koeln:67", []config{keeping("koeln"), keeping("soundex")}},
		{"no text", "", "", []config{keeping("koeln")}},
	} {
		t.Run(c.name, func(t *testing.T) { assert.Equal(t, c.want, terms(t, mappingOf(t, c.filters...), c.text)) })
	}
}

func TestTheNameAloneIsPhonixWithTheOriginal(t *testing.T) {
	m := bleve.NewIndexMapping()
	require.NoError(t, m.AddCustomAnalyzer("names", config{"type": "custom", "tokenizer": "unicode", "token_filters": []string{"to_lower", Name}}))
	assert.Equal(t, terms(t, mappingOf(t, keeping("phonix")), "Meier"), terms(t, m, "Meier"))
}

func TestBadSettingsAreRefused(t *testing.T) {
	for want, filter := range map[string]config{
		`did you mean "soundex"?`:        keeping("soundx"),
		`bad option`:                     keeping("soundex:length=x"),
		`levenshtein is a metric`:        keeping("levenshtein"),
		`"spec" is 7; give a string`:     {"type": Name, "spec": 7},
		`"keep_original" is "true"`:      {"type": Name, "keep_original": "true"},
		`unknown setting "replace": the`: {"type": Name, "replace": false},
	} {
		assert.ErrorContains(t, bleve.NewIndexMapping().AddCustomTokenFilter("sound", filter), want)
	}
	assert.ErrorContains(t, Register(Name, Options{}), "duplicate")
	assert.ErrorContains(t, Register("", Options{}), "name is empty")
}

func TestAStemmerLeavesCodesAlone(t *testing.T) {
	r := registry.New()
	require.NoError(t, r.Register(plural))
	name, _ := register(t, r)
	m := mappingOf(t, config{"type": name, "spec": "plural"}, config{"type": porter.Name})
	assert.Equal(t, "meet #plural:mings", terms(t, m, "meetings"))
}

func TestATooLongWordStaysAndIsLogged(t *testing.T) {
	var logged strings.Builder
	defer log.SetOutput(log.Writer())
	log.SetOutput(&logged)
	long := strings.Repeat("a", phonetic.MaxTextBytes+1)
	assert.Equal(t, "#koeln:67 "+long+" #koeln:657", terms(t, mappingOf(t, replacing("koeln")), "Meier "+long+" Müller"))
	assert.Contains(t, logged.String(), `"`+long[:40]+`": text too long`)
}

func TestABatchThatBlamesNoWordFailsWhole(t *testing.T) {
	r := registry.New()
	require.NoError(t, r.Register(registry.Entry{Name: "off", NewAlgorithm: func(v registry.Values) (phonetic.Algorithm, error) {
		alg, err := plural.NewAlgorithm(v)
		alg.EncodeBatch = func(_ context.Context, texts []string) ([]phonetic.Codes, error) {
			return nil, &phonetic.TextError{Index: len(texts), Err: errors.New("off by one")}
		}
		return alg, err
	}}))
	name, errs := register(t, r)
	assert.Equal(t, "a b", terms(t, mappingOf(t, config{"type": name, "spec": "off"}), "a b"))
	assert.ErrorContains(t, errors.Join(*errs...), "off by one")
}

func TestAPluginsFailuresLoseNoWordAndAreReported(t *testing.T) {
	self, err := os.Executable()
	require.NoError(t, err)
	plugin, err := plugins.Open(t.Context(), self, plugins.Options{Env: []string{asPlugin + "=1"}})
	require.NoError(t, err)
	defer plugin.Close()
	r := registry.New()
	require.NoError(t, plugin.Register(r))
	name, errs := register(t, r)
	m := mappingOf(t, config{"type": name, "spec": "plural", "keep_original": false})

	assert.Equal(t, []string{"Mayer"}, find(t, indexOf(t, m, "Mayer", "Kahn"), bleve.NewMatchQuery("Meier")))
	assert.Empty(t, *errs)

	assert.Equal(t, "#plural:aings fail #plural:bings fail", terms(t, m, "a fail b fail"))
	require.Len(t, *errs, 1)
	assert.ErrorContains(t, (*errs)[0], "no such word")

	require.NoError(t, plugin.Close())
	assert.Equal(t, "a b", terms(t, m, "a b"))
	require.Len(t, *errs, 2)
	assert.ErrorIs(t, (*errs)[1], plugins.ErrClosed)
}
