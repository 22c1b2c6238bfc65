package pluginpb

import (
	"slices"
	"unicode/utf8"

	"google.golang.org/grpc/encoding"
	grpcproto "google.golang.org/grpc/encoding/proto"
	"google.golang.org/grpc/mem"
	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"
)

// The tags of the lists of strings that the codec handles itself.
const (
	textsTag = 2<<3 | byte(protowire.BytesType) // of EncodeRequest
	codesTag = 3<<3 | byte(protowire.BytesType) // of EncodeResponse
)

// Codec returns gRPC's codec for protobuf, made quick for the many short strings of Encode: it reads them into one
// allocation, not one each. The bytes are the same, and a message that is unusual or wrong is left to gRPC's codec.
func Codec() encoding.CodecV2 { return codec{encoding.GetCodecV2(grpcproto.Name)} }

type codec struct{ standard encoding.CodecV2 }

// Name is empty, which keeps the content type at gRPC's default.
func (codec) Name() string { return "" }

func (c codec) Marshal(v any) (mem.BufferSlice, error) {
	var data []byte
	switch m := v.(type) {
	case *EncodeRequest:
		data = marshalWith(&EncodeRequest{Spec: m.GetSpec()}, textsTag, m.GetTexts())
	case *EncodeResponse:
		data = marshalWith(&EncodeResponse{Failure: m.GetFailure(), Counts: m.GetCounts()}, codesTag, m.GetCodes())
	}
	if data == nil {
		return c.standard.Marshal(v)
	}
	return mem.BufferSlice{mem.SliceBuffer(data)}, nil
}

func (c codec) Unmarshal(data mem.BufferSlice, v any) error {
	switch m := v.(type) {
	case *EncodeRequest:
		if unmarshalWith(data, m, textsTag, &m.Texts) {
			return nil
		}
	case *EncodeResponse:
		if unmarshalWith(data, m, codesTag, &m.Codes) {
			return nil
		}
	}
	return c.standard.Unmarshal(data, v)
}

// The usual list is a message's last field, and has no string of over maxShort bytes. Then each string stands between
// bytes of ASCII, its length and the next tag, so that one test of the whole list shows them all to be UTF-8.
const maxShort = utf8.RuneSelf - 1

// marshalWith returns a message and its list, or nil unless that is a usual one.
func marshalWith(rest proto.Message, tag byte, list []string) []byte {
	size := proto.Size(rest)
	for _, s := range list {
		if size += 2 + len(s); len(s) > maxShort {
			return nil
		}
	}
	data, err := proto.MarshalOptions{}.MarshalAppend(make([]byte, 0, size), rest)
	start := len(data)
	for _, s := range list {
		data = append(append(data, tag, byte(len(s))), s...)
	}
	if err != nil || !utf8.Valid(data[start:]) {
		return nil
	}
	return data
}

// unmarshalWith reads a message and its list, and reports whether that is a usual one.
func unmarshalWith(data mem.BufferSlice, m proto.Message, tag byte, list *[]string) bool {
	buffer := data.MaterializeToBuffer(mem.DefaultBufferPool())
	defer buffer.Free()
	wire, start := buffer.ReadOnlyData(), 0
	for start < len(wire) && wire[start] != tag {
		_, _, size := protowire.ConsumeField(wire[start:])
		if size < 0 {
			return false
		}
		start += size
	}
	at, count := start, 0
	for ; at+1 < len(wire) && wire[at] == tag && wire[at+1] <= maxShort; count++ {
		at += 2 + int(wire[at+1])
	}
	if at != len(wire) || !utf8.Valid(wire[start:]) || proto.Unmarshal(wire[:start], m) != nil {
		return false
	}
	*list = slices.Grow(*list, count)
	for rest := string(wire[start:]); rest != ""; {
		end := 2 + int(rest[1])
		*list, rest = append(*list, rest[2:end]), rest[end:]
	}
	return true
}
