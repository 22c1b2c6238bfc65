package main

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/phonetic/phonetic/plugins"
	"github.com/phonetic/phonetic/plugins/plugintest"
)

func TestConforms(t *testing.T) {
	plugintest.Check(t, plugintest.Build(t, "."), plugins.Options{})
}

func TestNameCode(t *testing.T) {
	for code, names := range map[string][]string{
		// As abydos has them.
		"DVS":  {"Daves", "Davies", "Devese", "Devies", "Devos"},
		"SMTH": {"Smathers", "Smithart", "Smotherman", "Smyth"},
		"GLM":  {"Guillaume"},
		"LDNS": {"Ludenscheidt"},
		// From the rules.
		"LD":   {"Lloyd", "Lalad"},
		"YNG":  {"Young"},
		"OBRN": {"O'Brien", " o brien"},
		"":     {"42"},
	} {
		for _, name := range names {
			assert.Equal(t, code, nameCode(name, 4), name)
		}
	}
	assert.Equal(t, "SMTHRM", nameCode("Smotherman", 6))
}
