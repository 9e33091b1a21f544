package landscape

import (
	"math"
	"slices"
	"strings"

	"github.com/downhill-playground/downhill/core/internal/language/numeral"
	"github.com/downhill-playground/downhill/core/internal/language/problem"
)

const (
	// With more constraints or corners than these, their names would bury the plot.
	mostBoundaries, mostCorners = 12, 12
	// boundarySamples is the most samples along each side. The lines are thin and mostly straight.
	boundarySamples = 72
	// mostSpots is how many places along a line are offered for its name.
	mostSpots = 9
	// A nudge, as a share of the window, is the step of a difference, and how far a point may be from a line and lie on it.
	nudge = 1e-6
	// newtonSteps is plenty to find a corner from the cell that it is in.
	newtonSteps = 8
)

// Boundary is the line of a constraint or a bound. Its places are in the window's unit square.
type Boundary struct {
	Title string `json:"title"`
	// Line is a ring that follows the window's border where the line is out of view. It is empty for an equality, which the map has already.
	Line Outline `json:"line"`
	// Spots are places for the title, best first: a point of the line, and the direction that leads out of the feasible side.
	Spots [][4]float64 `json:"spots"`
}

// Corner is a feasible point at which two boundaries cross.
type Corner struct {
	At    [2]float64 `json:"at"`
	Title string     `json:"title"`
}

// edge is a function of the unit square that is 0 on a boundary, and positive outside it.
type edge struct {
	at       func(u, v float64) float64
	equality bool
	title    string
	ring     []float32
}

func (e *edge) slope(u, v float64) (g, du, dv float64) {
	g = e.at(u, v)
	return g, (e.at(u+nudge, v) - g) / nudge, (e.at(u, v+nudge) - g) / nudge
}

// admits reports whether a point is on the allowed side, or within a distance of the line.
func (e *edge) admits(u, v, distance float64) bool {
	g, du, dv := e.slope(u, v)
	if e.equality {
		g = math.Abs(g)
	}
	return g <= 0 || g <= distance*math.Hypot(du, dv)
}

// name adds the boundaries and the corners to the map of a problem in two variables that has constraints.
func (m *Map) name(p *problem.Problem, w Window) {
	if len(p.Variables) != 2 || len(p.Conditions) == 0 || len(p.Constraints) > mostBoundaries || !p.Enclosable() {
		return
	}
	w.Columns, w.Rows, w.Model = min(w.Columns, boundarySamples), min(w.Rows, boundarySamples), nil
	s := newSurvey(p, w)
	defer s.release()
	s.points, s.dense = m.Points, true
	edges, lines := s.edges()
	for k, e := range edges {
		if spots := spotsOn(e, edges); spots != nil && e.title != "" {
			m.Boundaries = append(m.Boundaries, Boundary{e.title, lines[k], spots})
		}
	}
	m.Points, m.Corners = s.points, s.corners(edges)
}

// edges traces each constraint, and each bound. A bound from a declaration has no title.
func (s *survey) edges() (edges []*edge, lines []Outline) {
	var fields []*field
	for k := range s.problem.Constraints {
		fields = append(fields, s.field(func(out []float64, outputs [][]float64) { copy(out, outputs[k+1]) }))
	}
	s.sample(func() bool { return true })
	for k, c := range s.problem.Constraints {
		probe, line := s.probe(fields[k]), s.trace(fields[k], []float64{0})[0]
		at := func(u, v float64) float64 { return probe(u*float64(s.Columns-1), v*float64(s.Rows-1)) }
		edges = append(edges, &edge{at, c.Equality, c.Caption(), s.points[line[0]:line[1]]})
		if c.Equality {
			line = Outline{}
		}
		lines = append(lines, line)
	}
	for k := range 4 {
		axis, upper := k/2, k%2 == 1
		i := []int{s.Across, s.Up}[axis]
		limit, sign := s.problem.Variables[i].Lower, -1.0
		if upper {
			limit, sign = s.problem.Variables[i].Upper, 1
		}
		if math.IsInf(limit, 0) {
			continue
		}
		share := (limit - s.Edges[2*axis]) / (s.Edges[2*axis+1] - s.Edges[2*axis])
		e := &edge{at: func(u, v float64) float64 { return sign * ([2]float64{u, v}[axis] - share) }}
		if wording := s.problem.Bound(i, upper); wording.Line > 0 {
			e.title = wording.Caption()
		}
		for step := range boundarySamples {
			var point [2]float32
			point[axis], point[1-axis] = float32(share), float32(step)/(boundarySamples-1)
			e.ring = append(e.ring, point[:]...)
		}
		edges, lines = append(edges, e), append(lines, Outline{})
	}
	return edges, lines
}

