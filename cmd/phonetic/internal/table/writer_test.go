package table

import (
	"encoding/json"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/rivo/uniseg"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"
)

func write(t *testing.T, opts WriteOptions, columns []Column, rows ...[]string) string {
	t.Helper()
	var out strings.Builder
	w, err := NewWriter(&out, columns, opts)
	require.NoError(t, err)
	for _, cells := range rows {
		require.NoError(t, w.Write(cells))
	}
	require.NoError(t, w.Close())
	return out.String()
}

func TestTextFormats(t *testing.T) {
	columns := []Column{Text("name"), Number("score")}
	rows := [][]string{{"0751", "100"}, {"田中", "-7.25"}, {"a\tb\n\"c\"", ""}}
	for format, want := range map[Format]string{
		TSV:   "name\tscore\n0751\t100\n田中\t-7.25\na\\tb\\n\"c\"\t\n",
		CSV:   "name,score\n0751,100\n田中,-7.25\n\"a\tb\n\"\"c\"\"\",\n",
		JSONL: `{"name":"0751","score":100}` + "\n" + `{"name":"田中","score":-7.25}` + "\n" + `{"name":"a\tb\n\"c\"","score":null}` + "\n",
		Aligned: "" +
			"name        score\n" +
			"0751       100\n" +
			"田中        -7.25\n" +
			`a\tb\n"c"` + "\n",
	} {
		assert.Equal(t, want, write(t, WriteOptions{Format: format, GuardFormulas: true}, columns, rows...), format)
	}
}

func TestFormulasStayText(t *testing.T) {
	for value, want := range map[string]string{
		"=1+1": "'=1+1", "@name": "'@name", "+1": "'+1", "-1+1": "'-1+1", "\t=1": "\"'\t=1\"", "＝1": "'＝1",
		"a;=1": `"a;=1"`, "-1.5": "-1.5", "-": "-", "a=1": "a=1", "": `""`,
	} {
		assert.Equal(t, "'=x\n"+want+"\n", write(t, WriteOptions{Format: CSV, GuardFormulas: true}, []Column{Text("=x")}, []string{value}))
	}
	assert.Equal(t, "=1+1\n", write(t, WriteOptions{Format: CSV, NoHeader: true}, []Column{Text("x")}, []string{"=1+1"}))
	assert.Equal(t, "x\n'=1\n\"\"\"=1\"\"\"\n", write(t, WriteOptions{GuardFormulas: true}, []Column{Text("x")}, []string{"=1"}, []string{`"=1"`}))
}

func TestHarmless(t *testing.T) {
	assert.Equal(t, `\x1b[2Ja\r\x00\u009b\u202eü👩‍🔬`, Harmless("\x1b[2Ja\r\x00\u009b\u202eü👩\u200d🔬"))
}

func TestAlignedColumnsIgnoreAnOutlier(t *testing.T) {
	long := strings.Repeat("x", 500)
	got := write(t, WriteOptions{Format: Aligned}, []Column{Text("a"), Text("b")}, []string{long, "1"}, []string{"e\u0301e", "2"})
	assert.Equal(t, "a   b\n"+long+"  1\ne\u0301e  2\n", got)
}

func TestAlignedTablesFitTheTerminal(t *testing.T) {
	columns := []Column{Text("name"), Text("address"), Number("score")}
	rows := [][]string{{"田中", "1 Mill Lane, Llanfairpwllgwyngyll", "7.5"}, {"Berg", "Jena", "100"}}
	for width, want := range map[int]string{
		80: "" +
			"name  address                            score\n" +
			"田中  1 Mill Lane, Llanfairpwllgwyngyll    7.5\n" +
			"Berg  Jena                               100\n",
		27: "" +
			"name  address         score\n" +
			"田中  1 Mill Lane,      7.5\n" +
			"      Llanfairpwllgw\n" +
			"      yngyll\n" +
			"Berg  Jena            100\n",
		21: "" +
			"name     田中\naddress  1 Mill Lane,\n         Llanfairpwll\n         gwyngyll\nscore    7.5\n\n" +
			"name     Berg\naddress  Jena\nscore    100\n\n",
	} {
		assert.Equal(t, want, write(t, WriteOptions{Format: Aligned, Width: width}, columns, rows...), width)
	}
	for width := 1; width < 50; width++ {
		got := write(t, WriteOptions{Format: Aligned, Width: width}, columns, rows...)
		assert.Equal(t, 1, strings.Count(got, "中"), width)
		for line := range strings.Lines(got) {
			assert.LessOrEqual(t, uniseg.StringWidth(line), max(width, 8), got)
		}
	}
}

func TestJSONHoldsAnyText(t *testing.T) {
	const value = "\x00\x1b\r\\\"\u2028\u0085😀<"
	var got map[string]string
	require.NoError(t, json.Unmarshal([]byte(write(t, WriteOptions{Format: JSONL}, []Column{Text(value)}, []string{value})), &got))
	assert.Equal(t, map[string]string{value: value}, got)
}

func TestWorkbookKeepsTextAndNumbersApart(t *testing.T) {
	values := []string{"0751", "=1+1", "a\nb<&", "_x0041_", "x\x1by"}
	var rows [][]string
	for _, value := range values {
		rows = append(rows, []string{value, "99.5"})
	}
	book, err := excelize.OpenReader(strings.NewReader(write(t, WriteOptions{Format: XLSX, GuardFormulas: true}, []Column{Text("code"), Number("score")}, rows...)))
	require.NoError(t, err)
	defer book.Close()
	got, err := book.GetRows("Sheet1")
	require.NoError(t, err)
	assert.Equal(t, append([][]string{{"code", "score"}}, rows...), got)
	for cell, want := range map[string]excelize.CellType{"A2": excelize.CellTypeInlineString, "A3": excelize.CellTypeInlineString, "B2": excelize.CellTypeUnset} {
		kind, err := book.GetCellType("Sheet1", cell)
		require.NoError(t, err)
		assert.Equal(t, want, kind, cell)
	}
}

func TestWhatDoesNotFitIsRefused(t *testing.T) {
	w, err := NewWriter(io.Discard, []Column{Text("a")}, WriteOptions{Format: XLSX})
	require.NoError(t, err)
	assert.ErrorIs(t, w.Write([]string{strings.Repeat("x", 32768)}), ErrLimit)
	assert.ErrorContains(t, w.Write([]string{"a", "b"}), "2 cells")
}

func TestAnAddedColumnKeepsItsName(t *testing.T) {
	var note string
	columns := append(Copied("", []string{"score", "x", "x", "x_2", "input_score"}), Number("score"), Number("score"))
	got := write(t, WriteOptions{Note: func(message string) { note = message }}, columns)
	assert.Equal(t, "input_score_2\tx\tx_3\tx_2\tinput_score\tscore\tscore_2\n", got)
	assert.Contains(t, note, `"input_score_2", "x_3", "score_2"`)
}

func TestFormatNumber(t *testing.T) {
	for x, want := range map[float64]string{100: "100", 0: "0", 400.0 / 7: "57.142857", 12.5: "12.5", 99.9999999: "100", -1e-9: "0", -3: "-3", 1e20: "100000000000000000000", math.Inf(1): ""} {
		assert.Equal(t, want, FormatNumber(x))
	}
}
