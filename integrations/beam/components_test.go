package beam

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/internal/part"
)

// take runs a step on one partition, and returns what each of its outboxes got.
func take(t *testing.T, w *worker, name string, round int, batches ...[]byte) (sent [3][]byte) {
	t.Helper()
	turn := &turn{ctx: t.Context(), round: round, in: messagesOf(batches...)}
	for i := range turn.out {
		turn.out[i] = outbox{ctx: t.Context(), partitions: 1, emit: func(_ int64, batch []byte) { sent[i] = append(sent[i], batch...) }}
	}
	require.NoError(t, steps[name](w, turn))
	for i := range turn.out {
		turn.out[i].flush()
	}
	return sent
}

func messagesOf(batches ...[]byte) []message {
	all := slices.Concat(batches...)
	return receive(func(batch *[]byte) bool {
		*batch, all = all, nil
		return *batch != nil
	})
}

func TestChainsAreCutWhereABoundEnds(t *testing.T) {
	const f, r, l = part.Faint, part.Rival, part.Likely
	for name, c := range map[string]struct {
		edges       []part.Strength // from each node to the next
		labels, cut []node
	}{
		"within the rounds":     {[]part.Strength{f, r, l, l}, []node{0, 0, 0, 0, 0}, nil},
		"beyond them":           {[]part.Strength{l, l, l, l, l}, []node{0, 0, 0, 0, 0, 1}, []node{4, 5}},
		"at a weak edge, if so": {[]part.Strength{l, l, l, r, l}, []node{0, 0, 0, 0, 2, 2}, []node{3, 4}},
	} {
		t.Run(name, func(t *testing.T) {
			w := &worker{settings: settings{Rounds: 4, Sizes: usualSizes}}
			var batch body
			for i, strength := range c.edges {
				a, b := node(i), node(i+1)
				batch = batch.message(message{a, kindEdge, body(nil).neighbour(b, strength)}).message(message{b, kindEdge, body(nil).neighbour(a, strength)})
			}
			for round := range w.Rounds + 1 {
				batch = take(t, w, "spread", round, batch)[0]
			}
			closed := take(t, w, "close", 0, batch)
			var labels, cut []node
			for _, m := range messagesOf(closed[0]) {
				labels = append(labels, m.body.readNumber())
			}
			for _, m := range messagesOf(closed[2]) {
				cut = append(cut, m.key)
			}
			assert.Equal(t, c.labels, labels)
			assert.Equal(t, c.cut, cut)
		})
	}
}

func TestAComponentThatIsTooBigIsCutIntoMarkedPieces(t *testing.T) {
	var batch body
	for self, label := range []node{0, 0, 0, 0, 0, 5, 5} {
		batch = batch.message(message{label, kindLabel, body(nil).number(node(self))})
	}
	sent := take(t, &worker{settings: settings{Sizes: sizes{Component: 2}}}, "bound", 0, batch)
	var labels []node
	for _, m := range messagesOf(sent[0]) {
		labels = append(labels, m.body.readNumber())
	}
	assert.Equal(t, []node{0, 0, 2, 2, 4}, labels)
	assert.Len(t, messagesOf(sent[1]), 5)
}
