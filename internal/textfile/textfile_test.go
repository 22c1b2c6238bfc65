package textfile

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func decode(src io.Reader, encoding string) (text, notes string, err error) {
	r, err := NewReader(src, Options{Encoding: encoding, Note: func(message string) { notes += message + "\n" }})
	if err != nil {
		return "", notes, err
	}
	all, err := io.ReadAll(r)
	return string(all), notes, err
}

func gzipped(text string) string {
	var buf bytes.Buffer
	w := gzip.NewWriter(&buf)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return buf.String()
}

func tarred(t *testing.T) string {
	var buf bytes.Buffer
	w := tar.NewWriter(&buf)
	require.NoError(t, errors.Join(w.WriteHeader(&tar.Header{Name: "names.txt"}), w.Close()))
	return buf.String()
}

func TestEveryEncodingGivesTheSameText(t *testing.T) {
	for _, tt := range []struct{ name, raw, encoding, want, note string }{
		{name: "UTF-8", raw: "Mü\nß", want: "Mü\nß"},
		{name: "UTF-8 with a mark", raw: "\xef\xbb\xbfMü", want: "Mü"},
		{name: "UTF-16LE", raw: "\xff\xfeM\x00\xfc\x00\r\x00\n\x00", want: "Mü\n"},
		{name: "UTF-16BE", raw: "\xfe\xff\x00M\x00\xfc\xd8\x3d\xde\x00", want: "Mü😀"},
		{name: "UTF-32LE", raw: "\xff\xfe\x00\x00M\x00\x00\x00\xfc\x00\x00\x00", want: "Mü"},
		{name: "UTF-16LE unmarked", raw: "M\x00\xfc\x00l\x00", want: "Mül", note: "assumed UTF-16LE"},
		{name: "UTF-16BE unmarked", raw: "\x00M\x00\xfc\x00l", want: "Mül", note: "assumed UTF-16BE"},
		{name: "Windows-1252", raw: "a\nM\xfcller \x8aimek", want: "a\nMüller Šimek", note: `line 2: not UTF-8, so assumed Windows-1252 (Latin-1), which gives "Müller"; --encoding`},
		{name: "Windows-1252 that is UTF-8 by chance in places", raw: "\x84Gru\xdf\x93 caf\xe9\xa0\xbb M\xc4KEL\xc4\xa0", want: "„Gruß“ café\u00a0» MÄKELÄ\u00a0", note: "Windows-1252"},
		{name: "Windows-1252 that is all UTF-8 by chance", raw: "REN\xc9\x92S ZO\xcb\x92s Strau\xdf\x85 caf\xe9\xa0\xbb", want: "RENÉ’S ZOË’s Strauß… café\u00a0»", note: "Windows-1252"},
		{name: "capitals that are UTF-8 by chance, after others", raw: "M\xfcller NESTL\xc9\xae", want: "Müller NESTLÉ®", note: "Windows-1252"},
		{name: "a phonetic sign among small letters", raw: "stɒp", want: "stɒp"},
		{name: "rare letters among capitals", raw: "ABɔ MAMMəD HAWAIʻI", want: "ABɔ MAMMəD HAWAIʻI"},
		{name: "a look-alike beside plain UTF-8", raw: "STɒP ü", want: "STɒP ü"},
		{name: "UTF-16 of no stated order", raw: "\x00M\x00\xfc", encoding: "utf-16", want: "Mü"},
		{name: "UTF-16 of no stated order, in Chinese", raw: "\x4e\x00\x4e\x00\x00\n", encoding: "UTF16", want: "一一\n"},
		{name: "UTF-16 in the usual order", raw: "M\x00\xfc\x00", encoding: "utf-16", want: "Mü"},
		{name: "UTF-32 of no stated order", raw: "\x00\x00\x00M", encoding: "utf-32", want: "M"},
		{name: "an order that looks wrong", raw: "\x00N", encoding: "utf-16le", want: "一", note: "pass --encoding utf-16be"},
		{name: "gzip that is joined and padded", raw: gzipped("a\n") + gzipped("") + "\x00\x00" + gzipped("b") + strings.Repeat("\x00", 512), want: "a\nb"},
		{name: "Windows-1252 at the very end", raw: "Jos\xe9", want: "José", note: "Windows-1252"},
		{name: "a named code page", raw: "\xa3\xf3d\x9f", encoding: "cp1250", want: "Łódź"},
		{name: "a DOS code page", raw: "M\x81ller", encoding: "cp850", want: "Müller"},
		{name: "a multi-byte code page", raw: "\x93\x63\x92\x86", encoding: "Shift-JIS", want: "田中"},
		{name: "a mark outranks the name", raw: "\xef\xbb\xbfMü", encoding: "latin1", want: "Mü"},
		{name: "a name that looks wrong", raw: "Mü", encoding: "latin-1", want: "MÃ¼", note: "looks like UTF-8"},
		{name: "an XML declaration", raw: "<?xml encoding='ISO-8859-2'?>\xa3", want: "<?xml encoding='ISO-8859-2'?>Ł"},
		{name: "a letter lost earlier", raw: "a\nM\uFFFDller", want: "a\nM\uFFFDller", note: "line 2: \"M\uFFFDller\" has lost a letter"},
		{name: "mixed line ends", raw: "a\r\nb\rc\n\r\nd\r\re", want: "a\nb\nc\n\nd\n\ne"},
		{name: "gzip", raw: gzipped("\xff\xfeM\x00\xfc\x00"), want: "Mü"},
		{name: "joined gzip files", raw: gzipped("a\n") + gzipped("b\n"), want: "a\nb\n"},
		{name: "nothing"},
	} {
		t.Run(tt.name, func(t *testing.T) {
			text, notes, err := decode(iotest.OneByteReader(strings.NewReader(tt.raw)), tt.encoding)
			require.NoError(t, err)
			assert.Equal(t, tt.want, text)
			assert.Contains(t, notes, tt.note)
			assert.Equal(t, tt.note == "", notes == "", notes)
		})
	}
}

