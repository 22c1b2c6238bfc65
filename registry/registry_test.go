package registry_test

import (
	"errors"
	"fmt"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/registry"
)

// probe is an encoder whose code shows its options.
func probe(name string, aliases ...string) registry.Entry {
	return registry.Entry{
		Name: name, Aliases: aliases,
		Options: []registry.Option{
			registry.Bool("loud", false, ""),
			registry.Int("max_length", 4, 0, 9, ""),
			registry.Float("weight", 0.5, 0, 1, ""),
			registry.String("tag", "none", ""),
			registry.Choice("mode", []string{"plain", "very-odd"}, ""),
		},
		NewAlgorithm: func(v registry.Values) (phonetic.Algorithm, error) {
			return phonetic.Single(func(text string) string {
				return fmt.Sprintln(text, v.Bool("loud"), v.Int("max_length"), v.Float("weight"), v.String("tag"), v.String("mode"))
			}), nil
		},
	}
}

func constant(name string) registry.Entry {
	return registry.Entry{Name: name, NewScorer: func(registry.Values) (phonetic.Scorer, error) {
		return phonetic.ScorerFunc(func(string, string) float64 { return 42 }), nil
	}}
}

func filled(t *testing.T, entries ...registry.Entry) *registry.Registry {
	t.Helper()
	reg := registry.New()
	for _, e := range entries {
		require.NoError(t, reg.Register(e))
	}
	return reg
}

func TestSpecs(t *testing.T) {
	reg := filled(t, probe("myprobe", "phonix"))
	for spec, want := range map[string]string{
		"myprobe":                             "e false 4 0.5 none plain",
		"":                                    "e false 4 0.5 none plain",
		":loud":                               "e true 4 0.5 none plain",
		"My-Pro_be : Max-Length = 7 ,":        "e false 7 0.5 none plain",
		"myprobe:loud=YES,weight=1,tag=A:b=c": "e true 4 1 A:b=c plain",
		"myprobe:mode=VeryOdd,unidecode=0":    "é false 4 0.5 none very-odd",
	} {
		enc, err := reg.Load(spec)
		require.NoError(t, err, spec)
		codes, err := enc.Encode("é")
		require.NoError(t, err)
		assert.Equal(t, want+"\n", codes.String(), spec)
	}
}

func TestLoadErrorsSayWhatWouldWork(t *testing.T) {
	reg := filled(t, probe("myprobe"), constant("answer"))
	for _, tt := range []struct {
		spec string
		is   error
		says string
	}{
		{"myprob", registry.ErrUnknownAlgorithm, `did you mean "myprobe"? The choices are answer, myprobe`},
		{"zzz", registry.ErrUnknownAlgorithm, `"zzz": the choices are answer, myprobe`},
		{"myprobe:lod=1", registry.ErrUnknownOption, `did you mean "loud"? The choices are loud, max_length, weight, tag, mode, transliterate, words`},
		{"answer:words=split", registry.ErrUnknownOption, "answer has no options"},
		{"myprobe:loud=maybe", registry.ErrBadOption, `"maybe" is not true or false`},
		{"myprobe:max_length=10", registry.ErrBadOption, "a whole number from 0 to 9"},
		{"myprobe:max_length", registry.ErrBadOption, "write max_length=VALUE"},
		{"myprobe:weight=NaN", registry.ErrBadOption, "a number from 0 to 1"},
		{"myprobe:words=all", registry.ErrBadOption, "one of whole, split, space"},
		{"myprobe:transliterate=1,unidecode=0", registry.ErrBadOption, "given twice"},
		{"answer", registry.ErrNotEncoder, "answer is a metric"},
	} {
		_, err := reg.Load(tt.spec)
		assert.ErrorIs(t, err, tt.is, tt.spec)
		assert.ErrorContains(t, err, tt.says, tt.spec)
	}

	_, err := registry.New().Load("soundex")
	assert.ErrorContains(t, err, `import _ "github.com/phonetic/phonetic/algorithms"`)
}

func TestRegisterRefusesAndAddsNothing(t *testing.T) {
	withOption := func(o registry.Option) registry.Entry {
		e := probe("fresh")
		e.Options = append(e.Options, o)
		return e
	}
	for name, tt := range map[string]struct {
		entry registry.Entry
		is    error
	}{
		"a taken name":           {probe("My_Probe"), registry.ErrDuplicate},
		"a taken alias":          {probe("fresh", "other"), registry.ErrDuplicate},
		"no name":                {probe("-"), registry.ErrBadEntry},
		"a colon":                {probe("a:b"), registry.ErrBadEntry},
		"no constructor":         {registry.Entry{Name: "fresh"}, registry.ErrBadEntry},
		"a common option":        {withOption(registry.Bool("words", true, "")), registry.ErrBadEntry},
		"a default out of range": {withOption(registry.Int("n", 0, 1, 2, "")), registry.ErrBadEntry},
		"no choices":             {withOption(registry.Choice("n", nil, "")), registry.ErrBadEntry},
	} {
		reg := filled(t, probe("myprobe", "other"))
		assert.ErrorIs(t, reg.Register(tt.entry), tt.is, name)
		assert.Len(t, reg.Available(), 1, name)
	}
}

func TestAnEntryThatLacksSomethingIsListedWithTheReason(t *testing.T) {
	missing := errors.New("the word list is not installed")
	e := probe("needy")
	e.Needs = func() error { return missing }
	reg := filled(t, e)

	assert.Equal(t, missing, reg.Available()[0].Unavailable)
	_, err := reg.LoadScorer("needy")
	require.ErrorIs(t, err, registry.ErrUnavailable)
	require.ErrorIs(t, err, missing)

	missing = nil
	_, err = reg.Load("needy")
	assert.NoError(t, err)
}

func TestTheListingIsSortedAndACopy(t *testing.T) {
	reg := filled(t, probe("b", "z"), constant("a"))
	list := reg.Available()
	require.Len(t, list, 2)
	assert.Equal(t, registry.Info{Name: "a", Kind: registry.KindMetric, Source: "built-in"}, list[0])
	assert.Equal(t, registry.KindEncoder, list[1].Kind)

	list[1].Aliases[0] = "changed"
	info, err := reg.Describe("z:loud")
	require.NoError(t, err)
	assert.Equal(t, []string{"z"}, info.Aliases)

	require.NoError(t, reg.Clone().Register(constant("c")))
	assert.Len(t, reg.Available(), 2)
}

func TestConcurrentUse(t *testing.T) {
	reg := registry.New()
	var wg sync.WaitGroup
	for i := range 16 {
		wg.Go(func() {
			name := fmt.Sprint("probe", i)
			assert.NoError(t, reg.Register(probe(name)))
			_, err := reg.LoadScorer(name)
			assert.NoError(t, err)
			assert.NotEmpty(t, reg.Available())
		})
	}
	wg.Wait()
	assert.Len(t, reg.Available(), 16)
}
