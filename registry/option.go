package registry

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// OptionType is the type of an option's value.
type OptionType string

// The types of option.
const (
	TypeBool   OptionType = "bool"
	TypeInt    OptionType = "int"
	TypeFloat  OptionType = "float"
	TypeString OptionType = "string"
	TypeChoice OptionType = "choice"
)

// String returns the name of the type, such as "int".
func (t OptionType) String() string { return string(t) }

// An Option is a setting that a spec can give. [Bool], [Int], [Float], [String] and [Choice] make one.
type Option struct {
	Name     string
	Aliases  []string
	Type     OptionType
	Default  string // as a spec would write it
	Help     string // one line
	Choices  []string
	Min, Max float64 // the range of a number, ends included; no limit if both are 0
}

// Bool returns an option that is true or false. In a spec its name alone means true.
func Bool(name string, value bool, help string) Option {
	return Option{Name: name, Type: TypeBool, Default: strconv.FormatBool(value), Help: help}
}

// Int returns an option that is a whole number from low to high.
func Int(name string, value, low, high int, help string) Option {
	return Option{Name: name, Type: TypeInt, Default: strconv.Itoa(value), Help: help, Min: float64(low), Max: float64(high)}
}

// Float returns an option that is a finite number from low to high.
func Float(name string, value, low, high float64, help string) Option {
	return Option{Name: name, Type: TypeFloat, Default: formatNumber(value), Help: help, Min: low, Max: high}
}

// String returns an option that is any text without a comma.
func String(name, value, help string) Option {
	return Option{Name: name, Type: TypeString, Default: value, Help: help}
}

// Choice returns an option that is one of choices, the first by default.
func Choice(name string, choices []string, help string) Option {
	o := Option{Name: name, Type: TypeChoice, Choices: choices, Help: help}
	if len(choices) > 0 {
		o.Default = choices[0]
	}
	return o
}

// Accepts describes the values of the option, as in "a whole number from 1 to 8".
func (o Option) Accepts() string {
	var span string
	switch {
	case o.Min == 0 && o.Max == 0:
	case o.Max >= math.MaxInt64 || o.Max == math.MaxInt:
		span = " of at least " + formatNumber(o.Min)
	default:
		span = " from " + formatNumber(o.Min) + " to " + formatNumber(o.Max)
	}
	switch o.Type {
	case TypeBool:
		return "true or false"
	case TypeInt:
		return "a whole number" + span
	case TypeFloat:
		return "a number" + span
	case TypeChoice:
		return "one of " + strings.Join(o.Choices, ", ")
	default:
		return "text"
	}
}

func formatNumber(x float64) string {
	if x == math.Trunc(x) && math.Abs(x) < 1e15 {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}

func (o Option) names() []string { return append([]string{o.Name}, o.Aliases...) }

// parse checks a value and returns its canonical spelling.
func (o Option) parse(text string) (string, error) {
	inRange := func(x float64) bool { return o.Min == 0 && o.Max == 0 || o.Min <= x && x <= o.Max }
	switch o.Type {
	case TypeBool:
		switch strings.ToLower(text) {
		case "true", "yes", "on", "1":
			return "true", nil
		case "false", "no", "off", "0":
			return "false", nil
		}
	case TypeInt:
		if n, err := strconv.Atoi(text); err == nil && inRange(float64(n)) {
			return strconv.Itoa(n), nil
		}
	case TypeFloat:
		if x, err := strconv.ParseFloat(text, 64); err == nil && !math.IsNaN(x) && !math.IsInf(x, 0) && inRange(x) {
			return formatNumber(x), nil
		}
	case TypeString:
		if utf8.ValidString(text) {
			return text, nil
		}
	case TypeChoice:
		for _, choice := range o.Choices {
			if fold(choice) == fold(text) {
				return choice, nil
			}
		}
	default:
		return "", fmt.Errorf("unknown type %q: use bool, int, float, string or choice", o.Type)
	}
	return "", fmt.Errorf("%q is not %s", text, o.Accepts())
}

func encoderOptions() []Option {
	transliterate := Bool("transliterate", true, "spell other scripts and accents in ASCII first")
	transliterate.Aliases = []string{"unidecode"}
	return []Option{
		transliterate,
		Choice("words", []string{"whole", "split", "space"}, "encode each word: split cuts at spaces and hyphens, space at spaces only"),
	}
}
