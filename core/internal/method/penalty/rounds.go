package penalty

import (
	"cmp"
	"math"
	"slices"

	"github.com/downhill-playground/downhill/core/internal/language/problem"
	"github.com/downhill-playground/downhill/core/internal/search"
	"github.com/downhill-playground/downhill/core/result"
)

const (
	// firmest is the coefficient past which the objective is lost in the penalty's rounding error.
	firmest = 1e18
	// settled is the relative error in the objective, as the multipliers estimate it, at which the rounds end.
	settled = 1e-7
	// budgetShare limits a round to this part of the budget, so that a slow method still gets to a feasible point.
	budgetShare = 12
	// reserve is the part of the budget that is kept for stepping inside from where the rounds have got to.
	reserve = 6
)

// rounds follows Nocedal and Wright (2006), frameworks 17.1 to 17.3 and 19.5.
type rounds struct {
	run    *search.Run
	method *search.Method
	merit  problem.Merit
	count  int
	even   float64 // the coefficient at which the penalty is about as large as the objective: 1 at ordinary sizes

	from      []float64 // where the last round began
	violation float64   // where it ended
	entered   float64   // the cost at the start
}

func newRounds(run *search.Run, m *search.Method) *rounds {
	penalty, sizes := problem.Penalty(run.Choice("constraints")), run.Problem.Sizes
	even := sizes.Objective / (sizes.Constraints * sizes.Constraints)
	switch penalty {
	case problem.Exact:
		even *= sizes.Constraints
	case problem.Log:
		even = 1 / min(1, sizes.Objective)
	}
	return &rounds{run: run, method: m, even: even, violation: math.Inf(1), merit: problem.Merit{
		Penalty: penalty, Mu: cmp.Or(run.Number("penalty"), even), Multipliers: make([]float64, len(run.Problem.Constraints)),
	}}
}

func (r *rounds) solve() search.Ending {
	run := r.run
	if run.Problem.Smooth() {
		run.Advise("Try sqp, or another start.")
	} else {
		run.Advise("Try another start.")
	}
	whole, share := run.Box, 0.5
	defer func() { run.Box = whole }()
	if (r.merit.Penalty == problem.Barrier || r.merit.Penalty == problem.Log) && !r.enter() {
		return search.Stalled("A barrier needs a point inside the constraints, and none was found.")
	}
	if r.merit.Penalty == problem.Log && run.Number("penalty") == 0 {
		// A barrier that is thin beside f leaves the search to crawl along the wall.
		r.merit.Mu = r.even * math.Pow10(-int(min(100, math.Log10(max(1, math.Abs(r.entered))))))
	}
	for lastCall := run.Budget - run.Budget/reserve; r.merit.Mu <= firmest*r.even; {
		allowance := max(run.Budget/budgetShare, 50*len(run.Start))
		if left := lastCall - run.Evaluations(); left > 0 {
			allowance = min(allowance, left)
		} else if r.from != nil && r.violation > problem.FeasibleWithin {
			r.restore("The budget is running low")
		}
		run.SetMerit(r.merit)
		r.count++
		r.tellRound()
		if r.merit.Penalty == problem.Barrier {
			return r.method.Search(run)
		}
		ending, finished := run.Round(r.method.Search, allowance, nil)
		best := run.Best()
		switch {
		case !best.Defined():
			return ending
		case !finished && ending.Status == result.Stalled, math.IsInf(best.F, -1), !(best.Violation < 1e30):
			// The penalty was too weak to keep the search from falling away outside.
			r.from = nil
			r.merit.Mu *= run.Number("growth")
			continue
		case finished && best.Violation <= problem.FeasibleWithin && r.gap() <= settled*max(min(1, run.Problem.Sizes.Objective), math.Abs(best.F)) && (!r.method.Global || share < 0.01):
			return r.conclude(ending)
		}
		r.tighten(best.Violation, finished)
		if r.method.Global {
			// It would forget the last round, so the next searches only as far round its answer as the answers still move.
			run.Box = whole
			share = min(0.5, max(share/4, 2*whole.Distance(best.X, run.Start), 1e-7))
			near := search.NewBox(len(best.X))
			run.Around(near, best.X, share)
			run.Box = near
		}
		r.restartAt(best.X)
	}
	r.restore("The rounds have not settled")
	return search.Stalled(run.Say("The coefficient μ has passed %v, and the rounds have not settled.", firmest*r.even))
}

// gap estimates how far the objective at the round's answer is from its constrained minimum.
func (r *rounds) gap() (gap float64) {
	for k, g := range r.run.BestConstraints() {
		_, slope, _ := r.merit.Term(k, r.run.Problem.Constraints[k].Equality, g)
		gap += math.Abs(slope * g)
	}
	if r.merit.Penalty == problem.Log {
		return gap
	}
	return gap / 10 // a violation that counts as feasible may cost this much
}

// tighten prepares the next round. The augmented Lagrangian keeps its coefficient while the violation falls fast.
func (r *rounds) tighten(violation float64, finished bool) {
	// Under a large coefficient, a round that got no nearer would only blow the multipliers up.
	if r.merit.Penalty == problem.Lagrangian && (violation < r.violation || violation <= problem.FeasibleWithin || r.merit.Mu < 1e6*r.even) {
		for k, g := range r.run.BestConstraints() {
			_, slope, _ := r.merit.Term(k, r.run.Problem.Constraints[k].Equality, g)
			r.merit.Multipliers[k] = max(-1e100, min(1e100, slope))
		}
	}
	firm := violation == 0
	switch r.merit.Penalty {
	case problem.Log:
		firm = !finished && violation <= problem.FeasibleWithin
	case problem.Lagrangian:
		firm = violation <= max(problem.FeasibleWithin, r.violation/10)
	}
	if !firm {
		r.merit.Mu *= r.run.Number("growth")
	}
	r.violation = violation
}

func (r *rounds) restartAt(x []float64) {
	r.from = r.run.Start
	r.run.MoveStart(r.method, slices.Clone(x))
}

// enter moves the start to a point that is feasible, or for the log barrier strictly inside,
// by minimizing the violation of slightly tightened constraints.
func (r *rounds) enter() bool {
	run := r.run
	inside := func() bool {
		for k, g := range run.BestConstraints() {
			if r.merit.Penalty == problem.Log && !run.Problem.Constraints[k].Equality && !(g < 0) {
				return false
			}
		}
		return run.Best().Defined() && (r.merit.Penalty == problem.Log || run.Best().Violation <= problem.FeasibleWithin)
	}
	entry := problem.Merit{Penalty: problem.Entry, Mu: 1, Multipliers: make([]float64, len(run.Problem.Constraints))}
	for k, c := range run.Problem.Constraints {
		if !c.Equality {
			entry.Multipliers[k] = 1e-3
		}
	}
	start := run.NewPoint(run.Start)
	if run.Evaluate(start); start.Defined() {
		r.entered = start.F
	}
	if inside() {
		return true
	}
	run.SetMerit(entry)
	r.tellEntry()
	run.Round(r.method.Search, run.Budget, inside)
	r.restartAt(run.Best().X)
	return inside()
}
