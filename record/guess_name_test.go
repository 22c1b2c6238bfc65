package record

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// households returns people whose names are in no list. Each third row is of a relative at the home of the row before,
// and each fifth person has a copy.
func households() (rows [][]string, identities []int) {
	table, all := crowd(240)
	person := -1
	for i, row := range table.Rows {
		if all[i] == person {
			continue
		}
		if person = all[i]; person%3 == 2 {
			before := rows[len(rows)-1]
			row = slices.Concat(row[:1], before[1:2], row[2:3], before[3:])
		}
		for range 1 + oneIf(person%5 == 0) {
			rows, identities = append(rows, row), append(identities, person)
		}
	}
	return rows, identities
}

func TestHouseholdsStayApartHoweverNamesAreWritten(t *testing.T) {
	rows, identities := households()
	for _, c := range []struct {
		header, surname string
		cells           func(given, surname string) []string
	}{
		{"x", "x (surname)", func(g, s string) []string { return []string{g + " " + s} }},
		{"name", "name (surname first)", func(g, s string) []string { return []string{s + " " + g} }},
		{"Imię i nazwisko", "Imię i nazwisko (surname)", func(g, s string) []string { return []string{g + " " + s} }},
		{"x,y", "y", func(g, s string) []string { return []string{g, s} }},
		{"x,y", "x", func(g, s string) []string { return []string{s, g} }},
		{"surname,y", "surname", func(g, s string) []string { return []string{s, g} }},
	} {
		table := Table{Columns: append(strings.Split(c.header, ","), "a", "b", "c")}
		for _, row := range rows {
			table.Rows = append(table.Rows, append(c.cells(row[0], row[1]), row[3], row[4], row[5]))
		}
		g, err := Dedupe(t.Context(), table, Options{})
		require.NoError(t, err)
		fields := g.Model.Fields()
		at := slices.IndexFunc(fields, func(f Field) bool { return f.Kind == KindSurname })
		require.GreaterOrEqual(t, at, 0, c.surname)
		assert.Equal(t, c.surname, fields[at].Name)
		assert.Len(t, g.Groups, identities[len(rows)-1]+1, c.surname)

		data, err := json.Marshal(g.Model)
		require.NoError(t, err)
		var saved Model
		require.NoError(t, json.Unmarshal(data, &saved))
		assert.Equal(t, fields, saved.Fields())
	}
}

func TestKnownNamesTellTheLayout(t *testing.T) {
	for want, names := range map[string][]string{
		"name (surname)":       {"John Michael Smith", "Anna Maria Berg", "Ruth E. Harmon", "Peter Paul Jones", "Mary Brown"},
		"name (surname first)": {"Иванов Иван Петрович", "Смирнова Анна Сергеевна", "Кузнецов Борис Ильич", "Попова Ольга Юрьевна"},
		"name (two surnames)":  {"Ana García López", "José Luis Pérez Gómez", "Carmen Rodríguez Sánchez", "Pablo Martínez Ruiz", "Elena Torres"},
	} {
		g, err := Dedupe(t.Context(), tableOf(t, append([]string{"name"}, names...)...), Options{})
		require.NoError(t, err)
		assert.Equal(t, want, g.Model.Fields()[1].Name)
	}
}

func TestASecondSurnameThatDiffersIsADifferentSurname(t *testing.T) {
	assert.Equal(t, different, compareSurnames("garcia lopez", "garcia ortiz"))
	assert.Equal(t, variant, compareSurnames("garcia lopez", "garcia"))
	assert.Equal(t, slip, compareSurnames("garcia lopez", "garcia lopes"))
}

func TestCyrillicNamesAreKnownToo(t *testing.T) {
	for _, c := range []struct {
		a, b string
		same bool
	}{{"Александр", "Саша", true}, {"Александр", "А.", true}, {"Александр", "Александра", false}, {"Иван", "П.", false}} {
		rest := ",Harmon,2001-05-05," + home
		assert.Len(t, joined(t, people(t, c.a+rest, c.b+rest), Options{}), oneIf(c.same), c)
	}
}

func TestWhomARowIsAbout(t *testing.T) {
	const acme, books = "12 Mill Lane,0113 2749981", "Harbor Books,Eva Lund,7 Quay Street,0117 9650034"
	for why, c := range map[string]struct {
		lines []string
		want  [][]int
	}{
		"colleagues": {[]string{
			"company,contact name,address,phone,email", "Acme Ltd,Ann Berg," + acme + ",aberg@acme.example", "Acme Ltd,John Smith," + acme + ",",
			"Acme Ltd,Ann Berg," + acme + ",", "Acme Ltd,Joan Berg," + acme + ",jberg@acme.example", books + ",eva@books.example",
		}, [][]int{{0, 2}}},
		"suppliers": {[]string{
			"supplier,contact person,address,phone", "Acme Ltd,Ann Berg," + acme, "Acme Limited,John Smith," + acme, books,
		}, [][]int{{0, 1}}},
		"members, and not who pays": {[]string{
			"payer,member,address,phone", "Ann Berg,Ann Berg," + acme, "Ann Berg,John Berg," + acme, "Ann Berg,Ruth Berg," + acme,
			"Ann Berg,John Berg," + acme, "Eva Lund,Eva Lund,7 Quay Street,0117 9650034",
		}, [][]int{{1, 3}}},
		"customers, and not who served them": {[]string{
			"customer,served by,address,phone", "Ann Berg,John Smith," + acme, "Ann Berg,Ruth Harmon," + acme, "Ann Berg,Peter Jones," + acme,
			"Eva Lund,John Smith,7 Quay Street,0117 9650034",
		}, [][]int{{0, 1, 2}}},
		"children, and not their parents": {[]string{
			"name,surname,father,mother,parish", "Rose,Godfrey,John,Ada,Ripon", "Mary,Godfrey,John,Ada,Ripon", "Rose,Godfrey,John,Ada,Ripon",
			"Peter,Smith,Paul,Ruth,Derby", "Anna,Brown,George,Jane,Luton",
		}, [][]int{{0, 2}}},
		"people among companies": {[]string{
			"customer,address,phone", "Ann Berg," + acme, "John Berg," + acme, "Quillon Ltd,3 Dock Road,0151 4410982", "Quillon,3 Dock Rd,0151 4410982",
			"Baxter Freight GmbH,8 Orchard Way,01765 610398", "Baxter Freight Limited,8 Orchard Way,", "Harbor Books Inc,7 Quay Street,0117 9650034",
		}, [][]int{{2, 3}, {4, 5}}},
		"things": {[]string{
			"name,maker", "Steel Kettle XR540,Wagner", "Steel Kettle XR545,Wagner", "Steel Kettle XR-540,Wagner", "Oak Desk D2,Mann", "Floor Lamp L7,Hardy",
		}, [][]int{{0, 2}}},
	} {
		assert.Equal(t, c.want, joined(t, tableOf(t, c.lines...), Options{}), why)
	}
}

func TestColleaguesDoNotTurnNamesRound(t *testing.T) {
	table, _ := crowd(300)
	offices := Table{Columns: []string{"name", "address"}}
	for i, row := range table.Rows {
		offices.Rows = append(offices.Rows, []string{table.Rows[i%41][0] + " " + row[1], table.Rows[i%20][3]})
	}
	g, err := Dedupe(t.Context(), offices, Options{})
	require.NoError(t, err)
	assert.Equal(t, "name (surname)", g.Model.Fields()[1].Name)
}
