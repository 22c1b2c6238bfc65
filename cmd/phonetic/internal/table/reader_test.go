package table

import (
	"context"
	"encoding/csv"
	"errors"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/internal/testenv"
	"github.com/phonetic/phonetic/internal/textfile"
)

// readAll returns the header and then the rows.
func readAll(raw string, opts ReadOptions) (rows [][]string, notes string, err error) {
	opts.Note = func(message string) { notes += message + "\n" }
	r, err := Open(context.Background(), strings.NewReader(raw), opts)
	if err != nil {
		return nil, notes, err
	}
	defer r.Close()
	for rows = [][]string{r.Columns()}; ; {
		row, err := r.Read()
		if errors.Is(err, io.EOF) {
			return rows, notes, nil
		} else if err != nil {
			return rows, notes, err
		}
		rows = append(rows, row.Cells)
	}
}

func inPlace(raw string) *io.SectionReader {
	return io.NewSectionReader(strings.NewReader(raw), 0, int64(len(raw)))
}

// assertTable compares with a table written as "a¦b / 1¦2". An empty note means that there must be none.
func assertTable(t *testing.T, raw string, opts ReadOptions, want, note string) {
	t.Helper()
	rows, notes, err := readAll(raw, opts)
	require.NoError(t, err)
	var lines []string
	for _, cells := range rows {
		lines = append(lines, strings.Join(cells, "¦"))
	}
	assert.Equal(t, want, strings.Join(lines, " / "))
	assert.Contains(t, notes, note)
	assert.Equal(t, note == "", notes == "", notes)
}

func TestSavedFormsGiveTheCleanTable(t *testing.T) {
	const clean = "id,name\n00123,Müller\n2,Meyer\n"
	for _, tt := range []struct{ name, raw, note string }{
		{name: "clean", raw: clean},
		{name: "byte-order mark", raw: "\ufeff" + clean},
		{name: "Latin-1", raw: strings.Replace(clean, "ü", "\xfc", 1), note: "--encoding"},
		{name: "decomposed accents", raw: strings.Replace(clean, "ü", "u\u0308", 1)},
		{name: "CRLF", raw: strings.ReplaceAll(clean, "\n", "\r\n")},
		{name: "CR", raw: strings.ReplaceAll(clean, "\n", "\r")},
		{name: "no last line end", raw: strings.TrimSpace(clean)},
		{name: "semicolons", raw: strings.ReplaceAll(clean, ",", ";")},
		{name: "tabs", raw: strings.ReplaceAll(clean, ",", "\t")},
		{name: "bars", raw: strings.ReplaceAll(clean, ",", "|")},
		{name: "sep line", raw: "sep=:\n" + strings.ReplaceAll(clean, ",", ":")},
		{name: "quoted sep line", raw: "\ufeff\"sep=;\"\n" + strings.ReplaceAll(clean, ",", ";")},
		{name: "space after comma", raw: strings.ReplaceAll(clean, ",", ", ")},
		{name: "all quoted, with spaces", raw: "\"id\", \"name\"\n\"00123\" , \"Müller\"\n\"2\",\"Meyer\" \n"},
		{name: "no-break spaces and NUL", raw: "id ,\u00a0name\n00123,\u00a0Müller\u202f\n2,Meyer\x00\n\x1a"},
		{name: "trailing separator", raw: strings.ReplaceAll(clean, "\n", ",\n")},
		{name: "empty rows around", raw: "\n \n" + clean + ",\n\n"},
		{name: "empty rows between", raw: "id,name\n00123,Müller\n\n,\n2,Meyer", note: "skipped 2 empty rows, the first on line 3"},
		{name: "title", raw: "Customers\n" + clean, note: "took line 2 as the header"},
		{name: "title and gap", raw: "Customers\n\n" + clean, note: "took line 3 as the header"},
		{name: "title with a comma", raw: "Customers, 2024\n\n" + strings.ReplaceAll(clean, ",", ";"), note: "took line 3"},
		{name: "title as wide as the table", raw: "Customers, 2024\n\n" + clean, note: "took line 3"},
		{name: "title saved by a spreadsheet", raw: "Customers,\nSpring,\n,\n" + clean, note: "took line 4"},
		{name: "title that reads like a column", raw: "Names\n" + clean, note: "took line 2"},
		{name: "export details", raw: "Exported,2024-01-01\nBy,sales\n\n" + clean, note: "took line 4"},
		{name: "JSON Lines", raw: `{"id":"00123","name":"M\u00fcller"}` + "\n\n" + `{ "name" : "Meyer" , "id" : 2 }`},
	} {
		t.Run(tt.name, func(t *testing.T) {
			for _, opts := range []ReadOptions{{Name: "a.CSV"}, {Name: "a.csv.gz", Columns: []string{" NAME "}}, {Name: "-", Columns: []string{"name"}}, {Name: "-"}} {
				assertTable(t, tt.raw, opts, "id¦name / 00123¦Müller / 2¦Meyer", tt.note)
			}
		})
	}
}

