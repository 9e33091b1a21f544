package interval

import (
	"math"
	"slices"

	"github.com/downhill-playground/downhill/core/internal/numeric/interval"
	"github.com/downhill-playground/downhill/core/internal/search"
)

const (
	mostDrawn   = 120 // boxes of one kind
	mostStruck  = 40
	shownSplits = 30 // in the plot of the two bounds
	// An open side is drawn this many widths of the run's box long.
	drawnReach = 3
)

// corners returns a box as it is drawn.
func (m *prover) corners(b box) search.Box {
	drawn := search.NewBox(len(b))
	for i, side := range b {
		reach := drawnReach * m.run.Box.Width(i)
		if drawn.Lower[i], drawn.Upper[i] = side.Lo, side.Hi; math.IsInf(side.Lo, -1) {
			drawn.Lower[i] = min(side.Hi, m.run.Box.Lower[i]) - reach
		}
		if math.IsInf(side.Hi, 1) {
			drawn.Upper[i] = max(side.Lo, m.run.Box.Upper[i]) + reach
		}
	}
	return drawn
}

func (m *prover) outline(id string, role search.Role, b box) search.Shape {
	return search.Cuboid(id, role, m.corners(b)).Still()
}

func (m *prover) outlines(id string, role search.Role, boxes []box) search.Shape {
	var corners [][]float64
	for _, b := range boxes[:min(len(boxes), mostDrawn)] {
		drawn := m.corners(b)
		corners = append(corners, drawn.Lower, drawn.Upper)
	}
	return search.Cuboids(id, role, corners)
}

func (m *prover) bestDot() search.Shape {
	return search.Dot("best", search.Verdict(m.best.Feasible()), m.best.X, "best").SetAside()
}

// picture draws the boxes that are left among those struck out earlier, some that a new best point has just beaten, and the fates of others.
// The camera keeps all of those in view, so it closes in as the boxes do.
func (m *prover) picture(beaten []box, fates ...*fate) []search.Shape {
	var left []box
	for _, r := range [2]*region{&m.inside, &m.beyond} {
		for _, q := range r.queues() {
			for _, e := range (*q)[:min(len(*q), mostDrawn)] {
				left = append(left, e.sides)
			}
		}
	}
	shapes := []search.Shape{
		m.outlines("struck", search.Guide, m.story.struck).Tinted(search.Faint), m.crosses("struck-crosses", search.Guide, m.story.struck...).Tinted(search.Faint),
		m.outlines("left", search.Current, left), m.specks(left),
	}
	if beaten != nil {
		shapes = append(shapes, m.outlines("beaten", search.Rejected, beaten), m.crosses("beaten-crosses", search.Rejected, beaten...))
	}
	seen := append(left, beaten...)
	for k, f := range fates {
		shapes, seen = append(shapes, m.drawFate("half"+search.Subscript(k), f)...), append(seen, f.before)
	}
	if len(m.work) == 1 {
		shapes = append(shapes, m.floors()...)
	}
	best := m.bestDot()
	best.Aside, best.Focus = false, m.extent(seen)
	return append(shapes, best)
}

// specks marks the boxes that are too small to see beside the others.
func (m *prover) specks(boxes []box) search.Shape {
	const visible = 0.005
	all := m.extent(boxes)
	var places [][]float64
	for _, b := range boxes {
		seen := false
		for i, side := range b {
			seen = seen || side.Width() > visible*(all[1][i]-all[0][i])
		}
		if !seen && len(places) < mostDrawn/4 {
			places = append(places, m.corners(b).Lower)
		}
	}
	return search.Dots("specks", search.Current, places).SetAside()
}

// remember keeps some struck boxes for later pictures. In one variable they would only clutter the curve,
// and in more than two their shadows would cover boxes that are left.
func (m *prover) remember(boxes ...box) {
	if !m.run.Traced() || len(m.work) != 2 {
		return
	}
	struck := m.story.struck
	for _, b := range boxes {
		if b.bounded() {
			struck = append(struck, slices.Clone(b))
		}
	}
	m.story.struck = struck[max(0, len(struck)-mostStruck):]
}

