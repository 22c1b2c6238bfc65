// Learn makes the frequency classes of given names and surnames from the shared lists, which are in order of frequency.
//
//	go generate ./internal/givenname
package main

import (
	"cmp"
	"flag"
	"log"
	"os"
	"strings"

	"github.com/phonetic/phonetic/internal/givenname/internal/classes"
	"github.com/phonetic/phonetic/internal/testenv"
)

func main() {
	log.SetFlags(0)
	out := flag.String("out", "fame.bin", "write the classes to `FILE`")
	flag.Parse()
	given, errGiven := classify("data/givennames.txt", 400, 1500, 5000)
	surnames, errSurnames := classify("data/surnames.txt", 1000, 6000, 30000)
	if err := cmp.Or(errGiven, errSurnames); err != nil {
		log.Fatal(err)
	}
	if err := os.WriteFile(*out, classes.Marshal(given, surnames), 0o644); err != nil {
		log.Fatal(err)
	}
}

// classify gives each name of a list a class: the number of the limits that its rank is below.
func classify(list string, limits ...int) (map[string]uint8, error) {
	path, err := testenv.SharedPath(list)
	if err != nil {
		return nil, err
	}
	names, err := testenv.ReadLines(path)
	classOf := map[string]uint8{}
	for rank, name := range names {
		for _, limit := range limits {
			if rank < limit {
				classOf[strings.ToLower(name)]++
			}
		}
	}
	return classOf, err
}
