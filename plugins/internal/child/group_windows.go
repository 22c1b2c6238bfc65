package child

import (
	"fmt"
	"os/exec"
	"runtime"
	"sync"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"
)

// A group is a plugin and all that it starts: a job object, whose processes Windows kills when the host's handle to
// it closes, however the host dies.
type group struct {
	kill func()
}

func startInGroup(cmd *exec.Cmd, _ string) (*group, error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return nil, fmt.Errorf("making a job object: %w", err)
	}
	// In a console group of its own the plugin gets no Ctrl-C, which is for the host to act on.
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: windows.CREATE_NEW_PROCESS_GROUP}
	if err := cmd.Start(); err != nil {
		_ = windows.CloseHandle(job)
		return nil, err
	}
	g := &group{kill: sync.OnceFunc(func() {
		_ = windows.CloseHandle(job)
		_ = cmd.Process.Kill()
	})}
	if err := join(job, cmd.Process.Pid); err != nil {
		g.kill()
		_ = cmd.Wait()
		return nil, fmt.Errorf("putting it in a job object: %w", err)
	}
	return g, nil
}

func join(job windows.Handle, pid int) error {
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	// The call takes the address as a number, which would go stale if limits were on a stack that moves.
	var pin runtime.Pinner
	pin.Pin(&limits)
	defer pin.Unpin()
	_, err := windows.SetInformationJobObject(job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&limits)), uint32(unsafe.Sizeof(limits)))
	if err != nil {
		return err
	}
	process, err := windows.OpenProcess(windows.PROCESS_SET_QUOTA|windows.PROCESS_TERMINATE, false, uint32(pid))
	if err != nil {
		return err
	}
	defer windows.CloseHandle(process) //nolint:errcheck // nothing can be done about it
	return windows.AssignProcessToJobObject(job, process)
}
