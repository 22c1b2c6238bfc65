package table

import (
	"errors"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestCountingCellsFindsWhatSplittingThemDoes(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	compared := map[bool]int{}
	for range 20_000 {
		separator := []string{",", "¦"}[rng.IntN(2)]
		pieces := []string{separator, separator, separator, "a", `"a` + separator + `""b"` + separator, ` ""` + separator, "a\"", " ", "\n", "\"a\n\"" + separator}
		var text strings.Builder
		for range rng.IntN(9) {
			text.WriteString(pieces[rng.IntN(len(pieces))])
		}
		all, row := &lines{err: io.EOF}, cellCounter{separator: []byte(separator), width: 1 + rng.IntN(3)}
		var got, want bool
		for each := range strings.SplitSeq(text.String(), "\n") {
			all.ahead, got = append(all.ahead, line{each, "\n"}), got || row.overflows([]byte(each))
		}
		split := &splitter{lines: all, separator: separator}
		rec, err := split.read()
		for ; err == nil; rec, err = split.read() {
			want = want || span(rec.Cells) > row.width
		}
		if errors.Is(err, ErrMalformed) {
			continue // Reading stops there.
		}
		require.Equal(t, want, got, "%q beyond %d cells", text.String(), row.width)
		compared[want]++
	}
	assert.Greater(t, min(compared[true], compared[false]), 1000)
}

func TestAMarkIsComposedWhereverItStands(t *testing.T) {
	for n := range 20 {
		before := strings.Repeat("ö", n/2) + strings.Repeat("a", n%2)
		rows, _, err := readAll("x,y,z\n"+before+"e\u0301,\"b\nu\u0308\",c\n"+before+"e,\"b\nu\u0308\",n\u0303\n", ReadOptions{Name: "a.csv"})
		require.NoError(t, err)
		assert.Equal(t, [][]string{{before + "é", "b\nü", "c"}, {before + "e", "b\nü", "ñ"}}, rows[1:])
	}
}
