package table

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"github.com/phonetic/phonetic/internal/textfile"
)

// workbook makes a file from cells given by their place, such as "Sheet1!A1".
func workbook(t *testing.T, cells map[string]any, adjust ...func(*excelize.File) error) string {
	t.Helper()
	book := excelize.NewFile()
	defer book.Close()
	for place, value := range cells {
		sheet, cell, _ := strings.Cut(place, "!")
		_, err := book.NewSheet(sheet)
		require.NoError(t, err)
		require.NoError(t, book.SetCellValue(sheet, cell, value))
	}
	for _, change := range adjust {
		require.NoError(t, change(book))
	}
	buf, err := book.WriteToBuffer()
	require.NoError(t, err)
	return buf.String()
}

// rezip rewrites the members of an archive.
func rezip(t *testing.T, raw string, change func(name, content string) string) string {
	t.Helper()
	archive, err := zip.NewReader(strings.NewReader(raw), int64(len(raw)))
	require.NoError(t, err)
	var buf bytes.Buffer
	w := zip.NewWriter(&buf)
	for _, member := range archive.File {
		src, err := member.Open()
		require.NoError(t, err)
		content, err := io.ReadAll(src)
		require.NoError(t, err)
		dst, err := w.Create(member.Name)
		require.NoError(t, err)
		_, err = io.WriteString(dst, change(member.Name, string(content)))
		require.NoError(t, err)
	}
	require.NoError(t, w.Close())
	return buf.String()
}

func TestWorkbookValuesAreReadAsShown(t *testing.T) {
	format := func(cell string, style excelize.Style) func(*excelize.File) error {
		return func(book *excelize.File) error {
			id, _ := book.NewStyle(&style)
			return book.SetCellStyle("Sheet1", cell, cell, id)
		}
	}
	zeros := "00000"
	raw := workbook(t, map[string]any{
		"Sheet1!A1": "id", "Sheet1!B1": "name",
		"Sheet1!A2": "00123", "Sheet1!B2": "\u00a0Mu\u0308ller",
		"Sheet1!A3": 123, "Sheet1!A4": int64(4915112345678), "Sheet1!A5": time.Date(2024, 1, 31, 0, 0, 0, 0, time.UTC),
	}, format("A3", excelize.Style{CustomNumFmt: &zeros}), format("A5", excelize.Style{NumFmt: 14}))
	assertTable(t, raw, ReadOptions{}, "id¦name / 00123¦Müller / 00123¦ / 4915112345678¦ / 2024-01-31¦", "")
}

func TestWorkbookLayouts(t *testing.T) {
	two := map[string]any{"Sheet1!A1": "name", "Sheet1!A2": "a", "Other!A1": "name", "Other!A2": "b"}
	for _, tt := range []struct {
		name       string
		cells      map[string]any
		opts       ReadOptions
		want, note string
	}{
		{"a title and a margin", map[string]any{"Sheet1!A1": "Liste", "Sheet1!B3": "Nr", "Sheet1!C3": "Ort", "Sheet1!B4": 1, "Sheet1!C4": "Köln"}, ReadOptions{}, "Nr¦Ort / 1¦Köln", "took line 3"},
		{"an unnamed column", map[string]any{"Sheet1!A1": "name", "Sheet1!A2": "a", "Sheet1!B2": "x"}, ReadOptions{}, "name¦column2 / a¦x", ""},
		{"a gap in one column", map[string]any{"Sheet1!A1": "name", "Sheet1!A2": "a", "Sheet1!A4": "b"}, ReadOptions{}, "name / a /  / b", ""},
		{"no header", map[string]any{"Sheet1!B1": "a", "Sheet1!B2": "b"}, ReadOptions{NoHeader: true}, "text / a / b", ""},
		{"the first sheet", two, ReadOptions{}, "name / a", `not "Other"; --sheet`},
		{"a sheet by name", two, ReadOptions{Sheet: "other "}, "name / b", ""},
		{"a sheet by number", two, ReadOptions{Sheet: "2"}, "name / b", ""},
		{"an empty first sheet", map[string]any{"Other!A1": "name", "Other!A2": "b"}, ReadOptions{}, "name / b", ""},
		{"the sheet that has the column", map[string]any{"Sheet1!A1": "Exported", "Other!A1": "name", "Other!A2": "b"}, ReadOptions{Columns: []string{"Name"}}, "name / b", `"Other" and not "Sheet1"`},
		{"the first of two that have it", two, ReadOptions{Columns: []string{"name"}}, "name / a", `"Sheet1" and not "Other"`},
		{"the first of two that lack it", two, ReadOptions{Columns: []string{"town"}}, "name / a", `"Sheet1" and not "Other"`},
		{"a first sheet of spaces", map[string]any{"Sheet1!A1": " ", "Other!A1": "name", "Other!A2": "b"}, ReadOptions{}, "name / b", ""},
		{"nothing", nil, ReadOptions{}, "text", "empty"},
	} {
		t.Run(tt.name, func(t *testing.T) { assertTable(t, workbook(t, tt.cells), tt.opts, tt.want, tt.note) })
	}
	_, _, err := readAll(workbook(t, two), ReadOptions{Sheet: "Third"})
	require.ErrorIs(t, err, ErrSheet)
	assert.ErrorContains(t, err, `the sheets are "Sheet1", "Other"`)
}

