package textfile

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

type mode int

const (
	undecided   mode = iota // only ASCII so far
	checkedUTF8             // UTF-8, by mark, by request or by the evidence
	assumed1252             // not UTF-8, so taken to be Windows-1252
	converted               // src is a decoder's output
)

// decoder turns a file into valid UTF-8, a chunk at a time. With nothing to
// go by, it decides at the first byte beyond ASCII, however late that comes,
// and holds the rest of the file to the decision.
type decoder struct {
	src     *bufio.Reader
	mode    mode
	charset charset
	out     []byte
	noted   bool
}

// remark is a note about the text from offset on.
type remark struct {
	offset  int
	message string
}

func newDecoder(src *bufio.Reader, opts Options) (*decoder, error) {
	head, _ := src.Peek(4096) // an error comes back when the text is read
	if err := refuseKnownBinary(head); err != nil {
		return nil, err
	}
	d := &decoder{src: src}
	if set, length := byteOrderMark(head); length > 0 {
		_, err := src.Discard(length)
		d.use(set)
		return d, err
	}
	if name := cmp.Or(opts.Encoding, declaredEncoding(head)); name != "" {
		set, err := lookUp(name)
		if err != nil {
			return nil, err
		}
		set = settleByteOrder(set, head, opts.Note)
		if whole := wholeRunes(head); !set.isUnicode() && utf8.Valid(whole) && indexTelltaleUTF8(whole) >= 0 {
			opts.Note(fmt.Sprintf("read as %s, but it looks like UTF-8; if letters come out wrong, pass --encoding utf-8", name))
		}
		d.use(set)
		return d, nil
	}
	if set, ok := unmarkedUTF16(head); ok {
		opts.Note(fmt.Sprintf("assumed %s, though there is no byte-order mark; --encoding changes that", set.name))
		d.use(set)
		return d, nil
	}
	if looksBinary(head) {
		return nil, fmt.Errorf("%w: it holds binary data; if it is UTF-16, pass --encoding utf-16le", ErrNotText)
	}
	return d, nil
}

func (d *decoder) use(set charset) {
	d.charset, d.mode = set, checkedUTF8
	if set.encoding != unicode.UTF8 {
		d.mode = converted
		d.src = bufio.NewReaderSize(&stickyReader{src: transform.NewReader(d.src, wholeCharacters{set.encoding.NewDecoder(), set.name})}, chunkSize)
	}
}

// wholeCharacters fails where the text ends inside a character, for which a decoder would write U+FFFD and go on.
type wholeCharacters struct {
	transform.Transformer
	name string
}

func (w wholeCharacters) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	nDst, nSrc, err = w.Transformer.Transform(dst, src, false)
	if !atEOF || !errors.Is(err, transform.ErrShortSrc) {
		return nDst, nSrc, err
	}
	more, used, err := w.Transformer.Transform(dst[nDst:], src[nSrc:], true)
	if bytes.Contains(dst[nDst:nDst+more], []byte("\uFFFD")) {
		return nDst, nSrc, fmt.Errorf("%w: it ends in the middle of a character of %s; get the whole file, or name the right encoding with --encoding", ErrDamaged, w.name)
	}
	return nDst + more, nSrc + used, err
}

// next returns the next piece of text, valid until the next call. With an
// error, the text is what lies before the fault.
func (d *decoder) next() ([]byte, *remark, error) {
	chunk, err := d.src.Peek(chunkSize)
	if !errors.Is(err, io.EOF) {
		chunk = wholeRunes(chunk)
		if err == nil {
			chunk = wholeWords(chunk)
		}
	}
	if d.mode == undecided {
		// The ASCII goes out alone, so that the decision rests on a full chunk.
		switch ascii := asciiPrefix(chunk); {
		case ascii == len(chunk):
		case ascii > chunkSize/2:
			chunk, err = wholeWords(chunk[:ascii]), nil
		case utf8.Valid(chunk) && !onlyLookAlikes(chunk), indexTelltaleUTF8(chunk) >= 0 && mostlyUTF8(chunk):
			d.mode = checkedUTF8
		default:
			d.mode = assumed1252
		}
	}
	text, note, fault := d.decode(chunk)
	_, _ = d.src.Discard(len(chunk)) // cannot fail: the bytes are buffered
	return text, note, cmp.Or(fault, err)
}

