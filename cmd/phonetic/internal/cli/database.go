package cli

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/database"
	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
)

// selectionFlags say what to read in a database.
type selectionFlags struct{ database.Selection }

// register adds --table and --query, for the input that the help calls whose.
func (f *selectionFlags) register(cmd *cobra.Command, prefix, whose string) {
	cmd.Flags().Var(&onceFlag{value: &f.Table}, prefix+"table", "if "+whose+" is a database, read the table or view of this `NAME`")
	cmd.Flags().Var(&onceFlag{value: &f.Query}, prefix+"query", "if "+whose+" is a database, read the result of this `SQL`")
}

func (f selectionFlags) given() bool { return f.Selection != database.Selection{} }

// isDatabase tells a SQLite file by its content, whatever its name.
func isDatabase(path string) bool { return path != "-" && database.Is(path) }

// second returns the flags for a command's second input, at path. It is read like the first, unless own, the flags
// whose names start with prefix, say otherwise.
func (f inputFlags) second(path, prefix string, own selectionFlags) inputFlags {
	if !own.given() && (isDatabase(path) || !isDatabase(f.path)) {
		own.Selection = f.selection.Selection
	}
	f = f.at(path)
	f.selection, f.prefix, f.shared = own, prefix, false
	return f
}

// openTableSource is openSource for what may be a database, whose rows openTable reads.
func (a *app) openTableSource(ctx context.Context, f inputFlags) (*source, error) {
	tableFlag, queryFlag := "--"+f.prefix+"table", "--"+f.prefix+"query"
	if f.selection.Table != "" && f.selection.Query != "" {
		return nil, usagef("%s and %s both say what to read; leave one out", tableFlag, queryFlag)
	}
	if !isDatabase(f.path) {
		src, err := a.openSource(ctx, f.path)
		if err == nil && f.selection.given() && !f.shared {
			src.close()
			return nil, usagef("%s is no SQLite file or postgres:// URL, so it has no tables; leave out the flag that names a table or a query", src.name)
		}
		return src, err
	}
	s := &source{app: a, name: database.Redact(f.path), database: f.path, selection: f.selection.Selection}
	s.from, s.rewording = strings.NewReader(""), strings.NewReplacer("--table", tableFlag, "--query", queryFlag)
	s.ctx, s.abandon = context.WithCancel(ctx)
	return s, nil
}

func (s *source) openDatabase() (*table.Reader, error) {
	rows, err := database.Open(s.ctx, s.database, s.selection)
	if errors.Is(err, database.ErrTable) && s.selection.Table == "" {
		return nil, usageError{err}
	} else if err != nil {
		return nil, err
	}
	return table.FromRows(rows), nil
}

func (f *outputFlags) registerDatabase(cmd *cobra.Command) {
	cmd.Flags().Var(&onceFlag{value: &f.table}, "out-table", "write a new table of this `NAME` in the SQLite file or postgres:// URL after --out")
	cmd.Flags().BoolVar(&f.replace, "replace-table", false, "replace the --out-table if it exists")
	// A table that cannot be written should be known before the work, which may be long.
	cmd.PreRunE = func(cmd *cobra.Command, _ []string) error {
		if f.table == "" || f.path == "" {
			return nil
		}
		if err := f.checkDatabase(); err != nil {
			return err
		}
		return f.target().Check(cmd.Context())
	}
}

func (f outputFlags) target() database.Target {
	return database.Target{Location: f.path, Table: f.table, Replace: f.replace}
}

// checkDatabase reports flags that do not agree on whether the output is a database.
func (f outputFlags) checkDatabase() error {
	switch {
	case f.table == "" && f.replace:
		return usagef("--replace-table needs --out-table")
	case f.table == "" && !isStdout(f.path) && isDatabase(f.path):
		return usagef("--out %s is a database; name the table to write with --out-table", database.Redact(f.path))
	case f.table == "":
		return nil
	case isStdout(f.path):
		return usagef("--out-table needs a database: name a SQLite file or a postgres:// URL with --out")
	case f.format != "":
		return usagef("--format is for files and --out-table for databases; leave one out")
	case !isDatabase(f.path) && (table.FormatOf(f.path) != "" || strings.EqualFold(filepath.Ext(f.path), ".gz") || strings.Contains(f.path, "://")):
		return usagef("--out-table: %s is no SQLite file or postgres:// URL; end the name in .db or .sqlite", database.Redact(f.path))
	}
	return nil
}

// writeDatabase is writeTable for a database.
func (a *app) writeDatabase(ctx context.Context, flags outputFlags, columns []table.Column, fill func(*output) error) error {
	target := flags.target()
	target.Note = func(message string) { a.notef("%s", message) }
	writer, err := target.Create(ctx, columns)
	if err != nil {
		return err
	}
	defer writer.Close()
	if err := fill(&output{ctx: ctx, writer: writer}); err != nil {
		return err
	}
	return writer.Commit()
}
