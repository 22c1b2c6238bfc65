package xlsx

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/internal/textfile"
)

const (
	sheetPart  = "xl/worksheets/sheet1.xml"
	textsPart  = "xl/sharedStrings.xml"
	stylesPart = "xl/styles.xml"
)

// archive makes a workbook from the parts of an empty one and the given ones. An empty part is left out.
func archive(t testing.TB, given map[string]string) []byte {
	t.Helper()
	parts := map[string]string{}
	for _, part := range fixedParts {
		parts[part.name] = part.xml
	}
	maps.Copy(parts, given)
	var buf bytes.Buffer
	w := zip.NewWriter(&buf)
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		if parts[name] == "" {
			continue
		}
		dst, err := w.Create(name)
		require.NoError(t, err)
		_, err = io.WriteString(dst, parts[name])
		require.NoError(t, err)
	}
	require.NoError(t, w.Close())
	return buf.Bytes()
}

func sheetOf(rows string) string {
	return "<worksheet " + sheetNames + "><sheetData>" + rows + "</sheetData></worksheet>"
}

// cellsOf closes the book and returns the cells of its first sheet, by their places.
func cellsOf(book *Book, err error) (map[string]string, error) {
	if err != nil {
		return nil, err
	}
	defer book.Close()
	if len(book.Sheets) == 0 {
		return nil, errors.New("no sheets")
	}
	cells, err := book.Cells(context.Background(), book.Sheets[0])
	if err != nil {
		return nil, err
	}
	texts := map[string]string{}
	for cells.Next() {
		if texts[cells.place()], err = cells.Text(); err != nil {
			return nil, err
		}
	}
	return texts, cells.Err()
}

func read(raw []byte) (map[string]string, error) {
	return cellsOf(Open(context.Background(), bytes.NewReader(raw), int64(len(raw))))
}

func TestCellsAsProgramsWriteThem(t *testing.T) {
	const texts = `<sst><si><t>Berg</t></si><si><r><rPr><b/></rPr><t>An</t></r><r><t xml:space="preserve">na </t></r></si>` +
		`<si><t>田中</t><rPh sb="0" eb="2"><t>タナカ</t></rPh><phoneticPr fontId="1"/></si><si/></sst>`
	for cell, want := range map[string]string{
		`<c t="s"><v>0</v></c>`:   "Berg",
		`<c t='s'><v> 1 </v></c>`: "Anna ",
		`<c t="s"><v>2</v></c>`:   "田中",
		`<c t="s"><v>3</v></c>`:   "",
		`<x:c r = "$A$1" t="inlineStr" ><x:is><x:t>a</x:t></x:is></x:c >`:                    "a",
		`<c t="inlineStr"><is><t>&lt;&amp;&#252;&#x1F600;&quot;</t></is></c>`:                `<&ü😀"`,
		`<c t="inlineStr"><is><t>a<![CDATA[<b>&]]><!-- > -->c</t></is></c>`:                  "a<b>&c",
		"<c t=\"inlineStr\"><is><t>a\r\nb&#13;\nc</t></is></c>":                              "a\nb\r\nc",
		`<c t="inlineStr"><is><t>a_x000D_b_x005F_x0041__xD83D__xDE00__xZZZZ_</t></is></c>`:   "a\rb_x0041_😀_xZZZZ_",
		`<c t="str"><f>IF(A2&gt;1,"a")</f><v>a_x000A_b</v><extLst><ext a=">"/></extLst></c>`: "a\nb",
		`<c t="b"><v>1</v></c>`:                   "TRUE",
		`<c t="e"><v>#DIV/0!</v></c>`:             "#DIV/0!",
		`<c t="d"><v>1850-03-04T00:00:00</v></c>`: "1850-03-04T00:00:00",
		`<c><v>0.30000000000000004</v></c>`:       "0.3",
		`<c><v>4.915112345678E12</v></c>`:         "4915112345678",
		`<c><v>12345678901234567</v></c>`:         "12345678901234567",
		`<c s="99"><v>007</v></c>`:                "7",
	} {
		got, err := read(archive(t, map[string]string{sheetPart: "\ufeff" + declaration + sheetOf("<row>\n  "+cell+"\n</row>"), textsPart: texts}))
		require.NoError(t, err, cell)
		assert.Equal(t, map[string]string{"A1": want}, got, cell)
	}
}

