package cli

import "github.com/spf13/cobra"

// commands returns the subcommands of phonetic.
func commands(a *app) []*cobra.Command {
	return []*cobra.Command{
		newFindCommand(a),
		newLinkCommand(a),
		newGroupCommand(a),
		newMedianCommand(a),
		newMatrixCommand(a),
		newDiffCommand(a),
		newPluginCommand(a),
		newMapCommand(a),
		newKmerCommand(a),
	}
}
