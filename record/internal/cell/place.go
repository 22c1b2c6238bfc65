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
	legalForms = sync.OnceValue(func() map[string]string {
		return lookup("ltd limited inc incorporated corp corporation co company llc llp lp plc pty pvt gmbh mbh ag kg ug ohg " +
			"sa sas sarl srl spa sl bv nv ab oy aps ltda ooo ооо kk")
	})
	companyWords = sync.OnceValue(func() map[string]string {
		return lookup(
			"intl international", "natl national", "svc svcs service services", "ctr center centre cntr", "mfg manufacturing",
			"assoc assn association associates", "bros brothers", "dept department", "univ university", "st saint",
			"tech technology technologies", "mgmt management", "grp group", "inst institute",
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
func HasStreetType(address string) bool { return hasWordOf(address, streetTypes()) }

// IsHouseNumber reports whether a word of an address is a number such as 12 or 12a, and not one such as 12th.
func IsHouseNumber(word string) bool {
	digits := leadingDigits(word)
	return digits > 0 && len(word) <= digits+1
}

// Company folds the name of an organisation, shortens its common words, and leaves out its legal form.
func Company(s string) string {
	folded := Fold(strings.ReplaceAll(s, ".", ""))
	name := respell(folded, func(word string) string {
		if _, legal := legalForms()[word]; legal || word == "the" || word == "and" {
			return ""
		}
		if short, ok := companyWords()[word]; ok {
			return short
		}
		return word
	})
	if name == "" {
		return folded
	}
	return name
}

// HasLegalForm reports whether s has a word such as Ltd or GmbH.
func HasLegalForm(s string) bool {
	folded := Fold(strings.ReplaceAll(s, ".", ""))
	return strings.Contains(folded, " ") && hasWordOf(folded, legalForms())
}

func hasWordOf(folded string, table map[string]string) bool {
	for word := range strings.SplitSeq(folded, " ") {
		if _, ok := table[word]; ok {
			return true
		}
	}
	return false
}

var sides = sync.OnceValue(func() map[string]string {
	return lookup("north south east west northern southern eastern western upper lower nord sud sued ost est ouest norte sur este oeste")
})

// IsSide reports whether a folded word tells one of several places from the others, as "north" and "upper" do.
func IsSide(word string) bool { return sides()[word] != "" }
