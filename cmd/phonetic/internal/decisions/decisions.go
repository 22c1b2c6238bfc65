// Package decisions reads the file in which a person says of pairs of rows whether they are the same. It knows a row by
// its cells and not by its place, so that a table may be sorted or added to.
package decisions

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
)

// Format and Version begin each file. docs/records.md describes it.
const (
	Format  = "phonetic decisions"
	Version = 1
)

// ErrMalformed means that a file is not one of decisions, or is damaged.
var ErrMalformed = errors.New("cannot use the decisions")

// A Decision is a verdict on two rows. In a link, A is the left one.
type Decision struct {
	Same *bool `json:"same"` // never nil after [Read]
	A    Cells `json:"a"`
	B    Cells `json:"b"`
}

// Cells name a row by some or all of its cells, each under the name of its column.
type Cells map[string]string

// Read returns the decisions of a file, which must be whole.
func Read(r io.Reader) ([]Decision, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	var file struct {
		Format    string
		Version   int
		Decisions json.RawMessage
	}
	err = json.Unmarshal(data, &file)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, fmt.Errorf("%w: line %d is not JSON: %w", ErrMalformed, 1+bytes.Count(data[:syntax.Offset], []byte("\n")), err)
	}
	switch {
	case err != nil || file.Format != Format || file.Version < 1:
		return nil, fmt.Errorf(`%w: the file must have "format": %q and "version": %d`, ErrMalformed, Format, Version)
	case file.Version > Version:
		return nil, fmt.Errorf("%w: the file is of version %d, and this release reads up to %d; upgrade", ErrMalformed, file.Version, Version)
	}
	var each []json.RawMessage
	if json.Unmarshal(file.Decisions, &each) != nil {
		return nil, fmt.Errorf(`%w: the file must have a list "decisions"`, ErrMalformed)
	}
	all := make([]Decision, len(each))
	for i, text := range each {
		if d := &all[i]; json.Unmarshal(text, d) != nil || d.Same == nil || len(d.A) == 0 || len(d.B) == 0 {
			return nil, fmt.Errorf(`%w: decision %d needs "same" as true or false, and "a" and "b" with cells as text in quotes`, ErrMalformed, i+1)
		}
	}
	return all, nil
}
