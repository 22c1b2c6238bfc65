package child

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net"
	"strconv"
	"strings"
	"sync/atomic"
	"syscall"

	"google.golang.org/grpc"
	"google.golang.org/grpc/connectivity"
)

// adapter shows a Process to go-plugin as a runner.Runner. go-plugin sees a handshake that has been checked, and no
// other output.
type adapter struct {
	process   *Process
	abort     context.Context //nolint:containedctx // go-plugin's Start takes none
	socketDir string
	started   bool
	handshake string
	address   net.Addr
	dialed    atomic.Bool
}

func (r *adapter) Start(context.Context) error {
	p := r.process
	if err := p.spawn(r.socketDir); err != nil {
		return explainExec(err)
	}
	r.started = true
	select {
	case r.handshake = <-p.firstLine:
	case <-r.abort.Done():
		return context.Cause(r.abort)
	case <-p.exited:
		if len(p.firstLine) == 0 {
			return fmt.Errorf("it ended (%s) with no handshake, so it is broken or is not a phonetic plugin", p.Status())
		}
		r.handshake = <-p.firstLine
	}
	return checkHandshake(r.handshake, r.socketDir)
}

// explainExec rewords the errors of exec that mislead. The file is known to exist.
func explainExec(err error) error {
	switch {
	case errors.Is(err, syscall.ENOEXEC):
		return errors.New("it is not a plugin: it is neither a program for this system nor a script with a #! line")
	case errors.Is(err, fs.ErrNotExist):
		return errors.New("the interpreter that it names is missing; check its #! line")
	}
	return err
}

func (r *adapter) Stdout() io.ReadCloser { return io.NopCloser(strings.NewReader(r.handshake + "\n")) }
func (r *adapter) Stderr() io.ReadCloser { return io.NopCloser(strings.NewReader("")) }
func (r *adapter) Name() string          { return r.process.cmd.Path }
func (r *adapter) ID() string            { return strconv.Itoa(r.process.cmd.Process.Pid) }

func (r *adapter) Diagnose(context.Context) string { return "" }

func (r *adapter) Wait(context.Context) error {
	<-r.process.exited
	return nil
}

func (r *adapter) Kill(context.Context) error {
	r.process.group.kill()
	return nil
}

func (r *adapter) PluginToHost(network, address string) (string, string, error) {
	return network, address, nil
}

func (r *adapter) HostToPlugin(network, address string) (string, string, error) {
	return network, address, nil
}

// dialOnce refuses to connect again: the socket's folder is gone by then, and any user could have made it anew.
func (r *adapter) dialOnce(ctx context.Context, _ string) (net.Conn, error) {
	if r.dialed.Swap(true) {
		return nil, errors.New("its one connection is closed")
	}
	return new(net.Dialer).DialContext(ctx, r.address.Network(), r.address.String())
}

// awaitReady reports whether the first attempt to connect succeeds.
func awaitReady(ctx context.Context, conn *grpc.ClientConn) bool {
	state := conn.GetState()
	for state == connectivity.Connecting && conn.WaitForStateChange(ctx, state) {
		state = conn.GetState()
	}
	return state == connectivity.Ready
}
