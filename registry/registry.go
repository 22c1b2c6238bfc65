// Package registry loads algorithms by name.
//
// An algorithm's package registers it when imported. To have all the built-in ones:
//
//	import _ "github.com/phonetic/phonetic/algorithms"
//
// A spec is "name" or "name:option=value,option=value", as in "soundex:nara=true". Names ignore case, hyphens,
// underscores and spaces, and the empty name means phonix.
//
// The package's functions work on the [Default] registry; [New] makes a separate one.
package registry

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/phonetic/phonetic"
)

const (
	defaultName   = "phonix"
	sourceBuiltIn = "built-in"
)

// The errors of registering and loading. Each is returned wrapped, with the details.
var (
	ErrUnknownAlgorithm = errors.New("unknown algorithm")
	ErrUnknownOption    = errors.New("unknown option")
	ErrBadOption        = errors.New("bad option")
	ErrUnavailable      = errors.New("unavailable algorithm")
	ErrNotEncoder       = errors.New("not an encoder")
	ErrDuplicate        = errors.New("duplicate name")
	ErrBadEntry         = errors.New("bad entry")
)

// A Registry is a set of algorithms. The zero value is empty and ready. It is safe for concurrent use.
type Registry struct {
	mu     sync.RWMutex
	byName map[string]*Entry // under its folded name and each folded alias
}

var std Registry

// Default returns the registry in which the built-in algorithms register.
func Default() *Registry { return &std }

// New returns an empty registry.
func New() *Registry { return new(Registry) }

// Register calls [Registry.Register] on the default registry.
func Register(e Entry) error { return std.Register(e) }

// MustRegister is [Register] for an init function: it panics on an error.
func MustRegister(e Entry) {
	if err := Register(e); err != nil {
		panic(err)
	}
}

// Load calls [Registry.Load] on the default registry.
func Load(spec string) (phonetic.Encoder, error) { return std.Load(spec) }

// LoadScorer calls [Registry.LoadScorer] on the default registry.
func LoadScorer(spec string) (phonetic.Scorer, error) { return std.LoadScorer(spec) }

// Describe calls [Registry.Describe] on the default registry.
func Describe(spec string) (Info, error) { return std.Describe(spec) }

// Available calls [Registry.Available] on the default registry.
func Available() []Info { return std.Available() }

// Register adds an entry. If its name or one of its aliases is taken, it adds nothing and returns [ErrDuplicate].
func (r *Registry) Register(e Entry) error {
	e = e.clone()
	if err := e.validate(); err != nil {
		return fmt.Errorf("%w %q: %w", ErrBadEntry, e.Name, err)
	}
	e.Source = cmp.Or(e.Source, sourceBuiltIn)

	r.mu.Lock()
	defer r.mu.Unlock()
	for _, name := range e.names() {
		if owner := r.byName[fold(name)]; owner != nil {
			return fmt.Errorf("%w %q: it is taken by %s (%s)", ErrDuplicate, name, owner.Name, owner.Source)
		}
	}
	if r.byName == nil {
		r.byName = map[string]*Entry{}
	}
	for _, name := range e.names() {
		r.byName[fold(name)] = &e
	}
	return nil
}

// Clone returns a new registry with the entries that r has now.
func (r *Registry) Clone() *Registry {
	r.mu.RLock()
	defer r.mu.RUnlock()
	return &Registry{byName: maps.Clone(r.byName)}
}

// Load returns the encoder that spec names.
func (r *Registry) Load(spec string) (phonetic.Encoder, error) {
	e, values, err := r.resolve(spec)
	if err != nil {
		return nil, err
	}
	if e.kind() != KindEncoder {
		return nil, fmt.Errorf("%w: %s is a metric, which scores pairs and has no codes", ErrNotEncoder, e.Name)
	}
	return e.encoder(values)
}

// LoadScorer returns the encoder or metric that spec names, as a scorer. The scorer of a metric that has a raw
// distance is a [phonetic.Distancer].
func (r *Registry) LoadScorer(spec string) (phonetic.Scorer, error) {
	e, values, err := r.resolve(spec)
	if err != nil {
		return nil, err
	}
	if e.kind() == KindEncoder {
		enc, err := e.encoder(values)
		if err != nil {
			return nil, err
		}
		return phonetic.AsScorer(enc), nil
	}
	scorer, err := e.NewScorer(values)
	if err == nil && isNil(scorer) {
		err = fmt.Errorf("%w: NewScorer returned no scorer", ErrBadEntry)
	}
	if err != nil {
		return nil, &loadError{e.Name, err}
	}
	return scorer, nil
}

// Describe returns the listing of the entry that spec names. It ignores the spec's options.
func (r *Registry) Describe(spec string) (Info, error) {
	name, _ := splitSpec(spec)
	e, err := r.find(name)
	if err != nil {
		return Info{}, err
	}
	return e.info(), nil
}

// Available lists every entry by name, those that are unavailable too.
func (r *Registry) Available() []Info {
	var infos []Info
	for _, e := range r.entries() {
		infos = append(infos, e.info())
	}
	return infos
}

func (r *Registry) entries() []*Entry {
	r.mu.RLock()
	defer r.mu.RUnlock()
	return slices.Compact(slices.SortedFunc(maps.Values(r.byName), func(a, b *Entry) int {
		return cmp.Compare(fold(a.Name), fold(b.Name))
	}))
}

func (r *Registry) find(name string) (*Entry, error) {
	r.mu.RLock()
	e := r.byName[fold(name)]
	r.mu.RUnlock()
	if e != nil {
		return e, nil
	}
	var names, known []string
	for _, e := range r.entries() {
		names, known = append(names, e.Name), append(known, e.names()...)
	}
	if len(names) == 0 {
		return nil, fmt.Errorf(`%w %q: the registry is empty; to fill the default one, add `+
			`import _ "github.com/phonetic/phonetic/algorithms"`, ErrUnknownAlgorithm, name)
	}
	return nil, fmt.Errorf("%w %q: %s", ErrUnknownAlgorithm, name, wayOut(name, known, names))
}

func (r *Registry) resolve(spec string) (*Entry, Values, error) {
	name, settings := splitSpec(spec)
	e, err := r.find(name)
	if err != nil {
		return nil, Values{}, err
	}
	if err := e.lacks(); err != nil {
		return nil, Values{}, fmt.Errorf("%w %q: %w", ErrUnavailable, e.Name, err)
	}
	values, err := e.Values(settings)
	return e, values, err
}

func (e Entry) encoder(values Values) (enc phonetic.Encoder, err error) {
	alg, err := e.NewAlgorithm(values)
	if err == nil {
		enc, err = phonetic.New(alg, values.encoderOptions())
	}
	if err != nil {
		return nil, &loadError{e.Name, err}
	}
	return enc, nil
}

// isNil lets a nil pointer pass, whose methods may well work.
func isNil(scorer phonetic.Scorer) bool {
	switch f := scorer.(type) {
	case phonetic.ScorerFunc:
		return f == nil
	case phonetic.SimilarityFunc:
		return f == nil
	}
	return scorer == nil
}

// A loadError is the error of an entry's constructor.
type loadError struct {
	entry string
	err   error
}

// Error says "bad option" once where a constructor has put ErrBadOption before the like error of another package.
func (e *loadError) Error() string {
	prefix := ErrBadOption.Error() + ": "
	return "loading " + e.entry + ": " + strings.ReplaceAll(e.err.Error(), prefix+prefix, prefix)
}

func (e *loadError) Unwrap() error { return e.err }
