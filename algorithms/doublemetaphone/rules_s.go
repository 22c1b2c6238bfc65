package doublemetaphone

func (w *word) soundOfS(i int) sound {
	next := w.at(i + 1)
	switch {
	case next == 'L' && w.has(i-1, "I", "Y"): // Carlisle
		return same("", 1)
	case i == 0 && next == 'U' && w.has(0, "SUGAR"):
		return sound{"X", "S", 1}
	case next == 'H' && w.has(i+2, "EIM", "OEK", "OLM", "OLZ"): // Rosheim
		return same("S", 2)
	case next == 'H':
		return same("X", 2)
	case next == 'I' && w.has(i+2, "O", "A"):
		if w.slavoGermanic() {
			return same("S", 3)
		}
		return sound{"S", "X", 3}
	case next == 'Z', i == 0 && w.has(1, "M", "N", "L", "W"): // Smith and Schmidt
		return sound{"S", "X", lengthIf(next == 'Z')}
	case next == 'C':
		return w.soundOfSC(i)
	case i == w.last() && w.has(i-2, "AI", "OI"): // Artois
		return sound{"", "S", 1}
	}
	return same("S", w.once(i))
}

func (w *word) soundOfSC(i int) sound {
	switch {
	case w.has(i+2, "I", "E", "Y"):
		return same("S", 3)
	case w.at(i+2) != 'H', w.has(i+3, "OO", "UY", "ED", "EM"): // Schooner
		return same("SK", 3)
	case w.has(i+3, "ER", "EN"): // Schenker
		return sound{"X", "SK", 3}
	case i == 0 && !w.vowelAt(3) && w.at(3) != 'W':
		return sound{"X", "S", 3}
	}
	return same("X", 3)
}
