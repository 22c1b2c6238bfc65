package xlsx

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"unicode/utf8"

	"github.com/phonetic/phonetic/internal/textfile"
)

// maxToken is the most bytes in a tag or a value. A spreadsheet's longest cell takes under 400 KiB.
const maxToken = 4 << 20

var errLongToken = fmt.Errorf("%w: a cell may have %d MiB at most; check that this is the right file", textfile.ErrLimit, maxToken>>20)

// scanner walks the elements of an XML document without allocating, which
// package encoding/xml does for every token. It checks that elements nest and
// end, and ignores namespaces. After its first error it finds nothing more.
//
// Each element that child finds is consumed by skip, by appendText, or by
// calling child until that reports false.
type scanner struct {
	src   io.Reader
	buf   []byte // buf[pos:] is unread
	pos   int
	ended bool // src has no more
	err   error

	// These are of the latest start tag, and valid until the next move.
	name       []byte // without its prefix
	attributes []attribute
	empty      bool // it ends in "/>", and that end has not been reported

	open   []byte // the full names of the open elements, end to end
	starts []int  // where each starts in open
}

type attribute struct{ name, value []byte }

func newScanner(src io.Reader) *scanner {
	return &scanner{src: src, buf: make([]byte, 0, 64<<10)}
}

func (s *scanner) fail(err error) {
	if s.err == nil {
		s.err = err
	}
}

// child moves to the next element within the current one, or past the current one's end.
func (s *scanner) child() bool { return s.advance(nil) }

// skip moves past the end of the current element.
func (s *scanner) skip() {
	for depth := 1; depth > 0 && s.err == nil; {
		if s.child() {
			depth++
		} else {
			depth--
		}
	}
}

// appendText adds the current element's own text to dst, and moves past its end.
func (s *scanner) appendText(dst []byte) []byte {
	start := len(dst)
	for s.advance(&dst) {
		s.skip()
	}
	if !utf8.Valid(dst[start:]) {
		s.fail(damagedf("its text is not UTF-8"))
	}
	return dst
}

// finish reads what follows the root element, for an archive checks a part only at its end.
func (s *scanner) finish() error {
	if s.child() {
		s.fail(damagedf("an element follows the end of its XML"))
	}
	return s.err
}

func (s *scanner) is(name string) bool { return string(s.name) == name }

// attribute returns the value of the current element's attribute, or "".
func (s *scanner) attribute(name string) string {
	for _, a := range s.attributes {
		if string(localName(a.name)) == name {
			return string(s.appendUnescaped(nil, a.value))
		}
	}
	return ""
}

// advance moves past the next tag and reports whether that starts an element. Text on the way goes to text, if not nil.
func (s *scanner) advance(text *[]byte) bool {
	if s.empty {
		s.empty = false
		return false
	}
	for s.err == nil {
		rest := s.buf[s.pos:]
		length := 0
		switch {
		case len(rest) < 2:
		case rest[0] != '<':
			if length = max(0, bytes.IndexByte(rest, '<')); text != nil {
				*text = s.appendUnescaped(*text, rest[:length])
			} else if length == 0 {
				length = len(rest)
			}
		case rest[1] == '/':
			if length = s.endTag(rest); length > 0 {
				s.pos += length
				return false
			}
		case rest[1] == '!' || rest[1] == '?':
			length = aside(rest, text)
		default:
			if length = s.startTag(rest); length > 0 {
				s.pos += length
				return s.err == nil
			}
		}
		if text != nil && len(*text) > maxToken {
			s.fail(errLongToken)
		}
		if s.pos += length; length == 0 && !s.fill() {
			break
		}
	}
	return false
}

// fill reads more, keeping what is unread, and reports whether to look again.
func (s *scanner) fill() bool {
	rest := s.buf[s.pos:]
	switch {
	case s.ended && (len(s.starts) > 0 || bytes.IndexByte(rest, '<') >= 0):
		s.fail(damagedf("its XML ends too soon"))
		return false
	case s.ended:
		return false
	case len(rest) > maxToken:
		s.fail(errLongToken)
		return false
	case len(rest) > cap(s.buf)/2:
		s.buf = make([]byte, 0, 2*cap(s.buf))
	}
	s.buf, s.pos = append(s.buf[:0], rest...), 0
	for len(s.buf) < cap(s.buf) && !s.ended && s.err == nil {
		n, err := s.src.Read(s.buf[len(s.buf):cap(s.buf)])
		s.buf = s.buf[:len(s.buf)+n]
		if s.ended = errors.Is(err, io.EOF); !s.ended {
			s.fail(err)
		}
	}
	return true
}

// endsName marks the bytes that no name holds.
var endsName = [256]bool{' ': true, '\t': true, '\r': true, '\n': true, '/': true, '>': true, '<': true, '=': true, '"': true, '\'': true}

