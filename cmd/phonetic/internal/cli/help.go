package cli

import (
	"io"
	"regexp"
	"strings"

	"github.com/rivo/uniseg"
	"github.com/spf13/cobra"
)

// fitHelpToTerminal wraps the help of every command.
func (a *app) fitHelpToTerminal(root *cobra.Command) {
	render := root.HelpFunc()
	root.SetHelpFunc(func(cmd *cobra.Command, args []string) {
		var text strings.Builder
		cmd.SetOut(&text)
		render(cmd, args)
		cmd.SetOut(a.stdout)
		_ = a.writeProse(text.String()) // cobra has no place for the error
	})
}

// writeProse writes text to standard output, wrapped if that is a terminal.
func (a *app) writeProse(text string) error {
	if width := terminalWidth(a.stdout); width > 0 {
		text = fitProse(text, width)
	}
	_, err := io.WriteString(a.stdout, text)
	return err
}

// fitProse rewraps each paragraph that is too wide, and the last column of each line of a list. Commands stay whole, so
// that they can be pasted.
func fitProse(text string, width int) string {
	blocks := strings.Split(strings.TrimRight(text, "\n"), "\n\n")
	for i, block := range blocks {
		lines := strings.Split(block, "\n")
		widest := 0
		for _, line := range lines {
			widest = max(widest, uniseg.StringWidth(line))
		}
		switch {
		case widest <= width:
		case strings.Contains(block, "  "):
			blocks[i] = fitList(lines, width)
		default:
			blocks[i] = wrap("", block, 0, width)
		}
	}
	return strings.Join(blocks, "\n\n") + "\n"
}

func fitList(lines []string, width int) string {
	const (
		narrowest = 24 // of a last column; where less is left, it goes below the others
		indent    = 10 // of it then
	)
	firstColumns := regexp.MustCompile(`^.*  `)
	for i, line := range lines {
		if strings.HasPrefix(line, "  phonetic ") || strings.Contains(line, "| phonetic ") {
			continue
		}
		head := firstColumns.FindString(line)
		rest, at := line[len(head):], uniseg.StringWidth(head)
		switch {
		case width-at >= narrowest || at <= indent:
			lines[i] = wrap(head, rest, at, width)
		case strings.TrimSpace(head) == "":
			lines[i] = wrap(strings.Repeat(" ", indent), rest, indent, width)
		default:
			lines[i] = strings.TrimRight(head, " ") + "\n" + wrap(strings.Repeat(" ", indent), rest, indent, width)
		}
	}
	return strings.Join(lines, "\n")
}

// wrap fills lines with the words of text. The first starts with head, and the others with as many spaces.
func wrap(head, text string, indent, width int) string {
	var out strings.Builder
	out.WriteString(head)
	column := indent
	for i, word := range strings.Fields(text) {
		length := uniseg.StringWidth(word)
		switch {
		case i == 0:
		case column+1+length > width:
			out.WriteString("\n" + strings.Repeat(" ", indent))
			column = indent
		default:
			out.WriteByte(' ')
			column++
		}
		out.WriteString(word)
		column += length
	}
	return out.String()
}
