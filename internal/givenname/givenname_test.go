package givenname

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestRelationsHoldInEitherOrder(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want Relation
	}{
		{"william", "bill", Nickname},
		{"william", "wm", Nickname},
		{"jose", "pepe", Nickname},
		{"alexander", "sasha", Nickname},
		{"joseph", "sepp", Nickname},
		{"kathryn", "kate", Nickname},
		{"bill", "will", Nicknames},
		{"stephen", "steven", Spelling},
		{"mohamed", "muhammad", Spelling},
		{"john", "juan", Translation},
		{"albert", "alfred", Unrelated},
		{"alexander", "alexandra", Unrelated},
		{"lisa", "eliza", Unrelated},
		{"maria", "mario", Unrelated},
		{"", "xqz", Unrelated},
	} {
		assert.Equal(t, c.want, Relate(c.a, c.b), "%s, %s", c.a, c.b)
		assert.Equal(t, c.want, Relate(c.b, c.a), "%s, %s", c.b, c.a)
		assert.Equal(t, c.want == Nickname, IsNickname(c.a, c.b), "%s, %s", c.a, c.b)
	}
}

func TestANicknameHasTheSexOfItsNames(t *testing.T) {
	assert.True(t, Lookup("bill").Sex.Contradicts(Lookup("liz").Sex))
	assert.Equal(t, Male|Female, Lookup("sam").Sex)
	assert.False(t, Male.Contradicts(0))
}

func TestFame(t *testing.T) {
	for word, want := range map[string]Fame{"john": WellKnown, "hiroshi": WellKnown, "adaline": Known, "hershel": Rare, "jonahtan": Unknown, "nilesh": Unknown} {
		assert.Equal(t, want, FameOf(word), word)
	}
	assert.Equal(t, WellKnown, FameAsSurname("smith"))
	assert.Equal(t, Unknown, FameAsSurname("smtih"))
	assert.True(t, Lookup("nilesh").Regional)
	assert.True(t, AreOneSurname("reid", "reed"))
	assert.False(t, AreOneSurname("hall", "hill"))
}

func TestTablesAreWellFormed(t *testing.T) {
	plain := regexp.MustCompile(`^[a-z]{2,}$`)
	for word := range load() {
		assert.Regexp(t, plain, word)
	}
	pairs, seen := 0, map[string]bool{}
	for line := range lines(nicknames) {
		full, short, found := strings.Cut(line, ":")
		assert.True(t, found && !seen[full], line)
		pairs, seen[full] = pairs+len(strings.Fields(short)), true
	}
	assert.Greater(t, pairs, 1300)
	t.Log(pairs, "nickname pairs,", len(load()), "words")
}
