package rewrite

import (
	"math/rand/v2"
	"regexp"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestNotation(t *testing.T) {
	for _, tt := range []struct {
		rule       Rule
		word, want string
	}{
		{Rule{"(v)B(v)", "P"}, "ABABAB", "APAPAB"},
		{Rule{"vBv", "P"}, "ABABAB", "APABAB"},
		{Rule{"([^A])B", "P"}, "BAB-B", "PAB-P"},
		{Rule{"([^$])B", "P"}, "BB", "BP"},
		{Rule{"B([v$])", "P"}, "BABBCB", "PABBCP"},
		{Rule{"[vB]C", ""}, "ACBCDC", "DC"},
		{Rule{"AB|A|^C|D$", "1|2|3|4"}, "CABACDD", "312CD4"},
		{Rule{"AB$|B", "&|"}, "ABAB", "AAB"},
		{Rule{"Å|Æ|Ø|Ä|Ö|Ü|É", "A|E|O|A|O|U|È"}, "\xc5\xdc\xc9\xd1", "AU\xc8\xd1"},
	} {
		table := Compile([]Rule{tt.rule}, Classes{'v': "AE"})
		require.Equal(t, tt.want, string(table.Apply([]byte(tt.word), nil)), "%s under %v", tt.word, tt.rule)
	}
}

func TestCoderTakesTheFirstRuleThatFits(t *testing.T) {
	coder := NewCoder([]Rule{{"^A", "0"}, {"BC", "1"}, {"(C)B", "2"}, {"B|D$", "3"}, {"E", "&"}}, nil)
	require.Equal(t, "x0123E3", string(coder.Append([]byte("x"), []byte("ABCBBADED"))))
}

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
