package main

// suites are in the order of docs/performance.md.
var suites = []suite{
	{"encoders", benchEncoders},
	{"metrics", benchMetrics},
	{"plugins", benchPlugins},
	{"files", benchFiles},
	{"databases", benchDatabases},
	{"match", benchMatch},
	{"names", benchNames},
	{"wholenames", benchWholeNames},
	{"records", benchRecords},
	{"vocabulary", benchVocabulary},
	{"kmer", benchKmer},
	{"startup", benchStartup},
}
