package metric_test

import (
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/metric"
)

var scripts = map[metric.Edits]func(a, b string) metric.Script{
	metric.ByLevenshtein: metric.LevenshteinScript, metric.ByOSA: metric.OSAScript, metric.ByIndel: metric.IndelScript,
}

// checkScript replays the opcodes without Apply, so that a fault in one cannot hide a fault in the other.
func checkScript(t *testing.T, by metric.Edits, script metric.Script, a, b string) {
	t.Helper()
	x, y := []rune(a), []rune(b)
	i, j, edits := 0, 0, 0
	var blocks []metric.Block
	for _, c := range script.Opcodes() {
		from, to := x[c.AStart:c.AEnd], y[c.BStart:c.BEnd]
		sound := c.AStart == i && c.BStart == j
		switch c.Kind {
		case metric.Equal:
			sound = sound && string(from) == string(to)
			blocks = append(blocks, metric.Block{A: i, B: j, Length: len(from)})
		case metric.Transpose:
			sound = sound && by == metric.ByOSA && string(from) == string([]rune{to[1], to[0]})
			edits++
		case metric.Replace:
			sound = sound && by != metric.ByIndel && len(from) == len(to)
			edits += len(from)
		case metric.Insert:
			sound = sound && len(from) == 0
			edits += len(to)
		case metric.Delete:
			sound = sound && len(to) == 0
			edits += len(from)
		}
		if !sound {
			require.Failf(t, "unsound opcode", "%+v for %q %q", c, a, b)
		}
		i, j = c.AEnd, c.BEnd
	}
	require.Equal(t, []int{len(x), len(y), len(script.Ops)}, []int{i, j, edits}, "%q %q", a, b)
	require.Equal(t, blocks, script.MatchingBlocks())
	got, err := script.Apply(a, b)
	require.NoError(t, err)
	require.Equal(t, b, got)
}

func TestScriptsAreShortestAndWorkBothWays(t *testing.T) {
	for by, makeScript := range scripts {
		check := func(a, b string) {
			script := makeScript(a, b)
			require.Len(t, script.Ops, plainDistance(by, a, b), "%q %q", a, b)
			checkScript(t, by, script, a, b)
			checkScript(t, by, script.Invert(), b, a)
		}
		randomPairs(400, boundaries, check)
		randomPairs(6, []int{1, 2, 600}, check)
		check("x"+strings.Repeat("-", 99)+"ab"+strings.Repeat("=", 99)+"x", "y"+strings.Repeat("-", 99)+"ba"+strings.Repeat("=", 99)+"y")
		check("abc", strings.Repeat("x", 3000)+"ba"+strings.Repeat("x", 3000))
		check(strings.Repeat("x", 3000)+"ba"+strings.Repeat("x", 3000), "ab")
	}
}

func TestScriptsOfLongTextsTakeLinearMemory(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	var letters []string
	for r := range rune(40_000) {
		letters = append(letters, string(0x20000+r))
	}
	text := randomText(rng, letters, 100_000)
	a, b := strings.Join(text, ""), strings.Join(damage(rng, letters, text, 100), "")
	for by, makeScript := range scripts {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		script := makeScript(a, b)
		runtime.ReadMemStats(&after)
		assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(30e6))
		checkScript(t, by, script, a, b)
	}
}

func TestApplyTakesPartOfAScript(t *testing.T) {
	script := metric.LevenshteinScript("kitten", "sitting")
	script.Ops = script.Ops[1:]
	got, err := script.Apply("kitten", "sitting")
	require.NoError(t, err)
	assert.Equal(t, "kitting", got)
}

func TestApplyRefusesAScriptThatDoesNotFit(t *testing.T) {
	for name, script := range map[string]metric.Script{
		"other lengths": {ALen: 3, BLen: 2},
		"out of range":  {Ops: []metric.Op{{Kind: metric.Transpose, A: 1, B: 1}}, ALen: 2, BLen: 2},
		"negative":      {Ops: []metric.Op{{Kind: metric.Delete, A: -1}}, ALen: 2, BLen: 2},
		"out of order":  {Ops: []metric.Op{{Kind: metric.Replace, A: 1, B: 1}, {Kind: metric.Replace}}, ALen: 2, BLen: 2},
		"unknown kind":  {Ops: []metric.Op{{Kind: 9}}, ALen: 2, BLen: 2},
	} {
		_, err := script.Apply("ab", "cd")
		assert.ErrorIs(t, err, metric.ErrBadScript, name)
	}
}
