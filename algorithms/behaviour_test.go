package algorithms_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/registry"
)

func TestKnownCodes(t *testing.T) {
	for _, tt := range []struct{ spec, text, want string }{
		{"soundex", "A", "A000"},
		{"soundex", "Ashcraft", "A226"},
		{"soundex:nara=true", "Ashcraft", "A261"},
		{"soundex:length=6", "Washington", "W25235"},
		{"soundex:length=1", "Washington", "W"},
		{"soundex", " Smith", "S530"},
		{"soundex:nocode=Z000", "123", "Z000"},
		{"soundex:nocode=Z000", " ", ""},
		{"soundex:transliterate=false", "Øster", "S360"},
		{"cologne", "Woodcock", "3844"}, // The D is 8 before C, and a vowel parts the two 4s, as in the reference's Woolcock.
		{"koeln", "scx", "8"},
		{"koeln", "Test-test", "28282"},
		{"koeln", "testtest", "28282"},
		{"koeln", "weiss-chemie", "386"},
		{"koeln", "Heinz Classen", "068586"},
		{"koeln:words=split", "meier-lüdenscheid", "67 52682"},
		{"koeln:words=space", "Heinz Classen", "068 4586"},
		{"koeln:words=space", "weiss-chemie", "386"},
		{"koeln:transliterate=false", "Öß", "08"},
		{"phonem", "Müller", "MYLR"},
		{"phonem", "Mueller", "MYLR"},
		{"phonem", "Möller", "MÖLR"},
		{"phonem:transliterate=false", "Weiß", "VAYS"},
		{"phonix", "E", ""},
		{"metaphone", "Toth", "T0"},
		{"metaphone", "Cheri", "XR"},
		{"metaphone", "why", "W"},
		{"metaphone:max_length=2", "Thompson", "0M"},
		{"doublemetaphone", "Français", "FRNS"},
		{"doublemetaphone", " Otto", "AT"},
		{"doublemetaphone:max_length=0", "Filipowicz", "FLPTS|FLPFX"},
		{"nysiis", "ASH", "A"},
		{"dmsoundex", "Jackson", "145460|154600|445460|454600"},
		{"dmsoundex", "Wałęsa", "784000|786400"},
		{"dmsoundex", "Ţamas", "364000|464000"},

		// These are the examples in the documentation of abydos.
		{"fonem", "Marchand", "MARCHEN"},
		{"fonem", "Beaumont", "BOMON"},
		{"fonem", "Legrand", "LEGREN"},
		{"fonem", "Pelletier", "PELETIER"},
		{"haase", "Joachim", "9496"},
		{"haase", "Christoph", "4798293|8798293"},
		{"haase", "Jörg", "974"},
		{"norphone", "Hansen", "HNSN"},
		{"norphone", "Braaten", "BRTN"},
		{"norphone", "Sandvik", "SNVK"},
		{"sfinxbis", "Christopher", "K68376"},
		{"sfinxbis", "Johansson", "J585"},
		{"sfinxbis", "Schmidt", "S53"},
		{"soundexbr", "Oliveira", "O416"},
		{"soundexbr", "Araújo", "A620"},
		{"soundexbr", "Gonçalves", "G524"},
		{"spanishmetaphone", "Gutierrez", "GTRRZ"},
		{"spanishmetaphone", "Santiago", "SNTG"},
		{"spanishmetaphone", "Nicolás", "NKLS"},

		{"fonem", "Saint-Étienne", "ST-ETIENE"},
		{"fonem", "-Jean-Pierre-", "JAN-PIERE"},
		{"norphone", "Øst-André", "ØSTNR"},
		{"sfinxbis", "Carl von Linné", "K64 L5"},
		{"sfinxbis", "de la Gardie-Berg", "G63 B62"},
		{"sfinxbis", "Van ", "V5"},
		{"spanishmetaphone", "Güemes", "UMS"},
		{"spanishmetaphone:max_length=0", "Armendáriz", "ARMNDRZ"},

		// These come from Text::Soundex 3.05 and Text::Metaphone 20160805.
		{"soundex:dialect=text-phonetic", " Smith", "M300"},
		{"soundex:dialect=text-phonetic,nara=true", "tththt", "T300"},
		{"metaphone:dialect=text-phonetic", "dgyeve", "JYF"},
		{"metaphone:dialect=text-phonetic", "ixt", "IKS"},

		{"soundex:dialect=php,nocode=Z000", "123", "Z000"},
		{"soundex:dialect=postgresql,length=6", "Washington", "W25235"},
		{"soundex:dialect=mysql,length=6", "Lee", "L00000"},
		{"soundex:dialect=sqlite", "Le\x00onard", "L000"},
		{"soundex:dialect=php", "Le\x00onard", "L563"},
		{"metaphone:dialect=php", "Le\x00onard", "L"},
	} {
		enc, err := registry.Load(tt.spec)
		require.NoError(t, err)
		got, err := enc.Encode(tt.text)
		require.NoError(t, err)
		assert.Equal(t, tt.want, got.String(), "%s of %q", tt.spec, tt.text)
	}
}

