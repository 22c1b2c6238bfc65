package search

import (
	"cmp"
	"context"
	"hash/maphash"
	"slices"
	"strings"
	"sync"

	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/internal/ordered"
)

// Coded is the engine of an encoder. It encodes each text once, and compares only those that share a code or a
// spelling with the query, unless the algorithm has a comparison of its own.
type Coded struct {
	Scan
	enc   bulk.Encoder
	pages []page // batchSize texts each

	// A key is the hash of a code or a spelling, above the index of a text that has it. They are sorted. Two hashes
	// that collide cost a needless comparison and no more.
	keys []uint64
	seed maphash.Seed
}

// A page holds analysed texts in one string, in under half the memory of their structs. The fields of a text are
// its normal form and its plain form, each left empty if it equals the form before, and then its codes.
type page struct {
	data   string
	fields []uint32 // where each field starts in data, and then the end
	texts  []uint32 // where each text starts in fields, and then the end
}

func newCoded(ctx context.Context, plain Scan, enc bulk.Encoder, opts Options) (*Coded, error) {
	c := &Coded{Scan: plain, enc: enc, seed: maphash.MakeSeed()}
	c.pages = make([]page, (len(c.Texts)+batchSize-1)/batchSize)
	keys := make([][]uint64, len(c.pages))
	encode := func(ctx context.Context, n int) (done int, _ error) {
		from, to := n*batchSize, min((n+1)*batchSize, len(c.Texts))
		analyzed, err := enc.Analyze(ctx, c.Texts[from:to])
		if err != nil {
			return 0, Reindex(err, func(k int) int { return from + k })
		}
		c.pages[n] = newPage(c.Texts[from:to], analyzed)
		for k, text := range analyzed {
			if text.Normal != "" && enc.ByCode() {
				keys[n] = c.appendKeys(keys[n], text, from+k)
			}
		}
		return to, nil
	}
	pageNumbers := func(yield func(int) bool) {
		for n := 0; n < len(c.pages) && yield(n); n++ {
			continue
		}
	}
	for done, err := range ordered.Map(ctx, opts.Jobs, pageNumbers, encode) {
		if err != nil {
			return nil, err
		}
		if opts.Progress != nil {
			opts.Progress(done, len(c.Texts))
		}
	}
	c.keys = slices.Concat(keys...)
	slices.Sort(c.keys)
	return c, nil
}

// ByCode reports whether a search looks codes up, and does not compare them all.
func (c *Coded) ByCode() bool { return c.enc.ByCode() }

// Queries implements [Engine].
func (c *Coded) Queries(ctx context.Context, texts []string) ([]Query, error) {
	analyzed, err := c.enc.Analyze(ctx, texts)
	if err != nil {
		return nil, err
	}
	queries := make([]Query, len(texts))
	for i, text := range texts {
		queries[i] = Query{Text: text, codes: analyzed[i]}
	}
	return queries, ctx.Err()
}

// QueryAt implements [Engine].
func (c *Coded) QueryAt(i int) Query {
	q := Query{Text: c.Texts[i]}
	q.codes, _ = c.text(i, nil)
	return q
}

func (c *Coded) appendKeys(keys []uint64, text bulk.Text, i int) []uint64 {
	keys = append(keys, maphash.String(c.seed, text.Plain)<<32|uint64(i))
	for _, code := range text.Codes {
		keys = append(keys, maphash.String(c.seed, code)<<32|uint64(i))
	}
	return keys
}

func newPage(texts []string, analyzed []bulk.Text) page {
	var data strings.Builder
	p := page{fields: []uint32{0}, texts: make([]uint32, 1, len(texts)+1)}
	add := func(field, implied string) {
		if field != implied {
			data.WriteString(field)
		}
		p.fields = append(p.fields, uint32(data.Len()))
	}
	for i, text := range analyzed {
		add(text.Normal, texts[i])
		add(text.Plain, text.Normal)
		for _, code := range text.Codes {
			add(code, "")
		}
		p.texts = append(p.texts, uint32(len(p.fields)-1))
	}
	p.data, p.fields = strings.Clone(data.String()), slices.Clone(p.fields)
	return p
}

// text unpacks the ith text. Its codes are appended to codes, which is returned.
func (c *Coded) text(i int, codes []string) (bulk.Text, []string) {
	p := &c.pages[i/batchSize]
	bounds := p.fields[p.texts[i%batchSize] : p.texts[i%batchSize+1]+1]
	var t bulk.Text
	t.Normal = cmp.Or(p.data[bounds[0]:bounds[1]], c.Texts[i])
	t.Plain = cmp.Or(p.data[bounds[1]:bounds[2]], t.Normal)
	first := len(codes)
	for k := 3; k < len(bounds); k++ {
		codes = append(codes, p.data[bounds[k-1]:bounds[k]])
	}
	t.Codes = slices.Clip(codes[first:])
	return t, codes
}

// sharers returns the texts that may share a code or a spelling with q, in order.
func (c *Coded) sharers(q Query) []int {
	var ids []int
	for _, key := range c.appendKeys(nil, q.codes, 0) {
		at, _ := slices.BinarySearch(c.keys, key)
		for ; at < len(c.keys) && c.keys[at]>>32 == key>>32; at++ {
			ids = append(ids, int(uint32(c.keys[at])))
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

// Search implements [Engine].
func (c *Coded) Search(ctx context.Context, q Query, r *Request) error {
	if !c.enc.ByCode() {
		return c.searchInBatches(ctx, q, r, c.ScoreSome)
	}
	ids := slices.DeleteFunc(c.sharers(q), func(i int) bool { return !r.Wants(i) })
	scores := make([]float64, len(ids))
	if err := c.ScoreSome(ctx, q, ids, scores); err != nil {
		return err
	}
	for k, i := range ids {
		r.Offer(i, scores[k])
	}
	c.offerZeros(r, ids)
	return nil
}

// unpacked is the memory of one call of CompareMany.
type unpacked struct {
	texts  []bulk.Text
	codes  []string
	scores [batchSize]int
}

var unpackedPool = sync.Pool{New: func() any { return new(unpacked) }}

// ScoreSome implements [Engine].
func (c *Coded) ScoreSome(ctx context.Context, q Query, ids []int, out []float64) error {
	u := unpackedPool.Get().(*unpacked)
	defer unpackedPool.Put(u)
	for batch := range slices.Chunk(ids, batchSize) {
		u.texts, u.codes = slices.Grow(u.texts[:0], len(batch))[:len(batch)], u.codes[:0]
		for k, i := range batch {
			u.texts[k], u.codes = c.text(i, u.codes)
		}
		scores := u.scores[:len(batch)]
		if err := cmp.Or(c.enc.CompareMany(ctx, q.codes, u.texts, scores), ctx.Err()); err != nil {
			return Reindex(err, func(k int) int { return batch[k] })
		}
		for k, score := range scores {
			out[k] = float64(score)
		}
		out = out[len(batch):]
	}
	return nil
}

// ScoreAll implements [Engine].
func (c *Coded) ScoreAll(ctx context.Context, q Query, out []float64) error {
	return ScoreBySearch(ctx, c, q, AboveZero, out)
}
