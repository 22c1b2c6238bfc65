package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/internal/textfile"
	"github.com/phonetic/phonetic/record"
)

// recordFlags are what dedupe and link --learn share.
type recordFlags struct {
	kinds, ignore    []string
	model, saveModel string
	decisions        decisionsFlag
	report           reportFlag
}

func (f *recordFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringArrayVar(&f.kinds, "kind", nil, "say what a column holds, as `NAME=KIND`; the kinds are "+strings.Join(choiceWords(kindChoices()), ", "))
	flags.StringArrayVar(&f.ignore, "ignore", nil, "do not compare the column of this `NAME`; repeat for several")
	flags.Var(&onceFlag{value: &f.model}, "model", "apply the model that was learned before and saved in this `FILE`")
	flags.Var(&onceFlag{value: &f.saveModel}, "save-model", "write the model to this `FILE`, as JSON")
	f.decisions.add(cmd)
	f.report.add(cmd)
}

func kindChoices() (choices []choice[record.Kind]) {
	for _, kind := range record.Kinds() {
		choices = append(choices, choice[record.Kind]{kind.String(), kind})
	}
	return choices
}

// start checks what can be checked before a table is read, and returns the options so far. files are the others that
// the command reads or writes.
func (f *recordFlags) start(ctx context.Context, a *app, cmd *cobra.Command, minScore float64, jobs int, files ...string) (opts record.Options, err error) {
	if err := a.checkMinScore(minScore); err != nil {
		return opts, err
	}
	if err := checkJobs(jobs); err != nil {
		return opts, err
	}
	if cmd.Flags().Changed("min") && minScore == 0 {
		return opts, usagef("--min 0 would join all rows; give a chance above 0, such as 10")
	}
	if err := checkOwnFile("--save-model", f.saveModel, append(files, f.decisions.path)...); err != nil {
		return opts, err
	}
	if err := checkOwnFile("--report", f.report.path, append(files, f.decisions.path, f.model, f.saveModel)...); err != nil {
		return opts, err
	}
	opts = record.Options{MinScore: minScore, Jobs: jobs, Registry: a.registry}
	if f.model != "" {
		for _, flag := range []string{"column", "right-column", "kind", "ignore"} {
			if cmd.Flags().Changed(flag) {
				return opts, usagef("--%s: the model names its own columns; pass this flag where it is learned, with --save-model", flag)
			}
		}
		if opts.Model, err = a.readModel(ctx, f.model); err != nil {
			return opts, err
		}
	}
	return opts, f.decisions.load(ctx, a)
}

// checkOwnFile refuses a path to write to that is one of others.
func checkOwnFile(flag, path string, others ...string) error {
	if path == "" {
		return nil
	}
	if isStdout(path) {
		return usagef("%s: name a file; standard output has the rows", flag)
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return usagef("%s %s: that is a folder; name a file in it", flag, path)
	}
	for _, other := range others {
		// A new file is told by its folder and its name.
		if sameFile(path, other) || filepath.Base(path) == filepath.Base(other) && sameFile(filepath.Dir(path), filepath.Dir(other)) {
			return usagef("%s %s: that file has another use in this command; name a new one", flag, path)
		}
	}
	if _, err := os.Stat(filepath.Dir(path)); err != nil {
		return fmt.Errorf("%s %s: %w", flag, path, err)
	}
	return nil
}

func sameFile(x, y string) bool {
	infoX, errX := os.Stat(x)
	infoY, errY := os.Stat(y)
	return errX == nil && errY == nil && os.SameFile(infoX, infoY)
}

func (a *app) readModel(ctx context.Context, path string) (*record.Model, error) {
	model := new(record.Model)
	err := a.readText(ctx, path, func(text *textfile.Reader) error {
		data, err := io.ReadAll(text)
		if err != nil {
			return err
		}
		return model.UnmarshalJSON(data)
	})
	for _, field := range model.Fields() {
		if err == nil && field.Spec != "" {
			_, err = a.loadScorer(ctx, field.Spec) // starts the plugins if need be
		}
	}
	return model, err
}

