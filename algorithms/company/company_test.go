package company

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/registry"
)

func TestWordsCanBeIgnored(t *testing.T) {
	for spec, want := range map[string]bool{"company": false, "company:ignore=Filiale Zürich 分店": true} {
		s, err := registry.LoadScorer(spec)
		require.NoError(t, err)
		for _, pair := range [][2]string{{"Keller AG Filiale Zurich", "Keller AG"}, {"永和豆浆分店", "永和豆浆"}} {
			score, err := s.Score(pair[0], pair[1])
			require.NoError(t, err)
			assert.Equal(t, want, score >= 80, "%s gives %q %v", spec, pair, score)
		}
	}
}

func TestACompoundFormIsOfTheKindOfItsLastPart(t *testing.T) {
	s, err := New(Options{})
	require.NoError(t, err)
	for _, c := range []struct {
		a, b        string
		least, most float64
	}{
		{"Keller GmbH & Co. KG", "Keller GmbH", 50, 79},
		{"Keller GmbH und Co KG Berlin", "Keller GmbH Berlin", 50, 79},
		{"Keller AG & Co. KGaA", "Keller AG", 50, 79},
		{"Keller GmbH & Co. OHG", "Keller GmbH", 50, 79},
		{"Keller UG (haftungsbeschränkt) & Co. KG", "Keller UG", 50, 79},
		{"Keller Sp. z o.o. Sp. k.", "Keller Sp. z o.o.", 50, 79},
		{"Keller GmbH & Co. KG", "Keller KG", 80, 100},
		{"Keller GmbH & Co. KG", "Keller GmbH und Co. Kommanditgesellschaft", 80, 100},
		{"Keller GmbH & Co. KG", "Keller", 80, 100},
		{"Keller Co., Ltd.", "Keller Ltd", 80, 100},
		{"Keller S.A. de C.V.", "Keller S.A.", 80, 100},
		{"Keller S.R.L. de C.V.", "Keller S.R.L.", 80, 100},
	} {
		score, err := s.Score(c.a, c.b)
		require.NoError(t, err)
		assert.True(t, c.least <= score && score <= c.most, "%+v scores %v", c, score)
	}
}
