package cli

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestExplainShowsWhatEachPartAddedOrCost(t *testing.T) {
	assert.Equal(t, `score 91
 +42  given name bill ~ william: a nickname or abbreviation
 +50  surname harmon ~ harmon: equal
  -1  title dr: says little
`, runOK(t, "", "compare", "--explain", "-a", "person", "Harmon, Dr. Bill", "William Harmon"))
	assert.Equal(t, `score 99
+100  word acme ~ acme: equal
  -1  legal form ltd ~ limited: one form
`, runOK(t, "", "compare", "--explain", "-a", "company", "Acme Ltd", "Acme Limited"))

	got := run(t, "", "compare", "--explain", "-a", "soundex", "Ann", "Anne")
	assert.Equal(t, exitUsage, got.status)
	assert.Contains(t, got.stderr, "names, person or company")
}

func TestWholeNamesAreFoundInShortAndLongLists(t *testing.T) {
	for _, c := range []struct{ spec, query, same, different string }{
		{"person", "jq bill harmon", "Harmon, J. Q. William", "J. T. William Harmon"},
		{"company", "intl freight svcs", "International Freight Services Ltd", "International Rail Services Ltd"},
	} {
		for _, others := range []int{0, 3000} {
			var list strings.Builder
			fmt.Fprintf(&list, "%s\n%s\n", c.different, c.same)
			for i := range others {
				fmt.Fprintf(&list, "Nora Quill %d\n", i)
			}
			path := tempFile(t, "list.txt", list.String())
			for _, clean := range [][]string{nil, {"--clean", "case,accents,space"}} {
				got := runOK(t, "", append([]string{"find", c.query, "--in", path, "-a", c.spec, "--min", "80"}, clean...)...)
				assert.Equal(t, 2, strings.Count(got, "\n"), got)
				assert.Contains(t, got, c.same)
			}
		}
	}
}
