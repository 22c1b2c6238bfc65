package cell

import (
	"strconv"
	"strings"
	"sync"
	"time"
)

// A Date is as it was typed, so its month may be 81. A part that is unknown is 0.
type Date struct{ Year, Month, Day int }

// Order says how to read a date such as 01/02/1990.
type Order int

// The orders. A date that allows only one, such as 31/01/1990, is read in that one.
const (
	DayFirst Order = iota
	MonthFirst
)

// twoDigitPivot is the first two-digit year that is read as 19xx. It is fixed, so that results do not change with time.
const twoDigitPivot = 30

// monthStarts holds how the months' names begin, in the large languages, after [Fold].
var monthStarts = sync.OnceValue(func() map[string]string {
	return lookup(
		"1 jan ene gen sty oca led tammi янв січ",
		"2 feb fev lut sub uno helmi фев лют",
		"3 mar mae mrz mrt maa bre мар бер",
		"4 apr avr abr kwi nis dub huhti апр кві",
		"5 may mai mag mei maj kve touko май мая тра",
		"6 jun juin giu cze haz kesa июн чер",
		"7 jul juil lug lip tem heina июл лип",
		"8 aug aou ago sie agu srp elo авг сер",
		"9 sep set wrz eyl zar syys сен вер",
		"10 oct okt ott out paz eki rij loka окт жов",
		"11 nov lis kas marras ноя лис",
		"12 dec dez dic des gru ara pro joulu дек гру",
	)
})

func monthNamed(word string) int {
	for n := min(len(word), 6); n >= 3; n-- {
		if month, ok := monthStarts()[word[:n]]; ok {
			return atoi(month)
		}
	}
	return 0
}

func atoi(digits string) int {
	n, _ := strconv.Atoi(digits) // callers pass a few digits
	return n
}

// dateWords returns up to three numbers of a date, and the month that it names. A time of day is left out.
func dateWords(s string, numbers []string) (_ []string, month int) {
	if colon := strings.IndexByte(s, ':'); colon > 0 {
		s = strings.TrimRight(s[:colon], "0123456789")
	}
	for s = Fold(s); s != ""; {
		n := leadingDigits(s)
		if n > 0 {
			numbers = append(numbers, s[:n])
		} else if n = strings.IndexAny(s, " 0123456789"); n < 0 {
			n = len(s)
		}
		if named := monthNamed(s[:n]); named > 0 { // the last one, as "mardi" is a day of the week
			month = named
		}
		s = s[max(n, 1):]
	}
	return numbers, month
}

// ParseDate reads a date in any usual spelling: 1990-01-31, 31.1.1990, 1/31/90, 19900131, 31 Jan 1990, 1990年1月31日,
// a spreadsheet's 32904, a month or a year alone, with or without a time of day.
func ParseDate(s string, order Order) (d Date, ok bool) {
	var room [4]string
	n, month := dateWords(strings.TrimSuffix(s, ".0"), room[:0])
	if len(n) == 1 && len(n[0]) == 8 {
		all := n[0]
		if year := atoi(all[:4]); year >= 1000 && year <= 2200 && (atoi(all[4:6]) <= 12 || !isRecent(atoi(all[4:]))) {
			n = append(n[:0], all[:4], all[4:6], all[6:])
		} else {
			n = append(n[:0], all[:2], all[2:4], all[4:])
		}
	}
	switch {
	case IsSerial(s):
		t := time.Date(1899, time.December, 30+atoi(n[0]), 0, 0, 0, 0, time.UTC)
		return Date{t.Year(), int(t.Month()), t.Day()}, true
	case len(n) == 1 && len(n[0]) == 4:
		return Date{atoi(n[0]), month, 0}, true
	case len(n) == 2 && month > 0 && len(n[0]) == 4:
		return date(n[0], strconv.Itoa(month), n[1])
	case len(n) == 2 && month > 0:
		return date(n[1], strconv.Itoa(month), n[0])
	case len(n) == 2 && len(n[0]) == 4 && len(n[1]) <= 2 && atoi(n[1]) <= 12 && len(s) <= 9 && !hasLatin(s):
		return date(n[0], n[1], "0")
	case len(n) == 2 && len(n[1]) == 4 && len(n[0]) <= 2 && len(s) <= 7 && atoi(n[0]) <= 12:
		return date(n[1], n[0], "0")
	case len(n) != 3:
		return d, false
	case len(n[0]) == 4 || len(n[2]) == 2 && len(n[0]) == 2 && atoi(n[0]) > 31:
		return date(n[0], n[1], n[2])
	}
	if d, ok = date(n[2], n[1], n[0]); d.Day <= 12 && (order == MonthFirst || d.Month > 12 && d.Month <= 31) {
		d.Month, d.Day = d.Day, d.Month
	}
	return d, ok
}

