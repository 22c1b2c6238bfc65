package algorithms_test

import (
	"slices"

	"github.com/phonetic/phonetic"
	_ "github.com/phonetic/phonetic/algorithms"
	"github.com/phonetic/phonetic/algorithms/caverphone"
	"github.com/phonetic/phonetic/algorithms/daitchmokotoff"
	"github.com/phonetic/phonetic/algorithms/doublemetaphone"
	"github.com/phonetic/phonetic/algorithms/fonem"
	"github.com/phonetic/phonetic/algorithms/haase"
	"github.com/phonetic/phonetic/algorithms/koeln"
	"github.com/phonetic/phonetic/algorithms/matchrating"
	"github.com/phonetic/phonetic/algorithms/metaphone"
	"github.com/phonetic/phonetic/algorithms/norphone"
	"github.com/phonetic/phonetic/algorithms/nysiis"
	"github.com/phonetic/phonetic/algorithms/phonem"
	"github.com/phonetic/phonetic/algorithms/phonix"
	"github.com/phonetic/phonetic/algorithms/refinedsoundex"
	"github.com/phonetic/phonetic/algorithms/sfinxbis"
	"github.com/phonetic/phonetic/algorithms/soundex"
	"github.com/phonetic/phonetic/algorithms/soundexbr"
	"github.com/phonetic/phonetic/algorithms/spanishmetaphone"
)

// direct has the Encode function of each algorithm, giving what its encoder would.
var direct = map[string]func(string) phonetic.Codes{
	"caverphone":       func(s string) phonetic.Codes { return codes(caverphone.Encode(s)) },
	"koeln":            func(s string) phonetic.Codes { return codes(koeln.Encode(s)) },
	"matchrating":      func(s string) phonetic.Codes { return codes(matchrating.Encode(s)) },
	"metaphone":        func(s string) phonetic.Codes { return codes(metaphone.Encode(s)) },
	"nysiis":           func(s string) phonetic.Codes { return codes(nysiis.Encode(s)) },
	"phonem":           func(s string) phonetic.Codes { return codes(phonem.Encode(s)) },
	"phonix":           func(s string) phonetic.Codes { return codes(phonix.Encode(s)) },
	"refinedsoundex":   func(s string) phonetic.Codes { return codes(refinedsoundex.Encode(s)) },
	"soundex":          func(s string) phonetic.Codes { return codes(soundex.Encode(s)) },
	"spanishmetaphone": func(s string) phonetic.Codes { return codes(spanishmetaphone.Encode(s)) },
	"soundexbr":        func(s string) phonetic.Codes { return codes(soundexbr.Encode(s)) },
	"sfinxbis":         func(s string) phonetic.Codes { return codes(sfinxbis.Encode(s)) },
	"norphone":         func(s string) phonetic.Codes { return codes(norphone.Encode(s)) },
	"fonem":            func(s string) phonetic.Codes { return codes(fonem.Encode(s)) },
	"doublemetaphone":  func(s string) phonetic.Codes { return codes(doublemetaphone.Encode(s)) },
	"haase":            func(s string) phonetic.Codes { return haase.Encode(s) },
	"daitchmokotoff":   func(s string) phonetic.Codes { return daitchmokotoff.Encode(s) },
}

var appends = map[string]func([]byte, string) []byte{
	"caverphone":       caverphone.Append,
	"koeln":            koeln.Append,
	"matchrating":      matchrating.Append,
	"metaphone":        metaphone.Append,
	"nysiis":           nysiis.Append,
	"phonem":           phonem.Append,
	"phonix":           phonix.Append,
	"refinedsoundex":   refinedsoundex.Append,
	"soundex":          soundex.Append,
	"spanishmetaphone": spanishmetaphone.Append,
	"soundexbr":        soundexbr.Append,
	"sfinxbis":         sfinxbis.Append,
	"norphone":         norphone.Append,
	"fonem":            fonem.Append,
}

func codes(all ...string) phonetic.Codes {
	return slices.Compact(slices.DeleteFunc(all, func(code string) bool { return code == "" }))
}
