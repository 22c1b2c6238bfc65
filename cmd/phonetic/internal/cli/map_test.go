package cli

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/phonetic/phonetic/internal/testenv"
)

const (
	mapHeader = "ID\tOE_VALUE\tONTOLOGY_TERM\tACCESSION\tSIMILARITY%\n"
	unitsOBO  = "[Term]\nid: U:1\nname: meter\n\n[Term]\nid: U:2\nname: micrometer\nsynonym: \"micron\" EXACT []\n"
)

func TestMap(t *testing.T) {
	units := tempFile(t, "units", unitsOBO)
	for _, tt := range []struct{ name, stdin, flags, want string }{
		{"a list", "Microns\n\nxyz\nmetre\n", "", "Microns\tMicrons\tSYN: micron OF: micrometer\tU:2\t75\n\t\t\t\t\nxyz\txyz\t\t\t0\nmetre\tmetre\tmeter\tU:1\t50\n"},
		{"a column", "n,unit\n7,meter\n", "--column unit", "meter\tmeter\tmeter\tU:1\t100\n"},
		{"a column of ids", "n,unit\n7,meter\n", "--column unit --id-column n", "7\tmeter\tmeter\tU:1\t100\n"},
		{"more candidates", "meter", "--limit 5", "meter\tmeter\tmeter\tU:1\t100\nmeter\tmeter\tmicrometer\tU:2\t54\n"},
		{"a minimum", "metre", "--min 51", "metre\tmetre\t\t\t\n"},
		{"a metric, on cleaned text", "MÉTRE", "-a osa", "MÉTRE\tMÉTRE\tmeter\tU:1\t80\n"},
		{"cleaning on request", "méter", "--clean accents", "méter\tméter\tmeter\tU:1\t100\n"},
		{"an ontology", unitsOBO, "", "U:1\tmeter\tmeter\tU:1\t100\nU:2\tmicrometer\tmicrometer\tU:2\t100\n"},
		{"an ontology's synonyms", "[Term]\nid: X\nname: xyz\nsynonym: \"meter\" []\n", "--synonyms", "X\txyz\t\t\t0\nX\tmeter\tmeter\tU:1\t100\n"},
	} {
		t.Run(tt.name, func(t *testing.T) {
			assert.Equal(t, mapHeader+tt.want, runOK(t, tt.stdin, append([]string{"map", "--vocabulary", units, "--in", "-"}, strings.Fields(tt.flags)...)...))
		})
	}
}

func TestMapTakesTheScriptsFlags(t *testing.T) {
	for _, tt := range []struct{ flag, file, term, want string }{
		{"-o", "uo.obo", "micron", "SYN: micron OF: micrometer\tUO:0000017"},
		{"-w", "aeo.owl", "Foramen", "foramen\tAEO:0000080"},
		{"-m", "mesh.txt", "heart attack", "SYN: Heart Attack OF: Myocardial Infarction\tD009203"},
		{"-i", "omim.txt", "mucoviscidosis", "SYN: MUCOVISCIDOSIS OF: CYSTIC FIBROSIS; CF\tOMIM:219700"},
	} {
		result := filepath.Join(t.TempDir(), "result.xls")
		runOK(t, "", "map", tt.flag, testenv.Shared(t, "data/vocabularies/"+tt.file), "-t", tempFile(t, "terms.tsv", tt.term+"\n"), "-r", result)
		assert.Equal(t, mapHeader+tt.term+"\t"+tt.term+"\t"+tt.want+"\t100\n", fileContents(t, result))
	}
	owl := testenv.Shared(t, "data/vocabularies/aeo.owl")
	assert.Equal(t, 249, strings.Count(runOK(t, "", "map", "-w", owl, "-t", owl, "--owltarget"), "\t100\n"))
}

