package record

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// assumed describes the fields of a model, and then what it leaves out.
func assumed(m *Model) string {
	var parts []string
	for _, f := range m.Fields() {
		parts = append(parts, strings.Join(append(f.Columns, f.Right...), "+")+":"+f.Kind.String())
	}
	for _, o := range m.Omitted() {
		parts = append(parts, o.Column+":"+o.Reason)
	}
	return strings.Join(parts, " ")
}

func TestHeadersInManyLanguages(t *testing.T) {
	want := []Kind{KindGiven, KindSurname, KindBirthDate, KindAddress, KindTown, KindPostcode, KindPhone}
	for _, header := range []string{
		"FirstName,LastName,DOB,AddressLine1,City,ZIP code,Phone number",
		"Vorname,Name,Geburtsdatum,Straße,Wohnort,PLZ,Telefonnummer",
		"Prénom,Nom,Date de naissance,Adresse,Ville,Code postal,Téléphone",
		"Nombre,Apellidos,Fecha de nacimiento,Dirección,Población,CP,Móvil",
		"Imię,Nazwisko,Data urodzenia,Ulica,Miejscowość,Kod pocztowy,Telefon",
		"Имя,Фамилия,Дата рождения,Адрес,Город,Индекс,Телефон",
		"Nama depan,Nama belakang,Tanggal lahir,Alamat,Kota,Kode pos,Telepon",
		"الاسم الأول,اسم العائلة,تاريخ الميلاد,العنوان,المدينة,الرمز البريدي,الهاتف",
		"名,姓,生年月日,住所,市区町村,郵便番号,電話番号",
	} {
		g, err := Dedupe(t.Context(), tableOf(t, append([]string{header}, strangers...)...), Options{})
		require.NoError(t, err)
		var got []Kind
		for _, f := range g.Model.Fields() {
			got = append(got, f.Kind)
		}
		assert.Equal(t, want, got, header)
	}
}

func TestWhatColumnsAreTakenFor(t *testing.T) {
	for want, lines := range map[string][]string{
		"a:given b:surname c:birthdate d:address e:text f:postcode g:phone": append([]string{"a,b,c,d,e,f,g"}, strangers...),
		"name:given name:surname Jahr+Monat+Tag:birthdate": {
			"name,Tag,Monat,Jahr", "Anna Berg,3,4,1950", "John Smith,25,12,1990", "Ruth Harmon,1,Mai,1971",
		},
		"name:given name:surname registered:date": {"name,registered", "Anna Berg,1985-01-02", "John Smith,2020-03-04", "Ruth Harmon,1999-05-06"},
		"owner:given owner:surname x:text":        {"owner,x", "Anna Berg,Bolton", "John Smith,Sutton", "Ruth Harmon,Preston"},
		"name:given name:surname born:birthdate":  {"name,born", "Anna Berg,22719", "John Smith,33950", "Ruth Harmon,1971-05-06"},
		"v:given w:given x:surname y:birthdate": {
			"v,w,x,y", "Hans,,Oberhuber,1950-01-02", "Klaus,Peter,Weth,1990-03-04", "Ute,,Kaster,1971-05-06", "Monika,,Plate,1962-07-08",
		},
		"name:given name:surname z+x+y:birthdate": {"name,x,y,z", "Anna Berg,3,14,1950", "John Smith,12,25,1990", "Ruth Harmon,1,5,1971"},
		"name:company last order:date email address:email no:row numbers ref:a unique key notes:empty country:always the same": {
			"no,name,last order,email address,ref,notes,country",
			"1,Acme Ltd,2024-01-05,a@example.org,K-90412,,UK", "2,Harbor Books,2025-03-01,b@example.org,K-11873,n/a,UK",
			"3,Baxter Freight GmbH,2025-06-11,c@example.org,K-55201,,UK",
		},
		"name:given name:surname place of birth:town birth year:birthdate gender:sex": {
			"name,place of birth,birth year,gender", "Adaeze Nwosu,Enugu,1950,F", "Kofi Boateng,Kumasi,1952,M", "Thandeka Zulu,Durban,1951,F",
		},
	} {
		g, err := Dedupe(t.Context(), tableOf(t, lines...), Options{})
		require.NoError(t, err)
		assert.ElementsMatch(t, strings.Fields(want), strings.Fields(assumed(g.Model)))
	}
}

func TestTheCallerOverridesColumns(t *testing.T) {
	opts := Options{Only: true, Columns: []Column{{Name: "LAST NAME"}, {Name: "town", Kind: KindCategory}}, Ignore: []string{"phone"}}
	g, err := Dedupe(t.Context(), people(t), opts)
	require.NoError(t, err)
	assert.Equal(t, "last name:surname town:category phone:ignored first name:not chosen date of birth:not chosen street:not chosen postcode:not chosen", assumed(g.Model))
}

func TestWhatDiffersBetweenDuplicatesTellsNobodyApart(t *testing.T) {
	people, identities := crowd(200)
	table := Table{Columns: []string{"first name", "last name", "street", "phone", "x", "Mitglied seit"}}
	for i, row := range people.Rows {
		table.Rows = append(table.Rows, []string{row[0], row[1], row[3], row[6], fmt.Sprint("K", 70000+max(i, 5)*7919%9973), fmt.Sprintf("%d-03-%02d", 1980+i*13%40, 1+i%28)})
	}
	g, err := Dedupe(t.Context(), table, Options{})
	require.NoError(t, err)
	assert.Contains(t, assumed(g.Model), "Mitglied seit:date x:it differs between duplicates")
	assert.InDelta(t, identities[len(identities)-1]+1, len(g.Groups), 2)

	table.Columns[5] = "born"
	g, err = Dedupe(t.Context(), table, Options{})
	require.NoError(t, err)
	assert.Contains(t, assumed(g.Model), "born:birthdate")
}
