package main

import (
	"cmp"
	"os/exec"
)

func benchStartup(r *report) error {
	program, errProgram := r.build("./cmd/phonetic")
	empty, errEmpty := r.build("./bench/empty")
	linked, errLinked := r.build("./bench/linked")
	err := cmp.Or(errProgram, errEmpty, errLinked)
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
	r.costs(starting("`phonetic encode -a soundex Smith`", program, "encode", "-a", "soundex", "Smith"), yardstick, 5)
	r.costs(starting("an empty program that links excelize and go-plugin", linked), yardstick, 0)
	return err
}
