package cell

import (
	"strings"
	"sync"

	"github.com/phonetic/phonetic/internal/givenname"
)

const male, female = "m", "f"

var sexes = sync.OnceValue(func() map[string]string {
	return lookup(
		"m male man mann mannlich maennlich homme masculin masculino hombre varon maschio maschile mezczyzna muz muski ferfi "+
			"mies erkek pria м муж мужской чоловіча ανδρας ذكر זכר 男 男性 남 남자 남성",
		"f female woman w weiblich femme feminin femenino feminino mujer femmina femminile vrouw kobieta zena zenski kvinna "+
			"kvinde kvinne nainen kadin wanita perempuan ж жен женский жіноча γυναικα أنثى נקבה 女 女性 여 여자 여성",
	)
})

// sexCodes are the pairs of codes, a man's and a woman's, that mean nothing alone. M is a Spanish woman's.
var sexCodes = []string{"h m", "h f", "m v", "m k", "m n", "m z", "e k", "l p", "1 2", "nam nu", "ferfi no", "ч ж", "α θ", "α γ"}

// Sex returns "f" or "m" for a word or title that tells it, and otherwise "".
func Sex(s string) string {
	s = Fold(s)
	if sex, ok := sexes()[s]; ok {
		return sex
	}
	return sexOf(people().Titles[Squeeze(s)].Sex)
}

func sexOf(s givenname.Sex) string {
	switch s {
	case givenname.Male:
		return male
	case givenname.Female:
		return female
	}
	return ""
}

// SexIn returns [Sex] for a column that has these values, and may use codes of its own.
func SexIn(column []string) func(string) string {
	counts := map[string]int{}
	for _, text := range column {
		counts[Fold(text)]++
	}
	for _, pair := range sexCodes {
		man, woman, _ := strings.Cut(pair, " ")
		// Each is in use, and is no stray among M and F.
		if least := len(column) / 50; counts[man] > least && counts[woman] > least && 10*(counts[man]+counts[woman]) >= 7*len(column) && (woman == female || counts[female] <= least) {
			return func(s string) string {
				switch Fold(s) {
				case man:
					return male
				case woman:
					return female
				}
				return Sex(s)
			}
		}
	}
	return Sex
}
