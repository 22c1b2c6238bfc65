package beam

import (
	"slices"

	"github.com/phonetic/phonetic/internal/part"
)

// The rows that edges connect must meet on one worker. Each starts with itself as its label, and in each round takes
// the lowest label of its neighbours. Those that end with one label are a component.

func (b body) neighbour(n node, s part.Strength) body { return append(b.number(n), byte(s)) }

// neighbours reads a body that holds nothing else.
func (b body) neighbours(yield func(node, part.Strength) bool) {
	for len(b) > 0 {
		if n := b.readNumber(); !yield(n, part.Strength(b[0])) {
			return
		}
		b = b[1:]
	}
}

// spread takes edges, or states and offers. It sends the new states, and offers each label to the neighbours.
func (w *worker) spread(t *turn) error {
	// The later rounds follow only likely edges, so that a component which is too long comes apart at its weak ones.
	least := part.Faint
	if t.round == w.Rounds {
		least = part.Rival // these offers are only compared
	} else if t.round >= w.Rounds/2 {
		least = part.Likely
	}
	var b body
	for self, all := range byKey(t.in) {
		label, neighbours := self, body(nil)
		for _, m := range all {
			switch m.kind {
			case kindEdge:
				neighbours = append(neighbours, m.body...)
			case kindState:
				label = m.body.readNumber()
				neighbours = m.body
			default:
				label = min(label, m.body.readNumber())
			}
		}
		b = append(b[:0].number(label), neighbours...)
		t.out[0].send(self, kindState, b)
		for other, strength := range neighbours.neighbours {
			if strength >= least {
				t.out[0].send(other, kindOffer, b[:0].number(label))
			}
		}
	}
	return nil
}

// close takes the last states and offers. It sends the states on, each row to its label, and marks the rows whose
// neighbours ended with another.
func (w *worker) close(t *turn) error {
	for self, all := range byKey(t.in) {
		t.out[0].send(self, kindState, all[0].body)
		label := all[0].body.readNumber()
		t.out[1].send(label, kindLabel, body(nil).number(self))
		if slices.ContainsFunc(all[1:], func(m message) bool { return m.body.readNumber() != label }) {
			t.out[2].send(self, kindCut, nil)
		}
	}
	return nil
}

// bound takes the rows of each label. Where they are too many it sends them the labels of pieces, and marks them.
func (w *worker) bound(t *turn) error {
	for _, all := range byKey(t.in) {
		if len(all) <= w.Sizes.Component {
			continue
		}
		for piece := range slices.Chunk(all, w.Sizes.Component) {
			label := piece[0].body
			for _, m := range piece {
				self := m.body.readNumber()
				t.out[0].send(self, kindPiece, label)
				t.out[1].send(self, kindCut, nil)
			}
		}
	}
	return nil
}

// collect takes entries, states and the labels of pieces. It sends each row that has edges to its label.
func (w *worker) collect(t *turn) error {
	var b body
	for self, all := range byKey(t.in) {
		if len(all) == 1 {
			continue
		}
		label := all[1].body.readNumber()
		if len(all) > 2 {
			label = all[2].body.readNumber()
		}
		b = append(b[:0].number(self).nested(all[0].body), all[1].body...)
		t.out[0].send(label, kindMember, b)
	}
	return nil
}
