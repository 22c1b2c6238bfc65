package table

import (
	"slices"
	"strings"

	"github.com/rivo/uniseg"
)

// narrowest is the least width that text is folded into.
const narrowest = 12

// fitWidths narrows the widest columns of text until a row fits in width, and reports whether it then does.
func fitWidths(natural []int, columns []Column, width int) (widths []int, ok bool) {
	widths = make([]int, len(natural))
	for most := width; most >= min(narrowest, width); most-- {
		total := -len(gutter)
		for i, w := range natural {
			if widths[i] = w; !columns[i].number {
				widths[i] = min(w, most)
			}
			total += widths[i] + len(gutter)
		}
		if total <= width {
			return widths, true
		}
	}
	return nil, false
}

// writeFolded writes a row on as many lines as its cells need.
func (e *alignedEncoder) writeFolded(cells []string, widths []int) error {
	for rest := slices.Clone(cells); ; {
		line := make([]string, len(rest))
		for i := range rest {
			line[i], rest[i] = cutLine(rest[i], widths[i])
		}
		if err := e.writeLine(line, widths); err != nil || filled(rest) == 0 {
			return err
		}
	}
}

// writeRecord writes a row that has too many columns for the terminal as a line for each, and then an empty one.
func (e *alignedEncoder) writeRecord(cells []string) error {
	labels := harmlessCells(names(e.columns))
	left := 0
	for _, label := range labels {
		left = max(left, min(uniseg.StringWidth(label), e.width/3))
	}
	pairs := alignedEncoder{out: e.out, columns: make([]Column, 2)}
	for i, label := range labels {
		if err := pairs.writeFolded([]string{label, strings.TrimSpace(cells[i])}, []int{left, e.width - left - len(gutter)}); err != nil {
			return err
		}
	}
	return e.out.WriteByte('\n')
}

// cutLine takes what fits in width off text, at a space or else within a word, but always a character.
func cutLine(text string, width int) (line, rest string) {
	end, lastSpace, used, state := 0, 0, 0, -1
	for end < len(text) {
		character, _, w, next := uniseg.FirstGraphemeClusterInString(text[end:], state)
		if character == " " {
			lastSpace = end
		}
		if used += w; used > width && end > 0 {
			if lastSpace > 0 {
				end = lastSpace
			}
			return text[:end], strings.TrimLeft(text[end:], " ")
		}
		end, state = end+len(character), next
	}
	return text, ""
}
