// Package landscape samples a problem over a view and turns the samples into
// outlines to draw: contour bands, infeasible ground, or the curve of one variable.
//
// Samples are float64 in the problem's coordinates. Outlines are float32 in the
// view's own unit square, so they stay exact however small the view is.
package landscape

import (
	"math"
	"slices"

	"github.com/downhill-playground/downhill/core/internal/language/problem"
	"github.com/downhill-playground/downhill/core/internal/numeric/surrogate"
)

// maxWork caps samples times operations, so that a huge formula is drawn coarsely instead of late.
const maxWork = 1e8

// Window is a view of the plane of two variables through a point.
type Window struct {
	// Across and Up are the variables on the axes. Up is -1 to put the objective on the vertical axis.
	Across  int       `json:"across"`
	Up      int       `json:"up"`
	Through []float64 `json:"through"`
	Edges   View      `json:"edges"`
	Columns int       `json:"columns"`
	Rows    int       `json:"rows"`
	// Merit, if set, is drawn in place of the objective.
	Merit *problem.Merit `json:"merit,omitempty"`
	// Model, if set, has its Surface drawn instead: "model", "uncertainty" or "infill".
	Model   *surrogate.Snapshot `json:"model,omitempty"`
	Surface string              `json:"surface,omitempty"`
	// Relief asks for the samples as well as the outlines.
	Relief bool `json:"relief,omitempty"`
}

// View is left, right, bottom and top, in the problem's coordinates.
type View [4]float64

// Outline is a range of [Map.Points].
type Outline [2]int

// Map is what to draw in a window.
type Map struct {
	// Levels are the isolines' values as written, best first.
	Levels []float64 `json:"levels"`
	// Bands[i] encloses the ground at least as good as Levels[i]. One more encloses all defined ground.
	Bands      []Outline  `json:"bands"`
	Infeasible Outline    `json:"infeasible"`
	Equalities []Outline  `json:"equalities"`
	Curve      Outline    `json:"curve"`
	Relief     *Relief    `json:"relief,omitempty"`
	Boundaries []Boundary `json:"boundaries,omitempty"`
	Corners    []Corner   `json:"corners,omitempty"`
	// Points holds x, y pairs from 0 to 1. A pair of NaNs ends each ring or stroke.
	Points []float32 `json:"-"`
}

// survey is a window's samples.
type survey struct {
	Window
	problem   *problem.Problem
	evaluator *problem.Evaluator
	model     *surrogate.Model
	x         []float64
	xs, ys    []float64
	fields    []*field
	points    []float32
	dense     bool // outlines keep a point in every cell that they cross
}

// Draw maps a window. It returns nil if carryOn says to stop.
func Draw(p *problem.Problem, w Window, carryOn func() bool) *Map {
	s := newSurvey(p, w)
	defer s.release()
	cost, sign := s.surface()
	slack, balances := s.constraintFields()
	if !s.sample(carryOn) {
		return nil
	}

	m := &Map{Levels: []float64{}, Bands: []Outline{}, Equalities: []Outline{}}
	if w.Up < 0 {
		m.Curve = s.curve(cost)
	} else {
		levels := s.levels(cost)
		m.Bands = s.trace(cost, append(levels, math.MaxFloat64))
		for _, level := range levels {
			m.Levels = append(m.Levels, sign*level+0)
		}
		if w.Relief {
			m.Relief = s.relief(cost, sign)
		}
	}
	if slack != nil {
		m.Infeasible = s.trace(slack, []float64{-math.SmallestNonzeroFloat64})[0]
	}
	for _, balance := range balances {
		m.Equalities = append(m.Equalities, s.trace(balance, []float64{0})[0])
	}
	m.Points = s.points
	m.name(p, w)
	return m
}

// DrawLevel maps only the ground that is at least as good as a value.
func DrawLevel(p *problem.Problem, w Window, value float64, carryOn func() bool) *Map {
	s := newSurvey(p, w)
	defer s.release()
	cost := s.field(s.cost)
	if !s.sample(carryOn) {
		return nil
	}
	bands := s.trace(cost, []float64{p.Sign() * value})
	return &Map{Levels: []float64{value}, Bands: bands, Equalities: []Outline{}, Points: s.points}
}

// Sample only samples a window, and returns the value at its last corner.
func Sample(p *problem.Problem, w Window, carryOn func() bool) float64 {
	s := newSurvey(p, w)
	defer s.release()
	cost := s.field(s.cost)
	s.sample(carryOn)
	return cost.values[len(cost.values)-1]
}

func newSurvey(p *problem.Problem, w Window) *survey {
	if w.Up < 0 {
		w.Rows, w.Model = 2, nil
	}
	cost := p.Cost()
	var model *surrogate.Model
	if w.Model != nil {
		model = w.Model.Restore()
		cost += model.Cost()
	}
	coarsen := math.Sqrt(max(1, float64(w.Columns*w.Rows)*float64(cost)/maxWork))
	w.Columns, w.Rows = max(2, int(float64(w.Columns)/coarsen)), max(2, int(float64(w.Rows)/coarsen))
	return &survey{
		Window: w, problem: p, model: model, evaluator: p.NewEvaluator(), x: slices.Clone(w.Through),
		xs: spaced(w.Edges[0], w.Edges[1], w.Columns), ys: spaced(w.Edges[2], w.Edges[3], w.Rows),
	}
}

func spaced(from, to float64, count int) []float64 {
	values := make([]float64, count)
	for i := range values {
		values[i] = from + (to-from)*float64(i)/float64(count-1)
	}
	return values
}
