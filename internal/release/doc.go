// Package release holds the tests of the project as a whole: its layers, its manual and its promises to users.
package release
