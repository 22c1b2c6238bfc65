package kmer

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/phonetic/phonetic/internal/overlap"
)

const (
	// A k-mer of A, C, G and T up to this length is its own key, at two bits a base.
	maxPacked = 31
	// Any other k-mer's key is this bit and its place in the cutter's list of words.
	listedWord = 1 << 63
)

// cutter turns sequences into the keys of their k-mers. Different k-mers never share a key.
type cutter struct {
	Options
	valid [][2]rune // ranges of characters; nil allows all
	words map[string]uint64
}

func newCutter(opts Options) (*cutter, error) {
	c := &cutter{Options: opts, words: map[string]uint64{}}
	if opts.WordLength < 1 || opts.WordLength > maxWordLength {
		return nil, fmt.Errorf("%w: the word length is %d, but must be from 1 to %d", ErrBadOption, opts.WordLength, maxWordLength)
	}
	if opts.MinLength < 1 || opts.MinLength > math.MaxInt32 {
		return nil, fmt.Errorf("%w: the minimum length is %d, but must be from 1 to %d", ErrBadOption, opts.MinLength, math.MaxInt32)
	}
	for chars := []rune(strings.ToUpper(norm.NFC.String(opts.ValidChars))); len(chars) > 0; chars = chars[1:] {
		low := chars[0]
		if len(chars) >= 3 && chars[1] == '-' {
			chars = chars[2:]
		}
		if low > chars[0] {
			return nil, fmt.Errorf("%w: the valid characters %c-%c run backwards", ErrBadOption, low, chars[0])
		}
		c.valid = append(c.valid, [2]rune{low, chars[0]})
	}
	return c, nil
}

// prepare returns text in upper case and with its separators dealt with, or
// nothing if it is then shorter than minLength.
func (c *cutter) prepare(text string, minLength int, reverse bool) string {
	text = strings.Map(func(r rune) rune {
		switch {
		case r >= 'A' && r <= 'Z':
			return r
		case r != '.' && r != '-' && !unicode.IsSpace(r):
			return unicode.ToUpper(r)
		case c.Underscores:
			return '_'
		}
		return -1
	}, norm.NFC.String(text))
	if utf8.RuneCountInString(text) < minLength {
		return ""
	}
	if reverse {
		runes := []rune(text)
		slices.Reverse(runes)
		return string(runes)
	}
	return text
}

// appendKeys appends the key of each valid k-mer of a prepared text. A word
// that is neither packed nor listed gets its number from unlisted.
func (c *cutter) appendKeys(keys []uint64, text string, unlisted func(word string) uint64) []uint64 {
	k := c.WordLength
	mask := uint64(1)<<(2*min(k, maxPacked)) - 1
	// text[start:] begins with the last length characters, all valid, of which the last bases are A, C, G or T.
	var packed uint64
	start, length, bases := 0, 0, 0
	for i, r := range text {
		end := i + utf8.RuneLen(r)
		if !c.isValid(r) {
			start, length, bases = end, 0, 0
			continue
		}
		if bases++; r < utf8.RuneSelf && baseCodes[r] != 0 {
			packed = packed<<2 | uint64(baseCodes[r]-1)
		} else {
			bases = 0
		}
		if length++; length > k {
			_, size := utf8.DecodeRuneInString(text[start:])
			start, length = start+size, k
		}
		switch {
		case length < k:
		case bases >= k && k <= maxPacked:
			keys = append(keys, packed&mask)
		default:
			number, listed := c.words[text[start:end]]
			if !listed {
				number = unlisted(text[start:end])
			}
			keys = append(keys, listedWord|number)
		}
	}
	return keys
}

// baseCodes holds each base's two bits, plus one.
var baseCodes = [utf8.RuneSelf]uint8{'A': 1, 'C': 2, 'G': 3, 'T': 4}

func (c *cutter) isValid(r rune) bool {
	for _, span := range c.valid {
		if span[0] <= r && r <= span[1] {
			return true
		}
	}
	return c.valid == nil
}

// list adds a word to the cutter's list.
func (c *cutter) list(word string) uint64 {
	number := uint64(len(c.words))
	c.words[strings.Clone(word)] = number
	return number
}

// queryKeys returns the distinct keys of a query, and leaves the cutter as it is.
func (c *cutter) queryKeys(query string, reverse bool) []uint64 {
	unknown := map[string]uint64{}
	return overlap.Distinct(c.appendKeys(nil, c.prepare(query, 0, reverse), func(word string) uint64 {
		if _, seen := unknown[word]; !seen {
			unknown[word] = uint64(len(c.words) + len(unknown))
		}
		return unknown[word]
	}))
}
