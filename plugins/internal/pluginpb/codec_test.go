package pluginpb

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"google.golang.org/grpc/mem"
	"google.golang.org/protobuf/proto"
)

func TestTheCodecAgreesWithProtobuf(t *testing.T) {
	list := []string{"a", "", "Müller", "\x12\x1a", strings.Repeat("x", 127)}
	rng := rand.New(rand.NewPCG(1, 1))
	for _, m := range []proto.Message{
		&EncodeRequest{},
		&EncodeRequest{Spec: &Spec{Name: "a", Options: map[string]string{"b": "c"}}, Texts: list},
		&EncodeResponse{Counts: []uint32{0, 1, 300}, Codes: list},
		&EncodeResponse{Failure: &Failure{Message: "no", Index: new(uint32(3))}},
		&EncodeResponse{Counts: []uint32{2}, Codes: []string{"a", strings.Repeat("ü", 64)}},
		&Codes{Codes: list},
	} {
		want, err := proto.Marshal(m)
		require.NoError(t, err)
		got, err := Codec().Marshal(m)
		require.NoError(t, err)
		assert.Equal(t, string(want), string(got.Materialize()))

		// A sender may order and repeat fields at will, so the message also comes twice. All but the first two are damaged.
		for try := range 2000 {
			wire := slices.Repeat(want, 1+try%2)
			if try > 1 && len(wire) > 0 {
				wire[rng.IntN(1+rng.IntN(len(wire)))] = byte(rng.Uint32())
				wire = wire[:len(wire)-rng.IntN(2)*rng.IntN(len(wire))]
			}
			theirs, ours := m.ProtoReflect().New().Interface(), m.ProtoReflect().New().Interface()
			wantErr := proto.Unmarshal(wire, theirs)
			err := Codec().Unmarshal(mem.BufferSlice{mem.SliceBuffer(wire[:len(wire)/2]), mem.SliceBuffer(wire[len(wire)/2:])}, ours)
			require.Equal(t, wantErr == nil, err == nil, "%q", wire)
			require.True(t, err != nil || proto.Equal(theirs, ours), "%q", wire)
		}
	}
	_, err := Codec().Marshal(&EncodeRequest{Texts: []string{"a", "\xff"}})
	assert.ErrorContains(t, err, "UTF-8")
}

func TestTheCodecReadsAListInFewAllocations(t *testing.T) {
	wire, err := Codec().Marshal(&EncodeResponse{Counts: slices.Repeat([]uint32{1}, 1000), Codes: slices.Repeat([]string{"M460"}, 1000)})
	require.NoError(t, err)
	assert.Less(t, testing.AllocsPerRun(5, func() { require.NoError(t, Codec().Unmarshal(wire, new(EncodeResponse))) }), 20.0)
}

// Marshal copies the other fields of these two by name.
func TestTheCodecKnowsEveryField(t *testing.T) {
	assert.Equal(t, 2, new(EncodeRequest).ProtoReflect().Descriptor().Fields().Len())
	assert.Equal(t, 3, new(EncodeResponse).ProtoReflect().Descriptor().Fields().Len())
}
