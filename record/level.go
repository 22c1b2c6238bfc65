package record

import "slices"

// A level is how well two cells agree. Each kind of column uses some of them, and has its own words for them.
type level uint8

const (
	missing level = iota // a cell is empty, which says nothing
	exact
	slip    // one typing slip apart
	variant // another way to write the same
	vague   // one says less than the other, as an initial does
	similar
	faint
	different
	distinct // different, and neither can be a slip
	levels

	// crossed marks the levels of two columns that agree the other way round. With crossedBack, the first row's
	// second column was held against the second row's first.
	crossed     level = 1 << 6
	crossedBack level = 1 << 7
)

func (l level) plain() level { return l &^ (crossed | crossedBack) }

// agrees reports whether l is good enough to be taken for the same value.
func (l level) agrees() bool { return l >= exact && l <= variant }

// A step is one level of a scale, with what is assumed of it before any row is seen.
type step struct {
	level  level
	name   string
	same   float64 // its share of the pairs that are one
	chance float64 // its share of the pairs of strangers
	most   float64 // if not 0, the most that same can be learned to be
}

// A scale is the levels of one kind of column, the best first.
type scale struct {
	// trust is how many pairs the assumptions count as.
	trust float64
	steps []step
}

// The limits on disagreement keep "the same" from being learned as "the same household".
var (
	givenScale = scale{50, []step{
		{exact, "equal", .725, 4e-3, 0},
		{slip, "a slip", .09, 2e-4, 0},
		{variant, "a nickname or variant", .1, 3e-3, 0},
		{vague, "the initial", .04, 2e-3, 0},
		{similar, "alike, but both well known", .015, 2e-3, 0},
		{faint, "a little alike", .02, 1e-2, 0},
		{different, "different", .007, .6, .04},
		{distinct, "two well-known names", .003, .38, .005},
	}}
	surnameScale = scale{20, []step{
		{exact, "equal", .76, 1.5e-3, 0},
		{slip, "a slip", .1, 2e-4, 0},
		{variant, "a variant or part", .07, 1e-3, 0},
		{faint, "a little alike", .03, 6e-3, 0},
		{different, "different", .04, .99, .2},
	}}
	birthScale = scale{20, []step{
		{exact, "equal", .8, 5e-5, 0},
		{variant, "day and month swapped", .03, 2e-5, 0},
		{slip, "a slip", .09, 1.2e-3, 0},
		{vague, "one lacks a part", .03, 1e-3, 0},
		{similar, "one part differs", .02, 5e-3, 0},
		{faint, "close", .02, 4e-2, 0},
		{different, "different", .009, .37, .1},
		{distinct, "a generation apart", .001, .6, .002},
	}}
	dateScale = scale{3, []step{
		{exact, "equal", .45, 2e-3, 0},
		{variant, "day and month swapped", .01, 5e-4, 0},
		{slip, "a slip", .04, 2e-2, 0},
		{vague, "one lacks a part", .01, 1e-3, 0},
		{similar, "one part differs", .03, 2e-2, 0},
		{faint, "close", .12, .28, 0},
		{different, "different", .34, .68, 0},
	}}
	emailScale = scale{10, []step{
		{exact, "equal", .7, 1e-6, 0},
		{slip, "a slip", .08, 1e-6, 0},
		{similar, "alike", .07, 2e-5, 0},
		{different, "different", .15, 1, 0},
	}}
	identifierScale = codeScale(10, 1e-6, .03)
	phoneScale      = codeScale(10, 2e-6, .08)
	postcodeScale   = codeScale(10, 3e-3, .02)
	numberScale     = scale{10, []step{
		{exact, "equal", .88, 1e-2, 0},
		{slip, "a slip", .08, .12, 0},
		{different, "different", .04, .87, 0},
	}}
	addressScale = scale{10, []step{
		{exact, "equal", .63, 2e-5, 0},
		{slip, "a slip", .14, 2e-5, 0},
		{variant, "the same house", .14, 4e-5, 0},
		{similar, "nearly the same house", .06, 4e-4, 0},
		{faint, "the same street", .02, 5e-3, 0},
		{different, "different", .01, .995, 0},
	}}
	companyScale = wordScale(20, 3e-5, .03, .2).with(step{distinct, "another number or side", .001, .2, .002})
	townScale    = wordScale(10, 3e-2, .04, 0)
	textScale    = wordScale(3, 5e-3, .2, 0)

	sexScale        = scale{50, []step{{exact, "equal", .997, .5, 0}, {different, "different", .003, .5, .1}}}
	generationScale = scale{200, []step{{exact, "equal", .999, .4, 0}, {different, "different", .001, .6, .005}}}
	categoryScale   = scale{3, []step{{exact, "equal", .8, .25, 0}, {different, "different", .2, .75, 0}}}
)

