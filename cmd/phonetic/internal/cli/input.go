package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/internal/textfile"
)

var errNoInput = usageError{errors.New("no input: name a file with --in, or pass --in - to read standard input")}

// inputFlags say where a table is and how to read it.
type inputFlags struct {
	path      string // --in
	format    string
	encoding  string
	separator string
	sheet     string
	noHeader  bool
	selection selectionFlags
	prefix    string // of the names of the flags in selection, such as "right-"
	shared    bool   // selection may be meant for the command's other input
}

// register adds --in and the flags on how to read it.
func (f *inputFlags) register(cmd *cobra.Command) {
	cmd.Flags().Var(&onceFlag{value: &f.path}, "in", "read `FILE`: a list, CSV, TSV, JSON Lines, xlsx, SQLite or a postgres:// URL; - is standard input")
	f.registerReading(cmd)
}

// registerReading leaves out --in, for a command that takes its files as arguments; see at.
func (f *inputFlags) registerReading(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.format, "in-format", "", "read the input as `FORMAT`: list, csv, tsv, jsonl or xlsx")
	registerEncoding(cmd, &f.encoding)
	flags.StringVar(&f.separator, "separator", "", "the `CHARACTER` between the input's columns, such as ';' or tab")
	flags.BoolVar(&f.noHeader, "no-header", false, "the input's first row is data; its columns are column1, column2, ...")
	flags.StringVar(&f.sheet, "sheet", "", "read the workbook's sheet of this `NAME` or number")
	f.selection.register(cmd, "", "the input")
}

func registerEncoding(cmd *cobra.Command, encoding *string) {
	cmd.Flags().StringVar(encoding, "encoding", "", "the input's encoding, by a `NAME` such as utf-8 or windows-1250")
}

func checkEncoding(flag, encoding string) error {
	if err := textfile.CheckEncoding(encoding); encoding != "" && err != nil {
		return usagef("%s: %w", flag, err)
	}
	return nil
}

// readPipeByDefault makes standard input the input, if none is named and it is not a terminal or the null device.
func (a *app) readPipeByDefault(f *inputFlags) {
	if file, ok := a.stdin.(*os.File); ok {
		if info, err := file.Stat(); err != nil || info.Mode()&os.ModeCharDevice != 0 {
			return
		}
	}
	if f.path == "" {
		f.path, a.stdinImplied = "-", true
	}
}

// at returns the same flags for the file at path, one of two inputs.
func (f inputFlags) at(path string) inputFlags {
	f.path, f.shared = path, true
	return f
}

func (f inputFlags) options() (table.ReadOptions, error) {
	opts := table.ReadOptions{Name: f.path, Encoding: f.encoding, NoHeader: f.noHeader, Sheet: f.sheet}
	if f.path == "" {
		return opts, errNoInput
	}
	var err error
	if f.format != "" {
		if opts.Format, err = table.ParseFormat(f.format, table.List, table.CSV, table.TSV, table.JSONL, table.XLSX); err != nil {
			return opts, usagef("--in-format: %w", err)
		}
	}
	if opts.Separator, err = parseSeparator(f.separator); err != nil {
		return opts, err
	}
	if opts.Separator != 0 && opts.Format != "" && opts.Format != table.CSV && opts.Format != table.TSV {
		return opts, usagef("--in-format %s has no separator; leave out one of the two flags", opts.Format)
	}
	return opts, checkEncoding("--encoding", f.encoding)
}

func parseSeparator(text string) (rune, error) {
	switch strings.ToLower(text) {
	case "":
		return 0, nil
	case "tab", `\t`:
		return '\t', nil
	case "comma":
		return ',', nil
	case "semicolon":
		return ';', nil
	case "pipe":
		return '|', nil
	case "space":
		return ' ', nil
	}
	r, size := utf8.DecodeRuneInString(text)
	if size != len(text) || strings.ContainsRune("\"\r\n\uFFFD", r) {
		return 0, usagef("--separator %q: give one character other than a quote, or tab, comma, semicolon, pipe or space", text)
	}
	return r, nil
}

// Counts for openInput, besides exact ones.
const (
	oneOrMoreColumns = 0  // as many as are named; with no names, the table's only column
	noColumns        = -1 // the caller picks columns itself, with input.index
)

// input is an open table. Its errors and notes name the file.
type input struct {
	*source
	reader *table.Reader
	chosen []int // the columns that the command works on
}

// openInput opens the table at flags.path and chooses count columns in it by
// names, the values of --column. With no names, a count of 1 takes the only
// column and asks for --column if there are more; a larger count takes the
// first so many. The caller closes the input.
func (a *app) openInput(ctx context.Context, flags inputFlags, names []string, count int) (*input, error) {
	a.readPipeByDefault(&flags)
	opts, err := flags.options()
	if err != nil {
		return nil, err
	}
	if len(names) > 0 && count > 0 && len(names) != count {
		return nil, usagef("this command takes %d --column, not %d", count, len(names))
	}
	src, err := a.openTableSource(ctx, flags)
	if err != nil {
		return nil, err
	}
	in, err := src.openTable(opts, names, count)
	if err == nil {
		in.reader.NoteDoubtfulHeader()
	}
	return in, err
}

