// Code generated from the statcan example. DO NOT EDIT.

package main

import (
	"strings"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/registry"
)

var statcan = registry.Entry{
	Name:        "statcan",
	Description: "Statistics Canada's name code: the first letter and the next consonants",
	Languages:   []string{"English", "French"},
	Options:     []registry.Option{registry.Int("length", 4, 1, 64, "the longest code")},
	NewAlgorithm: func(v registry.Values) (phonetic.Algorithm, error) {
		length := v.Int("length")
		return phonetic.Single(func(name string) string { return nameCode(name, length) }), nil
	},
}

// nameCode keeps the first letter, drops later vowels and Y, and then writes each run of one letter once.
func nameCode(name string, length int) string {
	code := make([]byte, 0, 64)
	for _, c := range []byte(strings.ToUpper(name)) {
		switch {
		case c < 'A' || c > 'Z' || len(code) == length:
		case len(code) == 0 || !strings.ContainsRune("AEIOUY", rune(c)) && c != code[len(code)-1]:
			code = append(code, c)
		}
	}
	return string(code)
}
