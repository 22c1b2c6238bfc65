package main

import (
	"archive/zip"
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/xuri/excelize/v2"
)

// writeWorkbook saves people as Excel does, with their texts shared, a date and an amount in each row.
func writeWorkbook(path string, names []string, rows int) error {
	const (
		space = `xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
		kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
		links = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="r" Type="` + kinds + `/%s" Target="%s"/></Relationships>`
	)
	header := []string{"id", "surname", "street", "born", "amount"}
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	archive := zip.NewWriter(f)
	part := func(name string, fill func(io.Writer)) error {
		dst, err := archive.Create(name)
		if err != nil {
			return err
		}
		w := bufio.NewWriter(dst)
		fill(w)
		return w.Flush()
	}
	text := func(name, xml string) error { return part(name, func(w io.Writer) { fmt.Fprint(w, xml) }) }
	return errors.Join(
		text("_rels/.rels", fmt.Sprintf(links, "officeDocument", "xl/workbook.xml")),
		text("xl/_rels/workbook.xml.rels", fmt.Sprintf(links, "worksheet", "worksheets/sheet1.xml")),
		text("xl/workbook.xml", `<workbook `+space+` xmlns:r="`+kinds+`"><sheets><sheet name="People" sheetId="1" r:id="r"/></sheets></workbook>`),
		text("xl/styles.xml", `<styleSheet `+space+`><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="4"/></cellXfs></styleSheet>`),
		part("xl/sharedStrings.xml", func(w io.Writer) {
			fmt.Fprint(w, `<sst `+space+`>`)
			for _, name := range header {
				fmt.Fprintf(w, "<si><t>%s</t></si>", name)
			}
			for i := range rows {
				fmt.Fprintf(w, "<si><t>%s</t></si><si><t>%d, %s Street</t></si>", names[i%len(names)], i%200, names[i*7%len(names)])
			}
			fmt.Fprint(w, `</sst>`)
		}),
		part("xl/worksheets/sheet1.xml", func(w io.Writer) {
			fmt.Fprint(w, `<worksheet `+space+`><sheetData><row r="1">`)
			for i := range header {
				fmt.Fprintf(w, `<c r="%c1" t="s"><v>%d</v></c>`, 'A'+i, i)
			}
			for i := range rows {
				fmt.Fprintf(w, `</row><row r="%d" spans="1:5"><c r="A%[1]d"><v>%[2]d</v></c><c r="B%[1]d" t="s"><v>%[3]d</v></c><c r="C%[1]d" t="s"><v>%[4]d</v></c>`+
					`<c r="D%[1]d" s="1"><v>%[5]d</v></c><c r="E%[1]d" s="2"><v>%[6]g</v></c>`,
					i+2, i, len(header)+2*i, len(header)+2*i+1, 9000+i*31%30_000, float64(i*37%1_000_000)/100)
			}
			fmt.Fprint(w, `</row></sheetData></worksheet>`)
		}),
		archive.Close(), f.Close())
}

// timeExcelize returns how long that library's streaming reader takes to hand out the rows, with nothing done to them.
func timeExcelize(path string, want int) (time.Duration, error) {
	start := time.Now()
	book, err := excelize.OpenFile(path, excelize.Options{ShortDatePattern: "yyyy-mm-dd"})
	if err != nil {
		return 0, err
	}
	defer book.Close()
	rows, err := book.Rows("People")
	if err != nil {
		return 0, err
	}
	defer rows.Close()
	got := -1
	for ; rows.Next(); got++ {
		if cells, err := rows.Columns(); err != nil || len(cells) != 5 {
			return 0, errors.Join(err, fmt.Errorf("excelize read %q", cells))
		}
	}
	if got != want {
		return 0, fmt.Errorf("excelize read %d rows, not %d", got, want)
	}
	return time.Since(start), nil
}
