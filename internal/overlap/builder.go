package overlap

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// Builder makes an Index. Its zero value is ready to use.
type Builder struct {
	index Index

	// These describe the block being filled.
	slots   map[uint64]uint32 // a key's place in entries
	entries []entry
	members []byte // the slots of each set in turn, as varints
	sizes   []uint32
}

type entry struct {
	key    uint64
	sets   uint16 // how many hold the key
	newest uint16 // the last of them, from 1
}

// Add appends the set of keys, which may come in any order and repeat, and returns its size.
func (b *Builder) Add(keys []uint64) int {
	if b.slots == nil {
		b.slots = map[uint64]uint32{}
	}
	number, size := uint16(len(b.sizes)+1), 0
	for _, key := range keys {
		slot, known := b.slots[key]
		if !known {
			slot = uint32(len(b.entries))
			b.slots[key] = slot
			b.entries = append(b.entries, entry{key: key})
		}
		if e := &b.entries[slot]; e.newest != number {
			e.newest = number
			e.sets++
			b.members = binary.AppendUvarint(b.members, uint64(slot))
			size++
		}
	}
	if b.sizes = append(b.sizes, uint32(size)); len(b.sizes) == BlockSets {
		b.seal()
	}
	return size
}

// Index returns the sets added so far, and empties the builder.
func (b *Builder) Index() *Index {
	if len(b.sizes) > 0 {
		b.seal()
	}
	index := b.index
	*b = Builder{}
	return &index
}

// seal turns the keys of each set into the sets of each key.
func (b *Builder) seal() {
	order := make([]uint32, len(b.entries))
	for slot := range order {
		order[slot] = uint32(slot)
	}
	slices.SortFunc(order, func(i, j uint32) int { return cmp.Compare(b.entries[i].key, b.entries[j].key) })

	sealed := &block{sizes: b.sizes, ends: []int{0}}
	place := make([]int, len(b.entries)) // of a slot's bitmap, or of the next member of its list
	listed := 0
	for _, slot := range order {
		if e := b.entries[slot]; e.sets >= denseFrom {
			place[slot] = len(sealed.bitmaps)
			sealed.denseKeys, sealed.bitmaps = append(sealed.denseKeys, e.key), append(sealed.bitmaps, new(bitmap))
		} else {
			place[slot] = listed
			listed += int(e.sets)
			sealed.sparseKeys, sealed.ends = append(sealed.sparseKeys, e.key), append(sealed.ends, listed)
		}
	}
	sealed.members = make([]uint16, listed)
	rest := b.members
	for set, size := range b.sizes {
		for range size {
			slot, n := binary.Uvarint(rest)
			if rest = rest[n:]; b.entries[slot].sets >= denseFrom {
				sealed.bitmaps[place[slot]].set(uint16(set))
			} else {
				sealed.members[place[slot]] = uint16(set)
				place[slot]++
			}
		}
	}
	b.index.add(sealed)
	clear(b.slots)
	b.entries, b.members, b.sizes = b.entries[:0], b.members[:0], nil
}
