package kmer

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"unicode"

	"github.com/phonetic/phonetic/internal/textfile"
)

// maxSequence is the most bytes in a record, which may all be on one line.
const maxSequence = 512 << 20

// Sequence is a record of a FASTA file.
type Sequence struct {
	ID   string // the first word of the header
	Text string // as in the file, its lines joined by "\n"
	Line int    // where the header is, from 1
}

// ReadOptions adjust a [Reader].
type ReadOptions struct {
	// Encoding names the encoding, such as "windows-1250", where the guess is wrong.
	Encoding string
	// Note is told of each guess that could be wrong.
	Note func(message string)
}

// Reader reads FASTA as it comes: gzipped or not, wrapped or not, with any line ends.
type Reader struct {
	text *textfile.Reader
	next Sequence // the record whose header was read last
	body []byte
	seen map[string]int
	err  error
}

// NewReader returns a reader of src.
func NewReader(src io.Reader, opts ReadOptions) *Reader {
	r := &Reader{seen: map[string]int{}}
	r.text, r.err = textfile.NewReader(src, textfile.Options{Encoding: opts.Encoding, Note: opts.Note, MaxLine: maxSequence})
	return r
}

// Read returns the next sequence, or [io.EOF]. An id that was seen before is an error.
func (r *Reader) Read() (Sequence, error) {
	for r.err == nil {
		var line []byte
		line, r.err = r.text.ReadLine()
		seq := r.next
		switch trimmed := bytes.TrimLeft(line, " \t\ufeff"); {
		case errors.Is(r.err, io.EOF):
		case r.err != nil:
			return Sequence{}, r.err
		case bytes.HasPrefix(trimmed, []byte(">")):
			r.err = r.readHeader(trimmed[1:])
		default:
			r.err = r.readBody(line)
			continue
		}
		if seq.Line > 0 {
			seq.Text, r.body = string(bytes.TrimSpace(r.body)), r.body[:0]
			return seq, nil
		}
	}
	return Sequence{}, r.err
}

func (r *Reader) readHeader(header []byte) error {
	line := r.text.Line()
	header = bytes.TrimSpace(header)
	if end := bytes.IndexFunc(header, unicode.IsSpace); end >= 0 {
		header = header[:end]
	}
	id := string(header)
	if id == "" {
		return fmt.Errorf("line %d: %w: the header has no id; put one after the >", line, ErrMalformed)
	}
	if first, seen := r.seen[id]; seen {
		return fmt.Errorf("line %d: %w %.200q, first used on line %d; an id ends at the first space, and each must differ", line, ErrDuplicateID, id, first)
	}
	r.seen[id] = line
	r.next = Sequence{ID: id, Line: line}
	return nil
}

func (r *Reader) readBody(line []byte) error {
	var fault string
	switch started := r.next.Line > 0; {
	case bytes.HasPrefix(line, []byte(";")), !started && len(bytes.TrimSpace(line)) == 0:
		return nil
	case !started && line[0] == '@':
		fault = "this looks like FASTQ; convert it to FASTA"
	case !started:
		fault = fmt.Sprintf("%.40q comes before any header; start each sequence with a line such as >id", line)
	case bytes.IndexByte(line, '>') >= 0:
		fault = "a > stands inside a sequence, as when files are joined without a line end; start it on a new line"
	case len(r.body)+len(line) > maxSequence:
		fault = fmt.Sprintf("the sequence is longer than %d MiB; split it", maxSequence>>20)
	default:
		r.body = append(append(r.body, line...), '\n')
		return nil
	}
	return fmt.Errorf("line %d: %w: %s", r.text.Line(), ErrMalformed, fault)
}
