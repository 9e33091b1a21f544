package answer

import (
	"math"
	"slices"
	"strings"

	"github.com/downhill-playground/downhill/core/internal/language/numeral"
	"github.com/downhill-playground/downhill/core/internal/search"
	"github.com/downhill-playground/downhill/core/result"
)

const (
	// An optimum is written to mostDigits where those are right, and never to fewer than fewestDigits.
	mostDigits, fewestDigits = 6, 2
	// lastOfFewest is a unit in the last of those digits, as the least share that it can be of the number.
	lastOfFewest = 0.01
	// roughDigits is for a point that is no optimum, whose digits are neither right nor wrong.
	roughDigits = 4
	// allDigits is as many as a float64 can be trusted with.
	allDigits = 15
	// valueShare is the share by which f at the rounded point may differ from f. Beyond it, the point gets more digits.
	valueShare = 1e-4
	// roundingShare is the share of a quantity's usual size that is rounding error.
	roundingShare = 1e-13
	// coarsest is the share of the box by which a coordinate may move to become a rounder number.
	coarsest = 1e-4
)

// Rounded is a point as a person would write it down.
type Rounded struct {
	// X has the text of each variable's value.
	X []string `json:"x"`
	F string   `json:"f"`
	// Active has the constraints and bounds that the point lies on, as they were typed.
	Active []string `json:"active"`
}

// Read rounds a point to the digits that it shares with the optimum that it has come close to.
func (e Examiner) Read(p, optimum result.Point) Rounded {
	if exact, leans := search.Tightened(e.Problem, optimum.X); leans {
		p, optimum = exact, exact
	}
	optimum = e.roundest(optimum)
	f, exact := float64(p.F), float64(optimum.F)
	x := e.roundKeepingValue(p.X, exact, mostDigits, func(i, digits int) float64 {
		if optimum.X[i] == 0 && math.Abs(p.X[i]) <= 10*coarsest*e.Box.Width(i) {
			return 0
		}
		return agreed(p.X[i], optimum.X[i], digits)
	})
	// Near zero the digits of f never agree, and all that is known is that it is smaller than its error.
	if math.Abs(exact) <= max(math.Abs(f-exact)/2, e.noise(optimum)) {
		f = 0
	}
	digits := mostDigits
	for relief := e.Relief(f); digits < allDigits && math.Abs(numeral.Round(f, digits)-f) > valueShare*relief; {
		digits++
	}
	return Rounded{texts(x), text(agreed(f, exact, digits)), e.active(optimum.X)}
}

// ReadRough writes a point that is not an optimum.
func (e Examiner) ReadRough(p result.Point) Rounded {
	f := float64(p.F)
	x := e.roundKeepingValue(p.X, f, roughDigits, func(i, digits int) float64 {
		if math.Abs(p.X[i]) <= roundingShare*e.Box.Width(i) {
			return 0
		}
		return numeral.Round(p.X[i], digits)
	})
	if math.Abs(f) <= e.noise(p) {
		f = 0
	}
	return Rounded{texts(x), text(numeral.Round(f, roughDigits+1)), e.active(p.X)}
}

// agreed rounds a value to the most digits, up to a limit, in which it agrees with the exact one.
func agreed(value, exact float64, digits int) float64 {
	for digits > fewestDigits && numeral.Round(value, digits) != numeral.Round(exact, digits) {
		digits--
	}
	// 0.9948 is 1 to two digits' accuracy, though it rounds to 0.99.
	if rounded := numeral.Round(exact, digits); digits == fewestDigits && math.Abs(value-rounded) <= lastOfFewest*math.Abs(rounded) {
		return rounded
	}
	return numeral.Round(value, digits)
}

// roundKeepingValue rounds each coordinate, with more digits if that would change f: 1000000.5 must not read as 1000000.
// For a point that is far from its optimum's digits, more make no difference.
func (e Examiner) roundKeepingValue(x []float64, f float64, digits int, round func(i, digits int) float64) []float64 {
	evaluator, rounded := e.Problem.NewEvaluator(), make([]float64, len(x))
	allowed := max(math.Abs(f), min(1, e.Relief(f))) * valueShare * math.Pow10(mostDigits-digits)
	var first []float64
	for ; digits <= allDigits; digits++ {
		for i := range x {
			if rounded[i] = x[i]; e.Problem.Variables[i].Continuous() {
				rounded[i] = round(i, digits)
			}
		}
		if there, _ := evaluator.At(rounded); math.Abs(there-f) <= allowed {
			return rounded
		}
		if first == nil {
			first = slices.Clone(rounded)
		}
	}
	return first
}

// roundest moves each coordinate of an optimum to the roundest number nearby that does as well.
// Where f is too flat to tell them apart, 3e-9 becomes 0 and 1.00003 becomes 1.
func (e Examiner) roundest(p result.Point) result.Point {
	if e.Problem.Cost()*len(p.X) > refineWork/10 {
		return p
	}
	evaluator, x := e.Problem.NewEvaluator(), slices.Clone(p.X)
	f, violation := evaluator.At(x)
	sign, noise := e.Problem.Sign(), e.noise(p)
	for i, v := range e.Problem.Variables {
		kept := x[i]
		for share := coarsest; share > roundingShare && v.Continuous(); share /= 100 {
			x[i] = v.Nearest(numeral.Near(kept, share*e.Box.Width(i)))
			there, breach := evaluator.At(x)
			// A move that small is no more than the tolerance of the constraints has let the point stray.
			strayed := len(e.Problem.Constraints) > 0 && math.Abs(x[i]-kept) <= 1e-9*e.Box.Width(i) && math.Abs(there-f) <= leeway*math.Abs(f)+noise
			if strayed || sign*(there-f) <= noise && breach <= violation+roundingShare {
				kept, f = x[i], there
				break
			}
		}
		x[i] = kept
	}
	return result.Point{X: x, F: result.Value(f)}
}

// noise is the rounding error in f at a point, seen from how f wavers over the neighbouring floats.
func (e Examiner) noise(p result.Point) float64 {
	f, evaluator := float64(p.F), e.Problem.NewEvaluator()
	relief := e.Relief(f)
	noise, x := 1e-15*math.Abs(f)+roundingShare*min(1, relief)/100, slices.Clone(p.X)
	for _, share := range []float64{-7e-16, -3e-16, 4e-16, 9e-16} {
		for i := range x {
			x[i] = p.X[i] * (1 + share)
		}
		// A larger change is a jump of the function itself.
		if there, _ := evaluator.At(x); math.Abs(there-f) < 1e-8*relief {
			noise = max(noise, 2*math.Abs(there-f))
		}
	}
	return noise
}

func text(value float64) string { return strings.ReplaceAll(numeral.Exact(value), "-", "−") }

func texts(values []float64) []string {
	all := make([]string, len(values))
	for i, value := range values {
		all[i] = text(value)
	}
	return all
}

// Place writes the point for a sentence, by name. It is empty if there are too many variables for one.
func (r Rounded) Place(names []string) string {
	const mostNamed = 6
	if len(names) > mostNamed {
		return ""
	}
	parts := make([]string, len(names))
	for i, name := range names {
		parts[i] = name + "\u00a0=\u00a0" + r.X[i]
	}
	return strings.Join(parts, ", ")
}
