// Package answer says what a run's result is worth: how many of its digits are right, which
// constraints hold it, and whether a better point lies elsewhere. It also frames a typed problem
// on its feasible ground and its optima.
//
// Its searches are outside every run's budget, and never change a run.
package answer

import (
	"math"
	"slices"

	"github.com/downhill-playground/downhill/core/internal/language/problem"
	"github.com/downhill-playground/downhill/core/internal/method"
	"github.com/downhill-playground/downhill/core/internal/search"
	"github.com/downhill-playground/downhill/core/result"
)

// The most evaluations in each kind of search, and the most operations, which is what limits a costly problem.
const (
	surveyEvaluations, surveyWork = 50_000, 3e8
	refineEvaluations, refineWork = 2000, 5e7
	frontEvaluations              = 30_000
)

// Examiner searches a problem on its own account.
type Examiner struct {
	Problem *problem.Problem
	Box     search.Box
	// Continue returns false to cancel. It may be nil.
	Continue func() bool
}

// Survey looks for the global optimum with the automatic solver.
func (e Examiner) Survey() *result.Result {
	return e.solve(method.Auto, e.at(0.7), e.afford(surveyEvaluations, surveyWork), nil)
}

// SurveyFront looks for the front of several objectives, which takes all the evaluations that it is given.
func (e Examiner) SurveyFront() *result.Result {
	return e.solve(method.Auto, e.at(0.7), e.afford(frontEvaluations, surveyWork), nil)
}

func (e Examiner) afford(evaluations int, work float64) int {
	return min(evaluations, 20+int(work)/(1+e.Problem.Cost()))
}

// solve runs a method with its defaults, but for some pairs of a parameter and its value.
// It finds nothing on a program, which has no value but where a run has paid for one.
func (e Examiner) solve(id string, start []float64, budget int, step func(*search.Step), pairs ...string) *result.Result {
	if e.Problem.External != nil {
		return &result.Result{Status: result.Undefined, X: start, F: result.Value(math.NaN())}
	}
	m, err := method.Find(id)
	if err != nil {
		panic(err)
	}
	config := search.Config{Problem: e.Problem, Start: start, Box: e.Box, Seed: 1, Budget: budget}
	config.Values = m.Defaults(config, pairs...)
	r := search.Solve(m, config, search.Observer{Step: step, Continue: e.Continue})
	r.Progress = nil
	return r
}

// at returns the allowed point that is a share of the way along the box's diagonal.
func (e Examiner) at(share float64) []float64 {
	x := make([]float64, len(e.Box.Lower))
	for i := range x {
		x[i] = e.Box.At(i, share)
	}
	e.Problem.Project(x)
	return x
}

// scattered returns point k of a sequence that covers a box evenly: Roberts's additive recurrence.
func (e Examiner) scattered(box search.Box, k int) []float64 {
	n := len(box.Lower)
	ratio := 2.0
	for range 30 {
		ratio = math.Pow(1+ratio, 1/float64(n+1))
	}
	x, stride := make([]float64, n), 1.0
	for i := range x {
		stride /= ratio
		_, share := math.Modf(0.5 + float64(k+1)*stride)
		// The last digits of Pow differ between machines, and a start must not.
		x[i] = box.At(i, math.Round(1e4*share)/1e4)
	}
	e.Problem.Project(x)
	return x
}

// The relief is measured at reliefSamples points, and for a fit, on reliefRows rows.
const reliefSamples, reliefRows = 24, 200

// Relief is how much the objective commonly differs from a value across the box, or +Inf if that cannot be told.
// A difference that is small beside 1, or beside the value, may still be large beside this.
func (e Examiner) Relief(f float64) float64 {
	evaluator := e.Problem.Thinned(reliefRows).NewEvaluator()
	var rises []float64
	for k := range reliefSamples {
		if other, _ := evaluator.At(e.scattered(e.Box, k)); math.Abs(other-f) > 0 {
			rises = append(rises, math.Abs(other-f))
		}
	}
	if rises == nil {
		return math.Inf(1)
	}
	slices.Sort(rises)
	return rises[len(rises)/4]
}

// Feasible reports whether a result has a value at a point that meets the constraints.
func Feasible(r *result.Result) bool {
	return r.F.Finite() && r.Status != result.Infeasible && r.Status != result.Undefined
}