func TestWhatCannotBeDecidedIsRefusedWithItsLine(t *testing.T) {
	far := strings.Repeat("Smith\n", 200_000)
	whole := gzipped(far)
	for _, tt := range []struct {
		name, raw, encoding string
		is                  error
		message             string
	}{
		{"a stray byte in UTF-8", "Müller\nK\xf6ln\n", "", ErrEncoding, `line 2: wrong or unknown encoding: "K\xf6ln"`},
		{"a stray byte far on", "Müller\n" + far + "K\xf6ln", "", ErrEncoding, "line 200002"},
		{"a stray byte before any UTF-8", "K\xf6ln\nMüller\nJosé", "", ErrEncoding, `line 1: wrong or unknown encoding: "K\xf6ln"`},
		{"UTF-8 after Windows-1252", "K\xf6ln Jos\xe9\nMüller\n", "", ErrEncoding, `line 2: wrong or unknown encoding: "Müller" is UTF-8`},
		{"UTF-8 far after Windows-1252", "K\xf6ln\n" + far + "Müller", "", ErrEncoding, "line 200002"},
		{"Cyrillic", "name\n\xc8\xe2\xe0\xed\xee\xe2\n", "", ErrEncoding, "line 2: wrong or unknown encoding: the text is neither"},
		{"a byte that Windows-1252 lacks", "a\nM\x81ller", "", ErrEncoding, "line 2"},
		{"not the UTF-8 it was said to be", "M\xfcller", "utf-8", ErrEncoding, "line 1"},
		{"not the code page it was said to be", "a\n\x93\x20", "shift_jis", ErrEncoding, "line 2"},
		{"an unknown name", "a", "klingon", ErrEncoding, `"klingon"`},
		{"cut gzip", whole[:len(whole)/2], "", ErrDamaged, "gzip"},
		{"gzip with a wrong sum", whole[:len(whole)-8] + "12345678", "", ErrDamaged, "gzip"},
		{"gzip with text after it", gzipped("a\n") + "\x00\x00Meyer\n", "", ErrDamaged, "gzip"},
		{"gzip cut in its second member", gzipped("a\n") + gzipped("b\n")[:5], "", ErrDamaged, "gzip"},
		{"UTF-16 cut in a character", "\xff\xfea\x00\n\x00b", "", ErrDamaged, "line 2"},
		{"UTF-16 cut in a pair", "\xfe\xff\x00a\xd8\x3d", "", ErrDamaged, "middle of a character"},
		{"a tar archive", tarred(t), "", ErrNotText, "tar archive"},
		{"a gzipped tar archive", gzipped(tarred(t)), "", ErrNotText, "tar archive"},
		{"gzip in gzip", gzipped(gzipped("a")), "", ErrNotText, "twice"},
		{"bzip2 at its lowest level", "BZh11AY&SY\x01\x02", "", ErrNotText, "bzip2"},
		{"an old workbook", "\xd0\xcf\x11\xe0\xa1\xb1", "", ErrNotText, ".xls"},
		{"a program", "\x7fELF\x02\x01\x01\x00\x00\x00\x00\x03\x01", "", ErrNotText, "binary"},
	} {
		t.Run(tt.name, func(t *testing.T) {
			_, _, err := decode(strings.NewReader(tt.raw), tt.encoding)
			require.ErrorIs(t, err, tt.is)
			assert.ErrorContains(t, err, tt.message)
		})
	}
}