func (f *recordFlags) save(ctx context.Context, a *app, model *record.Model) error {
	if f.saveModel == "" {
		return nil
	}
	return a.writeTo(ctx, f.saveModel, func(dst io.Writer) error {
		encoder := json.NewEncoder(dst)
		encoder.SetIndent("", "  ")
		return encoder.Encode(model)
	})
}

// A recordFile is a table that has been read whole, and closed.
type recordFile struct {
	*input
	record.Table
	stored [][]string // nil unless the rows are from a database
}

// copies returns the table as it goes to the output: with the values of a database as they are stored.
func (f recordFile) copies() record.Table {
	if f.stored != nil {
		f.Rows = f.stored
	}
	return f.Table
}

// readRecords reads a table that may have so many rows.
func (a *app) readRecords(ctx context.Context, flags inputFlags, most int) (recordFile, error) {
	// Most of what is allocated from here on is kept, so the usual doubling of the heap between collections is waste.
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(60)
	}
	in, err := a.openInput(ctx, flags, nil, noColumns)
	if err != nil {
		return recordFile{}, err
	}
	defer in.close()
	bar := a.startProgress("reading " + in.name)
	defer bar.stop()
	file := recordFile{input: in, Table: record.Table{Columns: in.header()}}
	for {
		row, err := in.read()
		if errors.Is(err, io.EOF) {
			return file, nil
		} else if err != nil {
			return file, err
		}
		if row.Stored != nil {
			file.stored = append(file.stored, row.Stored)
		}
		if file.Rows = append(file.Rows, row.Cells); len(file.Rows) > most {
			return file, in.explain(fmt.Errorf("%w: the limit is %d in all; learn a model on a part with --save-model, split the rows by a "+
				"column that duplicates share, such as the country, and pass --model for each part", record.ErrTooBig, record.MaxRows))
		} else if len(file.Rows)%1024 == 0 {
			bar.setShare(len(file.Rows), in.share(row))
		}
	}
}

// nameOf returns the name in the header of the column that the user means.
func (f recordFile) nameOf(typed string) (string, error) {
	i, err := f.index(typed)
	if err != nil {
		return "", err
	}
	return f.Columns[i], nil
}

// cut reads NAME or NAME=VALUE. The name may have an equals sign of its own, and so may a spec.
func (f recordFile) cut(typed string) (name, value string, err error) {
	for end := len(typed); end > 0; end = strings.LastIndexByte(typed[:end], '=') {
		if name, err = f.nameOf(typed[:end]); err == nil {
			return name, strings.TrimPrefix(typed[end:], "="), nil
		}
	}
	if err == nil {
		err = usagef("%q names no column", typed)
	}
	return "", "", err
}

// choose adds to opts what --column, --kind and --ignore say of the files.
func (f *recordFlags) choose(ctx context.Context, a *app, opts *record.Options, columns []string, files ...recordFile) error {
	for _, typed := range columns {
		name, spec, err := files[0].cut(typed)
		if err != nil {
			return err
		}
		if spec != "" {
			if _, err := a.loadScorer(ctx, spec); err != nil {
				if slices.Contains(record.Kinds(), record.Kind(spec)) {
					return usagef("--column %s: %s is no algorithm; to say what the column holds, pass --kind %[1]s", typed, spec)
				}
				return err
			}
		}
		opts.Columns, opts.Only = append(opts.Columns, record.Column{Name: name, Spec: spec}), opts.Only || spec == ""
	}
	for _, typed := range f.kinds {
		name, word, err := files[0].cut(typed)
		if err != nil {
			return err
		}
		kind, err := choose("--kind "+name+": there is no kind", word, kindChoices())
		if err != nil {
			return err
		}
		opts.Columns = append(opts.Columns, record.Column{Name: name, Kind: kind})
	}
	for _, typed := range f.ignore {
		name, err := files[0].nameOf(typed)
		if err != nil && len(files) > 1 {
			name, err = files[1].nameOf(typed)
		}
		if err != nil {
			return err
		}
		opts.Ignore = append(opts.Ignore, name)
	}
	return nil
}

