package cli

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/plugins"
)

func newPluginCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "plugin",
		Short: "Work with plugins",
		Long: `Work with plugins.

A plugin is an executable named phonetic-plugin-NAME whose algorithms load by name, like
built-in ones. It is looked for in the folders of --plugin-dir, then in those of
PHONETIC_PLUGIN_PATH, then in phonetic/plugins in your configuration folder.

A plugin is trusted code: it runs with all your rights.`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	cmd.AddCommand(newPluginCheckCommand(a), newPluginListCommand(a))
	return cmd
}

func newPluginCheckCommand(a *app) *cobra.Command {
	var output outputFlags
	cmd := &cobra.Command{
		Use:   "check PATH",
		Short: "Test that a plugin keeps to the protocol",
		Long: `Test that a plugin keeps to the protocol.

It runs the plugin and checks its handshake, its description and its exit, and for each
algorithm its options, determinism, batches, odd input and range of scores. It cannot tell
whether the codes are the right ones. The exit status is 1 if a check fails.`,
		Example: "  phonetic plugin check ./phonetic-plugin-statcan",
		Args:    cobra.ExactArgs(1),
		RunE:    func(cmd *cobra.Command, args []string) error { return a.checkPlugin(cmd.Context(), args[0], output) },
	}
	output.register(cmd)
	return cmd
}

func (a *app) checkPlugin(ctx context.Context, path string, output outputFlags) error {
	if err := output.check(); err != nil {
		return err
	}
	opts, err := a.pluginOptions()
	if err != nil {
		return err
	}
	results, err := plugins.Check(ctx, path, opts)
	if err != nil {
		return err
	}
	var rows [][]string
	var failures []string
	for _, result := range results {
		verdict, detail := "ok", ""
		if result.Warning != "" {
			detail = "warning: " + result.Warning
		}
		if result.Err != nil {
			// A cell has only the first line. The rest is the plugin's output, which the message below shows.
			verdict = "skipped"
			detail, _, _ = strings.Cut(result.Err.Error(), "\n")
			detail = strings.TrimSuffix(detail, "; its last output was:")
		}
		if result.Failed() {
			verdict = "FAILED"
			failures = append(failures, fmt.Sprintf("\n  %v", result))
		}
		rows = append(rows, []string{result.Check, result.Algorithm, verdict, detail})
	}
	columns := []table.Column{table.Text("check"), table.Text("algorithm"), table.Text("result"), table.Text("detail")}
	if err := a.writeRows(ctx, output, columns, rows); err != nil && (len(failures) == 0 || !isClosedPipe(err)) {
		return err
	}
	if len(failures) > 0 {
		return fmt.Errorf("plugin %s failed %d of %d checks:%s", path, len(failures), len(results), strings.Join(failures, ""))
	}
	if !strings.HasPrefix(filepath.Base(path), plugins.FilePrefix) {
		a.warnf("warning: to be found in a folder, the file needs a name that starts with %s", plugins.FilePrefix)
	}
	return nil
}