// inView visits the points of an edge's ring that are on its line, and not on the window's border.
func (e *edge) inView(visit func(u, v float64)) {
	const border = 0.005
	for i := 0; i < len(e.ring); i += 2 {
		if u, v := float64(e.ring[i]), float64(e.ring[i+1]); min(u, v) > border && max(u, v) < 1-border {
			visit(u, v)
		}
	}
}

// spotsOn prefers the middle of the stretch along which an edge bounds the feasible ground.
func spotsOn(e *edge, edges []*edge) (spots [][4]float64) {
	var all, bounding [][2]float64
	e.inView(func(u, v float64) {
		all = append(all, [2]float64{u, v})
		if !slices.ContainsFunc(edges, func(other *edge) bool { return other != e && !other.admits(u, v, nudge) }) {
			bounding = append(bounding, [2]float64{u, v})
		}
	})
	for _, stretch := range [][][2]float64{bounding, all} {
		for k := 0; k < mostSpots && len(stretch) > 0; k++ {
			// From the middle outward, to each side in turn.
			share := 0.5 + float64((k+1)/2*(1-k%2*2))/(mostSpots+1)
			point := stretch[int(share*float64(len(stretch)))]
			if _, du, dv := e.slope(point[0], point[1]); math.Hypot(du, dv) > 0 && !math.IsInf(math.Hypot(du, dv), 0) {
				length := math.Hypot(du, dv)
				spots = append(spots, [4]float64{point[0], point[1], du / length, dv / length})
			}
		}
	}
	return spots
}

func (s *survey) corners(edges []*edge) (corners []Corner) {
	for k, a := range edges {
		for _, b := range edges[k+1:] {
			before := math.NaN()
			a.inView(func(u, v float64) {
				side := b.at(u, v)
				crossed := side*before <= 0
				if before = side; !crossed || a.title+b.title == "" {
					return
				}
				u, v, found := crossing(a, b, u, v)
				known := func(c Corner) bool { return math.Hypot(c.At[0]-u, c.At[1]-v) < 1e3*nudge }
				excludes := func(e *edge) bool { return !e.admits(u, v, nudge) }
				if found && min(u, v) >= 0 && max(u, v) <= 1 && !slices.ContainsFunc(corners, known) && !slices.ContainsFunc(edges, excludes) {
					corners = append(corners, Corner{[2]float64{u, v}, s.coordinates(u, v)})
				}
			})
		}
	}
	if len(corners) > mostCorners {
		return nil
	}
	return corners
}

// crossing solves for the point at which two edges are both 0, by Newton's method.
func crossing(a, b *edge, u, v float64) (_, _ float64, found bool) {
	for range newtonSteps {
		f, fu, fv := a.slope(u, v)
		g, gu, gv := b.slope(u, v)
		determinant := fu*gv - fv*gu
		du, dv := (f*gv-fv*g)/determinant, (fu*g-f*gu)/determinant
		u, v, found = u-du, v-dv, math.Hypot(du, dv) < nudge
	}
	return u, v, found
}

// coordinates writes a point of the unit square in the problem's terms, to four digits or as many as the window needs.
func (s *survey) coordinates(u, v float64) string {
	var parts []string
	for axis, share := range []float64{u, v} {
		width := s.Edges[2*axis+1] - s.Edges[2*axis]
		x := s.Edges[2*axis] + share*width
		parts = append(parts, numeral.Exact(numeral.Near(x, max(nudge*width, min(width/500, 3e-4*math.Abs(x))))))
	}
	return strings.ReplaceAll("("+strings.Join(parts, ", ")+")", "-", "−")
}
