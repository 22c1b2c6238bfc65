package child

import (
	"context"
	"net"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/test/bufconn"
)

func TestAConnectionWaitsForAPluginThatIsBusy(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		listener, server := bufconn.Listen(1<<16), grpc.NewServer()
		defer server.Stop()
		busy := time.AfterFunc(time.Hour, func() { _ = server.Serve(listener) })
		defer busy.Stop()

		dial := func(ctx context.Context, _ string) (net.Conn, error) { return listener.DialContext(ctx) }
		conn, err := grpc.NewClient("passthrough:plugin", append(dialOptions(dial), grpc.WithTransportCredentials(insecure.NewCredentials()))...)
		require.NoError(t, err)
		defer conn.Close()
		conn.Connect()
		synctest.Wait()
		assert.True(t, awaitReady(t.Context(), conn))
	})
}
