package table

import (
	"archive/zip"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strconv"
	"strings"
)

// checkSheet reads a sheet's XML to its end before excelize does, which takes a
// syntax error for the last row, joins rows that are out of order, and makes an
// empty cell of a missing string or a formula that was never calculated.
func (r *Reader) checkSheet(ctx context.Context, archive *zip.Reader, sheet string) error {
	member, err := sheetMember(archive, sheet)
	if err != nil {
		return damagedWorkbook(err)
	}
	var check sheetCheck
	if shared := findMember(archive, "sharedStrings.xml"); shared != nil {
		if err := walkXML(ctx, shared, check.countStrings); err != nil {
			return err
		}
	}
	if err := walkXML(ctx, member, check.visit); err != nil {
		return err
	}
	if check.firstPending != "" {
		r.opts.Note(fmt.Sprintf("formulas with no stored result are read as empty, from cell %s on; open the workbook in a spreadsheet and save it", check.firstPending))
	}
	r.linesSeen = func() int { return check.row }
	return nil
}

type sheetCheck struct {
	strings, row   int
	element        string // the innermost that is open
	cell, cellType string
	pending        bool // the cell has a formula and, so far, no value
	firstPending   string
}

func (c *sheetCheck) countStrings(token xml.Token) error {
	if start, ok := token.(xml.StartElement); ok && start.Name.Local == "si" {
		c.strings++
	}
	return nil
}

func (c *sheetCheck) visit(token xml.Token) error {
	switch token := token.(type) {
	case xml.StartElement:
		switch c.element = token.Name.Local; c.element {
		case "row":
			number, err := strconv.Atoi(attribute(token, "r"))
			if err == nil && number <= c.row {
				return fmt.Errorf("row %d follows row %d", number, c.row)
			}
			c.row = max(c.row+1, number)
		case "c":
			c.cell, c.cellType, c.pending = attribute(token, "r"), attribute(token, "t"), false
		case "f":
			c.pending = true
		case "v", "is":
			c.pending = c.pending && c.cellType != "str" && c.cellType != "inlineStr"
		}
	case xml.CharData:
		if c.element != "v" {
			return nil
		}
		c.pending = false
		if i, err := strconv.Atoi(strings.TrimSpace(string(token))); c.cellType == "s" && (err != nil || i < 0 || i >= c.strings) {
			return fmt.Errorf("the text of cell %s is missing", quote(c.cell))
		}
	case xml.EndElement:
		if c.element = ""; token.Name.Local == "c" && c.pending && c.firstPending == "" {
			c.firstPending = quote(c.cell)
		}
	}
	return nil
}

func walkXML(ctx context.Context, member *zip.File, visit func(xml.Token) error) error {
	src, err := member.Open()
	if err != nil {
		return damagedWorkbook(err)
	}
	defer src.Close()
	decoder := xml.NewDecoder(src)
	for ctx.Err() == nil {
		token, err := decoder.Token()
		if err == nil {
			err = visit(token)
		}
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return damagedWorkbook(err)
		}
	}
	return ctx.Err()
}

func attribute(element xml.StartElement, name string) string {
	for _, attr := range element.Attr {
		if attr.Name.Local == name {
			return attr.Value
		}
	}
	return ""
}

// sheetMember finds the part of the archive that holds a sheet.
func sheetMember(archive *zip.Reader, sheet string) (*zip.File, error) {
	var index struct {
		Sheets []struct {
			Name string `xml:"name,attr"`
			ID   string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
		Links []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	for _, name := range []string{"workbook.xml", "workbook.xml.rels"} {
		member := findMember(archive, name)
		if member == nil {
			return nil, fmt.Errorf("%s is missing", name)
		}
		src, err := member.Open()
		if err != nil {
			return nil, err
		}
		if err := errors.Join(xml.NewDecoder(src).Decode(&index), src.Close()); err != nil {
			return nil, err
		}
	}
	for _, s := range index.Sheets {
		for _, link := range index.Links {
			if s.Name != sheet || link.ID != s.ID {
				continue
			}
			if member := findMember(archive, path.Clean("/" + strings.ReplaceAll(link.Target, `\`, "/"))[1:]); member != nil {
				return member, nil
			}
		}
	}
	return nil, fmt.Errorf("the sheet %s is missing", quote(sheet))
}
