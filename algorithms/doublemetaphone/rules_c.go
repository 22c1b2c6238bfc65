package doublemetaphone

func (w *word) soundOfC(i int) sound {
	next := w.at(i + 1)
	switch {
	case next == 'H':
		return w.soundOfCH(i)
	case i == 0 && w.has(0, "CAESAR"):
		return same("S", 2)
	case next == 'Z' && !w.has(i-2, "WICZ"): // Czerny
		return sound{"S", "X", 2}
	case next == 'C' && w.has(i+2, "IA"): // Focaccia
		return same("X", 3)
	case next == 'C' && (i != 1 || w.at(0) != 'M'): // not McClellan
		return w.soundOfCC(i)
	case next == 'K', next == 'G', next == 'Q':
		return same("K", 2)
	case next == 'I' && w.has(i+2, "O", "E", "A"):
		return sound{"S", "X", 2}
	case next == 'I', next == 'E', next == 'Y':
		return same("S", 2)
	case next == ' ' && w.has(i+2, "C", "Q", "G"): // Mac Caffrey
		return same("K", 3)
	}
	return same("K", lengthIf(next == 'C' && !w.has(i+2, "E", "I")))
}

func (w *word) soundOfCC(i int) sound {
	switch {
	case !w.has(i+2, "I", "E", "H") || w.has(i+2, "HU"): // Bacchus
		return same("K", 2)
	case i == 1 && w.at(0) == 'A', w.has(i-1, "UCCEE", "UCCES"): // Accident, Success
		return same("KS", 3)
	}
	return same("X", 3) // Bertucci
}

func (w *word) soundOfCH(i int) sound {
	after := w.at(i + 2)
	switch {
	case i > 1 && w.at(i-1) == 'A' && !w.vowelAt(i-2) && after != 'I' && (after != 'E' || w.has(i-2, "BACHER", "MACHER")), // Bach
		w.has(i+2, "IA"): // Chianti
		return same("K", 2)
	case i > 0 && w.has(i+2, "AE"): // Michael
		return sound{"K", "X", 2}
	case i == 0 && w.has(2, "ARAC", "ARIS", "OR", "YM", "EM") && !w.has(0, "CHORE"), // Greek roots
		w.germanic(),
		w.has(i-2, "ORCHES", "ARCHIT", "ORCHID"),
		after == 'T', after == 'S',
		(i == 0 || w.has(i-1, "A", "O", "U", "E")) && (after == ' ' || w.has(i+2, "L", "R", "N", "M", "B", "H", "F", "V", "W")): // Wachtler
		return same("K", 2)
	case i == 0:
		return same("X", 2)
	case w.has(0, "MC"): // McHugh
		return same("K", 2)
	}
	return sound{"X", "K", 2}
}
