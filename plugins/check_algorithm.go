package plugins

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/registry"
)

// sampleNames has pairs that sound alike, a repeat, and a text that most algorithms give no code.
func sampleNames() []string {
	return []string{
		"Smith", "Smyth", "Schmidt", "Müller", "Mueller", "Meyer", "Maier", "42", "O'Brien", "van der Berg", "Dupont", "Dupond",
		"Lefèvre", "Nguyen", "García", "Kowalski", "Jean-Luc", "Smith", "Иванов", "Ng", "Featherstonehaugh", "ANN", "ann",
	}
}

// oddTexts are what real columns of names hold, and what trips the tables and patterns of some language.
func oddTexts() []string {
	return []string{
		"", " ", "a", "H", "7", "-", "'", "...", " Ann ", "Ann\tLee", "Ann\nLee", "Ann\x00Lee", "Ann\xffLee", "\xc3", "ß", "İ", "é", "e\u0301",
		"\u0301", "\ufeffAnn", "李", "محمد", "😀", `\`, `"(`, "%s $1", "a|b,c=d", "null", "constructor", "__proto__",
		strings.Repeat("a", phonetic.MaxTextBytes), strings.Repeat("Schwarz ", phonetic.MaxTextBytes/8),
	}
}

// A subject is one algorithm under the checks.
type subject struct {
	plugin *Plugin
	entry  registry.Entry

	// With the default options. The check of options sets them.
	scorer  phonetic.Scorer
	encoder phonetic.Encoder // nil for a metric
}

func (s *subject) load(settings string) (*subject, error) {
	r := registry.New()
	if err := r.Register(s.entry); err != nil {
		return nil, err
	}
	loaded := &subject{plugin: s.plugin, entry: s.entry}
	var err error
	if spec := s.entry.Name + ":" + settings; s.entry.NewAlgorithm == nil {
		loaded.scorer, err = r.LoadScorer(spec)
	} else if loaded.encoder, err = r.Load(spec); err == nil {
		loaded.scorer = phonetic.AsScorer(loaded.encoder)
	}
	return loaded, unnamed(err)
}

// answer returns, as text to be compared and shown, the codes of text or else its score against the first sample.
func (s *subject) answer(text string) (string, error) {
	var answer string
	var err error
	if s.encoder != nil {
		var codes phonetic.Codes
		codes, err = s.encoder.Encode(text)
		answer = fmt.Sprintf("%q", []string(codes))
	} else {
		var score float64
		score, err = s.scorer.Score(sampleNames()[0], text)
		answer = fmt.Sprint(score)
	}
	if err != nil {
		return "", fmt.Errorf("for %.40q: %w", text, unnamed(err))
	}
	return answer, nil
}

// options loads the defaults, and then each value at the edge of what an option accepts. A plugin may refuse one.
func (s *subject) options(context.Context) error {
	loaded, err := s.load("")
	if err != nil {
		return fmt.Errorf("with the default options: %w", err)
	}
	*s = *loaded
	for _, option := range s.entry.Options {
		for _, value := range edgeValues(option) {
			setting := option.Name + "=" + value
			loaded, err := s.load(setting)
			if err == nil {
				_, err = loaded.answer(sampleNames()[1])
			}
			if err != nil && !errors.Is(err, registry.ErrBadOption) && !errors.Is(err, registry.ErrUnavailable) {
				return fmt.Errorf("with %s: %w", setting, err)
			}
		}
	}
	return nil
}

func edgeValues(option registry.Option) []string {
	switch option.Type {
	case registry.TypeBool:
		return []string{"true", "false"}
	case registry.TypeChoice:
		return slices.DeleteFunc(slices.Clone(option.Choices), func(choice string) bool { return strings.Contains(choice, ",") })
	case registry.TypeInt, registry.TypeFloat:
		var values []string
		for _, end := range []float64{option.Min, option.Max} {
			// A huge end stands for "no limit", and trying it could take all memory.
			if option.Min != option.Max && math.Abs(end) <= 1e4 {
				values = append(values, strconv.FormatFloat(end, 'f', -1, 64))
			}
		}
		return values
	}
	return nil
}

func (s *subject) determinism(ctx context.Context) error {
	names := sampleNames()
	first, err := each(ctx, names, s.answer)
	if err != nil {
		return err
	}
	again := func(when string) error {
		for i, name := range slices.Backward(names) {
			answer, err := s.answer(name)
			if err != nil {
				return fmt.Errorf("%s, %w", when, err)
			}
			if answer != first[i] {
				return fmt.Errorf("%q gave %.80s at first, and %.80s %s", name, first[i], answer, when)
			}
		}
		return nil
	}
	if err := again("when asked again"); err != nil {
		return err
	}
	errs := make(chan error)
	for range overlap {
		go func() { errs <- again("when calls overlapped") }()
	}
	for range overlap {
		if next := <-errs; err == nil {
			err = next
		}
	}
	if err != nil {
		return err
	}
	running, err := s.plugin.running(ctx)
	if err != nil {
		return err
	}
	running.process.Kill()
	return again("in a new process")
}

