package table

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
)

func looksLikeJSON(first, name string) bool {
	rest := strings.TrimLeft(first, "[{ ")
	opening := first[:len(first)-len(rest)]
	return opening != "" && (rest == "" || strings.Contains(opening, "{") && rest[0] == '"' || Extension(name) == ".json")
}

// objects reads JSON Lines. Each key is a column, in order of first appearance.
type objects struct {
	lines  *lines
	keys   []string
	index  map[string]int
	frozen bool // the columns have been announced
}

func (r *Reader) openJSONL(ctx context.Context, all *lines) error {
	o := &objects{lines: all, index: map[string]int{}}
	records, err := sample(o.read)
	if err == nil && r.opts.File != nil {
		again, err := r.linesAgain(ctx)
		if err == nil {
			err = o.gatherKeys(again)
		}
		if err != nil {
			return err
		}
	}
	if len(o.keys) == 0 {
		if err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		o.keys = []string{listColumn}
	}
	o.frozen = true
	r.columns, r.next, r.keepEmpty = o.keys, r.replay(records, err, o.read), true
	return nil
}

// gatherKeys reads a second copy of the file to its end, for keys that appear late.
func (o *objects) gatherKeys(again *lines) (err error) {
	defer func(first *lines) { o.lines = first }(o.lines)
	for o.lines = again; err == nil; {
		_, err = o.read()
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

func (o *objects) read() (record, error) {
	var line string
	for line == "" {
		raw, err := o.lines.next()
		if err != nil {
			return record{}, err
		}
		line = trim(raw)
	}
	rec := record{Line: o.lines.number, Cells: make([]string, max(1, len(o.keys)))}
	if line[0] != '{' || !json.Valid([]byte(line)) {
		return rec, notAnObject(rec.Line, line)
	}
	for rest := line[1:]; ; {
		var key, value string
		if key, rest = cutJSON(rest); key == "" {
			return rec, nil
		}
		value, rest = cutJSON(rest)
		i, err := o.column(clean(jsonText(key)), rec.Line)
		if err != nil {
			return rec, err
		}
		if i == len(rec.Cells) {
			rec.Cells = append(rec.Cells, "")
		}
		if rec.Cells[i] != "" {
			return rec, fmt.Errorf("line %d: %w: the key %s occurs twice; remove or rename one", rec.Line, ErrMalformed, quote(o.keys[i]))
		}
		rec.Cells[i] = clean(jsonText(value))
	}
}

func (o *objects) column(key string, line int) (int, error) {
	i, known := o.index[key]
	switch {
	case known:
		return i, nil
	case o.frozen:
		return 0, fmt.Errorf("line %d: %w: the key %s is in none of the first records, which fix the columns of a stream; save the input to a file and name that",
			line, ErrMalformed, quote(key))
	case len(o.keys) == MaxColumns:
		return 0, tooManyColumns(line)
	}
	key = strings.Clone(key)
	o.index[key] = len(o.keys)
	o.keys = append(o.keys, key)
	return len(o.keys) - 1, nil
}

func notAnObject(number int, line string) error {
	cause := "it is not an object"
	if line[0] == '[' {
		cause = "it starts a JSON array, which jq -c '.[]' can convert"
	} else if err := json.Unmarshal([]byte(line), new(json.RawMessage)); err != nil {
		cause = err.Error()
	}
	return fmt.Errorf("line %d: %w: JSON Lines has one whole object on each line, but %s is not one: %s", number, ErrMalformed, quote(line), cause)
}

// cutJSON takes the next key or value off the inside of a valid object.
func cutJSON(text string) (token, rest string) {
	text = strings.TrimLeft(text, " \t,:")
	depth, inString := 0, false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case inString && c == '\\':
			i++
		case c == '"':
			inString = !inString
		case inString:
		case depth == 0 && (c == ',' || c == ':' || c == '}'):
			return strings.TrimSpace(text[:i]), text[i:]
		case c == '{' || c == '[':
			depth++
		case c == '}' || c == ']':
			depth--
		}
	}
	return "", ""
}

// jsonText returns a string's contents, nothing for null, and any other value as written.
func jsonText(token string) string {
	switch {
	case token == "null":
		return ""
	case token[0] != '"':
		return token
	case !strings.Contains(token, `\`):
		return token[1 : len(token)-1]
	}
	var text string
	_ = json.Unmarshal([]byte(token), &text) // cannot fail: the line is valid
	return text
}
