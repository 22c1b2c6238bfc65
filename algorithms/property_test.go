package algorithms_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/unicode/norm"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/registry"
)

// encoderSpecs returns each available encoder with its defaults, and with each other value of each flag or choice.
func encoderSpecs() []string {
	var specs []string
	for _, info := range registry.Available() {
		if info.Kind != registry.KindEncoder || info.Unavailable != nil {
			continue
		}
		specs = append(specs, info.Name)
		for _, option := range info.Options {
			values := option.Choices
			if option.Type == registry.TypeBool {
				values = []string{"true", "false"}
			}
			for _, value := range values {
				if value != option.Default {
					specs = append(specs, info.Name+":"+option.Name+"="+value)
				}
			}
		}
	}
	return append(specs, "caverphone:version=1", "doublemetaphone:max_length=0", "soundex:nara,dialect=text-phonetic")
}

// laws holds every registered algorithm, loaded.
type laws struct {
	encoders map[string]phonetic.Encoder
	metrics  map[string]phonetic.Scorer
}

func loadLaws(tb testing.TB) laws {
	l := laws{map[string]phonetic.Encoder{}, map[string]phonetic.Scorer{}}
	var err error
	for _, spec := range encoderSpecs() {
		l.encoders[spec], err = registry.Load(spec)
		require.NoError(tb, err)
	}
	for _, info := range registry.Available() {
		if info.Kind == registry.KindMetric {
			l.metrics[info.Name], err = registry.LoadScorer(info.Name)
			require.NoError(tb, err)
		}
	}
	return l
}

func (l laws) check(t *testing.T, a, b string) {
	for spec, enc := range l.encoders {
		codes, err := enc.Encode(a)
		if errors.Is(err, phonetic.ErrTooManyCodes) {
			continue
		}
		require.NoError(t, err, spec)
		for i, code := range codes {
			require.True(t, code != "" && utf8.ValidString(code) && !slices.Contains(codes[:i], code), "%s of %q is %q", spec, a, codes)
		}
		if utf8.ValidString(a) {
			decomposed, err := enc.Encode(norm.NFD.String(a))
			require.NoError(t, err)
			require.Equal(t, codes.String(), decomposed.String(), "%s of %q in NFD", spec, a)
		}
		if encode, ok := direct[spec]; ok {
			require.Equal(t, codes.String(), encode(a).String(), "direct %s of %q", spec, a)
		}
		if appendCode, ok := appends[spec]; ok {
			require.Equal(t, "0"+codes.String(), string(appendCode([]byte("0"), a)), "%s.Append of %q", spec, a)
		}
		checkScore(t, spec, phonetic.AsScorer(enc), a, b)
	}
	for name, scorer := range l.metrics {
		checkScore(t, name, scorer, a, b)
	}
}

func checkScore(t *testing.T, spec string, scorer phonetic.Scorer, a, b string) {
	score, err := scorer.Score(a, b)
	if errors.Is(err, phonetic.ErrTooManyCodes) {
		return
	}
	require.NoError(t, err, spec)
	swapped, err := scorer.Score(b, a)
	require.NoError(t, err, spec)
	require.True(t, score >= 0 && score <= 100 && score == swapped, "%s gives %q and %q %v, and %v swapped", spec, a, b, score, swapped)
}

func TestLawsHoldOnRandomText(t *testing.T) {
	pieces := append(strings.Fields("a e i o u y b c d g h j k l m n p q r s t v w x z A C S W ch sch gh th ck cz ph ough mac van "+
		"ä Ö ß ç ñ é ę ţ Ł Щ й ς 中 🙂 ' - . 4 \xff \x00 \u0301"), " ", "\u00a0")
	random := rand.New(rand.NewPCG(3, 4))
	text := func() string {
		var b strings.Builder
		for range random.IntN(9) {
			b.WriteString(pieces[random.IntN(len(pieces))])
		}
		return b.String()
	}
	l := loadLaws(t)
	for range 600 {
		stem := text()
		l.check(t, stem+text(), stem+text())
	}
}

func FuzzAlgorithms(f *testing.F) {
	f.Add("Müller-Lüdenscheidt", "Mueller")
	f.Add("Mac Caffrey", "'\xff🙂")
	l := loadLaws(f)
	f.Fuzz(func(t *testing.T, a, b string) {
		if len(a) > 300 || len(b) > 300 {
			t.Skip("long text only slows the search")
		}
		l.check(t, a, b)
	})
}
