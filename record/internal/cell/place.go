package cell

import (
	"strings"
	"sync"
)

var (
	// streetTypes maps each way to write a kind of street to its short form.
	streetTypes = sync.OnceValue(func() map[string]string {
		return lookup(
			"st street str strasse straat saint", "rd road", "av ave avenue avenida avda", "bd blvd boulevard bvd",
			"ln lane", "dr drive", "pl place platz plaza plein", "ct court", "cres crescent", "cl close",
			"ter terrace tce", "hwy highway", "pkwy parkway", "sq square", "cir circle", "cct circuit", "way weg",
			"rue", "rua", "calle", "via", "viale", "gasse", "allee", "laan", "ul ulica", "ул улица", "gatan", "vej",
		)
	})
	addressWords = sync.OnceValue(func() map[string]string {
		return lookup(
			"n north", "s south", "e east", "w west", "ne northeast", "nw northwest", "se southeast", "sw southwest",
			"apt apartment flat unit suite ste", "fl floor", "mt mount", "ft fort",
			"1st first", "2nd second", "3rd third", "4th fourth", "5th fifth", "6th sixth", "7th seventh", "8th eighth",
			"9th ninth", "10th tenth",
		)
	})
)

// Address folds a street address, and shortens its common words.
func Address(s string) string {
	return respell(Fold(s), func(word string) string {
		if short, ok := streetTypes()[word]; ok {
			return short
		}
		if short, ok := addressWords()[word]; ok {
			return short
		}
		for _, ending := range [...]string{"strasse", "straat", "str"} {
			if name, ok := strings.CutSuffix(word, ending); ok && len(name) > 2 {
				return name + " st"
			}
		}
		return word
	})
}

// HasStreetType reports whether an address from [Address] has a word such as "st" or "rue".
func HasStreetType(address string) bool {
	for word := range strings.SplitSeq(address, " ") {
		if streetTypes()[word] != "" {
			return true
		}
	}
	return false
}

// IsHouseNumber reports whether a word of an address is a number such as 12 or 12a, and not one such as 12th.
func IsHouseNumber(word string) bool {
	digits := leadingDigits(word)
	return digits > 0 && len(word) <= digits+1
}
