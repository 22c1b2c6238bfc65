package algorithms_test

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/algorithms/internal/ruletest"
	"github.com/phonetic/phonetic/internal/testenv"
)

// codeSet sorts the codes of a cell. Commons Codec parts them with bars and brackets, and abydos with commas.
func codeSet(cell string) string {
	codes := strings.FieldsFunc(strings.ReplaceAll(cell, ")-(", "|"), func(r rune) bool { return strings.ContainsRune("|,()", r) })
	slices.Sort(codes)
	return strings.Join(slices.Compact(codes), "|")
}

// eachRow checks a reference table with the columns spec, input and codes.
func eachRow(t *testing.T, path string) {
	t.Helper()
	rows, err := testenv.ReadTSV(path)
	require.NoError(t, err)
	bySpec := map[string][][]string{}
	for _, row := range rows[1:] {
		if row[2] != unpinned {
			bySpec[row[0]] = append(bySpec[row[0]], row[1:])
		}
	}
	require.NotEmpty(t, bySpec)
	for _, spec := range slices.Sorted(maps.Keys(bySpec)) {
		t.Run(spec, func(t *testing.T) {
			ruletest.Need(t, spec)
			result := byRegistry(t, spec)
			var wrong []string
			for _, row := range bySpec[spec] {
				if have, want := codeSet(result(row)), codeSet(row[1]); have != want {
					wrong = append(wrong, row[0]+": "+have+", want "+want)
				}
			}
			assert.Empty(t, wrong[:min(len(wrong), 12)], "%d of %d rows differ", len(wrong), len(bySpec[spec]))
		})
	}
}

func TestLanguagesAgreeWithTheReference(t *testing.T) {
	eachRow(t, testenv.Shared(t, "reference/languages.tsv"))
}

func TestBeiderMorseAgreesWithCommonsCodec(t *testing.T) {
	eachRow(t, filepath.Join("..", "testdata", "beidermorse.tsv"))
}
