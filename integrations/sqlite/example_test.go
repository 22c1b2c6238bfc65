package sqlite_test

import (
	"database/sql"
	"fmt"
	"log"

	"modernc.org/sqlite"

	_ "github.com/phonetic/phonetic/algorithms"
	phoneticsqlite "github.com/phonetic/phonetic/integrations/sqlite"
	"github.com/phonetic/phonetic/registry"
)

func Example() {
	db, err := sql.Open("sqlite", ":memory:")
	if err != nil {
		log.Fatal(err)
	}
	db.SetMaxOpenConns(1) // each connection to :memory: has a database of its own

	_, err = db.Exec(`
		CREATE TABLE people (id INTEGER PRIMARY KEY, name TEXT);
		CREATE INDEX people_sound ON people (phonetic_encode('koeln', name));
		INSERT INTO people (name) VALUES ('Mayer'), ('Müller'), ('Meier'), ('Meyer')`)
	if err != nil {
		log.Fatal(err)
	}
	rows, err := db.Query(`
		SELECT name, phonetic_score('koeln', name, ?1) AS score FROM people
		WHERE phonetic_encode('koeln', name) = phonetic_encode('koeln', ?1)
		ORDER BY score DESC`, "Meier")
	if err != nil {
		log.Fatal(err)
	}
	for rows.Next() {
		var name string
		var score float64
		if err := rows.Scan(&name, &score); err != nil {
			log.Fatal(err)
		}
		fmt.Println(name, score)
	}
	if err := rows.Err(); err != nil {
		log.Fatal(err)
	}
	if err := db.Close(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Meier 100
	// Meyer 88
	// Mayer 78
}

func ExampleRegister() {
	own := registry.Default().Clone() // add your entries and plugins to it
	driver := new(sqlite.Driver)
	if err := phoneticsqlite.Register(driver, own); err != nil {
		log.Fatal(err)
	}
	sql.Register("sqlite-own", driver)
	db, err := sql.Open("sqlite-own", ":memory:")
	if err != nil {
		log.Fatal(err)
	}

	var codes string
	if err := db.QueryRow(`SELECT phonetic_codes('doublemetaphone', 'Schmidt')`).Scan(&codes); err != nil {
		log.Fatal(err)
	}
	fmt.Println(codes)
	if err := db.Close(); err != nil {
		log.Fatal(err)
	}
	// Output: ["XMT","SMT"]
}
