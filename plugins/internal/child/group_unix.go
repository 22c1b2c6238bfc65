//go:build unix

package child

import (
	"os"
	"os/exec"
	"sync"
	"syscall"
)

// watchScript waits for the end of a pipe that only the host can write to, which comes however the host dies. It then
// removes the socket's folder and kills its own process group.
const watchScript = `trap '' HUP INT TERM; read -r _; command -p rm -rf -- "$1"; kill -s KILL 0`

// A group is a plugin and all that it starts. Its leader is a shell that runs watchScript, so a plugin need do nothing
// to die with the host, and does so even if it hangs. A system with no shell has only [dieWithParent].
type group struct {
	kill func()
}

func startInGroup(cmd *exec.Cmd, socketDir string) (*group, error) {
	leader, dismiss := startWatcher(socketDir)
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pgid: leader}
	dieWithParent(cmd.SysProcAttr)
	if err := cmd.Start(); err != nil {
		dismiss()
		return nil, err
	}
	if leader == 0 {
		leader = cmd.Process.Pid
	}
	// Only once: after the leader is reaped, its number may be given to another group.
	return &group{kill: sync.OnceFunc(func() {
		_ = syscall.Kill(-leader, syscall.SIGKILL)
		_ = cmd.Process.Kill() // in case it left the group
		dismiss()
	})}, nil
}

// startWatcher returns 0 if there is no shell.
func startWatcher(socketDir string) (pid int, dismiss func()) {
	r, w, err := os.Pipe()
	if err != nil {
		return 0, func() {}
	}
	defer r.Close()
	watcher := exec.Command("/bin/sh", "-c", watchScript, "phonetic-watch", socketDir)
	watcher.Stdin, watcher.Env = r, []string{}
	watcher.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if err := watcher.Start(); err != nil {
		_ = w.Close()
		return 0, func() {}
	}
	return watcher.Process.Pid, func() {
		_ = watcher.Process.Kill()
		_ = watcher.Wait()
		_ = w.Close()
	}
}
