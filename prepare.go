package phonetic

// A Preparer is a [Scorer] that can do its work on a query once, and not again for each text of a list. The searches
// of packages match and vocabulary use Prepare in place of Score.
type Preparer interface {
	Scorer
	// Prepare returns the function that scores query against any text. It is called concurrently.
	Prepare(query string) (Prepared, error)
}

// Prepared returns what Score would for its query and text. If that is below cutoff, it may stop early and return any
// number below cutoff. Only one goroutine calls it at a time, so it may reuse its memory.
type Prepared func(text string, cutoff float64) (float64, error)
