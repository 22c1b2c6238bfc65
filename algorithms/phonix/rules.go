package phonix

import (
	"sync"

	"github.com/phonetic/phonetic/algorithms/internal/rewrite"
)

// rules apply in this order; package rewrite explains the notation.
var rules = []rewrite.Rule{
	{"DG", "G"}, {"CO", "KO"}, {"CA", "KA"}, {"CU", "KU"}, {"CY", "SI"},
	{"CI", "SI"}, {"CE", "SE"}, {"^CLv", "KL"}, {"CK", "K"}, {"GC$", "K"},
	{"JC$", "K"}, {"^CH?Rv", "KR"}, {"^WR", "R"}, {"NC", "NK"}, {"CT", "KT"},
	{"PH", "F"}, {"AA", "AR"}, {"SCH", "SH"}, {"BTL", "TL"}, {"GHT", "T"},
	{"AUGH", "ARF"}, {"vLJv", "LD"}, {"LOUGH", "LOW"}, {"^Q", "KW"}, {"^KN", "N"},
	{"GN$", "N"}, {"GHN", "N"}, {"GNE$", "N"}, {"GHNE", "NE"}, {"GNES$", "NS"},
	{"^GN", "N"}, {".GNc", "N"}, {"^PS", "S"}, {"^PT", "T"}, {"^CZ", "C"},
	{"vWZ.", "Z"}, {".CZ.", "CH"}, {"LZ", "LSH"}, {"RZ", "RSH"}, {".Zv", "S"},
	{"ZZ", "TS"}, {"cZ.", "TS"}, {"HROUGH", "REW"}, {"OUGH", "OF"}, {"vQv", "KW"},
	{"vJv", "Y"}, {"^YJv", "Y"}, {"^GH", "G"}, {"vE$", "GH"}, {"^CY", "S"},
	{"NX", "NKS"}, {"^PF", "F"}, {"DT$", "T"}, {"TL$", "TIL"}, {"DL$", "DIL"},
	{"YTH", "ITH"}, {"^TS?Jv", "CH"}, {"^TSv", "T"}, {"TCH", "CH"}, {"vWSK", "VSIKE"},
	{"^PNv", "N"}, {"^MNv", "N"}, {"vSTL", "SL"}, {"TNT$", "ENT"}, {"EAUX$", "OH"},
	{"EXCI", "ECS"}, {"X", "ECS"}, {"NED$", "ND"}, {"JR", "DR"}, {"EE$", "EA"},
	{"ZS", "S"}, {"vH?Rc", "AH"}, {"vHR$", "AH"}, {"RE$", "AR"}, {"vR$", "AH"},
	{"LLE", "LE"}, {"cLE$", "ILE"}, {"cLES$", "ILES"}, {"E$", ""}, {"ES$", "S"},
	{"vSS", "AS"}, {"vMB$", "M"}, {"MPTS", "MPS"}, {"MPS", "MS"}, {"MPT", "MT"},
}

var spelling = sync.OnceValue(func() *rewrite.Table {
	return rewrite.Compile(rules, rewrite.Classes{
		'v': "AEIOU",
		'c': "BCDFGHJLMNPQRSTVXYZ",
		'.': "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
	})
})
