package names

import (
	"sync"

	"github.com/phonetic/phonetic/algorithms/names/internal/model"
	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/packed"
)

// A dictionary picks out the words that are worth the model's time. It goes by their likeness to the query: the
// mean of the Indel ratios of the two spellings and of the two sound keys, which vector code gives for all words.
type dictionary struct {
	words             []model.Word
	spellings, sounds *packed.Set
	scratch           sync.Pool
}

type scratch struct {
	bySpelling, bySound []float64
	byLikeness          [101][]uint32
}

func newDictionary(words []model.Word) *dictionary {
	spellings, sounds := make([]string, len(words)), make([]string, len(words))
	for i, w := range words {
		spellings[i], sounds[i] = w.Text, soundKey(w.Text)
	}
	d := &dictionary{words: words, spellings: packed.New(spellings), sounds: packed.New(sounds)}
	d.scratch.New = func() any {
		return &scratch{bySpelling: make([]float64, len(words)), bySound: make([]float64, len(words))}
	}
	return d
}

// soundKey merges letters that stand for each other often, drops H and collapses runs.
func soundKey(word string) string {
	//              abcdefghijklmnopqrstuvwxyz
	const merged = "abkdafk-aaklnnabkrsdaffsas"
	if isDigit(word[0]) {
		return word
	}
	var buf [model.MaxLetters]byte
	key := buf[:0]
	for i := range len(word) {
		if c := merged[word[i]-'a']; c != '-' && (len(key) == 0 || c != key[len(key)-1]) {
			key = append(key, c)
		}
	}
	return string(key)
}

// likenessFor returns the likeness that about 99 in 100 of the pairs of real surnames that score at least cutoff have.
func likenessFor(cutoff float64) int {
	if cutoff > 100 {
		return 101
	}
	return int(52 + max(0, cutoff-50)/4 + max(0, cutoff-90))
}

// near calls try with each word that may score cutoff against query, the most alike first. try returns the cutoff
// from then on, so a search for the best few ends early.
func (d *dictionary) near(query string, cutoff float64, try func(word uint32) (cutoff float64)) {
	s := d.scratch.Get().(*scratch)
	defer d.scratch.Put(s)
	d.spellings.Scores(bulk.Indel, query, s.bySpelling)
	d.sounds.Scores(bulk.Indel, soundKey(query), s.bySound)

	for i := range s.byLikeness {
		s.byLikeness[i] = s.byLikeness[i][:0]
	}
	least, bySound := float64(2*likenessFor(cutoff)), s.bySound[:len(s.bySpelling)]
	for w, ratio := range s.bySpelling {
		if sum := ratio + bySound[w]; sum >= least {
			s.byLikeness[int(sum/2)] = append(s.byLikeness[int(sum/2)], uint32(w))
		}
	}
	for likeness := 100; likeness >= likenessFor(cutoff); likeness-- {
		for _, w := range s.byLikeness[likeness] {
			cutoff = try(w)
		}
	}
}
