// Package pluginpb is the Go code of plugins/proto/phonetic/plugin/v1/plugin.proto, and a codec for it.
package pluginpb

//go:generate go run github.com/bufbuild/buf/cmd/buf@v1.75.0 generate
