package registry

import (
	"fmt"
	"log"
	"maps"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"

	"github.com/phonetic/phonetic"
)

// Values holds the value of each option of an entry, checked and with the defaults filled in. Its methods take the
// option's Name, exactly as the entry spells it.
//
// For any other name they return the zero value. As that is most often a typing mistake, it is also reported once
// through package log, and by [Values.Err]. Code that serves entries with different options can ask [Values.Has] first.
type Values struct {
	entry   string
	byName  map[string]string
	mistake *atomic.Pointer[error] // the first; nil in the zero Values
}

// logged holds the text of each mistake that has been logged, as a server may load an entry for every request.
var logged sync.Map

// Has reports whether the entry has an option of this Name.
func (v Values) Has(name string) bool {
	_, ok := v.byName[name]
	return ok
}

// Err returns an [ErrBadEntry] if one of the methods below has been given a name that the entry does not have. A
// constructor that returns it, after reading its options, makes such a mistake fail the load.
func (v Values) Err() error {
	if v.mistake == nil || v.mistake.Load() == nil {
		return nil
	}
	return *v.mistake.Load()
}

// String returns the value of an option of any type, as a spec would write it.
func (v Values) String(name string) string {
	value, ok := v.byName[name]
	if !ok && v.mistake != nil {
		v.report(name)
	}
	return value
}

// Bool returns the value of a bool option.
func (v Values) Bool(name string) bool { return v.String(name) == "true" }

// Int returns the value of an int option.
func (v Values) Int(name string) int {
	n, _ := strconv.Atoi(v.String(name))
	return n
}

// Float returns the value of a float option.
func (v Values) Float(name string) float64 {
	x, _ := strconv.ParseFloat(v.String(name), 64)
	return x
}

func (v Values) report(name string) {
	advice := "it has no options"
	if names := slices.Sorted(maps.Keys(v.byName)); len(names) > 0 {
		advice = wayOut(name, names, names)
	}
	err := fmt.Errorf("%w %q: it reads the option %q, which it does not have, and gets the zero value: %s", ErrBadEntry, v.entry, name, advice)
	v.mistake.CompareAndSwap(nil, &err)
	if _, again := logged.LoadOrStore(err.Error(), nil); !again {
		log.Printf("phonetic: warning: %v", err)
	}
}

func (v Values) encoderOptions() phonetic.Options {
	opts := phonetic.Options{NoTransliterate: !v.Bool("transliterate")}
	switch v.String("words") {
	case "split":
		opts.Words = phonetic.WordsSplit
	case "space":
		opts.Words = phonetic.WordsSpace
	}
	return opts
}
