// Package child runs one plugin process, from its start to its end.
//
// go-plugin makes the connection. The process itself is ours, given to go-plugin as a runner, because go-plugin's own
// runner hands it the host's standard input, kills only the direct child, and waits for pipes that a grandchild may
// hold open for ever.
package child

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"time"

	"github.com/hashicorp/go-hclog"
	goplugin "github.com/hashicorp/go-plugin"
	"github.com/hashicorp/go-plugin/runner"
	"google.golang.org/grpc"
	"google.golang.org/grpc/backoff"

	"github.com/phonetic/phonetic/plugins/internal/pluginpb"
)

const (
	// MaxResponseBytes bounds what a plugin can make the host read for one call.
	MaxResponseBytes = 16 << 20
	// WindowBytes is the flow-control window of both sides. A fixed one spares each call gRPC's probing pings.
	WindowBytes = 4 << 20

	// lastBreath is how long a process that cannot be reached after its handshake gets to show that it is ending.
	lastBreath = 250 * time.Millisecond
	// never stands for no deadline, where a library takes 0 for its default.
	never = 100 * 365 * 24 * time.Hour
)

// Config says what to start.
type Config struct {
	Path string    // absolute
	Env  []string  // NAME=VALUE, or NAME to pass on the host's; added to the few variables that every program needs
	Log  io.Writer // gets each line of output, if not nil
}

// A Process is a running plugin and the connection to it.
type Process struct {
	Conn *grpc.ClientConn

	cmd       *exec.Cmd
	group     *group
	output    *transcript
	firstLine chan string   // of the standard output
	exited    chan struct{} // closed once the group is killed and the output is read
	connected chan struct{} // closed once Start is done with go-plugin's client
	freed     chan struct{} // closed once that client is closed too
}

// Start starts a plugin and connects to it. If ctx ends first, the error wraps its cause. After an error no process
// and no file is left.
func Start(ctx context.Context, cfg Config) (*Process, error) {
	p := &Process{
		output:    &transcript{name: filepath.Base(cfg.Path), log: cfg.Log},
		firstLine: make(chan string, 1),
		exited:    make(chan struct{}),
		connected: make(chan struct{}),
		freed:     make(chan struct{}),
	}
	r := &adapter{process: p, abort: ctx}
	client := goplugin.NewClient(clientConfig(r, func(_ hclog.Logger, spec *exec.Cmd, dir string) (runner.Runner, error) {
		r.socketDir = dir
		p.cmd = &exec.Cmd{Path: cfg.Path, Args: []string{cfg.Path}, Env: append(environment(cfg.Env), spec.Env...)}
		return r, nil
	}))
	err := p.connect(ctx, client, r)
	if r.socketDir != "" {
		// The one connection is made, so the socket has done its work. Without a name it cannot be reached, and
		// cannot be left behind however the host ends.
		_ = os.RemoveAll(r.socketDir)
	}
	if err != nil {
		return nil, err
	}
	return p, nil
}

func clientConfig(r *adapter, newRunner func(hclog.Logger, *exec.Cmd, string) (runner.Runner, error)) *goplugin.ClientConfig {
	return &goplugin.ClientConfig{
		HandshakeConfig:  Handshake(),
		Plugins:          goplugin.PluginSet{},
		AllowedProtocols: []goplugin.Protocol{goplugin.ProtocolGRPC},
		RunnerFunc:       newRunner,
		SkipHostEnv:      true,
		AutoMTLS:         overTCP,
		UnixSocketConfig: &goplugin.UnixSocketConfig{TempDir: socketParent()},
		Logger:           hclog.NewNullLogger(),
		GRPCDialOptions:  dialOptions(r.dialOnce),
	}
}

