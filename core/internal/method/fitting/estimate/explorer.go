package estimate

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/downhill-playground/downhill/core/internal/language/formula"
	"github.com/downhill-playground/downhill/core/internal/numeric/linear"
)

// effort is how many rounds in a row must find nothing better, for each searched parameter:
// when the best fit's residuals look like noise, and when they have a pattern, which a better fit might explain.
type effort struct{ noise, pattern int }

var (
	thoroughly = effort{5, 14}
	briefly    = effort{2, 2}
	ifInDoubt  = effort{0, 3}
)

const (
	// The most that one exploration may cost: about half a second in a browser.
	mostOperations  = 2.5e8
	mostEvaluations = 12_000
	// kept is how many distinct fits are remembered. Two whose losses are within the share alike count as one.
	kept  = 4
	alike = 1e-3
	// A descent that ends within this many times the best loss may be in the minimum next to a better one.
	nearMiss = 4
	// exact is the share of the data's sum of squares below which a loss is rounding error.
	exact = 1e-26
)

// drawCounts are how many points are drawn for one descent, in turn. The best of many
// is near a good minimum, but always the same one; the best of a few finds others.
var drawCounts = []int{24, 6, 48, 12, 3}

type candidate struct {
	x    []float64
	loss float64
}

// explorer searches one model on one sample.
type explorer struct {
	*projection
	estimator *Estimator
	random    *rand.Rand
	best      []candidate
	descents  int

	// What the draws go by: the running sum of the squared residuals that a new term should explain, and the
	// likely frequencies of each wave, in the data and in the residuals of the best fit.
	unexplained []float64
	inData      map[int][]float64
	inResiduals map[int][]float64
	// keen is a frequency that for one round is held to a peak of the residuals, or -1.
	// Otherwise the best draw may always be a slow wave that stands in for a trend.
	keen int
	// spectrumLoss is the loss of the fit that inResiduals comes from.
	spectrumLoss float64
}

func (e *explorer) points() (points [][]float64) {
	for _, c := range e.best {
		points = append(points, c.x)
	}
	return points
}

// explore descends from some seeds, and then from new points, until it loses patience.
func (e *explorer) explore(seeds [][]float64, patience effort) {
	blank := make([]float64, len(e.variables))
	for i := range blank {
		blank[i] = clamp(&e.variables[i], 1)
	}
	for _, seed := range seeds {
		e.try(slices.Clone(seed))
	}
	if len(e.best) == 0 {
		e.try(slices.Clone(blank))
	}
	if len(e.Roles) == 0 {
		return
	}
	multiply(e.residual, e.sheet.Column(blank, e.Left), e.weights)
	floor, observed := exact*dot(e.residual, e.residual), e.centred(blank)
	cost := len(e.weights) * (e.Program.Size() + 2*len(e.basis)*len(e.basis)) / max(1, len(e.Groups)-1)
	limit := e.evaluations + min(mostEvaluations, int(mostOperations/float64(cost+1)))
	for round, idle := 0, 0; e.evaluations < limit; round, idle = round+1, idle+1 {
		wait := patience.pattern
		if len(e.best) > 0 {
			if e.loss(e.best[0].x); !patterned(e.residual) {
				wait = patience.noise
			}
			if e.best[0].loss <= floor {
				break
			}
		}
		if idle >= wait*(1+len(e.Roles)) {
			break
		}
		x, count, turn := slices.Clone(blank), drawCounts[round%len(drawCounts)], round%(len(e.Groups)+1)
		if e.keen = -1; e.chance(keenRounds) {
			e.keen = e.Roles[e.random.IntN(len(e.Roles))].Parameter
		}
		if turn == 0 || len(e.best) == 0 {
			e.aim(observed)
			e.build(x, count)
		} else {
			copy(x, e.best[0].x)
			e.aim(e.residual)
			e.redraw(x, e.Groups[turn-1], count, e.random.IntN(2) == 0)
		}
		if e.try(x) {
			idle = -1
		}
	}
	if patience == thoroughly {
		e.tryModulations(blank)
	}
	for k := range e.best {
		if c := &e.best[k]; k == 0 || c.loss < nearMiss*e.best[0].loss {
			if k == 0 && !e.Program.Smooth() && slices.ContainsFunc(e.Roles, repeats) {
				e.jiggle(c.x, c.loss)
			}
			c.loss = e.descend(c.x, fine, e.best[0].loss)
		}
	}
	e.rank()
}

