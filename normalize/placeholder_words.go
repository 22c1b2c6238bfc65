package normalize

// placeholderWords are what people and programs write for "no value", in lower case and with no punctuation around
// them. docs/cleaning.md sums them up. A word that is also a name belongs in nameLikeWords, or nowhere.
//
//nolint:misspell // Some are slips that people make, and others are not English.
var placeholderWords = []struct{ source, words string }{
	{"programs", "undefined|0000-00-00|0000-00-00 00:00:00|00/00/0000|00.00.0000|object object"},
	{"English", "unknown|unkown|unknwon|unk|unkn|n/a|n.a|n\\a|n/k|not known|not available|not applicable|not given|" +
		"not provided|not specified|not stated|not recorded|not listed|not found|not set|none given|none provided|" +
		"no name|noname|no data|no value|no information|name unknown|unknown name|unknown unknown|unnamed|unspecified|" +
		"unavailable|unidentified|undisclosed|anonymous|missing|empty|withheld|redacted|tbd|tba|tbc|fnu|lnu|fnu lnu|" +
		"don't know|do not know"},
	{"Latin", "n.n|nomen nescio|ignotus|ignota"},
	{"German", "unbekannt|nicht bekannt|keine angabe|keine angaben|ohne angabe|k.a|k. a|o.a|n/v|nicht vorhanden|" +
		"nicht angegeben|entfällt|ohne namen|anonym"},
	{"French", "inconnu|inconnue|non renseigné|non renseignée|non communiqué|non disponible|non précisé|sans nom|" +
		"sans objet|néant|aucun|aucune|anonyme|n/c|n/d|s/o"},
	{"Spanish", "desconocido|desconocida|sin nombre|sin datos|sin dato|sin información|no disponible|no aplica|" +
		"no consta|no especificado|se desconoce|ninguno|ninguna|anónimo|s/n|s/d"},
	{"Portuguese", "desconhecido|desconhecida|não informado|não informada|não consta|não disponível|não se aplica|" +
		"sem nome|sem informação|ignorado|ignorada|nenhum|nenhuma"},
	{"Italian", "sconosciuto|sconosciuta|ignoto|non disponibile|non specificato|non indicato|senza nome|nessuno|n.d"},
	{"Dutch", "onbekend|niet bekend|n.v.t|nvt|niet van toepassing|geen naam"},
	{"Nordic", "okänd|okänt|ukendt|ukjent|tuntematon|ei tiedossa|óþekkt"},
	{"Polish", "nieznany|nieznana|nieznane|brak danych|nie dotyczy|b/d"},
	{"Czech, Slovak", "neznámý|neznámá|neznámé|neuvedeno|neuvedené"},
	{"Hungarian, Romanian", "ismeretlen|nincs adat|necunoscut|necunoscută"},
	{"Greek", "άγνωστος|άγνωστη|άγνωστο|αγνώστου"},
	{"Russian", "неизвестно|неизвестен|неизвестна|неизвестный|неизвестная|нет данных|не указано|не указан|не указана|" +
		"отсутствует|без имени|нет|н/д"},
	{"Ukrainian", "невідомо|невідомий|невідома|немає даних|не вказано"},
	{"Turkish", "bilinmiyor|bilinmeyen|belirtilmemiş|belirsiz|isimsiz"},
	{"Arabic", "غير معروف|مجهول|غير متوفر|غير محدد|لا يوجد"},
	{"Persian, Urdu", "نامشخص|ناشناس|نامعلوم"},
	{"Hebrew", "לא ידוע|לא ידועה"},
	{"Hindi, Bengali", "अज्ञात|उपलब्ध नहीं|অজানা|অজ্ঞাত"},
	{"Chinese", "未知|不详|不詳|无|無|暂无|暫無|无名|無名|无名氏|無名氏|佚名|匿名|未填写|未填寫"},
	{"Japanese", "不明|なし|無し|該当なし|未記入|未入力|未定|名無し"},
	{"Korean", "미상|불명|없음|모름|알 수 없음|해당 없음|해당없음"},
	{"Indonesian, Malay", "tidak diketahui|tidak ada|tanpa nama|tiada"},
	{"Vietnamese", "không rõ|không biết|không có|không xác định"},
	{"Thai", "ไม่ทราบ|ไม่ระบุ|ไม่มี"},
}

// nameLikeWords are placeholders, except where they are written as a name is: "NULL" and "(None)", but not "Null".
const nameLikeWords = "na|nan|nil|none|null"

// bracketedWords are names however they are spelt, unless they stand in brackets.
const bracketedWords = "blank|blanks|leer|vide|keine|geen|brak|yok"

// exactPlaceholders are those whose punctuation counts: the null of database dumps, and the errors of spreadsheets
// that do not end in ! or ?.
var exactPlaceholders = []string{`\N`, "#NV", "#N/B", "#I/T", "#GETTING_DATA", "#Error", "#Deleted", "#Name?"}
