package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/internal/bulk"
	"github.com/phonetic/phonetic/match"
)

const (
	defaultMatchAlgorithm    = "names"       // of find, link and group
	defaultDistanceAlgorithm = "levenshtein" // of median and matrix, and wherever a distance is asked for
	defaultListCleaning      = "case,accents,space"

	// naturalMinScore is where names and the encoders turn from no to yes.
	naturalMinScore = 50
	// sameMinScore is where two names are surely the same.
	sameMinScore = 80
)

// matchFlags are what the commands on lists share.
type matchFlags struct {
	spec     string
	clean    cleanFlag
	jobs     int
	fullScan bool
	output   outputFlags
}

func (f *matchFlags) register(a *app, cmd *cobra.Command, defaultSpec string) {
	a.addAlgorithmFlag(cmd, &f.spec, defaultSpec)
	f.clean.add(cmd, defaultListCleaning)
	addJobsFlag(cmd, &f.jobs)
	f.output.register(cmd)
}

func addJobsFlag(cmd *cobra.Command, jobs *int) {
	cmd.Flags().IntVar(jobs, "jobs", 0, "work on `N` cores (default all)")
}

func checkJobs(jobs int) error {
	if jobs < 0 {
		return usagef("--jobs %d: give a number of cores, or 0 for all", jobs)
	}
	return nil
}

// registerSearch is register for the commands that may use an index.
func (f *matchFlags) registerSearch(a *app, cmd *cobra.Command) {
	f.register(a, cmd, defaultMatchAlgorithm)
	cmd.Flags().BoolVar(&f.fullScan, "full-scan", false, "with -a names, person or company, score every pair; slower, but misses nothing")
}

// load checks the flags, and returns the scorer and the options that they ask for.
func (f *matchFlags) load(a *app, cmd *cobra.Command) (scorer phonetic.Scorer, opts match.Options, err error) {
	if err := checkJobs(f.jobs); err != nil {
		return nil, opts, err
	}
	if err := f.output.check(); err != nil {
		return nil, opts, err
	}
	if scorer, err = a.loadScorer(cmd.Context(), f.spec); err != nil {
		return nil, opts, err
	}
	opts = match.Options{Jobs: f.jobs, FullScan: f.fullScan}
	if wantsCleaning(cmd, scorer) {
		opts.Clean, err = f.clean.cleaner()
	}
	return scorer, opts, err
}

// wantsCleaning reports whether --clean applies to scorer: always if it was given, and by default to a metric.
func wantsCleaning(cmd *cobra.Command, scorer phonetic.Scorer) bool {
	return cmd.Flags().Changed("clean") || !readsRawText(scorer) && scorer != match.MethodRegex
}

// readsRawText reports whether scorer is an encoder or names, which read case and accents themselves.
func readsRawText(scorer phonetic.Scorer) bool {
	_, encodes := scorer.(bulk.Encoder)
	_, indexes := scorer.(bulk.Indexer)
	return encodes || indexes
}

// checkRanking checks the values of --limit and --min.
func (a *app) checkRanking(limit int, minScore float64) error {
	if limit < 0 {
		return usagef("--limit %d: give a number of matches, or 0 for all", limit)
	}
	return a.checkMinScore(minScore)
}

func (a *app) checkMinScore(score float64) error {
	if !(score >= 0 && score <= 100) {
		return usagef("--min %v: give a score from 0 to 100", score)
	}
	if score > 0 && score < 1 {
		a.warnf("scores run from 0 to 100, so --min %v lets nearly everything match", score)
	}
	return nil
}

func checkHasDistance(scorer phonetic.Scorer, spec, flag string) error {
	if _, ok := scorer.(phonetic.Distancer); !ok {
		return usagef("%s: %s %w; leave the flag out, or pass a metric such as -a %s", flag, spec, errNoDistance, defaultDistanceAlgorithm)
	}
	return nil
}

