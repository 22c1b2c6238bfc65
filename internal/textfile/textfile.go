// Package textfile reads text as people save it: gzipped or not, in UTF-8,
// UTF-16 or a legacy code page, with any kind of line end. Its callers see
// valid UTF-8 whose lines end in "\n".
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
)

// Errors that a Reader wraps.
var (
	ErrEncoding = errors.New("wrong or unknown encoding")
	ErrNotText  = errors.New("not a text file")
	ErrDamaged  = errors.New("the file is cut off or damaged")
	ErrLimit    = errors.New("over the limit")
)

// MaxLine is the length in bytes of the longest line that ReadLine returns.
const MaxLine = 4 << 20

const chunkSize = 64 << 10

// Options adjust a Reader. The zero value guesses the encoding and says nothing.
type Options struct {
	// Encoding names the encoding of a file that has no byte-order mark.
	Encoding string
	// Note is told of each guess that could be wrong.
	Note func(message string)
}

// Reader gives the decoded text, by line or as a stream. An error is held
// back until the text before it has been read, so that it can name its line.
type Reader struct {
	opts    Options
	decoder *decoder
	buf     []byte // decoded text; buf[pos:] is unread
	pos     int
	decoded int // line ends put into buf so far
	line    int
	end     string
	inLine  bool   // ReadPart has returned some of a line
	ends    []byte // for each line end in buf[pos:], its index in lineEnds
	afterCR bool
	err     error
}

// The kinds of line end.
const (
	endLF = iota
	endCRLF
	endCR
)

var lineEnds = [...]string{endLF: "\n", endCRLF: "\r\n", endCR: "\r"}

// NewReader looks at the start of src to learn how it is packed and encoded.
func NewReader(src io.Reader, opts Options) (*Reader, error) {
	if opts.Note == nil {
		opts.Note = func(string) {}
	}
	unpacked, err := Unpack(src)
	if err != nil {
		return nil, err
	}
	d, err := newDecoder(unpacked, opts)
	if err != nil {
		return nil, err
	}
	return &Reader{opts: opts, decoder: d}, nil
}

// Line is the number of the line that ReadLine returned last, from 1.
func (r *Reader) Line() int { return r.line }

// LineEnd returns what ended the line that was returned last: "\n", "\r\n", "\r", or "" where the text stopped in it.
func (r *Reader) LineEnd() string { return r.end }

// LinesSeen is the number of lines decoded so far, which runs ahead of Line.
func (r *Reader) LinesSeen() int { return r.decoded }

// ReadLine returns the next line without its end, or io.EOF. The bytes are
// valid until the next call.
func (r *Reader) ReadLine() ([]byte, error) {
	searched := 0
	for {
		rest := r.buf[r.pos:]
		end, next := len(rest), len(rest)
		i := bytes.IndexByte(rest[searched:], '\n')
		if i >= 0 {
			end, next = searched+i, searched+i+1
		}
		switch {
		case end > MaxLine:
			return nil, fmt.Errorf("line %d: %w: a line may have %d MiB at most; check that this is the right file",
				r.line+1, ErrLimit, MaxLine>>20)
		case i >= 0 && next == len(rest) && r.afterCR && r.err == nil: // an LF may belong to it
		case i >= 0, end > 0 && errors.Is(r.err, io.EOF):
			r.pos += next
			r.line++
			r.takeEnd(i >= 0)
			return rest[:end], nil
		case r.err != nil:
			return nil, r.err
		}
		searched = end
		r.fill()
	}
}

// ReadPart is ReadLine for lines of any length: it returns what is at hand of
// one, in whole characters, and whether that starts it. Line counts it from then on.
func (r *Reader) ReadPart() (part []byte, first bool, err error) {
	const enough = 1024 // the start of a line tells what it is
	if len(r.Peek(enough)) == 0 {
		return nil, false, r.err
	}
	if first = !r.inLine; first {
		r.line++
	}
	part, _, ended := bytes.Cut(r.buf[r.pos:], []byte{'\n'})
	if r.pos += len(part); ended {
		r.pos++
	}
	r.inLine = !ended
	r.takeEnd(ended)
	return part, first, nil
}

func (r *Reader) takeEnd(ended bool) {
	if r.end = ""; ended {
		r.end, r.ends = lineEnds[r.ends[0]], r.ends[1:]
	}
}

// Read gives the text as a stream, with no limit on the length of a line.
func (r *Reader) Read(p []byte) (int, error) {
	if len(r.Peek(1)) == 0 {
		return 0, r.err
	}
	n := copy(p, r.buf[r.pos:])
	r.pos, r.ends = r.pos+n, r.ends[bytes.Count(p[:n], []byte{'\n'}):]
	return n, nil
}

// Peek returns the next n bytes without consuming them, or fewer where the
// text ends or an error lies ahead.
func (r *Reader) Peek(n int) []byte {
	for len(r.buf)-r.pos < n && r.err == nil {
		r.fill()
	}
	return r.buf[r.pos:min(r.pos+n, len(r.buf))]
}

func (r *Reader) fill() {
	if r.pos > 0 {
		r.buf = r.buf[:copy(r.buf, r.buf[r.pos:])]
		r.pos = 0
	}
	text, remark, err := r.decoder.next()
	if remark != nil {
		r.appendText(text[:remark.offset])
		r.opts.Note(fmt.Sprintf("line %d: %s", r.decoded+1, remark.message))
		text = text[remark.offset:]
	}
	r.appendText(text)
	if err != nil && !errors.Is(err, io.EOF) {
		err = fmt.Errorf("line %d: %w", r.decoded+1, err)
	}
	r.err = err
}

// appendText adds text to the buffer, turning CRLF and CR into LF.
func (r *Reader) appendText(text []byte) {
	for len(text) > 0 {
		if r.afterCR && text[0] == '\n' {
			if text = text[1:]; len(r.ends) > 0 {
				r.ends[len(r.ends)-1] = endCRLF
			}
		}
		var before []byte
		before, text, r.afterCR = bytes.Cut(text, []byte{'\r'})
		lines := bytes.Count(before, []byte{'\n'})
		r.buf, r.ends = append(r.buf, before...), append(r.ends, make([]byte, lines)...)
		if r.decoded += lines; r.afterCR {
			r.buf, r.ends = append(r.buf, '\n'), append(r.ends, endCR)
			r.decoded++
		}
	}
}
