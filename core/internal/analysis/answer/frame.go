package answer

import (
	"math"
	"slices"

	"github.com/downhill-playground/downhill/core/internal/edition"
	"github.com/downhill-playground/downhill/core/internal/language/numeral"
	"github.com/downhill-playground/downhill/core/internal/language/problem"
	"github.com/downhill-playground/downhill/core/internal/method"
	"github.com/downhill-playground/downhill/core/internal/search"
	"github.com/downhill-playground/downhill/core/result"
)

const (
	// A frame is made at every keystroke, so its searches are short.
	frameEvaluations, frameWork = 4000, 2e7
	// descents is how many local searches look for the other optima, and descentEvaluations the length of each.
	descents, descentEvaluations = 10, 200
	// A frame reaches beyond its landmarks by a share of their spread: a little round a region, and more round bare optima.
	regionMargin, optimaMargin = 0.25, 0.75
	// More optima than fewOptima outline a region by themselves.
	fewOptima = 4
	// Sides within this ratio are made alike, so that circles look round.
	alike = 4
	// A box that is at most this many times too wide still serves.
	tooWide = 3
	// As shares of the box, a start is at least nearBest from the best point, and ideally goodDistance.
	nearBest, goodDistance = 0.15, 0.45
	// startCandidates is how many points are tried for a start.
	startCandidates = 200
)

// Frame is where the interest of a problem lies.
type Frame struct {
	Box search.Box
	// Landmarks is the least box that holds the optima, and the feasible ground if that has an end.
	Landmarks search.Box
	best      []float64
}

// Frame finds a box round the optima and the feasible ground. Where it finds neither, it returns the examiner's own.
func (e Examiner) Frame() Frame {
	if edition.Starter {
		panic(edition.ErrNeedsWhole)
	}
	found := e.solve(method.Auto, e.at(0.7), e.afford(frameEvaluations, frameWork), nil)
	if e.Problem.Several() {
		return e.frameFront(found)
	}
	points := e.optima(found)
	box := search.NewBox(len(e.Box.Lower))
	box.Set(e.Box)
	if simplex, _ := method.Find("linear-simplex"); e.Problem.Linear() != nil && len(e.Problem.Constraints) > 0 {
		simplex.Frame(e.Problem, box)
		// A side along which the corners do not spread takes its length from the others.
		for i, v := range e.Problem.Variables {
			if narrowest := slices.Min(box.Widths()); math.IsInf(v.Upper, 1) && box.Upper[i] == e.Box.Upper[i] && !math.IsInf(v.Lower, -1) && narrowest > 0 && found.Status == result.Unbounded {
				box.Upper[i] = min(box.Upper[i], box.Lower[i]+2*narrowest)
			}
		}
		return Frame{Box: box, Landmarks: box, best: found.X}
	}
	anchor := found.X
	if len(points) > 0 {
		anchor = points[0]
	} else if found.Status == result.Unbounded {
		anchor = e.at(0.5)
	}
	margin, region := optimaMargin, e.region(anchor)
	if region != nil || len(points) > fewOptima {
		margin, points = regionMargin, append(points, region...)
	}
	if len(points) == 0 {
		return Frame{Box: box, Landmarks: box}
	}
	landmarks := extent(points)
	reach := e.reaches(landmarks, margin)
	for i := 0; found.Status == result.Unbounded && i < len(reach); i++ {
		reach[i] *= 2 // to show the ridge beyond which f falls away
	}
	for i, v := range e.Problem.Variables {
		lower, upper := landmarks.Lower[i]-reach[i], landmarks.Upper[i]+reach[i]
		width := upper - lower
		// A bound that is not far off is a landmark too.
		if lower = numeral.Near(lower, min(width/12, reach[i]/2)); v.Lower > lower-tooWide*width/2 {
			lower = v.Lower
		}
		if upper = numeral.Near(upper, min(width/12, reach[i]/2)); v.Upper < upper+tooWide*width/2 {
			upper = v.Upper
		}
		if declared := !math.IsInf(v.Upper-v.Lower, 0) && region == nil; !declared && lower < upper && max(-lower, upper) < numeral.Largest {
			box.Lower[i], box.Upper[i] = lower, upper
		}
	}
	return Frame{Box: box, Landmarks: landmarks, best: anchor}
}

