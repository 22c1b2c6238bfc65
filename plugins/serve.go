package plugins

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"sync"

	"github.com/hashicorp/go-hclog"
	goplugin "github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"

	"github.com/phonetic/phonetic/plugins/internal/child"
	"github.com/phonetic/phonetic/plugins/internal/pluginpb"
	"github.com/phonetic/phonetic/registry"
)

// Serve makes the program a plugin that offers entries. Call it from main, before printing anything to standard output.
// It returns when the host stops the plugin. A panic in an entry's function fails only that call.
//
// If an entry is invalid, or a person ran the program and not a host, Serve says so and exits with status 1.
func Serve(entries ...registry.Entry) {
	svc, err := newService(entries)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	handshake := child.Handshake()
	if os.Getenv(handshake.MagicCookieKey) != handshake.MagicCookieValue {
		introduce(os.Stderr, os.Args[0], entries)
		os.Exit(1)
	}
	// go-plugin swaps these for pipes that it relays over gRPC, which loses the last words of a plugin that exits.
	stdout, stderr := os.Stdout, os.Stderr
	svc.begin = sync.OnceFunc(func() { os.Stdout, os.Stderr = stdout, stderr })

	goplugin.Serve(&goplugin.ServeConfig{
		HandshakeConfig: handshake,
		Plugins:         goplugin.PluginSet{"phonetic": registrar{service: svc}},
		Logger:          hclog.New(&hclog.LoggerOptions{Level: hclog.Warn, Output: stderr, DisableTime: true}),
		GRPCServer: func(opts []grpc.ServerOption) *grpc.Server {
			return grpc.NewServer(append(opts,
				grpc.ForceServerCodecV2(pluginpb.Codec()),
				grpc.StaticStreamWindowSize(child.WindowBytes),
				grpc.StaticConnWindowSize(child.WindowBytes),
				// A worker keeps its grown stack from call to call. Two of them are held by go-plugin's streams.
				grpc.NumStreamWorkers(uint32(2+runtime.GOMAXPROCS(0))),
			)...)
		},
	})
}

func introduce(w io.Writer, program string, entries []registry.Entry) {
	_, _ = fmt.Fprintf(w, "%s is a plugin of phonetic, which starts it when it is needed. It offers:\n\n", filepath.Base(program))
	for _, e := range entries {
		_, _ = fmt.Fprintf(w, "  %s  %s\n", e.Name, e.Description)
	}
	if path, err := os.Executable(); err == nil {
		program = path
	}
	_, _ = fmt.Fprintf(w, "\nTry:\n\n  phonetic list --plugin-dir %s\n  phonetic plugin check %s\n", filepath.Dir(program), program)
}

// registrar adds the service to go-plugin's server.
type registrar struct {
	goplugin.NetRPCUnsupportedPlugin
	service *service
}

func (r registrar) GRPCServer(_ *goplugin.GRPCBroker, server *grpc.Server) error {
	r.service.stop = server.Stop
	pluginpb.RegisterPluginServer(server, r.service)
	return nil
}

func (registrar) GRPCClient(context.Context, *goplugin.GRPCBroker, *grpc.ClientConn) (any, error) {
	return nil, errors.ErrUnsupported // The host uses the connection itself.
}
