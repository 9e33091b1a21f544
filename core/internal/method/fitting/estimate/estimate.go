// Package estimate finds where to start a fit, from the structure of its model and from the data.
//
// The parameters that enter linearly are solved for exactly, by variable projection (Golub and Pereyra, 1973), so
// only the others are searched. Each of those is drawn according to its role in the formula: a shift from the
// range of what it is subtracted from, a scale from its span, a frequency from a periodogram. Descents from the best
// draws alternate with moves that put one term somewhere else. All of that works on a sample of a large table.
package estimate

import (
	"math"
	"slices"

	"github.com/downhill-playground/downhill/core/internal/language/formula"
	"github.com/downhill-playground/downhill/core/internal/language/problem"
	"github.com/downhill-playground/downhill/core/internal/search"
)

// sampleSizes are the numbers of rows on which the search is made, and then made more exact.
var sampleSizes = []int{240, 2000, 20_000}

const (
	// A table up to this many times a sample's size is taken whole.
	nearlyWhole = 1.5
	// mostCells limits the numbers held for a sample, which only a very long formula reaches.
	mostCells = 4_000_000
)

// Found is the outcome of the search.
type Found struct {
	// Points are the best distinct fits by least squares, the best first. They are near minima, not at them.
	Points [][]float64
	// Descents is how many were made.
	Descents int
}

// Estimator works on one fit. It is not safe for concurrent use.
type Estimator struct {
	problem          *problem.Problem
	direct, inverted *formula.Separated
	residuals        *problem.Residuals
	order            []int // of the rows, along the main predictor
	pause            func()
}

// New returns an estimator, which calls pause every few milliseconds of work.
func New(p *problem.Problem, pause func()) *Estimator {
	e := &Estimator{problem: p, residuals: p.Fit.NewResiduals(), order: p.Fit.Order(p.Fit.MainPredictor()), pause: pause}
	e.direct, e.inverted = p.Separate()
	return e
}

// Linear reports whether every free parameter is solved for exactly, so that there is one minimum.
func (e *Estimator) Linear() bool { return len(e.direct.Roles) == 0 }

// Scans reports whether the model has a position or a frequency, which can be moved until it suits mere noise.
func (e *Estimator) Scans() bool { return slices.ContainsFunc(e.direct.Roles, scans) }

func scans(r formula.Role) bool {
	return repeats(r) || r.Part == formula.Shift && !r.Singular
}

func repeats(r formula.Role) bool { return r.Part == formula.Wave || r.Part == formula.Period }

type memo struct {
	variables []problem.Variable
	found     Found
}

// Find searches for the fit. The outcome depends on the problem alone, which remembers it.
func (e *Estimator) Find() Found {
	p := e.problem
	sameBounds := func(a, b problem.Variable) bool { return a.Lower == b.Lower && a.Upper == b.Upper }
	if known, ok := p.Fit.Memo.Load().(memo); ok && slices.EqualFunc(known.variables, p.Variables, sameBounds) {
		return known.found
	}
	var found Found
	for stage, size := range sampleSizes {
		rows := e.sample(size, found.Points)
		seeds := found.Points
		if stage == 0 && e.inverted != nil && len(e.inverted.Roles) < len(e.direct.Roles) {
			straight := e.newExplorer(e.inverted, rows, stage)
			straight.explore(nil, briefly)
			seeds = straight.points()
		}
		explorer := e.newExplorer(e.direct, rows, stage)
		if stage == 0 {
			explorer.explore(seeds, thoroughly)
		} else {
			explorer.explore(seeds, ifInDoubt)
		}
		found.Points, found.Descents = explorer.points(), found.Descents+explorer.descents
		if rows.Rows() == p.Fit.Rows() {
			break
		}
		if stage == len(sampleSizes)-1 && len(found.Points) > 0 && !p.Smooth() {
			e.sharpen(explorer.projection, found.Points[0])
		}
	}
	p.Fit.Memo.Store(memo{p.Variables, found})
	return found
}

// sharpen places each jump of x between the right two rows of the whole table, where a sample has placed it between two of its own.
func (e *Estimator) sharpen(sampled *projection, x []float64) {
	const widestGap = 4 // times a sample's mean spacing
	loss, trial := e.residuals.Loss(x, 2), slices.Clone(x)
	for _, role := range sampled.Roles {
		i, unit := role.Parameter, sampled.unit(x, role)
		for reach := widestGap / float64(len(sampled.weights)); role.Part == formula.Shift && reach*float64(len(e.order)) > 0.25; reach /= 2 {
			for _, step := range []float64{reach, -reach} {
				e.pause()
				trial[i] = clamp(&e.problem.Variables[i], x[i]+float64(step*unit))
				if lower := e.residuals.Loss(trial, 2); lower < loss {
					loss, x[i] = lower, trial[i]
					break
				}
			}
		}
		trial[i] = x[i]
	}
}

func (e *Estimator) newExplorer(model *formula.Separated, rows *sample, stage int) *explorer {
	return &explorer{projection: e.project(model, rows), estimator: e, random: search.NewRandom(1, uint64(stage))}
}

// Refine returns the end of a descent from x with the linear parameters solved for, on as many rows as it can hold.
// It returns x itself if the model has no value there.
func (e *Estimator) Refine(x []float64) []float64 {
	p, refined := e.project(e.direct, e.sample(sampleSizes[len(sampleSizes)-1], nil)), slices.Clone(x)
	if math.IsInf(p.descend(refined, fine, math.Inf(1)), 1) {
		return x
	}
	return refined
}

// Patterned reports whether the residuals at x have a clear pattern along the main predictor.
func (e *Estimator) Patterned(x []float64) bool {
	residuals, along := e.residuals.All(x), make([]float64, len(e.order))
	for k, row := range e.order {
		along[k] = residuals[row]
	}
	return patterned(along)
}

// Reach returns how far a position or a frequency can move from x, up to a limit, before
// the model loses sight of the data. That may be far less than its size. Other parameters reach the limit.
func (e *Estimator) Reach(x []float64, parameter int, limit float64) float64 {
	// The model still sees the data while it explains this share of what it does at x.
	const inSight = 0.25
	k := slices.IndexFunc(e.direct.Roles, func(r formula.Role) bool { return r.Parameter == parameter })
	if k < 0 || !scans(e.direct.Roles[k]) {
		return limit
	}
	p, moved := e.project(e.direct, e.sample(sampleSizes[0], nil)), slices.Clone(x)
	best, unit := p.loss(moved), p.unit(x, p.Roles[k])
	centred := p.centred(x)
	worst := dot(centred, centred)
	for reach := min(limit, unit); reach > nudge*unit; reach /= 2 {
		moved[parameter] = x[parameter] + reach
		above := p.loss(moved)
		if moved[parameter] = x[parameter] - reach; max(above, p.loss(moved)) < worst-inSight*(worst-best) {
			return reach
		}
	}
	return limit
}
