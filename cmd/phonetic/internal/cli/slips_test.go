package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/registry"
)

func TestAFileAsAnArgumentPointsToIn(t *testing.T) {
	file := tempFile(t, "names.txt", "Ann\n")
	for _, cmd := range newRootCommand(&app{}).Commands() {
		if cmd.Flags().Lookup("in") != nil {
			got := run(t, "", cmd.Name(), file)
			assert.Contains(t, got.stderr, "--in", cmd.Name())
			assert.NotContains(t, got.stderr, "unknown command", cmd.Name())
		}
	}
	got := run(t, "", "group", "--in", file, "--column", "last", "name")
	assert.Equal(t, exitUsage, got.status)
	assert.Contains(t, got.stderr, `"name" belongs after a flag, or in quotes`)
}

func TestAnEmptyAlgorithmWorksWithAWarning(t *testing.T) {
	got := run(t, "", "encode", "-a", "", "Meyer")
	assert.Equal(t, runOK(t, "", "encode", "-a", "phonix", "Meyer"), got.stdout)
	assert.Contains(t, got.stderr, "an empty -a stands for phonix")
	assert.Contains(t, run(t, "Ann\n", "find", "Ann", "--in", "-", "-a", " ").stderr, "an empty -a stands for phonix")
	assert.Contains(t, run(t, "", "map", "-a", "").stderr, "an empty -a is ignored")
	assert.Empty(t, run(t, "", "encode", "Meyer").stderr)
}

func TestThePlainMethodsAreKnownByName(t *testing.T) {
	for _, name := range []string{"exact", "start", "in", "regex"} {
		assert.Regexp(t, "^name +"+name+"\n(?s).*description +100 if", runOK(t, "", "list", name))
		assert.NotContains(t, runOK(t, "", "list"), "\n"+name+"\t")
	}
	assert.Equal(t, "100\n", runOK(t, "", "compare", "-a", "regex", "^m[ae]y", "Meyer"))
	assert.Equal(t, 2, strings.Count(runOK(t, "Ann\nAnne\nANN\n", "group", "-a", "exact", "--in", "-", "--format", "jsonl"), `"group":1`))
}

func TestBadOptionIsSaidOnce(t *testing.T) {
	got := run(t, "", "compare", "-a", "jarowinkler:prefix_weight=0.9", "a", "b")
	assert.Equal(t, exitUsage, got.status)
	assert.Equal(t, 1, strings.Count(got.stderr, "bad option"), got.stderr)
}

func TestOneAlgorithmAsJSONHasItsOptions(t *testing.T) {
	var text strings.Builder
	require.NoError(t, writeJSONDetails(&text, registry.Info{
		Name: "x", Kind: registry.KindMetric, Source: "here", Description: "a < b",
		Options: []registry.Option{registry.Int("n", 2, 0, 9, "size"), registry.Choice("by", []string{"a", "b"}, "way")},
	}))
	assert.Equal(t, `{"name":"x","kind":"metric","source":"here","description":"a < b","options":[`+
		`{"name":"n","type":"int","default":"2","help":"size","min":0,"max":9},`+
		`{"name":"by","type":"choice","default":"a","help":"way","choices":["a","b"]}]}`+"\n", text.String())
	assert.Contains(t, runOK(t, "", "list", "soundex", "--format", "jsonl"), `{"name":"nara","type":"bool","default":"false"`)
}

func TestHelpFitsATerminalAndLosesNoWord(t *testing.T) {
	var check func(cmd *cobra.Command)
	check = func(cmd *cobra.Command) {
		help := runOK(t, "", append(strings.Fields(cmd.CommandPath())[1:], "--help")...)
		assert.Equal(t, help, fitProse(help, 1000))
		for _, width := range []int{50, 80} {
			fitted := fitProse(help, width)
			assert.Equal(t, strings.Fields(help), strings.Fields(fitted))
			for line := range strings.SplitSeq(fitted, "\n") {
				if isCommand := strings.HasPrefix(line, "  ") && strings.Contains(line, " phonetic "); !isCommand {
					assert.LessOrEqual(t, len([]rune(line)), width, line)
				}
			}
		}
		for _, sub := range cmd.Commands() {
			check(sub)
		}
	}
	check(newRootCommand(&app{}))
	assert.Equal(t, "Flags:\n  --x   one two three four five six\n        seven\n", fitProse("Flags:\n  --x   one two three four five six seven\n", 36))
}

// costly is a scorer that counts its calls, as a plugin has round trips. Its score is the length of b.
type costly struct{ calls *atomic.Int64 }

func (c costly) Score(a, b string) (float64, error) {
	var score [1]float64
	err := c.ScorePairs(context.Background(), []string{a}, []string{b}, score[:])
	return score[0], err
}

func (c costly) ScorePairs(_ context.Context, _, bs []string, scores []float64) error {
	c.calls.Add(1)
	for i, b := range bs {
		if scores[i] = float64(len(b)); b == "bad" {
			return errors.New("not this one")
		}
	}
	return nil
}

func TestCompareSendsRowsInBatches(t *testing.T) {
	var calls atomic.Int64
	r := registry.Default().Clone()
	require.NoError(t, r.Register(registry.Entry{Name: "metric", NewScorer: func(registry.Values) (phonetic.Scorer, error) { return costly{&calls}, nil }}))
	require.NoError(t, r.Register(registry.Entry{Name: "encoder", NewAlgorithm: func(registry.Values) (phonetic.Algorithm, error) {
		return phonetic.Algorithm{
			SharedScore: 77,
			Encode:      func(string) (phonetic.Codes, error) { return nil, errors.New("not in a batch") },
			EncodeBatch: func(_ context.Context, texts []string) (all []phonetic.Codes, _ error) {
				for _, text := range texts {
					all = append(all, phonetic.Codes{fmt.Sprint(len(text) % 2)})
				}
				return all, nil
			},
		}, nil
	}}))
	compare := func(rows string) (string, error) {
		var out strings.Builder
		root := newRootCommand(&app{registry: r, stdout: &out, stderr: io.Discard})
		root.SetArgs([]string{"compare", "-a", "metric", "-a", "prefix", "-a", "encoder", "--clean", "space", "--in", tempFile(t, "pairs.csv", "a,b\n"+rows)})
		err := root.ExecuteContext(t.Context())
		return out.String(), err
	}

	out, err := compare(strings.Repeat("xy,xz\nx,z  zz\n", 500))
	require.NoError(t, err)
	assert.Equal(t, "a\tb\tmetric\tprefix\tencoder\n"+strings.Repeat("xy\txz\t2\t50\t77\nx\tz  zz\t4\t0\t0\n", 500), out)
	assert.LessOrEqual(t, calls.Load(), int64(1000/firstBatchRows))

	_, err = compare("x,y\nx,y\nx,bad\nx,y\n")
	assert.ErrorContains(t, err, "line 4: metric: not this one")
}
