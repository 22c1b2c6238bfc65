package child

import "syscall"

// dieWithParent has the kernel kill the plugin, though not its descendants, when the host dies.
func dieWithParent(attr *syscall.SysProcAttr) { attr.Pdeathsig = syscall.SIGKILL }
