package fonem

import (
	"slices"
	"sync"

	"github.com/phonetic/phonetic/algorithms/internal/rewrite"
)

// Package rewrite explains the notation. The comments give the numbers of the rules in the paper.
var classes = rewrite.Classes{
	'v': "AEIOUY",
	'e': "EIY",
	'c': "BCDFGHJKLMNPQRSTVWXZ",
	'k': "BCDFGHJKLMPQRSTVWXZ", // all consonants but N
}

// doubles apply before the other rules, and again after them.
var doubles = []rewrite.Rule{
	{"A(A)|E(E)|I(I)|O(O)|U(U)|Y(Y)", ""},                                                       // V-14
	{"BB|DD|FF|GG|HH|JJ|KK|MM|NN|PP|QQ|RR|TT|VV|WW|XX|ZZ", "B|D|F|G|H|J|K|M|N|P|Q|R|T|V|W|X|Z"}, // C-28
	{"CC([c$])", "C"},
	{"([c^])SS", "S"},
	{"SS([c$])", "S"},
	{"([^I])LL", "L"},
	{"ILE$", "ILLE"},
}

// sounds apply in this order. A # stands for a letter that later rules must leave alone.
var sounds = []rewrite.Rule{
	{"GEO|GEAU", "JO"},                  // C-12
	{"CC([AOU])", "K"},                  // C-8
	{"CC(e)", "X"},                      // C-9
	{"G(e)", "J"},                       // C-10
	{"^MAC(c)|^MC", "MA#"},              // C-16, C-17
	{"(v)C(e)", "SS"},                   // C-2
	{"([BDFGHJKLMNPQRSTVWZ])C(e)", "S"}, // C-3
	{"C([BDFGJKLMNPQRSTVWXZ])", "K"},    // C-7
	{"E?AUL[TX]$|OL[TX]$", "O"},         // V-2, V-5
	{"E?AU[TX]$", "O"},                  // V-3, V-4
	{"E?AUL?D$", "O"},                   // V-6
	{"E?AU", "O"},                       // V-1
	{"([^PCS])H", ""},                   // C-14
	{"^SAINTE-?|^STE-?", "STE-"},        // C-31, C-33
	{"^SA?INT?-|^SEI[NM]-|^CINQ?-|^ST-|^SA?INT?([^E])|^SEI[NM]([^E])|^CINQ?([^E])|^ST([^E])", "ST-"}, // C-30, C-32
	{"GA(I?[MN])", "G#"},                     // C-11
	{"[AE]M(k)", "EN"},                       // V-15
	{"AN(c)", "EN"},                          // V-17
	{"AI[MN]([c$])|EIN([c$])", "IN"},         // V-18
	{"([^G])AY$", "E"},                       // V-7
	{"EUX$", "EU"},                           // V-8
	{"EY([c$])", "E"},                        // V-9
	{"Y", "I"},                               // V-10
	{"(v)I(v)", "Y"},                         // V-11
	{"(v)ILL", "Y"},                          // V-12
	{"OU([AEOU])|OU(I[^L])|OU(IL[^L])", "W"}, // V-13
	{"OM(k)", "ON"},                          // V-16
	{"BOU?RNE?$|BURNE$", "BURN"},             // V-19
	{"^IM|(c)IM(k)", "IN"},                   // V-20
	{"BV", "V"},                              // C-1
	{"^C(e)", "S"},                           // C-4
	{"^C([AOU])", "K"},                       // C-5
	{"(v)C$", "K"},                           // C-6
	{"GNI(v)", "GN"},                         // C-13
	{"JEA", "JA"},                            // C-15
	{"PH", "F"},                              // C-18
	{"QU", "K"},                              // C-19
	{"^SC(e)", "S"},                          // C-20
	{"([^$])SC(e)", "SS"},                    // C-21
	{"([^$])SC([AOU])", "SK"},                // C-22
	{"SH", "CH"},                             // C-23
	{"TIA$", "SSIA"},                         // C-24
	{"([AIOUY])W", ""},                       // C-25
	{"X[CSZ]", "X"},                          // C-26
	{"(v)Z|(c)Z(c)", "S"},                    // C-27
	{"ILS$|[CS]H$|[MN]P$|R[CFKLNSX]$|(c)[c]$", "&|&|&|&|"}, // C-29
}

var marks = []rewrite.Rule{{"G#", "GA"}, {"MA#", "MAC"}}

var spelling = sync.OnceValue(func() *rewrite.Table {
	return rewrite.Compile(slices.Concat(doubles, sounds, doubles, marks), classes)
})
