package child

import (
	"os"
	"runtime"
	"strings"
)

// environment returns what a program needs to find its interpreter, its files and its locale, and then extra.
func environment(extra []string) []string {
	wanted := []string{"PATH", "HOME", "TMPDIR", "LANG", "LC_ALL", "LC_CTYPE", "TZ"}
	if runtime.GOOS == "windows" {
		wanted = append(wanted, "SystemRoot", "ComSpec", "PATHEXT", "TEMP", "TMP", "USERPROFILE", "APPDATA", "LOCALAPPDATA")
	}
	var env []string
	for _, entry := range append(wanted, extra...) {
		if strings.Contains(entry, "=") {
			env = append(env, entry)
		} else if value, ok := os.LookupEnv(entry); ok {
			env = append(env, entry+"="+value)
		}
	}
	return env
}
