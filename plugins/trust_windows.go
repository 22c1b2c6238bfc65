package plugins

import (
	"io/fs"
	"path/filepath"
	"strings"
)

const makeExecutable = "its name must end in .exe"

func isExecutable(info fs.FileInfo) bool { return strings.EqualFold(filepath.Ext(info.Name()), ".exe") }

// checkWriters accepts any file: a mode says nothing of the access lists of Windows.
func checkWriters(string, fs.FileInfo) error { return nil }
