package names

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// These are set by judgement, as the labelled pairs are all single words.
const (
	mostIfUnequal  = 99
	mostByInitials = 45 // if no two whole words are paired

	initialFits    = 85 // "J." and "John"
	initialClashes = 15

	particleMissing = 0.9 // "van Gogh" and "Gogh"

	extraInitial  = 0.95 // for each that has no partner
	extraWord     = 0.88
	extraWordOnly = 0.72 // where the other name is a single word, or is Korean or Chinese and so has no middle name
)

// A link pairs part i of one name with part j of the other.
type link struct {
	i, j  int
	score float64
}

// A pairing is how the parts of two names were paired.
type pairing struct {
	x, y  []part
	links []link
}

// compare returns the score of two names, and fills in how, if that is not nil.
func (s scorer) compare(x, y name, how *pairing) float64 {
	switch {
	case x.plain == y.plain && x.plain != "", x.spells(y), y.spells(x):
		return 100
	case len(x.parts) == 0 || len(y.parts) == 0:
		return 0
	}
	// A fixed order makes ties fall the same way whichever name comes first.
	swapped := x.plain > y.plain
	if swapped {
		x, y = y, x
	}
	var score float64
	if x.scripts == y.scripts && x.split == nil && y.split == nil {
		score = s.compareParts(x.parts, y.parts, -1, how)
		// Le, Van and Do are names too. Words that pair off one to one may be read either way.
		if (x.hasParticle() || y.hasParticle()) && strings.Count(x.plain, " ") == strings.Count(y.plain, " ") {
			score = max(score, s.compareParts(x.words(), y.words(), score, how))
		}
	} else {
		score = s.compareAcross(x, y, how)
	}
	if swapped && how != nil {
		how.swap()
	}
	return math.Round(100*min(mostIfUnequal, score)) / 100
}

// compareParts returns the score of one reading of two names. It fills in how only if that beats best.
func (s scorer) compareParts(a, b []part, best float64, how *pairing) float64 {
	if len(a)+len(b) > 2 {
		a = joinToFit(a, b)
		b = joinToFit(b, a)
	}
	var room [usualParts * usualParts]link
	links := s.pair(room[:0], a, b)
	score := combine(a, b, links)
	if how != nil && score > best {
		*how = pairing{slices.Clone(a), slices.Clone(b), slices.Clone(links)}
	}
	return score
}

func (p *pairing) swap() {
	p.x, p.y = p.y, p.x
	for n, l := range p.links {
		p.links[n] = link{l.j, l.i, l.score}
	}
}

// joinToFit joins neighbouring parts that together spell one of others, as "Hans Peter" does "Hanspeter".
func joinToFit(parts, others []part) []part {
	for i := 0; i < len(parts)-1; i++ {
		for _, other := range others {
			rest, end := other.full.spelling(), i
			for ; end < len(parts) && strings.HasPrefix(rest, parts[end].full.spelling()); end++ {
				rest = rest[len(parts[end].full.spelling()):]
			}
			if rest == "" && end-i > 1 {
				parts = slices.Concat(parts[:i], []part{other}, parts[end:])
				break
			}
		}
	}
	return parts
}

// pair gives each part of the shorter name a partner, the best pairs first.
func (s scorer) pair(room []link, a, b []part) []link {
	all := room
	for i := range a {
		for j := range b {
			all = append(all, link{i, j, s.scoreParts(a[i], b[j])})
		}
	}
	if len(all) == 1 {
		return all
	}
	slices.SortStableFunc(all, func(p, q link) int { return cmp.Compare(q.score, p.score) })
	chosen := all[:0]
	var takenA, takenB uint64
	for _, l := range all {
		if (takenA>>l.i|takenB>>l.j)&1 == 0 {
			chosen, takenA, takenB = append(chosen, l), takenA|1<<l.i, takenB|1<<l.j
		}
	}
	return chosen
}

func (s scorer) scoreParts(p, q part) float64 {
	if p.isInitial() || q.isInitial() {
		switch {
		case p.isInitial() && q.isInitial() && p.full.Text == q.full.Text:
			return 100
		case startAlike(p.full, q.full) || startAlike(p.core, q.core):
			return initialFits
		}
		return initialClashes
	}
	score := s.scoreWords(p.full, q.full)
	if !p.hasParticle() && !q.hasParticle() {
		return score
	}
	cores := s.scoreWords(p.core, q.core)
	switch {
	case !p.hasParticle() || !q.hasParticle():
		return max(score, particleMissing*cores)
	case p.particles() == q.particles():
		return cores // A shared particle must not make unlike names look alike.
	}
	return min(score, cores)
}

// combine leans on the worst pair, since "John Smith" is not half of "Mary Smith".
func combine(a, b []part, links []link) float64 {
	worst, sum, wholeWords := 100.0, 0.0, false
	var takenA, takenB uint64
	for _, l := range links {
		worst, sum = min(worst, l.score), sum+l.score
		wholeWords = wholeWords || !a[l.i].isInitial() && !b[l.j].isInitial()
		takenA, takenB = takenA|1<<l.i, takenB|1<<l.j
	}
	score := worst + (sum/float64(len(links))-worst)*worst/100

	longer, taken := a, takenA
	if len(b) > len(a) {
		longer, taken = b, takenB
	}
	for i := range longer {
		switch {
		case taken>>i&1 == 1:
		case longer[i].isInitial():
			score *= extraInitial
		case len(links) == 1 || anyNative(a) || anyNative(b):
			score *= extraWordOnly
		default:
			score *= extraWord
		}
	}
	if !wholeWords {
		return min(score, mostByInitials)
	}
	return score
}

// worstLinkFor returns the score below which one of so many pairs of parts keeps a name from reaching cutoff.
func worstLinkFor(cutoff float64, links int) float64 {
	if links == 1 || cutoff > 100 {
		return cutoff
	}
	// It solves the formula of combine, with all other pairs at 100.
	others := 1 - 1/float64(links)
	return (1 + others - math.Sqrt(max(0, (1+others)*(1+others)-others*cutoff/25))) * 50 / others
}
