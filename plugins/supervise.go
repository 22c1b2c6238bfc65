package plugins

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/phonetic/phonetic/plugins/internal/child"
	"github.com/phonetic/phonetic/plugins/internal/pluginpb"
)

const (
	firstBackOff = 25 * time.Millisecond
	maxBackOff   = 2 * time.Second
)

// A launch is one attempt to start the plugin. All calls that need a process at that time share it.
type launch struct {
	done chan struct{} // closed once the fields below are set

	process     *child.Process
	client      pluginpb.PluginClient
	description *pluginpb.DescribeResponse
	err         error

	watched atomic.Bool // a call whose caller gave up is still running
}

// spent reports that the launch failed, or that its process has ended.
func (l *launch) spent() bool {
	select {
	case <-l.done:
		return l.err != nil || l.process.Dead()
	default:
		return false
	}
}

// running returns a launch that succeeded, and starts one if the last is spent.
func (p *Plugin) running(ctx context.Context) (*launch, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	p.mu.Lock()
	if p.life.Err() != nil {
		p.mu.Unlock()
		return nil, ErrClosed
	}
	if p.current == nil || p.current.spent() {
		var delay time.Duration
		if p.current != nil {
			delay = backOff(p.restarts)
			p.restarts++
		}
		p.current = &launch{done: make(chan struct{})}
		go p.launchAfter(delay, p.current)
	}
	l := p.current
	p.mu.Unlock()

	select {
	case <-l.done:
		return l, l.err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// backOff is the wait before a restart, given how many there have been since the plugin last answered.
func backOff(restarts int) time.Duration {
	if restarts == 0 {
		return 0
	}
	return min(firstBackOff<<min(restarts-1, 16), maxBackOff)
}

func (p *Plugin) answered() {
	p.mu.Lock()
	p.restarts = 0
	p.mu.Unlock()
}

// launchAfter runs under the plugin's own context, so that a caller who gives up fails no other caller.
func (p *Plugin) launchAfter(delay time.Duration, l *launch) {
	defer close(l.done)
	select {
	case <-time.After(delay):
		l.err = p.start(l)
	case <-p.life.Done():
		l.err = ErrClosed
	}
	if l.err != nil && p.life.Err() != nil {
		l.err = ErrClosed
	}
}

func (p *Plugin) start(l *launch) error {
	if err := checkFile(p.path, p.opts.SHA256); err != nil {
		return err
	}
	late := fmt.Errorf("%w after %v; it hangs, or is not a phonetic plugin", ErrTimeout, p.opts.StartTimeout)
	ctx, cancel := context.WithCancelCause(p.life)
	defer cancel(nil)
	defer afterDeadline(p.opts.StartTimeout, func() { cancel(late) })()

	var err error
	if l.process, err = child.Start(ctx, child.Config{Path: p.path, Env: p.opts.Env, Log: p.opts.Log}); err != nil {
		return fmt.Errorf("%w: %w", ErrStart, err)
	}
	l.client = pluginpb.NewPluginClient(l.process.Conn)
	if l.description, err = l.client.Describe(ctx, &pluginpb.DescribeRequest{}); err == nil {
		return nil
	}
	switch {
	case ctx.Err() != nil:
		err = context.Cause(ctx)
	case status.Code(err) == codes.Unimplemented:
		err = errors.New("it has no Describe call, so it is not a phonetic plugin")
	case status.Code(err) == codes.Unavailable && l.process.Await(p.grace.Death):
		err = fmt.Errorf("it ended (%s) in Describe", l.process.Status())
	default:
		err = fmt.Errorf("its Describe call failed: %w", fromStatus(err))
	}
	l.process.Close()
	return fmt.Errorf("%w: %w%s", ErrStart, err, l.process.LastWords())
}

// stop is Close, done once.
func (p *Plugin) stop() error {
	p.mu.Lock()
	p.end()
	l := p.current
	p.mu.Unlock()
	if l == nil {
		return nil
	}
	<-l.done // soon, as the launch runs under p.life
	if l.err != nil {
		return nil // There is no process to stop.
	}
	defer l.process.Close()
	if l.process.Dead() {
		return nil
	}

	deadline := time.Now().Add(p.grace.Stop)
	ctx, cancel := context.WithDeadline(context.Background(), deadline)
	defer cancel()
	_, err := l.client.Stop(ctx, &pluginpb.StopRequest{}) // A plugin may exit without answering.
	switch {
	case status.Code(err) == codes.Unimplemented:
		err = errors.New("it has no Stop call, and was killed")
	case !l.process.Await(time.Until(deadline)):
		err = fmt.Errorf("%w: it was still running %v after Stop, and was killed", ErrTimeout, p.grace.Stop)
	case !l.process.Succeeded():
		err = fmt.Errorf("it ended (%s) after Stop, and not with status 0%s", l.process.Status(), l.process.LastWords())
	default:
		err = nil
	}
	return p.named(err)
}
