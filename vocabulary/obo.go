package vocabulary

import "strings"

// oboParser reads the [Term] stanzas of the OBO flat file format.
type oboParser struct {
	found  *collection
	inTerm bool
	term   entry
	held   string // a line that a backslash continues
	// openQuote is set while the latest line has a quotation that it does not close.
	openQuote bool
}

func (p *oboParser) line(number int, text string) error {
	if backslashes := len(text) - len(strings.TrimRight(text, `\`)); backslashes%2 == 1 && text[0] != '!' && len(p.held) < 1<<16 {
		p.held += text[:len(text)-1]
		return nil
	}
	text, p.held = p.held+text, ""
	switch {
	case text == "" || text[0] == '!':
		return nil
	case text[0] == '[':
		kind, _, closed := strings.Cut(text[1:], "]")
		if !closed {
			return malformedf("%.40q lacks its ]", text)
		}
		err := p.endStanza()
		p.inTerm, p.term, p.openQuote = kind == "Term", entry{line: number}, false
		return err
	}
	tag, value, ok := strings.Cut(text, ":")
	if !ok {
		return malformedf("%.40q is not of the form tag: value", text)
	}
	return p.tag(strings.TrimSpace(tag), strings.TrimSpace(value))
}

func (p *oboParser) tag(tag, value string) error {
	quoted, closed := oboQuoted(value)
	p.openQuote = strings.HasPrefix(value, `"`) && !closed
	if !p.inTerm {
		return nil
	}
	switch tag {
	case "id":
		if p.term.id != "" {
			return malformedf("a second id in the term that starts on line %d; put [Term] before it", p.term.line)
		}
		p.term.id = oboUnquoted(value)
	case "name":
		p.term.labels = append(p.term.labels, oboUnquoted(value))
	case "is_obsolete":
		p.term.obsolete = strings.EqualFold(oboUnquoted(value), "true")
	case "synonym", "exact_synonym", "narrow_synonym", "broad_synonym", "related_synonym":
		if !closed {
			return malformedf("the synonym %.40q is not between two quotes", value)
		}
		p.term.synonyms = append(p.term.synonyms, quoted)
	}
	return nil
}

func (p *oboParser) endStanza() error {
	if !p.inTerm {
		return nil
	}
	if p.term.id == "" {
		return malformedf("the term that starts on line %d has no id", p.term.line)
	}
	p.found.add(p.term)
	return nil
}

func (p *oboParser) end(unended bool) error {
	if p.openQuote || p.held != "" {
		return malformedf("it ends in the middle of a value; get the whole file")
	}
	if err := p.endStanza(); err != nil || !p.inTerm {
		return err
	}
	if last := p.found.byID[p.term.id]; len(last.labels) == 0 && !last.obsolete && unended {
		return malformedf("it ends before the name of %.40q; get the whole file", last.id)
	}
	return nil
}

// oboQuoted returns the quotation that value starts with.
func oboQuoted(value string) (text string, ok bool) {
	if !strings.HasPrefix(value, `"`) {
		return "", false
	}
	for i := 1; i < len(value); i++ {
		switch value[i] {
		case '\\':
			i++
		case '"':
			return oboUnescape(value[1:i]), true
		}
	}
	return "", false
}

// oboUnquoted returns value without its trailing {modifiers} and ! comment.
// Chemical names hold unescaped braces, and others an exclamation mark, so
// both count only after a space, and braces only around name=value.
func oboUnquoted(value string) string {
	modifiers, inQuotes := -1, false
	for i := 0; i < len(value); i++ {
		afterSpace := i == 0 || value[i-1] == ' ' || value[i-1] == '\t'
		switch c := value[i]; {
		case c == '\\':
			i++
		case c == '"' && modifiers >= 0:
			inQuotes = !inQuotes
		case inQuotes:
		case c == '{' && afterSpace:
			modifiers = i
		case c == '!' && afterSpace:
			value = strings.TrimSpace(value[:i])
		}
	}
	if modifiers >= 0 && strings.HasSuffix(value, "}") && strings.Contains(value[modifiers:], "=") {
		value = value[:modifiers]
	}
	return strings.TrimSpace(oboUnescape(value))
}

func oboUnescape(text string) string {
	if !strings.Contains(text, `\`) {
		return text
	}
	plain := make([]byte, 0, len(text))
	for i := 0; i < len(text); i++ {
		c := text[i]
		if c == '\\' && i+1 < len(text) {
			i++
			if c = text[i]; c == 'n' || c == 't' || c == 'W' {
				c = ' ' // line break, tab and space are all the same in a name
			}
		}
		plain = append(plain, c)
	}
	return string(plain)
}
