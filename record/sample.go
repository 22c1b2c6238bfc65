package record

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/phonetic/phonetic/internal/givenname"
	"github.com/phonetic/phonetic/record/internal/cell"
)

// sampleSize is how many values of a column its kind is told from.
const sampleSize = 1000

// A sample is some of the values of a column, from all over the table.
type sample []string

func sampleOf(t Table, column int, placeholder func(string) bool) (s sample) {
	// A column that is nearly empty is read again, more closely.
	for _, stride := range []int{len(t.Rows)/sampleSize + 1, 1} {
		s = s[:0]
		for i := 0; i < len(t.Rows) && len(s) < sampleSize; i += stride {
			if text := strings.TrimSpace(t.Rows[i][column]); text != "" && !placeholder(text) {
				s = append(s, text)
			}
		}
		if len(s) >= sampleSize/10 {
			break
		}
	}
	return s
}

func (s sample) share(test func(string) bool) float64 {
	n := 0
	for _, text := range s {
		if test(text) {
			n++
		}
	}
	return float64(n) / float64(max(1, len(s)))
}

func (s sample) distinct() int { return len(slices.Compact(slices.Sorted(slices.Values(s)))) }

// few reports whether the same few values come again and again.
func (s sample) few() bool { n := s.distinct(); return n <= 30 && n*5 <= len(s) }

// repeats reports whether values come several times each, as those of towns do and those of whole names do not.
func (s sample) repeats() bool { return 3*s.distinct() <= len(s) }

// crowded reports whether ten values or more have each more rows than one person is likely to.
func (s sample) crowded() bool {
	counts, many := map[string]int{}, 0
	for _, text := range s {
		counts[text]++
		many += oneIf(counts[text] == 6)
	}
	return many >= 10
}

func between(low, high int) func(string) bool {
	return func(text string) bool {
		n, err := strconv.Atoi(strings.TrimSuffix(text, ".0"))
		return err == nil && n >= low && n <= high
	}
}

func isYear(text string) bool { return between(1000, 2100)(text) }

func isMonth(text string) bool {
	return between(1, 12)(text) || cell.JoinDate("", text, "").Month > 0 && !hasDigit(text)
}

func isDay(text string) bool { return between(1, 31)(text) }

func isDate(text string) bool {
	d, ok := cell.ParseDate(text, cell.DayFirst)
	return ok && d.Plausible()
}

func isWholeDate(text string) bool {
	d, ok := cell.ParseDate(text, cell.DayFirst)
	return ok && d.Plausible() && d.Whole() && !cell.IsSerial(text) // which only a header can tell from a postcode
}

func hasDigit(text string) bool { return strings.ContainsFunc(text, unicode.IsDigit) }

func hasLetter(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }

func isWords(text string) bool { return !hasDigit(text) && !strings.Contains(text, "@") }

func isEmail(text string) bool { return strings.LastIndexByte(text, '@') > 0 }

func isPhone(text string) bool {
	if at := strings.IndexAny(text, "xXeE"); at >= 7 && len(text)-at <= len("ext. 12345") {
		text = text[:at]
	}
	digits := len(cell.Digits(text))
	return digits >= 7 && digits <= 15 && strings.Trim(text, "0123456789 ()+-./") == "" && (digits < len(text) || text[0] == '0') && !isAmount(text)
}

var postcodePattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(\d{4,5}|\d{5}-\d{3,4}|\d{2,3}[- ]\d{2,3}|\d{4} ?[a-z]{2}|[a-z]{1,2}\d[a-z\d]? ?\d[a-z]{2}|[a-z]\d[a-z] ?\d[a-z]\d)$`)
})

// longPostcodePattern fits identifiers and phone numbers as well.
var longPostcodePattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(\d{6}|\d{3}[- ]\d{3,4})$`) })

func isAddress(text string) bool {
	if hasDigit(text) && strings.ContainsAny(text, "路街巷号號丁番로길") {
		return true
	}
	address := cell.Address(text)
	words := strings.Fields(address)
	withTown := strings.Contains(text, ",") && slices.ContainsFunc(words, postcodePattern().MatchString) && len(words) <= 14 &&
		len(slices.DeleteFunc(slices.Clone(words), isWords)) >= 2
	return len(words) >= 2 && !cell.IsNumber(cell.Squeeze(address)) && (cell.HasStreetType(address) || withTown ||
		len(words) <= 6 && (cell.IsHouseNumber(words[0]) || cell.IsHouseNumber(words[len(words)-1])))
}

func isGivenName(text string) bool {
	first, _, _ := strings.Cut(cell.ParsePart(text), " ")
	first = cell.Latin(first)
	return givenname.FameOf(first) >= max(givenname.Rare, givenname.FameAsSurname(first))
}

func isSurname(text string) bool { return cell.Lean(cell.Fold(text)) < 0 }

// isWholeName reports whether text has the shape of one, and a known given name or an initial where one could stand.
func isWholeName(text string) bool {
	if !hasNameShape(text) {
		return false
	}
	n := cell.ParseName(text, cell.GivenFirst)
	return isGivenName(n.Given) || len(n.Given) == 1 || isGivenName(cell.ParseName(text, cell.SurnameFirst).Given)
}

