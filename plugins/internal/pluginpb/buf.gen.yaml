version: v2
inputs:
  - directory: ../../proto
plugins:
  # With no version given, this is the one in go.mod, which the generated code runs with.
  - local: [go, run, google.golang.org/protobuf/cmd/protoc-gen-go]
    out: .
    opt: module=github.com/phonetic/phonetic/plugins/internal/pluginpb
  - local: [go, run, google.golang.org/grpc/cmd/protoc-gen-go-grpc@v1.6.2]
    out: .
    opt: module=github.com/phonetic/phonetic/plugins/internal/pluginpb
