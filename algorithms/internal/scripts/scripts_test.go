package scripts

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestFoldGivesWordsOfOneScriptEach(t *testing.T) {
	for text, want := range map[string]string{
		"Müller, Hans-Peter 2nd": "muller hans peter 2 nd",
		"O’Brien":                "obrien",
		"Əliyev Məmməd":          "aliyev mammad",
		"Ξενάκης":                "xenakes",
		"ЮРИЙ Ивaнов":            "юрий ivanov", // with a Latin a
		"Д’Артаньян":             "дартаньян",
		"أَحْمَد٣":               "احمد 3",
		"ג'ורג’ בן־גוריון":       "ג׳ורג׳ בן גוריון",
		"ﾏｲｹﾙ･ﾀｰﾅｰ":              "マイケル ターナー",
		"佐々木さくら":                 "佐佐木 サクラ",
		"김민준(Kim)":               "김민준 kim",
		"\u1100\u1175\u11b7":     "김",
		"🙂 \xff":                 "",
	} {
		assert.Equal(t, want, Fold(text), text)
		assert.Equal(t, want, Fold(want), "%s, folded again", text)
	}
}

func TestSplitName(t *testing.T) {
	for word, want := range map[string][2]string{
		"김민준":   {"김", "민준"},
		"남궁민":   {"남궁", "민"},
		"남궁":    {"남", "궁"},
		"陳大文":   {"陳", "大文"},
		"歐陽娜娜":  {"歐陽", "娜娜"},
		"李":     {},
		"스미스":   {},
		"马克西姆":  {},
		"smith": {},
		"":      {},
	} {
		family, given, ok := SplitName(word)
		assert.Equal(t, want, [2]string{family, given}, word)
		assert.Equal(t, want[0] != "", ok, word)
	}
}

func TestEachSystemOfRomanisationIsKnown(t *testing.T) {
	for word, spellings := range map[string][]string{
		"张":  {"zhang", "chang", "cheung", "teo"},
		"徐":  {"xu", "hsu", "tsui"},
		"谢":  {"xie", "hsieh", "tse"},
		"郭":  {"guo", "kuo", "kwok"},
		"吴":  {"wu", "ng", "goh"},
		"吕":  {"lu", "lv", "lyu", "lui"},
		"志强": {"zhiqiang", "chihchiang", "chikeung"},
		"美玲": {"meiling"},
		"国荣": {"guorong", "kuojung", "kwokwing"},
		"정":  {"jeong", "jung", "chung", "chong"},
		"현우": {"hyeonu", "hyunwoo", "hyonu"},
		"영희": {"yeonghui", "younghee", "yonghui"},
		"성신": {"seongsin", "sungshin"},
	} {
		for _, spelling := range spellings {
			assert.GreaterOrEqual(t, PrepareNative(word).Score(spelling), 90.0, "%s as %s", word, spelling)
		}
	}
}

func TestSpellingsHoldTheUsualOne(t *testing.T) {
	for word, want := range map[string]string{
		"محمد": "mohammed", "رومان": "roman", "גולדברג": "goldberg", "タナカ": "tanaka", "петров": "petrov", "박": "park", "小明": "xiaoming",
	} {
		assert.Contains(t, Prepare(word).Spellings(), want)
	}
}

// A name in another form than that of a prepared word would never be found.
func TestTheTablesAreWrittenAsWordsAreRead(t *testing.T) {
	for name := range familyNames() {
		assert.True(t, IsFamilyName(name), name)
		assert.Equal(t, name, Simplified(name))
	}
	for name, spellings := range common().spellings {
		assert.Contains(t, []Script{Arabic, Hebrew}, Of(name), name)
		assert.NotEmpty(t, spellings, name)
	}
}
