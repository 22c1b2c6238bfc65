package main

import (
	"cmp"
	"strings"

	"github.com/antzucaro/matchr"
	"github.com/xrash/smetrics"

	_ "github.com/phonetic/phonetic/algorithms/beidermorse" // which has no direct function
	"github.com/phonetic/phonetic/algorithms/caverphone"
	"github.com/phonetic/phonetic/algorithms/daitchmokotoff"
	"github.com/phonetic/phonetic/algorithms/doublemetaphone"
	"github.com/phonetic/phonetic/algorithms/fonem"
	"github.com/phonetic/phonetic/algorithms/haase"
	"github.com/phonetic/phonetic/algorithms/koeln"
	"github.com/phonetic/phonetic/algorithms/matchrating"
	"github.com/phonetic/phonetic/algorithms/metaphone"
	"github.com/phonetic/phonetic/algorithms/norphone"
	"github.com/phonetic/phonetic/algorithms/nysiis"
	"github.com/phonetic/phonetic/algorithms/phonem"
	"github.com/phonetic/phonetic/algorithms/phonix"
	"github.com/phonetic/phonetic/algorithms/refinedsoundex"
	"github.com/phonetic/phonetic/algorithms/sfinxbis"
	"github.com/phonetic/phonetic/algorithms/soundex"
	"github.com/phonetic/phonetic/algorithms/soundexbr"
	"github.com/phonetic/phonetic/algorithms/spanishmetaphone"
	"github.com/phonetic/phonetic/registry"
)

// lastCode makes every code escape, as it would in a program that keeps it.
var lastCode string

func benchEncoders(r *report) error {
	names, err := sharedLines("data/surnames.txt")
	if err != nil {
		return err
	}
	over := func(name string, encode func(string) string) side {
		return side{name, len(names), func() {
			for _, s := range names {
				lastCode = encode(s)
			}
			sink += len(lastCode)
		}}
	}
	both := func(encode func(string) (string, string)) func(string) string {
		return func(s string) (primary string) {
			primary, lastCode = encode(s)
			return primary
		}
	}
	peerSoundex := over("smetrics Soundex", smetrics.Soundex)
	peerDouble := over("matchr DoubleMetaphone", both(matchr.DoubleMetaphone))

	r.faster(over("soundex", soundex.Encode), peerSoundex, 1.5)
	r.faster(over("koeln", koeln.Encode), peerSoundex, 1)
	r.faster(over("nysiis", nysiis.Encode), over("matchr NYSIIS", matchr.NYSIIS), 3)
	r.faster(over("doublemetaphone", both(doublemetaphone.Encode)), peerDouble, 4)
	r.faster(over("daitchmokotoff", func(s string) string { return daitchmokotoff.Encode(s)[0] }), peerDouble, 2)
	r.faster(over("phonix", phonix.Encode), peerDouble, 1)
	r.faster(over("caverphone", caverphone.Encode), peerDouble, 1)
	r.faster(over("metaphone", metaphone.Encode), peerDouble, 4)
	r.faster(over("phonem", phonem.Encode), peerDouble, 0)
	r.faster(over("refinedsoundex", refinedsoundex.Encode), peerSoundex, 0)
	r.faster(over("matchrating", matchrating.Encode), peerSoundex, 0)
	r.faster(over("fonem", fonem.Encode), peerDouble, 1)
	r.faster(over("haase", func(s string) string { return strings.Join(haase.Encode(s), "|") }), peerDouble, 1)
	r.faster(over("norphone", norphone.Encode), peerDouble, 1)
	r.faster(over("sfinxbis", sfinxbis.Encode), peerDouble, 1)
	r.faster(over("soundexbr", soundexbr.Encode), peerDouble, 1)
	r.faster(over("spanishmetaphone", spanishmetaphone.Encode), peerDouble, 1)

	beiderMorse, err := registry.Load("beidermorse")
	if err != nil {
		return err
	}
	r.costs(over("beidermorse, through the registry", func(s string) string {
		codes, failure := beiderMorse.Encode(s)
		err = cmp.Or(err, failure)
		sink += len(codes)
		return ""
	}), peerDouble, 30)
	return err
}
