// Package review writes the page on which a person checks matches by eye: one HTML file that loads nothing.
//
// The overview is drawn here. The pairs go into the page as JSON, for the scripts in the folder "page" to show; page/data.js
// describes that data.
package review

import (
	"context"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"html/template"
	"io"
	"strings"
	"sync"

	"github.com/phonetic/phonetic/cmd/phonetic/internal/decisions"
	"github.com/phonetic/phonetic/record"
)

// A Report is the result of one run.
type Report struct {
	Command string // such as "dedupe"
	Scope   decisions.Scope
	Tables  []Table // one, or the left and the right

	Totals    []Total     // but for those of NearMisses, which the page counts
	Assumed   [][2]string // each column, and what it was taken for
	Threshold float64

	Groups     []Group       // those with a pair to look at; Write reorders them
	NearMisses []record.Pair // the likeliest first
	Earlier    []decisions.Placed

	// Fields and Explain are nil where no model was learned.
	Fields  []record.Field
	Explain func(ctx context.Context, a, b int) (record.Explanation, error)
}

// A Table is what the page may show of a file. No other cell gets into it.
type Table struct {
	record.Table
	Name string
	// Hidden columns are not shown, and do not name a row in a decision.
	Hidden []string
	// Counts, if set, makes each row stand for so many.
	Counts []int
}

// A Total is a figure for the top of the page.
type Total struct {
	Count int
	Label string
}

// A Group is rows that were joined, as the pairs of one of them with each of the others.
type Group struct {
	Number int // as in the output; in a link, that of the left row
	Rows   int
	Pairs  []record.Pair
}

// Write writes the page. The same report gives the same bytes.
func Write(ctx context.Context, w io.Writer, r Report) error {
	content, err := selectContent(ctx, r)
	if err != nil {
		return err
	}
	data, err := json.Marshal(content) // It escapes <, so no cell can end the element that holds it.
	if err != nil {
		return err
	}
	files, err := loadAssets()
	if err != nil {
		return err
	}
	id := sha256.Sum256(data)
	return files.page.Execute(w, struct {
		overview
		ID, Policy   string
		Style        template.CSS
		Script, Data template.JS
	}{newOverview(r, content), hex.EncodeToString(id[:16]), files.policy, files.style, files.script, template.JS(data)})
}

//go:embed page
var pageFiles embed.FS

type assets struct {
	page   *template.Template
	style  template.CSS
	script template.JS
	policy string // lets the style and the script in, and nothing else in or out
}

var loadAssets = sync.OnceValues(func() (assets, error) {
	page, err := template.New("page.html").Funcs(template.FuncMap{"count": formatCount}).ParseFS(pageFiles, "page/page.html")
	if err != nil {
		return assets{}, err
	}
	style, err := concatenate("page.css")
	if err != nil {
		return assets{}, err
	}
	script, err := concatenate("data.js", "text.js", "verdicts.js", "pair.js", "main.js")
	policy := fmt.Sprintf("default-src 'none'; base-uri 'none'; form-action 'none'; style-src %s; script-src %s", source(style), source(script))
	return assets{page, template.CSS(style), template.JS(script), policy}, err
})

// concatenate makes one text of files. Modules become one by losing their imports, each of which must be one line.
func concatenate(names ...string) (string, error) {
	var all strings.Builder
	for _, name := range names {
		text, err := pageFiles.ReadFile("page/" + name)
		if err != nil {
			return "", err
		}
		for line := range strings.Lines(string(text)) {
			if !strings.HasPrefix(line, "import ") {
				all.WriteString(strings.TrimRight(line, "\r\n") + "\n") // A browser hashes what it parsed, which has no CR.
			}
		}
	}
	return all.String(), nil
}

// source names an inline text in a Content-Security-Policy.
func source(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
