package match_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/testenv"
	"github.com/phonetic/phonetic/match"
)

var strategies = []match.Strategy{match.NearestLeader, match.FirstLeader, match.NearestMember, match.Connected}

func group(t *testing.T, scorer phonetic.Scorer, texts []string, minScore float64, opts match.GroupOptions) []match.Cluster {
	t.Helper()
	clusters, err := match.Group(t.Context(), scorer, texts, minScore, opts)
	require.NoError(t, err)
	return clusters
}

// spelt writes clusters as "a b | c".
func spelt(texts []string, clusters []match.Cluster) string {
	var words []string
	for _, c := range clusters {
		for _, i := range c.Members {
			words = append(words, texts[i])
		}
		words = append(words, "|")
	}
	return strings.TrimSuffix(strings.Join(words, " "), " |")
}

// plainGroups returns the first member of each text's group, by the definitions of the strategies.
func plainGroups(texts []string, scores [][]float64, minScore, apart float64, strategy match.Strategy) []int {
	first := make([]int, len(texts))
	differs := func(i, leader int) bool {
		for k := range i {
			if first[k] == leader && scores[i][k] < min(apart, minScore) {
				return true
			}
		}
		return false
	}
	for i, text := range texts {
		if first[i] = i; blank(text) {
			continue
		}
		if twin := slices.Index(texts, text); twin < i {
			first[i] = first[twin]
			continue
		}
		best := -1.0
		for j := range i {
			s, leads := scores[i][j], first[j] == j
			switch {
			case blank(texts[j]) || s < minScore || leads && differs(i, j):
			case strategy == match.Connected:
				low, high := min(first[i], first[j]), max(first[i], first[j])
				for k := range i + 1 {
					if first[k] == high {
						first[k] = low
					}
				}
			case strategy == match.FirstLeader && leads && best < 0,
				strategy == match.NearestLeader && leads && s > best,
				strategy == match.NearestMember && s > best:
				first[i], best = first[j], s
			}
		}
	}
	return first
}

func TestGroupEqualsThePlainLoop(t *testing.T) {
	written := slices.DeleteFunc(randomNames(rand.New(rand.NewPCG(6, 6)), 70+sized(90)), func(s string) bool { return len(s) > 50 })
	texts := composed(written)
	for name, scorer := range everyEngine(t) {
		scores := make([][]float64, len(texts))
		for i := range texts {
			for j := range i {
				scores[i] = append(scores[i], score(t, scorer, texts[i], texts[j]))
			}
		}
		for _, strategy := range strategies {
			for jobs, minScore := range []float64{0, 50, 75, 90} {
				got := make([]int, len(texts))
				opts := match.GroupOptions{Strategy: strategy, Options: match.Options{Jobs: jobs}, Apart: new(0.0)}
				if strategy <= match.FirstLeader && jobs%2 == 1 {
					opts.Apart = new(85.0)
				}
				for _, c := range group(t, scorer, written, minScore, opts) {
					require.Contains(t, c.Members, c.Typical)
					for _, i := range c.Members {
						got[i] = c.Members[0]
					}
				}
				require.Equal(t, plainGroups(texts, scores, minScore, *opts.Apart, strategy), got, "%s, %s at %v", name, strategy, minScore)
			}
		}
	}
}

func TestGroupGivesThePeersWorkedExamples(t *testing.T) {
	tests := []struct {
		minScore    float64
		texts, want string
	}{
		{80, "victory victori matrix latrix ooland", "victory victori | matrix latrix | ooland"},
		{5, "victory victori matrix latrix ooland", "victory victori matrix latrix ooland"},
		{80, "vitamins vtamins vitanims profile", "vitamins vtamins | vitanims | profile"},
		// The peer's manual has two loners at 0.9, but victory and victori share 6 letters of 7: that is 0.857.
		{85, "victory victori couples singling", "victory victori | couples | singling"},
		{80, "victory victory", "victory victory"},
	}
	for _, tt := range tests {
		for _, strategy := range strategies {
			texts := strings.Fields(tt.texts)
			assert.Equal(t, tt.want, spelt(texts, group(t, load(t, "ratio"), texts, tt.minScore, match.GroupOptions{Strategy: strategy})))
		}
	}
}

