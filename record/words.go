package record

import (
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/phonetic/phonetic/record/internal/cell"
)

// words are the values of a field cut into words, each weighted by how rare it is among them.
type words struct {
	starts  []int32 // by value, its place in ids
	ids     []int32
	numbers []int32 // by value, the word that is its house number; nil unless the values are addresses
	all     []word  // the first is none
}

type word struct {
	text   string
	mark   uint64
	values int32 // that have it
	weight float32
}

// mostWords of a long text are compared.
const mostWords = 32

func newWords(texts []string, addresses bool) *words {
	w := &words{starts: make([]int32, 0, len(texts)+1), all: make([]word, 1)}
	if addresses {
		w.numbers = make([]int32, len(texts))
	}
	known := map[string]int32{}
	var room []string
	for value, text := range texts {
		w.starts = append(w.starts, int32(len(w.ids)))
		room = appendWords(room[:0], text)
		for _, text := range room[:min(len(room), mostWords)] {
			id, ok := known[text]
			if !ok {
				id = int32(len(w.all))
				known[text], w.all = id, append(w.all, word{text: text, mark: markOf(text)})
			}
			w.all[id].values++
			if addresses && w.numbers[value] == 0 && cell.IsHouseNumber(text) {
				w.numbers[value] = id
			} else {
				w.ids = append(w.ids, id)
			}
		}
	}
	w.starts = append(w.starts, int32(len(w.ids)))
	for i := range w.all {
		w.all[i].weighAmong(len(texts))
	}
	return w
}

func (x *word) weighAmong(values int) {
	// The constant keeps a word of a small table from seeming common.
	x.weight = float32(math.Log(float64(values+20) / (float64(x.values) + .5)))
}

// appendWords appends the words of a folded text. Where a script has no spaces, each two characters count as one.
func appendWords(words []string, text string) []string {
	for word := range strings.FieldsSeq(text) {
		first, size := utf8.DecodeRuneInString(word)
		if size == 1 || size == len(word) || !unicode.In(first, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai) {
			words = append(words, word)
			continue
		}
		for size < len(word) {
			_, next := utf8.DecodeRuneInString(word[size:])
			words, word, size = append(words, word[:size+next]), word[size:], next
		}
	}
	return words
}

// of returns the words of a value, without its house number.
func (w *words) of(value int32) []int32 { return w.ids[w.starts[value]:w.starts[value+1]] }

// mark is that of the telling words of a value.
func (w *words) mark(value int32) (mark uint64) {
	var heaviest float32
	for _, id := range w.of(value) {
		heaviest = max(heaviest, w.all[id].weight)
	}
	for _, id := range w.of(value) {
		if w.all[id].weight >= heaviest/3 {
			mark |= w.all[id].mark
		}
	}
	return mark
}

// rarest returns the word of a value that the fewest others have, if any has it; otherwise its first.
func (w *words) rarest(value int32) (best int32) {
	for _, id := range w.of(value) {
		if n, least := w.all[id].values, w.all[best].values; best == 0 || n > 1 && (least == 1 || n < least) {
			best = id
		}
	}
	return best
}

// share returns the weight of the words that two values have in common, as a share of both and of the lighter.
func (w *words) share(a, b int32) (ofBoth, ofLighter float64) {
	xs, ys := w.of(a), w.of(b)
	var usedX, usedY uint32
	var common, weightX, weightY float32
	for _, loose := range [...]bool{false, true} {
		for i, x := range xs {
			for j, y := range ys {
				if (usedX>>i|usedY>>j)&1 == 0 && (x == y || loose && w.all[x].resembles(&w.all[y])) {
					// A mistyped word is rare, which must not make it count for more than the right one.
					common += min(w.all[x].weight, w.all[y].weight)
					usedX, usedY = usedX|1<<i, usedY|1<<j
				}
			}
		}
	}
	if common == 0 {
		return 0, 0
	}
	weightX, weightY = common+w.weigh(xs, usedX), common+w.weigh(ys, usedY)
	return float64(2 * common / (weightX + weightY)), float64(common / min(weightX, weightY))
}

// weigh returns the weight of those of ids whose bit in used is not set.
func (w *words) weigh(ids []int32, used uint32) (weight float32) {
	for i, id := range ids {
		if used>>i&1 == 0 {
			weight += w.all[id].weight
		}
	}
	return weight
}

// resembles reports whether one word is the other mistyped or cut short. A number resembles only its ordinal.
func (x *word) resembles(y *word) bool {
	if len(x.text) > len(y.text) {
		x, y = y, x
	}
	if cell.IsDigit(x.text[0]) || cell.IsDigit(y.text[0]) {
		return cell.IsNumber(x.text) && len(y.text) == len(x.text)+2 && cell.Digits(y.text) == x.text
	}
	return len(x.text) >= 3 && (strings.HasPrefix(y.text, x.text) || len(y.text) >= 5 && within(x.text, y.text, x.mark, y.mark, 1))
}
