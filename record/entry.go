package record

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/normalize"
)

// An entry is the scorer of the registry that compares a field.
type entry struct {
	scorer   phonetic.Scorer
	analyzed []bulk.Text // by value, if the scorer is an encoder
}

// clean prepares a cell as the commands on lists do: an encoder and a scorer of names read case and accents themselves.
func (e *entry) clean(text string) string {
	switch e.scorer.(type) {
	case bulk.Encoder, bulk.Indexer:
		return text
	}
	return normalize.Clean(text, normalize.Options{Case: true, Accents: true, Space: true})
}

func (e *entry) prepare(ctx context.Context, texts []string) (err error) {
	if encoder, ok := e.scorer.(bulk.Encoder); ok {
		e.analyzed, err = encoder.Analyze(ctx, texts)
	}
	return err
}

// asked is the room for the pairs that an entry is asked about in one go.
type asked struct {
	ids      []int32
	texts    []string
	analyzed []bulk.Text
	whole    []int
	scores   []float64
}

// score returns the scores of one value against those of q.ids, in one round trip where the scorer is a plugin.
func (e *entry) score(ctx context.Context, texts []string, value int32, q *asked) (err error) {
	q.scores = append(q.scores[:0], make([]float64, len(q.ids))...)
	switch scorer := e.scorer.(type) {
	case bulk.Encoder:
		q.analyzed, q.whole = q.analyzed[:0], append(q.whole[:0], make([]int, len(q.ids))...)
		for _, id := range q.ids {
			q.analyzed = append(q.analyzed, e.analyzed[id])
		}
		err = scorer.CompareMany(ctx, e.analyzed[value], q.analyzed, q.whole)
		for i, score := range q.whole {
			q.scores[i] = float64(score)
		}
	case bulk.Batcher:
		q.texts = q.texts[:0]
		for _, id := range q.ids {
			q.texts = append(q.texts, texts[id])
		}
		err = scorer.ScoreMany(ctx, texts[value], q.texts, q.scores)
	default:
		for i := 0; i < len(q.ids) && err == nil; i++ {
			q.scores[i], err = scorer.Score(texts[value], texts[q.ids[i]])
		}
	}
	return err
}

// compareByEntry fills in the levels of field i wherever row a and one of others have different values.
func (c *comparer) compareByEntry(ctx context.Context, i int, a int32, others []int32) error {
	f, q, width := c.fields[i], &c.asked, len(c.fields)
	x := f.ids[a]
	if x == 0 {
		return nil
	}
	q.ids = q.ids[:0]
	for n, b := range others {
		if y := f.ids[b]; y != 0 && y != x {
			if m, hit := c.memoFor(i, x, y); hit && m.a == x {
				c.found[n*width+i] = m.level
			} else {
				q.ids = append(q.ids, y)
			}
		}
	}
	if len(q.ids) == 0 {
		return nil
	}
	slices.Sort(q.ids)
	q.ids = slices.Compact(q.ids)
	if err := f.entry.score(ctx, f.texts, x, q); err != nil {
		return fmt.Errorf("column %q, compared by %s: %.40q against other values: %w", f.name(), f.spec, f.texts[x], err)
	}
	for n, b := range others {
		y := f.ids[b]
		if at, ok := slices.BinarySearch(q.ids, y); ok {
			found := bandOf(q.scores[at])
			c.found[n*width+i] = found
			// A scorer need not be symmetric, so only one direction is remembered.
			if x < y {
				m, _ := c.memoFor(i, x, y)
				*m = memo{x, y, found}
			}
		}
	}
	return nil
}

func bandOf(score float64) level {
	for _, band := range scoreBands {
		if score >= band.least {
			return band.level
		}
	}
	return different
}

// entryError names the column and the value that an error of its entry is about.
func (f *field) entryError(err error) error {
	if bad, ok := errors.AsType[*phonetic.TextError](err); ok && bad.Index < len(f.texts) {
		err = fmt.Errorf("the value %.40q: %w", f.texts[bad.Index], bad.Err)
	}
	return fmt.Errorf("column %q, compared by %s: %w", f.name(), f.spec, err)
}
