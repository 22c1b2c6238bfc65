package normalize

import (
	"html"
	"strings"
	"unicode"
	"unicode/utf8"
)

// StripHTML returns the text of HTML or XML. It removes tags, comments, scripts and style sheets, and decodes
// entities. A tag that breaks the line, such as <br> or <td>, leaves a space between words that would run together.
// A < that starts no tag stays. The result is plain text: it is not safe to put in a page unescaped.
func StripHTML(s string) string {
	if !strings.Contains(s, "<") {
		return html.UnescapeString(s)
	}
	var out spacedText
	start := 0 // of the text that is not yet written
	lastClose := strings.LastIndexByte(s, '>')
	for i := 0; i < lastClose; {
		if s[i] != '<' || !startsMarkup(s[i+1:]) {
			i++
			continue
		}
		out.write(html.UnescapeString(s[start:i]))
		start = len(s) - len(out.skipMarkup(s[i:]))
		i = start
	}
	out.write(html.UnescapeString(s[start:]))
	return out.String()
}

// spacedText gathers the pieces of text between tags.
type spacedText struct {
	strings.Builder
	broken bool // a line break has been met since the last piece
}

func (t *spacedText) write(piece string) {
	if piece == "" {
		return
	}
	last, _ := utf8.DecodeLastRuneInString(t.String())
	next, _ := utf8.DecodeRuneInString(piece)
	if t.broken && t.Len() > 0 && !unicode.IsSpace(last) && !unicode.IsSpace(next) {
		t.WriteByte(' ')
	}
	t.WriteString(piece)
	t.broken = false
}

// skipMarkup returns what follows the markup that s starts with.
func (t *spacedText) skipMarkup(s string) string {
	if body, ok := strings.CutPrefix(s, "<![CDATA["); ok {
		text, rest, _ := strings.Cut(body, "]]>")
		t.write(text)
		return rest
	}
	if strings.HasPrefix(s, "<!--") {
		_, rest, _ := strings.Cut(s[len("<!"):], "-->")
		return rest
	}
	end := tagEnd(s)
	tag, closing := strings.CutPrefix(s[1:end], "/")
	name := strings.ToLower(tag[:strings.IndexAny(tag, " \t\r\n\f/>")])
	switch name {
	case "script", "style":
		if !closing && !strings.HasSuffix(tag, "/>") {
			return fromClosingTag(s[end:], name)
		}
	case "address", "article", "aside", "blockquote", "br", "caption", "dd", "div", "dl", "dt", "figcaption", "footer",
		"h1", "h2", "h3", "h4", "h5", "h6", "header", "hr", "li", "main", "nav", "ol", "option", "p", "pre", "section",
		"table", "td", "th", "title", "tr", "ul":
		t.broken = true
	}
	return s[end:]
}

// startsMarkup reports whether s, which follows a <, makes it a tag, a comment or a declaration.
func startsMarkup(s string) bool {
	if s[0] == '!' || s[0] == '?' {
		return true
	}
	s = strings.TrimPrefix(s, "/")
	return s != "" && s[0] < utf8.RuneSelf && unicode.IsLetter(rune(s[0]))
}

// tagEnd returns the position after the > that ends the tag at the start of s, which must have one. A > in the
// quoted value of an attribute does not count, unless the quote is never closed.
func tagEnd(s string) int {
	end := strings.IndexByte(s, '>')
	afterEquals := false
	for i := 0; i < end; i++ {
		c := s[i]
		if afterEquals && (c == '"' || c == '\'') {
			i += 1 + strings.IndexByte(s[i+1:], c)
			if i > end {
				if next := strings.IndexByte(s[i:], '>'); next >= 0 {
					end = i + next
				}
			}
		}
		afterEquals = c == '=' || afterEquals && c <= ' '
	}
	return end + 1
}

func fromClosingTag(s, name string) string {
	for {
		i := strings.Index(s, "</")
		if i < 0 {
			return ""
		}
		if rest := s[i+len("</"):]; len(rest) >= len(name) && strings.EqualFold(rest[:len(name)], name) {
			return s[i:]
		}
		s = s[i+len("</"):]
	}
}