func (d *decoder) decode(chunk []byte) ([]byte, *remark, error) {
	switch d.mode {
	case undecided:
		return chunk, nil, nil
	case assumed1252:
		return d.decode1252(chunk)
	case checkedUTF8:
		if valid := validPrefix(chunk); valid < len(chunk) {
			return chunk[:valid], nil, fmt.Errorf("%w: %q is not UTF-8, which the file otherwise is or was said to be; retype it, or name the encoding with --encoding",
				ErrEncoding, wordAt(chunk, valid))
		}
	case converted:
	}
	lost := bytes.Index(chunk, []byte("\uFFFD"))
	switch {
	case lost < 0 || d.noted:
		return chunk, nil, nil
	case d.mode == converted && !d.charset.isUnicode():
		return chunk[:lost], nil, fmt.Errorf("%w: %q holds a byte that %s does not have; name the right encoding with --encoding",
			ErrEncoding, wordAt(chunk, lost), d.charset.name)
	}
	d.noted = true
	return chunk, &remark{lost, fmt.Sprintf("%q has lost a letter, so its result may be wrong; export the file again as UTF-8", wordAt(chunk, lost))}, nil
}

func (d *decoder) decode1252(chunk []byte) ([]byte, *remark, error) {
	first := asciiPrefix(chunk)
	if !d.noted && !looksWestern(chunk) {
		return chunk[:first], nil, fmt.Errorf("%w: the text is neither UTF-8 nor Western European; name its encoding, as in --encoding windows-1251 (or gbk, shift_jis, euc-kr, ...)",
			ErrEncoding)
	}
	var fault error
	if i := indexTelltaleUTF8(chunk); i >= 0 {
		fault = fmt.Errorf("%w: %q is UTF-8, but the text before it is not; save the whole file in one encoding, or name it with --encoding",
			ErrEncoding, wordAt(chunk, i))
		chunk = chunk[:i]
	}
	d.out = d.out[:0]
	for i, b := range chunk {
		if b < utf8.RuneSelf {
			d.out = append(d.out, b)
			continue
		}
		r := charmap.Windows1252.DecodeByte(b)
		if r == utf8.RuneError || r < 0xa0 {
			return d.out, nil, fmt.Errorf("%w: %q is neither UTF-8 nor Windows-1252; name the encoding, as in --encoding cp850 (or macintosh, windows-1250, ...)",
				ErrEncoding, wordAt(chunk, i))
		}
		d.out = utf8.AppendRune(d.out, r)
	}
	if d.noted || first >= len(d.out) {
		return d.out, nil, fault
	}
	d.noted = true
	return d.out, &remark{first, fmt.Sprintf("not UTF-8, so assumed Windows-1252 (Latin-1), which gives %q; --encoding changes that",
		wordAt(d.out, first))}, fault
}

func asciiPrefix(text []byte) int {
	i := 0
	for i+8 <= len(text) && binary.LittleEndian.Uint64(text[i:])&0x8080808080808080 == 0 {
		i += 8
	}
	for i < len(text) && text[i] < utf8.RuneSelf {
		i++
	}
	return i
}

func validPrefix(text []byte) int {
	if utf8.Valid(text) {
		return len(text)
	}
	for i := 0; ; {
		r, size := utf8.DecodeRune(text[i:])
		if r == utf8.RuneError && size <= 1 {
			return i
		}
		i += size
	}
}

// wholeRunes drops a UTF-8 sequence that the end of text cuts short.
func wholeRunes(text []byte) []byte {
	for i := len(text) - 1; i >= max(0, len(text)-utf8.UTFMax); i-- {
		if utf8.RuneStart(text[i]) {
			if !utf8.FullRune(text[i:]) {
				return text[:i]
			}
			break
		}
	}
	return text
}

// wordAt returns the word around text[i], for a message.
func wordAt(text []byte, i int) []byte {
	const reach, breaks = 24, " \t\r\n,;|\"<>"
	start, end := max(0, i-reach), min(len(text), i+reach)
	start += bytes.LastIndexAny(text[start:i], breaks) + 1
	if n := bytes.IndexAny(text[i:end], breaks); n >= 0 {
		return text[start : i+n]
	}
	return text[start:max(i+1, len(wholeRunes(text[:end])))]
}
