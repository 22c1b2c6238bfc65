package plugintest_test

import (
	"fmt"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/phonetic/phonetic/plugins"
	"github.com/phonetic/phonetic/plugins/internal/processtest"
	"github.com/phonetic/phonetic/plugins/plugintest"
)

// recorder is a test that notes its failures and does not fail.
type recorder struct {
	testing.TB
	errors, logs []string
}

func (r *recorder) Error(args ...any) { r.errors = append(r.errors, fmt.Sprint(args...)) }

func (r *recorder) Log(args ...any) { r.logs = append(r.logs, fmt.Sprint(args...)) }

func TestCheckFailsOnceForEachFailure(t *testing.T) {
	processtest.BePatient()
	path := plugintest.Build(t, "testdata/careless")
	assert.Contains(t, filepath.Base(path), "phonetic-plugin-careless")

	r := &recorder{TB: t}
	plugintest.Check(r, path, plugins.Options{StartTimeout: processtest.Patience, CallTimeout: processtest.Patience})
	require.Len(t, r.errors, 2)
	assert.Contains(t, r.errors[0], `description: duplicate name "soundex"`)
	assert.Contains(t, r.errors[1], `odd input of twobytes: for "a": panic: runtime error: slice bounds out of range`)
	assert.Contains(t, r.logs, "options of soundex: skipped: it is unavailable: no table")
}

func ExampleCheck() {
	// The body of a test beside a plugin's main function.
	_ = func(t *testing.T) {
		plugintest.Check(t, plugintest.Build(t, "."), plugins.Options{})
	}
}
