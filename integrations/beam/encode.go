package beam

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/record"
	"github.com/phonetic/phonetic/registry"
)

func init() {
	beam.RegisterDoFn(&encodeFn{})
	register.Emitter1[Row]()
}

// Encode returns t with one more column for each spec, which is named by the spec and holds the codes of column,
// joined by "|". A cell that cannot be encoded fails the pipeline.
func Encode(s beam.Scope, t Table, column string, specs ...string) (Table, error) {
	if err := t.check(); err != nil {
		return Table{}, err
	}
	fn := &encodeFn{Specs: specs, Column: slices.Index(t.Columns, column), Columns: len(t.Columns)}
	if fn.Column < 0 {
		return Table{}, fmt.Errorf("%w: there is no column %q; the columns are %s", record.ErrBadOption, column, strings.Join(t.Columns, ", "))
	}
	if len(specs) == 0 {
		return Table{}, fmt.Errorf(`%w: name an encoder, such as "doublemetaphone"`, record.ErrBadOption)
	}
	if _, err := loadAll(specs); err != nil {
		return Table{}, err
	}
	return Table{slices.Concat(t.Columns, specs), beam.ParDo(s.Scope("phonetic.Encode"), fn, t.Rows)}, nil
}

func loadAll(specs []string) (encoders []phonetic.Encoder, _ error) {
	for _, spec := range specs {
		enc, err := registry.Load(spec)
		if err != nil {
			return nil, err
		}
		encoders = append(encoders, enc)
	}
	return encoders, nil
}

// encodeBatch rows make one round trip to a plugin.
const encodeBatch = 1024

type encodeFn struct {
	Specs           []string
	Column, Columns int

	encoders []phonetic.Encoder
	waiting  []Row
}

func (f *encodeFn) Setup() (err error) {
	f.encoders, err = loadAll(f.Specs)
	return err
}

func (f *encodeFn) StartBundle(context.Context, func(Row)) { f.waiting = nil }

func (f *encodeFn) ProcessElement(ctx context.Context, row Row, emit func(Row)) error {
	if err := row.check(f.Columns); err != nil {
		return err
	}
	// Other transforms may have the same cells, so appending must copy them.
	if f.waiting = append(f.waiting, Row{row.ID, slices.Clip(row.Cells)}); len(f.waiting) < encodeBatch {
		return nil
	}
	return f.FinishBundle(ctx, emit)
}

func (f *encodeFn) FinishBundle(ctx context.Context, emit func(Row)) error {
	rows := f.waiting
	f.waiting = nil
	texts := make([]string, len(rows))
	for i, row := range rows {
		texts[i] = row.Cells[f.Column]
	}
	for n, enc := range f.encoders {
		all, err := phonetic.EncodeAll(ctx, enc, texts)
		if bad, ok := errors.AsType[*phonetic.TextError](err); ok {
			err = fmt.Errorf("the row with the ID %d: %w", rows[bad.Index].ID, bad.Err)
		}
		if err != nil {
			return fmt.Errorf("encoding by %s: %w", f.Specs[n], err)
		}
		for i, codes := range all {
			rows[i].Cells = append(rows[i].Cells, strings.Join(codes, "|"))
		}
	}
	for _, row := range rows {
		emit(row)
	}
	return nil
}
