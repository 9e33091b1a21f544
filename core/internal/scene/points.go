package scene

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/downhill-playground/downhill/core/internal/edition"
	"github.com/downhill-playground/downhill/core/internal/language/listing"
	"github.com/downhill-playground/downhill/core/internal/language/problem"
	"github.com/downhill-playground/downhill/core/internal/method"
	"github.com/downhill-playground/downhill/core/internal/method/yours"
	"github.com/downhill-playground/downhill/core/internal/numeric/linear"
	"github.com/downhill-playground/downhill/core/internal/search"
)

// parsePoints keeps the text as it is. It is read only where it is used, so that a change of problem never drops it.
func parsePoints(text string) (string, error) {
	if len(text) > listing.MaxBytes {
		return "", fmt.Errorf("the list has %d bytes, and the limit is %d", len(text), listing.MaxBytes)
	}
	return text, nil
}

// Points reads the scene's own list of points. An error is an [Issue].
func (s *Scene) Points() (*listing.Listing, error) {
	if edition.Starter {
		panic(edition.ErrNeedsWhole)
	}
	if s.record != nil {
		return s.record, nil
	}
	if heading, _, _ := strings.Cut(s.Values["points"], "\n"); strings.Contains(heading, ","+problem.StatusColumn+" (problem ") {
		return nil, Issue{Key: "points", Severity: Mistake, Message: "this is the cache of a program; to draw its run, enter the problem that it was made for"}
	}
	points, err := listing.Read(s.Values["points"], s.Problem)
	if err != nil {
		return nil, Issue{Key: "points", Severity: Mistake, Message: err.Error()}
	}
	return points, nil
}

// findMethod returns a method of the registry, or the one that plays the scene's points.
func (s *Scene) findMethod(id string) (*search.Method, error) {
	if id != yours.ID {
		return method.Find(id)
	}
	if strings.TrimSpace(s.Values["points"]) == "" {
		return nil, errors.New(`"yours" needs the setting points`)
	}
	list, err := s.Points()
	if err != nil {
		return nil, err
	}
	points := list.Columns[0].Points
	if !slices.ContainsFunc(points, func(p listing.Point) bool { return linear.Finite(p.X) }) {
		return nil, errors.New("points: no row has a finite point")
	}
	return yours.Method(points), nil
}

// Checked returns the entry that the points are compared with: the selected one, or if that plays the points themselves, the first that does not.
func (s *Scene) Checked() *Entry {
	for _, entry := range append([]*Entry{s.Selected()}, s.Entries...) {
		if entry.Method.ID != yours.ID {
			return entry
		}
	}
	return nil
}