func TestLayouts(t *testing.T) {
	asCSV, asTSV, asTxt := ReadOptions{Name: "a.csv"}, ReadOptions{Name: "a.tsv"}, ReadOptions{Name: "a.txt"}
	wanting := func(name string, columns ...string) ReadOptions { return ReadOptions{Name: name, Columns: columns} }
	for _, tt := range []struct {
		name, raw  string
		opts       ReadOptions
		want, note string
	}{
		{"a list keeps lines whole", "Müller, Hans\n\"Bud\"; x\n", asTxt, `text / Müller, Hans / "Bud"; x`, ""},
		{"a list keeps its gaps", "\na\n \nb\n\n\n", asTxt, "text /  / a /  / b", ""},
		{"a list may start with the word text", "text\nb\n", wanting("a.txt", "text"), "text / text / b", ""},
		{"a list with one tab", "a\tb\nc\nd\n", asTxt, "text / a\tb / c / d", ""},
		{"a piped list with commas", "Müller, Hans\nMeier, Eva\n", ReadOptions{}, "text / Müller, Hans / Meier, Eva", "--in-format csv"},
		{"a list by request", "id,name\n1,a\n", ReadOptions{Format: List}, "text / id,name / 1,a", ""},
		{"Excel's Unicode Text", "Nr\tOrt\n1\tKöln\n", asTxt, "Nr¦Ort / 1¦Köln", ""},
		{"a .txt asked for a column", "Nr;Ort\n1;Köln\n", wanting("a.txt", "ort"), "Nr¦Ort / 1¦Köln", ""},
		{"one piped column", "Ort\nKöln\n", wanting("-", "ort"), "Ort / Köln", ""},
		{"one piped column, asked for by another name", "surname\nMeyer\n", wanting("-", "name"), "surname / Meyer", ""},
		{"piped pairs", "x,y\nMeyer,Maier\n", ReadOptions{MinColumns: 2}, "x¦y / Meyer¦Maier", ""},
		{"one column keeps empty cells", "name\na\n\nb\n\"\"\n\n", asCSV, "name / a /  / b / ", ""},
		{"one column with commas", "name\nMüller, Hans\nMeier, Eva\n", asCSV, "name / Müller, Hans / Meier, Eva", "kept whole"},
		{"one column with an unusual name", "Kunde\nMüller, Hans\nMeier, Eva\n", wanting("a.csv", "kunde"), "Kunde / Müller, Hans / Meier, Eva", "kept whole"},
		{"one column, one comma", "Kunde\nMeier\nMüller, Hans\n", asCSV, "Kunde / Meier / Müller, Hans", "kept whole"},
		{"one column, quoted", "name\n\"Müller, Hans\"\n", asCSV, "name / Müller, Hans", ""},
		{"one column below a title", "Customers\n\nname\na\n", asCSV, "name / a", "took line 3"},
		{"one column right below a title", "Customers\nname\na\n", wanting("a.csv", "name"), "name / a", "took line 2"},
		{"commas inside semicolons", "id;name\n1;Müller, Hans\n2;Meier, Eva\n3\n", asCSV, "id¦name / 1¦Müller, Hans / 2¦Meier, Eva / 3¦", ""},
		{"two separators fit", "a,b;c\n1,2;3\n", asCSV, "a,b¦c / 1,2¦3", "--separator"},
		{"a separator by request", "a,b;c\n1,2;3\n", ReadOptions{Separator: ','}, "a¦b;c / 1¦2;3", ""},
		{"quoted separators and breaks", "a,b\n\"x,\"\"y\"\"\",\"1\r\n\r\n2\"\n", asCSV, "a¦b / x,\"y\"¦1\r\n\r\n2", ""},
		{"quotes inside values", "a,b\n\"Bud\" Smith,5'10\"\nO\"Neil,x\n", asCSV, `a¦b / "Bud" Smith¦5'10" / O"Neil¦x`, ""},
		{"stray quotes that pair up", "a,b\n1,\"x\n2,y\"\n", asCSV, "a¦b / 1¦x\n2,y", "lines 2 to 3 look like rows"},
		{"ditto marks in TSV", "a\tb\n1\t\"\n2\t\"\n", asTSV, `a¦b / 1¦" / 2¦"`, ""},
		{"an open quote in TSV", "a\tb\n\"x\n2\ty\n", asTSV, `a¦b / "x¦ / 2¦y`, ""},
		{"Excel's quoting in TSV", "a\tb\n1\t\"x\ny\"\n\"p\tq\"\t\n", asTSV, "a¦b / 1¦x\ny / p\tq¦", ""},
		{"each kind of line end in quotes", "a,b\r\n1,\"w\rx\ny\r\nz\"\r\n", asCSV, "a¦b / 1¦w\rx\ny\r\nz", ""},
		{"tabs in quotes", "\"a\tb\",c\n\"1\t2\",3\n", asCSV, "a\tb¦c / 1\t2¦3", ""},
		{"semicolons in quotes", "a,\"b;c;d\"\n1,\"2;3;4\"\n", asCSV, "a¦b;c;d / 1¦2;3;4", ""},
		{"tabs in quotes, in the header alone", "a;\"b\tc\"\n", asCSV, "a¦b\tc", ""},
		{"inches are no quotes", "a;b,c\n5\";6\",7\n", asCSV, `a¦b,c / 5"¦6",7`, "--separator"},
		{"a remark", "x,y\n1,a\n2,b,,seen\n", asCSV, "x¦y¦column3¦column4 / 1¦a¦¦ / 2¦b¦¦seen", "line 3 has a value to the right"},
		{"short rows", "x,y,z\n1\n1,2\n", asCSV, "x¦y¦z / 1¦¦ / 1¦2¦", ""},
		{"an empty cell", "x,y\n1,\n,2\n", asCSV, "x¦y / 1¦ / ¦2", ""},
		{"an unnamed index column", ",Kunde\n0,Meyer\n1,Maier\n", asCSV, "column1¦Kunde / 0¦Meyer / 1¦Maier", ""},
		{"a title above unusual names", "Liste\nNr;Ort\n1;Köln\n", asCSV, "Nr¦Ort / 1¦Köln", "took line 2"},
		{"groups above the names", "Person,,Place\nNr,Kunde,Ort\n1,a,b\n", wanting("a.csv", "Kunde"), "Nr¦Kunde¦Ort / 1¦a¦b", "took line 2"},
		{"a value is no header", "x,y\n1,Meyer\n2,b\n", wanting("a.csv", "meyer"), "x¦y / 1¦Meyer / 2¦b", ""},
		{"data that reads like a header", "Kunde,Feld\nMeyer,x\n\nMaier,name\n", asCSV, "Kunde¦Feld / Meyer¦x / Maier¦name", "skipped 1 empty row"},
		{"only a header", "x,y\n", asCSV, "x¦y", ""},
		{"no header", "a\nb,c\n", ReadOptions{Name: "a.csv", NoHeader: true, Separator: ','}, "column1¦column2 / a¦ / b¦c", ""},
		{"no header, guessing", "a;b\nc;d\n", ReadOptions{Name: "a.csv", NoHeader: true}, "column1¦column2 / a¦b / c¦d", ""},
		{"no header, one column", "a\nb\n", ReadOptions{Name: "a.csv", NoHeader: true}, "text / a / b", ""},
		{"nothing", "", asCSV, "text", "empty"},
		{"JSON values", `{"a":1.50,"b":null,"c":{"d":["}",1]},"e":"\"\\"}` + "\n{}\n" + `{"f":true}`, ReadOptions{}, `a¦b¦c¦e¦f / 1.50¦¦{"d":["}",1]}¦"\¦ / ¦¦¦¦ / ¦¦¦¦true`, ""},
	} {
		t.Run(tt.name, func(t *testing.T) { assertTable(t, tt.raw, tt.opts, tt.want, tt.note) })
	}
}

