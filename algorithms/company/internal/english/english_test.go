package english

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestIsWord(t *testing.T) {
	for text, want := range map[string]bool{
		"wealth": true, "vending": true, "planets": true, "glass": true,
		"helth": false, "glasss": false, "colour": false, "s": false, "": false,
	} {
		assert.Equal(t, want, IsWord(text), text)
	}
	assert.True(t, slices.IsSorted(words()))
}
