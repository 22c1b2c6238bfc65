package cli

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/cmd/phonetic/internal/review"
	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/internal/bulk"
	engine "github.com/phonetic/phonetic/internal/search"
	"github.com/phonetic/phonetic/match"
)

var groupStrategies = []choice[match.Strategy]{
	{"nearest-leader", match.NearestLeader},
	{"first-leader", match.FirstLeader},
	{"nearest-member", match.NearestMember},
	{"connected", match.Connected},
}

// groupFilters say whether a row of a cluster is shown.
var groupFilters = []choice[func(match.Cluster, int) bool]{
	{"all", func(match.Cluster, int) bool { return true }},
	{"typical", func(c match.Cluster, row int) bool { return row == c.Typical }},
	{"grouped", func(c match.Cluster, _ int) bool { return len(c.Members) > 1 }},
	{"loners", func(c match.Cluster, _ int) bool { return len(c.Members) == 1 }},
}

type groupFlags struct {
	matchFlags
	input           inputFlags
	missing         missingFlag
	columns         []string
	minScore, apart float64
	strategy, keep  string
	decisions       decisionsFlag
	report          reportFlag
}

func newGroupCommand(a *app) *cobra.Command {
	var f groupFlags
	cmd := &cobra.Command{
		Use:   "group --in FILE",
		Short: "Gather the spellings of each name, to find duplicates",
		Long: `Gather the spellings of each name. Each row gets the number of its group and the group's most typical spelling.
An empty cell is a group of its own, and so is a placeholder such as unknown, n/a or -.

The first row of a group is its leader. Strategies:
  nearest-leader   a row joins the earlier leader that it is most like
  first-leader     a row joins the first leader that it matches
  nearest-member   a row joins the group of the earlier row that it is most like
  connected        any two rows that match are in one group

With the first two, rows that plainly differ (--apart) never share a group, so J. Smith does not join John Smith to
Jane Smith.`,
		Example: `  phonetic group --in customers.csv --column surname
  phonetic group --in names.txt -a koeln --keep typical
  phonetic group --in names.txt --report review.html
  phonetic group --in names.txt -a ratio --min 85 --strategy connected`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(a, cmd) },
	}
	f.input.register(cmd)
	f.registerSearch(a, cmd)
	f.missing.add(cmd)
	f.decisions.add(cmd)
	f.report.add(cmd)
	cmd.Flags().StringArrayVar(&f.columns, "column", nil, "group by the column of this `NAME`")
	cmd.Flags().Float64Var(&f.minScore, "min", 0, "the least `SCORE` of a match (default 50 for encoders, 90 for jaro and jarowinkler, 80 for all others)")
	cmd.Flags().Float64Var(&f.apart, "apart", 0, "never group two rows under this `SCORE`, even if both match their leader (default 50 for names, person and company)")
	addChoiceFlag(cmd, &f.strategy, "strategy", groupStrategies[0].word, "the `WAY` to form groups: %s", groupStrategies)
	addChoiceFlag(cmd, &f.keep, "keep", groupFilters[0].word, "the `ROWS` to show: %s; typical is one for each group", groupFilters)
	return cmd
}

// groupMinScore is the default --min. A metric gives 50 to names that merely share some letters, and Jaro's more.
// For names it is above the score of "Green" against "Amy Green", so that a lone surname does not gather a family.
func groupMinScore(scorer phonetic.Scorer) float64 {
	if _, encodes := scorer.(bulk.Encoder); encodes {
		return naturalMinScore
	}
	if std, ok := scorer.(bulk.Standard); ok && (std.Kernel() == bulk.Jaro || std.Kernel() == bulk.JaroWinkler) {
		return 90
	}
	return sameMinScore
}

