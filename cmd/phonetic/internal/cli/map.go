package cli

import (
	"cmp"
	"context"
	"io"

	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/vocabulary"
)

type mapCommand struct {
	app        *app
	vocabulary vocabularyFlags
	in         inputFlags
	out        outputFlags
	copied     []table.Column // those of the id and the text, if they are from a database
	opts       vocabulary.Options
	want       vocabulary.MapOptions
	spec       string
	clean      cleanFlag

	column, idColumn string
	synonyms         bool

	// The flags of similarity_match.pl.
	target, result       string
	oboTarget, owlTarget bool
}

func newMapCommand(app *app) *cobra.Command {
	c := &mapCommand{app: app}
	cmd := &cobra.Command{
		Use:   "map --vocabulary FILE --in FILE",
		Short: "Map terms to an ontology",
		Long: `Give each term the ontology's label or synonym that is most like it.

The vocabulary is OBO, OWL as RDF/XML, MeSH ASCII, OMIM text, or a table of ids and labels.
The terms are a list, a column of a table, or another ontology.
The flags, columns and score of similarity_match.pl all work.`,
		Example: `  phonetic map --vocabulary uo.obo --in terms.txt
  phonetic map --vocabulary efo.owl --in samples.csv --column disease --limit 3
  phonetic map -o uo.obo -t terms.txt -r result.txt`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return c.run(cmd) },
	}
	c.vocabulary.register(cmd)
	c.in.register(cmd)
	c.out.register(cmd)
	app.addAlgorithmFlag(cmd, &c.spec, "")
	c.clean.add(cmd, defaultListCleaning)
	flags := cmd.Flags()
	flags.StringVar(&c.column, "column", "", "the `NAME` of the column that holds the terms")
	flags.StringVar(&c.idColumn, "id-column", "", "the `NAME` of the column to show as ID (default: the term)")
	flags.BoolVar(&c.synonyms, "synonyms", false, "where the input is an ontology, map its synonyms too")
	flags.IntVar(&c.want.Limit, "limit", 1, "at most `N` candidates for a term; 0 is all")
	flags.Float64Var(&c.want.MinScore, "min", 0, "the lowest `SCORE` that counts as a match")
	flags.StringVarP(&c.target, "target", "t", "", "as --in, but the `FILE` has no header unless you name a column")
	flags.StringVarP(&c.result, "result", "r", "", "as --out, but `FILE` is tab-separated if its extension is unknown")
	flags.BoolVar(&c.oboTarget, "obotarget", false, "the input must be OBO")
	flags.BoolVar(&c.owlTarget, "owltarget", false, "the input must be OWL")
	return cmd
}

// settle folds the script's flags into ours.
func (c *mapCommand) settle() error {
	switch {
	case c.target != "" && c.in.path != "":
		return usagef("-t and --in both name the input; leave one out")
	case c.result != "" && c.out.path != "":
		return usagef("-r and --out both name the output; leave one out")
	case c.oboTarget && c.owlTarget:
		return usagef("--obotarget and --owltarget exclude each other; leave one out")
	}
	if c.target != "" {
		c.in.path = c.target
		c.in.noHeader = c.in.noHeader || c.column == "" && c.idColumn == ""
	}
	if c.result != "" {
		if c.out.path = c.result; c.out.format == "" && c.out.table == "" && table.FormatOf(c.result) == "" {
			c.out.format = string(table.TSV)
		}
	}
	if err := cmp.Or(c.vocabulary.settle(), c.out.check(), c.app.checkRanking(c.want.Limit, c.want.MinScore)); err != nil {
		return err
	}
	c.app.readPipeByDefault(&c.in)
	if c.in.path == "-" && c.vocabulary.path == "-" {
		return usagef("the terms and the vocabulary cannot both be standard input")
	}
	return nil
}