func TestBadInputIsRefusedWithItsLine(t *testing.T) {
	far, wide := strings.Repeat("1,x\n", 5000), "1,"+strings.Repeat("x", 1000)+"\n"
	for _, tt := range []struct {
		name, file, raw string
		is              error
		message         string
	}{
		{"a long row", "a.csv", "id,name\n1,Müller,Hans\n2,x\n", ErrMalformed, `line 2: malformed input: cell 3, "Hans"`},
		{"only long rows", "a.csv", "id,name\n1,Müller,Hans\n2,Meier,Eva\n", ErrMalformed, "line 2"},
		{"a long row beside a remark", "a.csv", "id,name\n1,x,,seen\n2,Müller,Hans\n", ErrMalformed, "line 3"},
		{"a remark far on in a stream", "a.csv", "id,name\n" + far + strings.Repeat(wide, 1200) + "1,x,,seen\n", ErrMalformed, "save the input to a file"},
		{"a long row far on", "a.csv", "id,name\n" + far + "1,2,3\n", ErrMalformed, "line 5002"},
		{"an open quote", "a.csv", "id,name\n1,x\n2,\"Bud\n3,y\n", ErrMalformed, `line 3: malformed input: the quote that opens "Bud"`},
		{"an open quote in the header", "a.csv", "id,\"name\n1,x\n", ErrMalformed, "line 1"},
		{"an open quote in a long file", "a.csv", "id,name\n2,\"Bud\n" + strings.Repeat(wide, 6000), ErrMalformed, "line 2"},
		{"an open quote that a later one closes", "a.csv", "id,name\n1,\"Bud\n2,\"x\"\n", ErrMalformed, "line 2"},
		{"a long line", "a.txt", "a\n" + strings.Repeat("x", MaxLine+1), ErrLimit, "line 2"},
		{"too many columns", "a.csv", strings.Repeat("a,", MaxColumns) + "a\n", ErrLimit, "16384 columns"},
		{"a bad byte", "a.csv", "id,name\n1,ü\n2,\xfc\n", textfile.ErrEncoding, "line 3"},
		{"cut JSON", "a.jsonl", "{\"a\":1}\n{\"a\":", ErrMalformed, "line 2"},
		{"a JSON array", "a.json", `[{"a":1}]`, ErrMalformed, "JSON array"},
		{"indented JSON", "-", "{\n \"a\": 1\n}", ErrMalformed, "one whole object on each line"},
		{"a key twice", "a.jsonl", `{"a":1,"a":2}`, ErrMalformed, `"a" occurs twice`},
		{"a late key in a stream", "-", strings.Repeat("{\"a\":1}\n", 2000) + `{"b":1}`, ErrMalformed, "line 2001"},
		{"a code fence", "a.csv", "```csv\nid,name\n```\n", ErrMalformed, "code fence"},
		{"XML", "a.xls", "<?xml version=\"1.0\"?>\n<Workbook/>", ErrMalformed, "XML"},
		{"a cut workbook", "a.xlsx", "PK\x03\x04", textfile.ErrDamaged, "workbook"},
	} {
		t.Run(tt.name, func(t *testing.T) {
			_, _, err := readAll(tt.raw, ReadOptions{Name: tt.file})
			require.ErrorIs(t, err, tt.is)
			assert.ErrorContains(t, err, tt.message)
		})
	}
}

