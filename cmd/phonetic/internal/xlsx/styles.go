package xlsx

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"time"
)

const (
	isoDate     = "yyyy-mm-dd"
	isoDateTime = "yyyy-mm-dd hh:mm"
	// dateOrTime is for the formats that are a time of day in Chinese and a date in Japanese and Korean.
	dateOrTime = "[<1]h:mm:ss;yyyy-mm-dd"
)

// builtInCode returns the code of a format that a workbook gives only the
// number of (ECMA-376 part 1, 18.8.30), or "". Dates whose look depends on the
// language of the computer that shows them are in the form of ISO 8601.
func builtInCode(id int) string {
	switch id {
	case 0:
		return "General"
	case 1, 59:
		return "0"
	case 2, 60:
		return "0.00"
	case 3, 61:
		return "#,##0"
	case 4, 62:
		return "#,##0.00"
	case 9, 67:
		return "0%"
	case 10, 68:
		return "0.00%"
	case 11:
		return "0.00E+00"
	case 12, 69:
		return "# ?/?"
	case 13, 70:
		return "# ??/??"
	case 14, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58, 71, 72, 73, 74, 81:
		return isoDate
	case 15:
		return "d-mmm-yy"
	case 16:
		return "d-mmm"
	case 17:
		return "mmm-yy"
	case 18:
		return "h:mm AM/PM"
	case 19:
		return "h:mm:ss AM/PM"
	case 20, 32, 75:
		return "hh:mm"
	case 21, 33, 76:
		return "hh:mm:ss"
	case 22, 77:
		return isoDateTime
	case 34, 35, 52, 53, 55, 56:
		return dateOrTime
	case 37, 38:
		return "#,##0 ;(#,##0)"
	case 39, 40:
		return "#,##0.00 ;(#,##0.00)"
	case 41:
		return `_(* #,##0_);_(* \(#,##0\);_(* "-"_);_(@_)`
	case 42:
		return `_("$"* #,##0_);_("$"* \(#,##0\);_("$"* "-"_);_(@_)`
	case 43:
		return `_(* #,##0.00_);_(* \(#,##0.00\);_(* "-"??_);_(@_)`
	case 44:
		return `_("$"* #,##0.00_);_("$"* \(#,##0.00\);_("$"* "-"??_);_(@_)`
	case 45, 78:
		return "mm:ss"
	case 46, 79:
		return "[h]:mm:ss"
	case 47, 80:
		return "mm:ss.0"
	case 48:
		return "##0.0E+0"
	}
	return ""
}

// styles show values as the formats of their cells say.
type styles struct {
	from1904 bool           // days are counted from 1904, as on old Macs
	codes    map[int]string // the workbook's own formats, by id
	ids      []int          // the format of each style
	formats  map[int]*format
	rare     rareFormats
}

func (st *styles) read(s *scanner) {
	st.codes, st.formats = map[int]string{}, map[int]*format{}
	for s.child() {
		isCodes, isStyles := s.is("numFmts"), s.is("cellXfs")
		for ; s.child(); s.skip() {
			id, _ := strconv.Atoi(s.attribute("numFmtId")) // none is 0, the format General
			if isStyles && s.is("xf") {
				st.ids = append(st.ids, id)
			} else if _, seen := st.codes[id]; isCodes && s.is("numFmt") && !seen {
				st.codes[id] = cmp.Or(s.attribute("formatCode16"), s.attribute("formatCode"))
			}
		}
	}
}

func (st *styles) close() { st.rare.close() }

// format returns nil for a style that shows values as they are.
func (st *styles) format(style int) *format {
	if style >= len(st.ids) || style == 0 && st.ids[0] == 0 {
		return nil
	}
	id := st.ids[style]
	f, parsed := st.formats[id]
	if !parsed {
		f = parseFormat(cmp.Or(st.codes[id], builtInCode(id)))
		st.formats[id] = f
	}
	return f
}

func (st *styles) text(style int, text string) string {
	if f := st.format(style); f != nil && f.aroundText != nil && text != "" {
		return strings.Join(f.aroundText, text)
	}
	return text
}

// number gives a number that its format hides, as ";;;" does, as it is. It would else be lost.
func (st *styles) number(style int, stored string) string {
	x, err := strconv.ParseFloat(stored, 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) || strings.Contains(stored, "_") {
		return stored
	}
	plain := general(stored, x)
	sec := st.format(style).sectionFor(x)
	if sec == nil {
		return plain
	}
	if sec.general {
		return shortened(plain, x)
	}
	if shown := st.show(sec, plain, x); strings.TrimSpace(shown) != "" {
		return shown
	}
	return plain
}

func (st *styles) show(sec *section, plain string, x float64) string {
	if sec.signed {
		x, plain = -x, strings.TrimPrefix(plain, "-")
	}
	if shown, ok := sec.showCommon(plain, x, st.epoch()); ok {
		return shown
	}
	shown := st.rare.show(sec.code, plain, st.from1904)
	if shown == plain && sec.isDate {
		// The date is before 1900, or its format is in an unknown language. A count of days would mean nothing.
		return st.iso(plain, x)
	}
	return shown
}

// general writes a number without the noise beyond a spreadsheet's 15 digits. A whole one keeps all, as it may be an id.
func general(stored string, x float64) string {
	if isDigits(strings.TrimPrefix(stored, "-")) && !strings.HasPrefix(strings.TrimPrefix(stored, "-"), "0") {
		return stored
	}
	plain := strconv.FormatFloat(x, 'f', -1, 64)
	if len(plain)-strings.Count(plain, ".") > 15 {
		return strconv.FormatFloat(x, 'G', 15, 64)
	}
	return plain
}

// shortened rounds a long fraction to the ten digits that the format General shows. It never touches the whole part.
func shortened(plain string, x float64) string {
	if len(plain)-strings.Count(plain, ".") > 11 && math.Abs(x) < 1e10 {
		return strconv.FormatFloat(x, 'G', 10, 64)
	}
	return plain
}

func isDigits(text string) bool {
	for i := range len(text) {
		if text[i] < '0' || text[i] > '9' {
			return false
		}
	}
	return text != ""
}

const (
	secondsADay = 24 * 60 * 60
	// Excel counts a 29 February 1900, so only from this day on do all programs agree.
	firstSureDay = 62
	lastDay      = 2_958_465 // 31 December 9999
)

// epoch returns day 0 in Unix time.
func (st *styles) epoch() int64 {
	if st.from1904 {
		return -24_107 * secondsADay
	}
	return -25_569 * secondsADay
}

func (st *styles) iso(plain string, days float64) string {
	const firstDay = -693_593 // in the year 1
	if days < firstDay || days > lastDay {
		return plain
	}
	seconds, layout := int64(math.Round(days*secondsADay)), time.DateTime
	if seconds%secondsADay == 0 {
		layout = time.DateOnly
	}
	return time.Unix(st.epoch()+seconds, 0).UTC().Format(layout)
}

// date shows a cell that stores its date as text, in ISO 8601.
func (st *styles) date(style int, stored string) string {
	text := strings.TrimSuffix(strings.Replace(stored, " ", "T", 1), "Z")
	for _, layout := range []string{"2006-01-02T15:04:05", time.DateOnly, "20060102T150405"} {
		t, err := time.Parse(layout, text)
		days := float64(t.UnixMilli()-1000*st.epoch()) / (1000 * secondsADay)
		if sec := st.format(style).sectionFor(days); err == nil && days >= firstSureDay && sec != nil && !sec.general {
			return st.number(style, strconv.FormatFloat(days, 'f', -1, 64))
		}
	}
	return stored
}