func skipName(tag []byte, i int) int {
	for i < len(tag) && !endsName[tag[i]] {
		i++
	}
	return i
}

func skipSpace(tag []byte, i int) int {
	for i < len(tag) && tag[i] <= ' ' {
		i++
	}
	return i
}

func localName(name []byte) []byte {
	for i, c := range name {
		if c == ':' {
			return name[i+1:]
		}
	}
	return name
}

// startTag reads the tag that rest starts with, and returns its length, or 0 if rest does not hold all of it.
func (s *scanner) startTag(rest []byte) int {
	const maxDepth, maxName = 1000, 1000
	i := skipName(rest, 1)
	name := rest[1:i]
	s.name, s.attributes = localName(name), s.attributes[:0]
	for {
		switch i = skipSpace(rest, i); {
		case len(name) == 0 || len(name) > maxName || len(s.starts) == maxDepth:
			return s.badTag(rest)
		case i < len(rest) && rest[i] == '>':
			s.starts, s.open = append(s.starts, len(s.open)), append(s.open, name...)
			return i + 1
		case i+1 >= len(rest):
			return 0
		case rest[i] == '/' && rest[i+1] == '>':
			s.empty = true
			return i + 2
		}
		nameEnd := skipName(rest, i)
		equals := skipSpace(rest, nameEnd)
		quote := skipSpace(rest, equals+1)
		if quote >= len(rest) {
			return 0
		}
		if nameEnd == i || rest[equals] != '=' || rest[quote] != '"' && rest[quote] != '\'' {
			return s.badTag(rest)
		}
		end := quote + 1
		for ; end < len(rest) && rest[end] != rest[quote]; end++ {
			if rest[end] == '<' {
				return s.badTag(rest)
			}
		}
		s.attributes = append(s.attributes, attribute{rest[i:nameEnd], rest[quote+1 : end]})
		i = end + 1
	}
}

// endTag is startTag for the tag that ends an element.
func (s *scanner) endTag(rest []byte) int {
	nameEnd := skipName(rest, 2)
	end, depth := skipSpace(rest, nameEnd), len(s.starts)-1
	if end == len(rest) {
		return 0
	}
	if rest[end] != '>' || depth < 0 || !bytes.Equal(rest[2:nameEnd], s.open[s.starts[depth]:]) {
		return s.badTag(rest)
	}
	s.open, s.starts = s.open[:s.starts[depth]], s.starts[:depth]
	return end + 1
}

func (s *scanner) badTag(rest []byte) int {
	s.fail(damagedf("its XML is malformed at %.30q", rest))
	return len(rest)
}

// aside is startTag for a comment, a declaration or a CDATA section, whose contents go to text.
func aside(rest []byte, text *[]byte) int {
	const cdata = "<![CDATA["
	opening, closing := "<!", ">"
	switch {
	case rest[1] == '?':
		closing = "?>"
	case bytes.HasPrefix(rest, []byte("<!--")):
		opening, closing = "<!--", "-->"
	case bytes.HasPrefix(rest, []byte(cdata)):
		opening, closing = cdata, "]]>"
	}
	body, _, found := bytes.Cut(rest[len(opening):], []byte(closing))
	if !found {
		return 0
	}
	if opening == cdata && text != nil {
		*text = appendLines(*text, body)
	}
	return len(opening) + len(body) + len(closing)
}

// appendLines turns CRLF and CR into LF, as XML does with those that are not written as references.
func appendLines(dst, text []byte) []byte {
	for {
		before, after, found := bytes.Cut(text, []byte{'\r'})
		if dst = append(dst, before...); !found {
			return dst
		}
		dst, text = append(dst, '\n'), bytes.TrimPrefix(after, []byte{'\n'})
	}
}

func (s *scanner) appendUnescaped(dst, text []byte) []byte {
	for {
		before, after, found := bytes.Cut(text, []byte{'&'})
		if dst = appendLines(dst, before); !found {
			return dst
		}
		name, after, found := bytes.Cut(after, []byte{';'})
		r, known := entity(name)
		if !found || !known {
			s.fail(damagedf("its XML has a stray & before %.20q", name))
			return dst
		}
		dst, text = utf8.AppendRune(dst, r), after
	}
}

func entity(name []byte) (r rune, known bool) {
	switch string(name) {
	case "amp":
		return '&', true
	case "lt":
		return '<', true
	case "gt":
		return '>', true
	case "quot":
		return '"', true
	case "apos":
		return '\'', true
	}
	digits, numbered := bytes.CutPrefix(name, []byte{'#'})
	base := 10
	if hex, ok := bytes.CutPrefix(digits, []byte{'x'}); ok {
		digits, base = hex, 16
	}
	code, err := strconv.ParseUint(string(digits), base, 21)
	return rune(code), numbered && err == nil
}
