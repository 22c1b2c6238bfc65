package xlsx

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"github.com/phonetic/phonetic/internal/testenv"
)

// stylesOf makes style 1 have a format: a built-in one for "id 14", and otherwise that code.
func stylesOf(code string) string {
	id, builtIn := strings.CutPrefix(code, "id ")
	if !builtIn {
		id = "164"
	}
	code = strings.ReplaceAll(string(appendEscaped(nil, code)), `"`, "&quot;")
	return `<styleSheet ` + sheetNames + `><numFmts><numFmt numFmtId="164" formatCode="` + code + `"/></numFmts>` +
		`<cellStyleXfs><xf numFmtId="9"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="` + id + `"><alignment/></xf></cellXfs></styleSheet>`
}

// column makes a workbook with the values below each other, in one format. A value is a number, or else a whole cell.
func column(t *testing.T, code string, from1904 bool, values ...string) []byte {
	var rows strings.Builder
	for _, value := range values {
		if !strings.HasPrefix(value, "<") {
			value = `<c s="1"><v>` + value + `</v></c>`
		}
		rows.WriteString("<row>" + value + "</row>")
	}
	index := strings.Replace(fixedParts[2].xml, "<bookViews>", fmt.Sprintf(`<workbookPr date1904="%t"/><bookViews>`, from1904), 1)
	return archive(t, map[string]string{sheetPart: sheetOf(rows.String()), stylesPart: stylesOf(code), "xl/workbook.xml": index})
}

func TestFormatsThatExcelizeLacks(t *testing.T) {
	const phone = `[<=9999999]###\-####;\(###\)\ ###\-####`
	for _, tt := range []struct{ code, value, want string }{
		{"id 31", "32874", "1990-01-01"},
		{"id 57", "32874", "1990-01-01"},
		{"id 81", "32874", "1990-01-01"},
		{"id 55", "32874", "1990-01-01"},
		{"id 55", "0.5", "12:00:00"},
		{"id 32", "0.75", "18:00"},
		{"id 14", "-18198", "1850-03-04"},
		{"[$-xx-YY]d mmmm yyyy", "32874.5", "1990-01-01 12:00:00"},
		{"dd.mm.yyyy", `<c s="1" t="d"><v>1990-01-02T00:00:00.000</v></c>`, "02.01.1990"},
		{"id 0", "4915112345678", "4915112345678"},
		{"General", "12345678901.25", "12345678901.25"},
		{phone, "2025550143", "(202) 555-0143"},
		{phone, "5550143", "555-0143"},
		{`[<=99999]00000;00000\-0000`, "2134", "02134"},
		{`[<=99999]00000;00000\-0000`, "21341234", "02134-1234"},
		{`[>=1000000]0.0,,"M";[>=1000]0.0,"K";0`, "2500000", "2.5M"},
		{`[>=1000000]0.0,,"M";[>=1000]0.0,"K";0`, "1500", "1.5K"},
		{`[>=1000000]0.0,,"M";[>=1000]0.0,"K";0`, "-7", "-7"},
		{`[=1]"yes";[=0]"no"`, "0", "no"},
		{`[=1]"yes";[=0]"no"`, "2", "2"},
		{`[Red][<0]\(0\);0`, "-3", "(3)"},
		{`[<>0]0.0;General`, "0", "0"},
		{"0000 0000 0000 0000", "1234567890123456", "1234 5678 9012 3456"},
		{`;;;`, "4711", "4711"},
		{`0;;`, "-5", "-5"},
		{`"";""`, "12.5", "12.5"},
		{`" "`, "7", "7"},
		{`0;0;0;General`, `<c s="1" t="inlineStr"><is><t>Berg</t></is></c>`, "Berg"},
	} {
		got, err := read(column(t, tt.code, false, tt.value))
		require.NoError(t, err)
		assert.Equal(t, tt.want, got["A1"], tt)
	}
}

// slowUnderRace skips a long test there. The package starts no goroutine, so the detector has nothing to find.
func slowUnderRace(t *testing.T) {
	t.Helper()
	if testenv.Race {
		t.Skip("it runs on one goroutine, and takes long under the race detector")
	}
}

func TestFormatsAgreeWithExcelize(t *testing.T) {
	slowUnderRace(t)
	random := rand.New(rand.NewPCG(3, 4))
	numbers, dates := []string{"0", "1", "-1", "0.5", "1e3", "2.675", "999.995", "1.0000000000000002", "1E-20", "1E+21", "-51.12345678912"}, []string{"0", "0.25", "1", "60", "61", "62", "2950000"}
	for range 12 {
		x := random.Float64() * math.Pow10(random.IntN(11))
		numbers = append(numbers, strconv.FormatFloat(x*float64(1-2*random.IntN(2)), 'f', random.IntN(4), 64), strconv.Itoa(int(x/10)))
		day := float64(random.IntN(60_000))
		dates = append(dates, fmt.Sprint(day), fmt.Sprint(day+float64(random.IntN(secondsADay))/secondsADay))
	}
	numbers = append(numbers, `<c s="1" t="inlineStr"><is><t>Berg</t></is></c>`, `<c s="1" t="b"><v>0</v></c>`, `<c><v>0.1234567890123456789</v></c>`)
	compare := func(code string, from1904 bool, values []string) {
		raw := column(t, code, from1904, values...)
		got, err := read(raw)
		require.NoError(t, err)
		peer, err := excelize.OpenReader(bytes.NewReader(raw), excelize.Options{ShortDatePattern: "yyyy-mm-dd"})
		require.NoError(t, err)
		defer peer.Close()
		for i, value := range values {
			place := fmt.Sprint("A", i+1)
			want, err := peer.GetCellValue("Sheet1", place)
			require.NoError(t, err)
			assert.Equal(t, strings.TrimSpace(want), strings.TrimSpace(got[place]), "%s in %s", value, code)
		}
	}
	for _, id := range []int{0, 1, 2, 3, 4, 9, 10, 11, 12, 13, 37, 38, 39, 40, 41, 42, 43, 44, 48, 49} {
		compare(fmt.Sprint("id ", id), false, numbers)
	}
	for _, code := range []string{
		"00000", `000\-00\-0000`, `\(###\)\ ###\-####`, `"K"000000`, "0.000", "#.##", `#,##0.00\ "€"`, `"$"#,##0.00_);[Red]\("$"#,##0.00\)`,
		`[$€-407]\ #,##0.00`, `0;-0;"none"`, `"Mr. "@`, `0.0;@`, `#,##0,"k"`, `0.0%`, `0" kg"`, `+0;-0`, `_-* #,##0.00\ "€"_-`, `[Blue]0.0\ [$kr-414]`,
	} {
		compare(code, false, numbers)
	}
	for _, code := range []string{
		"id 14", "id 15", "id 16", "id 17", "id 18", "id 19", "id 20", "id 21", "id 22", "id 45", "id 46", "id 47",
		`dd\.mm\.yyyy`, "m/d/yy;@", "yyyy-mm-dd h:mm:ss", "YYYYMMDD", `yyyy"年"m"月"d"日"`, "hh:mm dd/mm", "d mm:ss",
		`[$-F800]dddd\,\ mmmm\ dd\,\ yyyy`, `[$-407]d\.\ mmmm\ yyyy;@`, `[$-411]ggge"年"m"月"d"日"`,
	} {
		compare(code, false, dates)
		compare(code, true, dates[:20])
	}
}