func TestStrategiesDiffer(t *testing.T) {
	texts := strings.Fields("aaaaa aabbb aaabb ccbbb cccbb")
	for strategy, want := range map[match.Strategy]string{
		match.NearestLeader: "aaaaa | aabbb aaabb ccbbb | cccbb",
		match.FirstLeader:   "aaaaa aaabb | aabbb ccbbb | cccbb",
		match.NearestMember: "aaaaa | aabbb aaabb ccbbb cccbb",
		match.Connected:     "aaaaa aabbb aaabb ccbbb cccbb",
	} {
		assert.Equal(t, want, spelt(texts, group(t, load(t, "levenshtein"), texts, 60, match.GroupOptions{Strategy: strategy})))
	}
}

func TestTypicalIsCentralThenCommon(t *testing.T) {
	tests := []struct{ name, texts, want string }{
		{"the central one", "Mayer Meyer Meier Meyers", "Meyer"},
		{"copies count", "Meyer Meier Mayer Mayer Mayer Mayer", "Mayer"},
		{"the first of equals", "Meier Meyer", "Meier"},
		{"as most often written", "MEYER Meyer Meier Meyer", "Meyer"},
	}
	for _, tt := range tests {
		texts := strings.Fields(tt.texts)
		clusters := group(t, load(t, "levenshtein"), texts, 50, match.GroupOptions{Options: match.Options{Clean: strings.ToLower}})
		require.Len(t, clusters, 1)
		assert.Equal(t, tt.want, texts[clusters[0].Typical], tt.name)
	}
}

func TestGroupUsesAnApproximateIndex(t *testing.T) {
	if testenv.Race {
		t.Skip("it takes millions of pairs, by the goroutines of the plain loop's test")
	}
	// Texts match if they differ only in the first letter, which this index never finds.
	scorer := byInitial{Scorer: phonetic.ScorerFunc(func(a, b string) float64 {
		if a[1:] == b[1:] && a[0] > '9' {
			return 90
		}
		return 0
	})}
	texts := []string{"carl", "karl"}
	for i, number := range numbers(2000) {
		texts = append(texts, string(rune(' '+1+i%15))+"#"+number)
	}
	for _, strategy := range []match.Strategy{match.NearestLeader, match.Connected} {
		assert.Len(t, group(t, scorer, texts, 80, match.GroupOptions{Strategy: strategy}), len(texts))
	}
	assert.Len(t, group(t, scorer, texts, 80, match.GroupOptions{Options: match.Options{FullScan: true}}), len(texts)-1)
}

func TestGroupEncodesEachDistinctTextOnceAndReportsProgress(t *testing.T) {
	scorer, encoded, _ := countingEncoder(t)
	var done []int
	progress := func(n, total int) {
		assert.Equal(t, 300, total)
		done = append(done, n)
	}
	assert.Len(t, group(t, scorer, slices.Repeat(numbers(300), 2), 50, match.GroupOptions{Options: match.Options{Progress: progress}}), 3)
	assert.EqualValues(t, 300, encoded.Load())
	assert.IsIncreasing(t, done)
	assert.Equal(t, 300, done[len(done)-1])
}

func TestGroupRefusesWhatMakesNoSense(t *testing.T) {
	ratio := load(t, "ratio")
	assert.Empty(t, group(t, ratio, nil, 80, match.GroupOptions{}))
	_, err := match.Group(t.Context(), ratio, nil, 101, match.GroupOptions{})
	assert.ErrorIs(t, err, match.ErrBadOption)
	_, err = match.Group(t.Context(), ratio, nil, 80, match.GroupOptions{Strategy: 9})
	assert.ErrorIs(t, err, match.ErrBadOption)
	for _, opts := range []match.GroupOptions{{Apart: new(-1.0)}, {Apart: new(50.0), Strategy: match.Connected}} {
		_, err = match.Group(t.Context(), ratio, nil, 80, opts)
		assert.ErrorIs(t, err, match.ErrBadOption)
	}
	_, err = match.Group(cancelled(t), ratio, numbers(9), 80, match.GroupOptions{})
	assert.ErrorIs(t, err, context.Canceled)
	_, err = match.Group(t.Context(), load(t, "soundex"), []string{"a", "", "a", strings.Repeat("a", 5000)}, 80, match.GroupOptions{})
	requireTextError(t, err, 3, phonetic.ErrTooLong)
}
