package vocabulary

import (
	"bufio"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"net/url"
	"strconv"
	"strings"
)

const (
	rdfSpace = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	xmlSpace = "http://www.w3.org/XML/1998/namespace"
	maxDepth = 10000
)

// statement is an RDF triple.
type statement struct {
	subject, predicate string
	object             string
	literal            bool // the object is text, not the name of a node
	language           string
	line               int
}

// element is an open element of RDF/XML, where nodes and their properties alternate.
type element struct {
	holdsNodes     bool
	subject        string
	predicate      string // of a property
	base, language string
	text           []byte
	hasObject      bool // a property whose value is not its text
	markup         int  // in a property that holds XML: 1 more than the depth within it
}

// rdfParser turns RDF/XML into statements. It knows nothing of ontologies.
type rdfParser struct {
	decoder *xml.Decoder
	open    []element
	blanks  int
	emit    func(statement)
}

func parseRDF(src io.Reader, emit func(statement)) error {
	input := newEntities(bufio.NewReader(src))
	p := &rdfParser{decoder: xml.NewDecoder(input), emit: emit}
	p.decoder.Entity = input.values
	p.decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	for rootSeen := false; ; {
		token, err := p.decoder.Token()
		switch token := token.(type) {
		case xml.Directive:
			if !rootSeen {
				err = input.declare(string(token))
			}
		case xml.StartElement:
			rootSeen = true
			err = p.start(token)
		case xml.EndElement:
			p.end()
		case xml.CharData:
			if n := len(p.open); n > 0 && p.open[n-1].predicate != "" && !p.open[n-1].hasObject {
				p.open[n-1].text = append(p.open[n-1].text, token...)
			}
		}
		if errors.Is(err, io.EOF) && rootSeen {
			return nil
		} else if err != nil {
			return p.explain(err)
		}
	}
}

func (p *rdfParser) line() int {
	line, _ := p.decoder.InputPos()
	return line
}

func (p *rdfParser) explain(err error) error {
	syntax, isSyntax := errors.AsType[*xml.SyntaxError](err)
	switch {
	case errors.Is(err, io.EOF), isSyntax && strings.HasPrefix(syntax.Msg, "unexpected EOF"):
		err = malformedf("it ends in the middle of the XML; get the whole file")
	case isSyntax:
		err = malformedf("%.200q", syntax.Msg)
	case strings.HasPrefix(err.Error(), "line "):
		return err
	}
	return fmt.Errorf("line %d: %w", p.line(), err)
}

func (p *rdfParser) start(tag xml.StartElement) error {
	if len(p.open) == 0 {
		if err := checkRoot(tag.Name); err != nil {
			return err
		}
		p.open = append(p.open, inherit(element{}, tag))
		p.open[0].holdsNodes = true
		return nil
	}
	parent := &p.open[len(p.open)-1]
	if len(p.open)+parent.markup > maxDepth {
		return malformedf("elements are nested more than %d deep", maxDepth)
	}
	if parent.markup > 0 {
		parent.markup++
		return nil
	}
	e := inherit(*parent, tag)
	if parent.holdsNodes {
		p.startNode(&e, parent, tag)
	} else {
		p.startProperty(&e, parent, tag)
	}
	p.open = append(p.open, e)
	return nil
}

func checkRoot(name xml.Name) error {
	switch {
	case name.Space == rdfSpace && name.Local == "RDF":
		return nil
	case name.Local == "RDF":
		return malformedf("the element RDF is not in the namespace %s; declare it", rdfSpace)
	case name.Local == "Ontology":
		return errSyntax("OWL/XML")
	case strings.HasSuffix(name.Local, "RecordSet"):
		return fmt.Errorf("%w: this is MeSH XML; use the ASCII file, such as d2024.bin", ErrFormat)
	case strings.EqualFold(name.Local, "html"):
		return fmt.Errorf("%w: this is a web page; download the raw ontology file", ErrFormat)
	}
	return errSyntax(fmt.Sprintf("XML with the root <%.40s>, not <rdf:RDF>", name.Local))
}

