package cli

import "github.com/spf13/cobra"

// commands returns the subcommands of phonetic.
func commands(a *app) []*cobra.Command {
	return []*cobra.Command{
		newListCommand(a),
		newEncodeCommand(a),
		newCompareCommand(a),
		newFindCommand(a),
		newLinkCommand(a),
		newGroupCommand(a),
		newDedupeCommand(a),
		newMedianCommand(a),
		newMatrixCommand(a),
		newDiffCommand(a),
		newEvaluateCommand(a),
		newPluginCommand(a),
		newMapCommand(a),
		newKmerCommand(a),
	}
}
