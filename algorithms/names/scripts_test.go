package names

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/internal/testenv"
)

// sameAcrossScripts are pairs that are the same name.
var sameAcrossScripts = [][2]string{
	{"محمد علي", "Mohammed Ali"},
	{"محمود حسن", "Mahmoud Hassan"},
	{"بشار الأسد", "Bashar al-Assad"},
	{"عبد الرحمن صالح", "Abdelrahman Saleh"},
	{"عبد الرحمن صالح", "Abdul Rahman Saleh"},
	{"عبدالله", "Abd Allah"},
	{"محمد بن سلمان", "Mohammed bin Salman"},
	{"محمود حسن", "M. Hassan"},
	{"پرویز مشرف", "Pervez Musharraf"},
	{"דוד לוין", "David Levin"},
	{"ג'ורג' בוש", "George Bush"},
	{"マイケル・ターナー", "Michael Turner"},
	{"マイケルターナー", "Michael Turner"},
	{"ﾏｲｹﾙ･ﾀｰﾅｰ", "Michael Turner"},
	{"やまだ たろう", "Taro Yamada"},
	{"Юрий Щербаков", "Yuri Shcherbakov"},
	{"Ю. Щербаков", "Yuri Shcherbakov"},
	{"Людвиг ван Бетховен", "Beethoven, Ludwig van"},
	{"Олександр Їжакевич", "Oleksandr Yizhakevych"},
	{"Elnur Məmmədov", "Elnur Mammadov"},
	{"贝拉克·奥巴马", "Barack Obama"},
	{"버락 오바마", "Barack Obama"},
	{"오바마", "Obama"},

	{"김민준", "Kim Min-jun"},
	{"김민준", "Minjun Kim"},
	{"김민준", "Gim Minjoon"},
	{"김민준", "Kimminjun"},
	{"김민준", "Minjunkim"},
	{"김 민준", "Min Jun Kim"},
	{"이", "Lee"},
	{"박", "Park"},
	{"최지우", "Choi Ji-woo"},
	{"이승만", "Rhee Seung-man"},
	{"도경수", "Do Kyung-soo"},
	{"남궁민", "Namkoong Min"},
	{"이아름", "Lee A-reum"},
	{"毛泽东", "Mao Zedong"},
	{"毛澤東", "Mao Tse-tung"},
	{"习近平", "Jinping Xi"},
	{"蔡英文", "Tsai Ing-wen"},
	{"陳大文", "Chan Tai Man"},
	{"张学友", "Cheung Hok-yau"},
	{"王大伟", "Wang Da Wei"},
	{"欧阳修", "Ouyang Xiu"},
	{"曾国藩", "Zeng Guofan"},
	{"吕", "Lü"},
	{"黄", "Wong"},
	{"金正恩", "Kim Jong-un"},

	{"張偉", "张伟"},
	{"김민준", "민준 김"},
	{"金民俊", "김민준"},
	{"Владимир Путин", "فلاديمير بوتين"},
	{"プーチン", "Путин"},
}

func TestOneNameInTwoScriptsScores80(t *testing.T) {
	for _, pair := range sameAcrossScripts {
		score := mustScore(t, pair[0], pair[1], Options{})
		assert.True(t, 80 <= score && score <= 100, "%q score %v", pair, score)
		assert.Equal(t, score, mustScore(t, pair[1], pair[0], Options{}), "%q swapped", pair)

		why, err := Explain(pair[0], pair[1], Options{})
		require.NoError(t, err)
		assert.Equal(t, score, why.Score)
	}
}

func TestOtherNamesScoreUnder50(t *testing.T) {
	for _, pair := range [][2]string{
		{"张伟", "章伟"}, // both Zhang Wei
		{"王伟", "王薇"},
		{"李", "黎"},
		{"이재형", "이재명"},
		{"김민준", "Park Min-jun"},
		{"김민준", "Kim Min-seo"},
		{"김민준", "Do Min-jun"},
		{"김민준", "Kim Min-jung"},
		{"李娜", "Lu Na"},
		{"张伟", "Zheng Wei"},
		{"محمد علي", "Ahmed Ali"},
		{"محمد علي", "Mohammed Omar"},
		{"حسن", "Hussein"},
		{"محمد", "محمود"},
		{"محمود حسن", "K. Hassan"},
		{"דוד לוין", "Daniel Levin"},
		{"マイケル・ターナー", "Michael Taylor"},
		{"Юрий Щербаков", "Igor Shcherbakov"},
		{"1985", "محمد"},
	} {
		assert.Less(t, mustScore(t, pair[0], pair[1], Options{}), 50.0, "%q", pair)
	}
}

