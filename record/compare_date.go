package record

import (
	"math/bits"
	"strings"

	"github.com/phonetic/phonetic/metric"
	"github.com/phonetic/phonetic/record/internal/cell"
)

// generation is the fewest years between the births of a parent and a child.
const generation = 16

// packDate writes the eight digits of d in four bits each.
func packDate(d cell.Date) (packed uint64) {
	for i, n := 0, d.Year*10000+d.Month*100+d.Day; n > 0; i, n = i+4, n/10 {
		packed |= uint64(n%10) << i
	}
	return packed
}

func unpackDate(p uint64) cell.Date {
	two := func(shift int) int { return int(p>>(shift+4)&15*10 + p>>shift&15) }
	return cell.Date{Year: two(24)*100 + two(16), Month: two(8), Day: two(0)}
}

func (f *field) compareDates(x, y slot) level {
	if x.mark == 0 || y.mark == 0 {
		return f.compareBrokenDates(x, y)
	}
	a, b := unpackDate(x.mark), unpackDate(y.mark)
	if (a.Year == 0) != (b.Year == 0) || (a.Month == 0) != (b.Month == 0) || (a.Day == 0) != (b.Day == 0) {
		fits := func(p, q int) bool { return p == q || p == 0 || q == 0 }
		switch {
		case fits(a.Year, b.Year) && fits(a.Month, b.Month) && fits(a.Day, b.Day):
			return vague
		case a.Year == b.Year:
			return faint
		}
	}
	sameParts := oneIf(a.Year == b.Year) + oneIf(a.Month == b.Month && a.Month > 0) + oneIf(a.Day == b.Day && a.Day > 0)
	switch {
	case a.Year == b.Year && a.Month == b.Day && a.Day == b.Month:
		return variant
	case a.Whole() && (isDigitSlip(x.mark, y.mark) || sameParts == 2 && a.Year%100 == b.Year%100 && a.Year != b.Year):
		return slip
	case sameParts == 2:
		return similar
	case abs((a.Year-b.Year)*372+(a.Month-b.Month)*31+a.Day-b.Day) <= 410: // a year, a month and a week
		return faint
	case (!a.Plausible() || !b.Plausible()) && differingDigits(x.mark, y.mark) <= 2:
		return faint
	case f.kind == KindBirthDate && a.Plausible() && b.Plausible() && abs(a.Year-b.Year) >= generation:
		return distinct
	}
	return different
}

func differingDigits(a, b uint64) int {
	x := a ^ b
	return bits.OnesCount64((x | x>>1 | x>>2 | x>>3) & 0x11111111)
}

// isDigitSlip reports whether two packed dates differ in one digit, or by two neighbours that changed places.
func isDigitSlip(a, b uint64) bool {
	equal := bits.TrailingZeros64(a^b) &^ 3
	a, b = a>>equal, b>>equal
	return a>>4 == b>>4 || a>>8 == b>>8 && a&15 == b>>4&15 && b&15 == a>>4&15
}

// compareBrokenDates holds a date that cannot be read against the ways to write the other. If it has not even the
// length of a date, it says nothing.
func (f *field) compareBrokenDates(x, y slot) level {
	if x.mark != 0 {
		x, y = y, x
	}
	broken := strings.TrimPrefix(f.texts[x.id], brokenDate)
	spellings := unpackDate(y.mark).Spellings()
	if y.mark == 0 {
		spellings = [...]string{3: strings.TrimPrefix(f.texts[y.id], brokenDate)}
	}
	if len(broken) < 6 || len(broken) > 10 {
		return missing
	}
	best := len(broken)
	for _, spelling := range spellings {
		best = min(best, metric.OSA(broken, spelling))
	}
	switch best {
	case 0, 1:
		return slip
	case 2:
		return similar
	}
	return different
}