func TestALegacyByteAfterTheFirstMegabyteIsNoted(t *testing.T) {
	far := strings.Repeat("Smith\n", 200_000)
	text, notes, err := decode(strings.NewReader(far+"M\xfcller\n"), "")
	require.NoError(t, err)
	assert.Equal(t, "Müller\n", text[len(far):])
	assert.Contains(t, notes, "line 200001: not UTF-8")
}

func TestChunkBoundariesSplitNothing(t *testing.T) {
	for offset := chunkSize - 6; offset <= chunkSize+1; offset++ {
		for _, start := range []string{"aa", "é"} {
			head := start + strings.Repeat("a", offset-2)
			text, notes, err := decode(strings.NewReader(head+"😀\r\nü"), "")
			require.NoError(t, err)
			assert.Equal(t, "😀\nü", text[len(head):])
			assert.Empty(t, notes)
		}
	}
}

func TestLineEndsAndLookAlikesAreKnownAcrossChunks(t *testing.T) {
	for offset := chunkSize - 8; offset <= chunkSize+1; offset++ {
		r, err := NewReader(strings.NewReader(strings.Repeat(" ", offset)+"\r\nREN\xc9\x92S\r\r\n"), Options{})
		require.NoError(t, err)
		var text string
		for line, err := r.ReadLine(); err == nil; line, err = r.ReadLine() {
			text += string(line) + r.LineEnd()
		}
		assert.Equal(t, "\r\nRENÉ’S\r\r\n", text[offset:])
	}
}

func TestAnErrorThatWrapsEOFIsNotTheEnd(t *testing.T) {
	_, _, err := decode(io.MultiReader(strings.NewReader("a\nb"), iotest.ErrReader(fmt.Errorf("connection lost: %w", io.EOF))), "")
	require.ErrorContains(t, err, "connection lost")
	assert.NotErrorIs(t, err, io.EOF)
}

func TestReadLine(t *testing.T) {
	r, err := NewReader(strings.NewReader("a\r\n\nlast"), Options{})
	require.NoError(t, err)
	for i, want := range []string{"a", "", "last"} {
		line, err := r.ReadLine()
		require.NoError(t, err)
		assert.Equal(t, want, string(line))
		assert.Equal(t, i+1, r.Line())
		assert.Equal(t, []string{"\r\n", "\n", ""}[i], r.LineEnd())
	}
	_, err = r.ReadLine()
	assert.Equal(t, io.EOF, err)
}

type endless struct{ read int }

func (e *endless) Read(p []byte) (int, error) {
	e.read += len(p)
	return copy(p, bytes.Repeat([]byte("a"), len(p))), nil
}

func TestAnEndlessLineIsRefusedSoon(t *testing.T) {
	src := new(endless)
	r, err := NewReader(src, Options{})
	require.NoError(t, err)
	_, err = r.ReadLine()
	require.ErrorIs(t, err, ErrLimit)
	assert.Less(t, src.read, MaxLine+4*chunkSize)
}

func TestAFailingSourceIsNotTakenForTheEnd(t *testing.T) {
	broken := errors.New("broken")
	r, err := NewReader(io.MultiReader(strings.NewReader("whole\nha"), iotest.ErrReader(broken)), Options{})
	require.NoError(t, err)
	_, err = r.ReadLine()
	require.NoError(t, err)
	_, err = r.ReadLine()
	assert.ErrorIs(t, err, broken)
}

func FuzzReader(f *testing.F) {
	for _, seed := range []string{"Mü\r\n", "M\xfc", "\xff\xfeM\x00", gzipped("a"), "<?xml encoding='gbk'?>\xb0\xa1"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, raw []byte) {
		text, _, _ := decode(bytes.NewReader(raw), "")
		assert.True(t, utf8.ValidString(text))
		assert.NotContains(t, text, "\r")
	})
}