func TestALateJSONKeyInAFileGetsAColumn(t *testing.T) {
	raw := strings.Repeat("{\"a\":1}\n", 2000) + `{"b":2}`
	rows, _, err := readAll(raw, ReadOptions{File: inPlace(raw)})
	require.NoError(t, err)
	require.Len(t, rows, 2002)
	assert.Equal(t, [][]string{{"a", "b"}, {"1", ""}, {"", "2"}}, [][]string{rows[0], rows[1], rows[2001]})
}

func TestALateValueGetsAColumnAsAnEarlyOneDoes(t *testing.T) {
	row := "1,\"" + strings.Repeat("x,", 100) + "\"\n"
	for _, tt := range []struct {
		header, last string
		want         []string
	}{
		{"id,name\n", "2,y,,seen\n", []string{"2", "y", "", "seen"}},
		{"id,name\n", "2,\"y\nz\",,\"a, b\"", []string{"2", "y\nz", "", "a, b"}},
		{"id,name\n", "2\",y,,seen\n", []string{"2\"", "y", "", "seen"}},
		{"id,name,,\n", "2,y,seen,\n", []string{"2", "y", "seen"}},
		{"id,name\n", "2,y,,\"\",\n", []string{"2", "y"}},
		{"", "2,y,seen\n", []string{"2", "y", "seen"}},
	} {
		for before, isFile := range map[int]bool{2: false, 1500: false, 1501: true, 6000: true} {
			raw, opts := tt.header+strings.Repeat(row, before)+tt.last, ReadOptions{Name: "a.csv", NoHeader: tt.header == ""}
			if isFile {
				opts.File = inPlace(raw)
			}
			rows, _, err := readAll(raw, opts)
			require.NoError(t, err, tt.last)
			require.Len(t, rows, before+2)
			assert.Equal(t, tt.want, rows[before+1])
		}
	}
}

func TestRowsKnowTheirLines(t *testing.T) {
	r, err := Open(t.Context(), strings.NewReader("sep=;\nid;name\n1;\"a\nb\"\n\n2;c\n"), ReadOptions{})
	require.NoError(t, err)
	for _, want := range []int{3, 6} {
		row, err := r.Read()
		require.NoError(t, err)
		assert.Equal(t, want, row.Line)
	}
}

