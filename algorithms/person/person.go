// Package person scores how likely two whole names are those of one person, from 0 to 100. 80 and more means the
// same, under 50 different, and what lies between is worth a look.
//
// It reads a name into titles, given names, initials, a quoted nickname, particles, surnames and suffixes, and pairs
// the parts of the two. It knows nicknames, that two well-known given names are two people, and that a missing part
// says less than a contradicting one. Package names compares the spellings of single words for it, across scripts too.
// A couple, such as "John and Mary Smith", is worth a look against either of them alone.
//
// The package registers the scorer as "person", with the options nicknames, ignore and ignore_file.
package person

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/internal/wholename"
	"github.com/phonetic/phonetic/registry"
)

func init() {
	registry.MustRegister(registry.Entry{
		Name:        "person",
		Description: "Whether two whole names are one person's; knows nicknames, titles and initials",
		Options: append([]registry.Option{registry.String("nicknames", "", `a file of your own nicknames, with lines such as "Margaret: Daisy, Peg"`)},
			wholename.IgnoreOptions()...),
		NewScorer: func(v registry.Values) (phonetic.Scorer, error) {
			nicknames, errNicknames := readNicknames(v.String("nicknames"))
			ignore, errIgnore := wholename.IgnoreList(v)
			if err := cmp.Or(errNicknames, errIgnore); err != nil {
				return nil, err
			}
			return New(Options{Nicknames: nicknames, Ignore: ignore})
		},
	})
}

// Options add to what a [Scorer] knows. Case and accents do not matter in them.
type Options struct {
	Nicknames map[string][]string // given names, each with its nicknames
	Ignore    []string            // words and phrases that are no part of a name, such as "heirs of"
}

// A Scorer compares people's names. [New] makes one. It is safe for concurrent use.
type Scorer struct {
	indexer
	rules rules
}

// An indexer lets package match search a long list. Embedded, its method stays out of this package's documented API.
type indexer = wholename.Indexer[*name, rules, *rules]

type rules struct {
	nicknames map[string][]string // in both directions
	ignored   wholename.Ignored
}

// New returns a scorer. An option that has no letter or digit gives [registry.ErrBadOption].
func New(opts Options) (*Scorer, error) {
	ignored, err := wholename.NewIgnored(opts.Ignore)
	if err != nil {
		return nil, err
	}
	r := rules{nicknames: map[string][]string{}, ignored: ignored}
	for _, name := range slices.Sorted(maps.Keys(opts.Nicknames)) {
		for _, nickname := range opts.Nicknames[name] {
			full, short := wholename.Key(name), wholename.Key(nickname)
			if full == "" || short == "" {
				return nil, fmt.Errorf("%w: the name %q and its nickname %q must each have a letter", registry.ErrBadOption, name, nickname)
			}
			r.nicknames[full], r.nicknames[short] = append(r.nicknames[full], short), append(r.nicknames[short], full)
		}
	}
	return &Scorer{wholename.NewIndexer[*name](r), r}, nil
}

func (s *Scorer) engine() wholename.Scorer[*name] { return wholename.Scorer[*name]{Rules: &s.rules} }

// Score returns the score of a pair, a whole number. It is the same in either order, 100 for equal names, and 0 if
// either is blank. A text of over [phonetic.MaxTextBytes] bytes or over 64 words gives [phonetic.ErrTooLong].
func (s *Scorer) Score(a, b string) (float64, error) { return s.engine().Score(a, b) }

// readNicknames reads lines of a name and its nicknames, parted by colons, commas, semicolons or tabs, or else by spaces.
func readNicknames(path string) (map[string][]string, error) {
	nicknames := map[string][]string{}
	return nicknames, wholename.ReadLines(path, func(line string) error {
		fields := strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(":,;\t", r) })
		if len(fields) == 1 || len(fields) == 2 && strings.Contains(line, ":") {
			fields = slices.Concat(strings.Fields(fields[0]), strings.Fields(strings.Join(fields[1:], "")))
		}
		if fields = slices.DeleteFunc(fields, func(f string) bool { return wholename.Key(f) == "" }); len(fields) < 2 {
			return fmt.Errorf(`%w: %q has no nickname; write a line such as "Margaret: Daisy, Peg"`, registry.ErrBadOption, line)
		}
		nicknames[fields[0]] = append(nicknames[fields[0]], fields[1:]...)
		return nil
	})
}