func TestTheCensusRuleDoesNotMixWithAnotherSystem(t *testing.T) {
	_, err := registry.Load("soundex:nara,dialect=php")
	assert.ErrorIs(t, err, registry.ErrBadOption)
}

func TestWhatMatches(t *testing.T) {
	for _, tt := range []struct {
		spec, a, b string
		match      bool
	}{
		{"koeln", "Müller", "Mueller", true},
		{"phonem", "Müller", "Mueller", true},
		{"doublemetaphone", "Smith", "Schmidt", true},
		{"soundex:nocode=Z000", "1", "2", false},
		{"soundex:dialect=php", "Иванов", "Петров", false},
		{"soundex:dialect=sqlite", "Иванов", "Петров", false},
		{"soundex:dialect=mysql", "Müller", "Mueller", true},
		{"haase", "Schmidt", "Smith", true},
		{"sfinxbis", "Anna Berg", "Anna Lund", false},
		{"matchrating", "Byrne", "Boern", true},
		{"matchrating", "Smith", "Smyth", true},
		{"matchrating", "Catherine", "Kathryn", true},
		{"matchrating", "Smith", "Jones", false},
		{"matchrating", "Al", "Albertson", false},
		{"matchrating:words=split", "Catherine Smith", "Kathryn Smyth", true},
		{"matchrating:words=split", "Catherine Smith", "Kathryn Jones", false},
	} {
		enc, err := registry.Load(tt.spec)
		require.NoError(t, err)
		score, err := enc.Compare(tt.a, tt.b)
		require.NoError(t, err)
		assert.Equal(t, tt.match, score >= 50 && score <= 98, "%s gives %s and %s %d", tt.spec, tt.a, tt.b, score)
	}
}

func TestTextWithNoLetterHasNoCode(t *testing.T) {
	for _, spec := range encoderSpecs() {
		enc, err := registry.Load(spec)
		require.NoError(t, err)
		if strings.HasPrefix(spec, "soundex:") && slices.Contains([]string{"php", "sqlite", "mysql"}, strings.TrimPrefix(spec, "soundex:dialect=")) {
			continue // These systems have codes for such texts.
		}
		for _, text := range []string{"", " \t", "'", "123", "-", "🙂", "\xff\xfe", "\x00"} {
			got, err := enc.Encode(text)
			require.NoError(t, err)
			assert.Empty(t, got, "%s of %q", spec, text)
		}
	}
}

// Quadratic work on these texts, or a branch for each CK, would not end within the time limit of the tests.
func TestDirectFunctionsTakeHugeText(t *testing.T) {
	for _, unit := range []string{"CK", "J", "B", "GH", "EX", "ü"} {
		text := strings.Repeat(unit, 100_000) + "N"
		for name, encode := range direct {
			assert.NotEmpty(t, encode(text), "%s of %s", name, unit)
		}
	}
}

func TestHaaseBoundsItsReadings(t *testing.T) {
	assert.Len(t, direct["haase"](strings.Repeat("sche", 100)), 256)
}

func TestAppendDoesNotAllocate(t *testing.T) {
	buf := make([]byte, 0, 128)
	for name, appendCode := range appends {
		for _, text := range []string{"Schwarzenegger", "van der Berg-O'Neill", "Müller-Lüdenscheidt", "Щербаков"} {
			assert.Zero(t, testing.AllocsPerRun(10, func() { buf = appendCode(buf[:0], text) }), "%s of %s", name, text)
		}
	}
}
