package penalty

import (
	"math"

	"github.com/downhill-playground/downhill/core/internal/language/problem"
	"github.com/downhill-playground/downhill/core/internal/numeric/linear"
	"github.com/downhill-playground/downhill/core/internal/search"
)

// The two kinds of repair of Koziel and Yang (2011), section 4.5.4. A method carries them out with a [Repairer].
var (
	// Lamarckian repair keeps the repaired point.
	Lamarckian = search.Option{Value: "repair", Help: "Newton's steps move each infeasible point onto feasible ground, and it stays there, as Lamarck would have it. The steps cost evaluations."}
	// Baldwinian repair keeps only its value.
	Baldwinian = search.Option{Value: "baldwin", Label: "Baldwinian repair", Help: "An infeasible point stays where it is, and is judged by the value of its repair."}
)

// Repairs reports whether a run handles its constraints by repair.
func Repairs(c *search.Config) bool {
	return constrained(c.Problem) && (c.Choice("constraints") == Lamarckian.Value || c.Choice("constraints") == Baldwinian.Value)
}

// mostRepairSteps is ample for Newton's method where it converges at all.
const mostRepairSteps = 12

// Repairer moves points onto feasible ground by Newton's method:
// each step is the shortest that meets the constraints as forward differences straighten them.
type Repairer struct {
	run               *search.Run
	probe             *search.Point
	solver            *linear.Quadratic
	normals, up, down linear.Matrix
	rows              []linear.Constraint
	zero              []float64
}

// NewRepairer returns a repairer for a run's problem.
func NewRepairer(run *search.Run) *Repairer {
	n := len(run.Start)
	r := &Repairer{run: run, probe: run.NewPoint(nil), solver: linear.NewQuadratic(n), zero: make([]float64, n),
		normals: linear.NewMatrix(len(run.Problem.Constraints), n), up: linear.Identity(n), down: linear.NewMatrix(n, n)}
	r.down.SetDiagonal(-1)
	return r
}

// Repair moves x, which must be the point evaluated last. It may fail, and even make x worse.
func (r *Repairer) Repair(x *search.Point) {
	for steps := 0; steps < mostRepairSteps && x.Violation > problem.FeasibleWithin/10; steps++ {
		r.straighten(x)
		if !r.solver.Solve(r.up, r.zero, r.rows) || linear.Largest(r.solver.X) > 1e100 {
			return
		}
		linear.Add(x.X, 1, r.solver.X)
		r.run.Evaluate(x)
	}
}

// straighten sets the rows to the constraints and the bounds, as linear functions of a step from x.
func (r *Repairer) straighten(x *search.Point) {
	run := r.run
	r.rows = r.rows[:0]
	for k, c := range run.Problem.Constraints {
		r.rows = append(r.rows, linear.Constraint{Normal: r.normals[k], Value: run.Constraint(k), Equality: c.Equality})
	}
	for i, v := range run.Problem.Variables {
		r.rows = append(r.rows, linear.Constraint{Normal: r.up[i], Value: x.X[i] - v.Upper}, linear.Constraint{Normal: r.down[i], Value: v.Lower - x.X[i]})
		h := 1e-7 * max(math.Abs(x.X[i]), min(1, run.Box.Width(i)))
		if x.X[i]+h > v.Upper {
			h = -h
		}
		copy(r.probe.X, x.X)
		r.probe.X[i] += h
		run.Evaluate(r.probe)
		for k, normal := range r.normals {
			if normal[i] = (run.Constraint(k) - r.rows[k].Value) / h; !linear.Finite(normal[i : i+1]) {
				normal[i] = 0
			}
		}
	}
}