// build draws every parameter, and then places each term in turn where the others leave most to explain.
func (e *explorer) build(x []float64, count int) {
	var all []int
	for _, role := range e.Roles {
		all = append(all, role.Parameter)
	}
	e.redraw(x, all, count, false)
	for k := 0; k < len(e.Groups) && len(e.Groups) > 1 && e.loss(x) < math.Inf(1); k++ {
		before, loss := slices.Clone(x), dot(e.residual, e.residual)
		if e.aim(e.residual); e.redraw(x, e.Groups[k], count, false) > loss {
			copy(x, before)
		}
	}
}

// redraw sets some parameters of x to the best of a count of draws, and returns its loss. With partly set, one of them keeps its value.
// Draws without a value do not count, up to a point.
func (e *explorer) redraw(x []float64, parameters []int, count int, partly bool) float64 {
	const mostUndefined = 60
	stays := -1
	if partly && len(parameters) > 1 {
		stays = parameters[e.random.IntN(len(parameters))]
	}
	from, trial, least := slices.Clone(x), slices.Clone(x), math.Inf(1)
	for undefined := 0; count > 0 && undefined < mostUndefined; {
		copy(trial, from)
		for _, role := range e.Roles {
			// A parameter that makes up for others has no meaning once they have changed.
			if slices.Contains(parameters, role.Parameter) && (role.Parameter != stays || role.Follows || role.Offsets != 0) {
				e.draw(trial, role)
			}
		}
		loss := e.loss(trial)
		if math.IsInf(loss, 1) {
			undefined++
			continue
		}
		if count--; loss < least {
			least = loss
			copy(x, trial)
		}
	}
	return least
}

// aim points the draws at the rows with the largest of some residuals.
func (e *explorer) aim(residuals []float64) {
	e.unexplained = e.unexplained[:0]
	sum, size := 0.0, linear.Largest(residuals)
	for _, r := range residuals {
		sum += float64((r / size) * (r / size))
		e.unexplained = append(e.unexplained, sum)
	}
}

// try descends from x, remembers where it ends, and reports whether that is clearly the best so far.
func (e *explorer) try(x []float64) (improved bool) {
	rival := math.Inf(1)
	if len(e.best) > 0 {
		rival = e.best[0].loss
	}
	e.descents++
	loss := e.descend(x, rough, rival)
	if loss < nearMiss*rival {
		lower := e.hop(x, loss)
		if !e.Program.Smooth() {
			lower = e.shuffle(x, lower)
		}
		if lower < loss {
			loss = e.descend(x, rough, rival)
		}
	}
	if math.IsInf(loss, 1) {
		return false
	}
	e.best = append(e.best, candidate{x, loss})
	e.rank()
	return loss < rival*(1-alike)
}

func (e *explorer) rank() {
	slices.SortStableFunc(e.best, func(a, b candidate) int { return cmp.Compare(a.loss, b.loss) })
	e.best = slices.CompactFunc(e.best, func(a, b candidate) bool { return math.Abs(a.loss-b.loss) <= alike*a.loss })
	e.best = e.best[:min(kept, len(e.best))]
}

// frequencies returns the likely ones of a wave, from the whole table: those in the data, or in what the best fit leaves.
func (e *explorer) frequencies(x []float64, role formula.Role) []float64 {
	return e.spectrum(x, role, len(e.best) > 0 && e.descents > 1 && (e.keen == role.Parameter || e.random.IntN(2) == 0))
}

func (e *explorer) spectrum(x []float64, role formula.Role, ofResiduals bool) []float64 {
	const stale = 0.8 // a fit this much better than the last has a new spectrum
	if e.inData == nil {
		e.inData, e.inResiduals, e.spectrumLoss = map[int][]float64{}, map[int][]float64{}, math.Inf(1)
	}
	known, fits := e.inData, [][]float64(nil)
	if ofResiduals {
		if known, fits = e.inResiduals, e.points(); e.best[0].loss < stale*e.spectrumLoss {
			clear(known)
			e.spectrumLoss = e.best[0].loss
		}
	}
	// Waves over the same values share their spectrum.
	key := slices.IndexFunc(e.Roles, func(r formula.Role) bool { return r.Part == formula.Wave && e.Program.Same(r.Data, role.Data) })
	if _, ok := known[key]; !ok {
		whole := e.estimator
		known[key] = periodogram(e.Program.Column(x, role.Data, whole.problem.Fit.Columns), whole.misfit(fits))
	}
	return known[key]
}
