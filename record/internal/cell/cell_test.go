package cell

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestSpellingsOfOneValueReadAlike(t *testing.T) {
	for _, c := range []struct {
		read  func(string) string
		want  string
		texts []string
	}{
		{Fold, "obrien muller", []string{"O'Brien-Müller", "  O’BRIEN  MULLER.", "ｏｂｒｉｅｎ muller", "obrien mu\u0308ller"}},
		{Fold, "mammadov", []string{"Məmmədov"}},
		{Fold, "иванов 王", []string{"ИВАНОВ, 王"}},
		{Code, "1067", []string{"01067", "1067.0", "10-67"}},
		{Code, "", []string{"00000", "999-99-9999"}},
		{Phone, "2025550143", []string{"(202) 555-0143", "202.555.0143 x12", "202 555 0143 ext. 7", "0202 5550143"}},
		{Phone, "49301234", []string{"+49 (0)30 1234", "0049 30 1234"}},
		{Phone, "", []string{"000-000-0000", "555-555-5555", "123-456-7890", "12"}},
		{Email, "ann@example.org", []string{"Ann@Example.org", "<ann+shop@example.org>", "mailto:ann@example.org"}},
		{Email, "", []string{"none@example.com", "no-reply@example.com", "N/A@example.com"}},
		{Address, "12 w 5th av", []string{"12 West Fifth Avenue", "12 W. 5th Ave."}},
		{Address, "haupt st 3", []string{"Hauptstraße 3", "Hauptstr. 3", "Haupt Strasse 3"}},
		{Company, "marlow finch international", []string{"Marlow & Finch International Ltd.", "The Marlow and Finch Intl L.L.C."}},
		{Company, "the company", []string{"The Company"}},
		{Sex, "f", []string{"F", "weiblich", "Mrs.", "Mme"}},
		{Sex, "", []string{"Dr", "other"}},
		{ParsePart, "henry", []string{"Dr. Henry Jr.", "HENRY"}},
		{ParsePart, "lord", []string{"Lord"}},
	} {
		for _, text := range c.texts {
			assert.Equal(t, c.want, c.read(text), text)
		}
	}
}

func TestDatesInUsualSpellings(t *testing.T) {
	for _, text := range []string{
		"1990-01-31", "1990/1/31", "19900131", "31011990", "31.1.1990", "31.01.90", "1/31/1990", "31 Jan 1990", "31-JAN-90",
		"January 31st, 1990", "31. Januar 1990", "31 de enero de 1990", "mercredi 31 janvier 1990", "31 января 1990",
		"1990年1月31日", "1990-01-31T08:30:00Z", "1990-01-31 08:30", "19900131.0", "32904",
	} {
		d, ok := ParseDate(text, DayFirst)
		assert.True(t, ok, text)
		assert.Equal(t, Date{1990, 1, 31}, d, text)
	}
	for text, want := range map[string]Date{"1990": {1990, 0, 0}, "März 1990": {1990, 3, 0}, "1990-03": {1990, 3, 0}, "5 juillet 2001": {2001, 7, 5}} {
		d, _ := ParseDate(text, DayFirst)
		assert.Equal(t, want, d, text)
	}
	for _, text := range []string{"", "soon", "964-03-24", "1956-1201", "1.2.3.4", "99999999999999999999.1.1"} {
		_, ok := ParseDate(text, DayFirst)
		assert.False(t, ok, text)
	}
	assert.Equal(t, Date{1990, 3, 5}, JoinDate("1990.0", "Mar", "05"))
	assert.Equal(t, Date{1990, 0, 0}, JoinDate("90", "", "?"))
}

func TestTheColumnDecidesOnDayAndMonth(t *testing.T) {
	assert.Equal(t, DayFirst, OrderOf([]string{"01/02/1990", "25/02/1990"}))
	assert.Equal(t, MonthFirst, OrderOf([]string{"01/02/1990", "02/25/1990"}))
	assert.Equal(t, DayFirst, OrderOf([]string{"01.02.1990"}))
	d, _ := ParseDate("01/02/1990", MonthFirst)
	assert.Equal(t, Date{1990, 1, 2}, d)
}

