package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/internal/testenv"
	"github.com/phonetic/phonetic/registry"
)

// surface has a line for each command, flag, algorithm, option and default that a script can rely on.
func surface() (lines []string) {
	var describe func(cmd *cobra.Command)
	describe = func(cmd *cobra.Command) {
		lines = append(lines, cmd.CommandPath())
		cmd.LocalFlags().VisitAll(func(f *pflag.Flag) {
			lines = append(lines, fmt.Sprintf("%s --%s=%s", cmd.CommandPath(), f.Name, f.DefValue))
			if f.Shorthand != "" {
				lines = append(lines, cmd.CommandPath()+" -"+f.Shorthand)
			}
		})
		for _, sub := range cmd.Commands() {
			describe(sub)
		}
	}
	describe(newRootCommand(&app{registry: registry.Default().Clone()}))

	for _, info := range registry.Available() {
		for _, name := range append(info.Aliases, info.Name) {
			lines = append(lines, fmt.Sprintf("%s %s", info.Kind, name))
		}
		for _, option := range info.Options {
			for _, name := range append(option.Aliases, option.Name) {
				lines = append(lines, fmt.Sprintf("option %s:%s=%s", info.Name, name, option.Default))
			}
			for _, choice := range option.Choices {
				lines = append(lines, fmt.Sprintf("choice %s:%s=%s", info.Name, option.Name, choice))
			}
		}
	}
	slices.Sort(lines)
	return lines
}

func TestReleasedFlagsAndSpecsStay(t *testing.T) {
	path := filepath.Join(testenv.Root(), "api", "cli.txt")
	released, err := testenv.ReadLines(path)
	require.NoError(t, err)
	now := surface()
	without := func(lines, others []string) []string {
		return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return line == "" || slices.Contains(others, line) })
	}
	require.Empty(t, without(released, now), "these were released, and must keep working")

	if os.Getenv("PHONETIC_UPDATE_API") != "" {
		require.NoError(t, os.WriteFile(path, []byte(strings.Join(now, "\n")+"\n"), 0o600))
		return
	}
	assert.Empty(t, without(now, released), `these are new; record them with ".ci/api update"`)
}
