package textfile

import (
	"bufio"
	"bytes"
	"compress/flate"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
)

// Unpack returns the bytes of src, uncompressed if they are gzipped.
func Unpack(src io.Reader) (*bufio.Reader, error) {
	buffered := bufio.NewReaderSize(&stickyReader{src: src}, chunkSize)
	magic, err := buffered.Peek(2)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if string(magic) != "\x1f\x8b" {
		return buffered, nil
	}
	unzipped, err := gzip.NewReader(buffered)
	if err != nil {
		return nil, explainGzip(err)
	}
	return bufio.NewReaderSize(&stickyReader{src: gzipReader{unzipped}}, chunkSize), nil
}

// stickyReader repeats its first error. A bufio.Reader forgets an error once
// Peek has reported it, and a terminal would wait for a second end of file.
type stickyReader struct {
	src io.Reader
	err error
}

func (s *stickyReader) Read(p []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.src.Read(p)
	}
	return n, s.err
}

type gzipReader struct{ src *gzip.Reader }

func (g gzipReader) Read(p []byte) (int, error) {
	n, err := g.src.Read(p)
	return n, explainGzip(err)
}

func explainGzip(err error) error {
	var corrupt flate.CorruptInputError
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, gzip.ErrChecksum) ||
		errors.Is(err, gzip.ErrHeader) || errors.As(err, &corrupt) {
		return fmt.Errorf("%w: its gzip data cannot be unpacked (%s); copy or download it again", ErrDamaged, err.Error())
	}
	return err
}

// refuseKnownBinary names the files that are most often mistaken for text.
func refuseKnownBinary(head []byte) error {
	for _, kind := range []struct{ magic, advice string }{
		{"PK\x03\x04", "a zip archive; unpack it first"},
		{"\xd0\xcf\x11\xe0", "an old .xls workbook, or one with a password; save it as .xlsx or CSV without a password"},
		{"BZh91AY&SY", "packed with bzip2; unpack it first"},
		{"\xfd7zXZ\x00", "packed with xz; unpack it first"},
		{"\x28\xb5\x2f\xfd", "packed with zstd; unpack it first"},
		{"%PDF-", "a PDF document; export the data as CSV"},
		{"{\\rtf", "a rich text document; save it as plain text"},
		{"SQLite format 3\x00", "an SQLite database; export the data as CSV"},
	} {
		if bytes.HasPrefix(head, []byte(kind.magic)) {
			return fmt.Errorf("%w: it is %s", ErrNotText, kind.advice)
		}
	}
	return nil
}

// looksBinary lets NUL and escape pass: fixed-width exports and coloured logs have them.
func looksBinary(head []byte) bool {
	controls := 0
	for _, b := range head {
		if b > 0 && b < '\t' || b > '\r' && b < 0x1a {
			controls++
		}
	}
	return controls >= 4 && controls*50 > len(head) && bytes.IndexByte(head, 0) >= 0
}
