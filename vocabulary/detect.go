package vocabulary

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/phonetic/phonetic/internal/textfile"
)

// Format is a kind of ontology file.
type Format string

// The formats that [Read] knows.
const (
	OBO  Format = "OBO"  // the OBO flat file format, 1.2 or 1.4
	OWL  Format = "OWL"  // OWL as RDF/XML
	MeSH Format = "MeSH" // the ASCII files of Medical Subject Headings
	OMIM Format = "OMIM" // omim.txt or mimTitles.txt of Online Mendelian Inheritance in Man
)

const headSize = 64 << 10

// Detect returns the format of a file that starts with head, which should be
// 64 KiB or all of it, or "" if it is no ontology. It returns [OWL] for every
// syntax of OWL, and leaves it to [Read] to name the ones it cannot read.
func Detect(head []byte) Format {
	// The formats are marked in ASCII, so an encoding in which every byte is valid will do.
	text, err := textfile.NewReader(bytes.NewReader(head), textfile.Options{Encoding: "macintosh"})
	if err != nil {
		return ""
	}
	format, _, _ := sniff(string(text.Peek(headSize)))
	return format
}

// sniff returns the format of head, the name of its syntax if that is one that
// cannot be read, and the line that shows it.
func sniff(head string) (format Format, syntax string, number int) {
	first := 0
	for line := range strings.Lines(head) {
		number++
		switch line = strings.TrimSpace(line); {
		case isTitlesHeader(line):
			return OMIM, "", number
		case line == "" || line[0] == '#' || line[0] == '!':
			continue
		case line == "*NEWRECORD":
			return MeSH, "", number
		case line == "*RECORD*":
			return OMIM, "", number
		case hasAnyPrefix(line, "[Term]", "[Typedef]", "[Instance]", "format-version:"):
			return OBO, "", number
		case first > 0:
			continue
		}
		first = number
		if syntax = otherSyntax(line, head); syntax != "" {
			return OWL, syntax, number
		}
		if hasAnyPrefix(line, "<?xml", "<!DOCTYPE", "<!doctype", "<!--", "<rdf:", "<RDF", "<Ontology", "<owl:", "<html") {
			return OWL, "", number
		}
	}
	return "", "", max(1, first)
}

// omimParserFor tells OMIM's two files apart.
func omimParserFor(head string, found *collection) lineParser {
	for line := range strings.Lines(head) {
		if isTitlesHeader(strings.TrimSpace(line)) {
			return &titlesParser{found: found}
		}
	}
	return &omimParser{found: found}
}

func otherSyntax(line, head string) string {
	switch {
	case hasAnyPrefix(line, "@prefix", "@base"), hasAnyPrefix(line, "PREFIX ", "prefix ", "BASE ") && strings.Contains(line, "<"):
		return "Turtle"
	case hasAnyPrefix(line, "<http", "<urn:", "_:") && strings.Contains(line, " <"):
		return "N-Triples or Turtle"
	case hasAnyPrefix(line, "Prefix(", "Ontology("):
		return "OWL functional syntax"
	case hasAnyPrefix(line, "Prefix:", "Ontology:") && strings.Contains(line, "<"):
		return "OWL Manchester syntax"
	case !hasAnyPrefix(line, "{", "["):
	case strings.Contains(head, `"@context"`) || strings.Contains(head, `"@id"`):
		return "JSON-LD"
	case strings.Contains(head, `"graphs"`):
		return "OBO Graphs JSON"
	}
	return ""
}

func hasAnyPrefix(text string, prefixes ...string) bool {
	for _, prefix := range prefixes {
		if strings.HasPrefix(text, prefix) {
			return true
		}
	}
	return false
}

func errSyntax(syntax string) error {
	return fmt.Errorf("%w: this is %s; save the ontology as RDF/XML or OBO, as with robot convert or Protégé", ErrFormat, syntax)
}

func chooseFormat(text *textfile.Reader, want Format) (Format, error) {
	head := string(text.Peek(headSize))
	format, syntax, line := sniff(head)
	switch {
	case syntax != "":
		return "", fmt.Errorf("line %d: %w", line, errSyntax(syntax))
	case format != "" && (want == "" || want == format):
		return format, nil
	case format != "":
		return "", fmt.Errorf("line %d: %w: this is %s, not %s; leave the format to be recognised", line, ErrFormat, format, want)
	}
	// The head may be short because reading failed, which is then the real cause.
	if _, err := io.CopyN(io.Discard, text, headSize); err != nil && !errors.Is(err, io.EOF) {
		return "", err
	}
	if strings.TrimSpace(head) == "" {
		return "", fmt.Errorf("line 1: %w: the file is empty", ErrNoTerms)
	}
	return "", fmt.Errorf("line %d: %w: this is not OBO, OWL as RDF/XML, MeSH ASCII or OMIM text", line, ErrFormat)
}
