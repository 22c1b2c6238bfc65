package sqlite

import (
	"database/sql/driver"
	"encoding/json"
	"math"
	"strconv"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/registry"
)

// A function is an SQL function that takes a spec and some texts. Indexes and generated columns store its results,
// so their form must never change.
type function struct {
	name  string
	texts int32
	call  func(spec string, texts []driver.Value) (driver.Value, error)
}

func newFunctions(r *registry.Registry) []function {
	a := &algorithms{
		encoders: cache[phonetic.Encoder]{load: r.Load},
		scorers:  cache[phonetic.Scorer]{load: r.LoadScorer},
	}
	return []function{
		{"phonetic_encode", 1, a.encodeAs(joined)},
		{"phonetic_codes", 1, a.encodeAs(jsonArray)},
		{"phonetic_score", 2, a.score},
	}
}

// algorithms holds the specs in use. Each function loads its spec before it looks for NULL, so that a bad one fails on
// the first row, whatever that holds.
type algorithms struct {
	encoders cache[phonetic.Encoder]
	scorers  cache[phonetic.Scorer]
}

func (a *algorithms) encodeAs(form func(phonetic.Codes) (driver.Value, error)) func(string, []driver.Value) (driver.Value, error) {
	return func(spec string, texts []driver.Value) (driver.Value, error) {
		enc, err := a.encoders.get(spec)
		if err != nil {
			return nil, err
		}
		text, ok := asText(texts[0])
		if !ok {
			return nil, nil
		}
		codes, err := enc.Encode(text)
		if err != nil {
			return nil, err
		}
		return form(codes)
	}
}

func (a *algorithms) score(spec string, texts []driver.Value) (driver.Value, error) {
	scorer, err := a.scorers.get(spec)
	if err != nil {
		return nil, err
	}
	left, hasLeft := asText(texts[0])
	right, hasRight := asText(texts[1])
	if !hasLeft || !hasRight {
		return nil, nil
	}
	return scorer.Score(left, right)
}

// joined gives NULL for no code, as an empty string would join every such row to every other.
func joined(codes phonetic.Codes) (driver.Value, error) {
	if len(codes) == 0 {
		return nil, nil
	}
	return codes.String(), nil
}

func jsonArray(codes phonetic.Codes) (driver.Value, error) {
	if len(codes) == 0 {
		return "[]", nil
	}
	array, err := json.Marshal(codes)
	return string(array), err
}

// asText reads a value of any of SQLite's five types, and reports false for NULL.
func asText(value driver.Value) (string, bool) {
	switch v := value.(type) {
	case string:
		return v, true
	case []byte:
		return string(v), true
	case int64:
		return strconv.FormatInt(v, 10), true
	case float64:
		// Values that SQLite holds equal must read the same: 1234.0 as 1234, and -0.0 as 0.
		switch {
		case math.IsInf(v, 0):
			return "", false // it has no digits, and "+Inf" would get the code of a name
		case v == 0:
			return "0", true
		}
		return strconv.FormatFloat(v, 'f', -1, 64), true
	}
	return "", false
}