func TestChoosingColumns(t *testing.T) {
	r, err := Open(t.Context(), strings.NewReader("id,Last  Name,NAME,name,x,x,1\n"), ReadOptions{Format: CSV})
	require.NoError(t, err)
	for name, want := range map[string]int{"ID": 0, "\u00a0last name\u00a0": 1, "NAME": 2, "name": 3, "5": 4, "1": 6} {
		got, err := r.Index(name)
		require.NoError(t, err, name)
		assert.Equal(t, want, got, name)
	}
	for name, message := range map[string]string{"city": `the columns are "id", "Last  Name"`, "x": "5 and 6", "Name": "3 and 4", "8": "no column"} {
		_, err := r.Index(name)
		require.ErrorIs(t, err, ErrColumn)
		assert.ErrorContains(t, err, message)
	}
	_, err = r.Only()
	assert.ErrorContains(t, err, "name one with --column")
	_, err = r.First(8)
	assert.ErrorIs(t, err, ErrColumn)
}

func TestAHeaderThatMayBeDataIsNoted(t *testing.T) {
	for _, tt := range []struct {
		raw, column string
		doubtful    bool
	}{
		{"Meyer\nMaier\n", "", true},
		{"surname\nMaier\n", "", false},
		{"Anna,Berg\nNils,Roth\n", "2", true},
		{"Kunde,Ort\nNils,Bonn\n", "Kunde", false},
		{"Kunde,2024\nNils,17\n", "Kunde", false},
		{"Anna,Berg\nNils,Roth\nEva,Berg\n", "Anna", true},
		{"Anna,1990-01-02\nNils,1987-03-04\n", "Anna", true},
	} {
		notes := ""
		r, err := Open(t.Context(), strings.NewReader(tt.raw), ReadOptions{Format: CSV, Columns: strings.Fields(tt.column), Note: func(m string) { notes += m }})
		require.NoError(t, err)
		r.NoteDoubtfulHeader()
		assert.Equal(t, tt.doubtful, strings.Contains(notes, "--no-header"), tt.raw)
		_, err = r.Index("absent")
		assert.Equal(t, tt.doubtful, strings.Contains(err.Error(), "--no-header"), tt.raw)
	}
}

func TestFebrlPeople(t *testing.T) {
	lines, err := testenv.ReadLines(testenv.Shared(t, "data/people-originals.csv"))
	require.NoError(t, err)
	rows, notes, err := readAll(strings.Join(lines, "\n"), ReadOptions{Name: "people.csv"})
	require.NoError(t, err)
	assert.Empty(t, notes)
	require.Len(t, rows, 5001)
	assert.Equal(t, []string{"rec-1070-org", "michaela", "neumann"}, rows[1][:3])
}

func TestWhatEncodingCSVWritesIsReadBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"a", "ü", ",", ";", `"`, "\n", "\t", " ", "|"}
	for range 500 {
		want := [][]string{{"id", "name", "city"}}
		for range 1 + random.IntN(4) {
			row := []string{"1", "", ""}
			for range random.IntN(9) {
				row[random.IntN(3)] += pieces[random.IntN(len(pieces))]
			}
			want = append(want, []string{strings.TrimSpace(row[0]), strings.TrimSpace(row[1]), strings.TrimSpace(row[2])})
		}
		var raw strings.Builder
		w := csv.NewWriter(&raw)
		w.Comma = []rune{',', ';'}[random.IntN(2)]
		require.NoError(t, w.WriteAll(want))
		got, _, err := readAll(raw.String(), ReadOptions{Name: "a.csv"})
		require.NoError(t, err, raw.String())
		require.Equal(t, want, got, raw.String())
	}
}

func FuzzReader(f *testing.F) {
	for _, seed := range []string{"id,name\n1,\"a\nb\"\n", "T\n\na;b\n1;2", "a\tb\n\"\t\"", `{"a":[1,{"b":"\""}]}`, "sep=;\n;a"} {
		f.Add(seed, "a.csv", "name", false)
		f.Add(seed, "-", "", true)
	}
	f.Fuzz(func(t *testing.T, raw, name, column string, noHeader bool) {
		rows, _, _ := readAll(raw, ReadOptions{Name: name, Columns: strings.Fields(column), NoHeader: noHeader})
		for _, cells := range rows {
			require.NotEmpty(t, cells)
			require.Len(t, cells, len(rows[0]))
		}
	})
}
