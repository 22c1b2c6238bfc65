package wholename

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/phonetic/phonetic/internal/textfile"
	"github.com/phonetic/phonetic/registry"
)

// Ignored holds a user's words and phrases to ignore.
type Ignored struct{ phrases Phrases[bool] }

// NewIgnored prepares the phrases. It refuses one that could never match.
func NewIgnored(phrases []string) (Ignored, error) {
	ignored := Ignored{Phrases[bool]{}}
	for _, phrase := range phrases {
		key := Key(phrase)
		if key == "" || len(key) > longestPhrase {
			return ignored, fmt.Errorf("%w: %q cannot be ignored; a phrase needs a letter or digit, and may have %d bytes of them",
				registry.ErrBadOption, phrase, longestPhrase)
		}
		ignored.phrases[key] = true
	}
	return ignored, nil
}

// Has reports whether the Text of a word is to be ignored.
func (ig Ignored) Has(text string) bool { return ig.phrases[text] }

// Remove returns words without those to ignore, unless that leaves none, and what it took out.
func (ig Ignored) Remove(words []Word) (kept, removed []Word) {
	if len(ig.phrases) == 0 {
		return words, nil
	}
	for rest := words; len(rest) > 0; {
		_, count := ig.phrases.AtStart(rest)
		if count == 0 {
			kept, rest = append(kept, rest[0]), rest[1:]
			continue
		}
		gap := rest[0].Before
		if removed, rest = append(removed, rest[:count]...), rest[count:]; len(rest) > 0 && gap == Comma {
			rest[0].Before = Comma
		}
	}
	if len(kept) == 0 {
		return words, nil
	}
	return kept, removed
}

// IgnoreOptions are the options of a spec that [IgnoreList] reads.
func IgnoreOptions() []registry.Option {
	return []registry.Option{
		registry.String("ignore", "", "words to ignore, with spaces or | between"),
		registry.String("ignore_file", "", "a file of words or phrases to ignore, one a line"),
	}
}

// IgnoreList returns the phrases that a spec asks to ignore.
func IgnoreList(v registry.Values) ([]string, error) {
	phrases := strings.Fields(strings.ReplaceAll(v.String("ignore"), "|", " "))
	err := ReadLines(v.String("ignore_file"), func(line string) error {
		phrases = append(phrases, line)
		_, err := NewIgnored([]string{line})
		return err
	})
	return slices.Clip(phrases), err
}

// ReadLines calls take with each line of a user's file that is not blank or a comment. An empty path is no file.
func ReadLines(path string, take func(line string) error) error {
	if path == "" {
		return nil
	}
	file, err := os.Open(path)
	if err != nil {
		return fmt.Errorf("%w: %w", registry.ErrBadOption, err)
	}
	defer file.Close()
	lines, err := textfile.NewReader(file, textfile.Options{})
	for err == nil {
		var text []byte
		text, err = lines.ReadLine()
		if line := strings.TrimSpace(string(text)); err == nil && line != "" && line[0] != '#' {
			if err := take(line); err != nil {
				return fmt.Errorf("%s, line %d: %w", path, lines.Line(), err)
			}
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return fmt.Errorf("%w: %s: %w", registry.ErrBadOption, path, err)
}
