package plugins

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync/atomic"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/plugins/internal/child"
	"github.com/phonetic/phonetic/plugins/internal/pluginpb"
)

var (
	errUnimplemented = errors.New("it lacks a call that its description needs")
	errHugeResponse  = fmt.Errorf("%w: a response of over %d MiB", phonetic.ErrBadResult, child.MaxResponseBytes>>20)
)

// A method is one call of the protocol, such as pluginpb.PluginClient.Encode.
type method[Request, Response any] func(pluginpb.PluginClient, context.Context, Request, ...grpc.CallOption) (Response, error)

// call makes one round trip. No call changes a plugin's state, so one that meets a crash is safe to make again; it may
// have been another call that caused it. The request may be read after call returns, so it must share no slice with
// the caller.
func call[Request, Response any](ctx context.Context, p *Plugin, m method[Request, Response], request Request) (Response, error) {
	response, err := attempt(ctx, p, m, request)
	if !p.retry || !errors.Is(err, ErrCrashed) {
		return response, err
	}
	response, again := attempt(ctx, p, m, request)
	if errors.Is(again, ErrStart) || errors.Is(again, ErrUntrusted) {
		return response, fmt.Errorf("%w\non restart: %w", err, again)
	}
	return response, again
}

func attempt[Request, Response any](ctx context.Context, p *Plugin, m method[Request, Response], request Request) (Response, error) {
	var none, response Response
	l, err := p.running(ctx)
	if err != nil {
		return none, err
	}
	// The call does not descend from ctx, whose gRPC metadata may hold the secrets of a server that embeds the host.
	// It has no deadline either, or the plugin's clock could end it first and hide whose deadline it was.
	callCtx, cancel := context.WithCancel(p.life)
	roundTrip := func() (err error) {
		defer cancel()
		disarm := afterDeadline(p.opts.CallTimeout, cancel)
		response, err = m(l.client, callCtx, request)
		return p.judge(callCtx, l, err, !disarm())
	}
	if ctx.Done() == nil {
		err = roundTrip()
		return response, err
	}

	done := make(chan error, 1)
	go func() { done <- roundTrip() }()
	select {
	case err = <-done:
		return response, err
	case <-ctx.Done():
	}
	// Were every abandoned call cancelled, none would reach the deadline, and a hang would last for ever. One that runs
	// on is enough to find it out; more would be work that nobody wants.
	if l.watched.CompareAndSwap(false, true) {
		context.AfterFunc(callCtx, func() { l.watched.Store(false) })
	} else {
		cancel()
	}
	return none, ctx.Err()
}

// judge words the error of a round trip, and kills a process that is of no more use.
func (p *Plugin) judge(callCtx context.Context, l *launch, err error, late bool) error {
	switch {
	case err == nil:
		p.answered()
		return nil
	case p.life.Err() != nil:
		return ErrClosed
	case late:
		l.process.Kill()
		return fmt.Errorf("%w: no answer in %v, so it was killed; if it is only slow, raise the plugin timeout%s",
			ErrTimeout, p.opts.CallTimeout, l.process.LastWords())
	case callCtx.Err() != nil:
		return callCtx.Err()
	case status.Code(err) != codes.Unavailable && !l.process.Dead():
		return fromStatus(err)
	case l.process.Await(p.grace.Death):
		return fmt.Errorf("%w (%s)%s", ErrCrashed, l.process.Status(), l.process.LastWords())
	}
	l.process.Kill()
	return fmt.Errorf("%w (it dropped the connection: %w)%s", ErrCrashed, fromStatus(err), l.process.LastWords())
}

// afterDeadline calls expire after timeout, unless disarm comes first, which disarm reports. It waits in two halves, so
// that a host that was suspended past the deadline, as by Ctrl-Z, still has time to read an answer that is waiting.
func afterDeadline(timeout time.Duration, expire func()) (disarm func() bool) {
	var settled atomic.Bool
	firstHalf := time.AfterFunc(timeout/2, func() {
		time.AfterFunc(timeout-timeout/2, func() {
			if !settled.Swap(true) {
				expire()
			}
		})
	})
	return func() bool {
		firstHalf.Stop()
		return !settled.Swap(true)
	}
}

// fromStatus rewords the gRPC error of a process that is alive.
func fromStatus(err error) error {
	s := status.Convert(err)
	switch message := s.Message(); {
	case s.Code() == codes.Unimplemented:
		return fmt.Errorf("%w: %s", errUnimplemented, excerpt(message))
	case s.Code() == codes.ResourceExhausted && strings.Contains(message, "larger than max"):
		return errHugeResponse
	case s.Code() == codes.Internal && strings.Contains(message, "failed to unmarshal"):
		return fmt.Errorf("%w: %s", phonetic.ErrBadResult, excerpt(message))
	default:
		return errors.New(excerpt(message))
	}
}
