package textfile

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// charset is an encoding and the name that messages give it.
type charset struct {
	name     string
	encoding encoding.Encoding
}

func (c charset) isUnicode() bool { return strings.HasPrefix(strings.ToLower(c.name), "utf") }

// CheckEncoding reports whether Options.Encoding may be name.
func CheckEncoding(name string) error {
	_, err := lookUp(name)
	return err
}

func lookUp(name string) (charset, error) {
	key := strings.ReplaceAll(strings.ToLower(strings.TrimSpace(name)), "_", "-")
	switch strings.ReplaceAll(key, "-", "") {
	case "utf8sig", "utf8bom":
		key = "utf-8"
	case "utf16", "utf16le":
		key = "utf-16le"
	case "utf16be":
		key = "utf-16be"
	case "utf32", "utf32le":
		return charset{name, utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)}, nil
	case "utf32be":
		return charset{name, utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)}, nil
	case "latin1", "ansi":
		key = "windows-1252"
	case "latin2":
		key = "iso-8859-2"
	case "latin9":
		key = "iso-8859-15"
	case "macroman":
		key = "macintosh"
	case "cp932":
		key = "shift_jis"
	case "cp936":
		key = "gbk"
	case "cp949":
		key = "euc-kr"
	}
	if enc, err := htmlindex.Get(key); err == nil && enc != encoding.Replacement {
		return charset{name, enc}, nil
	}
	if enc, err := ianaindex.IANA.Encoding(key); err == nil && enc != nil {
		return charset{name, enc}, nil
	}
	return charset{}, fmt.Errorf("%w %q: use a name such as utf-8, utf-16le, windows-1252, windows-1250, windows-1251, macintosh, cp850, shift_jis or gbk",
		ErrEncoding, name)
}

// byteOrderMark returns the encoding that head is marked with, and the mark's length.
func byteOrderMark(head []byte) (charset, int) {
	// The UTF-32LE mark starts like the UTF-16LE one, so it is tried first.
	for _, mark := range []struct{ bytes, name string }{
		{"\xef\xbb\xbf", "UTF-8"},
		{"\xff\xfe\x00\x00", "UTF-32LE"},
		{"\x00\x00\xfe\xff", "UTF-32BE"},
		{"\xff\xfe", "UTF-16LE"},
		{"\xfe\xff", "UTF-16BE"},
	} {
		if bytes.HasPrefix(head, []byte(mark.bytes)) {
			set, _ := lookUp(mark.name) // every name above is known
			return set, len(mark.bytes)
		}
	}
	return charset{}, 0
}

// unmarkedUTF16 recognises UTF-16 by the zero that is half of each Latin letter.
func unmarkedUTF16(head []byte) (charset, bool) {
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch units := len(head) / 2; {
	case units < 2:
	case zeros[1]*2 > units && zeros[0]*10 < units:
		return charset{"UTF-16LE", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)}, true
	case zeros[0]*2 > units && zeros[1]*10 < units:
		return charset{"UTF-16BE", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)}, true
	}
	return charset{}, false
}

// settleByteOrder reads the order of the bytes from the text, where the name of UTF-16 or UTF-32 leaves it open.
func settleByteOrder(set charset, head []byte, note func(string)) charset {
	name := strings.NewReplacer("-", "", "_", "").Replace(strings.ToLower(strings.TrimSpace(set.name)))
	family, size := "utf-16", 2
	switch name {
	case "utf32", "utf32le", "utf32be":
		family, size = "utf-32", 4
	case "utf16", "utf16le", "utf16be", "ucs2", "unicode":
	default:
		return set
	}
	// In any script there are line ends, spaces or digits, whose high byte is zero.
	votes := 0
	for unit := range slices.Chunk(head[:len(head)/size*size], size) {
		votes += vote(unit[0], unit[size-1]) - vote(unit[size-1], unit[0])
	}
	order, opposite := "le", "be"
	if votes > 0 {
		order, opposite = opposite, order
	}
	switch {
	case votes == 0, strings.HasSuffix(name, order):
	case strings.HasSuffix(name, opposite):
		note(fmt.Sprintf("read as %s, but it looks like %s; if letters come out wrong, pass --encoding %[2]s", set.name, family+order))
	default:
		set, _ = lookUp(family + order) // all four names are known
	}
	return set
}

// vote is the evidence that high is the high byte of a unit. A line end counts most: 一, U+4E00, is an N turned round.
func vote(high, low byte) int {
	switch {
	case high != 0 || low == 0:
		return 0
	case low == '\n' || low == '\r':
		return 10
	}
	return 1
}

// declaredEncoding returns the legacy encoding that an XML declaration names.
// A claim of Unicode is passed over: the bytes show it, and editors that save
// a file in another encoding leave the claim standing.
func declaredEncoding(head []byte) string {
	declaration, _, _ := bytes.Cut(head, []byte("?>"))
	_, rest, found := bytes.Cut(declaration, []byte("encoding"))
	if !found || !bytes.HasPrefix(head, []byte("<?xml")) {
		return ""
	}
	words := strings.FieldsFunc(string(rest), func(r rune) bool { return strings.ContainsRune("=\"' \t\r\n", r) })
	if len(words) == 0 || (charset{name: words[0]}).isUnicode() {
		return ""
	}
	return words[0]
}
