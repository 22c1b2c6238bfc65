package vocabulary

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/phonetic/phonetic/internal/testenv"
)

func read(text string) (terms []Term, notes string, err error) {
	terms, err = Read(context.Background(), strings.NewReader(text), ReadOptions{Note: func(message string) { notes += message + "\n" }})
	return terms, notes, err
}

const oboSample = `! a comment
format-version: 1.4
remark: "an open quote in the header

[Term] ! the first
id: X:1 ! micrometer
name: micrometer {source="a ! b", x="}"} ! a comment
def: "Not a name." []
synonym: "micron" EXACT [] {a="b"}
synonym: "the \"µm\" ! unit" RELATED ABBREVIATION [X:y] ! comment
exact_synonym: "um" []
synonym: "micrometer" EXACT []

[Typedef]
id: part_of
name: part of

[Term]
id: X:2
name: old
is_obsolete: true ! gone

[Term]
name: Trypsin\!P\W\{a=b\}\, \
wow! 2-{[x]amino}-acid {y}
id: X\:3
is_obsolete: false

[Instance]
id: i
name: an instance

[Term]
id: X:1
synonym: "my" NARROW []
`

const titlesSample = "# Copyright (c) nobody\n# Generated: 2024-01-01\n" +
	"# Prefix\tMIM Number\tPreferred Title; symbol\tAlternative Title(s); symbol(s)\tIncluded Title(s); symbols\n" +
	"Number Sign\t900010\tMADE-UP SYNDROME; MUS\tMÜLLER DISEASE;; OLD NAME, FORMERLY; ON, FORMERLY\tRARE FORM, INCLUDED\n" +
	"Caret\t900020\tMOVED TO 900010\t\t\n" +
	"NULL\t900030\tSOME GENE\t\t\n" +
	"\t900040\t\"NO PREFIX, QUOTED\"\t\t\n" +
	"#\t900050\tA SIGN FOR A PREFIX\t\t\n" +
	"#\n# Asterisk (*)  Gene\n"

const owlHead = `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:s="http://www.w3.org/2000/01/rdf-schema#"
  xmlns="http://www.w3.org/2002/07/owl#" xmlns:o="http://www.geneontology.org/formats/oboInOwl#"
  xmlns:efo="http://www.ebi.ac.uk/efo/" xmlns:skos="http://www.w3.org/2004/02/skos/core#" xml:base="http://example.org/x.owl">
`

const owlSample = `<?xml version="1.0"?>
<!DOCTYPE rdf:RDF [
  <!-- <!ENTITY obo "not this"> -->
  <!ENTITY obo "&purl;obo/" >
  <!ENTITY purl 'http://purl.obolibrary.org/'>
  <!ENTITY mu "&#181;&amp;">
  <!ENTITY unused SYSTEM "other.xml">
]>
` + owlHead + `
<Ontology rdf:about=""><s:label>not a term</s:label></Ontology>
<ObjectProperty rdf:about="#part"><s:label>part of</s:label></ObjectProperty>
<Class rdf:about="&obo;X_1">
  <s:label xml:lang="de">Mikrometer</s:label>
  <s:label xml:lang="en-GB">micro<![CDATA[metre]]></s:label>
  <o:hasExactSynonym>&mu;m</o:hasExactSynonym>
  <o:hasSynonymType rdf:resource="#abbreviation"/>
  <o:hasRelatedSynonym><o:Synonym><s:label>old
     style</s:label></o:Synonym></o:hasRelatedSynonym>
  <o:hasNarrowSynonym rdf:parseType="Resource"><s:label>bare node</s:label></o:hasNarrowSynonym>
  <o:hasBroadSynonym rdf:nodeID="n"/>
  <s:subClassOf><Class rdf:ID="Nested"><s:label>nested</s:label></Class></s:subClassOf>
  <equivalentClass><Class><s:label>anonymous</s:label>
    <unionOf rdf:parseType="Collection"><rdf:Description rdf:about="#Nested"/></unionOf></Class></equivalentClass>
</Class>
<Axiom><annotatedSource rdf:resource="&obo;X_1"/><s:label>about an axiom</s:label></Axiom>
<rdf:Description rdf:nodeID="n" s:label="far node"/>
<rdf:Description rdf:about="http://www.ebi.ac.uk/efo/EFO_2">
  <efo:alternative_term>other</efo:alternative_term>
  <s:label rdf:parseType="Literal">E. <i>coli</i></s:label>
  <rdf:type rdf:resource="http://www.w3.org/2002/07/owl#Class"/>
</rdf:Description>
<Class rdf:about="#a" s:label="by id"><o:id>Y:9</o:id></Class>
<skos:Concept rdf:about="other/Nested"><skos:prefLabel>concept</skos:prefLabel><skos:altLabel>idea</skos:altLabel></skos:Concept>
<Class rdf:about="#b" s:label="retired"><deprecated>true</deprecated></Class>
<Class rdf:about="#c" s:label="retired"><s:subClassOf rdf:resource="http://www.geneontology.org/formats/oboInOwl#ObsoleteClass"/></Class>
<Class rdf:about="#d" s:label="obsolete_thing"/>
</rdf:RDF>
`

