package xlsx

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// outline lists the elements of a document, each t with its own text.
func outline(s *scanner) (out string) {
	for s.child() {
		if out += "<" + string(s.name) + " " + s.attribute("k") + ">"; s.is("t") {
			out += string(s.appendText(nil))
		} else {
			out += outline(s)
		}
		out += "</>"
	}
	return out
}

// plainOutline is outline by package encoding/xml.
func plainOutline(d *xml.Decoder, inText bool) (out string, err error) {
	for {
		token, err := d.Token()
		switch token := token.(type) {
		case xml.StartElement:
			k := ""
			for i := len(token.Attr) - 1; i >= 0; i-- {
				if token.Attr[i].Name.Local == "k" {
					k = token.Attr[i].Value
				}
			}
			if strings.Contains(fmt.Sprint(token), ":") {
				return out, errors.New("a name has a colon that parts no prefix from it")
			}
			var inner string
			if inner, err = plainOutline(d, token.Name.Local == "t"); !inText {
				out += "<" + token.Name.Local + " " + k + ">" + inner + "</>"
			}
		case xml.EndElement:
			return out, nil
		case xml.CharData:
			if inText {
				out += string(token)
			}
		case xml.Directive:
			err = errors.New("no workbook has one")
		}
		if err != nil {
			return out, err
		}
	}
}

func FuzzScannerAgreesWithEncodingXML(f *testing.F) {
	f.Add(`<?xml version="1.0"?><!-- <a> --><x:a k='"&lt;>' l = "2"><t>a&#x41;<![CDATA[]]<]]><b>c</b>` + "d\r\ne</t ><t/><b\nk=\"\" /></x:a>\n")
	f.Fuzz(func(t *testing.T, document string) {
		want, wantErr := plainOutline(xml.NewDecoder(strings.NewReader(document)), false)
		// Each size of buffer puts its borders elsewhere.
		for size := 2; size < 40; size++ {
			s := &scanner{src: strings.NewReader(document), buf: make([]byte, 0, size)}
			if got := outline(s); errors.Is(wantErr, io.EOF) && len(document) < 1000 {
				require.NoError(t, s.err)
				require.Equal(t, want, got)
			}
		}
	})
}
