package evaluate

// A Linking counts the links from the rows of a left table, to hold them against known identities. One right link is
// enough for a row, however many duplicates the right table has of it. The zero value has no rows.
type Linking struct {
	Links    int64
	Right    int64 // links between rows of one identity
	Findable int64 // left rows whose identity the right table has
	Found    int64 // left rows with a right link

	findable, found bool // of the last row
}

// AddRow counts a left row, and whether the right table has its identity.
func (l *Linking) AddRow(findable bool) {
	if l.findable, l.found = findable, false; findable {
		l.Findable++
	}
}

// AddLink counts a link of the last row.
func (l *Linking) AddLink(right bool) {
	if l.Links++; !right {
		return
	}
	if l.Right++; l.findable && !l.found {
		l.Found, l.found = l.Found+1, true
	}
}

// Precision is the share of the links that are right; NaN if there is none.
func (l *Linking) Precision() float64 { return float64(l.Right) / float64(l.Links) }

// Recall is the share of the findable rows that were found; NaN if there is none.
func (l *Linking) Recall() float64 { return float64(l.Found) / float64(l.Findable) }

// F1 is the harmonic mean of the two; 0 if no row was found.
func (l *Linking) F1() float64 {
	if l.Found == 0 {
		return 0
	}
	return Point{Precision: l.Precision(), Recall: l.Recall()}.F1()
}