// explain turns an error of package record into one for the command line.
func (f *recordFlags) explain(err error) error {
	switch {
	case errors.Is(err, record.ErrBadOption):
		return usageError{err}
	case errors.Is(err, record.ErrBadTable):
		return fmt.Errorf("%w with --column", err)
	case errors.Is(err, record.ErrBadModel):
		return fmt.Errorf("%s: %w", f.model, err)
	}
	return f.decisions.locate(err)
}

// withStages runs work beside a progress bar for each of its stages.
func withStages[T any](a *app, work func(report func(stage string, done, total int)) (T, error)) (T, error) {
	var bar *progress
	defer func() {
		if bar != nil {
			bar.stop()
		}
	}()
	return work(func(stage string, done, total int) {
		if bar == nil || bar.label != stage {
			if bar != nil {
				bar.stop()
			}
			bar = a.startProgress(stage)
		}
		bar.set(done, total)
	})
}

// assumed returns each column of the files of these names, and what it was taken for.
func assumed(model *record.Model, files []string) (lines [][2]string) {
	for _, field := range model.Fields() {
		name, what := field.Name, field.Kind.String()
		if field.Right != nil && !slices.Equal(field.Right, field.Columns) {
			name += " ~ " + strings.Join(field.Right, "+")
		}
		if field.Spec != "" {
			what += ", compared by " + field.Spec
		}
		if n := len(field.StandIns); n > 0 {
			what += fmt.Sprintf("; too frequent to be real, so empty: %.60q", field.StandIns[:min(n, 3)]) + strings.Repeat(" and more", min(1, n/4))
		}
		lines = append(lines, [2]string{name, what})
	}
	for _, o := range model.Omitted() {
		name := o.Column
		if len(files) > 1 {
			name += " in " + files[oneIf(o.InRight)]
		}
		lines = append(lines, [2]string{name, "left out: " + o.Reason})
	}
	return lines
}

// sayAssumed tells what each column was taken for, and which cells for empty.
func (a *app) sayAssumed(model *record.Model, missing *placeholders, files ...recordFile) {
	var names []string
	for _, file := range files {
		names = append(names, file.name)
	}
	lines, width := assumed(model, names), 0
	for i, line := range lines {
		lines[i] = [2]string{table.Harmless(line[0]), table.Harmless(line[1])}
		width = max(width, len([]rune(lines[i][0])))
	}
	var text strings.Builder
	for _, line := range lines {
		fmt.Fprintf(&text, "\n  %-*s  %s", width, line[0], line[1])
	}
	a.warnf("the columns were taken for:%s", text.String())
	if fields := model.Fields(); len(fields) > 0 && !slices.ContainsFunc(fields, identifies) {
		a.warnf("warning: no name, e-mail address or identifier is compared, so strangers may be joined; --kind says what a column holds")
	}

	compared := make([][]string, len(files))
	for _, field := range model.Fields() {
		right := field.Right
		if right == nil {
			right = field.Columns
		}
		compared[0] = append(compared[0], field.Columns...)
		compared[len(files)-1] = append(compared[len(files)-1], right...)
	}
	for side, file := range files {
		for column, name := range file.Columns {
			if slices.Contains(compared[side], name) {
				for _, row := range file.Rows {
					missing.count(row[column])
				}
			}
		}
	}
	missing.report(a)
}

func identifies(f record.Field) bool {
	return slices.Contains([]record.Kind{record.KindGiven, record.KindSurname, record.KindName, record.KindCompany, record.KindEmail, record.KindIdentifier}, f.Kind)
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
