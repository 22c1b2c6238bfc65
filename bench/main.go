// Bench measures phonetic beside its peers, and prints the tables of docs/performance.md.
//
//	go run -C bench . [-profile FILE] [SUITE]...
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"runtime"
	"runtime/pprof"
	"slices"
)

// A suite measures one part of the product.
type suite struct {
	name string
	run  func(*report) error
}

func main() {
	log.SetFlags(0)
	profile := flag.String("profile", "", "write a CPU profile to `FILE`")
	flag.Parse()
	if err := runSuites(flag.Args(), *profile); err != nil {
		log.Fatal(err)
	}
}

func runSuites(names []string, profile string) error {
	var known []string
	for _, s := range suites {
		known = append(known, s.name)
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			return fmt.Errorf("unknown suite %q: the choices are %v", name, known)
		}
	}
	if profile != "" {
		f, err := os.Create(profile)
		if err != nil {
			return err
		}
		defer f.Close()
		if err := pprof.StartCPUProfile(f); err != nil {
			return err
		}
		defer pprof.StopCPUProfile()
	}
	dir, err := os.MkdirTemp("", "bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	fmt.Printf("%s %s/%s, %d cores\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	for _, s := range suites {
		if len(names) > 0 && !slices.Contains(names, s.name) {
			continue
		}
		fmt.Printf("\n## %s\n", s.name)
		if err := s.run(&report{dir: dir}); err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
	}
	return nil
}
