package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/match"
	"github.com/phonetic/phonetic/registry"
)

// addAlgorithmFlag adds an -a that takes one spec.
func (a *app) addAlgorithmFlag(cmd *cobra.Command, spec *string, defaultSpec string) {
	*spec = defaultSpec
	cmd.Flags().VarP(&onceFlag{value: spec}, "algorithm", "a", "the algorithm, as a `SPEC`: name[:option=value,...]")
	a.completeAlgorithmFlag(cmd)
}

// addAlgorithmsFlag adds an -a that can be repeated.
func (a *app) addAlgorithmsFlag(cmd *cobra.Command, specs *[]string) {
	cmd.Flags().StringArrayVarP(specs, "algorithm", "a", nil, "an algorithm, as a `SPEC`: name[:option=value,...]; repeat for several (default all)")
	a.completeAlgorithmFlag(cmd)
}

func (a *app) completeAlgorithmFlag(cmd *cobra.Command) {
	_ = cmd.RegisterFlagCompletionFunc("algorithm", a.completeSpec) // fails only if the flag is missing
}

// completeSpec offers the names of algorithms, and after a colon their options. It starts no plugin.
func (a *app) completeSpec(_ *cobra.Command, _ []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	var offers []cobra.Completion
	if !strings.Contains(typed, ":") {
		for _, info := range a.registry.Available() {
			if strings.HasPrefix(info.Name, typed) {
				offers = append(offers, cobra.CompletionWithDesc(info.Name, info.Description))
			}
		}
		return offers, cobra.ShellCompDirectiveNoFileComp
	}
	info, _ := a.registry.Describe(typed)
	head := typed[:strings.LastIndexAny(typed, ":,")+1]
	for _, option := range info.Options {
		values := option.Choices
		switch {
		case option.Type == registry.TypeBool:
			values = []string{"true", "false"}
		case len(values) == 0:
			values = []string{""}
		}
		for _, value := range values {
			if offer := head + option.Name + "=" + value; strings.HasPrefix(offer, typed) {
				offers = append(offers, cobra.CompletionWithDesc(offer, option.Help))
			}
		}
	}
	return offers, cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveNoSpace
}

func (a *app) loadEncoder(ctx context.Context, spec string) (phonetic.Encoder, error) {
	return load(ctx, a, a.registry.Load, spec)
}

func (a *app) loadScorer(ctx context.Context, spec string) (phonetic.Scorer, error) {
	return load(ctx, a, a.registry.LoadScorer, spec)
}

func (a *app) describe(ctx context.Context, spec string) (registry.Info, error) {
	return load(ctx, a, a.registry.Describe, spec)
}

// warnOfBlankAlgorithm is for -a "$NAME" with the variable unset. That is a valid spec, so it is no error.
func (a *app) warnOfBlankAlgorithm(cmd *cobra.Command) {
	flag := cmd.Flags().Lookup("algorithm")
	if flag == nil || !flag.Changed {
		return
	}
	specs := []string{flag.Value.String()}
	if several, ok := flag.Value.(pflag.SliceValue); ok {
		specs = several.GetSlice()
	}
	if !slices.ContainsFunc(specs, func(spec string) bool { return strings.TrimSpace(spec) == "" }) {
		return
	}
	effect := "stands for phonix"
	if flag.DefValue == "" && specs[0] == "" { // the command has a way of its own without -a
		effect = "is ignored"
	}
	a.warnf(`warning: an empty -a %s; name an algorithm from "phonetic list", or leave -a out`, effect)
}

// load looks for plugins only when the name is not a built-in one, so that a built-in starts no process. The plain
// methods, such as exact, come last and leave a plugin its name.
func load[T any](ctx context.Context, a *app, bySpec func(string) (T, error), spec string) (T, error) {
	loaded, err := bySpec(spec)
	if errors.Is(err, registry.ErrUnknownAlgorithm) {
		if err := a.discoverPlugins(ctx); err != nil {
			return loaded, err
		}
		a.addMethods()
		loaded, err = bySpec(spec)
	}
	if errors.Is(err, registry.ErrUnknownAlgorithm) && a.plugins.someFailed() {
		err = fmt.Errorf("%w\nIf it is a plugin's, %q says why it did not load", err, "phonetic plugin list")
	}
	for _, misuse := range []error{registry.ErrUnknownAlgorithm, registry.ErrUnknownOption, registry.ErrBadOption, registry.ErrNotEncoder} {
		if errors.Is(err, misuse) {
			return loaded, usageError{err}
		}
	}
	return loaded, err
}

// addMethods makes the plain methods known by name, for this run. They are not in the default registry, as they do
// not measure likeness and would be noise wherever all algorithms are shown side by side.
func (a *app) addMethods() {
	for method, condition := range map[match.Method]string{
		match.MethodExact: "is the query, ignoring case",
		match.MethodStart: "starts with the query, ignoring case",
		match.MethodIn:    "contains the query, ignoring case",
		match.MethodRegex: "has a match of the query, a regular expression",
	} {
		_ = a.registry.Register(registry.Entry{ // fails only if the name is taken, and its owner then keeps it
			Name:        string(method),
			Description: "100 if the text " + condition + ", and otherwise 0",
			NewScorer:   func(registry.Values) (phonetic.Scorer, error) { return method, nil },
		})
	}
}

// allAlgorithms lists the built-in algorithms and those of plugins.
func (a *app) allAlgorithms(ctx context.Context) ([]registry.Info, error) {
	if err := a.discoverPlugins(ctx); err != nil {
		return nil, err
	}
	return a.registry.Available(), nil
}

// named is a loaded algorithm under the spec that was typed for it.
type named[T any] struct {
	spec   string
	loaded T
}

// loadSeveral loads specs. With none, it loads every algorithm that suits load, and only warns of one that fails.
func loadSeveral[T any](ctx context.Context, a *app, specs []string, load func(context.Context, string) (T, error)) ([]named[T], error) {
	all := len(specs) == 0
	if all {
		infos, err := a.allAlgorithms(ctx)
		if err != nil {
			return nil, err
		}
		// Encoders come first, as they are fewer and the main job.
		slices.SortStableFunc(infos, func(x, y registry.Info) int { return cmp.Compare(x.Kind, y.Kind) })
		for _, info := range infos {
			if info.Unavailable == nil {
				specs = append(specs, info.Name)
			}
		}
	}
	var algorithms []named[T]
	for _, spec := range specs {
		loaded, err := load(ctx, spec)
		switch {
		case err == nil:
			algorithms = append(algorithms, named[T]{spec, loaded})
		case !all || ctx.Err() != nil:
			return nil, err
		case !errors.Is(err, registry.ErrNotEncoder) && !errors.Is(err, errNoDistance):
			a.warnf("leaving out %s: %v", spec, err)
		}
	}
	return algorithms, nil
}

func specsOf[T any](algorithms []named[T]) []string {
	specs := make([]string, len(algorithms))
	for i, alg := range algorithms {
		specs[i] = alg.spec
	}
	return specs
}
