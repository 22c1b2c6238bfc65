package cli

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestEvaluateMeasuresAGrouping(t *testing.T) {
	// Of the 4 true pairs, ab and de are joined. So are cd and ce, wrongly.
	got := run(t, "row,who,group\na,x,1\nb,x,1\nc,x,2\nd,y,2\ne,y,2\nf,z,\ng,,2\nh,?,2\ni,?,2\n", "evaluate", "--truth", "who")
	assert.Equal(t, "precision\trecall\tf1\tright\twrong\tmissed\n0.5\t0.5\t0.5\t2\t2\t2\n", got.stdout)
	assert.Contains(t, got.stderr, "are not counted: 3")
}

func TestEvaluateMeasuresLinks(t *testing.T) {
	// Of the 6 links, 4 are right. a, its copy and b are found; c and d are missed, and RIGHT has no e.
	const links = `left_id,left_name,right_no,right_id,score
a,Ann,1,a,99
a,Ann,1,a,99
b,Bob,3,x,90
b,Bob,4,b,80
b,Bob,5,b,70
c,Cy,3,x,60
d,Di,,,
e,Ed,,,
,Flo,1,a,55
`
	const header = "precision\trecall\tf1\tright\twrong\tmissed\n"
	right := tempFile(t, "right.csv", "no,id\n1,a\n3,x\n4,b\n5,b\n6,c\n7,d\n")
	got := run(t, links, "evaluate", "--truth", "id", "--right", right)
	assert.Equal(t, header+"0.6667\t0.6\t0.6316\t4\t2\t2\n", got.stdout)
	assert.Equal(t, "phonetic: rows with no identity in \"id\" are not counted: 1\n", got.stderr)

	got = run(t, links, "evaluate", "--truth", "id")
	assert.Equal(t, header+"0.6667\t0.5\t0.5714\t4\t2\t3\n", got.stdout)
	assert.Contains(t, got.stderr, "name it with --right")

	stored := sqliteFile(t, "CREATE TABLE other (x); CREATE TABLE members (no); INSERT INTO members VALUES (1), (2)")
	assert.Equal(t, header+"1\t0.5\t0.6667\t1\t0\t1\n", runOK(t, "left_id,right_no,score\n1,1,99\n2,,\n3,,\n",
		"evaluate", "--truth", "id", "--column", "no", "--right", stored, "--right-table", "members"))

	assert.Contains(t, run(t, links, "evaluate", "--truth", "name").stderr, `no column "right_name"`)
	assert.Equal(t, exitUsage, run(t, links, "evaluate", "--right", right).status)
	assert.Equal(t, exitUsage, run(t, "id,group\na,1\n", "evaluate", "--truth", "id", "--right", right).status)
}
