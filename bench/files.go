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
	in, out := filepath.Join(r.dir, "in.csv"), filepath.Join(r.dir, "out.csv")
	for _, rows := range []int{200_000, 2_000_000} {
		if err := writePeople(in, names, rows); err != nil {
			return err
		}
		var seconds, cores []float64
		peak := 0
		for range 3 {
			cmd := exec.Command(program, "encode", "-a", "phonix", "--in", in, "--column", "surname", "--out", out)
			took, bytes, err := watchMemory(cmd)
			if err != nil {
				return err
			}
			busy := cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
			seconds, cores, peak = append(seconds, took.Seconds()), append(cores, busy.Seconds()/took.Seconds()), max(peak, bytes)
		}
		if err := checkOrder(out, rows); err != nil {
			return err
		}
		memory := "memory not measured"
		if peak > 0 {
			memory = fmt.Sprintf("%.0f MB at most", float64(peak)/1e6)
		}
		r.figure(fmt.Sprintf("`encode -a phonix`, CSV to CSV, %d rows (goal: under 100 MB)", rows),
			"%.0f rows/s, %.1f cores busy, %s", float64(rows)/median(seconds), median(cores), memory)
	}
	return nil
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
