package xlsx

import (
	"fmt"
	"io"
	"os"
)

const (
	pageSize    = 4 << 10
	cachedPages = 256
)

// spoolMemory is how many bytes a spool holds before it turns to a file. Tests lower it.
var spoolMemory = 4 << 20

// spool keeps bytes to be read in any order: the first in memory, the rest in a
// temporary file. A page that the file does not take stays in memory, so a full
// or missing temporary folder costs memory and loses nothing.
type spool struct {
	pages  [][]byte // nil for one that is in the file, at its own offset
	size   int64
	file   *os.File
	named  bool // the file is still to be removed
	noFile bool // it has failed to open or to grow
	cache  [cachedPages]struct {
		number int
		data   []byte
	}
}

// Write never fails.
func (s *spool) Write(p []byte) (int, error) {
	s.add(p)
	return len(p), nil
}

func (s *spool) add(p []byte) {
	for len(p) > 0 {
		at := int(s.size % pageSize)
		if at == 0 {
			s.pages = append(s.pages, s.freshPage())
		}
		n := copy(s.pages[len(s.pages)-1][at:], p)
		s.size, p = s.size+int64(n), p[n:]
	}
}

// freshPage returns the memory of the last page, if that can move to the file, or else new memory.
func (s *spool) freshPage() []byte {
	if s.size > int64(spoolMemory) && !s.noFile {
		last := len(s.pages) - 1
		page := s.pages[last]
		if s.noFile = s.store(page, int64(last)*pageSize) != nil; !s.noFile {
			s.pages[last] = nil
			return page
		}
	}
	return make([]byte, pageSize)
}

func (s *spool) store(page []byte, offset int64) (err error) {
	if s.file == nil {
		if s.file, err = os.CreateTemp("", "phonetic-"); err != nil {
			return err
		}
		// Where an open file can lose its name, not even a killed process leaves it behind.
		s.named = os.Remove(s.file.Name()) != nil
	}
	_, err = s.file.WriteAt(page, offset)
	return err
}

// ReadAt is not safe for concurrent use.
func (s *spool) ReadAt(p []byte, offset int64) (n int, err error) {
	for n < len(p) {
		if offset < 0 || offset >= s.size {
			return n, io.EOF
		}
		page, err := s.page(int(offset / pageSize))
		if err != nil {
			return n, err
		}
		at := offset % pageSize
		copied := copy(p[n:], page[at:min(pageSize, at+s.size-offset)])
		n, offset = n+copied, offset+int64(copied)
	}
	return n, nil
}

func (s *spool) page(number int) ([]byte, error) {
	if page := s.pages[number]; page != nil {
		return page, nil
	}
	slot := &s.cache[number%cachedPages]
	if slot.data == nil {
		slot.data = make([]byte, pageSize)
	} else if slot.number == number {
		return slot.data, nil
	}
	slot.number = number
	if n, err := s.file.ReadAt(slot.data, int64(number)*pageSize); n < pageSize {
		slot.data = nil
		// The cause is not wrapped: it may be io.EOF, which callers take for the last row.
		return nil, fmt.Errorf("a temporary file cannot be read back (%s); set TMPDIR to another folder", err.Error())
	}
	return slot.data, nil
}

func (s *spool) close() {
	if s.file == nil {
		return
	}
	_ = s.file.Close() // what it holds is no longer needed
	if s.named {
		s.named = os.Remove(s.file.Name()) != nil
	}
}
