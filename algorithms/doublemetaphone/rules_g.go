package doublemetaphone

func (w *word) soundOfG(i int) sound {
	next := w.at(i + 1)
	switch {
	case next == 'H':
		return w.soundOfGH(i)
	case next == 'N':
		return w.soundOfGN(i)
	case next == 'L' && w.at(i+2) == 'I' && !w.slavoGermanic(): // Tagliaro
		return sound{"KL", "L", 2}
	case next != 'E' && next != 'I' && next != 'Y' && (next != 'G' || !w.has(i-1, "AGGI", "OGGI")): // not Biaggi
		return same("K", w.once(i))
	case i == 0 && w.has(1, "Y", "ES", "EP", "EB", "EL", "EY", "IB", "IL", "IN", "IE", "EI", "ER"),
		w.has(i+1, "ER", "Y") && !w.has(0, "DANGER", "RANGER", "MANGER") && !w.has(i-1, "E", "I", "RGY", "OGY"):
		return sound{"K", "J", 2}
	case w.germanic() || w.has(i+1, "ET"):
		return same("K", 2)
	case w.hasWord(i+1, "IER"): // Rogier
		return same("J", 2)
	}
	return sound{"J", "K", 2}
}

func (w *word) soundOfGH(i int) sound {
	switch {
	case i == 0 && w.at(2) == 'I': // Ghislane
		return same("J", 2)
	case !w.vowelAt(i - 1):
		return same("K", 2)
	case w.has(i-2, "B", "H", "D") || w.has(i-3, "B", "H", "D") || w.has(i-4, "B", "H"): // Hugh, Bough, Broughton
		return same("", 2)
	case w.at(i-1) == 'U' && w.has(i-3, "C", "G", "L", "R", "T"): // McLaughlin, Tough
		return same("F", 2)
	case w.at(i-1) == 'I':
		return same("", 2)
	}
	return same("K", 2)
}

func (w *word) soundOfGN(i int) sound {
	switch {
	case w.slavoGermanic():
		return same("KN", 2)
	case i == 1 && w.vowelAt(0):
		return sound{"KN", "N", 2}
	case w.has(i+2, "EY"): // Cagney
		return same("KN", 2)
	}
	return sound{"N", "KN", 2}
}