func dialOptions(dial func(context.Context, string) (net.Conn, error)) []grpc.DialOption {
	return []grpc.DialOption{
		grpc.WithDefaultCallOptions(grpc.MaxCallRecvMsgSize(MaxResponseBytes), grpc.ForceCodecV2(pluginpb.Codec())),
		grpc.WithStaticStreamWindowSize(WindowBytes),
		grpc.WithStaticConnWindowSize(WindowBytes),
		grpc.WithContextDialer(dial),
		grpc.WithIdleTimeout(0), // a connection that is dropped cannot be made again
		// gRPC would give up after 20 seconds on a plugin that listens but is still busy. The caller has the deadline.
		grpc.WithConnectParams(grpc.ConnectParams{Backoff: backoff.DefaultConfig, MinConnectTimeout: never}),
	}
}

func (p *Process) connect(ctx context.Context, client *goplugin.Client, r *adapter) error {
	defer close(p.connected)
	var err error
	r.address, err = client.Start()
	if !r.started {
		return err
	}
	go func() {
		<-p.exited
		<-p.connected
		client.Kill() // With the process dead this only frees the connection, and cannot hang on the plugin.
		close(p.freed)
	}()
	if err == nil {
		spare := context.AfterFunc(ctx, p.group.kill)
		err = p.dial(ctx, client)
		if !spare() {
			err = context.Cause(ctx)
		}
	}
	if err != nil {
		p.Kill()
		return fmt.Errorf("%w%s", err, p.LastWords())
	}
	return nil
}

func (p *Process) dial(ctx context.Context, client *goplugin.Client) error {
	protocol, err := client.Client()
	if err != nil {
		return err
	}
	p.Conn = protocol.(*goplugin.GRPCClient).Conn // gRPC is the only protocol allowed
	if !awaitReady(ctx, p.Conn) {
		if p.Await(lastBreath) {
			return fmt.Errorf("it ended (%s) right after its handshake", p.Status())
		}
		return errors.New("no gRPC server answers at the address in its handshake; listen first, then print the line")
	}
	return nil
}

// spawn starts the process, with the null device as its standard input.
func (p *Process) spawn(socketDir string) error {
	pipes, err := openPipes(p.cmd, p.stdoutLines(), p.output.add)
	if err != nil {
		return err
	}
	started := make(chan error)
	go func() {
		// Linux ties a child's death signal to the thread that started it, so that thread must outlive the child.
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		group, err := startInGroup(p.cmd, socketDir)
		p.group = group
		pipes.release()
		started <- err
		if err == nil {
			_ = p.cmd.Wait() // Status reports how it ended
			group.kill()
			pipes.drain(Grace.Drain)
			close(p.exited)
		}
	}()
	return <-started
}

// stdoutLines takes the first line as the handshake, and any others as output.
func (p *Process) stdoutLines() func(string) {
	first := true
	return func(line string) {
		if first {
			first = false
			p.firstLine <- line
			return
		}
		p.output.add(line)
	}
}

// Dead reports whether the process has ended.
func (p *Process) Dead() bool {
	select {
	case <-p.exited:
		return true
	default:
		return false
	}
}

// Await reports whether the process ends within patience.
func (p *Process) Await(patience time.Duration) bool { return await(p.exited, patience) }

func await(done <-chan struct{}, patience time.Duration) bool {
	timer := time.NewTimer(patience)
	defer timer.Stop()
	select {
	case <-done:
		return true
	case <-timer.C:
		return false
	}
}

// Kill ends the process and all that it started, and waits a bounded time for that.
func (p *Process) Kill() {
	p.group.kill()
	p.Await(Grace.Kill)
}

// Close is Kill, and also waits a bounded time for the connection to be freed.
func (p *Process) Close() {
	p.group.kill()
	await(p.freed, Grace.Kill)
}

// Succeeded reports whether the process has ended with status 0.
func (p *Process) Succeeded() bool {
	return p.Dead() && p.cmd.ProcessState != nil && p.cmd.ProcessState.Success()
}

// Status says how the process ended, as in "exit status 3" or "signal: killed".
func (p *Process) Status() string {
	if !p.Dead() || p.cmd.ProcessState == nil {
		return "status unknown"
	}
	return p.cmd.ProcessState.String()
}

// LastWords is the end of the process's output, worded to end an error message. It is empty if there was none.
func (p *Process) LastWords() string { return p.output.excerpt() }
