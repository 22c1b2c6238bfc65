//go:build !amd64 || purego

package near

var scan kernel = scanPlain
