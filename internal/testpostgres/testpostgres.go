// Package testpostgres runs a PostgreSQL server of its own for tests and benchmarks. The server lives in a temporary
// folder and listens only on a Unix socket there.
package testpostgres

import (
	"errors"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
)

// ErrMissing means that this machine cannot run a server.
var ErrMissing = errors.New("PostgreSQL is not installed; on Debian, .ci/postgres installs it")

// Owner is the superuser, who needs no password. Every other user does.
const Owner = "owner"

// Server is a running server.
type Server struct {
	dir, programs string
	asUser        []string // what a command starts with, as the server refuses to run as root
}

// Start makes an empty cluster and waits until it takes connections. The caller stops it.
func Start() (*Server, error) {
	found, _ := filepath.Glob("/usr/lib/postgresql/*/bin/initdb") // the pattern is valid
	if onPath, err := exec.LookPath("initdb"); err == nil {
		found = append(found, onPath)
	}
	if len(found) == 0 || runtime.GOOS == "windows" {
		return nil, ErrMissing
	}
	dir, err := os.MkdirTemp("", "pg") // short, as the path of a socket must be
	if err != nil {
		return nil, err
	}
	s := &Server{dir: dir, programs: filepath.Dir(found[len(found)-1])}
	if err := s.start(); err != nil {
		log, _ := os.ReadFile(filepath.Join(dir, "log")) // there is none before the server runs
		return nil, errors.Join(fmt.Errorf("%w\n%s", err, log), s.Stop())
	}
	return s, nil
}

func (s *Server) start() error {
	if os.Geteuid() == 0 {
		account, err := user.Lookup("postgres")
		if err != nil {
			return fmt.Errorf("%w: %w", ErrMissing, err)
		}
		id, err := strconv.Atoi(account.Uid)
		if err != nil {
			return err
		}
		if err := os.Chown(s.dir, id, -1); err != nil {
			return err
		}
		s.asUser = []string{"setpriv", "--reuid", account.Uid, "--regid", account.Gid, "--clear-groups"}
	}
	if err := s.run("initdb", "--pgdata", "data", "--username", Owner, "--auth", "trust", "--encoding", "UTF8", "--locale", "C", "--no-sync"); err != nil {
		return err
	}
	access := "local all " + Owner + " trust\nlocal all all scram-sha-256\n"
	if err := os.WriteFile(filepath.Join(s.dir, "data", "pg_hba.conf"), []byte(access), 0o600); err != nil {
		return err
	}
	return s.run("pg_ctl", "start", "--pgdata", "data", "--log", "log", "--wait", "-o", "-c listen_addresses='' -c timezone=UTC -p 5432 -k '"+s.dir+"'")
}

func (s *Server) run(program string, args ...string) error {
	args = append(append(append([]string{}, s.asUser...), filepath.Join(s.programs, program)), args...)
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir, cmd.Env = s.dir, Environ()
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", program, err, out)
	}
	return nil
}

// Environ is the environment without the variables that could lead a client to another server.
func Environ() (env []string) {
	for _, variable := range os.Environ() {
		if !strings.HasPrefix(variable, "PG") {
			env = append(env, variable)
		}
	}
	return env
}

// URL leads to a database of the server. The user may be followed by a colon and a password.
func (s *Server) URL(user, database string) string {
	return "postgres://" + user + "@/" + database + "?host=" + url.QueryEscape(s.dir) + "&port=5432"
}

// Stop ends the server and removes its folder.
func (s *Server) Stop() (err error) {
	if _, missing := os.Stat(filepath.Join(s.dir, "data", "postmaster.pid")); missing == nil {
		err = s.run("pg_ctl", "stop", "--pgdata", "data", "--mode", "immediate", "--wait")
	}
	return errors.Join(err, os.RemoveAll(s.dir))
}
