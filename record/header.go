package record

import (
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/phonetic/phonetic/normalize"
	"github.com/phonetic/phonetic/record/internal/cell"
)

// A hint is what a header says of its column: a [Kind], or one of these.
type hint string

const (
	hintName  hint = "some name" // of whom or what, the values must tell
	hintYear  hint = "year"
	hintMonth hint = "month"
	hintDay   hint = "day"
)

// headerWords are the terms of headers, with no spaces inside a term. The longest that a header holds decides.
var headerWords = map[Kind]string{
	KindGiven: "firstname givenname given forename christianname fname first middlename middle vorname rufname prenom " +
		"primernombre nombredepila nombres primeironome nomeproprio voornaam fornamn fornavn etunimi imie jmeno krestni " +
		"keresztnev prenume имя ім’я όνομα 名 名字 이름 " +
		"namadepan ime الاسمالأول שםפרטי",
	KindSurname: "surname lastname familyname lname sname last maidenname nachname familienname zuname geburtsname " +
		"nomdefamille nomdenaissance nomfamille apellido cognome sobrenome apelido achternaam familienaam efternamn etternavn " +
		"efternavn sukunimi nazwisko prijmeni priezvisko vezeteknev soyad soyadi фамилия прізвище επώνυμο 姓 姓氏 苗字 성 " +
		"namabelakang prezime numedefamilie اسمالعائلة اللقب שםמשפחה",
	KindName: "fullname wholename personname nomcomplet nombrecompleto nomecompleto vollername adsoyad фио 姓名 氏名 성명 " +
		"nominativo namalengkap hoten hovaten піб ονοματεπώνυμο الاسمالكامل שםמלא",
	KindGeneration: "suffix generation",
	KindSex: "sex gender geschlecht sexe sexo genero sesso geslacht kon kjonn sukupuoli plec pohlavi cinsiyet salutation anrede " +
		"civilite пол стать 性别 性別 성별 " +
		"genre nem spol jeniskelamin gioitinh φύλο الجنس מין",
	KindBirthDate: "dob birthdate birthday dateofbirth geburtstag gebdat gebdatum ddn fdn 生年月日 생년월일 生日",
	KindCompany: "company organisation organization org business employer firm institution vendor supplier site store shop " +
		"school restaurant hotel firma unternehmen firmenname societe entreprise raisonsociale empresa razonsocial razaosocial " +
		"azienda ragionesociale bedrijf foretag sirket компания организация 公司 会社 회사 " +
		"denominazione virksomhed yritys cegnev unvan tvrtka perusahaan congty επωνυμία الشركة חברה",
	KindEmail: "email mail emailaddress mailadresse courriel correo epost eposta почта 邮箱 メール 이메일",
	KindIdentifier: "ssn socsec passport iban vat taxid nino nif dni cpf cnpj pesel bsn personnummer codicefiscale siret isbn " +
		"инн 身份证",
	KindPhone: "phone tel mobile cell fax telefon telephone telefono telefone telefoon rufnummer handy mobil portable movil " +
		"celular cellulare puhelin tlf телефон τηλέφωνο 电话 手机 電話 전화 " +
		"ph dienthoai sdt telepon mobitel الهاتف الجوال טלפון נייד 연락처",
	KindAddress: "address addr street road strasse str anschrift adresse rue voie direccion domicilio calle indirizzo via " +
		"endereco morada rua logradouro adres adresa adress straat gata osoite ulica ulice sokak адрес улица 地址 住所 주소 " +
		"alamat diachi cim utca адреса διεύθυνση العنوان כתובת רחוב",
	KindHouseNumber: "housenumber houseno housenum streetnumber streetno streetnum buildingnumber hausnummer hausnr huisnummer " +
		"civico numerorue numeroderue numerodevoie nrdomu дом",
	KindPostcode: "postcode postalcode postal zip zipcode plz postleitzahl codepostal cp codigopostal cap cep postnummer postnr " +
		"postinumero kodpocztowy psc postakodu pincode индекс 邮编 郵便番号 우편번호 " +
		"iranyitoszam kodepos postanski індекс τκ الرمزالبريدي מיקוד",
	KindTown: "city town suburb village locality municipality district county state province region country place birthplace " +
		"ort stadt wohnort geburtsort land bundesland ville commune lieu pays ciudad localidad poblacion municipio provincia " +
		"pais lugar citta comune luogo cidade estado bairro plaats woonplaats geboorteplaats stad postort sted kaupunki miasto " +
		"miejscowosc miejsce mesto obec sehir город место страна регион 城市 市区町村 都道府県 도시 " +
		"telepules varos il ilce localitate oras mjesto grad kota tinh thanhpho postitoimipaikka місто πόλη المدينة עיר",
}

