package normalize_test

import (
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/unicode/norm"

	"github.com/phonetic/phonetic/normalize"
)

func TestEachStepDoesItsJob(t *testing.T) {
	turkish := func(s string) string { return normalize.FoldCaseIn(s, "tr-TR") }
	for name, step := range map[string]struct {
		run  func(string) string
		want map[string]string
	}{
		"case": {normalize.FoldCase, map[string]string{
			"MEYER": "meyer", "Straße": "strasse", "ΟΔΟΣ οδος": "οδοσ οδοσ", "E\u0301": "é", "ﬁ": "fi", "DIŞ": "diş",
		}},
		"Turkish case": {turkish, map[string]string{"ISPARTA": "ısparta", "İzmir": "izmir", "I\u0307zmir": "izmir"}},
		"accents": {normalize.StripAccents, map[string]string{
			"Ångström": "Angstrom", "Łódź": "Lodz", "Nguyễn": "Nguyen", "e\u0301": "e", "Ørsted": "Orsted", "ß": "ß",
			"Ελλάδα": "Ελλαδα", "Пётр": "Петр", "مُحَمَّد": "محمد", "שָׁלוֹם": "שלום", "a≠b": "a≠b", "Işık": "Isik",
		}},
		"ascii": {normalize.ASCII, map[string]string{"Ærø": "AEro", "Иван": "Ivan", "ノース": "nosu"}},
		"punctuation": {normalize.StripPunctuation, map[string]string{
			"wh'at;, ever": "what ever", "«a»—b。": "ab", "1+1=$2": "112", "€5 😀": "€5 😀",
		}},
		"letters": {normalize.LettersOnly, map[string]string{"Héllö, wörld 2!": "Héllö wörld ", "e\u0301►1\ufe0f\u20e3": "e\u0301"}},
		"space": {normalize.CollapseSpace, map[string]string{
			"  a   b \n\t ": "a b", "\t\n": "", "a\u00a0b\u3000c": "a b c", "a b": "a b", "a\tb": "a b",
		}},
		"repair": {normalize.RepairUTF8, map[string]string{"a\x00b": "ab", "a\xff\xfeb": "a\ufffdb"}},
		"unprintable": {normalize.StripUnprintable, map[string]string{
			"a\x07b\x7f": "ab", "a\tb\n": "a\tb\n", "\ufeffa\u200b\u00adb": "ab", "a\xffb": "ab", "a\u00a0b": "a\u00a0b",
		}},
		"html": {normalize.StripHTML, map[string]string{
			"<p>Hello &amp; <b>W</b>orld</p>": "Hello & World", "&euro;10 &#169; &#x2014;": "€10 © —",
			"a < b and c > d": "a < b and c > d", "1<2": "1<2", "x <y": "x <y", "<>": "<>", "</>": "</>", "AT&T": "AT&T",
			"&lt;b&gt;": "<b>", "&amp;lt;": "&lt;", "&am<i>p;": "&amp;", "one<br/>two<P>three <p>four": "one two three four",
			`<a title="a > b" alt='>'>c</a>`: "c", `<a title="open>c`: "c", "<a b=it's>c'd</a>": "c'd",
			"a<!-- <b> -->c<!-->d": "acd", "a<script>if (1<b) '</i>'</SCRIPT >c<style/>d": "acd",
			"<?xml?><!DOCTYPE a><![CDATA[<&amp;>]]>": "<&amp;>",
		}},
		"camel":  {normalize.Camel, map[string]string{"hello world": "helloWorld", "HTMLElement": "htmlElement", "--": ""}},
		"pascal": {normalize.Pascal, map[string]string{"my_variable-name": "MyVariableName", "élan vital": "ÉlanVital"}},
		"snake":  {normalize.Snake, map[string]string{"XMLHttpRequest": "xml_http_request", "don't stop": "dont_stop", "ΟΔΟΣ": "οδος"}},
		"kebab":  {normalize.Kebab, map[string]string{"backgroundColor": "background-color", "ИмяФайла": "имя-файла"}},
		"slug": {normalize.Slug, map[string]string{
			"Hello, World!": "hello-world", " Café  McCoy's ": "cafe-mccoys", "Привет, 世界": "привет-世界", "Straße": "strasse",
		}},
	} {
		t.Run(name, func(t *testing.T) {
			assert.Empty(t, step.run(""))
			for text, want := range step.want {
				assert.Equal(t, want, step.run(text), "%q", text)
			}
		})
	}
}

