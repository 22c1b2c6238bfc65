package record

import (
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// tableOf reads comma-separated lines, the first of which is the header.
func tableOf(t *testing.T, lines ...string) Table {
	t.Helper()
	reader := csv.NewReader(strings.NewReader(strings.Join(lines, "\n")))
	reader.TrimLeadingSpace = true
	rows, err := reader.ReadAll()
	require.NoError(t, err)
	return Table{Columns: rows[0], Rows: rows[1:]}
}

// strangers are rows of people who have nothing to do with each other.
var strangers = []string{
	"Olivia,Whitfield,1954-08-21,17 Canal Street,Bolton,BL1 2AB,01204 482910",
	"Tomasz,Zielinski,1979-12-02,203 Ashby Road,Derby,DE2 9QW,01332 775120",
	"Priya,Raman,1991-04-17,5 Kestrel Close,Luton,LU4 0XT,01582 339046",
	"Gordon,MacLeod,1947-10-30,44 Harbour View,Oban,PA34 5LR,01631 562287",
	"Fatima,Haddad,1985-06-09,91 Station Parade,Slough,SL1 7NE,01753 904455",
	"Edwin,Thackeray,1968-02-25,8 Orchard Way,Ripon,HG4 1DD,01765 610398",
	"Lucia,Ferrante,1999-09-13,126 Queens Drive,Exeter,EX4 6PU,01392 247761",
	"Noah,Pemberton,1973-05-28,39 Foundry Lane,Wigan,WN6 7SH,01942 858032",
}

const peopleHeader = "first name,last name,date of birth,street,town,postcode,phone"

// people returns the rows, followed by strangers.
func people(t *testing.T, rows ...string) Table {
	t.Helper()
	return tableOf(t, append(append([]string{peopleHeader}, rows...), strangers...)...)
}

// joined returns the groups of several rows.
func joined(t *testing.T, table Table, opts Options) (groups [][]int) {
	t.Helper()
	g, err := Dedupe(t.Context(), table, opts)
	require.NoError(t, err)
	for _, group := range g.Groups {
		if len(group.Rows) > 1 {
			groups = append(groups, group.Rows)
		}
	}
	return groups
}

// crowd returns so many invented people, every fifth of whom is followed by a copy with a slip.
func crowd(n int) (table Table, identities []int) {
	random := rand.New(rand.NewPCG(3, 4))
	word := func() string {
		var w strings.Builder
		for range 3 {
			w.WriteByte("bdfgklmnprstvz"[random.IntN(14)])
			w.WriteByte("aeiou"[random.IntN(5)])
		}
		return w.String()
	}
	table.Columns = strings.Split(peopleHeader, ",")
	for person := range n {
		town := random.IntN(40)
		row := []string{
			word(), word(), fmt.Sprintf("%d-%02d-%02d", 1940+random.IntN(60), 1+random.IntN(12), 1+random.IntN(28)),
			fmt.Sprintf("%d %s Road", 1+random.IntN(200), word()), fmt.Sprintf("%c%cton", 'a'+town%26, 'e'+town/26*10),
			fmt.Sprintf("%d%02d", 100+town*17, random.IntN(9)), fmt.Sprint(2_000_000_000 + random.Int64N(7_000_000_000)),
		}
		table.Rows, identities = append(table.Rows, row), append(identities, person)
		if person%5 == 0 {
			again, column := append([]string(nil), row...), random.IntN(len(row))
			again[column] = again[column][:2] + again[column][3:]
			table.Rows, identities = append(table.Rows, again), append(identities, person)
		}
	}
	return table, identities
}
