package plugins

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"runtime/debug"
	"slices"
	"strings"
	"sync"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/plugins/internal/pluginpb"
	"github.com/phonetic/phonetic/registry"
)

// maxInstances bounds the memory of a plugin whose host passes on any options that its own users give.
const maxInstances = 256

// service answers the host's calls from entries.
type service struct {
	pluginpb.UnimplementedPluginServer

	entries []registry.Entry
	begin   func() // called before any of the entries' functions
	stop    func()

	mu        sync.Mutex
	instances map[instanceKey]func() (*instance, error)
}

type instanceKey struct{ name, settings string }

// An instance is an entry with one choice of options. It has an algorithm or a scorer.
type instance struct {
	algorithm phonetic.Algorithm
	scorer    phonetic.Scorer
	values    registry.Values
}

func newService(entries []registry.Entry) (*service, error) {
	if len(entries) == 0 {
		return nil, fmt.Errorf("%w: Serve was given none", registry.ErrBadEntry)
	}
	trial := registry.New()
	for _, entry := range entries {
		if err := trial.Register(entry); err != nil {
			return nil, err
		}
	}
	return &service{entries: entries, instances: map[instanceKey]func() (*instance, error){}}, nil
}

func (s *service) Describe(context.Context, *pluginpb.DescribeRequest) (*pluginpb.DescribeResponse, error) {
	s.begin()
	response := new(pluginpb.DescribeResponse)
	for _, entry := range s.entries {
		response.Algorithms = append(response.Algorithms, describe(entry))
	}
	return response, nil
}

func (s *service) Load(_ context.Context, request *pluginpb.LoadRequest) (*pluginpb.LoadResponse, error) {
	response := new(pluginpb.LoadResponse)
	response.Failure = s.with(request.GetSpec(), func(entry registry.Entry, in *instance) error {
		alg := in.algorithm
		response.Letters, response.NoCode = valid(alg.Letters), valid(alg.NoCode)
		response.SharedScore, response.HasCompare = int32(alg.SharedScore), alg.Compare != nil
		_, response.HasDistance = in.scorer.(phonetic.Distancer)
		response.TakesPairs = in.scorer != nil
		response.Warning = toFailure(in.values.Err()).GetMessage()
		return unavailable(entry) // The instance may be from a time when it was available.
	})
	return response, nil
}

func (s *service) Encode(ctx context.Context, request *pluginpb.EncodeRequest) (*pluginpb.EncodeResponse, error) {
	texts := request.GetTexts()
	response := &pluginpb.EncodeResponse{Counts: make([]uint32, 0, len(texts)), Codes: make([]string, 0, len(texts))}
	failure := s.with(request.GetSpec(), func(entry registry.Entry, in *instance) error {
		if in.scorer != nil {
			return fmt.Errorf("%w: %s is a metric", registry.ErrNotEncoder, entry.Name)
		}
		return encodeEach(ctx, in.algorithm, texts, func(codes phonetic.Codes) {
			response.Counts = append(response.Counts, uint32(len(codes)))
			for _, code := range codes {
				response.Codes = append(response.Codes, valid(code))
			}
		})
	})
	if failure != nil {
		return &pluginpb.EncodeResponse{Failure: failure}, nil
	}
	return response, nil
}

// encodeEach gives emit each result. A single text goes to Encode, as it would in-process.
func encodeEach(ctx context.Context, alg phonetic.Algorithm, texts []string, emit func(phonetic.Codes)) error {
	if alg.EncodeBatch != nil && len(texts) > 1 {
		all, err := alg.EncodeBatch(ctx, texts)
		for _, codes := range all {
			emit(codes)
		}
		return err
	}
	at := 0
	err := guard(func() error {
		for ; at < len(texts); at++ {
			if err := ctx.Err(); err != nil {
				return err
			}
			codes, err := alg.Encode(texts[at])
			if err != nil {
				return err
			}
			emit(codes)
		}
		return nil
	})
	if err != nil {
		return &phonetic.TextError{Index: at, Err: err}
	}
	return nil
}

func (s *service) Compare(ctx context.Context, request *pluginpb.CompareRequest) (*pluginpb.CompareResponse, error) {
	candidates := make([]phonetic.Codes, len(request.GetCandidates()))
	for i, candidate := range request.GetCandidates() {
		candidates[i] = candidate.GetCodes()
	}
	response := new(pluginpb.CompareResponse)
	response.Failure = s.with(request.GetSpec(), func(entry registry.Entry, in *instance) error {
		if in.algorithm.Compare == nil {
			return fmt.Errorf("%s has no comparison of its own", entry.Name)
		}
		scores, err := compareEach(ctx, in.algorithm, request.GetQuery().GetCodes(), candidates)
		for _, score := range scores {
			// Cutting off the high bits could bring a wrong score into range.
			response.Scores = append(response.Scores, int32(max(math.MinInt32, min(score, math.MaxInt32))))
		}
		return err
	})
	return response, nil
}

func compareEach(ctx context.Context, alg phonetic.Algorithm, query phonetic.Codes, candidates []phonetic.Codes) ([]int, error) {
	if alg.CompareBatch != nil && len(candidates) > 1 {
		return alg.CompareBatch(ctx, query, candidates)
	}
	return each(ctx, candidates, func(candidate phonetic.Codes) (int, error) { return alg.Compare(query, candidate) })
}

