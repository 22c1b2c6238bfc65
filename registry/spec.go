package registry

import (
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"unicode"

	"github.com/phonetic/phonetic/registry/internal/suggest"
)

// fold gives the form in which names are compared.
func fold(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '-' || r == '_' || unicode.IsSpace(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
}

func hasName(names []string, name string) bool {
	key := fold(name)
	return slices.ContainsFunc(names, func(other string) bool { return fold(other) == key })
}

// splitSpec returns the name of a spec and the text of its options.
func splitSpec(spec string) (name, settings string) {
	name, settings, _ = strings.Cut(spec, ":")
	if name = strings.TrimSpace(name); name == "" {
		name = defaultName
	}
	return name, settings
}

// Values checks the options of a spec, the part after the colon, and fills in the defaults. Loading does this
// itself; it is for calling NewAlgorithm or NewScorer directly, as a test or a wrapper does.
func (e Entry) Values(settings string) (Values, error) {
	options := e.allOptions()
	given := make(map[string]string, len(options))
	for setting := range strings.SplitSeq(settings, ",") {
		if strings.TrimSpace(setting) == "" {
			continue
		}
		name, text, hasValue := strings.Cut(setting, "=")
		name, text = strings.TrimSpace(name), strings.TrimSpace(text)
		i := slices.IndexFunc(options, func(o Option) bool { return hasName(o.names(), name) })
		if i < 0 {
			return Values{}, e.unknownOption(name)
		}
		o := options[i]
		if _, twice := given[o.Name]; twice {
			return Values{}, fmt.Errorf("%w %q of %s: it is given twice", ErrBadOption, o.Name, e.Name)
		}
		if !hasValue {
			if o.Type != TypeBool {
				return Values{}, fmt.Errorf("%w %q of %s: write %s=VALUE, with %s", ErrBadOption, o.Name, e.Name, o.Name, o.Accepts())
			}
			text = "true"
		}
		given[o.Name] = text
	}
	for _, o := range options {
		text, ok := given[o.Name]
		if !ok {
			text = o.Default
		}
		value, err := o.parse(text)
		if err != nil {
			return Values{}, fmt.Errorf("%w %q of %s: %w", ErrBadOption, o.Name, e.Name, err)
		}
		given[o.Name] = value
	}
	return Values{entry: e.Name, byName: given, mistake: new(atomic.Pointer[error])}, nil
}

func (e Entry) unknownOption(name string) error {
	var names []string
	for _, o := range e.allOptions() {
		names = append(names, o.Name)
	}
	if len(names) == 0 {
		return fmt.Errorf("%w %q: %s has no options", ErrUnknownOption, name, e.Name)
	}
	return fmt.Errorf("%w %q of %s: %s", ErrUnknownOption, name, e.Name, wayOut(name, names, names))
}

// wayOut suggests the nearest of known, if one is near, and lists what exists.
func wayOut(typed string, known, listed []string) string {
	list := strings.Join(listed, ", ")
	if nearest := suggest.Nearest(typed, known); nearest != "" {
		return fmt.Sprintf("did you mean %q? The choices are %s", nearest, list)
	}
	return "the choices are " + list
}
