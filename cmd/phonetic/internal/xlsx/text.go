package xlsx

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
	"unsafe"
)

// sharedStrings are the texts that cells refer to by number.
type sharedStrings struct {
	count int
	texts spool // end to end
	ends  spool // where the first starts and each ends in texts, four bytes each
	buf   []byte
}

func (t *sharedStrings) read(s *scanner) {
	var end [4]byte
	t.ends.add(end[:])
	for s.child() {
		if !s.is("si") {
			s.skip()
			continue
		}
		t.buf = appendRichText(t.buf[:0], s)
		t.texts.add(t.buf)
		t.ends.add(binary.LittleEndian.AppendUint32(end[:0], uint32(t.texts.size))) // it is under MaxPart
		t.count++
	}
}

func (t *sharedStrings) get(i int) (string, error) {
	var ends [8]byte
	if _, err := t.ends.ReadAt(ends[:], 4*int64(i)); err != nil {
		return "", err
	}
	start, end := int(binary.LittleEndian.Uint32(ends[:])), int(binary.LittleEndian.Uint32(ends[4:]))
	if end < start || end-start > maxToken {
		return "", damagedf("text %d is not where it was put", i)
	}
	t.buf = slices.Grow(t.buf[:0], end-start)[:end-start]
	_, err := t.texts.ReadAt(t.buf, int64(start))
	return unescape(t.buf), err
}

func (t *sharedStrings) close() {
	t.texts.close()
	t.ends.close()
}

// appendRichText joins the runs of a text, and leaves out the reading aids that Japanese names come with.
func appendRichText(dst []byte, s *scanner) []byte {
	for s.child() {
		switch {
		case s.is("t"):
			dst = s.appendText(dst)
		case s.is("r"):
			dst = appendRichText(dst, s)
		default:
			s.skip()
		}
	}
	return dst
}

// A workbook writes a UTF-16 unit that XML cannot hold as _x000D_.
const escapeLength = len("_x0000_")

// escapedUnit returns the unit that text starts with the escape of.
func escapedUnit[Text string | []byte](text Text) (unit rune, ok bool) {
	if len(text) < escapeLength || text[0] != '_' || text[1] != 'x' || text[escapeLength-1] != '_' {
		return 0, false
	}
	code, err := strconv.ParseUint(string(text[2:escapeLength-1]), 16, 16)
	return rune(code), err == nil
}

func unescape(text []byte) string {
	if !bytes.Contains(text, []byte("_x")) {
		return string(text)
	}
	plain := make([]byte, 0, len(text))
	for len(text) > 0 {
		r, ok := escapedUnit(text)
		if !ok {
			plain, text = append(plain, text[0]), text[1:]
			continue
		}
		text = text[escapeLength:]
		if low, ok := escapedUnit(text); ok && utf16.DecodeRune(r, low) != utf8.RuneError {
			r, text = utf16.DecodeRune(r, low), text[escapeLength:]
		}
		plain = utf8.AppendRune(plain, r)
	}
	return string(plain)
}

// errorValues holds what error cells read as. It is a copy so that no constant shares its memory.
var errorValues = strings.Fields(strings.Clone("#N/A #REF! #VALUE! #DIV/0! #NAME? #NUM! #NULL! #GETTING_DATA #SPILL! #CALC!"))

func errorValue(text []byte) string {
	if i := slices.Index(errorValues, string(text)); i >= 0 {
		return errorValues[i]
	}
	return string(text)
}

// IsError reports whether cell is the very string that an error cell was read
// as. Text that merely spells #N/A is not. Going by identity lets the
// difference survive any command that passes cells through as plain strings.
func IsError(cell string) bool {
	return strings.HasPrefix(cell, "#") && slices.ContainsFunc(errorValues, func(value string) bool {
		return value == cell && unsafe.StringData(value) == unsafe.StringData(cell)
	})
}
