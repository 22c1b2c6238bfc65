module github.com/phonetic/phonetic/bench

go 1.26.0

require (
	github.com/agnivade/levenshtein v1.2.2
	github.com/antzucaro/matchr v0.0.0-20221106193745-7bed6ef61ef9
	github.com/phonetic/phonetic v0.0.0
	github.com/xrash/smetrics v0.0.0-20261013231157-39c47d93efba
)

replace github.com/phonetic/phonetic => ../
