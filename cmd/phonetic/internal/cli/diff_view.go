package cli

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/rivo/uniseg"

	"github.com/phonetic/phonetic/metric"
)

// diffView draws an edit script as three lines: the first text, the second, and a mark under each edit.
type diffView struct {
	width int // at which the lines wrap
	color bool
}

// diffCell is one column of the alignment.
type diffCell struct {
	kind  metric.OpKind
	lines [3]string
}

func (c diffCell) width() int {
	return max(uniseg.StringWidth(c.lines[0]), uniseg.StringWidth(c.lines[1]))
}

func (v diffView) render(script metric.Script, left, right []rune) string {
	var out strings.Builder
	cells := diffCells(script, left, right)
	for len(cells) > 0 {
		n, used := 1, cells[0].width()
		for ; n < len(cells) && used+cells[n].width() <= v.width; n++ {
			used += cells[n].width()
		}
		v.drawBlock(&out, cells[:n])
		if cells = cells[n:]; len(cells) > 0 {
			out.WriteByte('\n')
		}
	}
	if len(script.Ops) == 1 {
		return out.String() + "1 edit\n"
	}
	return out.String() + fmt.Sprintf("%d edits\n", len(script.Ops))
}

func (v diffView) drawBlock(out *strings.Builder, cells []diffCell) {
	const marks = 2 // the line that is left out if it is blank
	colors := map[metric.OpKind]string{metric.Insert: "32", metric.Delete: "31", metric.Replace: "33", metric.Transpose: "36"}
	for i := range cells[0].lines {
		var line strings.Builder
		for _, c := range cells {
			if text := c.lines[i]; v.color && c.kind != metric.Equal {
				fmt.Fprintf(&line, "\x1b[1;%sm%s\x1b[0m", colors[c.kind], text)
			} else {
				line.WriteString(text)
			}
			line.WriteString(strings.Repeat(" ", max(0, c.width()-uniseg.StringWidth(c.lines[i]))))
		}
		if text := strings.TrimRight(line.String(), " "); text != "" || i != marks {
			out.WriteString(text + "\n")
		}
	}
}

func diffCells(script metric.Script, left, right []rune) []diffCell {
	const gap = "-"
	var cells []diffCell
	add := func(kind metric.OpKind, above, below, mark string) {
		cells = append(cells, diffCell{kind, [...]string{above, below, mark}})
	}
	for _, c := range script.Opcodes() {
		from, to := left[c.AStart:c.AEnd], right[c.BStart:c.BEnd]
		if c.Kind == metric.Equal {
			// What is kept stays in whole clusters, so that marks sit on their letters.
			for clusters := uniseg.NewGraphemes(string(from)); clusters.Next(); {
				text := showCluster(clusters.Runes()...)
				add(c.Kind, text, text, "")
			}
			continue
		}
		for i := range max(len(from), len(to)) {
			switch c.Kind {
			case metric.Insert:
				add(c.Kind, gap, showCluster(to[i]), "+")
			case metric.Delete:
				add(c.Kind, showCluster(from[i]), gap, "-")
			case metric.Transpose:
				add(c.Kind, showCluster(from[i]), showCluster(to[i]), "><"[i:i+1])
			default:
				add(c.Kind, showCluster(from[i]), showCluster(to[i]), "~")
			}
		}
	}
	return cells
}

// showCluster makes a cluster visible and harmless on a terminal: a lone mark gets a dotted circle to sit on, and
// what does not print is written as an escape.
func showCluster(cluster ...rune) string {
	text := string(cluster)
	switch {
	case !unicode.IsPrint(cluster[0]):
		quoted := strconv.Quote(text)
		return quoted[1 : len(quoted)-1]
	case unicode.IsMark(cluster[0]) || uniseg.StringWidth(text) == 0:
		return "◌" + text
	}
	return text
}
