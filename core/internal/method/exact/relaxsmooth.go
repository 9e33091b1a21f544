package exact

import (
	"math"
	"slices"

	"github.com/downhill-playground/downhill/core/internal/method/gradient"
	"github.com/downhill-playground/downhill/core/internal/search"
	"github.com/downhill-playground/downhill/core/result"
)

const (
	// wholeWithin is how near to an allowed value SQP's answer counts as on it. Anything further is branched on, which does no harm.
	wholeWithin = 1e-9
	// smoothGap is well above the error of SQP's answer, and well below the gap that counts as a proof.
	smoothGap = 1e-7
)

// smoothRelaxation solves each node by SQP. That is a run of its own, charged to this one, because its points are not allowed as answers.
type smoothRelaxation struct {
	run *search.Run
	// tangents is nil unless the problem is convex. Without them a local minimum has to pass for a bound.
	tangents *tangents
	// ending is that of the last search.
	ending search.Ending
}

func newSmoothRelaxation(run *search.Run) *smoothRelaxation {
	s := &smoothRelaxation{run: run}
	if run.Problem.Convex() {
		s.tangents = newTangents(run)
	}
	return s
}

func (s *smoothRelaxation) proves() bool                 { return s.tangents != nil }
func (s *smoothRelaxation) gap() float64                 { return smoothGap }
func (s *smoothRelaxation) penalty(int, float64) float64 { return 0 }

func (s *smoothRelaxation) solve(lower, upper, near []float64) relaxed {
	found := s.descend(lower, upper, near)
	if found.Status == result.Infeasible && s.tangents == nil {
		// A local search can miss feasible ground, so it gets a second start.
		start := make([]float64, len(near))
		s.run.Draw(start, s.run.Box)
		found = s.descend(lower, upper, start)
	}
	r := relaxed{x: found.X, cost: s.run.Problem.Sign() * float64(found.F)}
	switch r.bound = r.cost; {
	case found.Status == result.Unbounded:
		r.bound = math.Inf(-1)
	case !found.Answered():
		r = relaxed{cost: math.Inf(1), bound: math.Inf(1)}
	}
	if s.tangents != nil && found.Status != result.Unbounded {
		r = s.tangents.bound(lower, upper, found.X, r)
	}
	for i, x := range r.x {
		if nearest := s.run.Problem.Variables[i].Nearest(x); math.Abs(x-nearest) <= wholeWithin*min(1, s.run.Box.Width(i)) {
			r.x[i] = nearest
		}
	}
	return r
}

// descend runs SQP within some bounds. If the budget runs out on the way, it rounds the best point and ends the run.
func (s *smoothRelaxation) descend(lower, upper, start []float64) *result.Result {
	run, c, n := s.run, s.run.Config, len(start)
	c.Problem, c.Start, c.Steering = run.Problem.Relaxed(lower, upper), slices.Clone(start), nil
	c.Problem.Project(c.Start)
	left := run.Budget - run.Evaluations() - 1
	c.Budget = max(1, min(left, (n+1)*(200+20*n)))
	c.Values = gradient.SQP.Defaults(c)
	found := search.Solve(gradient.SQP, c, search.Observer{Continue: func() bool { run.CheckCancelled(); return true }})
	run.CheckCancelled()
	run.Charge(found.Evaluations)
	if s.ending = (search.Ending{Status: found.Status, Message: found.Message}); found.Status == result.Budget && c.Budget >= left {
		run.Evaluate(run.NewPoint(found.X))
		run.Charge(run.Budget)
	}
	return found
}
