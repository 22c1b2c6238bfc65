// Package bleve is a token filter for the search engine [github.com/blevesearch/bleve/v2] that adds the phonetic codes
// of each word, so that a search for Meier finds Mayer.
//
// Importing the package registers the filter as [Name], with the specs of the default registry. It links no algorithm,
// so import those too:
//
//	import _ "github.com/phonetic/phonetic/algorithms"
//
// The filter has two settings in an index's mapping:
//
//	spec           any encoder; the default is phonix
//	keep_original  true (default) keeps each word beside its codes, so that the exact spelling ranks first
package bleve

import (
	"cmp"
	"errors"
	"fmt"
	"log"
	"maps"
	"slices"

	"github.com/blevesearch/bleve/v2/analysis"
	bleveregistry "github.com/blevesearch/bleve/v2/registry"

	"github.com/phonetic/phonetic/registry"
)

// Name is the type of the filter in a mapping. In an analyzer's list of token filters it stands for the filter with
// the default settings.
const Name = "phonetic"

func init() {
	if err := Register(Name, Options{}); err != nil {
		panic(err)
	}
}

// Options are what a mapping cannot hold, as it is stored with the index. The zero value is the default.
type Options struct {
	// Registry loads the specs. The default is [registry.Default].
	Registry *registry.Registry

	// OnError is told when words could not be encoded, as when a plugin is down: Bleve gives a filter no way to fail.
	// Those words stay as they are, and are found only by their spelling. It is called at most once for a field or a
	// query, and from many goroutines. The default writes to package log.
	OnError func(error)
}

// Register adds the filter to Bleve under another type name, with opts. Bleve's list of types has no lock, so call it
// at start-up, before any mapping is made or index opened.
func Register(name string, opts Options) error {
	if name == "" {
		return errors.New("registering the phonetic token filter: its name is empty")
	}
	opts.Registry = cmp.Or(opts.Registry, registry.Default())
	if opts.OnError == nil {
		opts.OnError = func(err error) { log.Print(err) }
	}
	return bleveregistry.RegisterTokenFilter(name, func(config map[string]any, _ *bleveregistry.Cache) (analysis.TokenFilter, error) {
		s, err := readSettings(config)
		if err != nil {
			return nil, err
		}
		return newFilter(s, opts)
	})
}

type settings struct {
	spec         string
	keepOriginal bool
}

func readSettings(config map[string]any) (settings, error) {
	s := settings{keepOriginal: true}
	for _, key := range slices.Sorted(maps.Keys(config)) {
		var ok bool
		switch value := config[key]; key {
		case "type": // Bleve's own
		case "spec":
			if s.spec, ok = value.(string); !ok {
				return s, fmt.Errorf(`the setting "spec" is %#v; give a string, such as "koeln"`, value)
			}
		case "keep_original":
			if s.keepOriginal, ok = value.(bool); !ok {
				return s, fmt.Errorf(`the setting "keep_original" is %#v; give true or false, without quotes`, value)
			}
		default:
			return s, fmt.Errorf(`unknown setting %q: the phonetic filter has "spec" and "keep_original"`, key)
		}
	}
	return s, nil
}