// drawFate shows a box shrinking to what is kept of it, or crossed out with its reason.
func (m *prover) drawFate(id string, f *fate) []search.Shape {
	before := m.corners(f.before)
	if f.reason == kept {
		return []search.Shape{
			m.outline(id+"-was", search.Guide, f.before).SetAside(),
			search.Cuboid(id, search.Accepted, m.corners(f.after)).MovingFrom(before.Lower, before.Upper).SetAside(),
		}
	}
	centre := make([]float64, len(f.before))
	f.before.centre(centre)
	return []search.Shape{
		m.outline(id, search.Rejected, f.before).SetAside(), m.crosses(id+"-cross", search.Rejected, f.before),
		search.Dot(id+"-reason", search.Rejected, centre, m.label(f)).Still().SetAside(),
	}
}

// crosses draws the diagonals of boxes. In one variable there are none.
func (m *prover) crosses(id string, role search.Role, boxes ...box) search.Shape {
	var ends [][]float64
	for k := 0; len(m.work) > 1 && k < min(len(boxes), mostDrawn); k++ {
		drawn, other := m.corners(boxes[k]), m.corners(boxes[k])
		other.Lower[0], other.Upper[0] = other.Upper[0], other.Lower[0]
		ends = append(ends, drawn.Lower, drawn.Upper, other.Lower, other.Upper)
	}
	return search.Segments(id, role, ends)
}

// floors draws each box's bound under the curve of one variable, and the best value across it.
func (m *prover) floors() (shapes []search.Shape) {
	for _, q := range m.inside.queues() {
		for _, e := range (*q)[:min(len(*q), mostDrawn/4)] {
			drawn, height := m.corners(e.sides), float64(m.run.AsWritten(e.lower))
			shapes = append(shapes, search.Path("floor"+search.Subscript(e.age), search.Current, [][]float64{{drawn.Lower[0], height}, {drawn.Upper[0], height}}))
		}
	}
	if best := m.run.AsWritten(m.run.Ceiling()); best.Finite() {
		shapes = append(shapes, search.LevelCurve("ceiling", search.Guide, best, ""))
	}
	return shapes
}

// extent returns two corners that take in the best point and the boxes, as far as those are near it or the run's box.
func (m *prover) extent(boxes []box) [][]float64 {
	const margin = 0.25
	lower, upper := slices.Clone(m.best.X), slices.Clone(m.best.X)
	for i, x := range m.best.X {
		near := interval.New(min(x, m.run.Box.Lower[i]), max(x, m.run.Box.Upper[i]))
		near = near.Add(interval.Unit.Scale(margin * near.Width()))
		for _, b := range boxes {
			lower[i], upper[i] = min(lower[i], near.Nearest(b[i].Lo)), max(upper[i], near.Nearest(b[i].Hi))
		}
	}
	return [][]float64{lower, upper}
}

// bounds plots the best value and the bound over the last splits.
func (m *prover) bounds() *search.Inset {
	run := m.run
	if len(m.story.history) == 0 {
		return nil
	}
	now := m.story.history[len(m.story.history)-1]
	best, bound := run.AsWritten(now[0]), m.limit(now[1])
	inset := &search.Inset{Title: run.Say("%v ≤ f* ≤ %v", min(best, bound), max(best, bound)), Across: "recent splits", Up: "f"}
	if m.unexplored < now[1] {
		inset.Title = run.Say("In the box, f is %v %v", m.words().atLeast, bound)
	}
	for which, name := range [2]string{"best", "bound"} {
		var stairs [][]float64
		for k, values := range m.story.history {
			if value := m.limit(values[which]); value.Finite() {
				stairs = append(stairs, []float64{float64(k), float64(value)}, []float64{float64(k + 1), float64(value)})
			}
		}
		if role := [2]search.Role{search.Accepted, search.Current}[which]; stairs != nil {
			inset.Shapes = append(inset.Shapes, search.Path(name, role, stairs), search.Dot(name+"-now", role, stairs[len(stairs)-1], ""))
		}
	}
	if inset.Shapes == nil {
		return nil
	}
	return inset
}