func TestNamesInTheirParts(t *testing.T) {
	for text, want := range map[string]Name{
		"Mrs. Anna M. Berg":    {"anna m", "berg", "", "f"},
		"Pruitt, Henry, Jr.":   {"henry", "pruitt", "junior", ""},
		"Henry Pruitt, Jr.":    {"henry", "pruitt", "junior", ""},
		"Nora Quill, PhD":      {"nora", "quill", "", ""},
		"Piet van der Meer":    {"piet", "van der meer", "", ""},
		"Ann Lloyd-Jones":      {"ann", "lloyd jones", "", ""},
		"Mary-Ann Jones":       {"mary ann", "jones", "", ""},
		"Don Berg":             {"don", "berg", "", ""},
		"Yo-Yo Ma":             {"yo yo", "ma", "", ""},
		"Amartya Sen":          {"amartya", "sen", "", ""},
		"Sr. Pablo Ruiz":       {"pablo", "ruiz", "", "m"},
		"Berg":                 {"", "berg", "", ""},
		"王小明":                  {"小明", "王", "", ""},
		"":                     {},
		",":                    {},
		"Mr John Smith Senior": {"john", "smith", "senior", "m"},
	} {
		assert.Equal(t, want, ParseName(text, GivenFirst), text)
	}
}

func TestLayoutsOfNames(t *testing.T) {
	for layout, names := range map[Layout]map[string][2]string{
		SurnameFirst: {
			"Kovács Anna": {"anna", "kovacs"}, "Иванова Анна Петровна": {"анна петровна", "иванова"}, "Lê Văn An": {"van an", "le"},
			"DE LA TOUR Anne Marie": {"anne marie", "de la tour"}, "KOVÁCS ANNA M": {"anna m", "kovacs"},
			"Lloyd-Jones Ann": {"ann", "lloyd jones"}, "van der Meer Piet": {"piet", "van der meer"}, "Berg, Anna": {"anna", "berg"}, "Berg": {"", "berg"},
		},
		TwoSurnames: {
			"Ana García López": {"ana", "garcia lopez"}, "José Luis Mena Garza": {"jose luis", "mena garza"}, "José Luis Mena": {"jose luis", "mena"},
			"Ana García": {"ana", "garcia"}, "Ana de la Cruz Ortiz": {"ana", "de la cruz ortiz"}, "José Ortega y Gasset": {"jose", "ortega y gasset"},
		},
	} {
		for text, want := range names {
			n := ParseName(text, layout)
			assert.Equal(t, want, [2]string{n.Given, n.Surname}, text)
		}
	}
}

func TestAColumnHasItsOwnCodesOfSex(t *testing.T) {
	for _, codes := range [][2]string{{"H", "M"}, {"M", "V"}, {"H", "F"}, {"1", "2"}, {"M", "F"}, {"Nam", "Nữ"}} {
		sex := SexIn([]string{codes[0], codes[1], codes[1], codes[0], "x"})
		assert.Equal(t, []string{"m", "f", "", "f"}, []string{sex(codes[0]), sex(codes[1]), sex("x"), sex("female")}, codes)
	}
}

func FuzzCells(f *testing.F) {
	f.Add("Dr. van der Berg-Ö, 31.1.1990 12:00 x")
	f.Fuzz(func(t *testing.T, text string) {
		if d, ok := ParseDate(text, MonthFirst); ok {
			again, _ := ParseDate(d.String(), DayFirst)
			assert.Equal(t, d, again)
		}
		name := ParseName(text, []Layout{GivenFirst, TwoSurnames, SurnameFirst}[len(text)%3])
		for _, value := range []string{Fold(text), Address(text), Company(text), Code(text), Phone(text), name.Given, name.Surname} {
			assert.NotContains(t, " "+value+"x", "  ")
		}
	})
}
