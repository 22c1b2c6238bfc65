// Package plugins runs algorithms in other processes, and loads them by name like built-in ones.
//
// A plugin is an executable named phonetic-plugin-NAME, in any language that has gRPC. In Go it is a main function
// that calls [Serve]. A host calls [Discover] to register all plugins in some folders, or [Open] for one. [Check]
// tests a plugin against the protocol.
//
// The host prepares each text and turns codes into scores itself, so an algorithm gives the same results in a
// plugin as it does in-process. A plugin that crashes or hangs gives an error, and the next call starts it again.
//
// A plugin is trusted code: it runs with all the rights of the user. This is no sandbox.
package plugins

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"
)

// The errors of a plugin. Each is returned wrapped, with the plugin's path and the details. A response that breaks
// the protocol gives [github.com/phonetic/phonetic.ErrBadResult].
var (
	// ErrUntrusted means that the file was not run: other users can change it, or it does not have a pinned sum.
	ErrUntrusted = errors.New("refused")
	// ErrStart means that the file could not be run, or did not answer as a plugin does.
	ErrStart = errors.New("did not start")
	// ErrCrashed means that the process ended in a call, and that one restart did not help.
	ErrCrashed = errors.New("crashed")
	// ErrTimeout means that the process missed a deadline, and was killed.
	ErrTimeout = errors.New("timed out")
	// ErrClosed means that the plugin was used after Close.
	ErrClosed = errors.New("closed")
)

const (
	defaultStartTimeout = 5 * time.Second
	defaultCallTimeout  = 10 * time.Second
)

// Options say how plugins are run. The zero value is the default.
type Options struct {
	// StartTimeout bounds a start, up to the plugin's description. The default is 5 seconds.
	StartTimeout time.Duration
	// CallTimeout bounds one round trip. The default is 10 seconds. A slow plugin gets smaller batches, so this need
	// not grow with the length of a list. A plugin that misses it is restarted, even if the caller gave up sooner.
	CallTimeout time.Duration

	// SHA256, if not empty, holds the sums in hexadecimal of the only files that may run. It is checked at each start.
	SHA256 []string

	// Env adds to a plugin's environment: "NAME=value" sets a variable, and "NAME" passes on the host's. Otherwise a
	// plugin gets only PATH, HOME, TMPDIR, TZ and the locale, and on Windows the system's folders.
	Env []string

	// Log, if set, gets each line that a plugin prints, after its file's name. Writes never overlap.
	Log io.Writer
}

// ErrBadOption means that a field of [Options] has a wrong value.
var ErrBadOption = errors.New("bad option")

// Validate reports the first option that has a wrong value. [Open], [Discover] and [Check] do so too.
func (o Options) Validate() error {
	if o.StartTimeout < 0 || o.CallTimeout < 0 {
		return fmt.Errorf("%w: the timeout %v is negative", ErrBadOption, min(o.StartTimeout, o.CallTimeout))
	}
	for _, sum := range o.SHA256 {
		if raw, err := hex.DecodeString(sum); err != nil || len(raw) != sha256.Size {
			return fmt.Errorf("%w: %q is not a SHA-256 sum; give its 64 hexadecimal digits, as sha256sum prints them", ErrBadOption, sum)
		}
	}
	for _, entry := range o.Env {
		if name, _, _ := strings.Cut(entry, "="); name == "" || strings.ContainsRune(entry, 0) {
			return fmt.Errorf("%w: %q is not an environment variable; give NAME or NAME=value", ErrBadOption, entry)
		}
	}
	return nil
}

// resolved has the defaults filled in, and shares no slice with o.
func (o Options) resolved() Options {
	o.StartTimeout = cmp.Or(o.StartTimeout, defaultStartTimeout)
	o.CallTimeout = cmp.Or(o.CallTimeout, defaultCallTimeout)
	o.SHA256, o.Env = slices.Clone(o.SHA256), slices.Clone(o.Env)
	return o
}
