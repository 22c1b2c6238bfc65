// Phonetic-beam encodes, de-duplicates or links CSV files on a Beam runner. docs/beam.md describes it.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/local"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/runners"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/runners/flink"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/runners/prism"

	_ "github.com/phonetic/phonetic/algorithms"
	"github.com/phonetic/phonetic/plugins"
	"github.com/phonetic/phonetic/record"
	"github.com/phonetic/phonetic/registry"
)

const usage = `usage:
  phonetic-beam encode --in FILES --out FOLDER --column NAME -a SPEC...
  phonetic-beam dedupe --in FILES --out FOLDER --model FILE [--min SCORE] [--rounds N]
  phonetic-beam link   --in FILES --right FILES --out FOLDER --model FILE [--min SCORE] [--limit N]

FILES is a CSV file, or a quoted pattern such as 'people/*.csv'. Beam's own flags, such as --runner, may follow;
--help lists all.`

var errUsage = errors.New("wrong usage")

func main() {
	var r request
	r.declare(flag.CommandLine)
	flag.Usage = func() {
		fmt.Fprint(os.Stderr, usage, "\n\n")
		flag.PrintDefaults()
	}
	// A runner starts its workers with flags alone.
	args := os.Args[1:]
	if len(args) > 0 && !strings.HasPrefix(args[0], "-") {
		r.command, args = args[0], args[1:]
	}
	_ = flag.CommandLine.Parse(args) // It exits on an error.

	switch err := launch(context.Background(), r); {
	case errors.Is(err, errUsage), errors.Is(err, record.ErrBadOption):
		fmt.Fprintf(os.Stderr, "phonetic-beam: %v\n\n%s\n", err, usage)
		os.Exit(2)
	case err != nil:
		fmt.Fprintln(os.Stderr, "phonetic-beam:", err)
		os.Exit(1)
	}
}

func launch(ctx context.Context, r request) error {
	if flag.NArg() > 0 {
		return fmt.Errorf("%w: %q follows no flag; put a pattern in quotes", errUsage, flag.Arg(0))
	}
	set, err := plugins.Discover(ctx, registry.Default(), plugins.DefaultDirs(), plugins.Options{})
	if err != nil {
		return err
	}
	defer set.Close()
	for _, warning := range set.Warnings {
		fmt.Fprintln(os.Stderr, "phonetic-beam:", warning)
	}
	beam.Init() // On a worker it does not return.

	runner := *runners.Runner
	if runner == "" {
		runner = "prism"
	}
	return r.run(ctx, runner, os.Stderr)
}
