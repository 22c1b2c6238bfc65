package cli

import (
	"compress/gzip"
	"context"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/atomicfile"
	"github.com/phonetic/phonetic/cmd/phonetic/internal/database"
	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
)

// outputFlags say where a table goes and in what form.
type outputFlags struct {
	format  string
	path    string // --out
	noGuard bool
	table   string // --out-table
	replace bool
	// noHeader is no flag: a command sets it where its output has no row of names.
	noHeader bool
}

func (f *outputFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.format, "format", "", "write `FORMAT`: table, tsv, csv, jsonl or xlsx (default: table on a terminal, else tsv)")
	flags.StringVar(&f.path, "out", "", "write to `FILE`, in the format of its extension; it is replaced only on success")
	flags.BoolVar(&f.noGuard, "no-formula-guard", false, "in CSV and TSV files, put no ' before values such as =1+1")
	f.registerDatabase(cmd)
}

// given reports whether the user asked for a table, where a command would otherwise print a bare value.
func (f outputFlags) given() bool {
	return f.format != "" || f.path != "" || f.table != "" || f.replace
}

// check reports wrong usage, and a file that cannot be written. Writing does so too; a command calls it to fail before
// long work.
func (f outputFlags) check() error {
	if _, err := f.chosenFormat(); err != nil || f.table != "" || isStdout(f.path) {
		return err
	}
	return atomicfile.Check(f.path)
}

// chosenFormat is "" where the flags leave it open.
func (f outputFlags) chosenFormat() (table.Format, error) {
	if err := f.checkDatabase(); err != nil || f.table != "" {
		return "", err
	}
	if f.format != "" {
		format, err := table.ParseFormat(f.format, table.Aligned, table.TSV, table.CSV, table.JSONL, table.XLSX)
		if err != nil {
			return "", usagef("--format: %w", err)
		}
		return format, nil
	}
	ext := table.Extension(f.path)
	if slices.Contains([]string{".xls", ".xlsm", ".xlsb", ".ods", ".json", ".xml", ".html", ".pdf", ".parquet", ".zip"}, ext) {
		return "", usagef("--out: cannot write %s files; end the name in .tsv, .csv, .jsonl or .xlsx, or pass --format", ext)
	}
	if format := table.FormatOf(f.path); format != table.List {
		return format, nil
	}
	return table.TSV, nil
}

// terminalWidth is 0 for a stream that is no terminal.
func terminalWidth(stream io.Writer) int {
	if file, ok := stream.(*os.File); ok {
		if width, _, err := term.GetSize(int(file.Fd())); err == nil {
			return width
		}
	}
	return 0
}

func isStdout(path string) bool {
	return path == "" || path == "-" || path == "/dev/stdout" || path == "/dev/fd/1"
}

// output is a table being written.
type output struct {
	ctx    context.Context // it lives for one call of writeTable
	writer interface{ Write(cells []string) error }
}

// write adds a row. The cells of a table.Number column come from table.FormatNumber or strconv.Itoa.
func (o *output) write(cells ...string) error {
	if err := o.ctx.Err(); err != nil {
		return err
	}
	return o.writer.Write(cells)
}

// writeTable has fill write the rows of a table. A file named by --out is replaced only if all goes well.
func (a *app) writeTable(ctx context.Context, flags outputFlags, columns []table.Column, fill func(*output) error) error {
	format, err := flags.chosenFormat()
	if err != nil {
		return err
	}
	if flags.table != "" {
		return a.writeDatabase(ctx, flags, columns, fill)
	}
	if flags.format == "" && database.HasExtension(flags.path) {
		a.warnf("warning: %s gets tab-separated text; for a SQLite database, pass --out-table", flags.path)
	}
	toFile := !isStdout(flags.path)
	switch onTerminal := !toFile && isTerminal(a.stdout); {
	case onTerminal && format == table.XLSX:
		return usagef("a workbook cannot be shown on a terminal; pass --out FILE.xlsx")
	case onTerminal && format == "":
		format = table.Aligned
	}
	opts := table.WriteOptions{
		Format:        format,
		GuardFormulas: !flags.noGuard && (toFile || format == table.CSV),
		NoHeader:      flags.noHeader,
		Note:          func(message string) { a.notef("%s", message) },
	}
	if !toFile {
		opts.Width = terminalWidth(a.stdout)
	}
	return a.writeTo(ctx, flags.path, func(dst io.Writer) error {
		watched := &watchedWriter{Writer: dst}
		writer, err := table.NewWriter(watched, columns, opts)
		if err != nil {
			return err
		}
		if err := fill(&output{ctx: ctx, writer: writer}); err != nil {
			if watched.used && !toFile && format != table.XLSX && ctx.Err() == nil {
				_ = writer.Close() // What is out cannot be taken back, but it can end with a whole row.
			}
			return err
		}
		return writer.Close()
	})
}

// writeRows is writeTable for rows that are at hand.
func (a *app) writeRows(ctx context.Context, flags outputFlags, columns []table.Column, rows [][]string) error {
	return a.writeTable(ctx, flags, columns, func(out *output) error { return out.writeAll(rows) })
}

func (o *output) writeAll(rows [][]string) error {
	for _, cells := range rows {
		if err := o.write(cells...); err != nil {
			return err
		}
	}
	return nil
}

// writeTo has fill write to standard output or, gzipped if the name says so,
// to a file that is replaced only if all goes well.
func (a *app) writeTo(ctx context.Context, path string, fill func(io.Writer) error) error {
	if isStdout(path) {
		return fill(a.stdoutBesideProgress())
	}
	if isDatabase(path) {
		return usagef("%s is a database, and this output is a file; name another", path)
	}
	if err := a.checkLosesNoSheet(ctx, path); err != nil {
		return err
	}
	file, err := atomicfile.Create(path)
	if err != nil {
		return err
	}
	defer file.Abort()
	if strings.EqualFold(filepath.Ext(path), ".gz") {
		zipped := gzip.NewWriter(file)
		if err = fill(zipped); err == nil {
			err = zipped.Close()
		}
	} else {
		err = fill(file)
	}
	if err != nil {
		return err
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return file.Commit()
}

type watchedWriter struct {
	io.Writer
	used bool
}

func (w *watchedWriter) Write(p []byte) (int, error) {
	w.used = true
	return w.Writer.Write(p)
}
