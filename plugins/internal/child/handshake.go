package child

import (
	"errors"
	"fmt"
	"net/netip"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

	goplugin "github.com/hashicorp/go-plugin"
)

// protocolVersion is the N of the package phonetic.plugin.vN.
const protocolVersion = 1

// overTCP is true where go-plugin's server listens on a TCP port. Any user can reach that, so it takes mutual TLS.
const overTCP = runtime.GOOS == "windows"

// Handshake is what both sides must agree on.
func Handshake() goplugin.HandshakeConfig {
	return goplugin.HandshakeConfig{ProtocolVersion: protocolVersion, MagicCookieKey: "PHONETIC_PLUGIN", MagicCookieValue: "sounds-alike"}
}

// checkHandshake checks a line of the form CORE|VERSION|NETWORK|ADDRESS|grpc[|CERTIFICATE].
func checkHandshake(line, socketDir string) error {
	fields := strings.Split(strings.TrimSpace(line), "|")
	if len(fields) < 4 || !isNumber(fields[0]) || !isNumber(fields[1]) {
		return fmt.Errorf("it printed %.200q in place of the handshake: either it is not a phonetic plugin, "+
			"or it prints before the handshake and should use standard error for that", line)
	}
	if fields[0] != strconv.Itoa(goplugin.CoreProtocolVersion) {
		return fmt.Errorf("it speaks go-plugin protocol version %s, and this host speaks version %d", fields[0], goplugin.CoreProtocolVersion)
	}
	if fields[1] != strconv.Itoa(protocolVersion) {
		return fmt.Errorf("it speaks protocol version %s, and this host speaks version %d; use a plugin and a phonetic that agree",
			fields[1], protocolVersion)
	}
	if len(fields) < 5 || fields[4] != string(goplugin.ProtocolGRPC) {
		return fmt.Errorf(`its handshake %.200q does not have "grpc" as the fifth field`, line)
	}
	network, address := fields[2], fields[3]
	if overTCP {
		return checkTCP(network, address, len(fields) > 5 && fields[5] != "")
	}
	if network != "unix" || !sameFolder(filepath.Dir(address), socketDir) {
		return fmt.Errorf("it listens on %.20q at %.200q, which other users might reach; it must listen on a Unix socket in the folder that %s names",
			network, address, goplugin.EnvUnixSocketDir)
	}
	return nil
}

func checkTCP(network, address string, hasCertificate bool) error {
	if at, err := netip.ParseAddrPort(address); network != "tcp" || err != nil || !at.Addr().IsLoopback() {
		return fmt.Errorf("it listens on %.20q at %.200q; it must listen on a TCP port of 127.0.0.1", network, address)
	}
	if !hasCertificate {
		return errors.New("its handshake has no certificate; on Windows a plugin must use mutual TLS")
	}
	return nil
}

func isNumber(s string) bool {
	_, err := strconv.ParseUint(s, 10, 32)
	return err == nil
}

func sameFolder(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// socketParent returns where go-plugin is to make the private folder for a socket. That is /tmp if the usual place is
// missing, is too long, or has characters that mean something in the handshake or in a gRPC address.
func socketParent() string {
	// A socket's path has at most 103 bytes on macOS. The folder takes 21, and a plugin may take 32 for its name.
	const longest = 103 - 21 - 1 - 32
	dir := os.TempDir()
	if overTCP {
		return dir
	}
	odd := func(r rune) bool { return r <= ' ' || r > '~' || strings.ContainsRune("|%?#:", r) }
	if !filepath.IsAbs(dir) || len(dir) > longest || strings.ContainsFunc(dir, odd) || !isFolder(dir) {
		return "/tmp"
	}
	return dir
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
