package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
)

type encodeCommand struct {
	*app
	specs   []string
	columns []string
	in      inputFlags
	out     outputFlags
}

func newEncodeCommand(a *app) *cobra.Command {
	c := &encodeCommand{app: a}
	cmd := &cobra.Command{
		Use:   "encode [-a SPEC]... TEXT... | --in FILE",
		Short: "Print the phonetic codes of names",
		Long: `Print the phonetic codes of names. Several codes of one name are joined by |.

With arguments and one -a, each name's codes stand alone on a line. With --in, or
names piped in, each row keeps its columns and gets one more for each -a.`,
		Example: `  phonetic encode Müller
  phonetic encode -a soundex:nara=true Ashcraft
  phonetic encode -a koeln -a daitchmokotoff --in names.txt
  phonetic encode -a soundex --in people.csv --column surname --out coded.xlsx`,
		RunE: func(cmd *cobra.Command, args []string) error { return c.run(cmd.Context(), args) },
	}
	a.addAlgorithmsFlag(cmd, &c.specs)
	cmd.Flags().StringArrayVar(&c.columns, "column", nil, "the `NAME` of the column to encode")
	c.in.register(cmd)
	c.out.register(cmd)
	return cmd
}

func (c *encodeCommand) run(ctx context.Context, texts []string) error {
	if err := c.argumentsOrInput(texts, &c.in, c.columns, "names"); err != nil {
		return err
	}
	encoders, err := loadSeveral(ctx, c.app, c.specs, c.loadEncoder)
	if err != nil {
		return err
	}
	if len(texts) == 0 {
		return c.encodeInput(ctx, encoders)
	}
	codes, err := encodeWithEach(ctx, encoders, texts, func(i int, err error) error {
		return fmt.Errorf("argument %d: %w", i+1, err)
	})
	if err != nil {
		return err
	}
	rows := make([][]string, len(texts))
	for i, text := range texts {
		rows[i] = append([]string{text}, codes[i]...)
	}
	return c.writeSideBySide(ctx, c.out, sideBySide{
		inputs: []string{"text"}, specs: specsOf(encoders), all: len(c.specs) == 0, column: table.Text, rows: rows,
		heading: func(row []string) string { return row[0] },
	})
}

func (c *encodeCommand) encodeInput(ctx context.Context, encoders []named[phonetic.Encoder]) error {
	in, err := c.openInput(ctx, c.in, c.columns, 1)
	if err != nil {
		return err
	}
	defer in.close()
	return c.addColumns(ctx, in, c.out, "encoding", columnsFor(specsOf(encoders), table.Text),
		func(ctx context.Context, rows []table.Row) ([][]string, error) {
			return encodeWithEach(ctx, encoders, in.texts(rows, 0), func(i int, err error) error { return in.errorAt(rows[i], err) })
		})
}

// encodeWithEach returns, for each text, its codes under each encoder. place names the text that an error is about.
func encodeWithEach(ctx context.Context, encoders []named[phonetic.Encoder], texts []string, place func(int, error) error) ([][]string, error) {
	cells := make([]string, len(texts)*len(encoders))
	for n, enc := range encoders {
		all, err := phonetic.EncodeAll(ctx, enc.loaded, texts)
		if bad, ok := errors.AsType[*phonetic.TextError](err); ok {
			return nil, place(bad.Index, fmt.Errorf("%s: %w", enc.spec, bad.Err))
		} else if err != nil {
			return nil, fmt.Errorf("%s: %w", enc.spec, err)
		}
		for i, codes := range all {
			cells[i*len(encoders)+n] = codes.String()
		}
	}
	return slices.Collect(slices.Chunk(cells, len(encoders))), nil
}
