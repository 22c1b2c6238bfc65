package textfile

import (
	"bufio"
	"bytes"
	"compress/flate"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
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
	unzipped.Multistream(false)
	return bufio.NewReaderSize(&stickyReader{src: gzipReader{unzipped, buffered}}, chunkSize), nil
}

// stickyReader repeats its first error. A bufio.Reader forgets an error once
// Peek has reported it, and a terminal would wait for a second end of file.
type stickyReader struct {
	src io.Reader
	err error
}

func (s *stickyReader) Read(p []byte) (int, error) {
	if s.err != nil {
		return 0, s.err
	}
	n, err := s.src.Read(p)
	// An error that only wraps io.EOF is a failure, which must not pass for the end.
	if s.err = err; err != io.EOF && errors.Is(err, io.EOF) {
		s.err = fmt.Errorf("%w: %s", ErrDamaged, err.Error())
	}
	return n, s.err
}

// gzipReader reads members that are joined end to end, and passes over the zeros that tapes and disk images pad them with.
type gzipReader struct {
	member *gzip.Reader
	packed *bufio.Reader
}

func (g gzipReader) Read(p []byte) (n int, err error) {
	for n == 0 && err == nil && len(p) > 0 {
		if n, err = g.member.Read(p); errors.Is(err, io.EOF) {
			err = g.nextMember()
		}
	}
	return n, explainGzip(err)
}

func (g gzipReader) nextMember() error {
	for {
		b, err := g.packed.ReadByte()
		if err != nil {
			return err
		}
		if b != 0 {
			_ = g.packed.UnreadByte() // cannot fail after ReadByte
			defer g.member.Multistream(false)
			return g.member.Reset(g.packed)
		}
	}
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
		{"PK\x05\x06", "an empty zip archive"},
		{"PK\x07\x08", "a part of a zip archive; unpack that first"},
		{"7z\xbc\xaf\x27\x1c", "a 7-Zip archive; unpack it first"},
		{"Rar!\x1a\x07", "a RAR archive; unpack it first"},
		{"!<arch>\n", "an ar archive; unpack it first"},
		{"\x1f\x8b", "gzipped twice; unpack it first"},
		{"\x1f\x9d", "packed with compress; unpack it first"},
		{"\x04\x22\x4d\x18", "packed with lz4; unpack it first"},
		{"PAR1\x15", "a Parquet file; export the data as CSV"},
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
	switch {
	case len(head) > 10 && string(head[:3]) == "BZh" && string(head[4:10]) == "1AY&SY":
		return fmt.Errorf("%w: it is packed with bzip2; unpack it first", ErrNotText)
	case isTar(head):
		return fmt.Errorf("%w: it is a tar archive; unpack it first, as with tar -xf, and name a file in it", ErrNotText)
	}
	return nil
}

// isTar goes by the checksum of the first header, as the oldest kind of tar has no other mark.
func isTar(head []byte) bool {
	const size, sumStart, sumEnd = 512, 148, 156
	if len(head) < size || bytes.IndexByte(head[:size], 0) < 0 {
		return false
	}
	stated, err := strconv.ParseUint(string(bytes.Trim(head[sumStart:sumEnd], " \x00")), 8, 32)
	sum := uint64(' ' * (sumEnd - sumStart))
	for _, b := range slices.Concat(head[:sumStart], head[sumEnd:size]) {
		sum += uint64(b)
	}
	return err == nil && sum == stated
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