// searchFlags are what find and link share.
type searchFlags struct {
	matchFlags
	limit       int
	minScore    float64
	maxDistance float64
}

func (f *searchFlags) register(a *app, cmd *cobra.Command, limitHelp, minHelp string) {
	f.registerSearch(a, cmd)
	cmd.Flags().IntVar(&f.limit, "limit", 0, limitHelp)
	cmd.Flags().Float64Var(&f.minScore, "min", 0, minHelp)
	cmd.Flags().Float64Var(&f.maxDistance, "max-distance", 0, "only matches within `N` edits; makes the default algorithm "+defaultDistanceAlgorithm)
}

// A search is what the flags of find or link ask for.
type search struct {
	scorer phonetic.Scorer
	opts   match.Options
	want   match.FindOptions // with no default for a flag that is absent
}

func (f *searchFlags) load(a *app, cmd *cobra.Command) (s search, err error) {
	s.want = match.FindOptions{Limit: f.limit, MinScore: f.minScore}
	if err := a.checkRanking(f.limit, f.minScore); err != nil {
		return s, err
	}
	if cmd.Flags().Changed("max-distance") {
		if s.want.MaxDistance = &f.maxDistance; !(f.maxDistance >= 0) {
			return s, usagef("--max-distance %v: give a distance of 0 or more", f.maxDistance)
		}
		if !cmd.Flags().Changed("algorithm") {
			f.spec = defaultDistanceAlgorithm
		}
	}
	a.addMethods()
	if s.scorer, s.opts, err = f.matchFlags.load(a, cmd); err == nil && s.want.MaxDistance != nil {
		err = checkHasDistance(s.scorer, f.spec, "--max-distance")
	}
	return s, err
}

// A listFile is a table that has been read whole, and closed.
type listFile struct {
	*input
	rows []table.Row
}

// readList reads the table at flags.path. names and count are those of openInput.
func (a *app) readList(ctx context.Context, flags inputFlags, names []string, count int) (listFile, error) {
	in, err := a.openInput(ctx, flags, names, count)
	if err != nil {
		return listFile{}, err
	}
	defer in.close()
	rows, err := in.readAll()
	return listFile{in, rows}, err
}

// list returns the cells of the first chosen column.
func (l listFile) list() []string { return l.texts(l.rows, 0) }

// locate names the line of the row that err is about, if it is a [*phonetic.TextError].
func (l listFile) locate(err error) error {
	if bad, ok := errors.AsType[*phonetic.TextError](err); ok && bad.Index < len(l.rows) {
		return l.errorAt(l.rows[bad.Index], bad.Err)
	}
	return err
}

// writeValue prints a value bare, so that $(...) works, or as a table of one cell if a table was asked for.
func (a *app) writeValue(ctx context.Context, flags outputFlags, column table.Column, value string) error {
	flags.noHeader = !flags.given()
	return a.writeRows(ctx, flags, []table.Column{column}, [][]string{{value}})
}

// A choice is one value of a flag that takes a word.
type choice[T any] struct {
	word  string
	value T
}

// choose returns the value of the word typed after flag.
func choose[T any](flag, typed string, choices []choice[T]) (value T, err error) {
	for _, c := range choices {
		if strings.EqualFold(c.word, typed) {
			return c.value, nil
		}
	}
	return value, usagef("%s %q: the choices are %s", flag, typed, strings.Join(choiceWords(choices), ", "))
}

func choiceWords[T any](choices []choice[T]) []string {
	words := make([]string, len(choices))
	for i, c := range choices {
		words[i] = c.word
	}
	return words
}

// addChoiceFlag adds a flag that takes one of choices. help has a %s for their words.
func addChoiceFlag[T any](cmd *cobra.Command, typed *string, name, defaultWord, help string, choices []choice[T]) {
	words := choiceWords(choices)
	cmd.Flags().StringVar(typed, name, defaultWord, fmt.Sprintf(help, strings.Join(words, ", ")))
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)) // the flag is there
}
