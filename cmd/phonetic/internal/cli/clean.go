package cli

import (
	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic/normalize"
)

// cleanFlag is --clean, which prepares text for a metric.
type cleanFlag struct{ list string }

func (f *cleanFlag) add(cmd *cobra.Command, defaultList string) {
	cmd.Flags().StringVar(&f.list, "clean", defaultList, "what a metric ignores: none, or a `LIST` of case (Turkish: case=tr), "+
		"accents, ascii, punctuation, letters, space, html, unprintable")
}

// cleaner returns the function that the flag asks for, which is safe for concurrent use.
func (f cleanFlag) cleaner() (func(string) string, error) {
	opts, err := normalize.ParseOptions(f.list)
	if err != nil {
		return nil, usagef("--clean: %w", err)
	}
	return func(text string) string { return normalize.Clean(text, opts) }, nil
}
