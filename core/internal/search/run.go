package search

import (
	"math"
	"math/rand/v2"

	"github.com/downhill-playground/downhill/core/internal/edition"
	"github.com/downhill-playground/downhill/core/internal/language/problem"
	"github.com/downhill-playground/downhill/core/internal/numeric/linear"
	"github.com/downhill-playground/downhill/core/result"
)

// divergedAt is the size of a coordinate at which a search is taken to have left for infinity.
const divergedAt = 1e120

// Observer follows a run. The zero Observer runs it untraced to its end.
type Observer struct {
	// Step receives each step. It may keep them.
	Step func(*Step)
	// TraceLimit, if positive, is roughly how many numbers the trace may hold before it is thinned.
	TraceLimit int
	// Point receives each point as it is evaluated. It must copy what it keeps.
	Point func(*Point)
	// Adopt may move a point that is about to be evaluated, or on which a line search has landed, and reports whether it did.
	// lever is the length of that search's direction, and otherwise 0.
	Adopt func(x []float64, lever float64) bool
	// Front receives the costs of each point that joins the front of several objectives. It must copy what it keeps.
	Front func(evaluations int, costs []float64)
	// Brief leaves out the result's progress, and without Step, the numbers in its message.
	Brief bool
	// Continue is asked every few milliseconds of work, and cancels the run by returning false.
	Continue func() bool
}

// Run is a method's handle on the driver. It joins parts that each have one job and one file.
// When the method has stopped, an [endingCheck] tests the reason that it gave.
type Run struct {
	Config

	counter  counter  // counts, and stops the run
	view     view     // the values that the method sees, under penalties and noise
	findings findings // the true values that the result reports
	trace    *trace   // the steps; nil if nobody watches

	pool      *pool // the calls of an external function, or nil
	submitted []submission
	tradeOffs *tradeOffs // the front; nil with one objective

	evaluator *problem.Evaluator
	sign      float64 // turns the objective into a cost, and back
	random    *rand.Rand
	source    *rand.PCG // of random
	leg       *Leg      // the part of the run that another method is making, or nil
	steered   int       // how many changes have been made
	onPoint   func(*Point)
	adopt     func(x []float64, lever float64) bool
}

// Solve runs a method on a configuration that has been checked.
func Solve(m *Method, c Config, observer Observer) *result.Result {
	r := newRun(c, observer)
	if !edition.Starter && c.Function != nil {
		r.pool = newPool(&c)
		defer r.pool.drain()
	}
	ending := r.search(m)
	if r.hasPool() {
		r.salvage(ending)
	}
	if r.tradeOffs != nil {
		return r.concludeFront(m, ending)
	}
	ending = r.findings.heed(ending, r.newEndingCheck(&c).correct(ending))
	optima := r.findings.distinctOptima(ending, r.Box)

	best := r.findings.best
	outcome := &result.Result{
		Method: m.ID, Status: ending.Status, Message: ending.Message, Variables: c.Problem.Names(),
		X: best.X, F: r.Value(best), Violation: result.Value(r.evaluator.Breach(best.X, best.Violation)),
		Bound: r.AsWritten(r.findings.bound()), Proved: r.findings.proved(),
		Evaluations: r.counter.evaluations, CoarseEvaluations: r.counter.coarse, Iterations: r.counter.iterations,
		Optima: []result.Point{}, Progress: r.findings.progress, Notes: c.Problem.Remarks(),
		Sensitivity: r.findings.sensitivity, StandardErrors: r.findings.errors,
	}
	for _, p := range optima {
		outcome.Optima = append(outcome.Optima, r.record(p))
	}
	if r.trace != nil {
		// A run that has proved nothing leaves the verdict to whoever shows its result, who may know more.
		verdict := ""
		if outcome.Bound.Finite() {
			verdict = outcome.Verdict()
		}
		r.tellEnding(ending, optima, verdict, len(m.Pseudocode(&r.Config)))
	}
	return outcome
}

func newRun(c Config, observer Observer) *Run {
	r := &Run{
		Config:    c,
		counter:   newCounter(c.Problem.Cost(), observer.Continue),
		evaluator: c.Problem.NewEvaluator(),
		sign:      c.Problem.Sign(),
		onPoint:   observer.Point,
		adopt:     observer.Adopt,
	}
	r.findings = findings{best: r.NewPoint(c.Start), brief: observer.Brief, claim: claim{c.Problem, math.Inf(-1)}}
	r.view = view{best: r.findings.best}
	if c.Noise > 0 || len(c.Problem.Constraints) > 0 {
		r.view = view{best: r.NewPoint(c.Start), constraints: make([]float64, len(c.Problem.Constraints))}
	}
	if c.Problem.Several() {
		r.tradeOffs = &tradeOffs{costs: make([]float64, len(c.Problem.Objectives)), onFront: observer.Front}
	}
	if observer.Step != nil {
		r.trace = &trace{emit: observer.Step, limit: observer.TraceLimit}
	}
	return r
}

// search calls the method. Evaluate unwinds it by a panic with an Ending, which
// is what lets a method's loops go without a check after every evaluation.
func (r *Run) search(m *Method) (ending Ending) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case Ending:
			ending = cause
		default:
			panic(cause)
		}
	}()
	if len(r.FreeVariables()) == 0 {
		r.Evaluate(r.NewPoint(r.Start))
		return Converged("The bounds fix every variable, so there is only one point.")
	}
	r.findDefinedStart(m)
	return m.Search(r)
}

