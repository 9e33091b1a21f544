package answer

import (
	"math"
	"slices"

	"github.com/downhill-playground/downhill/core/internal/language/problem"
	"github.com/downhill-playground/downhill/core/result"
)

// onEdge is the share of a coordinate's size within which a point counts as lying on a boundary.
const onEdge = 1e-6

// active returns the captions of the constraints and the bounds that x lies on.
func (e Examiner) active(x []float64) []string {
	p, titles := e.Problem, []string{}
	here, moved := p.NewEvaluator(), p.NewEvaluator()
	here.At(x)
	margins, probe := make([]float64, len(p.Constraints)), slices.Clone(x)
	reach := func(i int) float64 { return onEdge * max(math.Abs(x[i]), e.Box.Width(i)/10) }
	for i := range x {
		if len(margins) == 0 {
			break
		}
		probe[i] += reach(i)
		moved.At(probe)
		probe[i] = x[i]
		for k := range margins {
			if change := math.Abs(moved.Output(k+1) - here.Output(k+1)); result.Value(change).Finite() {
				margins[k] += change
			}
		}
	}
	for k, c := range p.Constraints {
		if p.External != nil {
			margins[k] = problem.FeasibleWithin // it has no values nearby to tell the constraint's scale
		}
		if math.Abs(here.Output(k+1)) <= margins[k] {
			titles = append(titles, c.Caption())
		}
	}
	for i, v := range p.Variables {
		// That a yes-or-no variable is at one end says nothing.
		if v.Values != nil || v.Lower == v.Upper || v.Integer && v.Upper-v.Lower == 1 {
			continue
		}
		for side, limit := range []float64{v.Lower, v.Upper} {
			if math.Abs(x[i]-limit) <= reach(i) {
				titles = append(titles, p.Bound(i, side == 1).Caption())
			}
		}
	}
	return slices.Compact(titles)
}
