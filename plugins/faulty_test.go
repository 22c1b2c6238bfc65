//go:build unix

package plugins

import (
	"context"
	"fmt"
	"math"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/encoding/protowire"

	"github.com/phonetic/phonetic/plugins/internal/pluginpb"
)

// faulty is a plugin made without Serve or go-plugin, as one in another language is. It has the one fault that it is
// named for, or none as "plain".
type faulty struct {
	pluginpb.UnimplementedPluginServer
	fault  string
	calls  atomic.Int64
	server *grpc.Server
}

func serveFaulty(fault string) {
	socket := filepath.Join(os.Getenv("PLUGIN_UNIX_SOCKET_DIR"), "socket")
	listener, err := net.Listen("unix", socket)
	if err != nil {
		panic(err)
	}
	server := grpc.NewServer()
	if fault != "no-service" {
		pluginpb.RegisterPluginServer(server, &faulty{fault: fault, server: server})
	}
	fmt.Printf("1|1|unix|%s|grpc\n", socket)
	if fault == "never-accepts" {
		fmt.Fprintln(os.Stderr, "listening")
		time.Sleep(forEver)
	}
	if err := server.Serve(listener); err != nil {
		panic(err)
	}
	fmt.Println("hung up")
	time.Sleep(forEver)
}

func (f *faulty) Describe(context.Context, *pluginpb.DescribeRequest) (*pluginpb.DescribeResponse, error) {
	encoder := &pluginpb.Algorithm{Name: "code", Kind: pluginpb.Algorithm_KIND_ENCODER, Description: "capitals"}
	metric := &pluginpb.Algorithm{Name: "rate", Kind: pluginpb.Algorithm_KIND_METRIC, Description: "always 50"}
	switch f.fault {
	case "describe-hangs":
		fmt.Fprintln(os.Stderr, "describing")
		time.Sleep(forEver)
	case "describe-exits":
		os.Exit(4)
	case "describe-fails":
		return nil, status.Error(codes.Internal, "no idea")
	case "no-algorithm":
		return new(pluginpb.DescribeResponse), nil
	case "no-kind":
		encoder.Kind = 0
	case "bad-name":
		encoder.Name = "a:b"
	case "same-name":
		metric.Aliases = []string{"CODE"}
	case "taken-name":
		encoder.Name = "Taken"
	case "no-description":
		encoder.Description = ""
	case "wild-description":
		encoder.Description = "one\ntwo\x1b[2J"
	case "bad-option":
		encoder.Options = []*pluginpb.Option{{Name: "n", Type: 99}}
	case "option-fails":
		encoder.Options = []*pluginpb.Option{{Name: "n", Type: pluginpb.Option_TYPE_INT, DefaultValue: "1", Max: 3}}
	}
	unwanted := func(a *pluginpb.Algorithm) bool { return a.GetName() == os.Getenv("WITHOUT") }
	return &pluginpb.DescribeResponse{Algorithms: slices.DeleteFunc([]*pluginpb.Algorithm{encoder, metric}, unwanted)}, nil
}

func (f *faulty) Load(ctx context.Context, request *pluginpb.LoadRequest) (*pluginpb.LoadResponse, error) {
	switch f.fault {
	case "bad-traits":
		return &pluginpb.LoadResponse{SharedScore: 99}, nil
	case "no-compare":
		return &pluginpb.LoadResponse{HasCompare: true}, nil
	case "ignores-queries":
		return &pluginpb.LoadResponse{TakesPairs: true}, nil
	case "negative-distance":
		return &pluginpb.LoadResponse{HasDistance: true}, nil
	}
	return f.UnimplementedPluginServer.Load(ctx, request)
}

func (f *faulty) Encode(ctx context.Context, request *pluginpb.EncodeRequest) (*pluginpb.EncodeResponse, error) {
	r := &pluginpb.EncodeResponse{Codes: mapped(request.GetTexts(), strings.ToUpper), Counts: slices.Repeat([]uint32{1}, len(request.GetTexts()))}
	switch f.fault {
	case "too-few":
		r.Codes, r.Counts = r.Codes[1:], r.Counts[1:]
	case "too-many":
		r.Codes, r.Counts = append(r.Codes, "X"), append(r.Counts, 1)
	case "lost-code":
		r.Codes = r.Codes[1:]
	case "counts-wrap":
		r.Counts[0], r.Counts[1] = math.MaxUint32, 3
	case "huge":
		r.Codes[0] = strings.Repeat("x", 17<<20)
	case "invalid-utf8":
		r.ProtoReflect().SetUnknown(protowire.AppendString(protowire.AppendTag(nil, 3, protowire.BytesType), "\xff"))
	case "wild-failure":
		r.Failure = &pluginpb.Failure{Kind: -7, Index: new(uint32(math.MaxUint32))}
	case "status":
		return nil, status.Error(codes.InvalidArgument, "not today")
	case "metadata":
		r.Codes[0] = fmt.Sprint(metadata.ValueFromIncomingContext(ctx, "authorization"))
	case "drifts":
		r.Codes[0] += strconv.FormatInt(f.calls.Add(1), 10)
	case "seeded":
		r.Codes = mapped(r.Codes, func(code string) string { return code + strconv.Itoa(os.Getpid()) })
	case "reverses":
		slices.Reverse(r.Codes)
	case "chokes":
		if slices.Contains(request.GetTexts(), "-") && os.Mkdir(os.Getenv("ONCE"), 0o700) == nil {
			os.Exit(5)
		}
	case "hangs-up":
		go f.server.GracefulStop()
	case "encode-hangs":
		fmt.Fprintln(os.Stderr, "thinking")
		time.Sleep(forEver)
	case "option-fails":
		if request.GetSpec().GetOptions()["n"] == "0" {
			return nil, status.Error(codes.Unknown, "division by zero")
		}
	}
	return r, nil
}

func (f *faulty) Score(_ context.Context, request *pluginpb.MeasureRequest) (*pluginpb.MeasureResponse, error) {
	values := slices.Repeat([]float64{50}, len(request.GetTexts()))
	switch f.fault {
	case "too-few":
		values = values[1:]
	case "one-query", "ignores-queries":
		fmt.Fprintln(os.Stderr, "batch of", len(values))
		for i, text := range request.GetTexts() {
			values[i] = float64((10*len(request.GetQuery()) + len(text)) % 101)
		}
	case "over-100":
		values[0] = 100.5
	case "negative":
		values[0] = -1
	case "nan":
		values[0] = math.NaN()
	case "equal-over-100":
		if string(request.GetQuery()) == "Meyer" && string(request.GetTexts()[0]) == "Meyer" {
			values[0] = 101
		}
	}
	return &pluginpb.MeasureResponse{Values: values}, nil
}

func (*faulty) Distance(context.Context, *pluginpb.MeasureRequest) (*pluginpb.MeasureResponse, error) {
	return &pluginpb.MeasureResponse{Values: []float64{-2}}, nil
}

func (f *faulty) Stop(ctx context.Context, request *pluginpb.StopRequest) (*pluginpb.StopResponse, error) {
	switch f.fault {
	case "no-stop":
		return f.UnimplementedPluginServer.Stop(ctx, request)
	case "stop-hangs":
		time.Sleep(forEver)
	case "stop-fails":
		os.Exit(6)
	}
	os.Exit(0)
	return nil, nil
}
