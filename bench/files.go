package main

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// benchFiles runs the built command, to show that its time is linear and its memory flat.
func benchFiles(r *report) error {
	names, err := sharedLines("data/surnames.txt")
	if err != nil {
		return err
	}
	program, err := r.build("./cmd/phonetic")
	if err != nil {
		return err
	}
	for _, input := range []struct {
		format string
		rows   int
		write  func(path string, names []string, rows int) error
		peer   func(path string, rows int) (time.Duration, error)
	}{
		{"CSV", 200_000, writePeople, nil},
		{"CSV", 2_000_000, writePeople, nil},
		{"xlsx", 200_000, writeWorkbook, timeExcelize},
		{"xlsx", 1_000_000, writeWorkbook, nil},
	} {
		in := filepath.Join(r.dir, "in."+input.format)
		if err := input.write(in, names, input.rows); err != nil {
			return err
		}
		seconds, result, err := timeEncode(program, in, filepath.Join(r.dir, "out.csv"), input.rows)
		if err != nil {
			return err
		}
		if input.peer != nil {
			took, err := input.peer(in, input.rows)
			if err != nil {
				return err
			}
			result += fmt.Sprintf("; %.1f× as fast as excelize only reads it", took.Seconds()/seconds)
		}
		r.figure(fmt.Sprintf("`encode -a phonix`, %s to CSV, %d rows", input.format, input.rows), "%s", result)
	}
	return nil
}

// timeEncode returns the median time of three runs, and a description of them.
func timeEncode(program, in, out string, rows int) (float64, string, error) {
	var seconds, cores []float64
	peak := 0
	for range 3 {
		cmd := exec.Command(program, "encode", "-a", "phonix", "--in", in, "--column", "surname", "--out", out)
		took, bytes, err := watchMemory(cmd)
		if err != nil {
			return 0, "", err
		}
		busy := cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
		seconds, cores, peak = append(seconds, took.Seconds()), append(cores, busy.Seconds()/took.Seconds()), max(peak, bytes)
	}
	memory := "memory not measured"
	if peak > 0 {
		memory = fmt.Sprintf("%.0f MB at most", float64(peak)/1e6)
	}
	return median(seconds), fmt.Sprintf("%.0f rows/s, %.1f cores busy, %s", float64(rows)/median(seconds), median(cores), memory), checkOrder(out, rows)
}

func writePeople(path string, names []string, rows int) error {
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	w := bufio.NewWriter(f)
	fmt.Fprintln(w, "id,surname,street,city")
	for i := range rows {
		fmt.Fprintf(w, "%d,%s,\"%d, %s Street\",Köln\n", i, names[i%len(names)], i%200, names[i*7%len(names)])
	}
	return errors.Join(w.Flush(), f.Close())
}

func checkOrder(path string, rows int) error {
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	lines, row := bufio.NewScanner(f), 0
	for lines.Scan(); lines.Scan(); row++ {
		if !strings.HasPrefix(lines.Text(), strconv.Itoa(row)+",") {
			return fmt.Errorf("row %d of the output is %q", row, lines.Text())
		}
	}
	if row != rows {
		return fmt.Errorf("the output has %d rows, not %d", row, rows)
	}
	return lines.Err()
}

// watchMemory runs cmd and returns its peak resident size in bytes, or 0 where there is no /proc. The figure that
// wait reports will not do: on Linux it includes this process's own peak.
func watchMemory(cmd *exec.Cmd) (took time.Duration, peak int, err error) {
	cmd.Stderr = os.Stderr
	start := time.Now()
	if err := cmd.Start(); err != nil {
		return 0, 0, err
	}
	done := make(chan error)
	go func() { done <- cmd.Wait() }()
	for {
		select {
		case err := <-done:
			return time.Since(start), peak, err
		case <-time.After(5 * time.Millisecond):
			status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", cmd.Process.Pid))
			_, rest, _ := strings.Cut(string(status), "VmHWM:")
			var kilobytes int
			if _, err := fmt.Sscan(rest, &kilobytes); err == nil {
				peak = kilobytes << 10
			}
		}
	}
}