func isInitials(text string) bool {
	return !slices.ContainsFunc(strings.Fields(cell.Fold(text)), func(word string) bool { return !isInitial(word) })
}

// hasNameShape reports whether text is a few words and nothing else, in any language.
func hasNameShape(text string) bool {
	n := cell.ParseName(text, cell.GivenFirst)
	return n.Given != "" && !isInitials(text) && isWords(text) && !strings.ContainsAny(text, "&/:()") && strings.Count(n.Given+n.Surname, " ") <= 3
}

// ofCompanies reports whether many values have words that no person's name has, and few are people's.
func (s sample) ofCompanies() bool {
	legal := s.share(cell.HasLegalForm)
	return (legal >= .25 || legal >= .1 && !s.few() && s.share(cell.HasTradeWord) >= .2) && !s.mixed()
}

// mixed reports whether there are both people and companies. They count as people, whose households must stay apart.
func (s sample) mixed() bool {
	isPerson := func(text string) bool {
		return isWholeName(text) && !cell.HasLegalForm(text) && !cell.HasTradeWord(text)
	}
	return s.share(cell.HasLegalForm) >= .02 && s.share(isPerson) >= .2
}

func hasSpace(text string) bool { return strings.ContainsFunc(text, unicode.IsSpace) }

func tellsSex(read func(string) string) func(string) bool {
	return func(text string) bool { return read(text) != "" || cell.IsTitle(cell.Fold(text)) }
}

// fits reports whether the values could be what the header says.
func (s sample) fits(h hint) bool {
	switch h {
	case hintYear:
		return s.share(isYear) >= .7 || s.share(between(0, 99)) >= .9
	case hintMonth:
		return s.share(isMonth) >= .7
	case hintDay:
		return s.share(isDay) >= .7
	case hintName: // With digits, it is that of a thing.
		return s.share(isWords) >= .5 || s.share(func(text string) bool { return hasSpace(text) && hasLetter(text) }) >= .7
	}
	switch kind := Kind(h); {
	case kind.isDate():
		return s.share(isDate) >= .5
	case kind.isPersonal(), kind == KindTown, kind == KindCompany:
		return s.share(isWords) >= .5
	case kind == KindSex:
		return s.share(tellsSex(cell.SexIn(s))) >= .7
	case kind == KindGeneration:
		return s.share(func(text string) bool { return cell.Generation(text) != "" }) >= .5
	case kind == KindEmail:
		return s.share(isEmail) >= .3
	case kind == KindAddress:
		return s.share(isEmail) < .3 && s.share(hasLetter) >= .5
	case kind == KindPhone:
		return s.share(func(text string) bool { return len(cell.Digits(text)) >= 5 }) >= .5
	case kind == KindIdentifier:
		return !s.few() && s.share(isWholeDate) < .8
	}
	return s.share(hasDigit) >= .5
}

// guess tells a kind from the values alone.
func (s sample) guess() Kind {
	switch {
	case s.share(isEmail) >= .6:
		return KindEmail
	case s.share(isWholeDate) >= .7:
		return KindDate
	case s.share(longPostcodePattern().MatchString) >= .8 && s.crowded() && !s.few():
		return KindPostcode
	case s.share(isPhone) >= .7:
		return KindPhone
	case s.share(tellsSex(cell.Sex)) >= .7: // Only a header makes 1 and 2 a sex.
		return KindSex
	case s.few():
		return KindCategory
	case s.share(isYear) < .9 && s.share(postcodePattern().MatchString) >= .8:
		return KindPostcode
	case s.share(isAddress) >= .6:
		return KindAddress
	case s.ofCompanies():
		return KindCompany
	case s.share(isWholeName) >= .5 && s.share(cell.HasTradeWord) < .25, s.mixed():
		return KindName
	case s.share(isGivenName) >= .5 && s.share(hasSpace) < .5:
		return KindGiven
	case s.share(isSurname) >= .35:
		return KindSurname
	case s.share(func(text string) bool {
		return len(cell.Digits(text)) >= 3 && len(text) >= 5 && !hasSpace(text) && !isAmount(text)
	}) >= .7:
		return KindIdentifier
	case s.share(isAmount) >= .9 || s.share(between(0, 9999)) >= .9:
		return KindCategory
	}
	return KindText
}

// isAmount reports whether text is a number with a fraction.
func isAmount(text string) bool {
	_, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return err == nil && strings.ContainsAny(text, ".,")
}

// spansLives reports whether the years lie as far apart as those of births do.
func spansLives(years []int) bool {
	slices.Sort(years)
	return len(years) > 0 && years[len(years)*9/10]-years[len(years)/10] >= 20
}

func (s sample) years() (years []int) {
	for _, text := range s {
		if d, ok := cell.ParseDate(text, cell.DayFirst); ok && d.Plausible() && !d.Filler() {
			years = append(years, d.Year)
		}
	}
	return years
}

// isSparse reports whether few rows have a value in a column.
func isSparse(t Table, column int, placeholder func(string) bool) bool {
	var rows, filled int
	for i := 0; i < len(t.Rows); i += len(t.Rows)/sampleSize + 1 {
		text := strings.TrimSpace(t.Rows[i][column])
		rows, filled = rows+1, filled+oneIf(text != "" && !placeholder(text))
	}
	return 3*filled < rows
}
