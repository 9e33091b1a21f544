package pareto

import (
	"math"
	"slices"

	"github.com/downhill-playground/downhill/core/internal/language/formula"
	"github.com/downhill-playground/downhill/core/internal/method/calculus"
	"github.com/downhill-playground/downhill/core/internal/numeric/linear"
)

const (
	// firstCurvature is where B starts. Variables and objectives both run over about 1, so a free step then crosses the box.
	firstCurvature = 0.3
	// slackCurvature makes the subproblem strictly convex in the miss t, and is too small to shorten a step.
	slackCurvature = 1e-3
	// firstRadius is the longest first step, in sides of the box. It grows while steps reach it.
	firstRadius, radiusGrowth = 0.5, 4
	mostBacktracks            = 12
	mostCorrections           = 2
	differenceStep            = 1e-7
)

// descent is SQP for a [goal], in the continuous variables. The method sqp minimizes the problem's own objective, and starts
// afresh each time. This one takes any goal, and carries its curvature and its slopes from one point of the front to the next.
//
// Its outputs are the objectives' costs and then the constraints. Its unknowns are the steps, in sides of the box, and then t.
type descent struct {
	*ground
	reals []int
	exact *formula.Derivatives // nil for differences
	goal  *goal

	x, trial        *member
	outputs, tried  []float64
	slopes          linear.Matrix // of each output, by each variable as it is
	sloped          bool
	units           []float64
	radius          float64
	b               linear.Matrix
	learned         bool
	solver          *linear.Quadratic
	rows            []linear.Constraint
	normals, bounds linear.Matrix
	rowOf           []int // of each output, or -1
	gradient, step  []float64
	multipliers     []float64
	penalties       []float64
	// path has the points that the last descent moved through, if anybody watches.
	path []*member
}

func (g *ground) newDescent() *descent {
	d := &descent{ground: g, x: g.newMember(), trial: g.newMember()}
	d.reals = slices.DeleteFunc(slices.Clone(g.free), func(i int) bool { return !g.run.Problem.Variables[i].Continuous() })
	if g.run.Noise == 0 {
		d.exact = g.run.Problem.NewWholeDerivatives()
	}
	n, count := len(d.reals)+1, g.objectives+len(g.run.Problem.Constraints)
	byOutput, byUnknown := linear.NewMatrix(4, count), linear.NewMatrix(3, n)
	d.outputs, d.tried, d.multipliers, d.penalties = byOutput[0], byOutput[1], byOutput[2], byOutput[3]
	d.gradient, d.step, d.units = byUnknown[0], byUnknown[1], byUnknown[2]
	d.slopes, d.normals, d.rowOf = linear.NewMatrix(count, len(g.run.Start)), linear.NewMatrix(count, n), make([]int, count)
	d.b, d.solver, d.bounds = linear.NewMatrix(n, n), linear.NewQuadratic(n), linear.NewMatrix(2*n, n)
	for j := range n {
		d.bounds[2*j][j], d.bounds[2*j+1][j] = 1, -1
	}
	d.forget()
	return d
}

func (d *descent) forget() {
	d.b.SetDiagonal(firstCurvature)
	d.b[len(d.reals)][len(d.reals)], d.learned = slackCurvature, false
}

// descend moves m toward a goal, for some iterations or until less than a tolerance is left to gain. It reports whether m moved.
func (d *descent) descend(m *member, goal *goal, iterations int, tolerance float64) (moved bool) {
	d.path = nil
	if !d.begin(m, goal) {
		return false
	}
	defer func() { m.set(d.x) }()
	clear(d.penalties)
	d.differentiate()
	for range iterations {
		d.run.CheckCancelled()
		solved := d.solve(d.b, d.outputs)
		if solved && d.x.Feasible() && goal.excess(d.x.costs) == 0 && -d.promise() < tolerance {
			return moved
		}
		if solved && d.searchLine() {
			d.move()
			moved = true
		} else if d.learned {
			d.forget()
		} else {
			break
		}
	}
	return moved
}

// begin evaluates m, and reports whether a descent can start there.
func (d *descent) begin(m *member, goal *goal) bool {
	if len(d.reals) == 0 {
		return false
	}
	d.goal, d.radius = goal, firstRadius
	copy(d.x.X, m.X)
	d.measure(d.x, d.outputs)
	m.set(d.x)
	d.notePath()
	d.takeUnits()
	return m.Defined() && linear.Finite(d.outputs)
}

