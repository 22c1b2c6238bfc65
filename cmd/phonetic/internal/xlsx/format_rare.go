package xlsx

import "github.com/xuri/excelize/v2"

// rareFormats has excelize show a number in any format, with the names of
// months in its language. That library formats only the cells of a workbook,
// so each number passes through one cell of a workbook that stays in memory.
type rareFormats struct {
	book   *excelize.File
	styles map[string]int // by code
	recent map[formatted]string
}

type formatted struct{ code, number string }

// show returns number itself if the code makes no sense.
func (r *rareFormats) show(code, number string, from1904 bool) string {
	const remembered = 50_000 // more than the birthdays of everyone alive
	if shown, known := r.recent[formatted{code, number}]; known {
		return shown
	}
	if r.book == nil {
		r.book, r.styles, r.recent = excelize.NewFile(), map[string]int{}, map[formatted]string{}
	}
	shown, ok := r.throughCell(code, number, from1904)
	if !ok {
		return number
	}
	if len(r.recent) == remembered {
		clear(r.recent)
	}
	r.recent[formatted{code, number}] = shown
	return shown
}

func (r *rareFormats) throughCell(code, number string, from1904 bool) (shown string, ok bool) {
	const sheet, cell = "Sheet1", "A1"
	defer func() {
		if recover() != nil { // the library trusts codes, and may now be holding a lock
			r.book, ok = nil, false
		}
	}()
	style, known := r.styles[code]
	if !known {
		var err error
		if style, err = r.book.NewStyle(&excelize.Style{CustomNumFmt: &code}); err != nil ||
			r.book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}) != nil {
			return "", false
		}
		r.styles[code] = style
	}
	if r.book.SetCellDefault(sheet, cell, number) != nil || r.book.SetCellStyle(sheet, cell, cell, style) != nil {
		return "", false
	}
	shown, err := r.book.GetCellValue(sheet, cell)
	return shown, err == nil
}

func (r *rareFormats) close() {
	if r.book != nil {
		_ = r.book.Close() // it has no files
	}
}
