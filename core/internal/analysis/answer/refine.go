package answer

import (
	"math"
	"slices"

	"github.com/downhill-playground/downhill/core/internal/language/numeral"
	"github.com/downhill-playground/downhill/core/internal/search"
	"github.com/downhill-playground/downhill/core/result"
)

const (
	// firstReach is the share of the box that a refinement begins with: too little to leave a basin.
	firstReach = 1e-4
	// lastReach is the share at which it stops.
	lastReach = 1e-13
	// leeway is the share of a value that a point can gain by leaning on the tolerance of its constraints.
	leeway = 1e-5
)

// LevelsOff says which way f only approaches its value at a point, as in "x grows". It is empty at an optimum.
func (e Examiner) LevelsOff(p result.Point) (way string) {
	return search.LevelsOff(e.Problem, e.Box, p.X, e.noise(p))
}

// Flat reports whether f is the same all round a point, as it is on a plateau, or where rounding hides its slope.
func (e Examiner) Flat(p result.Point) bool {
	evaluator, x := e.Problem.NewEvaluator(), slices.Clone(p.X)
	for i, v := range e.Problem.Variables {
		for _, side := range []float64{-1, 1} {
			x[i] = p.X[i] + side*firstReach*e.Box.Width(i)
			if f, _ := evaluator.At(x); f != float64(p.F) || !v.Continuous() {
				return false
			}
		}
		x[i] = p.X[i]
	}
	return true
}

// Refine follows a feasible point downhill with small, careful steps, and returns where that ends.
// Integers stay as they are.
func (e Examiner) Refine(from result.Point) result.Point {
	if !e.Problem.Continuous() {
		e.Problem = e.Problem.Holding(from.X)
	}
	budget, config := e.afford(refineEvaluations, refineWork), &search.Config{Box: e.Box}
	end := from
	if r := e.solve("nelder-mead", from.X, budget, nil, "constraints", "rank", "size", search.ShareOfBox(firstReach)(config),
		"tolerance", search.ShareOfNarrowest(lastReach, numeral.Largest)(config)); Feasible(r) {
		end = result.Point{X: r.X, F: r.F}
	}
	if !e.Problem.Smooth() || e.Problem.Fit != nil {
		return end
	}
	// SQP's last point is on the constraints, while its best may lie just outside them.
	var last result.Point
	r := e.solve("sqp", end.X, budget, func(step *search.Step) {
		if n := len(step.Evaluated); n > 0 && step.Kind != "stop" {
			last = step.Evaluated[n-1]
		}
	}, "tolerance", "1e-12", "reach", numeral.Exact(10*firstReach))
	if Feasible(r) {
		end = result.Point{X: r.X, F: r.F}
	}
	if last.X != nil && e.Box.Same(last.X, end.X) {
		evaluator := e.Problem.NewEvaluator()
		_, before := evaluator.At(end.X)
		if f, violation := evaluator.At(last.X); violation < before && math.Abs(f-float64(end.F)) <= leeway*max(1, math.Abs(f)) {
			end = result.Point{X: last.X, F: result.Value(f)}
		}
	}
	return end
}
