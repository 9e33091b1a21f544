package phrase_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/downhill-playground/downhill/internal/phrase"
	"github.com/downhill-playground/downhill/internal/search"
)

func TestItAgreesWithFmt(t *testing.T) {
	for format, args := range map[string][]any{
		"%s is %d%%, or %g: %[1]s[%d] %v": {"x", 7, 1e21},
		"%q and %v; %v, %v, %v":           {"a\"é\n", errors.New("no"), search.Fraction, search.Whole, true},
	} {
		if got, want := phrase.Sprintf(format, args...), fmt.Sprintf(format, args...); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
