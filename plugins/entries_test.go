//go:build unix

package plugins

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/registry"
)

// goodEntries are what the role "good" serves. Between them they use every field of an entry and of an algorithm.
func goodEntries() []registry.Entry {
	return []registry.Entry{upperEntry("upper"), traitsEntry(), lengthsEntry(), puppetEntry(), needyEntry()}
}

func fixed(alg phonetic.Algorithm) func(registry.Values) (phonetic.Algorithm, error) {
	return func(registry.Values) (phonetic.Algorithm, error) { return alg, nil }
}

func upperEntry(name string) registry.Entry {
	return registry.Entry{Name: name, Description: "the text in capitals", NewAlgorithm: fixed(phonetic.Single(strings.ToUpper))}
}

func traitsEntry() registry.Entry {
	width := registry.Int("width", 2, 1, 8, "bytes in a code")
	width.Aliases = []string{"w"}
	return registry.Entry{
		Name: "traits", Aliases: []string{"ends"}, Description: "the first and last bytes", Languages: []string{"German", "Welsh"},
		Options: []registry.Option{
			width,
			registry.Bool("umlauts", false, "read umlauts"),
			registry.String("nocode", "", "the placeholder"),
			registry.String("suffix", ", ", "a default that no spec could write"),
			registry.Choice("scoring", []string{"spelling", "shared", "own"}, "how to score"),
		},
		NewAlgorithm: func(v registry.Values) (phonetic.Algorithm, error) {
			if v.Int("width") == 8 {
				return phonetic.Algorithm{}, fmt.Errorf("%w: 8 is unlucky", registry.ErrBadOption)
			}
			alg := phonetic.Algorithm{NoCode: v.String("nocode"), Encode: func(text string) (phonetic.Codes, error) {
				text = strings.ToLower(strings.Trim(text, "0123456789"))
				if n := min(v.Int("width"), len(text)); n > 0 { // It may cut a letter in two.
					return phonetic.Codes{text[:n], text[len(text)-n:], "", v.String("words") + v.String("suffix") + text[:1]}, nil
				}
				return nil, nil
			}}
			if v.Bool("umlauts") {
				alg.Letters = "äöüÄÖÜ"
			}
			switch v.String("scoring") {
			case "shared":
				alg.SharedScore = 77
			case "own":
				alg.Compare = func(a, b phonetic.Codes) (int, error) { return (int(a[0][0]) + 2*int(b[0][0]) + len(b)) % 99, nil }
			}
			return alg, nil
		},
	}
}

// lengths counts bytes, so that it notices if invalid UTF-8 is mended on the way.
type lengths struct{ weight float64 }

func (l lengths) Distance(a, b string) (float64, error) {
	return l.weight * math.Abs(float64(2*len(a)-len(b))), nil
}

func (l lengths) Score(a, b string) (float64, error) {
	if b == "refuse" {
		return 0, fmt.Errorf("%w for lengths", phonetic.ErrTooLong)
	}
	distance, err := l.Distance(a, b)
	return 100 / (1 + distance), err
}

func lengthsEntry() registry.Entry {
	return registry.Entry{
		Name: "lengths", Description: "how near the lengths are",
		Options: []registry.Option{registry.Float("weight", 0.5, 0, 2.5, "of a byte"), registry.Bool("distance", true, "have a distance")},
		NewScorer: func(v registry.Values) (phonetic.Scorer, error) {
			scorer := lengths{v.Float("weight")}
			if !v.Bool("distance") {
				return struct{ phonetic.Scorer }{scorer}, nil
			}
			return scorer, nil
		},
	}
}

func needyEntry() registry.Entry {
	entry := upperEntry("needy")
	entry.Needs = func() error {
		if _, err := os.Stat(os.Getenv("TABLE")); err != nil {
			return errors.New("its table is missing")
		}
		return nil
	}
	return entry
}

// puppetEntry does as a text says, and otherwise gives the text in capitals.
func puppetEntry() registry.Entry {
	return registry.Entry{
		Name: "puppet", Description: "does as it is told",
		Options: []registry.Option{registry.Choice("mode", []string{"plain", "sizes", "slow"}, "how to take a batch")},
		NewAlgorithm: func(v registry.Values) (phonetic.Algorithm, error) {
			alg := phonetic.Algorithm{Encode: obey, Compare: func(_, b phonetic.Codes) (int, error) {
				if b[0] == "FAINT" {
					panic("fainted")
				}
				score, _ := strconv.Atoi(b[0])
				return score, nil
			}}
			switch v.String("mode") {
			case "sizes":
				alg.EncodeBatch = func(_ context.Context, texts []string) ([]phonetic.Codes, error) {
					fmt.Fprintln(os.Stderr, "batch of", len(texts))
					return each(context.Background(), texts, obey)
				}
			case "slow":
				alg.Encode = func(text string) (phonetic.Codes, error) {
					time.Sleep(slowText)
					return obey(text)
				}
			}
			return alg, nil
		},
	}
}

// slowText is how long the puppet takes for each text in its slow mode.
const slowText = time.Millisecond

func obey(text string) (phonetic.Codes, error) {
	order, argument, _ := strings.Cut(text, " ")
	switch order {
	case "!exit":
		fmt.Fprintln(os.Stderr, "out of cheese")
		os.Exit(3)
	case "!exit-once":
		if os.Mkdir(argument, 0o700) == nil {
			os.Exit(3)
		}
		return phonetic.Codes{"SURVIVED"}, nil
	case "!kill":
		_ = syscall.Kill(os.Getpid(), syscall.SIGKILL)
		select {}
	case "!panic":
		panic("no such letter")
	case "!panic-aside":
		go deepPanic(40)
		select {}
	case "!hang":
		fmt.Fprintln(os.Stderr, "thinking")
		time.Sleep(forEver)
	case "!nap":
		nap, _ := time.ParseDuration(argument)
		time.Sleep(nap)
	case "!suspend-host":
		deadline, _ := time.ParseDuration(argument)
		_ = syscall.Kill(os.Getppid(), syscall.SIGSTOP)
		time.Sleep(deadline + deadline/4)
		_ = syscall.Kill(os.Getppid(), syscall.SIGCONT)
		time.Sleep(20 * time.Millisecond) // The host's timers are due before this answer is.
	case "!print":
		fmt.Println("to stdout")
		fmt.Fprintln(os.Stderr, strings.Repeat("noise\n", 15_000)+"to \x1b[2Jstderr")
	case "!fail":
		kind, _ := strconv.Atoi(argument)
		return nil, errors.Join(errors.New("bad \xff"), sentinels()[kind])
	case "!bytes":
		n, _ := strconv.Atoi(argument)
		return phonetic.Codes{strings.Repeat("x", n)}, nil
	case "!env":
		return slices.Sorted(slices.Values(os.Environ())), nil
	case "!stdin":
		input, err := io.ReadAll(os.Stdin)
		return phonetic.Codes{fmt.Sprintf("read %q", input)}, err
	}
	return phonetic.Codes{strings.ToUpper(text)}, nil
}

func deepPanic(depth int) {
	if depth == 0 {
		panic("lost in a goroutine")
	}
	deepPanic(depth - 1)
}

// typoEntry reads an option that it does not have, and only when it encodes.
func typoEntry() registry.Entry {
	entry := upperEntry("typo")
	entry.NewAlgorithm = func(v registry.Values) (phonetic.Algorithm, error) {
		return phonetic.Single(func(text string) string { return text + v.String("word") }), nil
	}
	return entry
}