const meshSample = `*NEWRECORD
RECTYPE = D
MH = Sjögren's Syndrome
PRINT ENTRY = Sicca Syndrome|T047|NON
ENTRY = a = b
MH_TH = NLM (1966)
UI = D012859

*NEWRECORD
NM = examplon
SY = examplon sulfate|EN
HM = *Benzilates
UI = C000001
`

const omimSample = `*RECORD*
*FIELD* NO
900001
*FIELD* TI
#900001 A MADE-UP SYNDROME WHOSE TITLE IS SO LONG THAT IT RUNS OVER ITS
LINE; MUS
;;OTHER NAME;;
THIRD NAME
MILD FORM, INCLUDED; MF, INCLUDED
*FIELD* TX
Prose.
*RECORD*
*FIELD* NO
900002
*FIELD* TI
^900002 MOVED TO 900001
*THEEND*
`

func TestEachFormatInEachEncoding(t *testing.T) {
	const title = "A MADE-UP SYNDROME WHOSE TITLE IS SO LONG THAT IT RUNS OVER ITS LINE"
	for _, tt := range []struct {
		format Format
		text   string
		want   []Term
	}{
		{OBO, oboSample, []Term{
			{"X:1", "micrometer", []string{"micron", `the "µm" ! unit`, "um", "my"}},
			{"X:3", "Trypsin!P {a=b}, wow! 2-{[x]amino}-acid {y}", nil},
		}},
		{OMIM, titlesSample, []Term{
			{"OMIM:900010", "MADE-UP SYNDROME; MUS", []string{"MÜLLER DISEASE", "OLD NAME; ON", "RARE FORM", "MADE-UP SYNDROME", "MUS", "OLD NAME", "ON"}},
			{"OMIM:900030", "SOME GENE", nil},
			{"OMIM:900040", "NO PREFIX, QUOTED", nil},
			{"OMIM:900050", "A SIGN FOR A PREFIX", nil},
		}},
		{OWL, owlSample, []Term{
			{"X:1", "micrometre", []string{"Mikrometer", "µ&m", "old style", "bare node", "far node"}},
			{"http://example.org/x.owl#Nested", "nested", nil},
			{"EFO_2", "E. coli", []string{"other"}},
			{"Y:9", "by id", nil},
			{"http://example.org/other/Nested", "concept", []string{"idea"}},
		}},
		{MeSH, meshSample, []Term{
			{"D012859", "Sjögren's Syndrome", []string{"Sicca Syndrome", "a = b"}},
			{"C000001", "examplon", []string{"examplon sulfate"}},
		}},
		{OMIM, omimSample, []Term{
			{"OMIM:900001", title + "; MUS", []string{"OTHER NAME", "THIRD NAME", "MILD FORM; MF", title, "MUS", "MILD FORM", "MF"}},
		}},
	} {
		utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(tt.text)
		require.NoError(t, err)
		var zipped bytes.Buffer
		w := gzip.NewWriter(&zipped)
		_, _ = w.Write([]byte(tt.text))
		require.NoError(t, w.Close())
		for form, raw := range map[string]string{
			"plain": tt.text, "marked": "\ufeff" + tt.text, "UTF-16": utf16, "gzipped": zipped.String(),
			"CRLF": strings.ReplaceAll(tt.text, "\n", "\r\n"), "decomposed": strings.ReplaceAll(tt.text, "ö", "o\u0308"),
		} {
			t.Run(string(tt.format)+" "+form, func(t *testing.T) {
				assert.Equal(t, tt.format, Detect([]byte(raw)))
				terms, notes, err := read(raw)
				require.NoError(t, err)
				assert.Equal(t, tt.want, terms)
				assert.Empty(t, notes)
			})
		}
	}
}

