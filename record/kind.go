package record

import (
	"fmt"
	"slices"
	"strings"
)

// Kind says what a column holds, and so how its cells are read and compared.
type Kind string

// The kinds of column.
const (
	KindGiven       Kind = "given"      // given names
	KindSurname     Kind = "surname"    // a family name
	KindName        Kind = "name"       // a person's whole name, which is compared as its parts
	KindGeneration  Kind = "generation" // Jr., Sr., III
	KindSex         Kind = "sex"        // or a title that tells it
	KindBirthDate   Kind = "birthdate"
	KindCompany     Kind = "company" // the name of an organisation or a site
	KindEmail       Kind = "email"
	KindIdentifier  Kind = "identifier"
	KindPhone       Kind = "phone"
	KindAddress     Kind = "address" // a street, with or without a number
	KindHouseNumber Kind = "housenumber"
	KindPostcode    Kind = "postcode"
	KindTown        Kind = "town" // or a region or country
	KindDate        Kind = "date" // any other than that of birth
	KindText        Kind = "text"
	KindCategory    Kind = "category" // values that are equal or not, with nothing between
)

// Kinds returns every kind.
func Kinds() []Kind {
	return []Kind{
		KindGiven, KindSurname, KindName, KindGeneration, KindSex, KindBirthDate, KindCompany, KindEmail, KindIdentifier,
		KindPhone, KindAddress, KindHouseNumber, KindPostcode, KindTown, KindDate, KindText, KindCategory,
	}
}

func (k Kind) String() string { return string(k) }

func (k Kind) check() error {
	if slices.Contains(Kinds(), k) {
		return nil
	}
	var words []string
	for _, kind := range Kinds() {
		words = append(words, string(kind))
	}
	return fmt.Errorf("the kind %q is not one of %s", k, strings.Join(words, ", "))
}

func (k Kind) is(kinds ...Kind) bool { return slices.Contains(kinds, k) }

func (k Kind) isDate() bool { return k == KindBirthDate || k == KindDate }

func (k Kind) isPersonal() bool { return k == KindGiven || k == KindSurname || k == KindName }

// isPlace reports whether k is part of a postal address.
func (k Kind) isPlace() bool { return k.is(KindAddress, KindHouseNumber, KindPostcode, KindTown) }

// hasWords reports whether values of k are compared word by word.
func (k Kind) hasWords() bool { return k.is(KindCompany, KindAddress, KindTown, KindText) }

// isCoarse reports whether strangers often agree on k.
func (k Kind) isCoarse() bool { return k.is(KindSex, KindGeneration, KindCategory, KindTown) }
