//go:build unix

package processtest

import (
	"fmt"
	"os"
	"strings"
	"syscall"
)

// Alive reports whether a process runs. A zombie does not: in a container, nothing may reap orphans.
func Alive(pid int) bool {
	stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid)) // Only Linux has it.
	return syscall.Kill(pid, 0) == nil && !strings.Contains(string(stat), ") Z ")
}
