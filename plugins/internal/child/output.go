package child

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode"
)

const (
	maxLineBytes = 4096 // a longer line counts as several
	keptLines    = 12
	keptRunes    = 300 // of each line
)

// pipes carry a process's two output streams. They are not exec's own, whose Wait would wait for descendants too.
type pipes struct {
	readEnds, writeEnds []*os.File
	readers             sync.WaitGroup
}

func openPipes(cmd *exec.Cmd, stdoutLine, stderrLine func(string)) (*pipes, error) {
	p := new(pipes)
	for _, each := range []func(string){stdoutLine, stderrLine} {
		r, w, err := os.Pipe()
		if err != nil {
			p.release()
			return nil, err
		}
		p.readEnds, p.writeEnds = append(p.readEnds, r), append(p.writeEnds, w)
		p.readers.Go(func() {
			defer r.Close()
			readLines(r, each)
		})
	}
	cmd.Stdout, cmd.Stderr = p.writeEnds[0], p.writeEnds[1]
	return p, nil
}

func readLines(r io.Reader, each func(string)) {
	lines := bufio.NewReaderSize(r, maxLineBytes)
	for {
		line, _, err := lines.ReadLine()
		if err != nil {
			return
		}
		each(string(line))
	}
}

// release closes the host's copies of the write ends, so that the readers end with the process.
func (p *pipes) release() {
	for _, w := range p.writeEnds {
		_ = w.Close()
	}
}

// drain waits until all is read, or for patience.
func (p *pipes) drain(patience time.Duration) {
	done := make(chan struct{})
	go func() {
		p.readers.Wait()
		close(done)
	}()
	if !await(done, patience) {
		for _, r := range p.readEnds {
			go r.Close() // On Windows, Close can wait for a pending read.
		}
	}
}

// logMu keeps the lines of all plugins whole, and lets them share a writer that is not safe for concurrent use.
var logMu sync.Mutex

// A transcript keeps the end of a process's output.
type transcript struct {
	name string
	log  io.Writer

	mu    sync.Mutex
	lines []string
	// cause is the last line that scrolled away and opens a Go crash report. The lines after it are only stacks.
	cause string
}

func (t *transcript) add(line string) {
	line = Printable(line)
	if t.log != nil {
		logMu.Lock()
		_, _ = fmt.Fprintf(t.log, "%s: %s\n", t.name, line)
		logMu.Unlock()
	}
	if strings.TrimSpace(line) == "" {
		return
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	if len(t.lines) == keptLines {
		if old := t.lines[0]; strings.HasPrefix(old, "panic: ") || strings.HasPrefix(old, "fatal error: ") {
			t.cause = old
		}
		t.lines = slices.Delete(t.lines, 0, 1)
	}
	t.lines = append(t.lines, line)
}

func (t *transcript) excerpt() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	if len(t.lines) == 0 {
		return ""
	}
	lines := t.lines
	if t.cause != "" {
		lines = slices.Concat([]string{t.cause, "..."}, lines)
	}
	var b strings.Builder
	b.WriteString("; its last output was:")
	for _, line := range lines {
		fmt.Fprintf(&b, "\n    %.*s", keptRunes, line)
	}
	return b.String()
}

// Printable makes a plugin's words one line of valid UTF-8 that cannot steer a terminal.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s)
}
