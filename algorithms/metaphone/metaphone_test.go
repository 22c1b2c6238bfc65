package metaphone

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/algorithms/internal/letters"
	"github.com/phonetic/phonetic/algorithms/internal/ruletest"
	"github.com/phonetic/phonetic/algorithms/internal/shortcut"
)

func TestTheTableAgreesWithTheRules(t *testing.T) {
	for range shortcut.Patience {
		Encode("Smith")
	}
	pieces := strings.Fields("A E I O Y H CH SC CIA DG GH GN MB TCH TIO SIA WH KN AE LL CC GG XXXXXXXX")
	for word := range ruletest.Words(100_000, pieces...) {
		if want, got := string(appendByRules(nil, letters.Trim([]byte(word)))), Encode(word); got != want {
			require.Equal(t, want, got, "%q", word)
		}
	}
}
