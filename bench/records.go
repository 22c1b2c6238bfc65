package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/phonetic/phonetic/internal/testenv"
)

// benchRecords runs the built dedupe on invented customers, beside encode on one column of the same file.
func benchRecords(r *report) error {
	program, err := r.build("./cmd/phonetic")
	if err != nil {
		return err
	}
	in, out := filepath.Join(r.dir, "people.csv"), filepath.Join(r.dir, "grouped.csv")
	before := 0.0
	for _, rows := range []int{100_000, 1_000_000} {
		if err := makePeople(in, rows); err != nil {
			return err
		}
		var ours, encode []float64
		peak := 0
		for range 3 {
			took, _, err := watchMemory(exec.Command(program, "encode", "-a", "phonix", "--in", in, "--column", "last_name", "--out", out))
			if err != nil {
				return err
			}
			encode = append(encode, float64(took))
			took, bytes, err := watchMemory(exec.Command(program, "dedupe", "--in", in, "--ignore", "entity", "--out", out))
			if err != nil {
				return err
			}
			ours, peak = append(ours, float64(took)), max(peak, bytes)
		}
		figures, err := exec.Command(program, "evaluate", "--in", out, "--truth", "entity").Output()
		if err != nil {
			return err
		}
		cells := strings.Fields(string(figures))
		took := median(ours)
		result := fmt.Sprintf("%s, %.1f× the time of `encode` (%s), %.0f MB at most, F1 %s",
			formatNanos(took), took/median(encode), formatNanos(median(encode)), float64(peak)/1e6, cells[len(cells)/2+2])
		if before > 0 {
			result += fmt.Sprintf("; %.1f× the time of a tenth of the rows", took/before)
		}
		r.figure(fmt.Sprintf("`dedupe`, CSV to CSV, %d rows", rows), "%s", result)
		before = took
	}
	return nil
}

func makePeople(path string, rows int) error {
	script, err := testenv.SharedPath("make-people")
	if err != nil {
		return err
	}
	table, err := exec.Command("python3", script, strconv.Itoa(rows)).Output()
	if err != nil {
		return fmt.Errorf("%s: %w", script, err)
	}
	return os.WriteFile(path, table, 0o600)
}
