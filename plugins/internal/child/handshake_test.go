package child

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// The rest of this package is tested with real processes, in package plugins. Only Windows reaches checkTCP there.
func TestAPortMustBeLocalAndHaveACertificate(t *testing.T) {
	assert.NoError(t, checkTCP("tcp", "127.0.0.1:10000", true))
	assert.ErrorContains(t, checkTCP("tcp", "127.0.0.1:10000", false), "mutual TLS")
	for _, address := range []string{"0.0.0.0:10000", ":10000", "localhost:10000", "127.0.0.1"} {
		assert.ErrorContains(t, checkTCP("tcp", address, true), "a TCP port of 127.0.0.1", address)
	}
	assert.Error(t, checkTCP("unix", "127.0.0.1:10000", true))
}
