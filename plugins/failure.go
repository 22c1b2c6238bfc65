package plugins

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/phonetic/phonetic"
	"github.com/phonetic/phonetic/plugins/internal/child"
	"github.com/phonetic/phonetic/plugins/internal/pluginpb"
	"github.com/phonetic/phonetic/registry"
)

// sentinels are the errors that keep their identity across the boundary, by kind.
func sentinels() []error {
	return []error{
		pluginpb.Failure_KIND_TOO_LONG:          phonetic.ErrTooLong,
		pluginpb.Failure_KIND_TOO_MANY_CODES:    phonetic.ErrTooManyCodes,
		pluginpb.Failure_KIND_BAD_RESULT:        phonetic.ErrBadResult,
		pluginpb.Failure_KIND_BAD_OPTION:        registry.ErrBadOption,
		pluginpb.Failure_KIND_UNKNOWN_OPTION:    registry.ErrUnknownOption,
		pluginpb.Failure_KIND_UNKNOWN_ALGORITHM: registry.ErrUnknownAlgorithm,
		pluginpb.Failure_KIND_UNAVAILABLE:       registry.ErrUnavailable,
		pluginpb.Failure_KIND_BAD_ENTRY:         registry.ErrBadEntry,
		pluginpb.Failure_KIND_NOT_ENCODER:       registry.ErrNotEncoder,
	}
}

// toFailure is the plugin's side of an error. It is nil for nil.
func toFailure(err error) *pluginpb.Failure {
	if err == nil {
		return nil
	}
	failure := new(pluginpb.Failure)
	if bad, ok := errors.AsType[*phonetic.TextError](err); ok && bad.Index >= 0 && bad.Err != nil {
		failure.Index, err = new(uint32(bad.Index)), bad.Err
	}
	failure.Message = valid(err.Error())
	for kind, sentinel := range sentinels() {
		if errors.Is(err, sentinel) {
			failure.Kind = pluginpb.Failure_Kind(kind)
			break
		}
	}
	return failure
}

// fromFailure is the host's side of an error, without its index. It is nil for nil.
func fromFailure(failure *pluginpb.Failure) error {
	if failure == nil {
		return nil
	}
	err := &remoteError{message: cmp.Or(excerpt(failure.GetMessage()), "it failed and gave no reason")}
	if kind, known := int(failure.GetKind()), sentinels(); kind > 0 && kind < len(known) {
		err.sentinel = known[kind]
	}
	return err
}

// remoteError has the plugin's own words.
type remoteError struct {
	message  string
	sentinel error
}

func (e *remoteError) Error() string { return e.message }

func (e *remoteError) Unwrap() error { return e.sentinel }

// valid makes s fit for a protobuf string, in the way that the base mends a code.
func valid(s string) string { return strings.ToValidUTF8(s, "\uFFFD") }

// excerpt makes a plugin's words fit for one line of a message or a listing.
func excerpt(s string) string { return strings.TrimSpace(child.Printable(fmt.Sprintf("%.1000s", s))) }
