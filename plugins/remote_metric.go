package plugins

import (
	"context"
	"math"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/plugins/internal/pluginpb"
)

// A quantity is what a metric can be asked for: scores or distances.
type quantity struct {
	method method[*pluginpb.MeasureRequest, *pluginpb.MeasureResponse]
	name   string
	top    float64
}

var (
	asScores    = quantity{pluginpb.PluginClient.Score, "score", 100}
	asDistances = quantity{pluginpb.PluginClient.Distance, "distance", math.Inf(1)}
)

func (r *remote) scorer() (phonetic.Scorer, error) {
	traits, err := r.load()
	if err != nil {
		return nil, err
	}
	s := remoteScorer{r, traits.GetTakesPairs()}
	if traits.GetHasDistance() {
		return remoteDistancer{s}, nil
	}
	return s, nil
}

type remoteScorer struct {
	remote     *remote
	takesPairs bool
}

type remoteDistancer struct{ remoteScorer }

var (
	_ bulk.Batcher       = remoteScorer{}
	_ bulk.PairScorer    = remoteScorer{}
	_ bulk.PairDistancer = remoteDistancer{}
)

func (s remoteScorer) Score(a, b string) (float64, error) { return s.one(asScores, a, b) }

func (s remoteScorer) ScoreMany(ctx context.Context, query string, texts []string, scores []float64) error {
	return s.many(ctx, asScores, query, texts, scores)
}

func (s remoteScorer) ScorePairs(ctx context.Context, as, bs []string, scores []float64) error {
	return s.pairs(ctx, asScores, as, bs, scores)
}

func (s remoteDistancer) Distance(a, b string) (float64, error) { return s.one(asDistances, a, b) }

func (s remoteDistancer) DistancePairs(ctx context.Context, as, bs []string, distances []float64) error {
	return s.pairs(ctx, asDistances, as, bs, distances)
}

func (s remoteScorer) one(q quantity, a, b string) (float64, error) {
	var value [1]float64
	err := s.many(context.Background(), q, a, []string{b}, value[:])
	return value[0], err
}

func (s remoteScorer) many(ctx context.Context, q quantity, query string, texts []string, values []float64) error {
	size := func(i int) int { return len(texts[i]) }
	return s.remote.plugin.named(s.remote.scoring.run(len(texts), len(query), size, func(from, to int) error {
		return s.send(ctx, q, &pluginpb.MeasureRequest{Query: []byte(query), Texts: asBytes(texts[from:to])}, values[from:to])
	}))
}

func (s remoteScorer) pairs(ctx context.Context, q quantity, as, bs []string, values []float64) error {
	if !s.takesPairs {
		return s.pairsByQuery(ctx, q, as, bs, values)
	}
	size := func(i int) int { return len(as[i]) + itemOverhead + len(bs[i]) }
	return s.remote.plugin.named(s.remote.scoring.run(len(as), 0, size, func(from, to int) error {
		return s.send(ctx, q, &pluginpb.MeasureRequest{Queries: asBytes(as[from:to]), Texts: asBytes(bs[from:to])}, values[from:to])
	}))
}

// pairsByQuery is for a plugin that takes one query in a call. The pairs that have the same first text go together.
func (s remoteScorer) pairsByQuery(ctx context.Context, q quantity, as, bs []string, values []float64) error {
	places := map[string][]int{}
	for i, a := range as {
		places[a] = append(places[a], i)
	}
	for first, a := range as {
		group := places[a]
		if group[0] != first {
			continue
		}
		texts, results := make([]string, len(group)), make([]float64, len(group))
		for k, i := range group {
			texts[k] = bs[i]
		}
		if err := s.many(ctx, q, a, texts, results); err != nil {
			return err
		}
		for k, i := range group {
			values[i] = results[k]
		}
	}
	return nil
}

func (s remoteScorer) send(ctx context.Context, q quantity, request *pluginpb.MeasureRequest, values []float64) error {
	request.Spec = s.remote.spec
	response, err := call(ctx, s.remote.plugin, q.method, request)
	if err != nil {
		return err
	}
	return unpackNumbers(response.GetFailure(), response.GetValues(), values, q.name, q.top)
}

func asBytes(texts []string) [][]byte {
	all := make([][]byte, len(texts))
	for i, text := range texts {
		all[i] = []byte(text)
	}
	return all
}
