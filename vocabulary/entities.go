package vocabulary

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"regexp"
	"strings"
	"sync"
)

// Ontologies use entities as short names for namespaces, so these bounds are far from real use.
const (
	maxEntities      = 10000
	maxEntitySize    = 4 << 10
	maxEntityDepth   = 16
	freeExpansion    = 1 << 20 // bytes that references may add to any file
	expansionPerByte = 10      // and for each byte that it has
)

var (
	entityDeclaration = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`<!ENTITY\s+([^\s%]\S*)\s+(?:"([^"]*)"|'([^']*)'|(SYSTEM|PUBLIC))`)
	})
	entityReference = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`&[^\s&;]+;`) })
)

// entities feeds an XML decoder, and stops it before references to entities blow the text up.
type entities struct {
	src      *bufio.Reader
	values   map[string]string // fully expanded; the decoder shares this map
	external map[string]bool
	credit   int64
	name     []byte // of the reference being read, with its &
}

func newEntities(src *bufio.Reader) *entities {
	return &entities{src: src, values: map[string]string{}, external: map[string]bool{}, credit: freeExpansion}
}

// Read is there for the type of xml.NewDecoder, which calls only ReadByte.
func (e *entities) Read(p []byte) (int, error) { return e.src.Read(p) }

func (e *entities) ReadByte() (byte, error) {
	b, err := e.src.ReadByte()
	e.credit += expansionPerByte
	switch {
	case b == '&':
		e.name = append(e.name[:0], b)
	case len(e.name) == 0:
	case b == ';':
		name := string(e.name[1:])
		e.name = e.name[:0]
		if e.external[name] {
			return 0, errExternal(name)
		}
		if e.credit -= int64(len(e.values[name])); e.credit < 0 {
			return 0, fmt.Errorf("%w: references such as &%.40s; expand to over %d times the size of the file; write the values out", ErrEntity, name, expansionPerByte)
		}
	case b <= ' ':
		e.name = e.name[:0]
	default:
		e.name = append(e.name, b)
	}
	return b, err
}

func errExternal(name string) error {
	return fmt.Errorf("%w: &%.40s; stands for another file, and none is ever fetched; put its text in its place", ErrEntity, name)
}

// declare takes the entities of a DOCTYPE.
func (e *entities) declare(doctype string) error {
	raw := map[string]string{}
	var names []string
	for _, m := range entityDeclaration().FindAllStringSubmatch(doctype, maxEntities+1) {
		if _, twice := raw[m[1]]; !twice { // the first declaration binds
			raw[m[1]], e.external[m[1]] = m[2]+m[3], m[4] != ""
		}
		names = append(names, m[1])
	}
	if len(names)+len(e.values) > maxEntities {
		return fmt.Errorf("%w: more than %d are declared; write the values out", ErrEntity, maxEntities)
	}
	for _, name := range names {
		if !e.external[name] {
			if _, err := e.expand(name, raw, 0); err != nil {
				return err
			}
		}
	}
	return nil
}

func (e *entities) expand(name string, raw map[string]string, depth int) (string, error) {
	if value, done := e.values[name]; done {
		return value, nil
	}
	text, declared := raw[name]
	switch {
	case e.external[name]:
		return "", errExternal(name)
	case !declared:
		var builtIn string
		if xml.Unmarshal([]byte("<a>&"+name+";</a>"), &builtIn) != nil {
			return "", malformedf("the entity &%.40s; is not declared", name)
		}
		return builtIn, nil
	case depth > maxEntityDepth:
		return "", fmt.Errorf("%w: &%.40s; refers to itself, or is nested more than %d deep; write its value out", ErrEntity, name, maxEntityDepth)
	}
	var value strings.Builder
	for text != "" && value.Len() <= maxEntitySize {
		at := entityReference().FindStringIndex(text)
		if at == nil {
			value.WriteString(text)
			break
		}
		inner, err := e.expand(text[at[0]+1:at[1]-1], raw, depth+1)
		if err != nil {
			return "", err
		}
		value.WriteString(text[:at[0]])
		value.WriteString(inner)
		text = text[at[1]:]
	}
	if value.Len() > maxEntitySize {
		return "", fmt.Errorf("%w: &%.40s; expands to more than %d bytes; write its value out", ErrEntity, name, maxEntitySize)
	}
	e.values[name] = value.String()
	return value.String(), nil
}
