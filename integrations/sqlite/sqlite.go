// Package sqlite adds phonetic functions to the SQL of [modernc.org/sqlite], which needs no cgo:
//
//	phonetic_encode(spec, text)  the codes joined by "|", or NULL if there is none
//	phonetic_codes(spec, text)   the codes as a JSON array, for json_each
//	phonetic_score(spec, a, b)   0 to 100, by any encoder or metric
//
// Importing the package adds them to the driver "sqlite", with the specs of the default registry. It links no
// algorithm, so import those too:
//
//	import (
//		_ "github.com/phonetic/phonetic/algorithms"
//		_ "github.com/phonetic/phonetic/integrations/sqlite"
//	)
//
// The functions are deterministic, so they work in an index on an expression and in a generated column. A text that
// is NULL gives NULL. A number is read as its decimal digits, and a blob as UTF-8. A bad spec, or an error of the
// algorithm, fails the statement.
package sqlite

import (
	"database/sql/driver"
	"errors"
	"fmt"

	"modernc.org/sqlite"

	"github.com/phonetic/phonetic/registry"
)

func init() {
	if err := register(sqlite.RegisterFunction, registry.Default()); err != nil {
		panic(err)
	}
}

// Register adds the functions to a driver of the caller's own, with the specs of r. Call it before d opens a
// connection. An entry that r gains later, such as a plugin's, works from then on.
func Register(d *sqlite.Driver, r *registry.Registry) error {
	if d == nil || r == nil {
		return errors.New("adding the phonetic functions: give a driver and a registry, such as new(sqlite.Driver) and registry.Default()")
	}
	return register(d.RegisterFunction, r)
}

func register(add func(name string, impl *sqlite.FunctionImpl) error, r *registry.Registry) error {
	for _, f := range newFunctions(r) {
		impl := &sqlite.FunctionImpl{NArgs: 1 + f.texts, Deterministic: true, Scalar: f.scalar}
		if err := add(f.name, impl); err != nil {
			return fmt.Errorf("adding the phonetic functions: %w", err)
		}
	}
	return nil
}

// scalar is what SQLite calls. It turns the panic of an algorithm into an error, as unwinding through SQLite would
// leave the statement half run and the database locked.
func (f function) scalar(_ *sqlite.FunctionContext, args []driver.Value) (result driver.Value, err error) {
	defer func() {
		if p := recover(); p != nil {
			err = fmt.Errorf("the algorithm panicked: %v", p)
		}
		if err != nil {
			err = fmt.Errorf("%s: %w", f.name, err)
		}
	}()
	spec, ok := asText(args[0])
	if !ok {
		return nil, errors.New("the spec is NULL; give the name of an algorithm, such as 'soundex'")
	}
	return f.call(spec, args[1:])
}
