package search

import (
	"slices"
	"strings"

	"github.com/downhill-playground/downhill/core/internal/edition"
	"github.com/downhill-playground/downhill/core/internal/language/numeral"
	"github.com/downhill-playground/downhill/core/internal/numeric/front"
	"github.com/downhill-playground/downhill/core/result"
)

// MaxFront is the most designs in a result's front.
const MaxFront = 2000

// Aims says how many objectives a method takes.
type Aims int

// The zero Aims is one objective.
const (
	OneObjective Aims = iota
	SeveralObjectives
	AnyObjectives
)

// tradeOffs is what a run with several objectives has found.
type tradeOffs struct {
	archive front.Archive
	costs   []float64 // at the point evaluated last
	exact   bool      // no point is left that could join it
	onFront func(evaluations int, costs []float64)
}

// FrontPicture is a step in the space of the objectives, whose values are as written.
type FrontPicture struct {
	// Values and Ranks have an item for each point of the step's shape "members". Rank 1 is undominated, and 0 infeasible.
	Values [][]float64 `json:"values"`
	Ranks  []int       `json:"ranks"`
	Shapes []Shape     `json:"shapes"`
}

// noteCosts offers the point just evaluated to the front.
func (r *Run) noteCosts(p *Point) {
	if edition.Starter {
		panic(edition.ErrNeedsWhole)
	}
	t := r.tradeOffs
	if r.evaluator.Costs(t.costs); p.Feasible() && t.archive.Offer(p.X, t.costs) && t.onFront != nil {
		t.onFront(r.counter.evaluations, t.costs)
	}
}

// Costs sets out to each of several objectives at p, which was evaluated last, as the method sees them: lower is better, and noise is added.
func (r *Run) Costs(out []float64, p *Point) {
	for k := range out {
		if out[k] = r.tradeOffs.costs[k]; r.Noise > 0 {
			out[k] += float64(r.Noise * jitter(r.Seed+uint64(k), p.X))
		}
	}
}

// FrontSize is how many of the feasible points evaluated so far are undominated.
func (r *Run) FrontSize() int { return r.tradeOffs.archive.Len() }

// ProveFront states that every allowed point has been evaluated.
func (r *Run) ProveFront() { r.tradeOffs.exact = true }

// AsWrittenEach returns the costs of several objectives with the signs of the problem as written.
func (r *Run) AsWrittenEach(costs []float64) []float64 {
	values := make([]float64, len(costs))
	for k, cost := range costs {
		values[k] = r.Problem.Objectives[k].Sign()*cost + 0
	}
	return values
}

// SayCosts writes the values of several objectives, with their names.
func (r *Run) SayCosts(costs []float64) string {
	var parts []string
	for k, value := range r.AsWrittenEach(costs) {
		parts = append(parts, r.Problem.Objectives[k].Name+" = "+strings.ReplaceAll(numeral.Digits(value, sentenceDigits), "-", "−"))
	}
	return strings.Join(parts, ", ")
}

// concludeFront makes the result of a run with several objectives, and tells its last step.
func (r *Run) concludeFront(m *Method, ending Ending) *result.Result {
	if edition.Starter {
		panic(edition.ErrNeedsWhole)
	}
	if ending.Status == result.Budget {
		ending.Message = r.Say("The budget of %v evaluations is spent, and more might improve the front.", r.Budget)
	}
	ending = r.newEndingCheck(&r.Config).checkFindings(ending)
	best, designs := r.findings.best, front.Thin(r.tradeOffs.archive.Designs(), MaxFront)
	story := Story{Kind: stopKind, Line: len(m.Pseudocode(&r.Config)), Text: ending.Message, Front: &FrontPicture{Values: [][]float64{}, Ranks: []int{}, Shapes: []Shape{}}}
	outcome := &result.Result{
		Method: m.ID, Status: ending.Status, Message: ending.Message, Variables: r.Problem.Names(), Bound: r.AsWritten(r.findings.bound()),
		Evaluations: r.counter.evaluations, Iterations: r.counter.iterations, Notes: r.Problem.Remarks(),
		Proved: r.tradeOffs.exact && len(designs) > 0, Optima: []result.Point{}, Progress: []result.Progress{}, Front: []result.Design{},
	}
	for _, objective := range r.Problem.Objectives {
		outcome.Objectives = append(outcome.Objectives, objective.Name)
	}
	if r.Problem.Maximize {
		slices.Reverse(designs)
	}
	var places [][]float64
	for _, d := range designs {
		values := r.AsWrittenEach(d.Costs)
		outcome.Front, places = append(outcome.Front, result.Design{X: d.X, F: values}), append(places, d.X)
		story.Front.Values, story.Front.Ranks = append(story.Front.Values, values), append(story.Front.Ranks, 1)
	}
	if len(designs) == 0 {
		story.Shapes = []Shape{Dot("answer", Rejected, best.X, "closest")}
	} else {
		knee := front.Knee(designs)
		copy(best.X, knee.X)
		r.measure(best, r.evaluator)
		outcome.Optima = append(outcome.Optima, r.record(best))
		story.Shapes = []Shape{Dots("members", Current, places).Still(), Dot("answer", Accepted, knee.X, "knee")}
		story.Front.Shapes = []Shape{Dot("answer", Accepted, r.AsWrittenEach(knee.Costs), "knee")}
		if story.Text += r.Say(" Of all the points evaluated, %v are undominated.", r.FrontSize()); len(designs) == 1 {
			story.Text = ending.Message + " One point is best in every objective."
		}
		story.Text += r.Say(" The knee is %v, with %v.", knee.X, r.SayCosts(knee.Costs))
	}
	outcome.X, outcome.F, outcome.Violation = best.X, r.Value(best), result.Value(r.evaluator.Breach(best.X, best.Violation))
	if r.trace != nil {
		r.Tell(story)
	}
	return outcome
}
