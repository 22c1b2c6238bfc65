// Train makes the tables of package scripts: the model of each script from the shared data, or the readings of Chinese
// characters from the Unihan database (Debian's package unicode-data). It is seeded: on one kind of processor, the
// same data gives the same files.
//
//	go generate ./algorithms/internal/scripts
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"

	"github.com/phonetic/phonetic/algorithms/internal/scripts"
)

func main() {
	log.SetFlags(0)
	out := flag.String("out", "", "write the tables to `FOLDER`")
	unihan := flag.String("unihan", "", "make only the table of characters, from the Unihan files in `FOLDER`")
	flag.Parse()
	if err := run(*out, *unihan); err != nil {
		log.Fatal(err)
	}
}

func run(out, unihan string) error {
	switch {
	case out == "":
		return errors.New("give -out FOLDER")
	case unihan != "":
		return writeCharacters(unihan, filepath.Join(out, "han.tsv.gz"))
	}
	for script := scripts.Latin + 1; script < scripts.Count; script++ {
		learning, tuning, err := readPairs(script)
		if err != nil {
			return err
		}
		// The weights are fitted on names that the tables have not seen, as those of users will be.
		cuts := align(learning, longestChunk(script))
		calibration, report := calibrate(count(cuts.of(learning)), tuning)
		fmt.Printf("%s, on the pairs for tuning: %s\n", script, report)

		tables := count(cuts.of(slices.Concat(learning, tuning)))
		tables.Calibration = calibration
		file, err := tables.Marshal()
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(out, script.String()+".bin"), file, 0o644); err != nil {
			return err
		}
	}
	return nil
}
