// Package problem reads the problem language: variables with their bounds, an
// objective and constraints. docs/language.md describes it for users.
package problem

import (
	"math"
	"slices"

	"github.com/downhill-playground/downhill/internal/formula"
)

// MaxVariables is the most variables that a problem may have.
const MaxVariables = 100

// FeasibleWithin is the largest violation that counts as feasible.
const FeasibleWithin = 1e-6

// Problem is a parsed problem. It never changes, so runs can share it.
type Problem struct {
	Variables   []Variable
	Maximize    bool
	Constraints []Constraint
	// Program's first output is the objective as written. One for each constraint follows.
	Program *formula.Program
	// Display is the problem typeset as it was understood.
	Display []Line
	// Notes says how ambiguous forms were read.
	Notes []*formula.Error
}

// Constraint says how to read one output of the program: g ≤ 0, or else h = 0.
type Constraint struct {
	Equality bool
}

// Line is one typeset statement.
type Line struct {
	Keyword string       `json:"keyword"`
	Math    formula.Math `json:"math"`
}

// Variable is one coordinate of the search. A missing bound is infinite.
type Variable struct {
	Name         string
	Lower, Upper float64
	Integer      bool
	Values       []float64 // sorted; when set, the only values allowed
}

// Continuous reports whether the variable can take any value between its bounds.
func (v *Variable) Continuous() bool { return !v.Integer && v.Values == nil }

// Nearest returns the allowed value closest to x.
func (v *Variable) Nearest(x float64) float64 {
	if x < v.Lower {
		x = v.Lower
	} else if x > v.Upper {
		x = v.Upper
	}
	if v.Integer {
		return math.Round(x) + 0 // adding zero turns -0 into 0
	}
	if v.Values == nil {
		return x
	}
	i, _ := slices.BinarySearch(v.Values, x)
	if i == len(v.Values) || i > 0 && x-v.Values[i-1] < v.Values[i]-x {
		i--
	}
	return v.Values[i]
}

// Neighbour returns the allowed value next to x in a direction, or x at a bound.
// The variable must not be continuous.
func (v *Variable) Neighbour(x, direction float64) float64 {
	if v.Integer {
		return v.Nearest(x + direction)
	}
	i, _ := slices.BinarySearch(v.Values, x)
	return v.Values[max(0, min(len(v.Values)-1, i+int(direction)))]
}

// Names lists the variables' names in order.
func (p *Problem) Names() []string {
	names := make([]string, len(p.Variables))
	for i, v := range p.Variables {
		names[i] = v.Name
	}
	return names
}

// Continuous reports whether every variable is.
func (p *Problem) Continuous() bool {
	return !slices.ContainsFunc(p.Variables, func(v Variable) bool { return !v.Continuous() })
}

// Inside reports whether x is within the bounds.
func (p *Problem) Inside(x []float64) bool {
	for i := range p.Variables {
		if v := &p.Variables[i]; !(x[i] >= v.Lower && x[i] <= v.Upper) {
			return false
		}
	}
	return true
}

// Project moves x to the nearest point that the bounds and the kinds of the variables allow.
func (p *Problem) Project(x []float64) {
	for i := range p.Variables {
		x[i] = p.Variables[i].Nearest(x[i])
	}
}

// Sign is 1 to minimize and -1 to maximize: the objective times Sign is a cost.
func (p *Problem) Sign() float64 {
	if p.Maximize {
		return -1
	}
	return 1
}

// Evaluator evaluates a problem point by point. It is not safe for concurrent use.
type Evaluator struct {
	program     *formula.Evaluator
	constraints []Constraint
}

// NewEvaluator returns an evaluator of the problem.
func (p *Problem) NewEvaluator() *Evaluator {
	return &Evaluator{p.Program.NewEvaluator(), p.Constraints}
}

// At returns the objective as written and the largest violation of a
// constraint. An undefined constraint is violated without limit.
func (e *Evaluator) At(x []float64) (f, violation float64) {
	e.program.Run(x)
	for i, c := range e.constraints {
		g := e.program.Output(i + 1)
		if c.Equality {
			g = math.Abs(g)
		}
		if math.IsNaN(g) {
			g = math.Inf(1)
		}
		if g > violation {
			violation = g
		}
	}
	return e.program.Output(0), violation
}
