package main

import (
	"cmp"
	"fmt"
	"os/exec"
	"path/filepath"

	"github.com/phonetic/phonetic/internal/testenv"
)

// releasedCommit is the last release without the database drivers.
const releasedCommit = "01c1cb7"

func benchStartup(r *report) error {
	program, errProgram := r.build("./cmd/phonetic")
	empty, errEmpty := r.build("./bench/empty")
	linked, errLinked := r.build("./bench/linked")
	released, errReleased := buildReleased(r.dir)
	err := cmp.Or(errReleased, errProgram, errEmpty, errLinked)
	if err != nil {
		return err
	}
	const starts = 100
	starting := func(name, path string, args ...string) side {
		return side{name, starts, func() {
			for range starts {
				err = cmp.Or(err, exec.Command(path, args...).Run())
			}
		}}
	}
	yardstick := starting("an empty Go program", empty)
	ours := starting("`phonetic encode -a soundex Smith`", program, "encode", "-a", "soundex", "Smith")
	r.costs(ours, starting("the same at commit "+releasedCommit, released, "encode", "-a", "soundex", "Smith"), 1.2)
	r.costs(ours, yardstick, 5)
	r.costs(starting("an empty program that links excelize and go-plugin", linked), yardstick, 0)
	return err
}

// buildReleased builds the command of releasedCommit in dir, and returns the program's path.
func buildReleased(dir string) (string, error) {
	checkout := filepath.Join(dir, "released")
	program := filepath.Join(dir, "phonetic-released")
	for _, args := range [][]string{
		{"git", "clone", "--quiet", "--no-checkout", testenv.Root(), checkout},
		{"git", "-C", checkout, "checkout", "--quiet", releasedCommit},
		{"go", "build", "-C", checkout, "-o", program, "./cmd/phonetic"},
	} {
		if out, err := exec.Command(args[0], args[1:]...).CombinedOutput(); err != nil {
			return "", fmt.Errorf("%v: %w\n%s", args, err, out)
		}
	}
	return program, nil
}