// settleApart checks --apart, or gives it its default.
func (f *groupFlags) settleApart(cmd *cobra.Command, strategy match.Strategy, scorer phonetic.Scorer) error {
	switch hasLeaders := strategy == match.NearestLeader || strategy == match.FirstLeader; {
	case !cmd.Flags().Changed("apart") && hasLeaders:
		f.apart = engine.DefaultApart(scorer)
	case !(f.apart >= 0 && f.apart <= 100):
		return usagef("--apart %v: give a score from 0 to 100", f.apart)
	case f.apart > 0 && !hasLeaders:
		return usagef("--apart: the strategy %s follows chains, so it keeps no rows apart; use %s", strategy, match.NearestLeader)
	}
	return nil
}

func mostlySeveralWords(texts []string) bool {
	several := 0
	for _, text := range texts {
		if strings.Contains(text, " ") {
			several++
		}
	}
	return 4*several > 3*len(texts)
}

func (f *groupFlags) run(a *app, cmd *cobra.Command) error {
	ctx := cmd.Context()
	strategy, err := choose("--strategy", f.strategy, groupStrategies)
	if err != nil {
		return err
	}
	shown, err := choose("--keep", f.keep, groupFilters)
	if err != nil {
		return err
	}
	if err := a.checkMinScore(f.minScore); err != nil {
		return err
	}
	a.addMethods()
	scorer, opts, err := f.load(a, cmd)
	if err != nil {
		return err
	}
	if method, plain := scorer.(match.Method); plain && method != match.MethodExact {
		return usagef("-a %s matches one way only, so it cannot group; use exact, or an algorithm of \"phonetic list\"", method)
	}
	if err := f.settleApart(cmd, strategy, scorer); err != nil {
		return err
	}
	if !cmd.Flags().Changed("min") {
		f.minScore = groupMinScore(scorer)
	}
	if err := checkOwnFile("--report", f.report.path, f.input.path, f.output.path, f.decisions.path); err != nil {
		return err
	}
	if err := f.decisions.load(ctx, a); err != nil {
		return err
	}

	file, err := a.readList(ctx, f.input, f.columns, 1)
	if err != nil {
		return err
	}
	texts, missing := file.list(), f.missing.placeholders()
	missing.count(texts...)
	missing.report(a)
	if !cmd.Flags().Changed("algorithm") && mostlySeveralWords(texts) {
		a.warnf("the default, names, groups spellings such as Maria and Mario; to tell who is who, pass -a person or -a company")
	}
	opts.Missing = missing.is
	clusters, err := f.cluster(ctx, a, groupRun{file, texts, scorer, f.minScore, match.GroupOptions{Options: opts, Strategy: strategy, Apart: &f.apart}})
	if err != nil {
		return err
	}
	numbers := make([]int, len(texts))
	for n, cluster := range clusters {
		for _, row := range cluster.Members {
			numbers[row] = n
		}
	}

	columns := append(file.columns(""), table.Count("group"), table.Text("typical"))
	return a.writeTable(ctx, f.output, columns, func(out *output) error {
		for row, n := range numbers {
			if !shown(clusters[n], row) {
				continue
			}
			if err := out.write(slices.Concat(file.rows[row].Copy(), []string{strconv.Itoa(n + 1), texts[clusters[n].Typical]})...); err != nil {
				return err
			}
		}
		return nil
	})
}

// cluster groups the list, obeys the decisions and writes the report.
func (f *groupFlags) cluster(ctx context.Context, a *app, g groupRun) ([]match.Cluster, error) {
	g.place(a, &f.decisions)
	clusters, err := withProgress(a, "grouping", func(report func(int, int)) ([]match.Cluster, error) {
		opts := g.opts
		opts.Progress = report
		return match.Group(ctx, g.scorer, g.texts, g.minScore, opts)
	})
	if err != nil {
		return nil, g.file.locate(err)
	}
	if clusters, err = g.obey(ctx, &f.decisions, clusters); err != nil {
		return nil, err
	}
	return clusters, f.report.write(ctx, a, func() (review.Report, error) { return g.report(ctx, a, f, clusters) })
}