func TestWordsSplitAtSeparatorsAndCapitals(t *testing.T) {
	for text, want := range map[string]string{
		"hello_world-test": "hello world test", "camelCaseExample": "camel Case Example", "utf8Reader v2": "utf8 Reader v2",
		"parseHTML": "parse HTML", "O'Brien's 'dog'": "O'Brien's dog", "हिन्दी भाषा": "हिन्दी भाषा", "a\xff": "a",
		"ABE\u0301cole": "AB E\u0301cole",
	} {
		assert.Equal(t, strings.Fields(want), normalize.Words(text), "%q", text)
	}
}

func TestFoldCaseUnitesAllCasesOfEveryLetter(t *testing.T) {
	for r := range rune(0x1f000) {
		if other := unicode.SimpleFold(r); other != r {
			require.Equal(t, normalize.FoldCase(string(r)), normalize.FoldCase(string(other)), "%U and %U", r, other)
		}
	}
}

var allButASCII = normalize.Options{
	HTML: true, Unprintable: true, Case: true, Accents: true, Punctuation: true, Letters: true, Space: true,
}

func TestCleaningKeepsOtherScripts(t *testing.T) {
	for _, text := range []string{"иван", "山田 太郎", "ジャパニーズ", "김민준", "हिन्दी", "น้ำแข็ง", "محمد", "שלום", "தமிழ்"} {
		assert.Equal(t, text, normalize.Clean(text, allButASCII))
		assert.Equal(t, text, normalize.Clean(norm.NFD.String(text), allButASCII))
	}
}

func TestCleanRunsItsStepsInAnOrderThatWorks(t *testing.T) {
	for _, tc := range []struct{ list, text, want string }{
		{"none", " E\u0301 ", " E\u0301 "},
		{"", " É ", " É "},
		{"space", " E\u0301 ", "É"},
		{"space, Accents,case,html,", "<p>&Eacute;mile&nbsp; Zola</p>", "emile zola"},
		{"case,ascii,space", "北京", "bei jing"},
		{"punctuation,space", "a - b", "a b"},
		{"case=tr", "DIŞ", "dış"},
		{"case,accents", "İzmir", "izmir"},
		{"letters,unprintable", "a\u200b1", "a"},
	} {
		opts, err := normalize.ParseOptions(tc.list)
		require.NoError(t, err)
		assert.Equal(t, tc.want, normalize.Clean(tc.text, opts), tc.list)
	}
}

func TestParseOptionsNamesTheBadStep(t *testing.T) {
	for list, item := range map[string]string{"case,acents": "acents", "none,case": "none", "case=": "case=", "case=turkish": "case=turkish"} {
		_, err := normalize.ParseOptions(list)
		require.ErrorIs(t, err, normalize.ErrBadOption, list)
		assert.ErrorContains(t, err, `"`+item+`"`)
	}
}

func TestCleanASCIIDoesNotAllocate(t *testing.T) {
	assert.Zero(t, testing.AllocsPerRun(5, func() { normalize.Clean("van der berg", allButASCII) }))
}

func FuzzClean(f *testing.F) {
	f.Add("<a b='>'>É\xff</a><!-- &amp; <script>xY")
	f.Fuzz(func(t *testing.T, text string) {
		got := normalize.Clean(text, allButASCII)
		assert.False(t, strings.ContainsFunc(got, func(r rune) bool { return r != ' ' && !unicode.In(r, unicode.L, unicode.M) }), "%q", got)
		assert.NotContains(t, normalize.Snake(text), "__")
	})
}
