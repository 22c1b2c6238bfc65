package translit

import (
	"crypto/sha256"
	"fmt"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
)

func TestAgreesWithTextUnidecode(t *testing.T) {
	for text, want := range map[string]string{
		"Подъячев": "Podiachev", "Євген": "Evgen", "Ξενάκης": "Ksenakes", "Nguyễn": "Nguyen", "Ỻwyd": "LLwyd", "O’Neill": "O'Neill",
	} {
		assert.Equal(t, want, ASCII(text))
	}
}

// Stored codes depend on every spelling, so an upgrade of the library must not change one.
func TestSpellingsAreAsReleased(t *testing.T) {
	digest := sha256.New()
	for r := rune(0x80); r <= unicode.MaxRune; r++ {
		if s := spelling(r); s != "" {
			assert.True(t, IsASCII(s), "%U", r)
			fmt.Fprintf(digest, "%x %q\n", r, s)
		}
	}
	assert.Equal(t, "49b518775520de29", fmt.Sprintf("%x", digest.Sum(nil)[:8]))
}
