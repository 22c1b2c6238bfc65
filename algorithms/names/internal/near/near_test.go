package near

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// levelByDefinition fills the whole table of the edit distance.
func levelByDefinition(c *Costs, query, word string) Level {
	var table [MaxLetters + 1][MaxLetters + 1]int
	for j := range len(word) {
		table[0][j+1] = table[0][j] + int(c.of(Adding(word, j)))
	}
	for i := range len(query) {
		drop := int(c.of(Dropping(query, i)))
		table[i+1][0] = table[i][0] + drop
		for j := range len(word) {
			table[i+1][j+1] = min(table[i][j]+int(c.of(Replacing(query, i, word[j]))), table[i][j+1]+drop, table[i+1][j]+int(c.of(Adding(word, j))))
		}
	}
	return Level(max(0, table[len(query)][len(word)]+c.term(Lengths(len(query), len(word)))))
}

func TestEveryKernelFollowsTheDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	draw := func() string {
		word := make([]byte, 1+random.IntN([]int{3, 3, 8, MaxLetters}[random.IntN(4)]))
		for i := range word {
			word[i] = 'a' + byte(random.IntN(26))
		}
		return string(word)
	}
	entries := make([]Entry, 10_000) // so that some lengths have several batches
	for i := range entries {
		entries[i] = Entry{draw(), uint32(i)}
	}
	var cut [][]Entry // some empty, some of several spans
	for rest := slices.Clone(entries); len(rest) > 0; {
		n := min(len(rest), random.IntN(1+random.IntN(200)))
		cut, rest = append(cut, rest[:n]), rest[n:]
	}
	found := 0
	for _, spread := range []int{8, 20, 110} {
		costs := new(Costs)
		for i := range costs {
			costs[i] = byte(random.IntN(spread) - spread/4)
		}
		set, lists := New(costs, entries), NewLists(costs, cut)
		for range 5 {
			query, limit := draw(), Level(random.IntN(int(MaxLevel)+1))
			want := map[uint32]Level{}
			for _, e := range entries {
				if level := levelByDefinition(costs, query, e.Word); level <= limit {
					want[e.Number] = level
				}
			}
			for _, set.scan = range kernels() {
				got := map[uint32]Level{}
				set.Search(query, limit, func(number uint32, level Level) { got[number] += level })
				require.Equal(t, want, got, "%q within %d", query, limit)
			}
			found += len(want)

			for _, lists.scan = range kernels() {
				got, q := map[uint32]Level{}, lists.Prepare(query)
				for i, list := range cut {
					q.Search(i, limit, func(number uint32, level Level) {
						require.True(t, slices.Contains(list, entries[number]))
						got[number] += level
					})
				}
				require.Equal(t, want, got, "%q within %d, in lists", query, limit)
			}
		}
	}
	assert.Greater(t, found, len(entries))
}

func TestLengthsComeNearestFirstAndEachWithItsLimit(t *testing.T) {
	var entries []Entry
	for _, n := range []int{1, 2, 3, 4, 5, 7, MaxLetters} {
		entries = append(entries, Entry{strings.Repeat("a", n), uint32(n)})
	}
	var gaps []int
	var found []uint32
	New(new(Costs), entries).SearchByLength("aaa", func(gap int) Level {
		if gaps = append(gaps, gap); gap == 2 {
			return -1
		}
		return 0
	}, func(number uint32, _ Level) { found = append(found, number) })
	assert.Equal(t, []int{0, 1, 1, 2, 2, 4, MaxLetters - 3}, gaps)
	assert.Equal(t, []uint32{3, 2, 4, 7, MaxLetters}, found)
}

func TestLevelsFallAsScoresRise(t *testing.T) {
	assert.Equal(t, Even, LevelOf(50))
	assert.Equal(t, Even-PerLogit, LevelOf(73.1))
	assert.Positive(t, LevelOf(100))
	assert.Less(t, LevelOf(0), MaxLevel)
}
