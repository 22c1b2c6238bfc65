package xlsx

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/nfp"
)

// common shows the formats that fill whole columns of people's data, without
// parsing the code again for each cell. At most one of its fields is set.
type common struct {
	digits string  // a postcode or phone number: anyDigit, paddedDigit and what stands among them
	amount *amount // such as #,##0.00
	date   []datePart
}

// The places for digits in common.digits. No format's own text holds them.
const (
	anyDigit    = "\x01"
	paddedDigit = "\x02"
)

type amount struct {
	before, after string
	grouped       bool
	decimals      int
}

// datePart is a number of a date, or else plain text.
type datePart struct {
	number func(time.Time) int
	padded bool
	text   string
}

func compileCommon(tokens []nfp.Token) (c common) {
	if c.digits = compileDigits(tokens); c.digits != "" {
		return c
	}
	if c.amount = compileAmount(tokens); c.amount != nil {
		return c
	}
	return common{date: compileDate(tokens)}
}

// showCommon shows x, whose general form is plain, if the format and the number are of the common sort.
func (c common) showCommon(plain string, x float64, epoch int64) (shown string, ok bool) {
	switch {
	case c.digits != "" && isDigits(plain):
		return showDigits(c.digits, plain), true
	case c.amount != nil && !strings.ContainsAny(plain, "-E"):
		return c.amount.show(plain), true
	case c.date != nil && x >= firstSureDay && x <= lastDay:
		return showDate(c.date, time.Unix(epoch+int64(math.Round(x*secondsADay)), 0).UTC()), true
	}
	return "", false
}

func compileDigits(tokens []nfp.Token) string {
	var pattern string
	for _, t := range tokens {
		switch {
		case t.TType == nfp.TokenTypeHashPlaceHolder:
			pattern += strings.Repeat(anyDigit, len(t.TValue))
		case t.TType == nfp.TokenTypeZeroPlaceHolder:
			pattern += strings.Repeat(paddedDigit, len(t.TValue))
		case t.TType == nfp.TokenTypeLiteral && !strings.ContainsAny(t.TValue, anyDigit+paddedDigit+","):
			pattern += t.TValue
		default:
			return ""
		}
	}
	if !strings.ContainsAny(pattern, anyDigit+paddedDigit) {
		return ""
	}
	return pattern
}

// showDigits fills the places from the right. The first takes all digits that are left over.
func showDigits(pattern, digits string) string {
	shown := make([]byte, 0, 32)
	extra := len(digits) - strings.Count(pattern, anyDigit) - strings.Count(pattern, paddedDigit)
	for _, c := range []byte(pattern) {
		switch {
		case c != anyDigit[0] && c != paddedDigit[0]:
			shown = append(shown, c)
		case extra >= 0:
			shown, digits, extra = append(shown, digits[:extra+1]...), digits[extra+1:], 0
		default:
			if extra++; c == paddedDigit[0] {
				shown = append(shown, '0')
			}
		}
	}
	return string(shown)
}

func compileAmount(tokens []nfp.Token) *amount {
	var a amount
	number := ""
	for _, t := range tokens {
		switch t.TType {
		case nfp.TokenTypeHashPlaceHolder, nfp.TokenTypeZeroPlaceHolder, nfp.TokenTypeThousandsSeparator, nfp.TokenTypeDecimalPoint:
			if number += t.TValue; a.after != "" {
				return nil
			}
		case nfp.TokenTypeLiteral, nfp.TokenTypeCurrencyLanguage:
			if number == "" {
				a.before += literal(t)
			} else {
				a.after += literal(t)
			}
		case nfp.TokenTypeAlignment, nfp.TokenTypeRepeatsChar, nfp.TokenTypeColor: // these only lay the cell out
		default:
			return nil
		}
	}
	whole, fraction, hasPoint := strings.Cut(number, ".")
	a.grouped, a.decimals = whole == "#,##0", len(fraction)
	if !a.grouped && whole != "0" || hasPoint && fraction == "" || strings.Trim(fraction, "0") != "" || strings.Contains(a.after, ",") {
		return nil
	}
	return &a
}

// literal returns the text of a token; for one such as [$€-407], the currency's sign.
func literal(t nfp.Token) string {
	if t.TType == nfp.TokenTypeLiteral {
		return t.TValue
	}
	for _, part := range t.Parts {
		if part.Token.TType == nfp.TokenSubTypeCurrencyString {
			return part.Token.TValue
		}
	}
	return ""
}

func (a *amount) show(plain string) string {
	whole, fraction, _ := strings.Cut(plain, ".")
	if len(fraction) > a.decimals {
		x, _ := strconv.ParseFloat(plain, 64) // cannot fail: it was written from a number
		scale := math.Pow10(a.decimals)
		whole, fraction, _ = strings.Cut(strconv.FormatFloat(math.Round(x*scale)/scale, 'f', a.decimals, 64), ".")
	}
	text := append(make([]byte, 0, 32), a.before...)
	for i := range len(whole) {
		if a.grouped && i > 0 && (len(whole)-i)%3 == 0 {
			text = append(text, ',')
		}
		text = append(text, whole[i])
	}
	if a.decimals > 0 {
		text = append(append(append(text, '.'), fraction...), strings.Repeat("0", a.decimals-len(fraction))...)
	}
	return string(append(text, a.after...))
}

// compileDate takes dates and times that are all in digits.
func compileDate(tokens []nfp.Token) (parts []datePart) {
	previous := ""
	for _, t := range tokens {
		if t.TType == nfp.TokenTypeLiteral {
			parts = append(parts, datePart{text: t.TValue})
			continue
		}
		name := strings.ToLower(t.TValue)
		number := dateNumber(name, previous)
		if t.TType != nfp.TokenTypeDateTimes || number == nil {
			return nil
		}
		parts = append(parts, datePart{number: number, padded: len(name) > 1})
		if name[0] == 'm' && strings.HasPrefix(previous, "h") {
			name = "minute"
		}
		previous = name
	}
	if previous == "" {
		return nil
	}
	return parts
}

// dateNumber needs the name before, since m is the minute after an hour and otherwise the month.
func dateNumber(name, previous string) func(time.Time) int {
	switch name {
	case "yyyy":
		return time.Time.Year
	case "yy":
		return func(t time.Time) int { return t.Year() % 100 }
	case "m", "mm":
		if strings.HasPrefix(previous, "h") {
			return time.Time.Minute
		} else if !strings.HasPrefix(previous, "s") {
			return func(t time.Time) int { return int(t.Month()) }
		}
	case "d", "dd":
		return time.Time.Day
	case "h", "hh":
		return time.Time.Hour
	case "s", "ss":
		if previous == "minute" {
			return time.Time.Second
		}
	}
	return nil
}

func showDate(parts []datePart, t time.Time) string {
	shown := make([]byte, 0, 32)
	for _, part := range parts {
		if shown = append(shown, part.text...); part.number == nil {
			continue
		}
		n := part.number(t)
		if part.padded && n < 10 {
			shown = append(shown, '0')
		}
		shown = strconv.AppendInt(shown, int64(n), 10)
	}
	return string(shown)
}
