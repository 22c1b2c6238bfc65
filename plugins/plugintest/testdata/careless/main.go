// Careless is a plugin with the mistakes of a first attempt.
package main

import (
	"errors"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/plugins"
	"github.com/phonetic/phonetic/registry"
)

func main() {
	prefix := func(registry.Values) (phonetic.Algorithm, error) {
		return phonetic.Single(func(name string) string { return name[:2] }), nil
	}
	plugins.Serve(
		registry.Entry{Name: "twobytes", Description: "two bytes", NewAlgorithm: prefix},
		registry.Entry{Name: "soundex", Description: "mine", NewAlgorithm: prefix, Needs: func() error { return errors.New("no table") }},
	)
}
