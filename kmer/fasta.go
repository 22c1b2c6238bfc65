package kmer

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/phonetic/phonetic/internal/textfile"
)

const (
	maxSequence = 512 << 20 // bytes in a record, which may all be on one line
	maxID       = 4 << 20
)

// Sequence is a record of a FASTA file.
type Sequence struct {
	ID   string // the first word of the header
	Text string // as in the file, its lines joined by "\n", without comments and position numbers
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
	note func(string)
	next Sequence // the record whose header was read last
	body body
	seen map[string]int
	err  error

	skipping                    bool // the rest of a header or a comment
	notedComment, notedPosition bool
}

// NewReader returns a reader of src.
func NewReader(src io.Reader, opts ReadOptions) *Reader {
	r := &Reader{seen: map[string]int{}, note: opts.Note}
	r.text, r.err = textfile.NewReader(src, textfile.Options{Encoding: opts.Encoding, Note: opts.Note})
	return r
}

// Read returns the next sequence, or [io.EOF]. An id that was seen before is an error.
func (r *Reader) Read() (Sequence, error) {
	for r.err == nil {
		// A line may be a whole genome, so it comes in parts.
		part, first, err := r.text.ReadPart()
		seq := r.next
		switch trimmed := bytes.TrimLeft(part, " \t\ufeff"); {
		case errors.Is(err, io.EOF):
			r.err = err
		case err != nil:
			r.err = err
			return Sequence{}, err
		case first && bytes.HasPrefix(trimmed, []byte(">")):
			r.skipping, r.err = true, r.readHeader(trimmed[1:])
		default:
			if first {
				r.skipping = r.isComment(part)
			}
			if !r.skipping {
				r.err = r.readBody(part)
			}
			continue
		}
		if seq.Line > 0 {
			return r.complete(seq), nil
		}
	}
	return Sequence{}, r.err
}

func (r *Reader) complete(seq Sequence) Sequence {
	seq.Text = strings.TrimSpace(r.body.take())
	if residues, numbered := withoutPositions(seq.Text); numbered {
		seq.Text = residues
		r.noteOnce(&r.notedPosition, fmt.Sprintf("line %d: took the numbers beside the residues for their positions, and left them out", seq.Line))
	}
	return seq
}

func (r *Reader) isComment(line []byte) bool {
	if !bytes.HasPrefix(line, []byte("#")) {
		return bytes.HasPrefix(line, []byte(";"))
	}
	if r.next.Line > 0 {
		r.noteOnce(&r.notedComment, fmt.Sprintf("line %d: took this and other lines that start with # for comments; a space before the # keeps one", r.text.Line()))
	}
	return true
}

func (r *Reader) noteOnce(noted *bool, message string) {
	if !*noted && r.note != nil {
		r.note(message)
	}
	*noted = true
}

// readHeader is given the first part of the line, and reads on as far as the id goes.
func (r *Reader) readHeader(header []byte) error {
	line := r.text.Line()
	header = bytes.TrimLeftFunc(header, unicode.IsSpace)
	end := bytes.IndexFunc(header, unicode.IsSpace)
	for end < 0 && r.text.LineEnd() == "" {
		header = bytes.Clone(header)
		more, _, err := r.text.ReadPart()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		if header = bytes.TrimLeftFunc(append(header, more...), unicode.IsSpace); len(header) > maxID {
			return fmt.Errorf("line %d: %w: the id is longer than %d MiB; end the header before the sequence starts", line, ErrMalformed, maxID>>20)
		}
		end = bytes.IndexFunc(header, unicode.IsSpace)
	}
	if end >= 0 {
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

func (r *Reader) readBody(part []byte) error {
	var fault string
	switch started := r.next.Line > 0; {
	case !started && len(bytes.TrimSpace(part)) == 0:
		return nil
	case !started && part[0] == '@':
		fault = "this looks like FASTQ; convert it to FASTA"
	case !started:
		fault = fmt.Sprintf("%.40q comes before any header; start each sequence with a line such as >id", part)
	case bytes.IndexByte(part, '>') >= 0:
		fault = "a > stands inside a sequence, as when files are joined without a line end; start it on a new line"
	case r.body.size+len(part) > maxSequence:
		fault = fmt.Sprintf("the sequence is longer than %d MiB; split it", maxSequence>>20)
	default:
		if r.body.add(part); r.text.LineEnd() != "" {
			r.body.add([]byte{'\n'})
		}
		return nil
	}
	r.body = body{}
	return fmt.Errorf("line %d: %w: %s", r.text.Line(), ErrMalformed, fault)
}
