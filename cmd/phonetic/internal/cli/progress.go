package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/rivo/uniseg"
	"golang.org/x/term"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
)

const (
	progressDelay    = time.Second // shorter work shows no bar
	progressInterval = 150 * time.Millisecond
)

// screen is the one line of the process's terminal that a bar may occupy.
// Whatever else writes to the terminal takes the lock and erases that line first.
var screen struct {
	sync.Mutex
	drawnOn io.Writer
	width   int
	busy    bool // results are going to the terminal, and may end in mid-line
}

// eraseBar needs the lock on screen. It uses no escape codes, which not every console knows.
func eraseBar() {
	if screen.width > 0 {
		_, _ = fmt.Fprintf(screen.drawnOn, "\r%*s\r", screen.width, "")
		screen.width = 0
	}
}

// notef is warnf for when a bar may be showing, or another goroutine be writing a note.
func (a *app) notef(format string, args ...any) {
	screen.Lock()
	defer screen.Unlock()
	eraseBar()
	a.warnf(format, args...)
}

// stdoutBesideProgress returns standard output. If that is the terminal, bars give way to it.
func (a *app) stdoutBesideProgress() io.Writer {
	if isTerminal(a.stdout) {
		return screenWriter{a.stdout}
	}
	return a.stdout
}

type screenWriter struct{ terminal io.Writer }

func (w screenWriter) Write(p []byte) (int, error) {
	screen.Lock()
	defer screen.Unlock()
	eraseBar()
	screen.busy = true
	return w.terminal.Write(p)
}

// progress is a bar on standard error. Its methods are safe for concurrent
// use, and cheap where there is no terminal to draw on.
type progress struct {
	label      string
	done       atomic.Int64
	millionths atomic.Int64 // of the work that is done; 0 if unknown
	stop       func()       // erases the bar; it may be called again
}

// startProgress starts a bar that appears if the work takes long. The caller stops it.
func (a *app) startProgress(label string) *progress {
	p := &progress{label: table.Harmless(label), stop: func() {}}
	if file, ok := a.stderr.(*os.File); ok && isTerminal(file) && os.Getenv("TERM") != "dumb" {
		p.animate(file, func() int {
			width, _, err := term.GetSize(int(file.Fd()))
			if err != nil || width == 0 {
				return 80
			}
			return width
		})
	}
	return p
}

// set reports that done of total steps are finished. A total of 0 means unknown.
func (p *progress) set(done, total int) {
	share := 0.0
	if total > 0 {
		share = float64(done) / float64(total)
	}
	p.setShare(done, share)
}

// setShare reports that done steps are finished, which is this share of the work, or 0 if unknown.
func (p *progress) setShare(done int, share float64) {
	p.done.Store(int64(done))
	p.millionths.Store(int64(min(share, 1) * 1e6))
}

func (p *progress) animate(terminal io.Writer, width func() int) {
	quit, start := make(chan struct{}), time.Now()
	var drawing sync.WaitGroup
	p.stop = sync.OnceFunc(func() {
		close(quit)
		drawing.Wait()
		screen.Lock()
		defer screen.Unlock()
		eraseBar()
	})
	drawing.Go(func() {
		for wait := progressDelay; ; wait = progressInterval {
			select {
			case <-quit:
				return
			case <-time.After(wait):
				drawBar(terminal, p.render(time.Since(start), width()-1))
			}
		}
	})
}

func drawBar(terminal io.Writer, line string) {
	screen.Lock()
	defer screen.Unlock()
	if !screen.busy {
		screen.drawnOn, screen.width = terminal, max(screen.width, uniseg.StringWidth(line))
		_, _ = fmt.Fprintf(terminal, "\r%s%*s", line, screen.width-uniseg.StringWidth(line), "")
	}
}

// render returns the bar's text, in at most width columns: a line that wraps cannot be drawn over.
func (p *progress) render(elapsed time.Duration, width int) string {
	const cells = 24
	share := float64(p.millionths.Load()) / 1e6
	line := elapsed.Round(time.Second).String()
	if done := p.done.Load(); done > 0 {
		line = fmt.Sprintf("%d done in %s", done, line)
	}
	if share > 0 {
		full := int(share * cells)
		left := time.Duration(min(float64(elapsed)*(1-share)/share, float64(999*time.Hour)))
		line = fmt.Sprintf("[%s%s] %3d%%  %v left", strings.Repeat("#", full), strings.Repeat("-", cells-full), int(share*100), left.Round(time.Second))
	}
	if uniseg.StringWidth(p.label)+2+len(line) <= width {
		return p.label + "  " + line
	}
	return line[:max(0, min(len(line), width))]
}

// withProgress runs work beside a progress bar.
func withProgress[T any](a *app, label string, work func(report func(done, total int)) (T, error)) (T, error) {
	bar := a.startProgress(label)
	defer bar.stop()
	return work(bar.set)
}

// withStages runs work beside a progress bar for each of its stages.
func withStages[T any](a *app, work func(report func(stage string, done, total int)) (T, error)) (T, error) {
	var bar *progress
	defer func() {
		if bar != nil {
			bar.stop()
		}
	}()
	return work(func(stage string, done, total int) {
		if bar == nil || bar.label != stage {
			if bar != nil {
				bar.stop()
			}
			bar = a.startProgress(stage)
		}
		bar.set(done, total)
	})
}
