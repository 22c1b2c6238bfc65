// Package vocabulary maps free text to the terms of an ontology.
//
// [Read] takes the terms from an OBO, OWL (RDF/XML), MeSH ASCII or OMIM file.
// A [Mapper] finds the terms whose label or synonym is most like a text, by
// [Similarity], the bigram score of the Perl script similarity_match.pl, or by
// any other scorer.
package vocabulary

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/phonetic/phonetic/internal/textfile"
)

// Errors that this package wraps.
var (
	ErrBadOption = errors.New("bad option")
	ErrFormat    = errors.New("unsupported format")
	ErrMalformed = errors.New("the file is cut off or malformed")
	ErrEntity    = errors.New("refused XML entity")
	ErrNoTerms   = errors.New("no terms")
)

// Term is one concept of a vocabulary.
type Term struct {
	ID       string
	Label    string
	Synonyms []string
}

// ReadOptions adjust [Read].
type ReadOptions struct {
	// Format is the one that the file must have. Empty takes any, by content.
	Format Format
	// Encoding names the encoding, such as "windows-1250", where the guess is wrong.
	Encoding string
	// Note is told of each guess that could be wrong, and of terms left out for want of a label.
	Note func(message string)
}

// Read returns the terms of an ontology, in the file's order and without the
// obsolete ones. The file may be gzipped. An error names the line.
func Read(ctx context.Context, r io.Reader, opts ReadOptions) ([]Term, error) {
	if opts.Note == nil {
		opts.Note = func(string) {}
	}
	text, err := textfile.NewReader(contextReader{ctx, r}, textfile.Options{Encoding: opts.Encoding, Note: opts.Note})
	if err != nil {
		return nil, err
	}
	format, err := chooseFormat(text, opts.Format)
	if err != nil {
		return nil, err
	}
	found := &collection{note: opts.Note}
	switch format {
	case OBO:
		err = readLines(text, &oboParser{found: found}, opts.Note)
	case MeSH:
		err = readLines(text, &meshParser{found: found}, opts.Note)
	case OMIM:
		err = readLines(text, omimParserFor(string(text.Peek(headSize)), found), opts.Note)
	case OWL:
		err = readOWL(text, found)
	}
	if err != nil {
		return nil, err
	}
	return found.terms(format, text.LinesSeen())
}

type contextReader struct {
	ctx context.Context
	io.Reader
}

func (r contextReader) Read(p []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	return r.Reader.Read(p)
}

// lineParser reads a format that goes line by line. Its errors need not name the line.
type lineParser interface {
	line(number int, text string) error
	// end is told whether the last line lacks its line end.
	end(unended bool) error
}

func readLines(text *textfile.Reader, parser lineParser, note func(string)) error {
	for {
		line, err := text.ReadLine()
		switch {
		case errors.Is(err, io.EOF):
			if err := parser.end(text.LineEnd() == ""); err != nil {
				return fmt.Errorf("line %d: %w", text.Line(), err)
			}
			// The other formats have no closing mark, so this is all that shows of a cut.
			if _, closed := parser.(*omimParser); text.LineEnd() == "" && !closed {
				note(fmt.Sprintf("line %d: the file stops without a line end; check that it is not cut off", text.Line()))
			}
			return nil
		case err != nil:
			return err
		}
		if err := parser.line(text.Line(), strings.TrimSpace(strings.TrimPrefix(string(line), "\ufeff"))); err != nil {
			return fmt.Errorf("line %d: %w", text.Line(), err)
		}
	}
}

func malformedf(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrMalformed, fmt.Sprintf(format, args...))
}

// entry is what a file says about a term, perhaps in several places.
type entry struct {
	id       string
	line     int
	labels   []string // the first is the label; any others count as synonyms
	synonyms []string
	obsolete bool
}

// collection gathers entries, joining those of one id.
type collection struct {
	entries []*entry
	byID    map[string]*entry
	note    func(string)
}

func (c *collection) add(e entry) {
	if c.byID == nil {
		c.byID = map[string]*entry{}
	}
	if old := c.byID[e.id]; old != nil {
		old.labels, old.synonyms = append(old.labels, e.labels...), append(old.synonyms, e.synonyms...)
		old.obsolete = old.obsolete || e.obsolete
		return
	}
	c.entries, c.byID[e.id] = append(c.entries, &e), &e
}

func (c *collection) terms(format Format, lines int) ([]Term, error) {
	var terms []Term
	var unlabelled []*entry
	obsolete := 0
	for _, e := range c.entries {
		switch labels := tidy(e.labels); {
		case e.obsolete:
			obsolete++
		case len(labels) == 0:
			unlabelled = append(unlabelled, e)
		default:
			term := Term{ID: e.id, Label: labels[0]}
			if names := tidy(slices.Concat(labels, e.synonyms)); len(names) > 1 {
				term.Synonyms = names[1:]
			}
			terms = append(terms, term)
		}
	}
	if len(terms) == 0 {
		return nil, fmt.Errorf("line %d: %w up to the end of this %s file (%d obsolete, %d without a label); use a full release of the ontology, with its imports merged",
			max(1, lines), ErrNoTerms, format, obsolete, len(unlabelled))
	}
	if len(unlabelled) > 0 {
		c.note(fmt.Sprintf("line %d: left out %.80q, which has no label (%d such in all)", unlabelled[0].line, unlabelled[0].id, len(unlabelled)))
	}
	return terms, nil
}

// tidy puts names in NFC with single spaces, and drops blanks and repeats.
func tidy(names []string) []string {
	var kept []string
	seen := map[string]bool{"": true}
	for _, name := range names {
		if name = norm.NFC.String(strings.Join(strings.Fields(name), " ")); !seen[name] {
			kept, seen[name] = append(kept, name), true
		}
	}
	return kept
}