func (s scale) with(last step) scale { return scale{s.trust, append(s.steps, last)} }

// loosened returns s for a value that duplicates need not share.
func (s scale) loosened() scale {
	const unshared = .3
	loose := scale{textScale.trust, slices.Clone(s.steps)}
	for i, st := range loose.steps {
		loose.steps[i].same, loose.steps[i].most = (1-unshared)*st.same+unshared*st.chance, 0
	}
	return loose
}

// codeScale is for digits and letters that strangers share by the given chance.
func codeScale(trust, chance, differs float64) scale {
	return scale{trust, []step{
		{exact, "equal", .86 - differs, chance, 0},
		{variant, "one is part of the other", .03, chance / 2, 0},
		{slip, "a slip", .08, 5 * chance, 0},
		{similar, "alike", .03, 20 * chance, 0},
		{different, "different", differs, 1 - 26.5*chance, 0},
	}}
}

func wordScale(trust, chance, differs, most float64) scale {
	rare := min(chance, 1e-3)
	return scale{trust, []step{
		{exact, "equal", .65 - differs, chance, 0},
		{slip, "a slip", .1, rare, 0},
		{variant, "most words", .14, 3 * rare, 0},
		{similar, "half the words", .07, 3e-4 + 5*rare, 0},
		{faint, "some words", .04, 4e-3 + 10*rare, 0},
		{different, "different", differs, .995 - chance - 19*rare, most},
	}}
}

// scoreBands are the least scores of each level, for a column that a registry entry compares.
var scoreBands = [...]struct {
	level level
	least float64
	name  string
}{
	{exact, 99, "99 to 100"},
	{slip, 90, "90 to 99"},
	{variant, 80, "80 to 90"},
	{similar, 65, "65 to 80"},
	{faint, 50, "50 to 65"},
	{different, 0, "under 50"},
}

// inBands returns s for a registry entry. Its ends stay, and the rest is spread over the bands between them.
func (s scale) inBands() scale {
	bands := scale{trust: s.trust}
	first, last := s.steps[0], step{}
	for _, st := range s.steps {
		if st.level >= different {
			last.same, last.chance, last.most = last.same+st.same, min(1, last.chance+st.chance), last.most+st.most
		}
	}
	between := max(.02, 1-first.same-last.same)
	for i, band := range scoreBands {
		st := step{same: between * float64(5-i) / 10, chance: min(.1, (first.chance+1e-4)*float64(i*i)/2)}
		switch band.level {
		case exact:
			st = first
		case different:
			st = last
		}
		st.level, st.name = band.level, band.name
		bands.steps = append(bands.steps, st)
	}
	return bands
}

func (k Kind) scale() scale {
	return map[Kind]scale{
		KindGiven: givenScale, KindSurname: surnameScale, KindName: companyScale, KindGeneration: generationScale,
		KindSex: sexScale, KindBirthDate: birthScale, KindCompany: companyScale, KindEmail: emailScale,
		KindIdentifier: identifierScale, KindPhone: phoneScale, KindAddress: addressScale, KindHouseNumber: numberScale,
		KindPostcode: postcodeScale, KindTown: townScale, KindDate: dateScale, KindText: textScale, KindCategory: categoryScale,
	}[k]
}
