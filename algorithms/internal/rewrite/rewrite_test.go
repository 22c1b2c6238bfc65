package rewrite

import (
	"math/rand/v2"
	"regexp"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAgreesWithRegularExpressions(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	text := func(alphabet string, length int) string {
		out := make([]byte, length)
		for i := range out {
			out[i] = alphabet[random.IntN(len(alphabet))]
		}
		return string(out)
	}
	group := map[string]string{"": "()", "v": "([AE])"}
	for range 20 {
		var rules []Rule
		var plain []*regexp.Regexp
		for range 1 + random.IntN(maxRules) {
			start, before, after, end := pick("", "", "^"), pick("", "", "v"), pick("", "", "v"), pick("", "", "$")
			core := pick("", "", "B?") + text("ABCDE", 1+random.IntN(3))
			rules = append(rules, Rule{start + before + core + after + end, text("ABCDE2", random.IntN(3))})
			plain = append(plain, regexp.MustCompile(start+group[before]+core+group[after]+end))
		}
		table := Compile(rules, Classes{'v': "AE"})
		for range 100 {
			word := text("ABCDEABCDEa!", random.IntN(12))
			want := word
			for i, re := range plain {
				want = re.ReplaceAllString(want, "${1}"+rules[i][1]+"${2}")
			}
			require.Equal(t, want, string(table.Apply([]byte(word), nil)), "%s under %v", word, rules)
		}
	}
}
