// Package cli is the phonetic command: one file for each command, and one for each group of flags that they share.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	_ "github.com/phonetic/phonetic/algorithms" // registers the built-in algorithms
	"github.com/phonetic/phonetic/cmd/phonetic/internal/database"
	"github.com/phonetic/phonetic/registry"
)

// The exit statuses.
const (
	exitOK          = 0
	exitFailure     = 1
	exitUsage       = 2
	exitInterrupted = 130
)

// app is what one run of the command shares.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	registry       *registry.Registry
	plugins        pluginState
	redactor       *strings.Replacer // takes passwords out of messages; nil until the arguments are known
	filesRead      []string
	stdinImplied   bool // standard input is read without having been named
}

// Main runs the command line of this process and returns its exit status.
func Main() int {
	// With SIGPIPE caught, a closed pipe is an error from Write, so temporary files and plugins are cleaned up.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	context.AfterFunc(ctx, stop) // A second Ctrl-C ends the process at once.
	return Run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
}

// Run runs one command line and returns its exit status.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{stdin: stdin, stdout: stdout, stderr: stderr, registry: registry.Default().Clone(), redactor: database.Redactor(args)}
	defer a.closePlugins()

	root := newRootCommand(a)
	started := false
	root.PersistentPreRun = func(cmd *cobra.Command, _ []string) {
		started = true
		a.warnOfBlankAlgorithm(cmd)
	}
	root.SetArgs(append([]string{}, args...)) // cobra reads os.Args in place of nil
	cmd, err := root.ExecuteContextC(ctx)

	_, misused := errors.AsType[usageError](err)
	switch {
	case err == nil, isClosedPipe(err):
		return exitOK
	case ctx.Err() != nil:
		a.warnf("interrupted")
		return exitInterrupted
	case misused || !started:
		a.warnf("%v\nRun %q for help.", err, cmd.CommandPath()+" --help")
		return exitUsage
	}
	a.warnf("%v", err)
	return exitFailure
}

func newRootCommand(a *app) *cobra.Command {
	root := &cobra.Command{
		Use:   "phonetic",
		Short: "Tell whether names sound or look alike",
		Long: `Tell whether names sound or look alike.

Every algorithm has a name, and -a takes it with any options: -a soundex:nara=true.
"phonetic list" shows them all.`,
		Example: `  phonetic encode -a koeln Müller Mueller
  phonetic compare Meyer Maier
  phonetic find Meyer --in names.txt
  phonetic group --in customers.csv --column surname`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetIn(a.stdin)
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	a.addPluginFlags(root)
	root.AddCommand(commands(a)...)
	explainStrayArguments(root)
	a.fitHelpToTerminal(root)
	return root
}

// explainStrayArguments points to --in wherever a command that has it takes no arguments and is given one. cobra
// would call the argument an unknown command.
func explainStrayArguments(cmd *cobra.Command) {
	for _, sub := range cmd.Commands() {
		explainStrayArguments(sub)
	}
	validate, in := cmd.Args, cmd.Flags().Lookup("in")
	if validate == nil || in == nil {
		return
	}
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		err := validate(cmd, args)
		switch {
		case err == nil || validate(cmd, nil) != nil:
			return err
		case in.Changed:
			return usagef("%s takes no arguments, and one file after --in; %q belongs after a flag, or in quotes with the word before it", cmd.Name(), args[0])
		}
		return usagef("%s takes no arguments; to read %q, put --in before it", cmd.Name(), args[0])
	}
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// usageError marks an error as wrong usage, which exits with status 2.
type usageError struct{ error }

func (e usageError) Unwrap() error { return e.error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// warnf writes one message to standard error.
func (a *app) warnf(format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	if a.redactor != nil {
		message = a.redactor.Replace(message)
	}
	_, _ = fmt.Fprintf(a.stderr, "phonetic: %s\n", message)
}

func isTerminal[Stream any](stream Stream) bool {
	f, ok := any(stream).(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

func isClosedPipe(err error) bool {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	if os.PathSeparator == '\\' {
		return errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData)
	}
	return errors.Is(err, syscall.EPIPE)
}

// onceFlag is a text flag that refuses a second value, which would silently replace the first.
type onceFlag struct {
	value *string
	given bool
}

func (f *onceFlag) String() string { return *f.value }
func (f *onceFlag) Type() string   { return "string" }

func (f *onceFlag) Set(text string) error {
	if f.given {
		return errors.New("this command takes the flag only once")
	}
	*f.value, f.given = text, true
	return nil
}