func (c *mapCommand) run(cmd *cobra.Command) error {
	ctx := cmd.Context()
	if err := c.settle(); err != nil {
		return err
	}
	if err := c.loadScorer(cmd); err != nil {
		return err
	}
	targets, closeTargets, err := c.openTargets(ctx)
	if err != nil {
		return err
	}
	defer closeTargets()
	terms, err := c.vocabulary.read(ctx, c.app)
	if err != nil {
		return err
	}
	mapper, err := vocabulary.NewMapper(ctx, terms, c.opts)
	if err != nil {
		return err
	}
	p := pipeline{batchRows: 64, work: func(ctx context.Context, rows []table.Row) (results [][]string, _ error) {
		for _, row := range rows {
			text, id, value := row.Cells[1], row.Copy()[0], row.Copy()[1]
			matches, err := mapper.Map(ctx, text, c.want)
			if err != nil {
				return nil, targets.errorAt(row, err)
			}
			for _, m := range matches {
				results = append(results, []string{id, value, m.String(), m.Term.ID, table.FormatNumber(m.Score)})
			}
			// Without a match the row stays. Its score is known to be 0 only if no minimum hid a better one.
			if len(matches) == 0 && text != "" && c.want.MinScore == 0 {
				results = append(results, []string{id, value, "", "", "0"})
			} else if len(matches) == 0 {
				results = append(results, []string{id, value, "", "", ""})
			}
		}
		return results, nil
	}}
	columns := []table.Column{table.Text("ID"), table.Text("OE_VALUE"), table.Text("ONTOLOGY_TERM"), table.Text("ACCESSION"), table.Number("SIMILARITY%")}
	for i, column := range c.copied {
		columns[i] = column.Named(columns[i].Name())
	}
	return c.app.writeTable(ctx, c.out, columns, func(out *output) error {
		bar := c.app.startProgress("mapping")
		defer bar.stop()
		return p.run(ctx, targets, out.writeAll, bar)
	})
}

// loadScorer cleans text for a metric. The script's score is left as it is unless --clean is given.
func (c *mapCommand) loadScorer(cmd *cobra.Command) (err error) {
	cleans := cmd.Flags().Changed("clean")
	if c.spec != "" {
		if c.opts.Scorer, err = c.app.loadScorer(cmd.Context(), c.spec); err != nil {
			return err
		}
		cleans = wantsCleaning(cmd, c.opts.Scorer)
	}
	clean, err := c.clean.cleaner()
	if cleans {
		c.opts.Clean = clean
	}
	return err
}

// openTargets gives the terms to map as rows of an id and a text.
func (c *mapCommand) openTargets(ctx context.Context) (rows rowStream, release func(), err error) {
	opts, err := c.in.options()
	if err != nil {
		return rows, nil, err
	}
	src, err := c.app.openTableSource(ctx, c.in)
	if err != nil {
		return rows, nil, err
	}
	head, err := src.head()
	if err != nil {
		src.close()
		return rows, nil, err
	}
	read := vocabulary.ReadOptions{Encoding: c.in.encoding, Note: src.note}
	switch {
	case src.database != "":
		return c.tableTargets(src, opts)
	case c.oboTarget:
		read.Format = vocabulary.OBO
	case c.owlTarget:
		read.Format = vocabulary.OWL
	case opts.Format != "" || vocabulary.Detect(head) == "":
		return c.tableTargets(src, opts)
	}
	defer src.close()
	if c.column != "" || c.idColumn != "" {
		return rows, nil, usagef("%s is an ontology and has no columns; leave out --column and --id-column", src.name)
	}
	defer src.showProgress()()
	terms, err := vocabulary.Read(ctx, src, read)
	return c.termTargets(src, terms), func() {}, src.explain(err)
}

func (c *mapCommand) tableTargets(src *source, opts table.ReadOptions) (rowStream, func(), error) {
	var names []string
	if c.column != "" {
		names = []string{c.column}
	}
	in, err := src.openTable(opts, names, 1)
	if err != nil {
		return rowStream{}, nil, err
	}
	id := in.chosen[0]
	if c.idColumn != "" {
		if id, err = in.index(c.idColumn); err != nil {
			in.close()
			return rowStream{}, nil, err
		}
	}
	if all := in.columns(""); src.database != "" {
		c.copied = []table.Column{all[id], all[in.chosen[0]]}
	}
	rows := in.rowStream()
	rows.read = func() (table.Row, error) {
		row, err := in.read()
		if err == nil {
			row.Cells = []string{row.Cells[id], row.Cells[in.chosen[0]]}
		}
		if row.Stored != nil {
			row.Stored = []string{row.Stored[id], row.Stored[in.chosen[0]]}
		}
		return row, err
	}
	return rows, in.close, nil
}

func (c *mapCommand) termTargets(src *source, terms []vocabulary.Term) rowStream {
	var rows []table.Row
	for _, term := range terms {
		rows = append(rows, table.Row{Cells: []string{term.ID, term.Label}})
		for i := 0; c.synonyms && i < len(term.Synonyms); i++ {
			rows = append(rows, table.Row{Cells: []string{term.ID, term.Synonyms[i]}})
		}
	}
	next := 0
	return rowStream{
		source: src,
		share:  func(table.Row) float64 { return float64(next) / float64(len(rows)) },
		read: func() (table.Row, error) {
			if next == len(rows) {
				return table.Row{}, io.EOF
			}
			next++
			return rows[next-1], nil
		},
	}
}
