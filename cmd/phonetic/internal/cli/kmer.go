package cli

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/kmer"
)

func newKmerCommand(app *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "kmer",
		Short: "Rank sequences by the k-mers they share",
		Long: `Rank the sequences of a FASTA file by the words of length k that they share with a query.

The score is that of String::Simrank: distinct k-mers shared, over the smaller of the two counts.`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	cmd.AddCommand(newKmerBuildCommand(app), newKmerSearchCommand(app))
	return cmd
}

// kmerFlags say how sequences are read and cut into words.
type kmerFlags struct {
	opts       kmer.Options
	separators string
	encoding   string
}

func (f *kmerFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.IntVarP(&f.opts.WordLength, "word-length", "k", kmer.DefaultWordLength, "the length of a k-mer")
	flags.IntVar(&f.opts.MinLength, "min-length", kmer.DefaultMinLength, "leave shorter sequences out of the database")
	flags.StringVar(&f.opts.ValidChars, "valid-chars", "", "count only k-mers made of these `CHARACTERS`, such as ACGT (default all)")
	flags.StringVar(&f.separators, "separators", "drop", "the `ACTION` on full stops, hyphens and white space: drop or underscore")
	registerEncoding(cmd, &f.encoding)
}

func (f *kmerFlags) check() error {
	switch {
	case f.separators != "drop" && f.separators != "underscore":
		return usagef("--separators %q: use drop or underscore", f.separators)
	case f.opts.WordLength < 1:
		return usagef("--word-length must be at least 1")
	case f.opts.MinLength < 0:
		return usagef("--min-length must not be negative")
	}
	f.opts.MinLength, f.opts.Underscores = max(1, f.opts.MinLength), f.separators == "underscore"
	return checkEncoding("--encoding", f.encoding)
}

// agreeWith refuses a flag that a finished index cannot honour.
func (f *kmerFlags) agreeWith(cmd *cobra.Command, built kmer.Options) error {
	for _, flag := range []struct {
		name, was string
		same      bool
	}{
		{"word-length", strconv.Itoa(built.WordLength), built.WordLength == f.opts.WordLength},
		{"min-length", strconv.Itoa(built.MinLength), built.MinLength == f.opts.MinLength},
		{"valid-chars", strconv.Quote(built.ValidChars), built.ValidChars == f.opts.ValidChars},
		{"separators", "set the other way", built.Underscores == f.opts.Underscores},
	} {
		if cmd.Flags().Changed(flag.name) && !flag.same {
			return usagef("the index was built with --%s %s; leave the flag out, or build the index again", flag.name, flag.was)
		}
	}
	return nil
}

// openDatabase reads an index, or builds one of a FASTA file.
func (f *kmerFlags) openDatabase(cmd *cobra.Command, app *app, path string) (*kmer.Index, error) {
	src, err := app.openSource(cmd.Context(), path)
	if err != nil {
		return nil, err
	}
	defer src.close()
	head, err := src.head()
	if err != nil {
		return nil, err
	}
	defer src.showProgress()()
	if kmer.IsIndex(head) {
		index, err := kmer.ReadIndex(src)
		if err != nil {
			return nil, src.explain(err)
		}
		return index, f.agreeWith(cmd, index.Options())
	}
	index, err := kmer.Build(cmd.Context(), f.reader(src), f.opts)
	if errors.Is(err, kmer.ErrBadOption) {
		return nil, usageError{err}
	} else if err != nil {
		return nil, src.explain(err)
	}
	if index.Skipped() > 0 {
		app.notef("%s: skipped %d of %d sequences as too short (under --min-length %d, or with no valid word of %d)",
			src.name, index.Skipped(), index.Len(), f.opts.MinLength, f.opts.WordLength)
	}
	return index, nil
}

func (f *kmerFlags) reader(src *source) *kmer.Reader {
	return kmer.NewReader(src, kmer.ReadOptions{Encoding: f.encoding, Note: src.note})
}

func newKmerBuildCommand(app *app) *cobra.Command {
	var flags kmerFlags
	var out string
	cmd := &cobra.Command{
		Use:     "build DB.fasta --out INDEX",
		Short:   "Index a FASTA file, for many searches",
		Example: "  phonetic kmer build db.fasta --out db.kmer",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := flags.check(); err != nil {
				return err
			}
			if out == "" || isStdout(out) && isTerminal(app.stdout) {
				return usagef("name the index file with --out")
			}
			if isSameFile(args[0], out) {
				return usagef("the index would replace the sequences, which it does not hold; give --out another name")
			}
			index, err := flags.openDatabase(cmd, app, args[0])
			if err != nil {
				return err
			}
			return app.writeTo(cmd.Context(), out, func(dst io.Writer) error {
				_, err := index.WriteTo(dst)
				return err
			})
		},
	}
	flags.register(cmd)
	cmd.Flags().StringVar(&out, "out", "", "write the index to `FILE`; it is replaced only on success")
	return cmd
}

func isSameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}

type kmerSearch struct {
	kmerFlags
	search  kmer.SearchOptions
	db, out string
	noIDs   bool
}

func newKmerSearchCommand(app *app) *cobra.Command {
	var s kmerSearch
	cmd := &cobra.Command{
		Use:   "search QUERY.fasta --db FASTA-OR-INDEX",
		Short: "List the sequences most like each query",
		Long:  "Print a line for each query: its id, then tab-separated id:score for each hit, best first.",
		Example: `  phonetic kmer search reads.fasta --db db.kmer --min 90 --limit 5
  phonetic kmer search reads.fasta --db db.fasta -k 8`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return s.run(cmd, app, args[0]) },
	}
	s.register(cmd)
	flags := cmd.Flags()
	flags.StringVar(&s.db, "db", "", "search `FILE`: FASTA, or an index from \"phonetic kmer build\"")
	flags.Float64Var(&s.search.MinScore, "min", 50, "the lowest `PERCENTAGE` to list")
	flags.IntVar(&s.search.Limit, "limit", 100, "at most `N` hits for a query; 0 is all")
	flags.BoolVar(&s.search.Reverse, "reverse", false, "read each query from its end, without complementing it")
	flags.BoolVar(&s.noIDs, "no-ids", false, "name each hit by its place in the database, from 0")
	flags.StringVar(&s.out, "out", "", "write to `FILE`; it is replaced only on success")
	return cmd
}

func (s *kmerSearch) run(cmd *cobra.Command, app *app, path string) error {
	ctx := cmd.Context()
	switch {
	case s.db == "":
		return usagef("name the FASTA file or index to search with --db")
	case s.db == "-" && path == "-":
		return usagef("the queries and --db cannot both be standard input")
	case slices.Contains([]table.Format{table.CSV, table.JSONL, table.XLSX}, table.FormatOf(s.out)):
		return usagef("--out: the hits are tab-separated lines, and no table; end the name in .txt or .tsv")
	}
	if err := cmp.Or(s.check(), app.checkRanking(s.search.Limit, s.search.MinScore)); err != nil {
		return err
	}
	src, err := app.openSource(ctx, path)
	if err != nil {
		return err
	}
	defer src.close()
	index, err := s.openDatabase(cmd, app, s.db)
	if err != nil {
		return err
	}
	p := pipeline{batchRows: 16, work: func(ctx context.Context, rows []table.Row) ([][]string, error) {
		lines := make([][]string, len(rows))
		for i, row := range rows {
			hits, err := index.Search(ctx, row.Cells[1], s.search)
			if err != nil {
				return nil, err
			}
			lines[i] = s.hitCells(row.Cells[0], hits)
		}
		return lines, nil
	}}
	return app.writeTo(ctx, s.out, func(dst io.Writer) error {
		bar := app.startProgress("searching")
		defer bar.stop()
		queries := 0
		err := p.run(ctx, sequenceRows(src, s.reader(src)), func(lines [][]string) error {
			for _, cells := range lines {
				queries++
				if _, err := io.WriteString(dst, strings.Join(cells, "\t")+"\n"); err != nil {
					return err
				}
			}
			return nil
		}, bar)
		if err == nil && queries == 0 {
			src.note("there are no sequences in it")
		}
		return err
	})
}

func (s *kmerSearch) hitCells(query string, hits []kmer.Match) []string {
	cells := []string{table.Harmless(query)}
	for _, hit := range hits {
		if s.noIDs {
			hit.ID = strconv.Itoa(hit.Index)
		}
		cells = append(cells, table.Harmless(hit.ID)+":"+strconv.FormatFloat(hit.Score, 'f', 2, 64))
	}
	return cells
}

// sequenceRows gives each sequence as a row of its id and its text.
func sequenceRows(src *source, r *kmer.Reader) rowStream {
	return rowStream{
		source: src,
		share:  func(table.Row) float64 { return src.shareRead() },
		read: func() (table.Row, error) {
			seq, err := r.Read()
			return table.Row{Line: seq.Line, Cells: []string{seq.ID, seq.Text}}, src.explain(err)
		},
	}
}