func TestADeclaredEncodingIsUsed(t *testing.T) {
	terms, _, err := read(`<?xml version="1.0" encoding="ISO-8859-2"?>` + owlHead + "<Class rdf:ID='a' s:label='\xa3\xf3d\xbc'/></rdf:RDF>")
	require.NoError(t, err)
	assert.Equal(t, []Term{{"a", "Łódź", nil}}, terms)
}

func TestListsAndTablesAreNoOntologies(t *testing.T) {
	for _, text := range []string{"", "meter\n", "id\tlabel\n", "<5 years\n", "prefix unit\n", `{"id":"a"}`, "[3H]thymidine\n", "PK\x03\x04"} {
		assert.Empty(t, Detect([]byte(text)), text)
	}
}

func TestDoubtsAreNoted(t *testing.T) {
	_, notes, err := read("[Term]\nid: a\n\n[Term]\nid: b\nname: cut sho")
	require.NoError(t, err)
	assert.Contains(t, notes, `line 1: left out "a", which has no label`)
	assert.Contains(t, notes, "line 6: the file stops without a line end")
}

func TestBadFilesNameTheCauseAndTheLine(t *testing.T) {
	withEntities := func(declarations, label string) string {
		return "<!DOCTYPE r [" + declarations + "]>\n" + owlHead + "<Class rdf:ID='a'><s:label>" + label + "</s:label></Class></rdf:RDF>"
	}
	laughs := `<!ENTITY a "ha">`
	for c := 'b'; c <= 'k'; c++ {
		laughs += "<!ENTITY " + string(c) + ` "` + strings.Repeat("&"+string(c-1)+";", 10) + `">`
	}
	for _, tt := range []struct {
		name, text string
		is         error
		line       string
		cause      string
	}{
		{"Turtle", "# x\n@prefix owl: <http://www.w3.org/2002/07/owl#> .\n", ErrFormat, "2", "Turtle"},
		{"N-Triples", "<http://a> <http://b> <http://c> .\n", ErrFormat, "1", "N-Triples"},
		{"functional", "Prefix(:=<http://a#>)\n", ErrFormat, "1", "functional"},
		{"Manchester", "Prefix: owl: <http://a#>\n", ErrFormat, "1", "Manchester"},
		{"JSON-LD", `[{"@id": "a"}]`, ErrFormat, "1", "JSON-LD"},
		{"OWL/XML", "<?xml version='1.0'?>\n<Ontology xmlns='http://www.w3.org/2002/07/owl#'/>", ErrFormat, "2", "OWL/XML"},
		{"MeSH XML", "<?xml version='1.0'?>\n<DescriptorRecordSet/>", ErrFormat, "2", "MeSH XML"},
		{"a web page", "\n<!DOCTYPE html>\n<html>", ErrFormat, "3", "web page"},
		{"prose", "\nhello\n", ErrFormat, "2", "not OBO"},
		{"nothing", "\n", ErrNoTerms, "1", "empty"},
		{"OBO without terms", "format-version: 1.2\n[Typedef]\nid: a\n", ErrNoTerms, "3", "OBO"},
		{"OWL without terms", owlHead + "</rdf:RDF>\n", ErrNoTerms, "4", "OWL"},
		{"OBO cut in a stanza's name", "[Term]\nid: a\nname: b\n[Te", ErrMalformed, "4", "]"},
		{"OBO cut in a tag", "[Term]\nid: a\nnam", ErrMalformed, "3", "tag: value"},
		{"OBO cut in an id", "[Term]\nid: a\nname: b\n[Term]\nid: X:0", ErrMalformed, "5", "before the name"},
		{"OBO cut before an id", "[Term]\nid: a\nname: b\n[Term]\n", ErrMalformed, "4", "no id"},
		{"OBO cut in a definition", "[Term]\nid: a\nname: b\ndef: \"A un", ErrMalformed, "4", "middle of a value"},
		{"OBO with an open synonym", "[Term]\nid: a\nsynonym: \"b\\\"\nname: c\n", ErrMalformed, "3", "quotes"},
		{"OBO with a lost stanza line", "[Term]\nid: a\nname: b\n\nid: c\n", ErrMalformed, "5", "second id"},
		{"cut OWL", owlHead + "<Class rdf:ID='a' s:label='b'/>\n<Cla", ErrMalformed, "5", "middle of the XML"},
		{"OWL cut before its root", "<?xml version='1.0'?>", ErrMalformed, "1", "middle of the XML"},
		{"OWL with crossed tags", owlHead + "<Class></Axiom>", ErrMalformed, "4", "Axiom"},
		{"deep OWL", owlHead + strings.Repeat("<a>", 20000), ErrMalformed, "4", "nested"},
		{"cut MeSH", "*NEWRECORD\nMH = a\n", ErrMalformed, "2", "UI"},
		{"MeSH cut in its id", "*NEWRECORD\nMH = a\nUI = D00", ErrMalformed, "3", "UI"},
		{"cut OMIM", strings.TrimSuffix(omimSample, "*THEEND*\n"), ErrMalformed, "16", "*THEEND*"},
		{"an undeclared entity", withEntities("", "&x;"), ErrMalformed, "5", "&x;"},
		{"an external entity", withEntities(`<!ENTITY x SYSTEM "other.txt">`, "&x;"), ErrEntity, "5", "fetched"},
		{"an entity in itself", withEntities(`<!ENTITY x "&y;"><!ENTITY y "&x;">`, "a"), ErrEntity, "1", "itself"},
		{"entities that multiply", withEntities(laughs, "&k;"), ErrEntity, "1", "expands"},
		{"an entity used very often", withEntities(`<!ENTITY x "`+strings.Repeat("a", 4000)+`">`, strings.Repeat("&x;", 100_000)), ErrEntity, "5", "expand"},
	} {
		t.Run(tt.name, func(t *testing.T) {
			_, _, err := read(tt.text)
			require.ErrorIs(t, err, tt.is)
			assert.Regexp(t, "^line "+tt.line+": ", err.Error())
			assert.ErrorContains(t, err, tt.cause)
		})
	}
}

