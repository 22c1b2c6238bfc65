package cli

import (
	"context"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/registry"
)

func newListCommand(a *app) *cobra.Command {
	var out outputFlags
	cmd := &cobra.Command{
		Use:   "list [NAME]",
		Short: "List the algorithms, or show the options of one",
		Example: `  phonetic list
  phonetic list soundex`,
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: a.completeSpec,
		RunE: func(cmd *cobra.Command, args []string) error {
			ctx := cmd.Context()
			if len(args) == 0 {
				infos, err := a.allAlgorithms(ctx)
				if err != nil {
					return err
				}
				return a.writeListing(ctx, out, infos...)
			}
			info, err := a.describe(ctx, args[0])
			switch {
			case err != nil:
				return err
			case out.given():
				return a.writeListing(ctx, out, info)
			}
			return writeDetails(a.stdout, info)
		},
	}
	out.register(cmd)
	return cmd
}

func (a *app) writeListing(ctx context.Context, out outputFlags, infos ...registry.Info) error {
	var rows [][]string
	for _, info := range infos {
		description := info.Description
		if info.Unavailable != nil {
			description += fmt.Sprintf(" (unavailable: %v)", info.Unavailable)
		}
		rows = append(rows, []string{info.Name, string(info.Kind), info.Source, description})
	}
	columns := []table.Column{table.Text("name"), table.Text("kind"), table.Text("source"), table.Text("description")}
	return a.writeRows(ctx, out, columns, rows)
}

func writeDetails(dst io.Writer, info registry.Info) error {
	var text strings.Builder
	w := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	line := func(label, value string) {
		if value != "" {
			_, _ = fmt.Fprintf(w, "%s\t%s\n", table.Harmless(label), table.Harmless(value)) // a Builder cannot fail
		}
	}
	line("name", info.Name)
	line("aliases", strings.Join(info.Aliases, ", "))
	line("kind", string(info.Kind))
	line("source", info.Source)
	line("description", info.Description)
	line("languages", strings.Join(info.Languages, ", "))
	if info.Unavailable != nil {
		line("unavailable", info.Unavailable.Error())
	}
	if len(info.Options) > 0 {
		_, _ = fmt.Fprintf(w, "\noptions, with their defaults:\n")
	}
	for _, option := range info.Options {
		line("  "+option.Name+"="+option.Default, option.Help)
		accepts := option.Accepts()
		if len(option.Aliases) > 0 {
			accepts += "; also called " + strings.Join(option.Aliases, ", ")
		}
		line("", "("+accepts+")")
	}
	if err := w.Flush(); err != nil {
		return err
	}
	_, err := io.WriteString(dst, text.String())
	return err
}