func TestALateCellGetsAColumnAsAnEarlyOneDoes(t *testing.T) {
	cells := map[string]any{"Sheet1!A1": "Title", "Sheet1!C3": "name", "Sheet1!C4": "a", "Sheet1!B1500": "left", "Sheet1!E1500": "right", "Sheet1!G1501": " "}
	rows, _, err := readAll(workbook(t, cells), ReadOptions{})
	require.NoError(t, err)
	assert.Equal(t, [][]string{{"column1", "name", "column3", "column4"}, {"", "a", "", ""}, {"left", "", "", "right"}}, rows)
}

func TestACellThatIsMergedDownIsInEachOfItsRows(t *testing.T) {
	cells := map[string]any{}
	for place, value := range map[string]string{
		"A1": "Members", "A3": "family", "B3": "name", "C3": "town",
		"A5": "Berg", "B5": "Anna", "C5": "Jena", "B6": "Nils", "B7": "Eva",
		"A8": "Roth", "B8": "Tom", "A10": "Lund and sons", "B11": "Ida",
	} {
		cells["Sheet1!"+place] = value
	}
	raw := workbook(t, cells, func(book *excelize.File) (err error) {
		for block := range strings.FieldsSeq("A1:C2 A3:A4 A5:A7 C5:C6 A8:A9 B8:B9 A10:B10") {
			from, to, _ := strings.Cut(block, ":")
			err = errors.Join(err, book.MergeCell("Sheet1", from, to))
		}
		return err
	})
	assertTable(t, raw, ReadOptions{}, "family¦name¦town / Berg¦Anna¦Jena / Berg¦Nils¦Jena / Berg¦Eva¦ / Roth¦Tom¦ / Lund and sons¦¦ / ¦Ida¦", "took line 3")
}

func TestSheetsAreReadAsExcelizeReadsThem(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	values := []any{"Müller", " a\nb ", "<&>", "_x0041_", "007", "=1", 12, -0.25, 1e-7, 1.0 / 3, true, time.Date(1990, 1, 2, 3, 4, 0, 0, time.UTC), 90 * time.Minute}
	for range 10 {
		cells, width := map[string]any{}, 2+random.IntN(30)
		for row := range 20 {
			for column := range width {
				place, _ := excelize.CoordinatesToCellName(column+1, row+1)
				if row == 0 {
					cells["Sheet1!"+place] = place + "_name"
				} else if column == 0 || random.IntN(3) > 0 {
					cells["Sheet1!"+place] = values[random.IntN(len(values))]
				}
			}
		}
		raw := workbook(t, cells, func(book *excelize.File) error {
			return errors.Join(book.SetRowVisible("Sheet1", 4, false),
				book.SetCellRichText("Sheet1", "B3", []excelize.RichTextRun{{Text: "An", Font: &excelize.Font{Bold: true}}, {Text: "na"}}))
		})
		peer, err := excelize.OpenReader(strings.NewReader(raw), excelize.Options{ShortDatePattern: "yyyy-mm-dd"})
		require.NoError(t, err)
		want, err := peer.GetRows("Sheet1")
		require.NoError(t, errors.Join(err, peer.Close()))
		for i := range want {
			want[i] = padded(want[i], width)
			for j, cell := range want[i] {
				want[i][j] = strings.TrimSpace(cell)
			}
		}
		for _, opts := range []ReadOptions{{}, {File: inPlace(raw)}} {
			got, _, err := readAll(raw, opts)
			require.NoError(t, err)
			require.Equal(t, want, got)
		}
	}
}

func TestAFormulaWithoutAResultIsNoted(t *testing.T) {
	raw := rezip(t, workbook(t, map[string]any{"Sheet1!A1": "id", "Sheet1!B1": "name", "Sheet1!A2": 1, "Sheet1!B2": 77}),
		func(_, content string) string { return strings.Replace(content, "<v>77</v>", "<f>A2</f><v></v>", 1) })
	assertTable(t, raw, ReadOptions{}, "id¦name / 1¦", `from cell "B2"`)
}

func TestDamagedWorkbooksAreRefused(t *testing.T) {
	raw := workbook(t, map[string]any{"Sheet1!A1": "name", "Sheet1!A2": "a", "Sheet1!A3": "b"})
	edit := func(member string, change func(string) string) string {
		return rezip(t, raw, func(name, content string) string {
			if strings.HasSuffix(name, member) {
				return change(content)
			}
			return content
		})
	}
	for name, damaged := range map[string]string{
		"a cut archive":    raw[:len(raw)/2],
		"a cut sheet":      edit("sheet1.xml", func(xml string) string { return strings.Split(xml, `<row r="3"`)[0] }),
		"cut strings":      edit("sharedStrings.xml", func(xml string) string { return xml[:len(xml)-20] }),
		"a missing string": edit("sheet1.xml", func(xml string) string { return strings.Replace(xml, "<v>1</v>", "<v>9</v>", 1) }),
		"a row twice":      edit("sheet1.xml", func(xml string) string { return strings.Replace(xml, `<row r="3"`, `<row r="2"`, 1) }),
	} {
		_, _, err := readAll(damaged, ReadOptions{})
		assert.ErrorIs(t, err, textfile.ErrDamaged, name)
	}
}