// IsSerial reports whether s could be the number by which a spreadsheet stores a day from 1927 on.
func IsSerial(s string) bool {
	s = strings.TrimSuffix(s, ".0")
	return len(s) == 5 && IsNumber(s) && s[0] >= '1' && s[0] <= '5'
}

func isRecent(year int) bool { return year >= 1900 && year <= 2100 }

func hasLatin(s string) bool {
	return strings.ContainsFunc(s, func(r rune) bool { return 'a' <= r|0x20 && r|0x20 <= 'z' })
}

func date(year, month, day string) (Date, bool) {
	if len(year) != 2 && len(year) != 4 || len(month) > 2 || len(day) > 2 {
		return Date{}, false
	}
	d := Date{atoi(year), atoi(month), atoi(day)}
	if len(year) == 2 {
		if d.Year += 1900; d.Year < 1900+twoDigitPivot {
			d.Year += 100
		}
	}
	return d, true
}

// JoinDate reads a date from three cells, of which the month's may hold a name. A year of 0 is one that is missing.
func JoinDate(year, month, day string) Date {
	part := func(s string, digits int) int {
		if s = strings.TrimSuffix(s, ".0"); IsNumber(s) && len(s) <= digits {
			return atoi(s)
		}
		return 0
	}
	d := Date{part(year, 4), max(part(month, 2), monthNamed(Fold(month))), part(day, 2)}
	if short, ok := date(year, "0", "0"); ok && IsNumber(year) {
		d.Year = short.Year
	}
	return d
}

// OrderOf returns the order that most of the texts need which allow only one. With none, slashes mean MonthFirst.
func OrderOf(texts []string) Order {
	votes, slashes := 0, false
	for _, text := range texts {
		var room [4]string
		if n, month := dateWords(text, room[:0]); len(n) == 3 && month == 0 && len(n[0]) <= 2 && len(n[1]) <= 2 {
			slashes = slashes || strings.Contains(text, "/")
			if first, second := atoi(n[0]), atoi(n[1]); first > 12 && second <= 12 {
				votes--
			} else if second > 12 && first <= 12 {
				votes++
			}
		}
	}
	if votes > 0 || votes == 0 && slashes {
		return MonthFirst
	}
	return DayFirst
}

// Plausible reports whether d could be on a calendar.
func (d Date) Plausible() bool {
	return d.Year >= 1000 && d.Year <= 2200 && d.Month <= 12 && d.Day <= 31
}

// Whole reports whether no part is unknown.
func (d Date) Whole() bool { return d.Year != 0 && d.Month != 0 && d.Day != 0 }

// Filler reports whether d is one that programs store for "unknown".
func (d Date) Filler() bool {
	switch d {
	case Date{}, Date{1, 1, 1}, Date{1753, 1, 1}, Date{1899, 12, 30}, Date{1899, 12, 31}, Date{1900, 1, 0}, Date{1900, 1, 1}:
		return true
	}
	return d.Year == 9999
}

// String returns d as 1990-01-31.
func (d Date) String() string {
	y, m, n := d.Year, d.Month, d.Day
	text := []byte("0000-00-00")
	for i, digit := range [...]int{0: y / 1000, y / 100, y / 10, y, 5: m / 10, m, 8: n / 10, n} {
		text[i] += byte(digit % 10)
	}
	return string(text)
}

// Spellings returns d in the usual spellings, as [Fold] and [Squeeze] leave them, to hold against a mistyped date.
func (d Date) Spellings() [4]string {
	text := d.String()
	y, m, n := text[:4], text[5:7], text[8:]
	name := m
	if d.Month >= 1 && d.Month <= 12 {
		name = strings.ToLower(time.Month(d.Month).String()[:3])
	}
	return [...]string{y + m + n, n + m + y, m + n + y, n + name + y}
}
