package cli

import (
	"context"
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/plugins"
)

func newPluginListCommand(a *app) *cobra.Command {
	var output outputFlags
	cmd := &cobra.Command{
		Use:   "list",
		Short: "Show where plugins are looked for, and what became of each",
		Long: `Show where plugins are looked for, and what became of each.

It starts every plugin. There is a row for each file named phonetic-plugin-*, and one for
each place that has none, in the order of the search. The result is one of:

  ok       the plugin's algorithms can be used
  partly   some can, and the names of the others are taken
  FAILED   none can, or the place cannot be read
  skipped  the file was not run
  empty    the place has no plugin
  absent   the place does not exist

The exit status is 0 whatever the results.`,
		Example: "  phonetic plugin list --plugin-dir .",
		Args:    cobra.NoArgs,
		RunE:    func(cmd *cobra.Command, _ []string) error { return a.listPlugins(cmd.Context(), output) },
	}
	output.register(cmd)
	return cmd
}

func (a *app) listPlugins(ctx context.Context, output outputFlags) error {
	if err := output.check(); err != nil {
		return err
	}
	if err := a.startPlugins(ctx); err != nil {
		return err
	}
	findings := a.plugins.set.Findings
	// Discovery leaves the user's folder out if it is absent, but this is where one learns what to create.
	if dir := plugins.UserDir(); dir != "" && !slices.ContainsFunc(findings, func(f plugins.Finding) bool { return f.Dir == dir }) {
		findings = append(slices.Clone(findings), plugins.Finding{Dir: dir, Err: fs.ErrNotExist})
	}
	var rows [][]string
	for _, f := range findings {
		var file, detail string
		if f.Path != "" {
			file = filepath.Base(f.Path)
		}
		result := resultOf(f)
		if f.Err != nil && result != "absent" {
			detail = strings.Join(strings.Fields(f.Err.Error()), " ")
		}
		rows = append(rows, []string{f.Dir, file, result, strings.Join(f.Algorithms, ", "), detail})
	}
	return a.writeRows(ctx, output, columnsFor([]string{"place", "plugin", "result", "algorithms", "detail"}, table.Text), rows)
}

func resultOf(f plugins.Finding) string {
	switch {
	case f.Skipped:
		return "skipped"
	case f.Path == "" && f.Err == nil:
		return "empty"
	case f.Path == "" && errors.Is(f.Err, fs.ErrNotExist):
		return "absent"
	case f.Err == nil:
		return "ok"
	case len(f.Algorithms) > 0:
		return "partly"
	}
	return "FAILED"
}
