package bleve_test

import (
	"fmt"
	"log"

	"github.com/blevesearch/bleve/v2"
	"github.com/blevesearch/bleve/v2/analysis/analyzer/custom"
	"github.com/blevesearch/bleve/v2/analysis/token/lowercase"
	"github.com/blevesearch/bleve/v2/analysis/tokenizer/unicode"

	_ "github.com/phonetic/phonetic/algorithms"
	phoneticbleve "github.com/phonetic/phonetic/integrations/bleve"
	"github.com/phonetic/phonetic/registry"
)

func Example() {
	mapping := bleve.NewIndexMapping()
	err := mapping.AddCustomTokenFilter("sound", map[string]any{"type": phoneticbleve.Name, "spec": "koeln"})
	if err != nil {
		log.Fatal(err)
	}
	err = mapping.AddCustomAnalyzer("names", map[string]any{
		"type":          custom.Name,
		"tokenizer":     unicode.Name,
		"token_filters": []string{lowercase.Name, "sound"},
	})
	if err != nil {
		log.Fatal(err)
	}
	mapping.DefaultAnalyzer = "names"

	index, err := bleve.NewMemOnly(mapping)
	if err != nil {
		log.Fatal(err)
	}
	for i, name := range []string{"Anna Mayer", "Karl Müller", "Hans Meier"} {
		if err := index.Index(fmt.Sprint(i), map[string]string{"name": name}); err != nil {
			log.Fatal(err)
		}
	}

	request := bleve.NewSearchRequest(bleve.NewMatchQuery("Meier"))
	request.Highlight = bleve.NewHighlight()
	result, err := index.Search(request)
	if err != nil {
		log.Fatal(err)
	}
	for _, hit := range result.Hits {
		fmt.Println(hit.Fragments["name"][0])
	}
	if err := index.Close(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Hans <mark>Meier</mark>
	// Anna <mark>Mayer</mark>
}

func ExampleRegister() {
	own := registry.Default().Clone() // add your entries and plugins to it
	err := phoneticbleve.Register("phonetic-own", phoneticbleve.Options{
		Registry: own,
		OnError:  func(err error) { log.Printf("index this batch again: %v", err) },
	})
	if err != nil {
		log.Fatal(err)
	}

	err = bleve.NewIndexMapping().AddCustomTokenFilter("sound", map[string]any{"type": "phonetic-own", "spec": "koeln"})
	fmt.Println(err)
	// Output: <nil>
}
