package search

import (
	"math"
	"slices"

	"github.com/downhill-playground/downhill/core/internal/language/problem"
	"github.com/downhill-playground/downhill/core/result"
)

// LevelsOff tells an optimum from a limit that is only approached, as exp(−x) approaches 0. If f is as good, to within some noise,
// however far a variable goes on from the point, and worse behind it, it says which way that is, as in "x grows".
// A formula with corners can have a true plateau, so it is never said to level off.
func LevelsOff(p *problem.Problem, box Box, point []float64, noise float64) (way string) {
	if !p.Smooth() || !p.Enclosable() {
		return ""
	}
	evaluator, x := p.NewEvaluator(), slices.Clone(point)
	here, _ := evaluator.At(x)
	// rise is NaN where the point is not allowed.
	rise := func(i int, to float64) float64 {
		x[i] = to
		f, violation := evaluator.At(x)
		if x[i] = point[i]; violation > problem.FeasibleWithin {
			return math.NaN()
		}
		return p.Sign() * (f - here)
	}
	for i, v := range p.Variables {
		stride, direction := math.Abs(x[i])+box.Width(i), math.Copysign(1, x[i])
		if open := direction > 0 && math.IsInf(v.Upper, 1) || direction < 0 && math.IsInf(v.Lower, -1); !open {
			continue
		}
		// The strides are no multiples of each other, so that a periodic function cannot match them all.
		level := !slices.ContainsFunc([]float64{0.7, math.Pi, 37.1}, func(strides float64) bool { return !(rise(i, x[i]+direction*strides*stride) <= noise) })
		if level && rise(i, v.Nearest(direction)) > noise {
			if direction > 0 {
				return v.Name + " grows"
			}
			return v.Name + " falls"
		}
	}
	return ""
}

// lastDigits is the share of a value that rounding error can change.
const lastDigits = 1e-15

// checkLimit corrects the ending of a search that has gone so far out that f is at its limit to the last digit.
func (c *endingCheck) checkLimit(e Ending) Ending {
	given := Config{Problem: c.Problem, Box: c.firstBox}
	if e.Status != result.Converged || !c.best.Feasible() || given.OnOpenEdge(c.best.X) < 0 {
		return e
	}
	if way := LevelsOff(c.Problem, c.Box, c.best.X, lastDigits*math.Abs(c.best.F)); way != "" {
		return c.levelled(e, "as "+way)
	}
	return e
}

// levelled ends a run on level ground. A proof that no point is better does not make the point an optimum, so its words are left out.
func (c *endingCheck) levelled(e Ending, way string) Ending {
	if c.proved {
		return Stalled("No point is clearly better, but f only levels off " + way + ", so there may be no best point.")
	}
	return Stalled(e.Message + " But f only levels off " + way + ", so there may be no best point.")
}

const (
	halvings   = 400 // bring together two points that are 1e100 apart
	poleGrowth = 1e6 // f grows by far more than this on the way to a pole
)

// isFalsePole reports whether f is infinite at x only because a divisor was rounded to 0, as in x³/(eˣ − 1) at 1e-17.
// On the way from the best point to a true pole, f grows without limit. Here it jumps from a poor value.
func (r *Run) isFalsePole(x []float64, evaluator *problem.Evaluator) bool {
	best := r.findings.best
	if r.counter.evaluations <= 1 || !best.Feasible() || math.IsInf(best.F, 0) || !r.Problem.Smooth() || !r.Problem.Enclosable() {
		return false
	}
	defer evaluator.At(x) // the caller goes on to read the constraints there
	finite, infinite, middle, cost := slices.Clone(best.X), slices.Clone(x), make([]float64, len(x)), best.F
	for range halvings {
		if Blend(middle, 0.5, finite, 0.5, infinite); slices.Equal(middle, finite) || slices.Equal(middle, infinite) {
			break
		}
		if f, _ := evaluator.At(middle); math.IsInf(r.sign*f, -1) {
			copy(infinite, middle)
		} else {
			cost = r.sign * f
			copy(finite, middle)
		}
	}
	return cost > best.F && math.Abs(cost) < poleGrowth*math.Abs(best.F)
}
