package cli

import (
	"context"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic/plugins"
)

// pluginState is the flags about plugins, and the plugins once they are started.
type pluginState struct {
	dirs, pins, env []string
	timeout         time.Duration
	log             bool

	set *plugins.Set
}

func (a *app) addPluginFlags(root *cobra.Command) {
	flags, state := root.PersistentFlags(), &a.plugins
	flags.StringArrayVar(&state.dirs, "plugin-dir", nil, "look for plugins in `DIR` first; repeat for several")
	// An array and not a slice, which would read an empty value, as of an unset variable, as "pin nothing".
	flags.StringArrayVar(&state.pins, "plugin-sha256", nil, "run only a plugin whose file has this `SUM`; repeat for several")
	flags.StringArrayVar(&state.env, "plugin-env", nil, "give plugins the environment variable `NAME[=VALUE]`; repeat for several")
	flags.DurationVar(&state.timeout, "plugin-timeout", 0, "wait this `TIME` for a plugin, such as 1m (default 5s to start, 10s to answer)")
	flags.BoolVar(&state.log, "plugin-log", false, "show what plugins print, on standard error")
	_ = root.MarkPersistentFlagDirname("plugin-dir") // fails only if the flag is missing
}

func (a *app) pluginOptions() (plugins.Options, error) {
	state := a.plugins
	opts := plugins.Options{StartTimeout: state.timeout, CallTimeout: state.timeout, SHA256: state.pins, Env: state.env}
	if state.log {
		opts.Log = a.stderr
	}
	if err := opts.Validate(); err != nil {
		return opts, usageError{err}
	}
	return opts, nil
}

// discoverPlugins adds the algorithms of all plugins to a.registry, the first time that it is called. They work
// until ctx ends.
func (a *app) discoverPlugins(ctx context.Context) error {
	if a.plugins.set != nil {
		return nil
	}
	if err := a.startPlugins(ctx); err != nil {
		return err
	}
	for _, warning := range a.plugins.set.Warnings {
		a.warnf("warning: %v", warning)
	}
	return nil
}

func (a *app) startPlugins(ctx context.Context) error {
	opts, err := a.pluginOptions()
	if err != nil {
		return err
	}
	a.plugins.set, err = plugins.Discover(ctx, a.registry, slices.Concat(a.plugins.dirs, plugins.DefaultDirs()), opts)
	if err != nil {
		return err
	}
	// A call for one text takes no context, so only this lets Ctrl-C end one that hangs.
	context.AfterFunc(ctx, func() { _ = a.plugins.set.Close() })
	return nil
}

func (s pluginState) someFailed() bool {
	return s.set != nil && slices.ContainsFunc(s.set.Findings, func(f plugins.Finding) bool { return f.Err != nil })
}

func (a *app) closePlugins() {
	if a.plugins.set == nil {
		return
	}
	// The results are complete and the processes are gone, so an unclean exit is news only to a plugin's author.
	if err := a.plugins.set.Close(); err != nil && a.plugins.log {
		a.warnf("warning: %v", err)
	}
}
