// Package xlsx reads and writes the cells of workbooks, in memory that does not
// grow with their size. Every failure of the file or the disk is an error:
// none passes for an empty cell or for the last row.
package xlsx

import (
	"archive/zip"
	"cmp"
	"compress/flate"
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/phonetic/phonetic/internal/textfile"
)

// Limits of the format, and of this reader.
const (
	MaxRows      = 1 << 20
	MaxColumns   = 1 << 14
	MaxCellChars = 1<<15 - 1 // in UTF-16 units
	MaxPart      = 1 << 30   // bytes in a sheet or in the shared texts, unpacked, and in a workbook from a stream
)

// Sheet is a page of a workbook.
type Sheet struct {
	Name   string
	Hidden bool
	part   string
}

// Book is an open workbook. It is not safe for concurrent use.
type Book struct {
	Sheets []Sheet

	parts   map[string]*zip.File // by partName
	strings sharedStrings
	styles  styles
	copied  spool // the archive, if it came as a stream
}

// Open reads the list of sheets and what their cells refer to. Pictures and
// the like are never read. The caller closes the book, and then the file.
func Open(ctx context.Context, file io.ReaderAt, size int64) (*Book, error) {
	b := &Book{}
	return b.orError(b.open(ctx, file, size))
}

// OpenStream is Open for bytes that come only once and in order.
func OpenStream(ctx context.Context, src io.Reader) (*Book, error) {
	b := &Book{}
	size, err := io.Copy(&b.copied, io.LimitReader(src, MaxPart+1))
	switch {
	case err != nil:
	case size > MaxPart:
		err = fmt.Errorf("%w: a piped or gzipped workbook may have %d MiB at most; save it as an .xlsx file and name that", textfile.ErrLimit, MaxPart>>20)
	default:
		err = b.open(ctx, &b.copied, size)
	}
	return b.orError(err)
}

func (b *Book) orError(err error) (*Book, error) {
	if err != nil {
		b.Close()
		return nil, err
	}
	return b, nil
}

// Close removes the book's temporary files.
func (b *Book) Close() {
	b.strings.close()
	b.styles.close()
	b.copied.close()
}

func (b *Book) open(ctx context.Context, file io.ReaderAt, size int64) error {
	archive, err := zip.NewReader(file, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no name is used as a path
		return explain(err)
	}
	b.parts = map[string]*zip.File{}
	for _, member := range archive.File {
		b.parts[partName("", member.Name)] = member
	}
	top, err := b.readLinks(ctx, "")
	if err != nil {
		return err
	}
	index := b.find(top, "officeDocument", "workbook.xml")
	if !strings.HasSuffix(index, ".xml") || path.Base(index) == "document.xml" || path.Base(index) == "presentation.xml" {
		return fmt.Errorf("%w: it is a zip archive but no xlsx workbook; unpack it, or save it as .xlsx or CSV", textfile.ErrNotText)
	}
	links, err := b.readLinks(ctx, index)
	if err != nil {
		return err
	}
	if err := b.readPart(ctx, index, func(s *scanner) { b.readIndex(s, links) }); err != nil {
		return err
	}
	if part := b.find(links, "styles", "styles.xml"); part != "" {
		if err := b.readPart(ctx, part, b.styles.read); err != nil {
			return err
		}
	}
	if part := b.find(links, "sharedStrings", "sharedstrings.xml"); part != "" {
		return b.readPart(ctx, part, b.strings.read)
	}
	return nil
}

func (b *Book) readIndex(s *scanner, links []link) {
	parts := map[string]string{}
	for _, l := range links {
		parts[l.id] = l.part
	}
	for s.child() {
		if !s.is("sheets") {
			if s.is("workbookPr") {
				b.styles.from1904 = s.attribute("date1904") == "1" || s.attribute("date1904") == "true"
			}
			s.skip()
			continue
		}
		for ; s.child(); s.skip() {
			if state := s.attribute("state"); s.is("sheet") {
				b.Sheets = append(b.Sheets, Sheet{unescape([]byte(s.attribute("name"))), state != "" && state != "visible", parts[s.attribute("id")]})
			}
		}
	}
}

// link is a relationship of one part to another.
type link struct{ id, kind, part string }

// readLinks returns the links of a part, or for "" those of the archive.
func (b *Book) readLinks(ctx context.Context, part string) (links []link, err error) {
	folder, name := path.Split(part)
	list := partName(folder, "_rels/"+name+".rels")
	if b.parts[list] == nil {
		return nil, nil
	}
	err = b.readPart(ctx, list, func(s *scanner) {
		for ; s.child(); s.skip() {
			links = append(links, link{s.attribute("Id"), path.Base(s.attribute("Type")), partName(folder, s.attribute("Target"))})
		}
	})
	return links, err
}

// partName resolves a name against a folder. Writers differ in letter case and in slashes.
func partName(folder, name string) string {
	if name = strings.ToLower(strings.ReplaceAll(name, `\`, "/")); strings.HasPrefix(name, "/") {
		return path.Clean(name)
	}
	return path.Join("/", folder, name)
}

// find returns the part of a kind, by its link or else by its usual name, or "" if there is none.
func (b *Book) find(links []link, kind, usualName string) (found string) {
	for _, l := range links {
		if l.kind == kind && b.parts[l.part] != nil {
			return l.part
		}
	}
	for part := range b.parts {
		if path.Base(part) == usualName && (found == "" || cmp.Or(len(part)-len(found), strings.Compare(part, found)) < 0) {
			found = part
		}
	}
	return found
}

// readPart has read consume the root element of a part.
func (b *Book) readPart(ctx context.Context, part string, read func(*scanner)) error {
	s, err := b.openPart(ctx, part)
	if err != nil {
		return err
	}
	read(s)
	return s.finish()
}

// openPart returns a scanner within the root element of a part. It needs no closing.
func (b *Book) openPart(ctx context.Context, part string) (*scanner, error) {
	member := b.parts[part]
	// Package zip fails on a member that is larger than it says, so the stated size can be trusted.
	if member.UncompressedSize64 > MaxPart {
		return nil, fmt.Errorf("%w: a sheet, or a workbook's texts, may unpack to %d MiB at most; save the sheet as CSV", textfile.ErrLimit, MaxPart>>20)
	}
	src, err := member.Open()
	if err != nil {
		return nil, explain(err)
	}
	s := newScanner(partReader{ctx, src})
	if !s.child() {
		return nil, cmp.Or(s.err, damagedf("its part %q is empty", member.Name))
	}
	return s, nil
}

type partReader struct {
	ctx context.Context // Read has no other way to get it
	src io.Reader
}

func (r partReader) Read(p []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := r.src.Read(p)
	if err == nil || errors.Is(err, io.EOF) {
		return n, err
	}
	return n, explain(err)
}

// explain tells a fault of the archive from one of the disk, which it leaves as it is.
func explain(err error) error {
	_, corrupt := errors.AsType[flate.CorruptInputError](err)
	for _, fault := range []error{zip.ErrFormat, zip.ErrAlgorithm, zip.ErrChecksum, io.ErrUnexpectedEOF, io.EOF} {
		if corrupt || errors.Is(err, fault) {
			return damagedf("%s", err.Error())
		}
	}
	return err
}

func damagedf(format string, args ...any) error {
	return fmt.Errorf("%w: it cannot be read as an xlsx workbook (%s); save it again", textfile.ErrDamaged, fmt.Sprintf(format, args...))
}