// openTable is openInput for a source that is open already, and that it takes over.
func (s *source) openTable(opts table.ReadOptions, names []string, count int) (in *input, err error) {
	opts.Columns, opts.MinColumns, opts.Note, opts.File = names, max(count, opts.MinColumns), s.note, s.inPlace()
	if s.size > 0 || s.database != "" { // A workbook or a query takes long to open. A bar would be in the way of typed input.
		defer s.app.startProgress("opening " + s.name).stop()
	}
	in = &input{source: s}
	if s.database != "" {
		in.reader, err = s.openDatabase()
	} else {
		in.reader, err = table.Open(s.ctx, s, opts)
	}
	if err != nil {
		s.close()
		return nil, s.explain(err)
	}
	if err := in.choose(names, count); err != nil {
		in.close()
		return nil, err
	}
	return in, nil
}

func (in *input) choose(names []string, count int) (err error) {
	switch {
	case count == noColumns:
	case len(names) > 0:
		in.chosen = make([]int, len(names))
		for i := 0; i < len(names) && err == nil; i++ {
			in.chosen[i], err = in.index(names[i])
		}
	case count > 1:
		in.chosen, err = in.reader.First(count)
		err = in.explain(err)
	default:
		in.chosen = make([]int, 1)
		if in.chosen[0], err = in.reader.Only(); err != nil {
			err = usageError{in.explain(err)}
		}
	}
	return err
}

// index returns the place of the column called name, or an error that lists the columns.
func (in *input) index(name string) (int, error) {
	i, err := in.reader.Index(name)
	return i, in.explain(err)
}

// header returns the names of all columns.
func (in *input) header() []string { return in.reader.Columns() }

// distinctHeader is header with a repeated name made distinct as in the output, for where a name stands for its column.
func (in *input) distinctHeader() (names []string) {
	for _, column := range table.DistinctNames(in.columns(""), nil, func(string) {}) {
		names = append(names, column.Name())
	}
	return names
}

// columns returns all columns for the output, whose cells come from table.Row.Copy, each name after prefix.
func (in *input) columns(prefix string) []table.Column { return in.reader.Copied(prefix) }

// read returns the next row, or io.EOF.
func (in *input) read() (table.Row, error) {
	row, err := in.reader.Read()
	if err == nil {
		err = in.ctx.Err()
	}
	if errors.Is(err, io.EOF) {
		in.source.close() // Windows cannot replace an open file, and --out may name this one
	}
	if err == nil || errors.Is(err, io.EOF) {
		return row, err
	}
	return row, in.explain(err)
}

// eachRow gives visit the remaining rows, with a progress bar if that takes long.
func (in *input) eachRow(visit func(table.Row) error) error {
	bar := in.app.startProgress("reading " + in.name)
	defer bar.stop()
	for count := 1; ; count++ {
		row, err := in.read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if err := visit(row); err != nil {
			return err
		}
		if count%1024 == 0 {
			bar.setShare(count, in.share(row))
		}
	}
}

// readAll returns the remaining rows.
func (in *input) readAll() (rows []table.Row, err error) {
	err = in.eachRow(func(row table.Row) error {
		rows = append(rows, row)
		return nil
	})
	return rows, err
}

// share estimates how much of the input lies before the end of row; 0 if that cannot be known.
func (in *input) share(row table.Row) float64 {
	read := in.shareRead()
	if in.reader.SeenAll() {
		read = 1
	}
	return read * min(1, float64(row.Line)/float64(max(1, in.reader.LinesSeen())))
}

// texts returns the cells of rows in the nth chosen column, from 0.
func (in *input) texts(rows []table.Row, nth int) []string {
	texts := make([]string, len(rows))
	for i, row := range rows {
		texts[i] = row.Cells[in.chosen[nth]]
	}
	return texts
}

// rowError is an error that names its place in the input.
type rowError struct{ error }

func (e rowError) Unwrap() error { return e.error }

// errorAt names the file and the line of the row that err is about.
func (s *source) errorAt(row table.Row, err error) error {
	if row.Line == 0 { // it is not from a table, and starts with its id
		return rowError{s.explain(fmt.Errorf("%q: %w", row.Cells[0], err))}
	}
	return rowError{s.explain(fmt.Errorf("%s %d: %w", s.unit(), row.Line, err))}
}

func (in *input) close() {
	_ = in.reader.Close() // only removes temporary files, or ends a connection
	in.source.close()
}
