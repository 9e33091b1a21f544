package scene

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/downhill-playground/downhill/internal/numeral"
	"github.com/downhill-playground/downhill/internal/search"
)

// defaultReach is how far the default box extends from the origin along an unbounded variable.
const defaultReach = 10

// readPlace reads the box and the start. Each has a default that depends on the other's given value.
func (s *Scene) readPlace() {
	var start []float64
	if text, given := s.unread["start"]; given {
		if start, _ = s.parseStart(text); start != nil {
			s.Problem.Project(start)
		}
	}
	s.read("box", boxText(s.defaultBox(start)), true, s.parseBox)
	s.read("start", numeral.ExactList(s.defaultStart()), true, func(text string) (string, error) {
		start, err := s.parseStart(text)
		if err != nil {
			return "", err
		}
		inside := s.Problem.Inside(start)
		if s.Problem.Project(start); !inside {
			s.report("start", Warning, fmt.Errorf("outside the bounds, so it is moved to %s", numeral.Tuple(start, 6)))
		}
		s.Start = start
		return numeral.ExactList(start), nil
	})
}

func (s *Scene) parseStart(text string) ([]float64, error) {
	start, err := numeral.ParseList(text)
	if names := s.Problem.Names(); err == nil && len(start) != len(names) {
		return nil, fmt.Errorf("needs a number for each of %s, but has %d", strings.Join(names, ", "), len(start))
	}
	return start, err
}

// defaultBox is the bounds, made finite, and widened to hold a start that is given.
func (s *Scene) defaultBox(start []float64) search.Box {
	box := search.NewBox(len(s.Problem.Variables))
	for i, v := range s.Problem.Variables {
		lower, upper := v.Lower, v.Upper
		switch openBelow, openAbove := math.IsInf(lower, -1), math.IsInf(upper, 1); {
		case s.Known != nil && s.Known.Box != nil:
			lower, upper = s.Known.Box[i][0], s.Known.Box[i][1]
		case openBelow && openAbove:
			lower, upper = -defaultReach, defaultReach
		case openBelow:
			lower = min(upper-2*defaultReach, upper-math.Abs(upper))
		case openAbove:
			upper = max(lower+2*defaultReach, lower+math.Abs(lower))
		}
		if start != nil {
			if x := start[i]; x < lower {
				lower = max(v.Lower, numeral.Near(x-(upper-x)/4, (upper-x)/8))
			} else if x > upper {
				upper = min(v.Upper, numeral.Near(x+(x-lower)/4, (x-lower)/8))
			}
		}
		box.Lower[i], box.Upper[i] = max(lower, -numeral.Largest), min(upper, numeral.Largest)
	}
	return box
}

func (s *Scene) parseBox(text string) (string, error) {
	box, err := s.boxOf(text)
	if err != nil {
		return "", err
	}
	s.Box = box
	return boxText(box), nil
}

// boxOf reads a box, and cuts it down to the bounds.
func (s *Scene) boxOf(text string) (box search.Box, err error) {
	ranges, err := numeral.ParseLists(text)
	if err != nil {
		return box, err
	}
	n := len(s.Problem.Variables)
	if len(ranges) == 1 {
		ranges = slices.Repeat(ranges, n)
	}
	if len(ranges) != n || slices.ContainsFunc(ranges, func(r []float64) bool { return len(r) != 2 }) {
		return box, fmt.Errorf("needs low,high once, or for each of the %d variables with ; between", n)
	}
	box = search.NewBox(n)
	for i, v := range s.Problem.Variables {
		box.Lower[i], box.Upper[i] = max(v.Lower, ranges[i][0]), min(v.Upper, ranges[i][1])
		if box.Width(i) < 0 || box.Width(i) == 0 && v.Lower < v.Upper {
			return box, fmt.Errorf("the range of %s must run upward and overlap its bounds", v.Name)
		}
	}
	return box, nil
}

func boxText(box search.Box) string {
	ranges := make([][]float64, len(box.Lower))
	for i := range ranges {
		ranges[i] = []float64{box.Lower[i], box.Upper[i]}
	}
	return numeral.ExactLists(ranges)
}

// defaultStart is off centre, because the centre of a box is often a minimum, a saddle or a pole.
func (s *Scene) defaultStart() []float64 {
	if s.Known != nil && s.Known.Start != nil {
		return s.Known.Start
	}
	start := make([]float64, len(s.Problem.Variables))
	for i := range start {
		start[i] = numeral.Near(s.Box.At(i, 0.7+0.1*float64(i%2)), s.Box.Width(i)/100)
	}
	s.Problem.Project(start)
	return start
}
