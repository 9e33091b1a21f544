package mapping

import (
	"fmt"
	"slices"
	"strings"

	"github.com/downhill-playground/downhill/core/internal/language/problem"
	"github.com/downhill-playground/downhill/core/internal/search"
)

// mostDotted is the most responses that each get a dot.
const mostDotted = 24

// responses draws the fine and the coarse responses at a sample, and a surrogate's at x, against the specification.
func (m *mapper) responses(r *surrogate, s *sample, name string, x []float64) *search.Inset {
	shown, inset := m.shown()
	inset.Title = "Responses at " + name
	type series struct {
		label  string
		role   search.Role
		tint   search.Tint
		values curve
	}
	heights := func(x, responses []float64) curve {
		if terms := m.twins.Curve; terms != nil {
			return outputs(terms.Problem, shown.Count)(slices.Concat(x, responses))
		}
		return part(responses, shown)
	}
	all := []series{{"coarse", search.Guide, "", heights(s.X, m.coarse(s.X))}, {"fine", search.Current, "", heights(s.X, s.fine)}}
	if r != nil && r.rescale == nil && !r.uncorrected {
		label := "corrected"
		if !slices.Equal(s.X, x) {
			label += ", at x"
		}
		all = append(all, series{label, search.Trial, search.Second, heights(x, r.at(x))})
	}
	if m.twins.Curve == nil {
		inset.Shapes = m.drawSpecification(shown, "target", search.Third, func(k int, level float64) []float64 { return m.spot(shown, float64(k), level) })
	}
	for _, line := range all {
		var points polyline
		for i, value := range line.values {
			points = append(points, m.spot(shown, float64(i), value))
		}
		named := search.Path(line.label, line.role, points)
		if len(points) == 1 {
			named = search.Dots(line.label, line.role, points)
		}
		inset.Shapes = append(inset.Shapes, named.Tinted(line.tint).Labelled(line.label))
		if len(points) > 1 && len(points) <= mostDotted && !shown.Swept {
			inset.Shapes = append(inset.Shapes, search.Dots(line.label+" dots", line.role, points).Tinted(line.tint))
		}
	}
	if r != nil && r.annotate != nil && m.twins.Curve == nil {
		inset.Shapes = append(inset.Shapes, r.annotate(x)...)
	}
	return inset
}

// shown chooses what to draw: the first swept response, or else all in a row. The inset has its axes.
func (m *mapper) shown() (problem.Response, *search.Inset) {
	var names []string
	for _, r := range m.twins.Responses {
		if inset := (&search.Inset{Up: r.Name}); r.Swept {
			if inset.Across = m.twins.Sweep.Name; m.twins.Curve != nil {
				inset.Up = strings.ReplaceAll(m.twins.Curve.Name+" ", "^2 ", "² ")
			}
			return r, inset
		}
		names = append(names, r.Name)
	}
	if len(names) > 4 {
		names = []string{names[0], "…", names[len(names)-1]}
	}
	return problem.Response{Count: m.twins.Size}, &search.Inset{Up: strings.Join(names, ", ")}
}

// spot returns a point of the figure, given its place along a response.
func (m *mapper) spot(r problem.Response, place, value float64) []float64 {
	if r.Swept {
		return []float64{curve(m.twins.Sweep.Points).at(place), value}
	}
	return []float64{place + 1, value}
}

// drawSpecification draws a bar for each limit on a response, and its targets. spot places point k of it at a level.
func (m *mapper) drawSpecification(r problem.Response, label string, tint search.Tint, spot func(k int, level float64) []float64) (shapes []search.Shape) {
	var targets polyline
	for i, limit := range m.specification() {
		var bar polyline
		for k := max(limit.First, r.First); k < min(limit.First+limit.Count, r.First+r.Count); k++ {
			bar = append(bar, spot(k-r.First, limit.Level))
		}
		if len(bar) > 1 {
			shapes = append(shapes, search.Path(fmt.Sprint(label, i), search.Accepted, bar).Tinted(tint))
		} else {
			targets = append(targets, bar...)
		}
	}
	if len(targets) > mostDotted {
		shapes = append(shapes, search.Path(label, search.Accepted, targets).Tinted(tint))
	} else if targets != nil {
		shapes = append(shapes, search.Dots(label, search.Accepted, targets).Tinted(tint))
	}
	if shapes != nil {
		shapes[0] = shapes[0].Labelled(label)
	}
	return shapes
}

// drawMovedSpecification draws the specification that the coarse model is held to.
func (m *mapper) drawMovedSpecification(r problem.Response, w warp, fine, coarse []float64) []search.Shape {
	return m.drawSpecification(r, "moved", search.Second, func(k int, level float64) []float64 {
		source, _ := w.at(float64(k))
		return m.spot(r, source, level+part(coarse, r).at(source)-part(fine, r)[k])
	})
}

// drawMarks draws how each coarse mark moves from a to x, and the same move from its fine mark.
func (m *mapper) drawMarks(r marked, x []float64) (shapes []search.Shape) {
	r.follow(part(m.coarse(x), r.Response), func(fine, from, to mark) {
		move := minus(m.spot(r.Response, to.place, to.level), m.spot(r.Response, from.place, from.level))
		for _, start := range []mark{from, fine} {
			tail, id := m.spot(r.Response, start.place, start.level), fmt.Sprint("mark", len(shapes))
			shapes = append(shapes, search.Arrow(id, search.Accepted, tail, plus(tail, move)).Tinted(search.Second), search.Dot(id+" tail", search.Current, tail, "").Tinted(search.Second))
		}
	})
	return shapes
}
