package main

// suites are in the order of docs/performance.md.
var suites = []suite{
	{"encoders", benchEncoders},
}
