package cli

import (
	"cmp"

	"github.com/spf13/cobra"
)

// registerRight adds a twin for RIGHT of each flag on reading.
func (f *linkFlags) registerRight(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.right.format, "right-in-format", "", "the `FORMAT` of RIGHT, if it differs")
	flags.StringVar(&f.right.encoding, "right-encoding", "", "the encoding's `NAME` for RIGHT, if it differs")
	flags.StringVar(&f.right.separator, "right-separator", "", "the `CHARACTER` between the columns of RIGHT, if it differs")
	flags.StringVar(&f.right.sheet, "right-sheet", "", "the sheet's `NAME` or number in RIGHT, if it differs")
	flags.BoolVar(&f.right.noHeader, "right-no-header", false, "RIGHT has no header; =false if only LEFT has none")
	f.right.selection.register(cmd, "right-", "RIGHT")
}

func (f *linkFlags) rightInput(cmd *cobra.Command, path string) inputFlags {
	left := f.input.at(cmd.Flags().Arg(0))
	right := f.right.at(path)
	right.selection, right.prefix, right.shared = left.second(path, "right-", right.selection).selection, "right-", false
	right.format, right.encoding = cmp.Or(right.format, left.format), cmp.Or(right.encoding, left.encoding)
	right.separator, right.sheet = cmp.Or(right.separator, left.separator), cmp.Or(right.sheet, left.sheet)
	if !cmd.Flags().Changed("right-no-header") {
		right.noHeader = left.noHeader
	}
	return right
}
