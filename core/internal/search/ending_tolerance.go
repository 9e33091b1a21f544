package search

import (
	"math"
	"slices"

	"github.com/downhill-playground/downhill/core/internal/language/formula"
	"github.com/downhill-playground/downhill/core/internal/language/numeral"
	"github.com/downhill-playground/downhill/core/internal/language/problem"
	"github.com/downhill-playground/downhill/core/internal/numeric/linear"
	"github.com/downhill-playground/downhill/core/result"
)

const (
	// A point leans on the tolerance if it gains this much of max(1, |f|) by it. A multiplier of ordinary size gains a hundred times less.
	leaningGain = 1e-4
	// projections are enough for Newton's method at a triple root, where each step goes only a third of the way.
	projections = 60
	// tightening is the share of its breach that may be left for a constraint to count as met exactly.
	tightening = 1e-6
)

// roundingReaches are how far, in lengths of a step, its end is moved to round numbers. The place that is sought is most often
// a round one, and at a cusp the plain steps do not lead there.
var roundingReaches = []float64{0, 0.1, 3}

// checkTolerance says so if the best point owes much to the tolerance of its constraints.
func (c *endingCheck) checkTolerance(e Ending) Ending {
	if e.Status != result.Converged || !c.best.Feasible() {
		return e
	}
	if exact, leans := Tightened(c.Problem, c.best.X); leans {
		e.Message += c.say(" But this point gains much from the tolerance of the constraints. They are met exactly at %v, where f = %v.", exact.X, float64(exact.F))
	}
	return e
}

// Tightened returns the nearby point that meets the constraints exactly, if f is clearly worse there. That is so where a
// constraint has no slope, as x² + y² = 0 has none: a point 1e-3 away breaks it by only 1e-6.
func Tightened(p *problem.Problem, from []float64) (exact result.Point, leans bool) {
	if len(p.Constraints) == 0 || len(p.Constraints) > mostStraightened || !p.Enclosable() || !p.Continuous() {
		return exact, false
	}
	evaluator, x := p.NewEvaluator(), slices.Clone(from)
	first, violation := evaluator.At(x)
	if violation == 0 {
		return exact, false
	}
	broken := make([]bool, len(p.Constraints))
	for k := range broken {
		broken[k] = evaluator.Excess(k) > 0
	}
	// miss is how far a point is from lying on the constraints that were broken, and within the rest.
	miss := func(x []float64) (f, miss float64) {
		f, miss = evaluator.At(x)
		for k := range broken {
			if broken[k] {
				miss = max(miss, math.Abs(evaluator.Output(k+1)))
			}
		}
		return f, miss
	}
	f, left := miss(x)
	goal, gain, derivatives := left*tightening, leaningGain*max(1, math.Abs(first)), p.NewDerivatives()
	for k := 0; k < projections && left > 0 && derivatives != nil; k++ {
		step, before := shortestStepOnto(p, evaluator, derivatives, x), left
		if step == nil {
			break
		}
		target := Along(x, 1, step)
		for _, reach := range roundingReaches {
			next := slices.Clone(target)
			for i := range next {
				next[i] = numeral.Near(next[i], reach*linear.Largest(step))
			}
			p.Project(next)
			if there, still := miss(next); still < left {
				x, f, left = next, there, still
			}
		}
		if left == before || !(p.Sign()*(f-first) > gain/10) {
			break
		}
	}
	return result.Point{X: x, F: result.Value(f)}, left <= goal && p.Sign()*(f-first) > gain
}

// shortestStepOnto returns Newton's step from x onto the constraints, within the bounds, or nil if there is none.
func shortestStepOnto(p *problem.Problem, evaluator *problem.Evaluator, derivatives *formula.Derivatives, x []float64) []float64 {
	evaluator.At(x)
	_, rows := straightened(p, derivatives, x)
	// The solver has tolerances of its own, so its rows have length 1, and its unit is the worst breach.
	breach := 0.0
	for k := range rows {
		row, length := &rows[k], linear.Largest(rows[k].Normal)
		if length > 0 {
			linear.Scale(row.Normal, 1/length, row.Normal)
			row.Value = evaluator.Output(k+1) / length
		}
		if breach = max(breach, row.Value); row.Equality {
			breach = max(breach, -row.Value)
		}
	}
	n := len(x)
	for i, up := range linear.Identity(n) {
		if v := p.Variables[i]; x[i]+breach > v.Upper {
			rows = append(rows, linear.Constraint{Normal: up, Value: x[i] - v.Upper})
		} else if x[i]-breach < v.Lower {
			rows = append(rows, linear.Constraint{Normal: Along(make([]float64, n), -1, up), Value: v.Lower - x[i]})
		}
	}
	for k := range rows {
		rows[k].Value /= breach
	}
	solver := linear.NewQuadratic(n)
	if !(breach > 0) || !solver.Solve(linear.Identity(n), make([]float64, n), rows) {
		return nil
	}
	return Along(make([]float64, n), breach, solver.X)
}
