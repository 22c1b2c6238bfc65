package plugins

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/plugins/internal/pluginpb"
	"github.com/phonetic/phonetic/registry"
)

// optionTypes is indexed by pluginpb.Option_Type.
var optionTypes = [...]registry.OptionType{
	pluginpb.Option_TYPE_BOOL:   registry.TypeBool,
	pluginpb.Option_TYPE_INT:    registry.TypeInt,
	pluginpb.Option_TYPE_FLOAT:  registry.TypeFloat,
	pluginpb.Option_TYPE_STRING: registry.TypeString,
	pluginpb.Option_TYPE_CHOICE: registry.TypeChoice,
}

// describe is the plugin's side of a valid entry.
func describe(e registry.Entry) *pluginpb.Algorithm {
	a := &pluginpb.Algorithm{
		Name: e.Name, Aliases: e.Aliases, Kind: pluginpb.Algorithm_KIND_METRIC,
		Description: valid(e.Description), Languages: mapped(e.Languages, valid),
	}
	if e.NewAlgorithm != nil {
		a.Kind = pluginpb.Algorithm_KIND_ENCODER
	}
	for _, o := range e.Options {
		a.Options = append(a.Options, &pluginpb.Option{
			Name: o.Name, Aliases: o.Aliases, Type: pluginpb.Option_Type(slices.Index(optionTypes[:], o.Type)),
			DefaultValue: o.Default, Help: valid(o.Help), Choices: mapped(o.Choices, valid), Min: o.Min, Max: o.Max,
		})
	}
	if err := lacks(e); err != nil {
		a.Unavailable = toFailure(err).GetMessage()
	}
	return a
}

// entriesOf is the host's side of a description. The entries can all be registered together.
func (p *Plugin) entriesOf(description *pluginpb.DescribeResponse) ([]registry.Entry, error) {
	if len(description.GetAlgorithms()) == 0 {
		return nil, fmt.Errorf("%w: it describes no algorithm", registry.ErrBadEntry)
	}
	var entries []registry.Entry
	trial := registry.New()
	for _, a := range description.GetAlgorithms() {
		entry, err := p.entryOf(a)
		if err != nil {
			return nil, fmt.Errorf("%w %.100q: %w", registry.ErrBadEntry, a.GetName(), err)
		}
		if err := trial.Register(entry); errors.Is(err, registry.ErrDuplicate) {
			return nil, fmt.Errorf("%w: %w", registry.ErrBadEntry, err)
		} else if err != nil {
			return nil, err
		}
		entries = append(entries, entry)
	}
	return entries, nil
}

func (p *Plugin) entryOf(a *pluginpb.Algorithm) (registry.Entry, error) {
	entry := registry.Entry{
		Name: a.GetName(), Aliases: a.GetAliases(), Source: p.path,
		Description: excerpt(a.GetDescription()), Languages: mapped(a.GetLanguages(), excerpt),
	}
	var optionNames []string
	for _, o := range a.GetOptions() {
		if o.GetType() <= 0 || int(o.GetType()) >= len(optionTypes) {
			return entry, fmt.Errorf("its option %.100q has the type %v", o.GetName(), o.GetType())
		}
		optionNames = append(optionNames, o.GetName())
		entry.Options = append(entry.Options, registry.Option{
			Name: o.GetName(), Aliases: o.GetAliases(), Type: optionTypes[o.GetType()], Default: o.GetDefaultValue(),
			Help: excerpt(o.GetHelp()), Choices: o.GetChoices(), Min: o.GetMin(), Max: o.GetMax(),
		})
	}
	// One that is available now needs no round trip to say so again: should that change, Load fails.
	if a.GetUnavailable() != "" {
		entry.Needs = func() error { return p.lacks(a.GetName()) }
	}
	switch a.GetKind() {
	case pluginpb.Algorithm_KIND_ENCODER:
		optionNames = append(optionNames, "transliterate", "words")
		entry.NewAlgorithm = func(v registry.Values) (phonetic.Algorithm, error) {
			return p.remote(a.GetName(), optionNames, v).algorithm()
		}
	case pluginpb.Algorithm_KIND_METRIC:
		entry.NewScorer = func(v registry.Values) (phonetic.Scorer, error) {
			return p.remote(a.GetName(), optionNames, v).scorer()
		}
	default:
		return entry, fmt.Errorf("its kind is %v: it must be KIND_ENCODER or KIND_METRIC", a.GetKind())
	}
	return entry, nil
}

// lacks asks the plugin whether an algorithm is still unavailable.
func (p *Plugin) lacks(name string) error {
	description, err := call(context.Background(), p, pluginpb.PluginClient.Describe, &pluginpb.DescribeRequest{})
	if err != nil {
		return p.named(err)
	}
	for _, a := range description.GetAlgorithms() {
		if a.GetName() == name && a.GetUnavailable() != "" {
			return errors.New(excerpt(a.GetUnavailable()))
		}
	}
	return nil
}

func mapped(texts []string, f func(string) string) []string {
	var result []string
	for _, text := range texts {
		result = append(result, f(text))
	}
	return result
}
