// Phonetic tells whether names sound or look alike. Run "phonetic help" for its commands.
package main

import (
	"os"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/cli"
)

func main() { os.Exit(cli.Main()) }
