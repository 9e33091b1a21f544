// Package penalty lets any local method take constraints. It runs the method in
// rounds, each on the objective with the constraints folded in more firmly.
package penalty

import (
	"slices"

	"github.com/downhill-playground/downhill/core/internal/language/problem"
	"github.com/downhill-playground/downhill/core/internal/search"
	"github.com/downhill-playground/downhill/core/result"
)

// The ways of handling constraints that a method carries out itself, and so has to declare.
var (
	// Rank suits a method that only compares points.
	Rank = search.Option{Value: "rank", Help: "A feasible point beats an infeasible one, and the smaller violation wins. Cheap, but it can stall against a constraint."}
	// Filter is the pattern searches' own.
	Filter = search.Option{Value: "filter", Help: "Keeps each point that no other beats in both value and violation, and polls round the least infeasible as well as the best feasible."}
)

var penalties = []search.Option{
	{Value: string(problem.Lagrangian), Help: "The augmented Lagrangian: a quadratic penalty, shifted by estimates of the multipliers, so that it need not grow without limit."},
	{Value: string(problem.Quadratic), Label: "Quadratic penalty", Help: "Adds μ times each squared violation. The answers approach from outside as μ grows."},
	{Value: string(problem.Exact), Label: "Exact penalty", Help: "Adds μ times each violation. A finite μ is enough, but it leaves a crease along the boundary."},
	{Value: string(problem.Log), Label: "Log barrier", Help: "The log barrier: subtracts ln(slack)/μ for each inequality. The answers approach from inside as μ grows."},
	{Value: string(problem.Barrier), Label: "Extreme barrier", Help: "The extreme barrier: an infeasible point has no value."},
}

func constrained(p *problem.Problem) bool { return len(p.Constraints) > 0 }

// Around returns the method with a choice of constraint handling: the penalties, and its own ways.
func Around(m *search.Method, own ...search.Option) *search.Method {
	choice := search.Param{
		Name: "constraints", Label: "Constraints", Kind: search.Choice, Default: string(problem.Lagrangian), Main: true, Applies: constrained,
		Help: "How the constraints are handled.", Options: slices.Concat(penalties, own),
	}
	if m.Integers {
		choice.Default = "lagrangian, or rank with integers"
		choice.Derive = func(c *search.Config) string {
			if c.Problem.Continuous() {
				return string(problem.Lagrangian)
			}
			return Rank.Value
		}
	}
	wrapped := *m
	wrapped.Params = append(slices.Clone(m.Params), choice,
		search.Param{Name: "penalty", Label: "First μ", Kind: search.Number, Range: search.Range{Most: 1e12}, Default: "0", Applies: constrained,
			Help: "The coefficient of the first round. With 0 it is 1, or for the log barrier about 1/|f| where f is large."},
		search.Param{Name: "growth", Label: "Growth of μ", Kind: search.Number, Range: search.Range{Least: 1.1, Most: 1e6}, Default: "10", Applies: constrained,
			Help: "Multiplies the coefficient between rounds."})
	wrapped.Pseudocode = func(c *search.Config) []string {
		if Repairs(c) {
			return append(slices.Clip(m.Pseudocode(c)), "constraints: repair each infeasible point by Newton's steps")
		}
		if !inRounds(c) {
			return m.Pseudocode(c)
		}
		return append(slices.Clip(m.Pseudocode(c)), "constraints: "+roundLines[problem.Penalty(c.Choice("constraints"))])
	}
	wrapped.Search = func(run *search.Run) search.Ending {
		switch {
		case Repairs(&run.Config):
			return m.Search(run)
		case !inRounds(&run.Config):
			return checkEqualities(run, m.Search(run))
		case run.Choice("constraints") == string(problem.Barrier):
			return checkEqualities(run, newRounds(run, m).solve())
		}
		return newRounds(run, m).solve()
	}
	return &wrapped
}

// Preferring returns a method from [Around] whose default is one of its own ways, unless the problem has an equality.
func Preferring(own search.Option, m *search.Method) *search.Method {
	choice := &m.Params[slices.IndexFunc(m.Params, func(p search.Param) bool { return p.Name == "constraints" })]
	choice.Default = own.Value + ", or lagrangian with an equality"
	choice.Derive = func(c *search.Config) string {
		if c.Problem.HasEquality() {
			return string(problem.Lagrangian)
		}
		return own.Value
	}
	return m
}

func inRounds(c *search.Config) bool {
	if !constrained(c.Problem) {
		return false
	}
	_, known := roundLines[problem.Penalty(c.Choice("constraints"))]
	return known
}

func checkEqualities(run *search.Run, ending search.Ending) search.Ending {
	if ending.Status == result.Converged && run.Problem.HasEquality() {
		return search.Stalled(ending.Message + " This way of handling constraints cannot follow an equality, so the point is feasible but may not be a minimum.")
	}
	return ending
}
