package wholename

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestMendRepairsOnlyWhatWasDamaged(t *testing.T) {
	for text, want := range map[string]string{
		"JosÃ© MuÃ±oz":        "José Muñoz",
		"Ð˜Ð²Ð°Ð½":            "Иван",
		"O&#39;Neil &amp; Co": "O'Neil & Co",
		"JOÃO PEÑA":           "JOÃO PEÑA",
		"Åsa Äikäs":           "Åsa Äikäs",
		"Smith; Jones":        "Smith; Jones",
	} {
		assert.Equal(t, want, mend(text))
	}
}
