package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"github.com/phonetic/phonetic/internal/testenv"
)

// rounds is how often each side of a comparison runs.
const rounds = 9

// sink takes results, so that the compiler cannot drop the work that makes them.
var sink int

// A side is one of the two things that are compared. One call of run does ops operations.
type side struct {
	name string
	ops  int
	run  func()
}

func (s side) nanosPerOp() float64 {
	runtime.GC()
	start := time.Now()
	s.run()
	return float64(time.Since(start).Nanoseconds()) / float64(s.ops)
}

// race runs the sides by turns, so that both meet the same machine, and returns the median time of an operation of
// each in nanoseconds.
func race(ours, peer side) (oursTime, peerTime float64) {
	var a, b []float64
	for range rounds {
		a, b = append(a, ours.nanosPerOp()), append(b, peer.nanosPerOp())
	}
	return median(a), median(b)
}

func median(xs []float64) float64 {
	slices.Sort(xs)
	return xs[len(xs)/2]
}

// A report prints the results of one suite as Markdown tables.
type report struct {
	dir    string // a temporary folder
	header string
}

// faster reports how many times faster ours is than peer. A goal of 0 is none.
func (r *report) faster(ours, peer side, goal float64) {
	a, b := race(ours, peer)
	r.comparison(ours.name, a, peer.name, b, fmt.Sprintf("%.1f× as fast", b/a), "at least", goal, b/a >= goal)
}

// costs reports how many times the time of peer ours takes. A goal of 0 is none.
func (r *report) costs(ours, peer side, goal float64) {
	a, b := race(ours, peer)
	r.comparison(ours.name, a, peer.name, b, fmt.Sprintf("%.2f× the time", a/b), "at most", goal, a/b <= goal)
}

func (r *report) comparison(ours string, a float64, peer string, b float64, ratio, bound string, goal float64, met bool) {
	r.table("| ours | time | peer | time | ratio |\n|---|--:|---|--:|--:|")
	fmt.Printf("| %s | %s | %s | %s | %s |\n", ours, formatNanos(a), peer, formatNanos(b), ratio)
	if goal != 0 && !met {
		fmt.Fprintf(os.Stderr, "%s: %s, where the goal is %s %g×\n", ours, ratio, bound, goal)
	}
}

// figure reports a measurement that has no peer.
func (r *report) figure(name, format string, args ...any) {
	r.table("| measure | result |\n|---|--:|")
	fmt.Printf("| %s | %s |\n", name, fmt.Sprintf(format, args...))
}

func (r *report) table(header string) {
	if r.header != header {
		r.header = header
		fmt.Printf("\n%s\n", header)
	}
}

func formatNanos(ns float64) string {
	unit := "ns"
	for _, next := range []string{"µs", "ms", "s"} {
		if ns < 999.5 {
			break
		}
		ns, unit = ns/1000, next
	}
	return fmt.Sprintf("%.3g %s", ns, unit)
}

// sharedLines reads a file of the shared data, such as "data/surnames.txt".
func sharedLines(name string) ([]string, error) {
	path, err := testenv.SharedPath(name)
	if err != nil {
		return nil, err
	}
	return testenv.ReadLines(path)
}

// sharedRows reads a table of the shared data, without its header.
func sharedRows(name string) ([][]string, error) {
	path, err := testenv.SharedPath(name)
	if err != nil {
		return nil, err
	}
	rows, err := testenv.ReadTSV(path)
	if err != nil {
		return nil, err
	}
	return rows[1:], nil
}

// build builds a package of the checkout, such as "./cmd/phonetic", and returns the program's path.
func (r *report) build(pkg string) (string, error) {
	path := filepath.Join(r.dir, filepath.Base(pkg))
	cmd := exec.Command("go", "build", "-o", path)
	cmd.Dir, cmd.Stderr = filepath.Join(testenv.Root(), pkg), os.Stderr
	return path, cmd.Run()
}

func liveHeapBytes() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // The first only moves what pools hold aside.
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}
