package xlsx

import (
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/nfp"
)

// format is a number format, such as `0.00;(0.00)` or `[<=9999999]###-####;(###) ###-####`.
type format struct {
	sections   []section // the first that takes a number shows it
	aroundText []string  // a text is shown between each two; nil shows it alone
}

// section is the way that a format shows some numbers.
type section struct {
	condition
	code    string // for rareFormats
	general bool
	isDate  bool
	signed  bool // it is only for negative numbers, and has its own way to mark them
	common
}

// condition is a test such as <=9999999. The zero value takes every number.
type condition struct {
	operator string
	bound    float64
}

func (c condition) holds(x float64) bool {
	return c.operator == "" ||
		x < c.bound && c.operator[0] == '<' ||
		x > c.bound && strings.Contains(c.operator, ">") ||
		x == c.bound && strings.Contains(c.operator, "=")
}

// sectionFor returns nil where x is to be shown as it is. The format may be nil.
func (f *format) sectionFor(x float64) *section {
	for i := 0; f != nil && i < len(f.sections); i++ {
		if sec := &f.sections[i]; sec.holds(x) {
			return sec
		}
	}
	return nil
}

// parseFormat returns nil for a code that changes nothing or cannot be understood.
func parseFormat(code string) *format {
	const longest = 1000 // four times what Excel takes
	if code == "" || len(code) > longest {
		return nil
	}
	f, conditional := &format{}, false
	for i, part := range splitSections(code) {
		tokens := tokenize(part.code)
		if i == 3 || has(tokens, nfp.TokenTypeTextPlaceHolder) {
			f.aroundText = aroundText(tokens)
			break
		}
		part.general, part.common = has(tokens, nfp.TokenTypeGeneral), compileCommon(tokens)
		part.isDate = slices.ContainsFunc(tokens, func(t nfp.Token) bool {
			return t.TType == nfp.TokenTypeDateTimes && strings.ContainsAny(t.TValue, "yYdD")
		})
		f.sections, conditional = append(f.sections, part), conditional || part.operator != ""
	}
	switch {
	case conditional:
		f.completeConditions()
	case len(f.sections) > 1:
		// A section for zero is not used: "0.00" says more than the dash of an account.
		f.sections[0].condition, f.sections = condition{">=", 0}, f.sections[:2]
		f.sections[0].code, f.sections[1].code = code, code
	}
	return f
}

// completeConditions gives a section that has none the condition that its place implies.
func (f *format) completeConditions() {
	for i := range f.sections {
		sec := &f.sections[i]
		if sec.operator == "" && i < len(f.sections)-1 {
			sec.condition = condition{[]string{">", "<"}[i], 0}
		}
		sec.signed = sec.operator == "<" && sec.bound <= 0 || (sec.operator == "<=" || sec.operator == "=") && sec.bound < 0
	}
}

// splitSections cuts a code at its semicolons, and takes the conditions out of the parts.
func splitSections(code string) []section {
	sections := make([]section, 1)
	for code != "" {
		sec, length := &sections[len(sections)-1], 1
		switch code[0] {
		case ';':
			sections, code = append(sections, section{}), code[1:]
			continue
		case '\\', '_', '*':
			length = min(2, len(code))
		case '"':
			length = strings.IndexByte(code[1:], '"') + 2
		case '[':
			length = max(1, strings.IndexByte(code, ']')+1)
			inside := strings.Trim(code[:length], "[]")
			operand := strings.TrimLeft(inside, "<=>")
			if bound, err := strconv.ParseFloat(strings.TrimSpace(operand), 64); err == nil && operand != inside {
				sec.condition, code = condition{inside[:len(inside)-len(operand)], bound}, code[length:]
				continue
			}
		}
		sec.code, code = sec.code+code[:length], code[length:]
	}
	return sections
}

// tokenize gives a token of unknown type for a code that the parser, which trusts its input, panics on.
func tokenize(code string) (tokens []nfp.Token) {
	defer func() {
		if recover() != nil {
			tokens = []nfp.Token{{TType: nfp.TokenTypeUnknown}}
		}
	}()
	parser := nfp.NumberFormatParser()
	for _, parsed := range parser.Parse(code) {
		tokens = append(tokens, parsed.Items...)
	}
	return tokens
}

func has(tokens []nfp.Token, kind string) bool {
	return slices.ContainsFunc(tokens, func(t nfp.Token) bool { return t.TType == kind })
}

// aroundText is nil also for a section that hides text, which would lose it.
func aroundText(tokens []nfp.Token) []string {
	around := []string{""}
	for _, t := range tokens {
		switch t.TType {
		case nfp.TokenTypeLiteral:
			around[len(around)-1] += t.TValue
		case nfp.TokenTypeTextPlaceHolder:
			around = append(around, "")
		}
	}
	if len(around) == 1 || len(around) == 2 && around[0]+around[1] == "" {
		return nil
	}
	return around
}