func TestPartsAreFoundByTheirLinks(t *testing.T) {
	got, err := read(archive(t, map[string]string{
		"xl/workbook.xml": "", "xl/_rels/workbook.xml.rels": "",
		"_rels/.rels":           `<R><L Id="a" Type="x/officeDocument" Target="/b/Book.xml"/></R>`,
		"b/book.xml":            `<workbook><sheets><sheet name="S" r:id="s"/></sheets></workbook>`,
		"b/_rels/book.xml.rels": `<R><L Id="s" Type="x/worksheet" Target="../s.xml"/><L Id="t" Type="x/sharedStrings" Target="t\T.xml"/></R>`,
		"s.xml":                 sheetOf(`<row r="3"><c r="AB3" t="s"><v>0</v></c><c><v>2</v></c></row><row><c><v>3</v></c></row>`),
		`b\t\t.xml`:             "<sst><si><t>a</t></si></sst>",
	}))
	require.NoError(t, err)
	assert.Equal(t, map[string]string{"AB3": "a", "AC3": "2", "A4": "3"}, got)
}

func TestBadSheetsAreRefused(t *testing.T) {
	slowUnderRace(t)
	for sheet, want := range map[string]error{
		"":                                   textfile.ErrDamaged,
		" ":                                  textfile.ErrDamaged,
		sheetOf("") + "<worksheet/>":         textfile.ErrDamaged,
		sheetOf("<row><c><v>1</c></row>"):    textfile.ErrDamaged,
		sheetOf("<row><c r=A1/></row>"):      textfile.ErrDamaged,
		sheetOf(`<row><c r="1A"/></row>`):    textfile.ErrDamaged,
		sheetOf("<c><v>1</v></c>"):           textfile.ErrDamaged,
		sheetOf(`<row r="2"/><row r="2"/>`):  textfile.ErrDamaged,
		sheetOf(strings.Repeat("<a>", 2000)): textfile.ErrDamaged,
		sheetOf(`<row r="1048577"/>`):        textfile.ErrLimit,
		sheetOf(`<row><c r="XFE1"/></row>`):  textfile.ErrLimit,

		sheetOf("<row><c><v>a & b</v></c></row>"):                                   textfile.ErrDamaged,
		sheetOf("<row><c><v>\xfc</v></c></row>"):                                    textfile.ErrDamaged,
		sheetOf(`<row><c t="s"><v>0</v></c></row>`):                                 textfile.ErrDamaged,
		sheetOf("<row><c><v>" + strings.Repeat("1", maxToken+1) + "</v></c></row>"): textfile.ErrLimit,
	} {
		_, err := read(archive(t, map[string]string{sheetPart: sheet}))
		assert.ErrorIs(t, err, want, "%.200s", sheet)
	}
}

func TestOtherArchivesAreNoWorkbooks(t *testing.T) {
	for _, main := range []string{"content.xml", "word/document.xml", "xl/workbook.bin"} {
		links := strings.Replace(fixedParts[1].xml, "xl/workbook.xml", main, 1)
		if main == "content.xml" {
			links = ""
		}
		_, err := read(archive(t, map[string]string{"xl/workbook.xml": "", "_rels/.rels": links, main: "<a/>"}))
		assert.ErrorIs(t, err, textfile.ErrNotText, main)
	}
}

func TestOnlyPartsThatAreReadCountTowardsTheLimit(t *testing.T) {
	small := archive(t, map[string]string{sheetPart: sheetOf("")})
	from, err := zip.NewReader(bytes.NewReader(small), int64(len(small)))
	require.NoError(t, err)
	for name, want := range map[string]error{textsPart: textfile.ErrLimit, "xl/media/image1.png": nil} {
		var buf bytes.Buffer
		w := zip.NewWriter(&buf)
		for _, member := range from.File {
			require.NoError(t, w.Copy(member))
		}
		_, err := w.CreateRaw(&zip.FileHeader{Name: name, UncompressedSize64: MaxPart + 1})
		require.NoError(t, errors.Join(err, w.Close()))
		_, err = read(buf.Bytes())
		assert.ErrorIs(t, err, want, name)
	}
}

// people returns the parts of a workbook with a long shared text in each row, and its cells.
func people(rows int) (parts, want map[string]string) {
	random := rand.New(rand.NewPCG(1, 2))
	var sheet, texts strings.Builder
	want = map[string]string{}
	all := make([]string, rows)
	for i := range all {
		all[i] = fmt.Sprint("Müller ", i, strings.Repeat("x", random.IntN(rows)))
		fmt.Fprintf(&texts, "<si><t>%s</t></si>", all[i])
	}
	for row, i := range random.Perm(rows) {
		want[fmt.Sprint("A", row+1)] = all[i]
		fmt.Fprintf(&sheet, `<row><c t="s"><v>%d</v></c></row>`, i)
	}
	return map[string]string{sheetPart: sheetOf(sheet.String()), textsPart: "<sst>" + texts.String() + "</sst>"}, want
}

