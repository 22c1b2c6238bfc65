package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic/internal/textfile"
	"github.com/phonetic/phonetic/record"
)

// recordFlags are what dedupe and link --learn share.
type recordFlags struct {
	kinds, ignore    []string
	model, saveModel string
	decisions        decisionsFlag
	report           reportFlag
	earlier          []string // the columns that were ignored as the result of an earlier run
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
	if len(model.Fields()) == 0 {
		return fmt.Errorf("--save-model %s: nothing was learned, as there are no rows to compare; the file is left as it was", f.saveModel)
	}
	return a.writeTo(ctx, f.saveModel, func(dst io.Writer) error {
		encoder := json.NewEncoder(dst)
		encoder.SetIndent("", "  ")
		return encoder.Encode(model)
	})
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
		side, name, word, err := cutInEither(files, typed)
		if err != nil {
			return err
		}
		kind, err := choose("--kind "+name+": there is no kind", word, kindChoices())
		if err != nil {
			return err
		}
		column := record.Column{Name: name, Kind: kind}
		if side > 0 {
			column = record.Column{Right: name, Kind: kind}
		}
		opts.Columns = append(opts.Columns, column)
	}
	for _, typed := range f.ignore {
		_, name, value, err := cutInEither(files, typed)
		if err != nil {
			return err
		} else if value != "" {
			return usagef("--ignore %s: give just the name of a column", typed)
		}
		opts.Ignore = append(opts.Ignore, name)
	}
	return nil
}

// ignoreEarlierResults leaves out what an earlier run added to the files, unless it is chosen. Within a table that would
// only repeat the run's verdict, and between two the numbers of groups agree by chance.
func (f *recordFlags) ignoreEarlierResults(opts *record.Options, files ...recordFile) {
	if opts.Model != nil {
		return
	}
	for _, file := range files {
		for _, name := range file.earlierResults() {
			if !slices.ContainsFunc(opts.Columns, func(c record.Column) bool { return c.Name == name || c.Right == name }) {
				f.earlier, opts.Ignore = append(f.earlier, name), append(opts.Ignore, name)
			}
		}
	}
}

// explain turns an error of package record into one for the command line.
func (f *recordFlags) explain(err error) error {
	if conflict, ok := errors.AsType[*record.ConflictError](err); ok {
		return f.decisions.conflict(f.decisions.origins[conflict.Index])
	}
	switch {
	case errors.Is(err, record.ErrBadOption):
		return usageError{err}
	case errors.Is(err, record.ErrBadTable):
		return fmt.Errorf("%w with --column", err)
	case errors.Is(err, record.ErrBadModel):
		return fmt.Errorf("%s: %w", f.model, err)
	}
	return err
}
