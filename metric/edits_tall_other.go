//go:build !amd64 || purego

package metric

func hasTallKernel() bool { return false }

func levenshteinTall(_, _ *tallMask, _ *rune, _ *edge, _ int) {
	panic("metric: a tall stripe was chosen without its kernel")
}
