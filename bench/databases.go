package main

import (
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/phonetic/phonetic/internal/testpostgres"
)

// A place is where encode reads or writes, as its flags.
type place struct {
	name    string
	in, out []string
}

// benchDatabases runs encode from and to both databases, against the same rows from CSV to CSV.
func benchDatabases(r *report) (err error) {
	names, err := sharedLines("data/surnames.txt")
	if err != nil {
		return err
	}
	program, err := r.build("./cmd/phonetic")
	if err != nil {
		return err
	}
	server, err := testpostgres.Start()
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, server.Stop()) }()

	people, result := filepath.Join(r.dir, "people.csv"), filepath.Join(r.dir, "result.csv")
	csv := place{"CSV", []string{"--in", people}, []string{"--out", result}}
	routes := [][2]place{{csv, csv}}
	locations := [][2]string{{"SQLite", filepath.Join(r.dir, "people.db")}, {"PostgreSQL", server.URL(testpostgres.Owner, "postgres")}}
	for _, at := range locations {
		db := place{
			at[0],
			[]string{"--in", at[1], "--query", "SELECT CAST(id AS integer) AS id, surname, street, city FROM loaded"},
			[]string{"--out", at[1], "--out-table", "coded", "--replace-table"},
		}
		load := place{at[0], nil, []string{"--out", at[1], "--out-table", "loaded", "--replace-table"}}
		routes = append(routes, [2]place{csv, load}, [2]place{db, csv}, [2]place{db, db})
	}

	// The smaller table shows whether memory is flat.
	const fewRows, rows = 200_000, 1_000_000
	var costs [2][]routeCost
	for i, count := range []int{fewRows, rows} {
		if err := writePeople(people, names, count); err != nil {
			return err
		}
		if costs[i], err = runRoutes(program, routes, 1+2*i); err != nil {
			return err
		}
	}
	for _, at := range locations {
		check := exec.Command(program, "encode", "-a", "soundex", "--column", "surname", "--in", at[1], "--query", "SELECT * FROM coded ORDER BY id", "--out", result)
		check.Env = testpostgres.Environ()
		if err := errors.Join(check.Run(), checkOrder(result, rows)); err != nil {
			return fmt.Errorf("%s: %w", at[0], err)
		}
	}
	base := costs[1][0]
	for i, cost := range costs[1] {
		r.figure(fmt.Sprintf("`encode -a phonix`, %s to %s, %d rows", routes[i][0].name, routes[i][1].name, rows),
			"%.2f s, %.2f× the time of CSV and %.2f× its CPU time, without the server's; %.0f MB at most, and %.0f MB for %d rows",
			median(cost.seconds), median(cost.seconds)/median(base.seconds), median(cost.busy)/median(base.busy),
			float64(cost.peak)/1e6, float64(costs[0][i].peak)/1e6, fewRows)
	}
	return nil
}

type routeCost struct {
	seconds, busy []float64
	peak          int
}

// runRoutes takes the routes by turns, so that all meet the same machine.
func runRoutes(program string, routes [][2]place, rounds int) ([]routeCost, error) {
	costs := make([]routeCost, len(routes))
	for range rounds {
		for i, route := range routes {
			cmd := exec.Command(program, slices.Concat([]string{"encode", "-a", "phonix", "--column", "surname"}, route[0].in, route[1].out)...)
			cmd.Env = testpostgres.Environ()
			took, peak, err := watchMemory(cmd)
			if err != nil {
				return nil, fmt.Errorf("%s to %s: %w", route[0].name, route[1].name, err)
			}
			busy := cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
			costs[i] = routeCost{append(costs[i].seconds, took.Seconds()), append(costs[i].busy, busy.Seconds()), max(costs[i].peak, peak)}
		}
	}
	return costs, nil
}
