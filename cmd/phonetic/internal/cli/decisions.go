package cli

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/decisions"
	"github.com/phonetic/phonetic/internal/textfile"
	"github.com/phonetic/phonetic/record"
)

// decisionsFlag is --decisions, and what its file says.
type decisionsFlag struct {
	path    string
	read    []decisions.Decision
	scope   decisions.Scope
	placed  []decisions.Placed
	origins []int // if pairs was called, for each pair its index in read
}

func (f *decisionsFlag) add(cmd *cobra.Command) {
	cmd.Flags().Var(&onceFlag{value: &f.path}, "decisions", "obey the pairs that this `FILE` marks as the same or different")
}

// load reads the file, if one was named.
func (f *decisionsFlag) load(ctx context.Context, a *app) error {
	if f.path == "" {
		return nil
	}
	return a.readText(ctx, f.path, func(text *textfile.Reader) (err error) {
		f.read, err = decisions.Read(text)
		return err
	})
}

// readText has read take a small text file, in whatever encoding it was saved.
func (a *app) readText(ctx context.Context, path string, read func(*textfile.Reader) error) error {
	src, err := a.openSource(ctx, path)
	if err != nil {
		return err
	}
	defer src.close()
	text, err := textfile.NewReader(src, textfile.Options{Note: src.note})
	if err == nil {
		err = read(text)
	}
	return src.explain(err)
}

// place finds the rows of the decisions in one table, or in a left and a right one, and reports those that find none.
func (f *decisionsFlag) place(a *app, scope decisions.Scope, tables ...record.Table) {
	f.scope, f.placed = scope, decisions.Place(f.read, tables...)
	var lost []string
	for i, p := range f.placed {
		if len(p.RowsA) == 0 {
			lost = append(lost, describeLost(i, p.A))
		} else if len(p.RowsB) == 0 {
			lost = append(lost, describeLost(i, p.B))
		}
	}
	if len(lost) > 0 {
		const shown = 10
		more := ""
		if len(lost) > shown {
			more = fmt.Sprintf("\n  and %d more", len(lost)-shown)
		}
		a.warnf("%s: %d of %d decisions are not applied, as a row is gone or has changed:\n  %s%s",
			f.path, len(lost), len(f.read), strings.Join(lost[:min(shown, len(lost))], "\n  "), more)
	}
}

// pairs is place for package record.
func (f *decisionsFlag) pairs(a *app, scope decisions.Scope, tables ...record.Table) (pairs []record.Decision, err error) {
	f.place(a, scope, tables...)
	if pairs, f.origins, err = decisions.Pairs(f.placed, scope); err != nil {
		return nil, fmt.Errorf("%s: %w", f.path, err)
	}
	return pairs, nil
}

func describeLost(index int, cells decisions.Cells) string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(cells)) {
		if cells[name] != "" {
			parts = append(parts, cells[name])
		}
	}
	return fmt.Sprintf("decision %d, on %.100q", index+1, strings.Join(parts, ", "))
}

// locate names the decision that err is about, if it is a [*record.ConflictError].
func (f *decisionsFlag) locate(err error) error {
	if conflict, ok := errors.AsType[*record.ConflictError](err); ok {
		i := conflict.Index
		if f.origins != nil {
			i = f.origins[i]
		}
		return fmt.Errorf("%s: %w: %s, cannot hold together with the others; change one of them", f.path, record.ErrConflict, describeLost(i, f.read[i].A))
	}
	return err
}
