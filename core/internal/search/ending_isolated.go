package search

import (
	"math"
	"slices"

	"github.com/downhill-playground/downhill/core/internal/language/problem"
)

// besideShare is how far to either side of a whole number, for its size, the formula is tried.
const besideShare = 1e-7

// Isolation warns of a point that has a value only because a variable is a whole number there, as xˣ has at −1.
// It returns a space and a sentence, or nothing.
func Isolation(p *problem.Problem, point []float64) string {
	for i, v := range p.Variables {
		if point[i] != math.Round(point[i]) || !v.Continuous() || v.Lower == v.Upper || !p.Enclosable() {
			continue
		}
		evaluator, x := p.NewEvaluator(), slices.Clone(point)
		undefined := func(side float64) bool {
			x[i] = point[i] + float64(side*besideShare*max(1, math.Abs(point[i])))
			f, _ := evaluator.At(x)
			return math.IsNaN(f)
		}
		if undefined(-1) && undefined(1) {
			return " That point is isolated: f has no value on either side of it in " + v.Name + ". To leave it out, give " + v.Name + " a bound."
		}
	}
	return ""
}
