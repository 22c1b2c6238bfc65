package sfinxbis

import (
	"sync"

	"github.com/phonetic/phonetic/algorithms/internal/rewrite"
)

// particles have no code. The longer ones come first.
var particles = []string{
	"DE LA", "DE LAS", "DE LOS", "VAN DE", "VAN DEN", "VAN DER", "VON DEM", "VON DER",
	"AF", "AV", "DA", "DE", "DEL", "DEN", "DES", "DI", "DO", "DON", "DOS", "DU", "E", "IN", "LA", "LE", "MAC", "MC",
	"VAN", "VON", "Y", "S:T",
}

// Package rewrite explains the notation.
var classes = rewrite.Classes{
	'a': "AOUÅ",  // the hard vowels
	'e': "EIYÄÖ", // the soft vowels
	'c': "BCDFGHJKLMNPQRSTVWXZ",
}

// swedish respells a word, once its doubled letters are single. The rules apply in this order.
var swedish = []rewrite.Rule{
	{"STIERN", "STJÄRN"},
	{"HIE", "HJ"},
	{"SIÖ", "SJÖ"},
	{"SCH", "SH"},
	{"QU", "KV"},
	{"IO", "JO"},
	{"PH", "F"},
	{"a[ÜYI]", "J"},
	{"e[ÜYI]", "J"},
	{"H(c)", ""},
	{"W|Z|Ç|Ñ|Ð|Þ", "V|S|C|N|ETH|TH"},
	{"[ÀÁÂÃ]|[ÈÉÊË]|[ÌÍÎÏ]|[ÒÓÔÕ]|[ÙÚÛ]|[ÜÝ]|Æ|Ø", "A|E|I|O|U|Y|Ä|Ö"},
}

// firstSound turns the start of a word into the first character of its code. The rules apply in this order.
var firstSound = []rewrite.Rule{
	{"^[ae]", "$"},
	{"^CH([ae])|^SKJ|^STJ|^SCH|^SH|^KJ|^TJ|^SJ|^SK(e)|^K(e)", "#"},
	{"^[DGHL]J|^G(e)", "J"},
	{"^Q|^C([ac])", "K"},
	{"^X|^C(e)", "S"},
}

// separator is the digit that keeps equal digits apart, and is then dropped.
const separator = '9'

// digits code the rest of a word. The first rule that fits at a place counts.
var digits = []rewrite.Rule{
	{"[BP]", "1"},
	{"[SZ]|C(e)", "8"},
	{"[CGJKQ]", "2"},
	{"X", "28"},
	{"[DT]", "3"},
	{"L", "4"},
	{"[MN]", "5"},
	{"R", "6"},
	{"[FV]", "7"},
	{"[aeH]", string(separator)},
}

type compiled struct {
	swedish, firstSound *rewrite.Table
	digits              *rewrite.Coder
}

var tables = sync.OnceValue(func() compiled {
	return compiled{rewrite.Compile(swedish, classes), rewrite.Compile(firstSound, classes), rewrite.NewCoder(digits, classes)}
})
