//go:build (!amd64 && !arm64) || purego

package near

var scan kernel = scanPlain
