package cli

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/phonetic/phonetic/algorithms/metrics"
)

func TestDiffDrawsTheAlignment(t *testing.T) {
	a80 := strings.Repeat("a", 80)
	for name, tc := range map[string]struct {
		args []string
		want string
	}{
		"replace and insert": {[]string{"kitten", "sitting"}, "kitten-\nsitting\n~   ~ +\n3 edits\n"},
		"swap":               {[]string{"-a", "OSA", "Neil", "Niel"}, "Neil\nNiel\n ><\n1 edit\n"},
		"no replacing":       {[]string{"-a", "indel", "cat", "cut"}, "ca-t\nc-ut\n -+\n2 edits\n"},
		"both empty":         {[]string{"", ""}, "0 edits\n"},
		"decomposed":         {[]string{"Zoë", "Zoe\u0308"}, "Zoë\nZoë\n0 edits\n"},
		"cleaned":            {[]string{"--clean", "case,accents", "ZOË", "zoe"}, "zoe\nzoe\n0 edits\n"},
		"wide characters":    {[]string{"日本x", "日ay"}, "日本x\n日a y\n  ~ ~\n2 edits\n"},
		"controls":           {[]string{"\x1ba\nb", "\x1bab"}, `\x1ba\nb` + "\n" + `\x1ba- b` + "\n     -\n1 edit\n"},
		"a lone mark":        {[]string{"q\u0301x", "qx"}, "q◌\u0301x\nq-x\n -\n1 edit\n"},
		"wrapped":            {[]string{a80 + "b", a80 + "c"}, a80 + "\n" + a80 + "\n\nb\nc\n~\n1 edit\n"},
		"colour":             {[]string{"--color", "always", "a", "ab"}, "a\x1b[1;32m-\x1b[0m\na\x1b[1;32mb\x1b[0m\n \x1b[1;32m+\x1b[0m\n1 edit\n"},
		"as a table": {
			[]string{"--format", "tsv", "für", "fürst"},
			"op\ta_start\ta_end\tb_start\tb_end\ta\tb\nequal\t0\t3\t0\t3\tfür\tfür\ninsert\t3\t3\t3\t5\t\tst\n",
		},
	} {
		t.Run(name, func(t *testing.T) {
			assert.Equal(t, tc.want, runOK(t, "", append([]string{"diff"}, tc.args...)...))
		})
	}
}

func TestDiffExplainsWhatItRefuses(t *testing.T) {
	for _, tc := range []struct {
		args    []string
		status  int
		message string
	}{
		{[]string{"a"}, exitUsage, "two texts"},
		{[]string{"-a", "soundex", "a", "b"}, exitUsage, "the choices are levenshtein"},
		{[]string{"-a", "levenshtein:insert=2", "a", "b"}, exitUsage, "without options"},
		{[]string{"--color", "red", "a", "b"}, exitUsage, "always"},
		{[]string{"--clean", "acents", "a", "b"}, exitUsage, `--clean: bad cleaning step "acents"`},
		{[]string{"a", strings.Repeat("b", metrics.MaxLength+1)}, exitFailure, "text too long"},
	} {
		got := run(t, "", append([]string{"diff"}, tc.args...)...)
		assert.Equal(t, tc.status, got.status, tc.message)
		assert.Contains(t, got.stderr, tc.message)
		assert.Empty(t, got.stdout)
	}
}