// takeUnits measures each variable in its side of the box, or in more where x has left that far behind.
func (d *descent) takeUnits() {
	for j, i := range d.reals {
		d.units[j] = max(d.run.Box.Width(i), math.Abs(d.x.X[i]-d.run.Box.At(i, 0.5)))
	}
}

func (d *descent) notePath() {
	if d.run.Traced() {
		d.path = append(d.path, d.newMember())
		d.path[len(d.path)-1].set(d.x)
	}
}

func (d *descent) measure(m *member, outputs []float64) {
	d.evaluate(m)
	d.read(m, outputs)
}

// read takes the outputs of the member that was evaluated last.
func (d *descent) read(m *member, outputs []float64) {
	copy(outputs, m.costs)
	for k := range d.run.Problem.Constraints {
		outputs[d.objectives+k] = d.run.Constraint(k)
	}
}

// differentiate finds the slopes at x. Exact ones are charged an evaluation for each variable, and where one is infinite a difference stands in.
func (d *descent) differentiate() {
	p := d.run.Problem
	if d.sloped = true; d.exact != nil {
		d.run.Charge(len(d.reals))
		d.exact.At(d.x.X)
		for k, slopes := range d.slopes {
			if k >= d.objectives {
				d.exact.OutputGradient(slopes, k-d.objectives+1)
			} else {
				d.exact.OutputGradient(slopes, p.OutputOf(k))
				linear.Scale(slopes, p.Objectives[k].Sign(), slopes)
			}
		}
	}
	for j, i := range d.reals {
		if d.exact != nil && !slices.ContainsFunc(d.slopes, func(slopes []float64) bool { return !linear.Finite(slopes[i : i+1]) }) {
			continue
		}
		h := differenceStep * d.units[j]
		if d.x.X[i]+h > d.fence.Upper[i] {
			h = -h
		}
		copy(d.trial.X, d.x.X)
		d.trial.X[i] += h
		d.measure(d.trial, d.tried)
		for k, slopes := range d.slopes {
			if slopes[i] = (d.tried[k] - d.outputs[k]) / h; !linear.Finite(slopes[i : i+1]) {
				slopes[i] = 0
			}
		}
	}
}

// linearize sets the normals and the goal's gradient from the slopes.
func (d *descent) linearize() {
	t := len(d.reals)
	clear(d.gradient)
	for k, normal := range d.normals {
		for j, i := range d.reals {
			normal[j] = d.slopes[k][i] * d.units[j]
		}
		if normal[t] = 0; k < d.objectives {
			linear.Scale(normal, 1/d.goal.scale.Span[k], normal)
			if linear.Add(d.gradient, d.goal.weights[k], normal); d.goal.soft {
				normal[t], d.gradient[t] = -1, 1
			}
		}
	}
}

// slack is the function of output k that must not be above 0. It is -Inf for an objective with no limit.
func (d *descent) slack(k int, outputs []float64) float64 {
	if k >= d.objectives {
		return outputs[k]
	}
	slack := d.goal.scale.Share(k, outputs[k]) - d.goal.limits[k]
	if d.goal.soft {
		slack -= d.goal.miss(d.x.costs)
	}
	return slack
}

func (d *descent) isEquality(k int) bool {
	return k >= d.objectives && d.run.Problem.Constraints[k-d.objectives].Equality
}

// solve finds the step, for given values of the outputs at x. If the straightened constraints conflict, it asks for less of each one's violation to be mended.
func (d *descent) solve(b linear.Matrix, outputs []float64) bool {
	d.linearize()
	for _, mended := range [...]float64{1, 0.3, 0.03, 1e-3} {
		d.rows = d.rows[:0]
		for k, normal := range d.normals {
			row := linear.Constraint{Normal: normal, Value: d.slack(k, outputs), Equality: d.isEquality(k)}
			if row.Value > 0 || row.Equality {
				row.Value *= mended
			}
			if d.rowOf[k] = -1; !math.IsInf(row.Value, -1) {
				d.rowOf[k], d.rows = len(d.rows), append(d.rows, row)
			}
		}
		for j, i := range d.reals {
			d.rows = append(d.rows, linear.Constraint{Normal: d.bounds[2*j], Value: max(-d.radius, (d.x.X[i]-d.fence.Upper[i])/d.units[j])},
				linear.Constraint{Normal: d.bounds[2*j+1], Value: max(-d.radius, (d.fence.Lower[i]-d.x.X[i])/d.units[j])})
		}
		if d.solver.Solve(b, d.gradient, d.rows) && linear.Finite(d.solver.X) {
			copy(d.step, d.solver.X)
			for k, row := range d.rowOf {
				if d.multipliers[k] = 0; row >= 0 {
					d.multipliers[k] = d.rows[row].Multiplier
				}
			}
			return true
		}
	}
	return false
}

