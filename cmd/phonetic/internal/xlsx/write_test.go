package xlsx

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"github.com/phonetic/phonetic/internal/textfile"
)

func TestAnyTextIsReadBack(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	pieces := []string{"a", "_", "_x0041", "_x005F_", "\x00", "\x1b", "\r", "\n", "\t", " ", "<", "&amp;", "]]>", "😀", "\uffff", "=1"}
	var buf bytes.Buffer
	w, err := NewWriter(&buf, 30)
	require.NoError(t, err)
	want := map[string]string{}
	for row := 1; row <= 50; row++ {
		cells := make([]Cell, 30)
		for i := range cells {
			for range random.IntN(5) {
				cells[i].Text += pieces[random.IntN(len(pieces))]
			}
			if place, _ := excelize.CoordinatesToCellName(i+1, row); cells[i].Text != "" {
				want[place] = cells[i].Text
			}
		}
		require.NoError(t, w.Write(cells))
	}
	require.NoError(t, w.Close())
	got, err := read(buf.Bytes())
	require.NoError(t, err)
	assert.Equal(t, want, got)

	peer, err := excelize.OpenReader(&buf)
	require.NoError(t, err)
	defer peer.Close()
	for place, text := range want {
		got, err := peer.GetCellValue("Sheet1", place)
		require.NoError(t, err)
		require.Equal(t, text, got, place)
	}
}

func TestWhatNoSheetHoldsIsRefused(t *testing.T) {
	_, err := NewWriter(io.Discard, MaxColumns+1)
	require.ErrorIs(t, err, textfile.ErrLimit)
	w, err := NewWriter(io.Discard, 1)
	require.NoError(t, err)
	require.NoError(t, w.Write([]Cell{{Text: strings.Repeat("<", MaxCellChars)}}))
	require.ErrorIs(t, w.Write([]Cell{{Text: strings.Repeat("😀", MaxCellChars/2+1)}}), textfile.ErrLimit)
	w.rows = MaxRows - 1
	require.NoError(t, w.Write(nil))
	assert.ErrorIs(t, w.Write(nil), textfile.ErrLimit)
}

func TestOnlyAnErrorCellIsAnError(t *testing.T) {
	got, err := read(archive(t, map[string]string{sheetPart: sheetOf(fmt.Sprintf(`<row><c t="e"><v>%s</v></c><c t="str"><v>%[1]s</v></c></row>`, "#N/A"))}))
	require.NoError(t, err)
	assert.True(t, IsError(got["A1"]))
	assert.False(t, IsError(got["B1"]))
	assert.False(t, IsError("#N/A"))
}
