package auto

import (
	"slices"
	"strconv"

	"github.com/downhill-playground/downhill/core/result"
	"github.com/downhill-playground/downhill/internal/method/hybrid"
	"github.com/downhill-playground/downhill/internal/numeral"
	"github.com/downhill-playground/downhill/internal/search"
)

var itoa = strconv.Itoa

// descend sets end to the minimum that a start leads to.
func (s *solver) descend(start []float64, reach float64) {
	s.slide(s.end, start, reach, true)
	if len(s.whole) > 0 {
		s.climb()
	}
}

// slide minimizes over the continuous variables, with the others held. SQP does that quickly where the ground is
// smooth, and a simplex takes over where it gives up. With merge it ends early on the way into a known minimum.
func (s *solver) slide(end *search.Point, start []float64, reach float64, merge bool) {
	run, n := s.run, len(s.free)-len(s.whole)
	if n == 0 {
		copy(end.X, start)
		run.Evaluate(end)
		return
	}
	merged := false
	leg := s.leg(s.SQP, start, (n+1)*(60+6*n))
	leg.Values = s.SQP.Defaults(run.Config, "reach", numeral.Exact(reach))
	if merge && len(s.whole) == 0 {
		leg.Enough = func(best *search.Point) bool {
			known := s.minima.Near(best)
			merged = known != nil && best.Feasible() && best.F > known.F && best.F-known.F < 1e3*s.minima.Slack(known.F)
			return merged
		}
	}
	ending, _ := run.Delegate(leg, end)
	if rough := !run.Problem.Smooth() || run.Noise > 0; merge && rough && !merged && len(run.Problem.Constraints) == 0 && ending.Status != result.Converged {
		s.crawl(end, reach, 40*(n+1))
	}
}

func (s *solver) leg(m *search.Method, start []float64, evaluations int) search.Leg {
	leg := search.Leg{Method: m, Start: slices.Clone(start), Evaluations: evaluations, Line: descending, Quiet: s.searches > 0 || len(s.whole) > 0}
	if len(s.whole) > 0 {
		s.run.Problem.Project(leg.Start)
		leg.Problem = s.run.Problem.Holding(leg.Start)
	}
	return leg
}

// crawl improves a point with a simplex, which needs no slope.
func (s *solver) crawl(p *search.Point, reach float64, evaluations int) {
	found := s.run.NewPoint(nil)
	leg := s.leg(s.Simplex, p.X, evaluations)
	variant := "standard"
	if len(s.free) > 3 {
		variant = "adaptive"
	}
	leg.Values, leg.Quiet = hybrid.Defaults(s.run.Config, s.Simplex, p.X, 5*reach, "constraints", "rank", "variant", variant), true
	if s.run.Delegate(leg, found); found.Beats(p) {
		p.Set(found)
	}
}

// climb improves end by moves of one integer or discrete variable, and then of two against each
// other. After each move the continuous variables are minimized again. A move that pays is doubled.
func (s *solver) climb() {
	run, end, trial := s.run, s.end, s.run.NewPoint(nil)
	x, count := make([]float64, len(end.X)), 2*len(s.whole)
	shift := func(move, times int) {
		i := s.whole[move/2]
		for range min(times, 1<<10) {
			x[i] = run.Problem.Variables[i].Neighbour(x[i], float64(1-move%2*2))
		}
		if run.Problem.Variables[i].Integer && times > 1<<10 {
			x[i] += float64((times - 1<<10) * (1 - move%2*2))
		}
	}
	pays := func(a, b, times int) bool {
		copy(x, end.X)
		if shift(a, times); b >= 0 {
			shift(b, times)
		}
		if slices.Equal(x, end.X) {
			return false
		}
		if s.slide(trial, x, 0.05, false); !trial.Gains(end, 1e-7) {
			return false
		}
		end.Set(trial)
		return true
	}
	pursue := func(a, b int) (paid bool) {
		for times := 1; times < 1<<50 && pays(a, b, times); times *= 2 {
			paid = true
		}
		return paid
	}
	for moved := true; moved && (!end.Feasible() || s.minima.Near(end) == nil); {
		moved = false
		for _, move := range run.Random().Perm(count) {
			moved = pursue(move, -1) || moved
		}
		// Pairs are many, so they are tried only round a point that rivals the best.
		for _, pair := range run.Random().Perm(count * count)[:min(count*count, 200)] {
			if a, b := pair/count, pair%count; !moved && a/2 < b/2 && !s.best.Gains(end, 0.01) {
				moved = pursue(a, b)
			}
		}
	}
}

// settle makes sure of a new best point, where SQP may have stopped at a corner or run out of evaluations.
func (s *solver) settle() {
	run, n := s.run, len(s.free)-len(s.whole)
	if s.settled || !s.best.Defined() || n == 0 {
		return
	}
	start, before := slices.Clone(s.best.X), run.Evaluations()
	s.end.Set(s.best)
	found := run.NewPoint(nil)
	for gained := true; gained; {
		was := s.end.F
		s.searches++ // keeps the leg quiet
		s.slide(found, s.end.X, 0.001, false)
		s.searches--
		if found.Beats(s.end) {
			s.end.Set(found)
		}
		if !run.Problem.Smooth() || run.Noise > 0 {
			s.crawl(s.end, 0.002, 60*(n+1))
		}
		gained = s.end.Feasible() && was-s.end.F > s.minima.Slack(was)/10
	}
	if s.end.Beats(s.best) {
		s.tellSearch(descending, start, s.file(), run.Evaluations()-before)
	}
	s.settled = true
}
