//go:build (!amd64 && !arm64) || purego

package near

func kernels() []kernel { return []kernel{scanPlain} }
