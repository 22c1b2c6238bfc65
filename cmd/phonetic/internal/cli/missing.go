package cli

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic/normalize"
)

// missingFlag is --missing, which says what counts as an empty cell.
type missingFlag struct{ texts []string }

func (f *missingFlag) add(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&f.texts, "missing", nil, "treat this `TEXT` as an empty cell, like unknown, n/a and -; "+
		"repeat for several; none turns the built-in list off")
}

// placeholders returns what the flag asks for. Only "none" in small letters is the switch, so that "None" can be added.
func (f missingFlag) placeholders() *placeholders {
	extra := slices.DeleteFunc(slices.Clone(f.texts), func(text string) bool { return text == "none" })
	opts := normalize.PlaceholderOptions{Extra: extra, NoDefaults: len(extra) < len(f.texts)}
	return &placeholders{is: normalize.Placeholders(opts), seen: map[string]int{}}
}

// placeholders tell which cells stand for no value, and keep count of those met.
type placeholders struct {
	is    func(string) bool // never nil; safe for concurrent use, and counts nothing
	total int
	seen  map[string]int // by spelling, for the first mostSpellings
}

const mostSpellings = 1000

// count notes the placeholders among cells. It is not safe for concurrent use.
func (p *placeholders) count(cells ...string) {
	for _, cell := range cells {
		if p.is(cell) {
			p.add(cell)
		}
	}
}

func (p *placeholders) add(cell string) {
	p.total++
	if cell = strings.TrimSpace(cell); p.seen[cell] > 0 || len(p.seen) < mostSpellings {
		p.seen[strings.Clone(cell)]++
	}
}

// report says in one message how many were counted, if any, and shows the commonest.
func (p *placeholders) report(a *app) {
	const shown = 4
	if p.total == 0 {
		return
	}
	spellings := slices.SortedFunc(maps.Keys(p.seen), func(x, y string) int {
		return cmp.Or(cmp.Compare(p.seen[y], p.seen[x]), cmp.Compare(x, y))
	})
	var examples []string
	for _, text := range spellings[:min(shown, len(spellings))] {
		examples = append(examples, fmt.Sprintf("%.30q", text))
	}
	if len(spellings) > shown {
		examples = append(examples, "and others")
	}
	counted := "1 placeholder counts as an empty cell"
	if p.total > 1 {
		counted = fmt.Sprintf("%d placeholders count as empty cells", p.total)
	}
	a.warnf("%s (%s); pass --missing none to compare them as text", counted, strings.Join(examples, ", "))
}

// foundPlaceholders remember the texts that a library found to be placeholders, so that no cell is tested again to be
// counted. The calls themselves cannot be counted, as a library may ask about a cell several times.
type foundPlaceholders struct {
	*placeholders
	texts   sync.Map
	lengths atomic.Uint64 // a bit for the length of each of texts, modulo 64
}

func lengthBit(text string) uint64 { return 1 << (len(text) % 64) }

// test is safe for concurrent use.
func (p *foundPlaceholders) test(text string) bool {
	if !p.is(text) {
		return false
	}
	if _, known := p.texts.Load(text); !known {
		p.texts.Store(text, nil)
		p.lengths.Or(lengthBit(text))
	}
	return true
}

// countFound notes the cells of some columns that test has found.
func (p *foundPlaceholders) countFound(rows [][]string, columns []int) {
	lengths := p.lengths.Load()
	for _, row := range rows {
		for _, column := range columns {
			if lengths&lengthBit(row[column]) == 0 {
				continue
			}
			if _, found := p.texts.Load(row[column]); found {
				p.add(row[column])
			}
		}
	}
}
