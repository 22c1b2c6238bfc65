package daitchmokotoff

// A rule gives the codes of some groups of letters in each position. A | parts the codes of letters that can be
// read in two ways.
type rule struct{ letters, start, beforeVowel, elsewhere string }

// chart is the coding chart; the longest match wins.
var chart = []rule{
	{"AI AJ AY EI EJ EY OI OJ OY UI UJ UY", "0", "1", ""},
	{"AU", "0", "7", ""},
	{"EU", "1", "1", ""},
	{"A E I O U UE", "0", "", ""},
	{"IA IE IO IU Y", "1", "", ""},
	{"Ą Ę", "", "", "6|"},

	{"B F FB P PF PH V W", "7", "7", "7"},
	{"C CH", "5|4", "5|4", "5|4"},
	{"CK", "5|45", "5|45", "5|45"},
	{"CHS KS X", "5", "54", "54"},
	{"D DT T TH", "3", "3", "3"},
	{"G K KH Q", "5", "5", "5"},
	{"H", "5", "5", ""},
	{"J", "1|4", "|4", "|4"},
	{"L", "8", "8", "8"},
	{"M N", "6", "6", "6"},
	{"MN NM", "66", "66", "66"},
	{"R", "9", "9", "9"},
	{"RS RZ", "94|4", "94|4", "94|4"},
	{"Ţ", "3|4", "3|4", "3|4"},

	{"CS CSZ CZ CZS", "4", "4", "4"},
	{"DRS DRZ DS DSH DSZ DZ DZH DZS", "4", "4", "4"},
	{"S SCH SH SZ", "4", "4", "4"},
	{"TC TCH TRS TRZ TS TSCH TSH TSZ TTCH TTS TTSCH TTSZ TTZ TZ TZS", "4", "4", "4"},
	{"Z ZH ZS ZSCH ZSH", "4", "4", "4"},
	{"SC SCHTCH SCHTSCH SCHTSH SHCH SHTCH SHTSH STCH STRS STRZ STSCH STSH SZCS SZCZ", "2", "4", "4"},
	{"ZDZ ZDZH ZHDZH", "2", "4", "4"},
	{"SCHD SCHT SD SHD SHT ST SZD SZT ZD ZHD", "2", "43", "43"},
}
