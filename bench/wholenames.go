package main

import (
	"cmp"
	"math"
	"math/rand/v2"
	"strings"

	_ "github.com/phonetic/phonetic/algorithms/company" // registers the scorer
	_ "github.com/phonetic/phonetic/algorithms/person"  // registers the scorer
	"github.com/phonetic/phonetic/internal/givenname"
	"github.com/phonetic/phonetic/match"
	"github.com/phonetic/phonetic/registry"
)

// A nameMaker invents whole names from the real lists, the common words most often.
type nameMaker struct {
	*rand.Rand
	given, surnames []string
}

// common draws the word of rank r with a chance in proportion to 1/(r+20).
func (m nameMaker) common(words []string) string {
	const offset = 20
	return words[int(offset*math.Pow(float64(len(words)+offset)/offset, m.Float64()))-offset]
}

func (m nameMaker) oneOf(choices string) string {
	all := strings.Split(choices, "|")
	return all[m.IntN(len(all))]
}

func (m nameMaker) person() string {
	first, last := m.common(m.given), m.common(m.surnames)
	switch m.IntN(20) {
	case 0:
		return first[:1] + ". " + last
	case 1, 2:
		return last + ", " + first
	case 3, 4:
		return first + " " + m.common(m.given)[:1] + ". " + last
	case 5, 6, 7:
		return first + " " + m.common(m.given) + " " + last
	case 8:
		return m.oneOf("Dr.|Prof.|Rev.") + " " + first + " " + last
	case 9:
		return first + " " + last + m.oneOf(" Jr.| Sr.|-"+m.common(m.surnames))
	}
	return first + " " + last
}

func (m nameMaker) company() string {
	return m.common(m.surnames) + m.oneOf("||| & "+m.common(m.surnames)+"| Valley| North| "+m.common(m.surnames)) +
		m.oneOf("| Plumbing| Bank| Logistics| Foods| Motors| Capital| Engineering| Media| Insurance| Construction| Pharma| Mfg| Consulting| Energy") +
		m.oneOf("||||| Holdings| International| Group| Services") + m.oneOf("| Ltd| Limited| Inc.| LLC| GmbH| S.A.| Co.")
}

// retype returns a name as it might be entered again: the same, with a slip, with a nickname, or without a word.
func (m nameMaker) retype(name string) string {
	words := strings.Fields(name)
	switch at := m.IntN(len(name)); m.IntN(5) {
	case 0:
		return name[:at] + name[at+1:]
	case 1:
		return name[:at] + string(rune('a'+m.IntN(26))) + name[at+1:]
	case 2:
		if entry := givenname.Lookup(strings.ToLower(words[0])); entry != nil && len(entry.Relatives) > 0 {
			words[0] = entry.Relatives[m.IntN(len(entry.Relatives))].Word
		}
	case 3:
		if len(words) > 2 {
			words = append(words[:1], words[2:]...)
		}
	}
	return strings.Join(words, " ")
}

func benchWholeNames(r *report) error {
	given, errGiven := sharedLines("data/givennames.txt")
	surnames, errSurnames := sharedLines("data/surnames.txt")
	if err := cmp.Or(errGiven, errSurnames); err != nil {
		return err
	}
	m := nameMaker{rand.New(rand.NewPCG(14, 14)), given, surnames}
	for _, kind := range []struct {
		spec   string
		invent func() string
	}{{"person", m.person}, {"company", m.company}} {
		list, queries := make([]string, 200_000), make([]string, 100)
		for i := range list {
			list[i] = kind.invent()
		}
		for i := range queries {
			queries[i] = m.retype(list[m.IntN(len(list))])
		}
		if err := benchWholeNameSearch(r, kind.spec, list, queries); err != nil {
			return err
		}
	}
	return nil
}

func benchWholeNameSearch(r *report, spec string, list, queries []string) error {
	scorer, errScorer := registry.LoadScorer(spec)
	names, errNames := registry.LoadScorer("names")
	if err := cmp.Or(errScorer, errNames); err != nil {
		return err
	}
	ours, peer := &indexBench{report: r, scorer: scorer}, &indexBench{report: r, scorer: names}
	indexed, preparing := ours.prepare(list)
	byNames := peer.matcher(list, match.Options{})
	if err := cmp.Or(ours.failure, peer.failure); err != nil {
		return err
	}
	for _, s := range []struct {
		what string
		opts match.FindOptions
	}{
		{"top 5 of 200,000", match.FindOptions{Limit: 5}},
		{"all that score 80", match.FindOptions{MinScore: 80}},
		{"all that score 50", match.FindOptions{MinScore: 50}},
	} {
		r.faster(ours.search(spec+", "+s.what, indexed, queries, s.opts), peer.search("names", byNames, queries, s.opts), 0.5)
	}
	r.figure(spec+", preparing 200,000 names", "%s", preparing)
	ours.countKept(spec, indexed, list, queries[:50], 80, 50)
	return cmp.Or(ours.failure, peer.failure)
}
