package main

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// unihan holds the value of each field of each character.
type unihan map[rune]map[string]string

func (u unihan) read(path string) error {
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	lines := bufio.NewScanner(bzip2.NewReader(f))
	for lines.Scan() {
		if cells := strings.Split(lines.Text(), "\t"); len(cells) == 3 && strings.HasPrefix(cells[0], "U+") {
			r := codePoint(cells[0])
			if u[r] == nil {
				u[r] = map[string]string{}
			}
			u[r][cells[1]] = cells[2]
		}
	}
	return lines.Err()
}

// codePoint reads "U+674E", and returns 0 for anything else.
func codePoint(text string) rune {
	n, _ := strconv.ParseUint(strings.TrimPrefix(text, "U+"), 16, 21)
	return rune(n)
}

// simplified returns r itself unless simplified Chinese always writes another character for it.
func (u unihan) simplified(r rune) rune {
	variants := strings.Fields(u[r]["kSimplifiedVariant"])
	if len(variants) == 0 || u[r]["kTGH"] != "" {
		return r
	}
	return codePoint(variants[0])
}

// readings returns the distinct readings in the fields, without their tones and sources.
func readings(script *unicode.RangeTable, fields ...string) string {
	var all []string
	text := strings.ReplaceAll(norm.NFD.String(strings.Join(fields, " ")), "u\u0308", "v")
	for word := range strings.FieldsSeq(text) {
		word = norm.NFC.String(strings.Map(func(r rune) rune {
			if unicode.Is(script, r) {
				return r
			}
			return -1
		}, word))
		if word != "" && !slices.Contains(all, word) {
			all = append(all, word)
		}
	}
	return strings.Join(all, " ")
}

// writeCharacters writes a line for each character in common use: itself, its simplified form if that differs, and its
// readings in Mandarin, Cantonese and Korean.
func writeCharacters(folder, out string) error {
	u := unihan{}
	for _, name := range []string{"Readings", "Variants", "OtherMappings", "IRGSources"} {
		if err := u.read(filepath.Join(folder, "Unihan_"+name+".txt.bz2")); err != nil {
			return err
		}
	}
	var table bytes.Buffer
	for _, r := range slices.Sorted(maps.Keys(u)) {
		own, simple := u[r], u[u.simplified(r)]
		if own["kIICore"] == "" && simple["kTGH"] == "" {
			continue
		}
		// A simplified character has the Korean reading of its traditional form.
		korean := []string{own["kHangul"]}
		for variant := range strings.FieldsSeq(own["kTraditionalVariant"]) {
			korean = append(korean, u[codePoint(variant)]["kHangul"])
		}
		fmt.Fprintf(&table, "%c\t%s\t%s\t%s\t%s\n", r, strings.TrimPrefix(string(u.simplified(r)), string(r)),
			readings(unicode.Latin, own["kMandarin"], simple["kTGHZ2013"]),
			readings(unicode.Latin, own["kCantonese"], simple["kCantonese"]),
			readings(unicode.Hangul, korean...))
	}
	var file bytes.Buffer
	zipper := gzip.NewWriter(&file)
	_, err := table.WriteTo(zipper)
	if err := errors.Join(err, zipper.Close()); err != nil {
		return err
	}
	return os.WriteFile(out, file.Bytes(), 0o644)
}
