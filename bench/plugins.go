package main

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/testenv"
	"github.com/phonetic/phonetic/plugins"
	"github.com/phonetic/phonetic/registry"
)

// The example is a main package, which cannot be imported, so its entry is copied.
//go:generate sh -c "(echo '// Code generated from the statcan example. DO NOT EDIT.'; echo; sed '1d; /plugins/d' ../plugins/examples/phonetic-plugin-statcan/main.go) | gofmt >plugins_statcan.go"

const statcanExample = "./plugins/examples/phonetic-plugin-statcan"

// benchPlugins measures the Go example as a plugin against the same entry in-process.
func benchPlugins(r *report) error {
	if err := checkStatcanCopy(); err != nil {
		return err
	}
	names, err := sharedLines("data/surnames.txt")
	if err != nil {
		return err
	}
	path, err := r.build(statcanExample)
	if err != nil {
		return err
	}
	plugin, err := plugins.Open(context.Background(), path, plugins.Options{})
	if err != nil {
		return err
	}
	defer plugin.Close()

	remote, remoteErr := loadEntry(plugin.Entries()[0])
	local, localErr := loadEntry(statcan)
	if err := errors.Join(remoteErr, localErr); err != nil {
		return err
	}
	if err := raceEncoders(r, remote, local, names); err != nil {
		return err
	}
	return timeStartUp(r, path)
}

func checkStatcanCopy() error {
	var entries [][]byte
	for _, name := range []string{statcanExample + "/main.go", "bench/plugins_statcan.go"} {
		text, err := os.ReadFile(filepath.Join(testenv.Root(), name))
		if err != nil {
			return err
		}
		_, entry, _ := bytes.Cut(text, []byte("var statcan"))
		entries = append(entries, entry)
	}
	if !bytes.Equal(entries[0], entries[1]) {
		return errors.New("the example has changed: run go generate in bench")
	}
	return nil
}

func loadEntry(entry registry.Entry) (phonetic.Encoder, error) {
	r := registry.New()
	if err := r.Register(entry); err != nil {
		return nil, err
	}
	return r.Load(entry.Name)
}

func raceEncoders(r *report, remote, local phonetic.Encoder, names []string) error {
	got, gotErr := phonetic.EncodeAll(context.Background(), remote, names)
	want, wantErr := phonetic.EncodeAll(context.Background(), local, names)
	failure := errors.Join(gotErr, wantErr)
	if failure == nil && !slices.EqualFunc(got, want, slices.Equal) {
		return errors.New("the plugin and the entry give different codes")
	}
	list := func(name string, enc phonetic.Encoder) side {
		return side{name, len(names), func() {
			all, err := phonetic.EncodeAll(context.Background(), enc, names)
			sink, failure = sink+len(all), errors.Join(failure, err)
		}}
	}
	r.costs(list("EncodeAll through the statcan plugin, a name", remote), list("in-process", local), 3)

	single := func(name string, enc phonetic.Encoder) side {
		few := names[:2000]
		return side{name, len(few), func() {
			for _, text := range few {
				codes, err := enc.Encode(text)
				if sink += len(codes); err != nil {
					failure = err
				}
			}
		}}
	}
	r.costs(single("one Encode through the statcan plugin", remote), single("in-process", local), 0)
	return failure
}

func timeStartUp(r *report, path string) error {
	var opening, closing []float64
	for range rounds {
		began := time.Now()
		plugin, err := plugins.Open(context.Background(), path, plugins.Options{})
		if err != nil {
			return err
		}
		opened := time.Now()
		if err := plugin.Close(); err != nil {
			return err
		}
		opening, closing = append(opening, float64(opened.Sub(began))), append(closing, float64(time.Since(opened)))
	}
	r.figure("starting the statcan plugin", "%s", formatNanos(median(opening)))
	r.figure("stopping it", "%s", formatNanos(median(closing)))
	return nil
}
