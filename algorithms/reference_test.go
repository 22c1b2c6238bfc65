package algorithms_test

import (
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/internal/testenv"
	"github.com/phonetic/phonetic/registry"
)

const unpinned = "?"

// eachCell checks got against every pinned cell of a reference table, whose first inputs columns are the input.
func eachCell(t *testing.T, path string, inputs int, got func(t *testing.T, spec string) func(input []string) string) {
	t.Helper()
	rows, err := testenv.ReadTSV(path)
	require.NoError(t, err)
	for column, spec := range rows[0][inputs:] {
		t.Run(spec, func(t *testing.T) {
			result := got(t, spec)
			var wrong []string
			checked := 0
			for _, row := range rows[1:] {
				if want := row[inputs+column]; want != unpinned {
					checked++
					if have := result(row[:inputs]); have != want {
						wrong = append(wrong, strings.Join(row[:inputs], ", ")+": "+have+", want "+want)
					}
				}
			}
			assert.Positive(t, checked)
			assert.Empty(t, wrong[:min(len(wrong), 12)], "%d of %d cells differ", len(wrong), checked)
		})
	}
}

func byRegistry(t *testing.T, spec string) func([]string) string {
	enc, err := registry.Load(spec)
	require.NoError(t, err)
	return func(input []string) string {
		codes, err := enc.Encode(input[0])
		require.NoError(t, err)
		if encode, ok := direct[spec]; ok && encode(input[0]).String() != codes.String() {
			return "the direct function gives " + encode(input[0]).String()
		}
		return codes.String()
	}
}

func TestCodesAgreeWithTheReferences(t *testing.T) {
	for _, name := range []string{"codes.tsv", "codes-text-phonetic.tsv"} {
		t.Run("sample/"+name, func(t *testing.T) { eachCell(t, filepath.Join("..", "testdata", name), 1, byRegistry) })
		t.Run("full/"+name, func(t *testing.T) { eachCell(t, testenv.Shared(t, "reference/"+name), 1, byRegistry) })
	}
}

func TestDialectsAgreeWithTheirSystems(t *testing.T) {
	t.Run("sample", func(t *testing.T) { eachCell(t, filepath.Join("..", "testdata", "dialects.tsv"), 1, byRegistry) })
	t.Run("full", func(t *testing.T) { eachCell(t, testenv.Shared(t, "reference/dialects.tsv"), 1, byRegistry) })
}

func TestScoresAgreeWithTextPhonetic(t *testing.T) {
	eachCell(t, testenv.Shared(t, "reference/compare-text-phonetic.tsv"), 2, func(t *testing.T, spec string) func([]string) string {
		enc, err := registry.Load(spec)
		require.NoError(t, err)
		return func(input []string) string {
			score, err := enc.Compare(input[0], input[1])
			require.NoError(t, err)
			return strconv.Itoa(score)
		}
	})
}
