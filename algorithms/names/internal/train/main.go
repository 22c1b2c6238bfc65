// Train makes the weights of the names scorer and the costs of its index from the shared data, or measures the method
// by cross-validation. It is seeded: on one kind of processor, the same data gives the same files.
//
//	go generate ./algorithms/names
//	go run ./algorithms/names/internal/train -validate
package main

import (
	"errors"
	"flag"
	"log"
	"os"
)

func main() {
	log.SetFlags(0)
	out := flag.String("out", "", "train on all pairs, and write the weights to `FILE`")
	imitate := flag.String("index-for", "", "write instead the costs of the index, fitted to the weights in `FILE`")
	check := flag.Bool("validate", false, "print how every algorithm does on names held out of the training")
	flag.Parse()
	if err := run(*out, *imitate, *check); err != nil {
		log.Fatal(err)
	}
}

func run(out, imitate string, check bool) error {
	if check == (out != "") {
		return errors.New("give either -out FILE or -validate")
	}
	d, err := readData()
	if err != nil {
		return err
	}
	if check {
		return validate(d)
	}
	var file []byte
	if imitate == "" {
		file, err = train(d.labelled, d.surnames)
	} else if file, err = os.ReadFile(imitate); err == nil {
		file, err = trainIndex(d, file)
	}
	if err != nil {
		return err
	}
	return os.WriteFile(out, file, 0o644)
}