func TestFormsOfOneScriptAreEqual(t *testing.T) {
	for _, pair := range [][2]string{
		{"ｶﾞﾝｼﾞｰ", "ガンジー"},
		{"やまだ", "ヤマダ"},
		{"مُحَمَّد", "محـمد"},
		{"ﻣﺤﻤﺪ", "محمد"},
		{"أحمد", "احمد"},
		{"علی", "علي"},
		{"דָּוִד", "דוד"},
		{"Ивaнов", "Иванов"}, // with a Latin a
		{"Məmmədov", "MAMMADOV"},
	} {
		assert.Equal(t, 100.0, mustScore(t, pair[0], pair[1], Options{}), "%q", pair)
	}
}

func TestExplainShowsEachWordInItsScript(t *testing.T) {
	why, err := Explain("김민준", "Min-jun Kim", Options{})
	require.NoError(t, err)
	assert.Contains(t, why.String(), "민준 ~ minjun: ")
}

// heldOut returns the rows of a script's data that no training or tuning reads: every tenth.
func heldOut(t *testing.T, script string) (latin, other []string) {
	t.Helper()
	rows, err := testenv.ReadTSV(testenv.Shared(t, "data/scripts/"+script+".tsv"))
	require.NoError(t, err)
	for i := 1; i < len(rows); i += 10 {
		latin, other = append(latin, rows[i][0]), append(other, rows[i][1])
	}
	return latin, other
}

// With -v, this prints the figures of the manual.
func TestHeldOutPairsReach50(t *testing.T) {
	skipMeasurement(t)
	strangers := 4
	if testing.Verbose() {
		strangers = 40
	}
	// About one Korean row in seven is wrong: a Japanese surname beside its bearer's given name.
	for script, goal := range map[string]float64{"arabic": 90, "hebrew": 90, "katakana": 90, "korean": 85, "russian": 97, "chinese": 80} {
		latin, other := heldOut(t, script)
		random := rand.New(rand.NewPCG(1, 2))
		var found, sure, wrong float64
		for i := range latin {
			if score := mustScore(t, latin[i], other[i], Options{}); score >= 80 {
				found, sure = found+1, sure+1
			} else if score >= 50 {
				found++
			}
			for range strangers {
				if mustScore(t, latin[(i+1+random.IntN(len(latin)-1))%len(latin)], other[i], Options{}) >= 50 {
					wrong++
				}
			}
		}
		percent := 100 / float64(len(latin))
		found, sure, wrong = found*percent, sure*percent, wrong*percent/float64(strangers)
		t.Logf("%s: of %d true pairs %.1f%% reach 50 and %.1f%% reach 80; of random ones %.2f%% reach 50", script, len(latin), found, sure, wrong)
		assert.GreaterOrEqual(t, found, goal, script)
		assert.LessOrEqual(t, wrong, 0.5, script)
	}
}

// finds reports whether a search finds one text.
func finds(t *testing.T, texts []string) func(query string, text int, cutoff float64) bool {
	t.Helper()
	s, err := newScorer(Options{})
	require.NoError(t, err)
	index, err := s.NewIndex(t.Context(), texts)
	require.NoError(t, err)
	return func(query string, text int, cutoff float64) (found bool) {
		require.NoError(t, index.Search(query, cutoff, func(i int) bool { return i == text }, func(int, float64) float64 {
			found = true
			return cutoff
		}))
		return found
	}
}

func TestTheIndexFindsWholeNamesAcrossScripts(t *testing.T) {
	var texts []string
	for _, pair := range sameAcrossScripts {
		texts = append(texts, pair[:]...)
	}
	search := finds(t, texts)
	for i, text := range texts {
		assert.True(t, search(text, i^1, 80), "%q does not find %q", text, texts[i^1])
	}
	assert.Greater(t, searchAgainstScan(t, texts, texts), 0.97)
}

func TestTheIndexKeepsNearlyAllTruePairsAcrossScripts(t *testing.T) {
	skipMeasurement(t)
	pairs := 150
	if testing.Verbose() {
		pairs = 2500
	}
	for _, script := range []string{"arabic", "hebrew", "katakana", "korean", "russian", "chinese"} {
		latin, other := heldOut(t, script)
		texts := slices.Concat(latin[:pairs], other[:pairs])
		search := finds(t, texts)
		var kept, all float64
		for i, text := range texts {
			if partner := (i + pairs) % len(texts); mustScore(t, text, texts[partner], Options{}) >= 50 {
				if all++; search(text, partner, 50) {
					kept++
				}
			}
		}
		t.Logf("%s: the index keeps %.1f%% of the true pairs that reach 50", script, 100*kept/all)
		assert.Greater(t, kept/all, 0.95, script)
	}
}