func TestMapOntoAPlainTable(t *testing.T) {
	for name, content := range map[string]string{
		"header.csv":    "id,label\nU:2,micrometer\nU:2,micron\n",
		"headless.txt":  "U:2\tmicrometer\nU:2\tmicron\n",
		"headless.csv":  "U:2,micrometer\nU:2,micron\n",
		"unusual.csv":   "Nummer;Einheit\nU:2;micrometer\nU:2;micron\n",
		"reordered.csv": "Synonyms,Preferred Label,Class ID\num | micron,micrometer,U:2\n",
		"bioportal.csv": "Class ID,Preferred Label,Synonyms,Obsolete\nU:1,micron,,true\nU:2,micrometer,micron,false\nU:3,,,TRUE\n",
		"status.csv":    "id,label,Status\nU:1,micron,\nU:1,mu,Retired\nU:2,micrometer,active\nU:2,micron,\n",
		"comments.tsv":  "# Units\n# id\tlabel\tis_obsolete\nU:1\tmicron\t1\nU:2\tmicrometer\t0\nU:2\tmicron\t0\n# The end\n",
		"objects.jsonl": `{"name":"micrometer","id":"U:2","synonyms":["um","micron"]}`,
	} {
		got := runOK(t, "micron", "map", "--vocabulary", tempFile(t, name, content), "--in", "-")
		assert.Equal(t, mapHeader+"micron\tmicron\tSYN: micron OF: micrometer\tU:2\t100\n", got, name)
	}
}

func TestMapOntoOMIMTitles(t *testing.T) {
	const (
		titles = "# Copyright\n# Prefix\tMIM Number\tPreferred Title; symbol\tAlternative Title(s); symbol(s)\tIncluded Title(s); symbols\n" +
			"Caret\t900010\tMUCOVISCIDOSIS\t\t\nNumber Sign\t219700\tCYSTIC FIBROSIS; CF\tMUCOVISCIDOSIS\t\n# The end\n"
		want = "\tSYN: MUCOVISCIDOSIS OF: CYSTIC FIBROSIS; CF\tOMIM:219700\t100\n"
	)
	path := tempFile(t, "mimTitles.txt", titles)
	assert.Contains(t, runOK(t, "mucoviscidosis", "map", "--omim", path), want)
	for _, path := range []string{path, tempFile(t, "mimTitles.csv", strings.ReplaceAll(titles, "\t", ","))} {
		assert.Contains(t, runOK(t, "mucoviscidosis", "map", "--vocabulary", path), want)
	}
}

func TestMapKeepsAFirstTermThatReadsLikeAHeader(t *testing.T) {
	got := runOK(t, "title", "map", "--vocabulary", tempFile(t, "a.tsv", "X:1\ttitle\nX:2\tauthor\n"), "--in", "-")
	assert.Equal(t, mapHeader+"title\ttitle\ttitle\tX:1\t100\n", got)
}

func TestMapRefuses(t *testing.T) {
	units := tempFile(t, "units.obo", unitsOBO)
	for _, tt := range []struct {
		args    []string
		status  int
		message string
	}{
		{nil, exitUsage, "--vocabulary"},
		{[]string{"-o", units, "-w", units}, exitUsage, "only one"},
		{[]string{"-o", units, "-t", units}, exitUsage, "-t and --in"},
		{[]string{"-o", units, "--limit", "-1"}, exitUsage, "--limit"},
		{[]string{"-o", units, "--obotarget"}, exitFailure, "standard input: line 1: unsupported format"},
		{[]string{"-w", units}, exitFailure, "this is OBO, not OWL"},
		{[]string{"--vocabulary", tempFile(t, "a.owl", "@prefix a: <b> .")}, exitFailure, "a.owl: line 1: unsupported format: this is Turtle"},
		{[]string{"--vocabulary", tempFile(t, "a.txt", "just\nwords\n")}, exitFailure, "a.txt: line 1: unsupported format"},
		{[]string{"--vocabulary", tempFile(t, "a.csv", "id,label\n")}, exitFailure, "a.csv: line 1: no terms"},
		{[]string{"--vocabulary", tempFile(t, "a.csv", "")}, exitFailure, "a.csv: line 1: no terms"},
		{[]string{"--vocabulary", tempFile(t, "a.csv", "id,label\n1,\n")}, exitFailure, "a.csv: line 2: a term needs"},
		{[]string{"--vocabulary", tempFile(t, "a.obo", "[Term]\nname: \x81")}, exitFailure, "--vocabulary-encoding"},
	} {
		got := run(t, "meter", append([]string{"map", "--in", "-"}, tt.args...)...)
		assert.Equal(t, tt.status, got.status, tt.args)
		assert.Contains(t, got.stderr, tt.message)
		assert.Empty(t, got.stdout)
	}
}
