package cli

import (
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/table"
	"github.com/phonetic/phonetic/vocabulary"
)

// vocabularyFlags name the file that terms are mapped onto.
type vocabularyFlags struct {
	path, encoding       string
	owl, obo, mesh, omim string
	format               vocabulary.Format
	selection            selectionFlags
}

func (f *vocabularyFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.path, "vocabulary", "", "map onto `FILE`, whose format is recognised by content")
	flags.StringVar(&f.encoding, "vocabulary-encoding", "", "as --encoding, the `NAME` of the vocabulary's")
	f.selection.register(cmd, "vocabulary-", "the vocabulary")
	flags.StringVarP(&f.owl, "owl", "w", "", "as --vocabulary, for an OWL `FILE`")
	flags.StringVarP(&f.obo, "obo", "o", "", "as --vocabulary, for an OBO `FILE`")
	flags.StringVarP(&f.mesh, "mesh", "m", "", "as --vocabulary, for a MeSH ASCII `FILE`")
	flags.StringVarP(&f.omim, "omim", "i", "", "as --vocabulary, for an OMIM text `FILE`")
}

func (f *vocabularyFlags) settle() error {
	for format, path := range map[vocabulary.Format]string{vocabulary.OWL: f.owl, vocabulary.OBO: f.obo, vocabulary.MeSH: f.mesh, vocabulary.OMIM: f.omim} {
		if path == "" {
			continue
		}
		if f.path != "" {
			return usagef("give only one of --vocabulary, -w, -o, -m and -i")
		}
		f.path, f.format = path, format
	}
	if f.path == "" {
		return usagef("name the ontology to map onto with --vocabulary")
	}
	return checkEncoding("--vocabulary-encoding", f.encoding)
}

func (f *vocabularyFlags) read(ctx context.Context, app *app) ([]vocabulary.Term, error) {
	src, err := app.openTableSource(ctx, inputFlags{path: f.path, selection: f.selection, prefix: "vocabulary-"})
	if err != nil {
		return nil, err
	}
	defer src.close()
	if src.database != "" {
		return readTermTable(src, table.ReadOptions{})
	}
	src.rewording = strings.NewReplacer(" --encoding", " --vocabulary-encoding")
	head, err := src.head()
	if err != nil {
		return nil, err
	}
	if f.format == "" && vocabulary.Detect(head) == "" && !slices.Contains([]string{".obo", ".owl", ".rdf", ".ttl"}, table.Extension(f.path)) {
		return readTermTable(src, table.ReadOptions{Name: f.path, Encoding: f.encoding, MinColumns: 2})
	}
	defer src.showProgress()()
	terms, err := vocabulary.Read(ctx, src, vocabulary.ReadOptions{Format: f.format, Encoding: f.encoding, Note: src.note})
	return terms, src.explain(err)
}