// frameFront gives each variable that lacks a bound a range round the Pareto set.
func (e Examiner) frameFront(found *result.Result) Frame {
	box := search.Box{Lower: slices.Clone(e.Box.Lower), Upper: slices.Clone(e.Box.Upper)}
	if !found.Answered() {
		return Frame{Box: box, Landmarks: box}
	}
	landmarks := extent([][]float64{found.X})
	for _, design := range found.Front {
		Widen(landmarks, design.X, 0)
	}
	for i, reach := range e.reaches(landmarks, optimaMargin) {
		v := e.Problem.Variables[i]
		lower, upper := max(v.Lower, numeral.Near(landmarks.Lower[i]-reach, reach/4)), min(v.Upper, numeral.Near(landmarks.Upper[i]+reach, reach/4))
		if math.IsInf(v.Upper-v.Lower, 0) && lower < upper && max(-lower, upper) < numeral.Largest {
			box.Lower[i], box.Upper[i] = lower, upper
		}
	}
	return Frame{Box: box, Landmarks: landmarks, best: found.X}
}

// optima lists the best points, and then the local optima of the examiner's box.
func (e Examiner) optima(found *result.Result) (points [][]float64) {
	for _, p := range found.Optima {
		if e.LevelsOff(p) == "" {
			points = append(points, e.roundest(p).X)
		}
	}
	// Of a periodic function's equal optima, those nearby stand for all.
	far := func(x []float64) bool { return !holds(e.Box, extent([][]float64{x})) }
	if near := slices.DeleteFunc(slices.Clone(points), far); len(near) > 0 {
		points = near
	}
	if len(points) > 1 && found.Status != result.Unbounded && e.Problem.Convex() {
		return points[:1] // of a flat bottom, one point is as good as another
	}
	if len(e.Box.Lower) > 2 || !e.Problem.Continuous() || e.Problem.Convex() {
		return points
	}
	// The wells of a small landscape can all lie between the starts of a large one, so each round of starts is closer in.
	around := search.NewBox(len(e.Box.Lower))
	around.Set(e.Box)
	evaluator := e.Problem.NewEvaluator()
	for k := range descents {
		if k == descents/2 && len(points) > 0 {
			(&search.Config{Problem: e.Problem, Box: e.Box}).Around(around, points[0], 0.15)
		}
		r := e.solve("nelder-mead", e.scattered(around, k), e.afford(descentEvaluations, frameWork/descents), nil,
			"constraints", "rank", "tolerance", "1e-4", "size", search.ShareOfBox(0.02)(&search.Config{Box: e.Box}))
		if r.Status == result.Converged && !far(r.X) && e.inHollow(evaluator, r) &&
			!slices.ContainsFunc(points, func(x []float64) bool { return e.Box.Same(x, r.X) }) {
			points = append(points, e.roundest(e.Refine(result.Point{X: r.X, F: r.F})).X)
		}
	}
	return points
}

// inHollow tells a local optimum from a plain that only levels out, or a stall against a constraint: f is clearly worse on every side.
func (e Examiner) inHollow(evaluator *problem.Evaluator, r *result.Result) bool {
	least := 1e-9 * max(1, math.Abs(float64(r.F)))
	for k := range 2 * len(r.X) {
		x := slices.Clone(r.X)
		x[k/2] += float64(1-k%2*2) * e.Box.Width(k/2) / 500
		if f, _ := evaluator.At(x); !(e.Problem.Sign()*(f-float64(r.F)) > least) {
			return false
		}
	}
	return true
}

