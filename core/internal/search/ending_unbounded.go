package search

import (
	"math"
	"slices"

	"github.com/downhill-playground/downhill/core/internal/language/formula"
	"github.com/downhill-playground/downhill/core/internal/language/problem"
	"github.com/downhill-playground/downhill/core/internal/numeric/linear"
	"github.com/downhill-playground/downhill/core/result"
)

// rayLength is how far a ray is followed, in lengths of the box.
const rayLength = 1e60

// checkUnbounded corrects the ending of a search that may have been on its way to infinity. Such a search can run out
// of evaluations, be held in by the box, or stop because its steps or its gains are lost in rounding error.
// The check looks along a few rays from the best point.
func (c *endingCheck) checkUnbounded(e Ending) Ending {
	open := slices.ContainsFunc(c.Problem.Variables, func(v problem.Variable) bool { return math.IsInf(v.Upper-v.Lower, 1) })
	switch {
	case !open || !c.best.Feasible() || e.Status == result.Unbounded || e.Status == result.Cancelled:
		return e
	case e.Status != result.Stalled && c.OnOpenEdge(c.best.X) < 0 && len(c.Problem.Constraints) == 0:
		return e
	case c.Problem.Fit != nil: // a loss cannot fall below zero
		return e
	}
	n := len(c.firstStart)
	rays := linear.NewMatrix(2*n+1, n)
	linear.Subtract(rays[2*n], c.best.X, c.firstStart)
	for i := range n {
		rays[2*i][i], rays[2*i+1][i] = 1, -1
	}
	for _, ray := range append(rays, c.recession()) {
		switch falls, levels := c.followRay(ray); {
		case falls:
			return Ending{result.Unbounded, c.say("From the best point, the objective improves without limit in the direction %v, so there is no best value.", ray)}
		case levels && e.Status == result.Converged:
			e = c.levelled(e, c.say("in the direction %v", ray))
		}
	}
	return e
}

// followRay walks out along a ray in growing steps, for as long as each improves on the last. If that goes on to its
// end, the objective either falls without limit or levels off. It scales the ray to a largest entry of 1.
func (c *endingCheck) followRay(ray []float64) (falls, levels bool) {
	size := linear.Largest(ray)
	if !(size > 0 && size < math.Inf(1)) {
		return false, false
	}
	linear.Scale(ray, 1/size, ray)
	unit := max(linear.Largest(c.best.X), linear.Largest(c.Box.Widths()))
	x, last, gain, gains := make([]float64, len(ray)), c.best.F, 0.0, 0
	for length := unit / 64; length < min(1e300, unit*rayLength); length *= 2 {
		Blend(x, 1, c.best.X, length, ray)
		c.Problem.Project(x)
		f, violation := c.evaluator.At(x)
		// Far out, rounding error alone breaks a constraint that the ray runs along.
		switch cost := c.sign * f; {
		case !(violation <= problem.FeasibleWithin+1e-13*length) || !(cost <= last):
			return false, false
		case cost < -1e300:
			return true, false
		case cost == last && (gains > 0 || c.Problem.Continuous()):
			// Very far out, it may have levelled off already.
			return false, (gains > 0 && length > 4*unit || unit > 1e9*linear.Largest(c.Box.Widths()) && linear.Dot(ray, c.best.X) > unit/2) && slices.Equal(x, Along(c.best.X, length, ray))
		default:
			// A logarithm gains as much in each step, and a function that levels off gains ever less.
			falls, gain, last, gains = last-cost > 0.9*gain, last-cost, cost, gains+1
		}
	}
	return falls && gain > 0, !falls
}

// recession returns the direction nearest to straight downhill in which no bound or straightened constraint ever blocks the way.
// For a linear program that is the way to infinity, if there is one.
func (c *endingCheck) recession() []float64 {
	p, n := c.Problem, len(c.Start)
	derivatives := p.NewDerivatives()
	if derivatives == nil || len(p.Constraints) > mostStraightened {
		return nil
	}
	slopes, rows := straightened(p, derivatives, c.best.X)
	for i, up := range linear.Identity(n) {
		if v := p.Variables[i]; !math.IsInf(v.Upper, 1) {
			rows = append(rows, linear.Constraint{Normal: up, Equality: !math.IsInf(v.Lower, -1)})
		} else if !math.IsInf(v.Lower, -1) {
			rows = append(rows, linear.Constraint{Normal: Along(make([]float64, n), -1, up)})
		}
	}
	solver := linear.NewQuadratic(n)
	if linear.Scale(slopes[0], c.sign/linear.Largest(slopes[0]), slopes[0]); !slopes.Finite() || !solver.Solve(linear.Identity(n), slopes[0], rows) || linear.Largest(solver.X) < 1e-9 {
		return nil
	}
	return solver.X
}

// mostStraightened is the most constraints that a check makes a quadratic program of.
const mostStraightened = 1000

// straightened returns the gradients of the objective and the constraints at x, and a row through x for each constraint.
func straightened(p *problem.Problem, derivatives *formula.Derivatives, x []float64) (slopes linear.Matrix, rows []linear.Constraint) {
	derivatives.At(x)
	slopes, weights := linear.NewMatrix(1+len(p.Constraints), len(x)), make([]float64, 1+len(p.Constraints))
	for k, slope := range slopes {
		clear(weights)
		weights[k] = 1
		derivatives.Gradient(slope, weights)
	}
	for k, constraint := range p.Constraints {
		rows = append(rows, linear.Constraint{Normal: slopes[k+1], Equality: constraint.Equality})
	}
	return slopes, rows
}
