package metric

import "fmt"

// String returns the name of the metric in the registry, such as "levenshtein".
func (e Edits) String() string {
	if e < ByLevenshtein || e > BySubstring {
		return fmt.Sprintf("Edits(%d)", int(e))
	}
	return [...]string{"levenshtein", "osa", "damerau", "indel", "lcs", "hamming", "prefix", "postfix", "substring"}[e]
}
