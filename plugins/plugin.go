package plugins

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"sync"

	"github.com/phonetic/phonetic/plugins/internal/child"
	"github.com/phonetic/phonetic/registry"
)

// A Plugin is one executable and the process that runs it. It is safe for concurrent use, as are the encoders and
// scorers loaded from it. They work until Close.
type Plugin struct {
	path    string
	opts    Options
	grace   child.Graces
	entries []registry.Entry
	retry   bool // whether a call that meets a crash is made once more

	warnings sync.Map // the last one from Load, by the name of the algorithm; for Check

	life  context.Context //nolint:containedctx // it ends with Close, and is no caller's
	end   context.CancelFunc
	close func() error

	mu       sync.Mutex
	current  *launch
	restarts int // since the last call that was answered
}

// Open starts the plugin at path and reads its description. ctx bounds only the start. The path is never looked up in
// PATH, and the file may have any name.
func Open(ctx context.Context, path string, opts Options) (*Plugin, error) {
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	path, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	p := &Plugin{path: path, opts: opts.resolved(), grace: child.Grace, retry: true}
	p.life, p.end = context.WithCancel(context.Background())
	p.close = sync.OnceValue(p.stop)

	running, err := p.running(ctx)
	if err == nil {
		p.entries, err = p.entriesOf(running.description)
	}
	if err != nil {
		_ = p.Close() // err says more
		return nil, p.named(err)
	}
	return p, nil
}

// Path returns the absolute path of the executable. It is the Source of the plugin's entries.
func (p *Plugin) Path() string { return p.path }

// Entries returns the plugin's algorithms, for a host that would rename them or register only some.
func (p *Plugin) Entries() []registry.Entry { return slices.Clone(p.entries) }

// Register adds the plugin's algorithms to r. One whose name or alias is taken is left out, and the error then wraps
// [registry.ErrDuplicate]; the others are added all the same.
func (p *Plugin) Register(r *registry.Registry) error {
	_, refusals := p.register(r)
	return errors.Join(refusals...)
}

func (p *Plugin) register(r *registry.Registry) (added []string, refusals []error) {
	for _, entry := range p.entries {
		if err := r.Register(entry); err != nil {
			refusals = append(refusals, p.named(fmt.Errorf("its algorithm %s is left out: %w", entry.Name, err)))
		} else {
			added = append(added, entry.Name)
		}
	}
	return added, refusals
}

// Close asks the process to exit, and after 2 seconds kills it. Whatever it started is killed too. Calls in progress
// and later ones give [ErrClosed]. An error means that the exit was not clean; nothing is left running either way.
func (p *Plugin) Close() error { return p.close() }

// named says which plugin an error is of.
func (p *Plugin) named(err error) error {
	if err == nil {
		return nil
	}
	return &namedError{p.path, err}
}

type namedError struct {
	path string
	err  error
}

func (e *namedError) Error() string { return fmt.Sprintf("plugin %s: %v", e.path, e.err) }

func (e *namedError) Unwrap() error { return e.err }

// unnamed undoes named, for a report that is all about one plugin.
func unnamed(err error) error {
	if named, ok := errors.AsType[*namedError](err); ok {
		return named.err
	}
	return err
}
