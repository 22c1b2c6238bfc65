package beam_test

import (
	"context"
	"fmt"
	"log"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/runners/prism"

	_ "github.com/phonetic/phonetic/algorithms"
	phoneticbeam "github.com/phonetic/phonetic/integrations/beam"
	"github.com/phonetic/phonetic/record"
)

func init() { register.Function1x0(printDuplicate) }

func printDuplicate(g phoneticbeam.Grouped) {
	if g.Group != g.Row.ID {
		fmt.Println(g.Row.Cells[0], g.Row.Cells[1], "is in the group of row", g.Group)
	}
}

func Example() {
	ctx := context.Background()
	customers := record.Table{
		Columns: []string{"first name", "last name", "date of birth", "street"},
		Rows: [][]string{
			{"Olivia", "Whitfield", "1954-08-21", "17 Canal Street"},
			{"Tomasz", "Zielinski", "1979-12-02", "203 Ashby Road"},
			{"Priya", "Raman", "1991-04-17", "5 Kestrel Close"},
			{"Tomas", "Zielinski", "1979-12-02", "203 Ashby Rd"},
		},
	}
	learned, err := record.Dedupe(ctx, customers, record.Options{}) // on a sample, for a real table
	if err != nil {
		log.Fatal(err)
	}
	model := learned.Model
	var rows []phoneticbeam.Row
	for i, cells := range customers.Rows {
		rows = append(rows, phoneticbeam.Row{ID: int64(i), Cells: cells})
	}

	beam.Init()
	pipeline, scope := beam.NewPipelineWithRoot()
	table := phoneticbeam.Table{Columns: customers.Columns, Rows: beam.CreateList(scope, rows)}
	grouped, err := phoneticbeam.Dedupe(scope, table, phoneticbeam.DedupeOptions{Model: model})
	if err != nil {
		log.Fatal(err)
	}
	beam.ParDo0(scope, printDuplicate, grouped)
	if _, err := prism.Execute(ctx, pipeline); err != nil {
		log.Fatal(err)
	}
	// Output: Tomas Zielinski is in the group of row 1
}
