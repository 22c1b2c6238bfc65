package beidermorse

import (
	"archive/zip"
	"bytes"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/algorithms/internal/ruletest"
	"github.com/phonetic/phonetic/registry"
)

// madeUp is a small book in the format of the real ones.
var madeUp = map[string]string{
	"gen_languages":     "/*\n a comment\n */\nany\nnorth\nsouth\n",
	"gen_lang":          "^k north true // a comment\r\n[ou]$ north false\r\n",
	"gen_rules_any":     `"a" "" "$" "(a|o[south]|e[north])"` + "\n#include letters",
	"gen_rules_north":   `"b" "[^k]" "" "p"` + "\n#include letters",
	"gen_rules_south":   "#include letters",
	"letters":           `"a" "" "" "a"` + "\n" + `"b" "" "" "b"` + "\n" + `"k" "" "" "k"` + "\n" + `"ü" "" "" "(u|i)"`,
	"gen_approx_common": `"i" "^" "" "u"`,
	"gen_approx_any":    `"o" "" "" "u[south]"`,
	"gen_approx_north":  "",
	"gen_approx_south":  "",
}

func writeFolder(t *testing.T, changes map[string]string) string {
	dir, files := t.TempDir(), maps.Clone(madeUp)
	maps.Copy(files, changes)
	for name, text := range files {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name+".txt"), []byte(text), 0o600))
	}
	return dir
}

func writeJar(t *testing.T, path string, files map[string]string) string {
	var jar bytes.Buffer
	w := zip.NewWriter(&jar)
	for name, text := range files {
		f, err := w.Create(folderInJar + "/" + name + ".txt")
		require.NoError(t, err)
		_, err = f.Write([]byte(text))
		require.NoError(t, err)
	}
	require.NoError(t, w.Close())
	require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o700))
	require.NoError(t, os.WriteFile(path, jar.Bytes(), 0o600))
	return path
}

func encode(spec, text string) (phonetic.Codes, error) {
	enc, err := registry.Load(spec)
	if err != nil {
		return nil, err
	}
	return enc.Encode(text)
}

func TestReadsRulesFromAFolderOrAJar(t *testing.T) {
	for _, place := range []string{writeFolder(t, nil), writeJar(t, filepath.Join(t.TempDir(), "rules.jar"), madeUp)} {
		t.Setenv(sourceVariable, place)
		for _, tt := range []struct{ options, text, want string }{
			{"", "Ba", "ba|be|bu"},
			{"", "Kbab", "kbap"},
			{"", "Üü", "ui|uu"},
			{"", "De Bab", "bab"},
			{":languages=north", "Bab", "bap"},
			{":languages=any+south", "Ba", "ba|bu"},
			{":max_phonemes=1", "Ba", "ba"},
		} {
			got, err := encode("beidermorse"+tt.options, tt.text)
			require.NoError(t, err)
			assert.Equal(t, tt.want, got.String(), "%s of %q", tt.options, tt.text)
		}
		_, err := encode("beidermorse:languages=east", "Ba")
		require.ErrorIs(t, err, registry.ErrBadOption)
		assert.ErrorContains(t, err, "north, south")
	}
}

func TestSaysWhatToInstall(t *testing.T) {
	notAJar := filepath.Join(writeFolder(t, nil), "letters.txt")
	for _, place := range []string{t.TempDir(), filepath.Join(t.TempDir(), "absent.jar"), notAJar} {
		t.Setenv(sourceVariable, place)
		_, err := registry.Load("beidermorse")
		require.ErrorIs(t, err, registry.ErrUnavailable)
		assert.ErrorContains(t, err, place)
		assert.ErrorContains(t, err, "libcommons-codec-java")
	}
	_, err := firstSource(nil)
	assert.ErrorContains(t, err, "libcommons-codec-java")
}

func TestTakesTheNewestJarOfMavenThatHasRules(t *testing.T) {
	home := t.TempDir()
	jar := func(version string, files map[string]string) string {
		return writeJar(t, filepath.Join(home, ".m2/repository/commons-codec/commons-codec", version, "commons-codec-"+version+".jar"), files)
	}
	jar("1.9", madeUp)
	jar("1.17.1", nil)
	want := jar("1.15", madeUp)
	src, err := firstSource(usualPlaces(home)[1:])
	require.NoError(t, err)
	assert.Equal(t, want, src.place)
}

func TestDamagedRulesGiveAnErrorWithThePlace(t *testing.T) {
	for _, tt := range []struct{ file, text, want string }{
		{"gen_rules_any", "\n" + `"a" "" ""`, "line 2: expected four fields"},
		{"gen_rules_any", `"" "" "" "a"`, "no letters"},
		{"gen_rules_any", `"a" "[b" "" "a"`, "brackets"},
		{"gen_rules_any", `"a" "" "" "(a|b"`, "brackets"},
		{"gen_rules_any", `"a" "" "" "a[north"`, "brackets"},
		{"gen_rules_any", "#include gen_rules_any", "include each other"},
		{"gen_approx_common", "#include absent", "absent.txt"},
		{"gen_lang", "a north", "expected a pattern"},
		{"gen_languages", "north", `must list "any"`},
	} {
		t.Setenv(sourceVariable, writeFolder(t, map[string]string{tt.file: tt.text}))
		_, err := encode("beidermorse", "Ba")
		assert.ErrorContains(t, err, tt.file+".txt")
		assert.ErrorContains(t, err, tt.want)
	}
}

func TestCodesAreBounded(t *testing.T) {
	ruletest.Need(t, "beidermorse")
	for _, unit := range []string{"de ", "d'", "de la ", "oreau", "jochen "} {
		got, err := encode("beidermorse:max_phonemes=100", strings.Repeat(unit, 20)+"sky")
		require.NoError(t, err)
		assert.NotEmpty(t, got, unit)
		assert.LessOrEqual(t, len(got), phonetic.MaxCodes, unit)
	}
}

func TestIsSafeForConcurrentUse(t *testing.T) {
	t.Setenv(sourceVariable, writeFolder(t, nil))
	var wg sync.WaitGroup
	for range 8 {
		wg.Go(func() {
			for range 50 {
				got, err := encode("beidermorse", "Ba")
				assert.NoError(t, err)
				assert.Equal(t, "ba|be|bu", got.String())
			}
		})
	}
	wg.Wait()
}
