package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math"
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
  phonetic list soundex
  phonetic list soundex --format jsonl`,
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
			if err != nil {
				return err
			}
			return a.writeOne(ctx, out, info)
		},
	}
	out.register(cmd)
	return cmd
}

func (a *app) writeOne(ctx context.Context, out outputFlags, info registry.Info) error {
	switch format, err := out.chosenFormat(); {
	case err != nil:
		return err
	case format == table.JSONL:
		return a.writeTo(ctx, out.path, func(dst io.Writer) error { return writeJSONDetails(dst, info) })
	case out.given():
		return a.writeListing(ctx, out, info)
	}
	return a.writeDetails(info)
}

func fullDescription(info registry.Info) string {
	if info.Unavailable != nil {
		return fmt.Sprintf("%s (unavailable: %v)", info.Description, info.Unavailable)
	}
	return info.Description
}

// writeJSONDetails writes the columns of the listing, and then what no cell of a table could hold.
func writeJSONDetails(dst io.Writer, info registry.Info) error {
	type option struct {
		Name    string              `json:"name"`
		Aliases []string            `json:"aliases,omitempty"`
		Type    registry.OptionType `json:"type"`
		Default string              `json:"default"`
		Help    string              `json:"help"`
		Choices []string            `json:"choices,omitempty"`
		Min     *float64            `json:"min,omitempty"`
		Max     *float64            `json:"max,omitempty"`
	}
	finite := func(x float64) *float64 {
		if math.IsInf(x, 0) || math.IsNaN(x) {
			return nil
		}
		return &x
	}
	options := make([]option, len(info.Options))
	for i, o := range info.Options {
		options[i] = option{Name: o.Name, Aliases: o.Aliases, Type: o.Type, Default: o.Default, Help: o.Help, Choices: o.Choices}
		if o.Min != 0 || o.Max != 0 {
			options[i].Min, options[i].Max = finite(o.Min), finite(o.Max)
		}
	}
	encoder := json.NewEncoder(dst)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(struct {
		Name        string        `json:"name"`
		Kind        registry.Kind `json:"kind"`
		Source      string        `json:"source"`
		Description string        `json:"description"`
		Aliases     []string      `json:"aliases,omitempty"`
		Languages   []string      `json:"languages,omitempty"`
		Options     []option      `json:"options"`
	}{info.Name, info.Kind, info.Source, fullDescription(info), info.Aliases, info.Languages, options})
}

func (a *app) writeListing(ctx context.Context, out outputFlags, infos ...registry.Info) error {
	var rows [][]string
	for _, info := range infos {
		rows = append(rows, []string{info.Name, string(info.Kind), info.Source, fullDescription(info)})
	}
	columns := []table.Column{table.Text("name"), table.Text("kind"), table.Text("source"), table.Text("description")}
	return a.writeRows(ctx, out, columns, rows)
}

func (a *app) writeDetails(info registry.Info) error {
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
	return a.writeProse(text.String())
}
