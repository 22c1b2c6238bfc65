package plugins

import (
	"context"
	"errors"
	"fmt"

	"github.com/phonetic/phonetic/registry"
)

// A Result is the outcome of one check of [Check].
type Result struct {
	// Check is "handshake", "description", "options", "determinism", "batch equals single", "odd input",
	// "score range" or "clean exit".
	Check string
	// Algorithm is empty for a check of the whole plugin.
	Algorithm string
	// Err says why the check failed, or why it was skipped. It is nil for a pass.
	Err error
	// Skipped means that the check could not be made, which is no failure of its own.
	Skipped bool
	// Warning names a likely mistake that does not fail the check, such as reading an option that the entry lacks.
	Warning string
}

// Failed reports whether the check was made, and failed.
func (r Result) Failed() bool { return r.Err != nil && !r.Skipped }

// String names the check and says how it went, as in "determinism of statcan: ok".
func (r Result) String() string {
	name := r.Check
	if r.Algorithm != "" {
		name += " of " + r.Algorithm
	}
	switch {
	case r.Skipped:
		return fmt.Sprintf("%s: skipped: %v", name, r.Err)
	case r.Err != nil:
		return fmt.Sprintf("%s: %v", name, r.Err)
	case r.Warning != "":
		return fmt.Sprintf("%s: warning: %s", name, r.Warning)
	}
	return name + ": ok"
}

// Check runs the plugin at path and tests that it keeps to the protocol. It cannot tell whether the codes are the right
// ones. The results end early if the plugin does not open. A name that [registry.Default] has counts as taken.
//
// The error is of opts or ctx, never of the plugin. Package plugintest makes a Go test of this.
func Check(ctx context.Context, path string, opts Options) ([]Result, error) {
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	results := checkPlugin(ctx, path, opts)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return results, nil
}

func checkPlugin(ctx context.Context, path string, opts Options) []Result {
	p, err := Open(ctx, path, opts)
	if errors.Is(err, registry.ErrBadEntry) {
		return []Result{{Check: "handshake"}, {Check: "description", Err: unnamed(err)}}
	}
	if err != nil {
		return []Result{{Check: "handshake", Err: unnamed(err)}}
	}
	p.retry = false // A second try would hide a crash.

	// Closing ends a call in progress, and the calls for single texts take no context.
	defer context.AfterFunc(ctx, func() { _ = p.Close() })()

	results := []Result{{Check: "handshake"}, {Check: "description", Err: checkDescription(p)}}
	for _, entry := range p.entries {
		results = append(results, checkAlgorithm(ctx, p, entry)...)
	}
	return append(results, Result{Check: "clean exit", Err: checkExit(ctx, p)})
}

func checkDescription(p *Plugin) (problems error) {
	note := func(err error) {
		if problems != nil {
			err = fmt.Errorf("%w; %w", problems, err)
		}
		problems = err
	}
	taken := registry.Default().Clone()
	for _, entry := range p.entries {
		// A host that has loaded this plugin already does not make its names taken.
		if owner, _ := taken.Describe(entry.Name); owner.Source != p.path {
			if err := taken.Register(entry); err != nil {
				note(err)
			}
		}
		if entry.Description == "" {
			note(fmt.Errorf("%s has no description for the listing", entry.Name))
		}
	}
	return problems
}

func checkAlgorithm(ctx context.Context, p *Plugin, entry registry.Entry) []Result {
	// Once a check has hung, or nothing loads, the rest would only repeat that.
	var obstacle error
	if err := lacks(entry); err != nil {
		obstacle = fmt.Errorf("it is unavailable: %w", unnamed(err))
	}
	s := &subject{plugin: p, entry: entry}
	var results []Result
	for _, check := range []struct {
		name string
		run  func(context.Context) error
	}{
		{"options", s.options},
		{"determinism", s.determinism},
		{"batch equals single", s.batches},
		{"odd input", s.oddInput},
		{"score range", s.scoreRange},
	} {
		result := Result{Check: check.name, Algorithm: entry.Name, Err: obstacle, Skipped: obstacle != nil}
		if obstacle == nil {
			result.Err = check.run(ctx)
			if s.scorer == nil || errors.Is(result.Err, ErrTimeout) {
				obstacle = fmt.Errorf("the check %q failed", check.name)
			}
		}
		results = append(results, result)
	}
	// Asked for last, as an algorithm may read its options only when it is used.
	if obstacle == nil {
		_, _ = s.load("") // The check of options has judged this.
	}
	if warning, ok := p.warnings.Load(entry.Name); ok {
		results[0].Warning = warning.(string)
	}
	return results
}

// checkExit stops a live process, even if the last check killed one.
func checkExit(ctx context.Context, p *Plugin) error {
	_, err := p.running(ctx)
	return errors.Join(err, unnamed(p.Close()))
}