func TestACutWorkbookIsRefused(t *testing.T) {
	slowUnderRace(t)
	parts, _ := people(3)
	whole := archive(t, parts)
	for size := 0; size < len(whole); size += 7 {
		_, err := read(whole[:size])
		require.ErrorIs(t, err, textfile.ErrDamaged, size)
	}
	for name, xml := range parts {
		for size := 1; size < len(xml); size += 9 {
			cut := maps.Clone(parts)
			cut[name] = xml[:size]
			_, err := read(archive(t, cut))
			require.ErrorIs(t, err, textfile.ErrDamaged, cut[name])
		}
	}
}

func TestAChangedByteGivesAnErrorOrTheSameCells(t *testing.T) {
	parts, want := people(3)
	whole := archive(t, parts)
	for i := 0; i < len(whole); i += 5 {
		changed := bytes.Clone(whole)
		changed[i] ^= 0x11
		if got, err := read(changed); err == nil {
			require.Equal(t, want, got, i)
		} else {
			require.NotErrorIs(t, err, io.EOF, i)
		}
	}
}

var errDisk = errors.New("input/output error")

// failingDisk fails once, at the nth read.
type failingDisk struct {
	io.ReaderAt
	nth int
}

func (d *failingDisk) ReadAt(p []byte, offset int64) (int, error) {
	if d.nth--; d.nth == 0 {
		return 0, errDisk
	}
	return d.ReaderAt.ReadAt(p, offset)
}

func TestAFailingDiskGivesItsErrorOrAllCells(t *testing.T) {
	parts, want := people(1000)
	whole, failures := archive(t, parts), 0
	for nth := 1; ; nth++ {
		disk := &failingDisk{bytes.NewReader(whole), nth}
		got, err := cellsOf(Open(t.Context(), disk, int64(len(whole))))
		if err != nil {
			require.ErrorIs(t, err, errDisk, nth)
			failures++
		} else if require.Equal(t, want, got, nth); disk.nth > 0 {
			break
		}
	}
	assert.Greater(t, failures, 10)
	_, err := cellsOf(OpenStream(t.Context(), io.MultiReader(bytes.NewReader(whole), iotest.ErrReader(errDisk))))
	assert.ErrorIs(t, err, errDisk)
}

// spoolAtOnce makes spools turn to files in the given folder from their first page on.
func spoolAtOnce(t *testing.T, folder string) {
	was := spoolMemory
	t.Cleanup(func() { spoolMemory = was })
	spoolMemory = 0
	t.Setenv("TMPDIR", folder)
	t.Setenv("TMP", folder)
}

func TestTextsAreTheSameWithAndWithoutATemporaryFolder(t *testing.T) {
	slowUnderRace(t)
	parts, want := people(2500)
	whole, folder := archive(t, parts), t.TempDir()
	for folder, usable := range map[string]bool{folder: true, filepath.Join(folder, "absent"): false} {
		spoolAtOnce(t, folder)
		book, err := OpenStream(t.Context(), bytes.NewReader(whole))
		require.NoError(t, err)
		assert.Equal(t, usable, book.strings.texts.pages[cachedPages] == nil)
		got, err := cellsOf(book, nil)
		require.NoError(t, err)
		assert.True(t, maps.Equal(want, got))
	}
	left, err := os.ReadDir(folder)
	require.NoError(t, err)
	assert.Empty(t, left)
}

func TestALostTemporaryFileIsAnError(t *testing.T) {
	spoolAtOnce(t, t.TempDir())
	parts, _ := people(500)
	book, err := OpenStream(t.Context(), bytes.NewReader(archive(t, parts)))
	require.NoError(t, err)
	require.NoError(t, book.strings.texts.file.Truncate(pageSize))
	_, err = cellsOf(book, nil)
	require.ErrorContains(t, err, "TMPDIR")
	assert.NotErrorIs(t, err, io.EOF)
}

func TestReadingStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := OpenStream(ctx, bytes.NewReader(archive(t, nil)))
	assert.ErrorIs(t, err, context.Canceled)
}

func FuzzSheet(f *testing.F) {
	f.Add(`<row r="2"><c r="B2" s="1" t="s"><v>0</v></c><c s="1"><v>-1.5</v></c></row>`, `[<=9]0;"a"yyyy;;@`, "<si><t>_x0041_</t></si>")
	f.Fuzz(func(t *testing.T, rows, code, texts string) {
		_, err := read(archive(t, map[string]string{sheetPart: sheetOf(rows), stylesPart: stylesOf(code), textsPart: "<sst>" + texts + "</sst>"}))
		if err != nil && !errors.Is(err, textfile.ErrLimit) {
			require.ErrorIs(t, err, textfile.ErrDamaged)
		}
	})
}
