package doublemetaphone

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/algorithms/internal/ruletest"
	"github.com/phonetic/phonetic/algorithms/internal/shortcut"
)

func TestTheTableAgreesWithTheRules(t *testing.T) {
	for range shortcut.Patience {
		Encode("Smith")
	}
	pieces := append(strings.Fields("A E I O U Y H CH SCH CC CZ CAESAR DG GH GN GLI AGGI JOSE ILL ALLE UMB IER SUGAR SH EIM OLZ "+
		"SIO AIS TION TCH TTH TH OM WICZ WITZ OWSKI AUX ZZ XXXXXXXX"), "VAN ", "VON ", "SAN ", "MAC ")
	for word := range ruletest.Words(200_000, pieces...) {
		var want, got [2]string
		want[0], want[1] = encode(prepare([]byte(word)), defaultMaxLength)
		if got[0], got[1] = Encode(word); got != want {
			require.Equal(t, want, got, "%q", word)
		}
	}
}
