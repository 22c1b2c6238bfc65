package person_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/algorithms/person"
	"github.com/phonetic/phonetic/registry"
)

func writeFile(t *testing.T, content string) string {
	path := filepath.Join(t.TempDir(), "words.txt")
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func score(t *testing.T, spec, a, b string) float64 {
	s, err := registry.LoadScorer(spec)
	require.NoError(t, err)
	score, err := s.Score(a, b)
	require.NoError(t, err)
	return score
}

func TestNicknamesComeFromAFileInAnyUsualForm(t *testing.T) {
	for _, content := range []string{
		"# ours\n\nCornelius: Skip, Zébu\n", "cornelius: skip zebu", "\ufeffCornelius,Skip,Zébu,\r\n", "Cornelius\tSkip\nCornelius\tZebu\n",
		"Cornelius Skip Zebu", `"Cornelius";"Skip";"Zebu"`,
	} {
		spec := "person:nicknames=" + writeFile(t, content)
		assert.GreaterOrEqual(t, score(t, spec, "Skip Vance", "Cornelius Vance"), 80.0, content)
		assert.GreaterOrEqual(t, score(t, spec, "Cornelius Vance", "Zebu Vance"), 80.0, content)
	}
	assert.Less(t, score(t, "person", "Skip Vance", "Cornelius Vance"), 50.0)
}

func TestNamesThatShareAUsersNicknameStayDifferent(t *testing.T) {
	spec := "person:nicknames=" + writeFile(t, "Cornelius: Skip\nWalter: Skip\nMary Ellen: Mel")
	assert.Less(t, score(t, spec, "Walter Vance", "Cornelius Vance"), 50.0)
	assert.GreaterOrEqual(t, score(t, spec, "Mary Ellen Vance", "Mel Vance"), 80.0)
}

func TestWordsCanBeIgnored(t *testing.T) {
	assert.Less(t, score(t, "person", "Heirs of Ann Berg", "Ann Berg"), 80.0)
	assert.Equal(t, 100.0, score(t, "person:ignore=heirs|of", "Heirs of Ann Berg", "Ann Berg"))
	assert.Equal(t, 100.0, score(t, "person:ignore_file="+writeFile(t, "Heirs of\n"), "Berg, Heirs of Ann", "Ann Berg"))
	assert.Less(t, score(t, "person:ignore=heirs|of", "Heirs", "of"), 50.0, "a name is never ignored whole")
}

func TestBadOptionsAreRefused(t *testing.T) {
	for spec, want := range map[string]string{
		"person:nicknames=" + filepath.Join(t.TempDir(), "absent.txt"): "absent.txt",
		"person:nicknames=" + writeFile(t, "Ann: Nan\nWalter:\n"):      "line 2",
		"person:ignore_file=" + writeFile(t, "estate\n---\n"):          "line 2",
		"person:nicknames=" + t.TempDir():                              "",
	} {
		_, err := registry.LoadScorer(spec)
		assert.ErrorIs(t, err, registry.ErrBadOption, spec)
		assert.ErrorContains(t, err, want)
	}
	_, err := person.New(person.Options{Nicknames: map[string][]string{"Ann": {""}}})
	assert.ErrorIs(t, err, registry.ErrBadOption)
}