func TestAFailingSourceOrACutGzipFileIsNeverTheEnd(t *testing.T) {
	errDisk := errors.New("input/output error")
	for _, text := range []string{oboSample, owlSample, titlesSample, "*NEWRECORD\nMH = a\nUI = D000001\n\n", "*RECORD*\n*FIELD* NO\n900010\n*FIELD* TI\n900010 A\n*THEEND*\n"} {
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		_, err := io.WriteString(w, text)
		require.NoError(t, errors.Join(err, w.Close()))
		for size := len(text); size >= 0; size -= 7 {
			_, err := Read(t.Context(), io.MultiReader(strings.NewReader(text[:size]), iotest.ErrReader(errDisk)), ReadOptions{})
			require.ErrorIs(t, err, errDisk, text[:size])
		}
		for size := packed.Len() - 1; size >= 2; size -= 7 {
			_, _, err := read(packed.String()[:size])
			require.ErrorContains(t, err, "cut off", size)
		}
	}
}

func TestAnotherFormatThanTheOneAskedForIsRefused(t *testing.T) {
	_, err := Read(t.Context(), strings.NewReader(oboSample), ReadOptions{Format: OWL})
	require.ErrorIs(t, err, ErrFormat)
	assert.ErrorContains(t, err, "this is OBO, not OWL")
}

func TestPublishedOntologies(t *testing.T) {
	// The counts are those of grep: stanzas or classes, less the obsolete ones.
	for file, want := range map[string]struct {
		count int
		term  Term
	}{
		"uo.obo":   {378, Term{"UO:0000017", "micrometer", []string{"micrometre", "micron", "um"}}},
		"aeo.owl":  {249, Term{"AEO:0000078", "lumen of tube", []string{"tube lumen"}}},
		"mesh.txt": {3, Term{"D009203", "Myocardial Infarction", []string{"Heart Attack", "Infarction, Myocardial"}}},
		"omim.txt": {2, Term{"OMIM:219700", "CYSTIC FIBROSIS; CF", []string{"MUCOVISCIDOSIS", "CYSTIC FIBROSIS", "CF"}}},
	} {
		raw, err := os.ReadFile(testenv.Shared(t, "data/vocabularies/"+file))
		require.NoError(t, err)
		terms, notes, err := read(string(raw))
		require.NoError(t, err, file)
		assert.Empty(t, notes, file)
		assert.Equal(t, want.count, len(terms), file)
		assert.Contains(t, terms, want.term, file)
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{oboSample, owlSample, meshSample, omimSample} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		terms, _, err := read(text)
		require.Equal(t, err == nil, len(terms) > 0)
		ids := map[string]bool{}
		for _, term := range terms {
			require.NotEmpty(t, term.Label)
			require.NotContains(t, term.Synonyms, "")
			require.False(t, ids[term.ID])
			ids[term.ID] = true
		}
	})
}
