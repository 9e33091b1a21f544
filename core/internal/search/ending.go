package search

import (
	"fmt"
	"math"
	"slices"

	"github.com/downhill-playground/downhill/core/internal/language/problem"
	"github.com/downhill-playground/downhill/core/result"
)

// endingCheck tests the reason that a method gave for stopping. It is no part of the search:
// its evaluations of a formula are not charged, and it changes only the ending.
type endingCheck struct {
	*Config
	firstStart  []float64 // as given, even if the run had to move it or widen the box
	firstBox    Box
	best        *Point
	proved      bool
	evaluations int
	advice      string // empty, or a space and a sentence
	evaluator   *problem.Evaluator
	pay         func(x []float64) // nil for a formula
	sign        float64
	say         func(format string, values ...any) string
}

func (r *Run) newEndingCheck(given *Config) *endingCheck {
	c := &endingCheck{
		Config: &r.Config, firstStart: given.Start, firstBox: given.Box, best: r.findings.best, proved: r.Proved(), evaluations: r.counter.evaluations,
		evaluator: r.evaluator, sign: r.sign, say: r.Say,
	}
	if r.hasPool() {
		c.pay, c.best = r.probeInBudget, r.NewPoint(nil)
		c.best.Set(r.findings.best)
	}
	if r.findings.advice != "" {
		c.advice = " " + r.findings.advice
	}
	return c
}

// correct returns the ending that the user is told.
func (c *endingCheck) correct(e Ending) Ending {
	e = c.checkConvergence(e)
	e = c.checkUnbounded(e)
	e = c.checkLimit(e)
	e = c.checkTolerance(e)
	if e.Status == result.Converged && c.best.Feasible() {
		e.Message += Isolation(c.Problem, c.best.X)
	}
	return c.checkFindings(e)
}

const (
	probeShare  = 1e-3 // of the box: a step far above any tolerance, yet still local
	boundMargin = 1e-5 // of the box: this near to a bound, a simplex may have flattened against it
	clearGain   = 1e-5 // of f: more than a converged method leaves behind
	poleDepth   = -1e6 // a cost below this may be the side of a pole,
	poleFall    = 1000 // and is taken for one if a probe shrinks it by this factor
)

// checkConvergence tests a claim of convergence where stopping tests are known to be fooled: in a lopsided box, against a bound, and at a pole.
func (c *endingCheck) checkConvergence(e Ending) Ending {
	lopsided, atBound := c.Box.Lopsided(), false
	for i, v := range c.Problem.Variables {
		x, margin := c.best.X[i], boundMargin*c.Box.Width(i)
		atBound = atBound || x < v.Lower+margin || x > v.Upper-margin
	}
	steep := c.best.F < poleDepth && !c.isStationary()
	if e.Status != result.Converged || c.proved || !c.best.Feasible() || c.Noise > 0 || !lopsided && !atBound && !steep {
		return e
	}
	x := slices.Clone(c.best.X)
	for k := range 2 * len(x) {
		i := k / 2
		copy(x, c.best.X)
		if x[i] += probeShare * c.Box.Width(i) * float64(1-k%2*2); !c.Problem.Inside(x) || !c.Problem.Variables[i].Continuous() {
			continue
		}
		if c.pay != nil {
			c.pay(x)
		}
		f, violation := c.evaluator.At(x)
		if steep && math.Abs(f) < -c.best.F/poleFall {
			return Stalled(e.Message + c.say(" But a small step in %v takes f back to %v, so this looks like a pole, where there is no best value.", c.Problem.Variables[i].Name, f))
		}
		if violation <= c.best.Violation && c.sign*f < c.best.F-clearGain*math.Abs(c.best.F) {
			e = Stalled(e.Message + c.say(" But a small step in %v still improves f, so this is not the best point.", c.Problem.Variables[i].Name))
			if lopsided {
				e.Message += " The variables differ greatly in scale; rescale them, or try auto."
			}
			break
		}
	}
	return e
}

// isStationary reports whether f hardly changes with the last digits of the best point, as at the top of a peak, however narrow.
// On the side of a pole it changes by about as much as they do, or more.
func (c *endingCheck) isStationary() bool {
	const step, change = 1e-5, 1e-7
	if !c.Problem.Enclosable() {
		return false
	}
	x := slices.Clone(c.best.X)
	for i := range x {
		x[i] *= 1 + step
		f, _ := c.evaluator.At(x)
		if x[i] = c.best.X[i]; !(math.Abs(c.sign*f-c.best.F) <= change*math.Abs(c.best.F)) {
			return false
		}
	}
	return true
}

// checkFindings corrects an ending by what the run actually found.
func (c *endingCheck) checkFindings(e Ending) Ending {
	switch {
	case e.Status == result.Cancelled || e.Status == result.Unbounded:
	case !c.best.Defined():
		return Ending{result.Undefined, fmt.Sprintf(
			"The function has no value at any of the %d points tried. Move the start or the box to where it is defined.", c.evaluations)}
	case !c.best.Feasible():
		return Ending{result.Infeasible, c.say(
			"None of the %v points tried meets the constraints; the closest misses by %v.", c.evaluations, c.evaluator.Breach(c.best.X, c.best.Violation)) + c.advice}
	case e.Status == result.Budget:
		e.Message += c.advice
	}
	return e
}
