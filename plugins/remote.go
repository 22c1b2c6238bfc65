package plugins

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/plugins/internal/pluginpb"
	"github.com/phonetic/phonetic/registry"
)

// bestOwnScore is the most that an algorithm's own comparison may give.
const bestOwnScore = 98

// A remote is an algorithm of a plugin with one choice of options. It checks every response before it uses any of it.
type remote struct {
	plugin *Plugin
	spec   *pluginpb.Spec

	encoding, scoring *batcher // each learns its own pace
}

func (p *Plugin) remote(name string, optionNames []string, values registry.Values) *remote {
	spec := &pluginpb.Spec{Name: name, Options: map[string]string{}}
	for _, option := range optionNames {
		spec.Options[option] = values.String(option)
	}
	return &remote{plugin: p, spec: spec, encoding: newBatcher(p.opts.CallTimeout), scoring: newBatcher(p.opts.CallTimeout)}
}

func (r *remote) load() (*pluginpb.LoadResponse, error) {
	traits, err := call(context.Background(), r.plugin, pluginpb.PluginClient.Load, &pluginpb.LoadRequest{Spec: r.spec})
	switch {
	case errors.Is(err, errUnimplemented):
		return new(pluginpb.LoadResponse), nil
	case err == nil:
		err = fromFailure(traits.GetFailure())
		if warning := excerpt(traits.GetWarning()); warning != "" {
			r.plugin.warnings.Store(r.spec.GetName(), warning)
		}
	}
	return traits, r.plugin.named(err)
}

func (r *remote) algorithm() (phonetic.Algorithm, error) {
	traits, err := r.load()
	if err != nil {
		return phonetic.Algorithm{}, err
	}
	alg := phonetic.Algorithm{
		Encode: r.encode, EncodeBatch: r.encodeBatch,
		Letters: traits.GetLetters(), NoCode: traits.GetNoCode(), SharedScore: int(traits.GetSharedScore()),
	}
	if traits.GetHasCompare() {
		alg.Compare, alg.CompareBatch = r.compare, r.compareBatch
	}
	if _, err := phonetic.New(alg, phonetic.Options{}); err != nil {
		return phonetic.Algorithm{}, r.plugin.named(fmt.Errorf("%w: %w", phonetic.ErrBadResult, err))
	}
	return alg, nil
}

func (r *remote) encode(text string) (phonetic.Codes, error) {
	all, err := r.encodeBatch(context.Background(), []string{text})
	if bad, ok := errors.AsType[*phonetic.TextError](err); ok {
		return nil, bad.Err
	}
	if err != nil {
		return nil, err
	}
	return all[0], nil
}

func (r *remote) encodeBatch(ctx context.Context, texts []string) ([]phonetic.Codes, error) {
	all := make([]phonetic.Codes, len(texts))
	size := func(i int) int { return len(texts[i]) }
	err := r.encoding.run(len(texts), 0, size, func(from, to int) error {
		request := &pluginpb.EncodeRequest{Spec: r.spec, Texts: slices.Clone(texts[from:to])}
		response, err := call(ctx, r.plugin, pluginpb.PluginClient.Encode, request)
		if err != nil {
			return err
		}
		failure := response.GetFailure()
		switch {
		case failure == nil:
			return unpackCodes(response, all[from:to])
		case failure.Index != nil && uint64(failure.GetIndex()) < uint64(to-from):
			return &phonetic.TextError{Index: from + int(failure.GetIndex()), Err: fromFailure(failure)}
		}
		return fromFailure(failure)
	})
	// The base takes a TextError apart, so the plugin's name goes inside it.
	if bad, ok := errors.AsType[*phonetic.TextError](err); ok {
		return nil, &phonetic.TextError{Index: bad.Index, Err: r.plugin.named(bad.Err)}
	}
	if err != nil {
		return nil, r.plugin.named(err)
	}
	return all, nil
}

func unpackCodes(response *pluginpb.EncodeResponse, into []phonetic.Codes) error {
	counts, codes := response.GetCounts(), response.GetCodes()
	if len(counts) != len(into) {
		return fmt.Errorf("%w: %d results for %d texts", phonetic.ErrBadResult, len(counts), len(into))
	}
	var total uint64
	for _, count := range counts {
		total += uint64(count)
	}
	if total != uint64(len(codes)) {
		return fmt.Errorf("%w: %d codes, but the counts add up to %d", phonetic.ErrBadResult, len(codes), total)
	}
	for i, count := range counts {
		// With no spare capacity, a caller who appends to one text's codes cannot change the next one's.
		into[i], codes = codes[:count:count], codes[count:]
	}
	return nil
}

func (r *remote) compare(a, b phonetic.Codes) (int, error) {
	scores, err := r.compareBatch(context.Background(), a, []phonetic.Codes{b})
	if err != nil {
		return 0, err
	}
	return scores[0], nil
}

func (r *remote) compareBatch(ctx context.Context, a phonetic.Codes, bs []phonetic.Codes) ([]int, error) {
	scores := make([]int, len(bs))
	size := func(i int) int { return codesSize(bs[i]) }
	err := r.scoring.run(len(bs), codesSize(a), size, func(from, to int) error {
		request := &pluginpb.CompareRequest{Spec: r.spec, Query: &pluginpb.Codes{Codes: slices.Clone(a)}}
		for _, b := range bs[from:to] {
			request.Candidates = append(request.Candidates, &pluginpb.Codes{Codes: slices.Clone(b)})
		}
		response, err := call(ctx, r.plugin, pluginpb.PluginClient.Compare, request)
		if err != nil {
			return err
		}
		return unpackNumbers(response.GetFailure(), response.GetScores(), scores[from:to], "comparison", bestOwnScore)
	})
	if err != nil {
		return nil, r.plugin.named(err)
	}
	return scores, nil
}

func codesSize(codes phonetic.Codes) int {
	size := 0
	for _, code := range codes {
		size += len(code) + itemOverhead
	}
	return size
}

// unpackNumbers checks that there is one number from 0 to top for each place of into.
func unpackNumbers[From int32 | float64, To int | float64](failure *pluginpb.Failure, numbers []From, into []To, what string, top float64) error {
	if failure != nil {
		return fromFailure(failure)
	}
	if len(numbers) != len(into) {
		return fmt.Errorf("%w: %d results for %d pairs", phonetic.ErrBadResult, len(numbers), len(into))
	}
	for i, number := range numbers {
		if x := float64(number); x < 0 || x > top || math.IsNaN(x) {
			return fmt.Errorf("%w: its %s gave %v, which is not from 0 to %v", phonetic.ErrBadResult, what, x, top)
		}
		into[i] = To(number)
	}
	return nil
}
