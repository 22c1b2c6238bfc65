package vocabulary

import (
	"io"
	"slices"
	"strings"
)

const (
	rdfsSpace = "http://www.w3.org/2000/01/rdf-schema#"
	owlSpace  = "http://www.w3.org/2002/07/owl#"
	skosSpace = "http://www.w3.org/2004/02/skos/core#"
	oboSpace  = "http://purl.obolibrary.org/obo/"
)

// node is what the statements of a file say about one subject.
type node struct {
	entry
	iri          string
	isClass      bool
	otherLabels  []string // in languages other than English
	synonymNodes []string // older files give a synonym as a node with a label
}

type graph struct {
	nodes   map[string]*node
	classes []*node
}

func readOWL(src io.Reader, found *collection) error {
	g := &graph{nodes: map[string]*node{}}
	if err := parseRDF(src, g.add); err != nil {
		return err
	}
	uses := map[string]int{}
	for _, class := range g.classes {
		if class.id == "" {
			class.id = accession(class.iri)
		}
		uses[class.id]++
	}
	for _, class := range g.classes {
		if uses[class.id] > 1 {
			class.id = class.iri
		}
		class.labels = slices.Concat(class.labels, class.otherLabels)
		for _, name := range class.synonymNodes {
			if synonym := g.nodes[name]; synonym != nil {
				class.synonyms = slices.Concat(class.synonyms, synonym.labels, synonym.otherLabels)
			}
		}
		// EFO marks its retired classes in the label.
		class.obsolete = class.obsolete || len(class.labels) > 0 && strings.HasPrefix(class.labels[0], "obsolete_")
		found.add(class.entry)
	}
	return nil
}

func (g *graph) node(iri string) *node {
	n := g.nodes[iri]
	if n == nil {
		n = &node{iri: iri}
		g.nodes[iri] = n
	}
	return n
}

func (g *graph) add(s statement) {
	switch name, inOBO := oboInOwlName(s.predicate); {
	case s.predicate == rdfSpace+"type":
		g.addType(s)
	case s.literal && (s.predicate == rdfsSpace+"label" || s.predicate == skosSpace+"prefLabel"):
		n := g.node(s.subject)
		if language, _, _ := strings.Cut(strings.ToLower(s.language), "-"); language == "" || language == "en" {
			n.labels = append(n.labels, s.object)
		} else {
			n.otherLabels = append(n.otherLabels, s.object)
		}
	case inOBO && strings.HasPrefix(name, "has") && strings.HasSuffix(name, "Synonym"), isSynonym(s.predicate):
		if n := g.node(s.subject); s.literal {
			n.synonyms = append(n.synonyms, s.object)
		} else {
			n.synonymNodes = append(n.synonymNodes, s.object)
		}
	case inOBO && name == "id" && s.literal:
		g.node(s.subject).id = strings.TrimSpace(s.object)
	case s.predicate == owlSpace+"deprecated":
		if value := strings.TrimSpace(s.object); strings.EqualFold(value, "true") || value == "1" {
			g.node(s.subject).obsolete = true
		}
	case s.predicate == rdfsSpace+"subClassOf" && strings.HasSuffix(s.object, "#ObsoleteClass"):
		g.node(s.subject).obsolete = true
	}
}

func (g *graph) addType(s statement) {
	switch s.object {
	case owlSpace + "Class", owlSpace + "DeprecatedClass", rdfsSpace + "Class", skosSpace + "Concept":
	default:
		return
	}
	if _, inOBO := oboInOwlName(s.subject); inOBO || hasAnyPrefix(s.subject, "_:", owlSpace) {
		return // a class expression, or a part of the language
	}
	n := g.node(s.subject)
	n.obsolete = n.obsolete || s.object == owlSpace+"DeprecatedClass"
	if !n.isClass {
		n.isClass, n.line = true, s.line
		g.classes = append(g.classes, n)
	}
}

// oboInOwlName returns the name of an IRI in the oboInOwl namespace, which has had several addresses.
func oboInOwlName(iri string) (string, bool) {
	_, name, ok := strings.Cut(iri, "oboInOwl#")
	return name, ok
}

func isSynonym(predicate string) bool {
	const alternativeTerm, ncitSynonym = oboSpace + "IAO_0000118", "http://ncicb.nci.nih.gov/xml/owl/EVS/Thesaurus.owl#P90"
	switch predicate {
	case skosSpace + "altLabel", alternativeTerm, ncitSynonym:
		return true
	}
	return strings.HasSuffix(predicate, "alternative_term")
}

// accession shortens an IRI to its last part. An OBO Library address gives the id that the OBO file has.
func accession(iri string) string {
	if name, ok := strings.CutPrefix(iri, oboSpace); ok && !strings.ContainsAny(name, "/#") && name != "" {
		if i := strings.LastIndexByte(name, '_'); i > 0 {
			return name[:i] + ":" + name[i+1:]
		}
	}
	if name := iri[strings.LastIndexAny(iri, "/#")+1:]; name != "" {
		return name
	}
	return iri
}
