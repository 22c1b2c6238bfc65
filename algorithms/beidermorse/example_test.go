package beidermorse_test

import (
	"fmt"
	"log"

	_ "github.com/phonetic/phonetic/algorithms/beidermorse"
	"github.com/phonetic/phonetic/registry"
)

func Example() {
	enc, err := registry.Load("beidermorse:rules=exact")
	if err != nil {
		log.Fatal(err) // says what to install, if the rule files are missing
	}
	fmt.Println(enc.Encode("Соколов"))
}