func inherit(parent element, tag xml.StartElement) element {
	e := element{base: parent.base, language: parent.language}
	if base, ok := attribute(tag, xmlSpace, "base"); ok {
		e.base = resolve(e.base, base)
	}
	if language, ok := attribute(tag, xmlSpace, "lang"); ok {
		e.language = language
	}
	return e
}

func (p *rdfParser) startNode(e, parent *element, tag xml.StartElement) {
	var named bool
	if id, ok := attribute(tag, rdfSpace, "ID"); ok {
		e.subject = resolve(e.base, "#"+id)
	} else if e.subject, named = reference(tag, "about", e.base); !named {
		e.subject = p.blankNode()
	}
	if parent.predicate != "" {
		parent.hasObject = true
		p.link(parent.subject, parent.predicate, e.subject)
	}
	p.link(e.subject, rdfSpace+"type", tag.Name.Space+tag.Name.Local)
	for _, attr := range tag.Attr {
		p.emit(statement{e.subject, attr.Name.Space + attr.Name.Local, attr.Value, true, e.language, p.line()})
	}
}

func (p *rdfParser) startProperty(e, parent *element, tag xml.StartElement) {
	e.subject, e.predicate, e.holdsNodes = parent.subject, tag.Name.Space+tag.Name.Local, true
	if object, ok := reference(tag, "resource", e.base); ok {
		e.hasObject = true
		p.link(e.subject, e.predicate, object)
	}
	switch kind, _ := attribute(tag, rdfSpace, "parseType"); kind {
	case "":
	case "Collection":
		e.predicate = ""
	case "Resource":
		node := p.blankNode()
		p.link(e.subject, e.predicate, node)
		e.subject, e.predicate, e.holdsNodes = node, "", false
	default:
		e.markup = 1
	}
}

func (p *rdfParser) end() {
	e := &p.open[len(p.open)-1]
	if e.markup > 1 {
		e.markup--
		return
	}
	if e.predicate != "" && !e.hasObject {
		p.emit(statement{e.subject, e.predicate, string(e.text), true, e.language, p.line()})
	}
	p.open = p.open[:len(p.open)-1]
}

func (p *rdfParser) link(subject, predicate, object string) {
	p.emit(statement{subject: subject, predicate: predicate, object: object, line: p.line()})
}

// blankNode returns a name that no rdf:nodeID can have, as those do not start with a digit.
func (p *rdfParser) blankNode() string {
	p.blanks++
	return "_:" + strconv.Itoa(p.blanks)
}

// reference returns the node that tag names by the given attribute or by rdf:nodeID.
func reference(tag xml.StartElement, name, base string) (string, bool) {
	if iri, ok := attribute(tag, rdfSpace, name); ok {
		return resolve(base, iri), true
	}
	id, ok := attribute(tag, rdfSpace, "nodeID")
	return "_:" + id, ok
}

func attribute(tag xml.StartElement, space, name string) (string, bool) {
	for _, attr := range tag.Attr {
		if attr.Name.Local == name && (attr.Name.Space == space || attr.Name.Space == "") {
			return attr.Value, true
		}
	}
	return "", false
}

// resolve makes iri absolute. It avoids url.URL's String, which would escape letters beyond ASCII.
func resolve(base, iri string) string {
	base, _, _ = strings.Cut(base, "#")
	switch colon := strings.IndexAny(iri, ":/#"); {
	case colon > 0 && iri[colon] == ':':
		return iri
	case iri == "" || iri[0] == '#':
		return base + iri
	case iri[0] == '/':
		if u, err := url.Parse(base); err == nil && u.Host != "" {
			return u.Scheme + "://" + u.Host + iri
		}
	}
	return base[:strings.LastIndex(base, "/")+1] + iri
}