// Evaluate moves p to the nearest allowed point and fills in its value. It
// does not return if the budget is spent, the run is cancelled or the problem
// proves unbounded.
func (r *Run) Evaluate(p *Point) {
	for _, x := range p.X {
		// The a of a·exp(−b·year) can be far larger, and rightly so.
		if !(math.Abs(x) < divergedAt) && (r.Problem.Fit == nil || !(math.Abs(x) < math.MaxFloat64)) {
			r.stopDiverged()
		}
	}
	if !r.counter.spendQuickly(r.Budget) {
		r.spend(1)
	}
	if r.adopt != nil {
		r.adopt(p.X, 0)
	}
	r.Problem.Project(p.X)
	if r.hasPool() {
		r.fetch(p.X)
	}
	r.measure(p, r.evaluator)
	if r.tradeOffs != nil {
		r.noteCosts(p)
	}
	if r.onPoint != nil {
		r.onPoint(p)
	}
	found, first := &r.findings, r.counter.evaluations == 1
	cost, improved := p.F, first || p.Beats(found.best)
	if improved {
		r.takeBest(p)
	}
	if r.hasPool() {
		r.reportProgress(p.X)
	}
	legEnds := r.leg != nil && r.leg.follow(p, r.noiseAt(p.X))
	if r.view.merit != nil || r.Noise > 0 {
		r.view.apply(p, &r.Config, r.evaluator)
	}
	if r.trace != nil {
		r.trace.note(p, cost)
	}
	if improved && found.best.Feasible() && math.IsInf(cost, -1) {
		panic(Ending{result.Unbounded, r.Say("The objective is infinite at %v, so it has no best value.", p.X)})
	}
	if r.view.best != found.best && (first || p.Beats(r.view.best)) {
		r.view.setBest(p, r.evaluator)
		r.counter.round.endIfEnough()
	}
	if legEnds {
		panic(legEnded{})
	}
}

// takeBest makes the point just evaluated the run's best.
func (r *Run) takeBest(p *Point) {
	found := &r.findings
	if found.best.Set(p); !found.brief {
		found.progress = append(found.progress, result.Progress{Evaluations: r.counter.evaluations, F: r.Value(p), Violation: result.Value(p.Violation)})
	}
}

// measure fills in p's true value.
func (r *Run) measure(p *Point, evaluator *problem.Evaluator) {
	f, violation := evaluator.At(p.X)
	p.F, p.Violation, p.shortfall = r.sign*f, violation, 0
	if !(p.F < math.Inf(1)) || p.F < -math.MaxFloat64 && r.isFalsePole(p.X, evaluator) {
		p.F, p.shortfall = math.Inf(1), math.Inf(1)
	} else if violation > problem.FeasibleWithin {
		p.shortfall = min(violation, math.MaxFloat64)
	}
}

// Constraint is the function of constraint k at the point evaluated last: g ≤ 0, or h = 0.
func (r *Run) Constraint(k int) float64 { return r.evaluator.Output(k + 1) }

// Excess is above 0 by as much as the point evaluated last breaks constraint k.
func (r *Run) Excess(k int) float64 { return r.evaluator.Excess(k) }

// stopDiverged ends a search that has left for infinity. That proves the problem unbounded only if it went over feasible ground.
func (r *Run) stopDiverged() {
	lost := Stalled("The search left for infinity.")
	switch {
	case r.findings.best.Feasible() && linear.Largest(r.findings.best.X) > 1e30:
		panic(Ending{result.Unbounded, r.Say("The search kept improving on its way to infinity, past f = %v, so there is no best point.", r.findings.best)})
	case r.counter.round.end > 0:
		panic(cutShort{lost})
	}
	panic(lost)
}

// NewPoint returns a point at x, or at the origin for nil, that has no value yet.
func (r *Run) NewPoint(x []float64) *Point {
	p := &Point{X: make([]float64, len(r.Start))}
	copy(p.X, x)
	p.Refuse()
	return p
}

// NewPoints returns some points that have no value yet, in few allocations.
func (r *Run) NewPoints(count int) []*Point {
	n := len(r.Start)
	points, store, coordinates := make([]*Point, count), make([]Point, count), make([]float64, count*n)
	for i := range points {
		points[i] = &store[i]
		points[i].X = coordinates[i*n : (i+1)*n : (i+1)*n]
		points[i].Refuse()
	}
	return points
}

// FreeVariables lists the variables that their bounds do not fix.
func (c *Config) FreeVariables() []int {
	free := make([]int, 0, len(c.Problem.Variables))
	for i, v := range c.Problem.Variables {
		if v.Lower < v.Upper {
			free = append(free, i)
		}
	}
	return free
}

// Random returns the run's seeded source of random numbers.
func (r *Run) Random() *rand.Rand {
	if r.random == nil {
		r.source = newSource(r.Seed, 0)
		r.random = rand.New(r.source)
	}
	return r.random
}

// NewRandom returns one of the independent streams of a seed.
func NewRandom(seed, stream uint64) *rand.Rand { return rand.New(newSource(seed, stream)) }

func newSource(seed, stream uint64) *rand.PCG {
	// PCG's first outputs from neighbouring states are alike, so the seed is scrambled first.
	const golden = 0x9e3779b97f4a7c15
	return rand.NewPCG((seed+1)*golden, (stream+1)*golden^seed)
}

// Value returns p's objective with the sign of the problem as written.
func (r *Run) Value(p *Point) result.Value { return r.AsWritten(p.F) }

// AsWritten returns a cost with the sign of the problem as written.
func (r *Run) AsWritten(cost float64) result.Value { return result.Value(r.sign*cost + 0) }
