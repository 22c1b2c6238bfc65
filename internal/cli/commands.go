package cli

import "github.com/spf13/cobra"

// commands returns the subcommands of phonetic.
func commands(a *app) []*cobra.Command {
	return []*cobra.Command{}
}
