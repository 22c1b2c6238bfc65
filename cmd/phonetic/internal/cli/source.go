package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"sync/atomic"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/database"
	"github.com/phonetic/phonetic/internal/textfile"
)

// source is the bytes of a file or of standard input. Reading it ends as soon
// as the context does, even while it waits on a pipe or a terminal.
type source struct {
	app     *app
	ctx     context.Context // Read has no other way to get it
	abandon func()          // ends a Read that is waiting, and all later ones
	name    string          // for messages
	from    io.Reader
	file    *os.File // nil for standard input
	size    int64    // 0 unless it is a regular file
	start   int64    // where reading began in it: standard input may have been read from before
	lent    bool     // it is also read in place, so its end is not the end of its use
	taken   atomic.Int64
	bar     *progress // follows the bytes read, if set
	// rewording renames flags in messages, for a file that has flags of its own.
	rewording *strings.Replacer
	peeked    []byte // taken, but not yet handed out
	err       error  // what ended the reading; it is given again, so that none is lost
	spare     []byte // what a read that may be abandoned reads into

	// A database has no bytes to read, but a location, which may hold a password, and rows.
	database  string
	selection database.Selection
}

// openSource opens path, where "-" is standard input. The caller closes the source.
func (a *app) openSource(ctx context.Context, path string) (*source, error) {
	s := &source{app: a, name: "standard input", from: a.stdin}
	s.ctx, s.abandon = context.WithCancel(ctx)
	if database.IsURL(path) {
		return nil, usagef("cannot read %s: a file is needed here, not a database", database.Redact(path))
	}
	if path != "-" {
		s.name = path
		file, err := os.Open(path)
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err
		}
		if err != nil {
			return nil, fmt.Errorf("cannot read %s: %w", path, err)
		}
		s.from, s.file, a.filesRead = file, file, append(a.filesRead, path)
	} else if isTerminal(a.stdin) {
		a.warnf("reading standard input; end it with Ctrl-D (Ctrl-Z on Windows)")
	}
	if file, ok := s.from.(*os.File); ok {
		switch info, _ := file.Stat(); { // without it, the file is read like a pipe
		case info == nil:
		case info.IsDir():
			s.close()
			return nil, fmt.Errorf("cannot read %s: it is a folder; name a file in it", s.name)
		case info.Mode().IsRegular():
			if start, err := file.Seek(0, io.SeekCurrent); err == nil {
				s.start, s.size = start, max(0, info.Size()-start)
			}
		}
	}
	// Many programs start others with an empty pipe, and then --in has been forgotten.
	if path == "-" && a.stdinImplied {
		if head, err := s.head(); len(head) == 0 || err != nil {
			s.close()
			return nil, cmp.Or[error](err, errNoInput)
		}
	}
	return s, nil
}

func (s *source) Read(p []byte) (n int, err error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	if len(s.peeked) > 0 {
		n = copy(p, s.peeked)
		s.peeked = s.peeked[n:]
		return n, nil
	}
	if s.err != nil {
		return 0, s.err
	}
	if s.size > 0 {
		n, err = s.from.Read(p)
	} else {
		n, err = s.readOrGiveUp(p)
	}
	if s.taken.Add(int64(n)); s.bar != nil {
		s.bar.setShare(0, s.shareRead())
	}
	if errors.Is(err, io.EOF) && s.hasShrunk() {
		err = fmt.Errorf("%w: it became shorter while it was read; run the command again once nothing writes to it", textfile.ErrDamaged)
	}
	if s.err = err; err != nil && !s.lent {
		s.close() // Windows cannot replace an open file, and --out may name this one
	}
	return n, err
}

// hasShrunk tells a file that was cut, as when a program saves it anew, from one that overstates its size, as those in /sys do.
func (s *source) hasShrunk() bool {
	file, ok := s.from.(*os.File)
	if !ok || s.taken.Load() >= s.size {
		return false
	}
	info, err := file.Stat()
	return err != nil || info.Size() != s.start+s.size
}

// head returns the first 64 KiB, to tell the format by, and leaves them to be read.
func (s *source) head() ([]byte, error) {
	head, err := io.ReadAll(io.LimitReader(s, 64<<10))
	s.peeked = head
	return head, s.explain(err)
}

func (s *source) readOrGiveUp(p []byte) (int, error) {
	if s.spare == nil {
		s.spare = make([]byte, 64<<10)
	}
	var n int
	done := make(chan error, 1)
	go func(buf []byte) {
		var err error
		n, err = s.from.Read(buf)
		done <- err
	}(s.spare[:min(len(p), len(s.spare))])
	select {
	case err := <-done:
		return copy(p, s.spare[:n]), err
	case <-s.ctx.Done():
		return 0, s.ctx.Err()
	}
}

// inPlace returns the same bytes for reading in any order, or nil if they cannot be.
func (s *source) inPlace() *io.SectionReader {
	if s.size == 0 || s.err != nil { // the file is closed at its end
		return nil
	}
	s.lent = true
	return io.NewSectionReader(s.from.(*os.File), s.start, s.size)
}

// shareRead is how much of the source has been read; 0 if its size is unknown.
func (s *source) shareRead() float64 {
	if s.size == 0 {
		return 0
	}
	return float64(s.taken.Load()) / float64(s.size)
}

// showProgress starts a bar that follows the bytes read, and returns what stops it.
func (s *source) showProgress() (stop func()) {
	s.bar = s.app.startProgress("reading " + s.name)
	return s.bar.stop
}

// unit is what table.Row.Line counts.
func (s *source) unit() string {
	if s.database != "" {
		return "row"
	}
	return "line"
}

func (s *source) reword(message string) string {
	if s.rewording == nil {
		return message
	}
	return s.rewording.Replace(message)
}

// note says on standard error what was assumed about the source.
func (s *source) note(message string) { s.app.notef("%s: %s", s.name, s.reword(message)) }

// explain puts the source's name before err, unless that is nil.
func (s *source) explain(err error) error {
	if err == nil {
		return nil
	}
	return sourceError{s, err}
}

type sourceError struct {
	source *source
	cause  error
}

func (e sourceError) Error() string { return e.source.name + ": " + e.source.reword(e.cause.Error()) }
func (e sourceError) Unwrap() error { return e.cause }

// Close implements io.Closer.
func (s *source) Close() error {
	s.close()
	return nil
}

func (s *source) close() {
	if s.file != nil {
		_ = s.file.Close() // nothing is lost with a file that was only read, and it may be closed already
	}
}
