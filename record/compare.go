package record

import (
	"context"
	"math/bits"
	"strconv"
	"strings"

	"github.com/phonetic/phonetic/metric"
	"github.com/phonetic/phonetic/record/internal/cell"
)

// A slot is what a comparison needs of one cell. The slots of a row lie together, as pairs come in no order.
type slot struct {
	mark  uint64
	id    int32
	count int32 // of the groups of rows that have the value
}

// markOf returns a set of the pairs of neighbouring characters in a text, spaces aside.
func markOf(text string) (mark uint64) {
	bit := func(a, b rune) uint64 { return 1 << ((uint32(a)<<8 + uint32(b)) * 0x9E3779B1 >> 26) }
	var before rune
	for _, r := range text {
		if r != ' ' {
			mark, before = mark|bit(before, r), r
		}
	}
	return mark | bit(before, 0)
}

// mayBeWithin is false only for texts that are more edits apart, as an edit changes three pairs at most.
func mayBeWithin(a, b uint64, edits int) bool {
	return bits.OnesCount64(a&^b) <= 3*edits && bits.OnesCount64(b&^a) <= 3*edits
}

// longestEdited is the length beyond which texts are compared by their words alone.
const longestEdited = 256

func within(a, b string, markA, markB uint64, edits int) bool {
	return mayBeWithin(markA, markB, edits) && len(a) <= longestEdited && metric.OSA(a, b) <= edits
}

// A comparer finds the levels of pairs of rows. It is not safe for concurrent use.
type comparer struct {
	*matcher
	memos   [][]memo // by field, if its values repeat and are costly to compare
	found   []level
	ratios  []float64
	asked   asked
	fetched int32 // keeps the compiler from dropping the reads of fetch
}

// A memo is the level of a pair of values that was met lately.
type memo struct {
	a, b  int32
	level level
}

func (m *matcher) newComparer() *comparer {
	c := &comparer{matcher: m, memos: make([][]memo, len(m.fields)), ratios: make([]float64, len(m.fields))}
	for i, f := range m.fields {
		if f.entry != nil || f.kind.isPersonal() || f.kind.is(KindTown, KindCompany, KindText) {
			c.memos[i] = make([]memo, 1<<min(14, 2*bits.Len(uint(len(f.texts)))))
		}
	}
	return c
}

func (c *comparer) memoFor(field int, a, b int32) (m *memo, hit bool) {
	memos := c.memos[field]
	a, b = min(a, b), max(a, b)
	m = &memos[(uint64(a)<<32|uint64(b))*0x9E3779B97F4A7C15>>40&uint64(len(memos)-1)]
	return m, m.a == a && m.b == b
}

// compare returns the levels of row a against each of others, one for each field. They last until the next call.
func (c *comparer) compare(ctx context.Context, a int32, others []int32) ([]level, error) {
	width := len(c.fields)
	c.found = append(c.found[:0], make([]level, len(others)*width)...)
	for i, f := range c.fields {
		if f.entry != nil {
			if err := c.compareByEntry(ctx, i, a, others); err != nil {
				return nil, err
			}
		}
	}
	xs := c.row(a)
	for n, b := range others {
		ys, found := c.row(b), c.found[n*width:][:width]
		for i, f := range c.fields {
			switch x, y := xs[i], ys[i]; {
			case x.id == 0 || y.id == 0:
			case x.id == y.id:
				found[i] = f.levelOfEqual(x)
			case f.entry != nil:
			case c.memos[i] == nil:
				found[i] = f.levelOf(x, y)
			default:
				if x.id > y.id {
					x, y = y, x
				}
				m, hit := c.memoFor(i, x.id, y.id)
				if !hit {
					*m = memo{x.id, y.id, f.levelOf(x, y)}
				}
				found[i] = m.level
			}
		}
		for _, s := range c.swaps {
			c.trySwapped(s, xs, ys, found)
		}
		c.doubtEmails(found)
	}
	return c.found, nil
}

// doubtEmails takes a.berg@ and j.berg@ for two addresses and not for a slip, if the given names differ too, or the
// births by a generation, or there are no names.
func (m *matcher) doubtEmails(found []level) {
	differs := func() bool {
		for i, f := range m.fields {
			if l := found[i].plain(); f.role == roleGiven && l >= similar || f.role == roleBirth && l == distinct {
				return true
			}
		}
		return false
	}
	for _, i := range m.contacts {
		if f := m.fields[i]; f.role == roleEmail && found[i].plain() > exact && (f.standsForName || differs()) {
			found[i] = different
		}
	}
}

// levelOfEqual is exact, but two equal initials are no more than initials.
func (f *field) levelOfEqual(x slot) level {
	if f.role == roleGiven && f.entry == nil && isInitial(f.texts[x.id]) {
		return vague
	}
	return exact
}