func (s *service) Score(ctx context.Context, request *pluginpb.MeasureRequest) (*pluginpb.MeasureResponse, error) {
	return measure(ctx, s, request, phonetic.Scorer.Score), nil
}

func (s *service) Distance(ctx context.Context, request *pluginpb.MeasureRequest) (*pluginpb.MeasureResponse, error) {
	return measure(ctx, s, request, phonetic.Distancer.Distance), nil
}

func measure[S phonetic.Scorer](ctx context.Context, s *service, request *pluginpb.MeasureRequest,
	rate func(scorer S, a, b string) (float64, error),
) *pluginpb.MeasureResponse {
	response, query := new(pluginpb.MeasureResponse), string(request.GetQuery())
	response.Failure = s.with(request.GetSpec(), func(entry registry.Entry, in *instance) (err error) {
		scorer, ok := in.scorer.(S)
		if !ok {
			return fmt.Errorf("%s is not a metric that has this call", entry.Name)
		}
		texts, queries := request.GetTexts(), request.GetQueries()
		if len(queries) > 0 && len(queries) != len(texts) {
			return fmt.Errorf("the request has %d queries for %d texts", len(queries), len(texts))
		}
		response.Values, err = each(ctx, texts, func(text []byte) (float64, error) {
			if len(queries) > 0 {
				query, queries = string(queries[0]), queries[1:]
			}
			return rate(scorer, query, string(text))
		})
		return err
	})
	return response
}

// each applies f to items until it fails, or the host gives up.
func each[Item, Result any](ctx context.Context, items []Item, f func(Item) (Result, error)) ([]Result, error) {
	results := make([]Result, len(items))
	for i, item := range items {
		err := ctx.Err()
		if err == nil {
			results[i], err = f(item)
		}
		if err != nil {
			return nil, err
		}
	}
	return results, nil
}

func (s *service) Stop(context.Context, *pluginpb.StopRequest) (*pluginpb.StopResponse, error) {
	go s.stop() // It may wait for this handler.
	return &pluginpb.StopResponse{}, nil
}

// with runs work on the instance that spec names.
func (s *service) with(spec *pluginpb.Spec, work func(registry.Entry, *instance) error) *pluginpb.Failure {
	return toFailure(guard(func() error {
		i := slices.IndexFunc(s.entries, func(e registry.Entry) bool { return e.Name == spec.GetName() })
		if i < 0 {
			return fmt.Errorf("%w %q: the plugin does not offer it", registry.ErrUnknownAlgorithm, spec.GetName())
		}
		in, err := s.instance(s.entries[i], settings(s.entries[i], spec.GetOptions()))
		if err != nil {
			return err
		}
		return work(s.entries[i], in)
	}))
}

// settings writes options as a spec does. It leaves defaults out, as only they can hold a comma.
func settings(entry registry.Entry, options map[string]string) string {
	pairs := make([]string, 0, len(options))
	for name, value := range options {
		if !slices.ContainsFunc(entry.Options, func(o registry.Option) bool { return o.Name == name && o.Default == value }) {
			pairs = append(pairs, name+"="+value)
		}
	}
	slices.Sort(pairs)
	return strings.Join(pairs, ",")
}

// instance makes each instance once, and without the lock, as that may take long. A failure is not kept.
func (s *service) instance(entry registry.Entry, settings string) (*instance, error) {
	key := instanceKey{entry.Name, settings}
	s.mu.Lock()
	get, ok := s.instances[key]
	if !ok {
		if len(s.instances) == maxInstances {
			clear(s.instances)
		}
		get = sync.OnceValues(func() (*instance, error) {
			in := new(instance)
			return in, guard(func() error { return in.make(entry, settings) })
		})
		s.instances[key] = get
	}
	s.mu.Unlock()

	in, err := get()
	if err != nil {
		s.mu.Lock()
		delete(s.instances, key)
		s.mu.Unlock()
	}
	return in, err
}

func (in *instance) make(entry registry.Entry, settings string) error {
	if err := unavailable(entry); err != nil {
		return err
	}
	values, err := entry.Values(settings)
	if err != nil {
		return err
	}
	in.values = values
	if entry.NewScorer != nil {
		if in.scorer, err = entry.NewScorer(values); err == nil && in.scorer == nil {
			return fmt.Errorf("%w: NewScorer returned no scorer", registry.ErrBadEntry)
		}
		return err
	}
	if in.algorithm, err = entry.NewAlgorithm(values); err != nil {
		return err
	}
	_, err = phonetic.New(in.algorithm, phonetic.Options{})
	return err
}

func unavailable(entry registry.Entry) error {
	if err := lacks(entry); err != nil {
		return fmt.Errorf("%w %q: %w", registry.ErrUnavailable, entry.Name, err)
	}
	return nil
}

func lacks(entry registry.Entry) error {
	if entry.Needs == nil {
		return nil
	}
	return guard(entry.Needs)
}

// guard turns a panic into an error. The stack goes to standard error, where the host's log finds it.
func guard(f func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = errors.New(fmt.Sprint("panic: ", cause))
			fmt.Fprintf(os.Stderr, "recovered from %v\n%s", err, debug.Stack())
		}
	}()
	return f()
}