// reaches says how far the frame goes beyond the landmarks along each variable.
func (e Examiner) reaches(landmarks search.Box, margin float64) []float64 {
	reach := make([]float64, len(landmarks.Lower))
	for i := range reach {
		// A lone optimum gives no scale but its distance from the origin.
		size := max(math.Abs(landmarks.Lower[i]), math.Abs(landmarks.Upper[i]))
		if reach[i] = margin * landmarks.Width(i); landmarks.Width(i) <= 1e-3*size || landmarks.Width(i) < 1e-6*e.Box.Width(i) {
			if reach[i] = 1.5 * size; size < 1e-7*e.Box.Width(i) {
				reach[i] = 0
			}
		}
	}
	widest := 0.0
	for i := range reach {
		widest = max(widest, landmarks.Width(i)+2*reach[i])
	}
	for i := range reach {
		if width := landmarks.Width(i) + 2*reach[i]; widest == 0 {
			reach[i] = e.Box.Width(i) / 4
		} else if reach[i] == 0 || alike*width > widest {
			reach[i] += (widest - width) / 2
		}
	}
	return reach
}

// Serves reports whether another box shows the problem nearly as well, so that a small edit need not move the picture.
func (f Frame) Serves(box search.Box) bool {
	for i := range box.Lower {
		if box.Width(i) > tooWide*f.Box.Width(i) || tooWide*box.Width(i) < f.Box.Width(i) {
			return false
		}
	}
	return holds(box, f.Landmarks)
}

// Spoils reports whether a start is so near the best point that there would be nothing to watch.
func (f Frame) Spoils(start []float64) bool {
	return f.best != nil && f.Box.Distance(start, f.best) < nearBest
}

// Allows reports whether a point is in the examiner's box and off its bounds, meets the inequalities and has a value.
func (e Examiner) Allows(x []float64) bool {
	evaluator := e.Problem.NewEvaluator()
	f, _ := evaluator.At(x)
	for k, c := range e.Problem.Constraints {
		if !c.Equality && evaluator.Excess(k) >= 0 {
			return false
		}
	}
	for i, v := range e.Problem.Variables {
		if v.Continuous() && v.Lower < v.Upper && (x[i] == v.Lower || x[i] == v.Upper) {
			return false
		}
	}
	return result.Value(f).Finite() && holds(e.Box, extent([][]float64{x}))
}

// Start returns round numbers in the examiner's box that it allows, well away from the best point and from the edges.
func (e Examiner) Start(f Frame) []float64 {
	start, least := e.at(0.7), math.Inf(1)
	for k := range e.afford(startCandidates, frameWork) {
		x, cost := e.scattered(e.Box, k), 0.0
		for i := range x {
			x[i] = numeral.Near(x[i], e.Box.Width(i)/25)
		}
		e.Problem.Project(x)
		for i := range x {
			if width := e.Box.Width(i); width > 0 {
				cost += max(0, math.Abs(x[i]-e.Box.At(i, 0.5))/width-0.35) * 4 / float64(len(x))
				// An axis, or a line through the optimum, is often a ridge or a line of symmetry.
				if x[i] == 0 || f.best != nil && math.Abs(x[i]-f.best[i]) < width/10 {
					cost += 0.3 / float64(len(x))
				}
			}
		}
		if f.best != nil {
			cost += math.Abs(e.Box.Distance(x, f.best) - goodDistance)
		}
		if !e.Allows(x) {
			cost += 10
		}
		if cost < least {
			start, least = x, cost
		}
	}
	return start
}

func extent(points [][]float64) search.Box {
	box := search.Box{Lower: slices.Clone(points[0]), Upper: slices.Clone(points[0])}
	for _, x := range points {
		Widen(box, x, 0)
	}
	return box
}

// Widen makes a box hold a point, with a share of its width to spare on any side that has to move.
func Widen(box search.Box, x []float64, spare float64) {
	for i := range x {
		if x[i] < box.Lower[i] {
			room := spare * (box.Upper[i] - x[i])
			box.Lower[i] = numeral.Near(x[i]-room, room/2)
		} else if x[i] > box.Upper[i] {
			room := spare * (x[i] - box.Lower[i])
			box.Upper[i] = numeral.Near(x[i]+room, room/2)
		}
	}
}

func holds(outer, inner search.Box) bool {
	for i := range outer.Lower {
		if inner.Lower[i] < outer.Lower[i] || inner.Upper[i] > outer.Upper[i] {
			return false
		}
	}
	return true
}
