// Package beam has transforms for Apache Beam that encode, de-duplicate and link tables too big for one machine.
//
// [Dedupe] and [Link] apply a model that package record learned on a sample, with the code of that package. No worker
// holds more than a few thousand rows with their candidates. All transforms take bounded collections in the global window.
//
// Specs are loaded from the default registry, both where the pipeline is built and on each worker. This package links
// few algorithms, so import the rest, and register plugins before beam.Init:
//
//	import _ "github.com/phonetic/phonetic/algorithms"
package beam

import (
	"fmt"
	"reflect"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"

	"github.com/phonetic/phonetic/record"
)

func init() {
	beam.RegisterType(reflect.TypeFor[Row]())
	beam.RegisterType(reflect.TypeFor[Grouped]())
	beam.RegisterType(reflect.TypeFor[Linked]())
}

// A Row has a cell for each column of its table.
type Row struct {
	// ID tells the row from the others of its table, and is not negative. [Dedupe] and [Link] fail on one that is
	// used twice.
	ID    int64
	Cells []string
}

// A Table is a collection of [Row] under a header.
type Table struct {
	Columns []string
	Rows    beam.PCollection
}

func (t Table) check() error {
	if !t.Rows.IsValid() || t.Rows.Type().Type() != reflect.TypeFor[Row]() {
		return fmt.Errorf("%w: Rows must be a collection of Row", record.ErrBadTable)
	}
	return nil
}

func (r Row) check(columns int) error {
	if len(r.Cells) != columns {
		return fmt.Errorf("%w: the row with the ID %d has %d cells, and the header %d", record.ErrBadTable, r.ID, len(r.Cells), columns)
	}
	return nil
}

// Namespace is that of the counters which the transforms keep:
//
//	pairs           the candidates that were compared
//	skipped blocks  those too big to compare, not counting the ones that a sample already showed to be
//	messages        all that were sent from one step to the next
//	shuffled bytes  their size
const Namespace = "phonetic"

var (
	pairsCounter    = beam.NewCounter(Namespace, "pairs")
	skippedCounter  = beam.NewCounter(Namespace, "skipped blocks")
	messagesCounter = beam.NewCounter(Namespace, "messages")
	bytesCounter    = beam.NewCounter(Namespace, "shuffled bytes")
)