// weakHeaderWords decide only where no term above does.
var weakHeaderWords = []struct {
	hint  hint
	words string
}{
	{hintYear, "year yr yyyy yob jahr annee an ano anno jaar ar vuosi rok yil год рік 年 년"},
	{hintMonth, "month mon mm monat mois mes mese maand manad maned kuukausi miesiac mesic ay месяц місяць 月 월"},
	{hintDay, "day dd tag jour dia giorno dag paiva dzien den gun день 日 일"},
	{hint(KindDate), "date datum fecha data dato tarih created updated modified timestamp дата 日期 日付"},
	{hint(KindIdentifier), "id no nr num number nummer numero code key ref username login website url номер 番号 编号"},
	{hintName, "name nom nombre nome naam namn navn nimi nazwa nazev nev nume ad adi isim ten nama الاسم שם наименование назва customer client kunde cliente member donor " +
		"patient person название 名称 名前"},
}

const (
	birthWords = "birth born dob yob geb geburt geboren naissance nacimiento nac nascita nascimento geboorte fodelse fodsel syntyma urodzenia narozeni dogum szuletesi nasterii rodenja lahir sinh fodd narozen народження γέννησης الميلاد לידה рождения 出生 生年"
	eventWords = "created updated modified added regist reg joined since start hire order purchase visit admitted expiry death died " +
		"buried marriage married angelegt eintritt gestorben inscription creation alta registro cadastro"
	ageWords      = "age alter edad idade eta leeftijd alder wiek возраст 年齢 年龄 나이"
	contactWords  = "contact ansprechpartner"
	relativeWords = contactWords + " father mother husband wife holder sponsor witness teacher physician salesperson emergency spouse partner parent guardian kin owner manager agent rep doctor middle maiden nick vater mutter " +
		"geburtsname pere mere padre madre pai mae vader moeder ojca matki segundo отчество отец отца мать матери"
)

// header is a column's name in words.
type header struct {
	words  []string
	joined string
}

func readHeader(name string) header {
	var words []string
	for _, word := range normalize.Words(name) {
		for part := range strings.FieldsSeq(cell.Fold(word)) {
			if part = strings.TrimRight(part, "0123456789"); part != "" {
				words = append(words, part)
			}
		}
	}
	return header{words, strings.Join(words, "")}
}

// longest returns the length of the longest of terms that h holds. A short term must be whole words, and a long one
// may be part of a compound. Chinese and Japanese have no spaces, so two characters are long.
func (h header) longest(terms []string) (length int) {
	for _, term := range terms {
		first, _ := utf8.DecodeRuneInString(term)
		n := utf8.RuneCountInString(term)
		found := term == h.joined || slices.Contains(h.words, term)
		if n >= 6 || n >= 2 && unicode.In(first, unicode.Han, unicode.Katakana, unicode.Hangul) {
			found = strings.Contains(h.joined, term)
		}
		if found {
			length = max(length, n)
		}
	}
	return length
}

func terms(list string) []string {
	words := strings.Fields(list)
	for i, word := range words {
		words[i] = cell.Fold(word)
	}
	return words
}

var headerTerms = sync.OnceValue(func() map[Kind][]string {
	all := map[Kind][]string{}
	for kind, list := range headerWords {
		all[kind] = terms(list)
	}
	return all
})

func (h header) says(list string) bool { return h.longest(terms(list)) > 0 }

// hints returns what h may mean, the likeliest first.
func (h header) hints() []hint {
	length := map[Kind]int{}
	kinds := slices.DeleteFunc(Kinds(), func(k Kind) bool {
		length[k] = h.longest(headerTerms()[k])
		return length[k] == 0
	})
	slices.SortStableFunc(kinds, func(a, b Kind) int { return length[b] - length[a] })
	var hints []hint
	for _, kind := range kinds {
		// "first" and "last" are names alone, but not in "last order".
		if !kind.isPersonal() || len(h.words) == 1 || !h.says("first last middle given") || length[kind] > 6 {
			hints = append(hints, hint(kind))
		}
	}
	for _, weak := range weakHeaderWords {
		// German and its kin put the telling word last in a compound: Geburtsjahr, Kundenname.
		ends := slices.ContainsFunc(terms(weak.words), func(t string) bool { return len(t) >= 3 && strings.HasSuffix(h.joined, t) })
		if ends || h.says(weak.words) {
			hints = append(hints, weak.hint)
		}
	}
	if h.says(birthWords) {
		hints = append(hints, hint(KindBirthDate))
	}
	return hints
}