// levelOf compares two different values.
func (f *field) levelOf(x, y slot) level {
	switch f.kind {
	case KindSex, KindGeneration, KindCategory:
		return different
	case KindBirthDate, KindDate:
		return f.compareDates(x, y)
	case KindAddress:
		return f.compareAddresses(x, y)
	case KindCompany, KindTown, KindText:
		return f.compareWords(x, y)
	case KindGiven:
		return compareGiven(f.texts[x.id], f.texts[y.id])
	case KindSurname:
		return compareSurnames(f.texts[x.id], f.texts[y.id])
	}
	if unalikeCodes(x, y) {
		return different
	}
	return compareCodes(f.kind, f.texts[x.id], f.texts[y.id], x.mark, y.mark)
}

// unalikeCodes reports whether two codes share too little to be a few edits apart, or part of each other.
func unalikeCodes(x, y slot) bool {
	return 2*bits.OnesCount64(x.mark&y.mark) < min(bits.OnesCount64(x.mark), bits.OnesCount64(y.mark))-2
}

func compareCodes(kind Kind, a, b string, markA, markB uint64) level {
	if len(a) > len(b) {
		a, b = b, a
	}
	switch {
	case kind == KindHouseNumber && len(b) == 1:
	case kind == KindIdentifier && inSequence(a, b):
	case within(a, b, markA, markB, 1):
		return slip
	case kind == KindHouseNumber:
	case kind == KindEmail:
		localA, _, _ := strings.Cut(a, "@")
		localB, _, _ := strings.Cut(b, "@")
		if len(localA) >= 6 && localA == localB || len(localA) >= 4 && within(a, b, markA, markB, 2+len(a)/24) {
			return similar
		}
	case kind == KindPostcode && len(a) >= 3 && strings.HasPrefix(b, a), // ZIP+4, or the outward half
		kind != KindPostcode && len(a) >= 6 && strings.HasSuffix(b, a): // a country's or an area's code
		return variant
	case kind == KindPostcode && len(a) >= 5 && a[:len(a)-2] == b[:len(b)-2],
		len(a) >= 6 && within(a, b, markA, markB, 2):
		return similar
	}
	return different
}

// inSequence reports whether two identifiers were issued one after the other, as those of twins are.
func inSequence(a, b string) bool {
	const last = 4
	cut := max(0, len(a)-last)
	if len(a) != len(b) || a[:cut] != b[:cut] {
		return false
	}
	x, errX := strconv.Atoi(a[cut:])
	y, errY := strconv.Atoi(b[cut:])
	return errX == nil && errY == nil && abs(x-y) == 1
}

// A swap is two fields whose cells are at times in each other's place.
type swap struct{ first, second int }

// swapsOf pairs the given name with the surname, and each address, phone or e-mail with the next.
func swapsOf(fields []*field) (swaps []swap) {
	used := map[int]bool{}
	for i, f := range fields {
		for j, g := range fields {
			names := f.role == roleGiven && g.role == roleSurname
			lines := i < j && f.kind == g.kind && f.kind.is(KindAddress, KindPhone, KindEmail)
			if (names || lines) && f.entry == nil && g.entry == nil && !used[i] && !used[j] {
				swaps, used[i], used[j] = append(swaps, swap{i, j}), true, true
			}
		}
	}
	return swaps
}

// trySwapped compares two fields the other way round, if neither agrees as it stands.
func (c *comparer) trySwapped(s swap, xs, ys []slot, found []level) {
	i, j := s.first, s.second
	if found[i].agrees() || found[j].agrees() {
		return
	}
	f, g := c.fields[i], c.fields[j]
	alike := func(x, y slot) level {
		switch {
		case x.id == 0 || y.id == 0:
			return missing
		case !mayBeWithin(x.mark, y.mark, 1):
			return different
		}
		switch a, b := f.texts[x.id], g.texts[y.id]; {
		case a == b && len(a) > 1:
			return exact
		case len(a) >= 4 && within(cell.Squeeze(a), cell.Squeeze(b), x.mark, y.mark, 1):
			return slip
		}
		return different
	}
	// Which row is the swapped one is unknown. The better agreement goes to the second field, the surname, where it
	// cannot join a couple.
	first, second, flags := alike(ys[i], xs[j]), alike(xs[i], ys[j]), crossed
	if !first.agrees() && !second.agrees() {
		return
	}
	x, y := ys[i], xs[j]
	if first.agrees() && (!second.agrees() || first < second) {
		first, second, flags, x, y = second, first, crossed|crossedBack, xs[i], ys[j]
	}
	if first == different && f.kind == KindGiven {
		first = compareGiven(f.texts[x.id], g.texts[y.id])
	}
	found[i], found[j] = first|flags^crossedBack, second|flags
}
