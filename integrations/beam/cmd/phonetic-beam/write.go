package main

import (
	"bytes"
	"cmp"
	"context"
	"crypto/rand"
	"encoding/csv"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"

	phoneticbeam "github.com/phonetic/phonetic/integrations/beam"
)

func init() {
	beam.RegisterType(reflect.TypeFor[lines]())
	beam.RegisterDoFn(&writeFn{})
	beam.RegisterDoFn(&finishFn{})
	register.Iter1[lines]()
	register.Iter1[int64]()
}

// rowsPerShard of the input give one file of the output, which a worker sorts in memory. It divides idsPerFile.
const rowsPerShard = 250_000

// successFile is written last.
const successFile = "_SUCCESS"

// lines are the output for one row of the input.
type lines struct {
	ID   int64
	Rows [][]string
}

// linesOf returns them with their shard.
func linesOf(id int64, rows ...[]string) (int64, lines) {
	return (id - 1) / rowsPerShard, lines{id, rows}
}

var guardedCounter = beam.NewCounter(phoneticbeam.Namespace, "cells guarded with a '")

// guard keeps a spreadsheet from running a cell as a formula, as the command phonetic does.
func guard(ctx context.Context, cell string) string {
	first, _ := utf8.DecodeRuneInString(strings.TrimSpace(cell))
	if !strings.ContainsRune("=+-@＝＋－＠", first) || first == '-' && negativeOrDash.MatchString(cell) {
		return cell
	}
	guardedCounter.Inc(ctx, 1)
	return "'" + cell
}

var negativeOrDash = regexp.MustCompile(`^-((\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?)?$`)

// writeCSV writes lines by shard into files whose names, like their rows, are in the order of the input.
func (r request) writeCSV(ctx context.Context, s beam.Scope, header []string, sharded beam.PCollection) error {
	path := r.out
	out := folder{strings.TrimSuffix(path, "/") + "/", header, !r.unguarded}
	fs, err := filesystem.New(ctx, path)
	if err != nil {
		return err
	}
	defer fs.Close()
	old, err := fs.List(ctx, out.Path+"part-*.csv")
	if err != nil {
		return fmt.Errorf("listing %s: %w", path, err)
	}
	if len(old) > 0 {
		return fmt.Errorf("%s holds the output of an earlier run; remove it, or name another folder", path)
	}
	s = s.Scope("WriteCSV")
	written := beam.ParDo(s, &writeFn{out}, beam.GroupByKey(s, sharded))
	beam.ParDo0(s, &finishFn{out}, beam.Impulse(s), beam.SideInput{Input: written})
	return nil
}

type folder struct {
	Path   string // ends in a slash
	Header []string
	Guard  bool
}

// write makes a file appear whole or not at all, also where a runner does the same work twice at once.
func (f folder) write(ctx context.Context, name string, data []byte) error {
	fs, err := filesystem.New(ctx, f.Path)
	if err != nil {
		return err
	}
	defer fs.Close()
	temporary := f.Path + ".writing-" + rand.Text()
	if err = filesystem.Write(ctx, fs, temporary, data); err == nil {
		err = filesystem.Rename(ctx, fs, temporary, f.Path+name)
	}
	if err != nil {
		if remover, ok := fs.(filesystem.Remover); ok {
			_ = remover.Remove(ctx, temporary) // It may not be there.
		}
		return fmt.Errorf("writing %s%s: %w", f.Path, name, err)
	}
	return nil
}

func (f folder) writeShard(ctx context.Context, shard int64, all []lines) error {
	slices.SortFunc(all, func(x, y lines) int { return cmp.Compare(x.ID, y.ID) })
	rows := [][]string{slices.Clone(f.Header)}
	for _, l := range all {
		rows = append(rows, l.Rows...)
	}
	for _, row := range rows {
		for i := 0; f.Guard && i < len(row); i++ {
			row[i] = guard(ctx, row[i])
		}
	}
	var text bytes.Buffer
	if err := csv.NewWriter(&text).WriteAll(rows); err != nil {
		return err
	}
	const perFile = idsPerFile / rowsPerShard
	return f.write(ctx, fmt.Sprintf("part-%05d-%05d.csv", shard/perFile, shard%perFile), text.Bytes())
}

type writeFn struct{ Out folder }

func (f *writeFn) ProcessElement(ctx context.Context, shard int64, next func(*lines) bool) (int64, error) {
	var all []lines
	for l := (lines{}); next(&l); {
		all = append(all, l)
	}
	return shard, f.Out.writeShard(ctx, shard, all)
}

// finishFn runs when all shards are written, as they are its side input.
type finishFn struct{ Out folder }

func (f *finishFn) ProcessElement(ctx context.Context, _ []byte, written func(*int64) bool) error {
	if !written(new(int64)) {
		if err := f.Out.writeShard(ctx, 0, nil); err != nil {
			return err
		}
	}
	return f.Out.write(ctx, successFile, nil)
}
