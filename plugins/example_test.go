//go:build unix

package plugins_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/plugins"
	"github.com/phonetic/phonetic/registry"
)

// This is the whole main function of a plugin.
func ExampleServe() {
	plugins.Serve(registry.Entry{
		Name:        "capitals",
		Description: "The name in capitals",
		NewAlgorithm: func(registry.Values) (phonetic.Algorithm, error) {
			return phonetic.Single(strings.ToUpper), nil
		},
	})
}

// The plugin examples/phonetic-plugin-statcan is installed in a folder of PHONETIC_PLUGIN_PATH.
func ExampleDiscover() {
	ctx := context.Background()
	algorithms := registry.Default().Clone()
	set, err := plugins.Discover(ctx, algorithms, plugins.DefaultDirs(), plugins.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, warning := range set.Warnings {
		log.Print(warning)
	}

	enc, err := algorithms.Load("statcan")
	if err != nil {
		log.Fatal(err)
	}
	defer set.Close()
	fmt.Println(phonetic.EncodeAll(ctx, enc, []string{"Davies", "Devos", "Arlène"}))
	// Output: [DVS DVS ARLN] <nil>
}

func ExampleOpen() {
	path := filepath.Join(os.Getenv("PHONETIC_PLUGIN_PATH"), "phonetic-plugin-statcan")
	plugin, err := plugins.Open(context.Background(), path, plugins.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer plugin.Close()

	for _, entry := range plugin.Entries() {
		fmt.Println(entry.Name, entry.Languages)
	}
	// Output: statcan [English French]
}

func ExampleCheck() {
	path := filepath.Join(os.Getenv("PHONETIC_PLUGIN_PATH"), "phonetic-plugin-statcan")
	results, err := plugins.Check(context.Background(), path, plugins.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, result := range results {
		fmt.Println(result)
	}
	// Output:
	// handshake: ok
	// description: ok
	// options of statcan: ok
	// determinism of statcan: ok
	// batch equals single of statcan: ok
	// odd input of statcan: ok
	// score range of statcan: ok
	// clean exit: ok
}
