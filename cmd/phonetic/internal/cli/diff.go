package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/metrics"
	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/internal/translit"
	"github.com/phonetic/phonetic/metric"
)

type diffFlags struct {
	algorithm string
	color     string
	clean     cleanFlag
	output    outputFlags
}

func newDiffCommand(a *app) *cobra.Command {
	var flags diffFlags
	cmd := &cobra.Command{
		Use:   "diff A B",
		Short: "Show the edits that turn one text into another",
		Long: `Show the edits that turn one text into another.

The texts are aligned one above the other. A third line marks what is replaced (~),
inserted (+), deleted (-) and, with -a osa, swapped (><). With --format or --out the
edits come as a table, with positions in characters from 0.`,
		Example: `  phonetic diff kitten sitting
  phonetic diff -a osa Neil Niel
  phonetic diff --format jsonl Meyer Maier`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 2 {
				return usagef("diff takes two texts, not %d; put quotes around a text with spaces", len(args))
			}
			return nil
		},
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              func(cmd *cobra.Command, args []string) error { return a.diff(cmd.Context(), flags, args) },
	}
	cmd.Flags().StringVarP(&flags.algorithm, "algorithm", "a", "levenshtein", "the edits to use, by `NAME`: levenshtein, osa, indel or lcs")
	cmd.Flags().StringVar(&flags.color, "color", "auto", "`WHEN` to use colour: auto (on a terminal, unless NO_COLOR is set), always or never")
	flags.clean.add(cmd, "none")
	flags.output.register(cmd)
	cmd.Flags().Lookup("format").Usage = "list the edits in `FORMAT`: table, tsv, csv, jsonl or xlsx"
	for name, choices := range map[string][]string{"algorithm": {"levenshtein", "osa", "indel", "lcs"}, "color": {"auto", "always", "never"}} {
		_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)) // fails only if the flag is missing
	}
	return cmd
}

func (a *app) diff(ctx context.Context, flags diffFlags, texts []string) error {
	makeScript, err := a.scriptMaker(flags.algorithm)
	if err != nil {
		return err
	}
	view, err := a.diffView(flags.color)
	if err != nil {
		return err
	}
	clean, err := flags.clean.cleaner()
	if err != nil {
		return err
	}
	if err := flags.output.check(); err != nil {
		return err
	}
	left, right := translit.NFC(clean(texts[0])), translit.NFC(clean(texts[1]))
	if n := max(utf8.RuneCountInString(left), utf8.RuneCountInString(right)); n > metrics.MaxLength {
		return fmt.Errorf("%w: %d characters, and diff takes at most %d; compare shorter parts", phonetic.ErrTooLong, n, metrics.MaxLength)
	}
	script := makeScript(left, right)
	if flags.output.given() {
		return a.writeOpcodes(ctx, flags.output, script, []rune(left), []rune(right))
	}
	_, err = io.WriteString(a.stdout, view.render(script, []rune(left), []rune(right)))
	return err
}

func (a *app) scriptMaker(spec string) (func(a, b string) metric.Script, error) {
	if info, err := a.registry.Describe(spec); err == nil && !strings.Contains(spec, ":") {
		switch info.Name {
		case "levenshtein":
			return metric.LevenshteinScript, nil
		case "osa":
			return metric.OSAScript, nil
		case "indel", "lcs":
			return metric.IndelScript, nil
		}
	}
	return nil, usagef("diff cannot show %q: the choices are levenshtein, osa, indel and lcs, without options", spec)
}

func (a *app) diffView(color string) (diffView, error) {
	view := diffView{width: 80}
	onTerminal := isTerminal(a.stdout)
	if file, ok := a.stdout.(*os.File); ok && onTerminal {
		if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
			view.width = width
		}
	}
	switch color {
	case "auto":
		// Of the consoles on Windows, only those that set one of these are sure to read escape codes.
		able := os.PathSeparator != '\\' || os.Getenv("WT_SESSION") != "" || os.Getenv("TERM") != ""
		view.color = onTerminal && able && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
	case "always":
		view.color = true
	case "never":
	default:
		return view, usagef("--color: %q is not auto, always or never", color)
	}
	return view, nil
}

func (a *app) writeOpcodes(ctx context.Context, flags outputFlags, script metric.Script, left, right []rune) error {
	columns := []table.Column{
		table.Text("op"), table.Count("a_start"), table.Count("a_end"), table.Count("b_start"), table.Count("b_end"),
		table.Text("a"), table.Text("b"),
	}
	var rows [][]string
	for _, c := range script.Opcodes() {
		rows = append(rows, []string{
			c.Kind.String(), strconv.Itoa(c.AStart), strconv.Itoa(c.AEnd), strconv.Itoa(c.BStart), strconv.Itoa(c.BEnd),
			string(left[c.AStart:c.AEnd]), string(right[c.BStart:c.BEnd]),
		})
	}
	return a.writeRows(ctx, flags, columns, rows)
}