// promise is the change in the goal's value along the step, were everything straight.
func (d *descent) promise() float64 { return linear.Dot(d.gradient, d.step) }

// penalty is the weighted sum of the violations.
func (d *descent) penalty(outputs []float64) (sum float64) {
	for k := range outputs {
		if slack := d.slack(k, outputs); (k >= d.objectives || !d.goal.soft) && (!(slack <= 0) || d.isEquality(k)) {
			sum += float64(d.penalties[k] * math.Abs(slack))
		}
	}
	return sum
}

// tryStep evaluates a share of the step.
func (d *descent) tryStep(share float64) {
	copy(d.trial.X, d.x.X)
	for j, i := range d.reals {
		d.trial.X[i] += float64(share * d.step[j] * d.units[j])
	}
	d.measure(d.trial, d.tried)
}

// searchLine backtracks on the goal plus the penalty, and leaves the step's end in trial.
// Before it shortens a step, it bends it to follow the constraints: the second-order correction.
func (d *descent) searchLine() bool {
	for k, multiplier := range d.multipliers {
		d.penalties[k] = max(1.5*math.Abs(multiplier), (d.penalties[k]+math.Abs(multiplier))/2)
	}
	before, slope := d.goal.value(d.x.costs)+d.penalty(d.outputs), min(0, d.promise()-d.penalty(d.outputs))
	rise := func(share float64) float64 {
		if d.tryStep(share); !d.trial.Defined() {
			return math.Inf(1)
		}
		return d.goal.value(d.trial.costs) + d.penalty(d.tried) - before
	}
	change := rise(1)
	if change < 1e-4*slope {
		if linear.Largest(d.step[:len(d.reals)]) > 0.99*d.radius {
			d.radius *= radiusGrowth
		}
		return true
	}
	step, multipliers := slices.Clone(d.step), slices.Clone(d.multipliers)
	for turn := 0; turn < mostCorrections && d.penalty(d.tried) > change && linear.Finite(d.tried); turn++ {
		for k := range d.tried {
			for _, i := range d.reals {
				d.tried[k] -= float64(d.slopes[k][i] * (d.trial.X[i] - d.x.X[i]))
			}
		}
		if !d.solve(d.b, d.tried) {
			break
		} else if rise(1) < 1e-4*slope {
			return true
		}
	}
	copy(d.step, step)
	copy(d.multipliers, multipliers)
	for turn, share := 0, 1.0; turn < mostBacktracks; turn++ {
		shorter := -share * slope / (2 * (change - share*slope))
		if !(shorter > 0.1) {
			shorter = 0.1
		}
		share *= min(shorter, 0.5)
		if change = rise(share); change < 1e-4*share*slope {
			return true
		}
	}
	return false
}

// move goes to the trial, and updates B with Powell's damping.
func (d *descent) move() {
	v := linear.NewMatrix(3, len(d.step))
	s, y, work := v[0], v[1], v[2]
	addLagrangian := func(sign float64) {
		d.linearize()
		linear.Add(y, sign, d.gradient)
		for k, multiplier := range d.multipliers {
			linear.Add(y, sign*multiplier, d.normals[k])
		}
	}
	for j, i := range d.reals {
		s[j] = (d.trial.X[i] - d.x.X[i]) / d.units[j]
	}
	addLagrangian(-1)
	d.x.set(d.trial)
	copy(d.outputs, d.tried)
	d.notePath()
	d.differentiate()
	addLagrangian(1)
	y[len(d.reals)] = 0
	if curvature := linear.Dot(s, y) / linear.Dot(s, s); !d.learned && curvature > firstCurvature {
		for j := range d.reals {
			d.b[j][j] = curvature
		}
	}
	d.b.Apply(work, s)
	sbs, sy := linear.Dot(s, work), linear.Dot(s, y)
	if sy < 0.2*sbs {
		theta := 0.8 * sbs / (sbs - sy)
		linear.Scale(y, theta, y)
		linear.Add(y, 1-theta, work)
	}
	if calculus.BFGS(d.b, s, y, work); d.b.Finite() {
		d.learned = true
	} else {
		d.forget()
	}
}
