package match

import (
	"cmp"
	"context"
	"hash/maphash"
	"slices"
	"strings"
	"sync"

	"github.com/phonetic/phonetic/internal/bulk"
)

// coded is the engine of an encoder. It encodes each text once, and compares only those that share a code or a
// spelling with the query, unless the algorithm has a comparison of its own.
type coded struct {
	scan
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

func newCoded(ctx context.Context, plain scan, enc bulk.Encoder, opts Options) (*coded, error) {
	c := &coded{scan: plain, enc: enc, seed: maphash.MakeSeed()}
	c.pages = make([]page, (len(c.texts)+batchSize-1)/batchSize)
	keys := make([][]uint64, len(c.pages))
	err := forSpans(ctx, len(c.texts), batchSize, opts, func(ctx context.Context, s span) error {
		analyzed, err := enc.Analyze(ctx, c.texts[s.from:s.to])
		if err != nil {
			return reindex(err, func(k int) int { return s.from + k })
		}
		n := s.from / batchSize
		c.pages[n] = newPage(c.texts[s.from:s.to], analyzed)
		for k, text := range analyzed {
			if text.Normal != "" && enc.ByCode() {
				keys[n] = c.appendKeys(keys[n], text, s.from+k)
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	c.keys = slices.Concat(keys...)
	slices.Sort(c.keys)
	return c, nil
}

func (c *coded) appendKeys(keys []uint64, text bulk.Text, i int) []uint64 {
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
func (c *coded) text(i int, codes []string) (bulk.Text, []string) {
	p := &c.pages[i/batchSize]
	bounds := p.fields[p.texts[i%batchSize] : p.texts[i%batchSize+1]+1]
	var t bulk.Text
	t.Normal = cmp.Or(p.data[bounds[0]:bounds[1]], c.texts[i])
	t.Plain = cmp.Or(p.data[bounds[1]:bounds[2]], t.Normal)
	first := len(codes)
	for k := 3; k < len(bounds); k++ {
		codes = append(codes, p.data[bounds[k-1]:bounds[k]])
	}
	t.Codes = slices.Clip(codes[first:])
	return t, codes
}

// sharers returns the texts that may share a code or a spelling with q, in order.
func (c *coded) sharers(q query) []int {
	var ids []int
	for _, key := range c.appendKeys(nil, q.coded, 0) {
		at, _ := slices.BinarySearch(c.keys, key)
		for ; at < len(c.keys) && c.keys[at]>>32 == key>>32; at++ {
			ids = append(ids, int(uint32(c.keys[at])))
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

func (c *coded) search(ctx context.Context, q query, r *request) error {
	if !c.enc.ByCode() {
		return c.searchInBatches(ctx, q, r, c.scoreSome)
	}
	ids := slices.DeleteFunc(c.sharers(q), func(i int) bool { return !r.wants(i) })
	scores := make([]float64, len(ids))
	if err := c.scoreSome(ctx, q, ids, scores); err != nil {
		return err
	}
	for k, i := range ids {
		r.offer(i, scores[k])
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

func (c *coded) scoreSome(ctx context.Context, q query, ids []int, out []float64) error {
	u := unpackedPool.Get().(*unpacked)
	defer unpackedPool.Put(u)
	for batch := range slices.Chunk(ids, batchSize) {
		u.texts, u.codes = slices.Grow(u.texts[:0], len(batch))[:len(batch)], u.codes[:0]
		for k, i := range batch {
			u.texts[k], u.codes = c.text(i, u.codes)
		}
		scores := u.scores[:len(batch)]
		if err := cmp.Or(c.enc.CompareMany(ctx, q.coded, u.texts, scores), ctx.Err()); err != nil {
			return reindex(err, func(k int) int { return batch[k] })
		}
		for k, score := range scores {
			out[k] = float64(score)
		}
		out = out[len(batch):]
	}
	return nil
}

func (c *coded) scoreAll(ctx context.Context, q query, out []float64) error {
	return scoreBySearch(ctx, c, q, aboveZero, out)
}
