package record

import (
	"encoding/json"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestASavedModelGivesTheSameResult(t *testing.T) {
	table, _ := crowd(540)
	learned, err := Dedupe(t.Context(), table, Options{Columns: []Column{{Name: "last name", Spec: "koeln"}}})
	require.NoError(t, err)
	data, err := json.Marshal(learned.Model)
	require.NoError(t, err)
	var model Model
	require.NoError(t, json.Unmarshal(data, &model))
	applied, err := Dedupe(t.Context(), table, Options{Model: &model})
	require.NoError(t, err)
	assert.Equal(t, learned.Groups, applied.Groups)
	assert.Equal(t, learned.Model.Fields(), model.Fields())

	_, err = Dedupe(t.Context(), tableOf(t, "name", "Anna Berg"), Options{Model: &model})
	assert.ErrorIs(t, err, ErrBadModel)
	assert.ErrorContains(t, err, `no column "first name"`)
}

func storedVersion1(t *testing.T) string {
	t.Helper()
	data, err := os.ReadFile("testdata/model-version1.json")
	require.NoError(t, err)
	return string(data)
}

// reopened requires that a stored model loses nothing, but for the bits, which are not read.
func reopened(t *testing.T, stored string) (model Model) {
	t.Helper()
	require.NoError(t, json.Unmarshal([]byte(stored), &model))
	again, err := json.Marshal(&model)
	require.NoError(t, err)
	bits := regexp.MustCompile(`"bits": ?[-.\d]+`)
	require.JSONEq(t, bits.ReplaceAllString(stored, `"bits":0`), bits.ReplaceAllString(string(again), `"bits":0`))
	return model
}

func TestAModelOfVersion1WithWholeNamesOpens(t *testing.T) {
	stored, err := os.ReadFile("testdata/model-version1-names.json")
	require.NoError(t, err)
	model := reopened(t, string(stored))
	left := tableOf(t, "name,street", "Harmon Bill,12 Mill Lane", "Harmon Ruth,12 Mill Lane")
	right := tableOf(t, "name,street", "Priya Raman Iyer,5 Kestrel Close", "William Harmon Ruiz,12 Mill Ln")
	assert.Equal(t, [][2]int{{0, 1}}, linked(t, left, right, LinkOptions{Options: Options{Model: &model}}))
}

// The file has a field of every kind, so that no level of any can change its name unnoticed.
func TestAModelOfVersion1Opens(t *testing.T) {
	stored := storedVersion1(t)
	model := reopened(t, stored)
	table := people(t, father, "Bill,Harmon,1961-03-04,"+home, "Robert,Harmon,1961-03-04,"+home)
	for _, kind := range Kinds() {
		assert.Contains(t, stored, `"kind": "`+kind.String()+`"`)
		table.Columns = append(table.Columns, "a "+kind.String())
		for i := range table.Rows {
			table.Rows[i] = append(table.Rows[i], "")
		}
	}
	assert.Equal(t, [][]int{{0, 1}}, joined(t, table, Options{Model: &model}))
}

func TestADamagedModelIsRefused(t *testing.T) {
	stored := storedVersion1(t)
	for want, change := range map[string][2]string{
		"not a model":   {`"phonetic model"`, `"other"`},
		"upgrade":       {`"version": 1`, `"version": 2`},
		"unknown field": {`"moved"`, `"mvoed"`},
		"the kind":      {`"kind": "given"`, `"kind": "pet"`},
		"the role":      {`"role": "birth"`, `"role": "surname"`},
		"two chances":   {`"same": 0.`, `"same": 7.`},
		"cannot come":   {`"first name"`, `"first name", "town"`},
		"the layout":    {`"kind": "given"`, `"layout": "upside down", "kind": "given"`},
		"implied_by":    {`"field": `, `"field": 99`},
		"pairs_per_row": {`"the same": `, `"the same": -`},
	} {
		err := new(Model).UnmarshalJSON([]byte(strings.Replace(stored, change[0], change[1], 1)))
		assert.ErrorIs(t, err, ErrBadModel, want)
		assert.ErrorContains(t, err, want)
	}
	assert.ErrorIs(t, new(Model).UnmarshalJSON([]byte(stored[:len(stored)/2])), ErrBadModel)
}
