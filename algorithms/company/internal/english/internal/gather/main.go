// Gather makes the list of package english from the commonest words of SCOWL (Debian's package scowl).
//
//	go generate ./algorithms/company/internal/english
package main

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"flag"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

func main() {
	log.SetFlags(0)
	out := flag.String("out", "words.txt.gz", "write the words to `FILE`")
	scowl := flag.String("scowl", "/usr/share/dict/scowl", "read the lists in `FOLDER`")
	flag.Parse()
	if err := run(*scowl, *out); err != nil {
		log.Fatal(err)
	}
}

func run(scowl, out string) error {
	plain := regexp.MustCompile(`(?m)^[a-z]{3,}$`)
	var all []string
	for _, size := range []string{"10", "20", "35"} {
		list, err := os.ReadFile(filepath.Join(scowl, "english-words."+size))
		if err != nil {
			return err
		}
		all = append(all, plain.FindAllString(string(list), -1)...)
	}
	slices.Sort(all)
	kept := slices.DeleteFunc(slices.Clone(all), func(word string) bool {
		stem, cut := strings.CutSuffix(word, "s")
		_, found := slices.BinarySearch(all, stem)
		return cut && found && !strings.HasSuffix(stem, "s")
	})
	var file bytes.Buffer
	w := gzip.NewWriter(&file)
	_, err := w.Write([]byte(strings.Join(kept, "\n")))
	if err := cmp.Or(err, w.Close()); err != nil {
		return err
	}
	return os.WriteFile(out, file.Bytes(), 0o644)
}