func (s *subject) batches(ctx context.Context) error {
	names := sampleNames()
	if s.encoder != nil {
		all, err := phonetic.EncodeAll(ctx, s.encoder, names)
		if err != nil {
			return fmt.Errorf("for a batch: %w", unnamed(err))
		}
		for i, name := range names {
			codes, err := s.encoder.Encode(name)
			if err != nil {
				return fmt.Errorf("for %q: %w", name, unnamed(err))
			}
			if !slices.Equal(codes, all[i]) {
				return fmt.Errorf("%q gave %.80q alone, and %.80q in a batch", name, []string(codes), []string(all[i]))
			}
		}
	}
	scores, err := s.scoreMany(ctx, names[0], names)
	if err != nil {
		return fmt.Errorf("for a batch of scores: %w", unnamed(err))
	}
	for i, name := range names {
		score, err := s.scorer.Score(names[0], name)
		if err != nil {
			return fmt.Errorf("for %q and %q: %w", names[0], name, unnamed(err))
		}
		if score != scores[i] {
			return fmt.Errorf("%q and %q scored %v alone, and %v in a batch", names[0], name, score, scores[i])
		}
	}
	if scorer, ok := s.scorer.(remoteDistancer); ok {
		return cmp.Or(checkPairs(ctx, scorer.remoteScorer, asScores), checkPairs(ctx, scorer.remoteScorer, asDistances))
	}
	if scorer, ok := s.scorer.(remoteScorer); ok {
		return checkPairs(ctx, scorer, asScores)
	}
	return nil
}

// checkPairs checks a metric that says that it takes a batch of unrelated pairs.
func checkPairs(ctx context.Context, scorer remoteScorer, q quantity) error {
	if !scorer.takesPairs {
		return nil
	}
	names := sampleNames()
	as, bs, values := names[1:], names[:len(names)-1], make([]float64, len(names)-1)
	if err := scorer.pairs(ctx, q, as, bs, values); err != nil {
		return fmt.Errorf("for a batch of pairs: %w", unnamed(err))
	}
	for i, together := range values {
		alone, err := scorer.one(q, as[i], bs[i])
		if err != nil {
			return fmt.Errorf("for %q and %q: %w", as[i], bs[i], unnamed(err))
		}
		if alone != together {
			return fmt.Errorf("the %s of %q and %q is %v alone, and %v in a batch of pairs", q.name, as[i], bs[i], alone, together)
		}
	}
	return nil
}

// scoreMany scores in batches, as a search does.
func (s *subject) scoreMany(ctx context.Context, query string, texts []string) ([]float64, error) {
	scores := make([]float64, len(texts))
	if batcher, ok := s.scorer.(bulk.Batcher); ok {
		return scores, batcher.ScoreMany(ctx, query, texts, scores)
	}
	encoder := s.scorer.(bulk.Encoder) // as is every encoder of a registry
	analyzed, err := encoder.Analyze(ctx, append([]string{query}, texts...))
	if err != nil {
		return nil, err
	}
	whole := make([]int, len(texts))
	err = encoder.CompareMany(ctx, analyzed[0], analyzed[1:], whole)
	for i, score := range whole {
		scores[i] = float64(score)
	}
	return scores, err
}

// oddInput allows an error only where a text is beyond a limit: any other would fail a user's whole file for one row.
func (s *subject) oddInput(context.Context) error {
	variants := []*subject{s}
	if s.encoder != nil {
		raw, err := s.load("transliterate=false")
		if err != nil {
			return fmt.Errorf("with transliterate=false: %w", err)
		}
		variants = append(variants, raw)
	}
	for _, variant := range variants {
		for _, text := range oddTexts() {
			err := variant.takes(text)
			switch {
			case err == nil, errors.Is(err, phonetic.ErrTooLong), errors.Is(err, phonetic.ErrTooManyCodes):
			case variant != s:
				return fmt.Errorf("with transliterate=false, %w", err)
			default:
				return err
			}
		}
	}
	return nil
}

func (s *subject) takes(text string) error {
	if _, err := s.answer(text); err != nil {
		return err
	}
	// Two empty texts are where a ratio divides by zero.
	for _, other := range []string{sampleNames()[0], ""} {
		if err := s.pair(text, other); err != nil {
			return err
		}
	}
	return nil
}

// scoreRange only has to ask: the host makes an error of any number out of range.
func (s *subject) scoreRange(context.Context) error {
	names := sampleNames()
	for i, a := range names {
		for _, b := range names[i:min(i+4, len(names))] {
			if err := s.pair(a, b); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *subject) pair(a, b string) error {
	_, err := s.scorer.Score(a, b)
	if distancer, ok := s.scorer.(phonetic.Distancer); ok && err == nil {
		_, err = distancer.Distance(a, b)
	}
	if err != nil {
		return fmt.Errorf("for %.40q and %.40q: %w", a, b, unnamed(err))
	}
	return nil
}
