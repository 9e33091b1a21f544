package interval_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/downhill-playground/downhill/core/internal/catalog"
	"github.com/downhill-playground/downhill/core/internal/language/formula"
	"github.com/downhill-playground/downhill/core/internal/scene"
	"github.com/downhill-playground/downhill/core/internal/scene/scenetest"
	"github.com/downhill-playground/downhill/core/internal/search"
	"github.com/downhill-playground/downhill/core/result"
)

func open(t *testing.T, text, more string) *scene.Scene {
	return scenetest.Open(t, "method=interval&problem="+url.PathEscape(text)+more)
}

func solve(t *testing.T, text, more string) *result.Result {
	return open(t, text, more).Entries[0].Solve(false, nil)
}

func TestHomeworkIsProvedOnTheWholeLine(t *testing.T) {
	for text, want := range map[string]float64{
		"x^4 - 3x^3 + 2":                                   2 - 2187.0/256,
		"x^2 + x*y + y^2 + 3x - 3y + 4":                    -5,
		"x^4 + y^4 - 4x*y + 1":                             -1,
		"x^4 + y^2 - 1.5x^2*y - y":                         -4.0 / 7,
		"(x - 500)^2 + x*y + y^2":                          -250000.0 / 3, // far outside the box
		"maximize x*exp(-x); x >= 0":                       1 / math.E,
		"maximize x/(1 + x^2)":                             0.5,
		"x*ln(x)":                                          -1 / math.E,
		"x^x; x >= 0":                                      math.Exp(-1 / math.E),
		"x^2 + y^2; x + 2y = 4":                            3.2,
		"maximize x*y; x + y = 10":                         25,
		"|x - 1| + |y + 2| + max(x, y)":                    1,
		"if(sqrt(x) < 1, 5, 0) + x^2":                      0, // a comparison with no value fails
		"if(x < 0, 2x^2 - 1, sqrt(x))":                     -1,
		"floor(x)^2 + (x - 1.5)^2":                         0.25,
		"var n integer; n^4 - 7n^2 - n":                    -14,
		"var d in {1, 2.5, 7}; (d - 3)^2":                  0.25,
		"var n in [0, 9] integer; mod(7n, 5) + 1/(n + 1)":  1.0 / 6,
		"2pi*r^2 + 2pi*r*h; pi*r^2*h >= 5e-7; r, h >= 0":   3 * math.Cbrt(2*math.Pi*25e-14),
		"2pi*r^2 + 2pi*r*h; pi*r^2*h = 1e6; r, h >= 0":     3 * math.Cbrt(2*math.Pi*1e12),
		"x*y + 2x*z + 2y*z; x*y*z = 32; x, y, z >= 0":      48,
		"var x in [-9, 9]; x^2/99 - exp(-1e12(x - 3.3)^2)": 3.3*3.3/99 - 1, // a needle that no sample would hit
	} {
		s := open(t, text, "")
		r := s.Entries[0].Solve(false, nil)
		if !r.Proved || s.Problem.Sign()*(float64(r.Bound)-want) > 1e-13*math.Abs(want) || math.Abs(float64(r.F)-want) > search.ProofGap(want) {
			t.Errorf("%s: f = %v with the bound %v, and not %v. %s", text, r.F, r.Bound, want, r.Message)
		}
	}
}

func TestWhatIsNotProvedSaysWhy(t *testing.T) {
	for _, c := range []struct {
		text   string
		status result.Status
		words  string
	}{
		{"x^2 - 2x*y + y^2 + (x + y)^2/(1 + (x + y)^2)", result.Converged, "Only the box was covered"},
		{"var x in [-1, 1]; 1/x", result.Stalled, "at a pole"},
		{"x^3 - 3x", result.Unbounded, "no best"},
		{"x + y; x^2 + y^2 <= 1; x + y >= 1.5", result.Infeasible, "proves that no point meets"},
		{"sqrt(-1 - x^2)", result.Undefined, "proves that f has no value"},
	} {
		if r := solve(t, c.text, "&budget=50000"); r.Proved || r.Bound.Finite() || r.Status != c.status || !strings.Contains(r.Message, c.words) {
			t.Errorf("%s: %s with the bound %v. %s", c.text, r.Status, r.Bound, r.Message)
		}
	}
}

// As floating-point numbers, the constants here come to 5.6 and to 0. As written, they come to 0 and to 1.
func TestTheBoundIsOnTheProblemAsWritten(t *testing.T) {
	for text, want := range map[string]float64{"(0.1 + 0.2 - 0.3)*1e17 + x^2": 0, "x^2 - (1e16 + 1 - 1e16)": -1} {
		if r := solve(t, "var x in [-1, 1]; "+text, "&budget=500"); float64(r.Bound) > want || r.Proved {
			t.Errorf("%s: the bound is %v", text, r.Bound)
		}
	}
}

// The constraint leaves x ≤ 0, which rounds outward to the smallest number.
func TestABoundThatRoundingKeepsFromZeroReadsAsZero(t *testing.T) {
	run := scenetest.Trace(t, "method=interval&problem="+url.PathEscape("var x, y in [-1, 1]; minimize y^2 - 2x; x^3 <= 0"))
	if text := run.Trace[0].Text; !strings.HasSuffix(text, "with f at least 0.") {
		t.Error(text)
	}
	if text := run.Trace[len(run.Trace)-1].Text; !strings.HasSuffix(text, "no point has f below 0.") {
		t.Error(text)
	}
}

func TestTheCatalogueIsBoundedAtEveryBudget(t *testing.T) {
	proved, thesis := 0, 0
	for _, entry := range catalog.All() {
		p := scenetest.Open(t, "problem="+entry.ID).Problem
		if !p.Enclosable() || len(p.Variables) > 4 {
			continue
		}
		var r *result.Result
		for _, budget := range []string{"30", "4000"} {
			if r = solve(t, entry.ID, "&budget="+budget); p.Sign()*(float64(r.Bound)-entry.F) > 1e-9*max(1, math.Abs(entry.F)) {
				t.Errorf("%s: the bound %v passes the optimum %v", entry.ID, r.Bound, entry.F)
			}
		}
		if r.Proved && !entry.Continuum && len(r.Optima) < len(entry.X) {
			t.Errorf("%s: %d of %d optima", entry.ID, len(r.Optima), len(entry.X))
		}
		if entry.Thesis != nil && !p.HasEquality() {
			if thesis++; r.Proved {
				proved++
			}
		}
	}
	if thesis != 43 || proved < 38 {
		t.Errorf("%d of the thesis's %d are proved", proved, thesis)
	}
}

func anyFormula(random *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"x", "y", "x", "y", "0.3", "2", "1", "(x - 1)", "(y + 0.5)", "x*y"}[random.IntN(10)]
	}
	a, b := anyFormula(random, depth-1), anyFormula(random, random.IntN(depth))
	forms := []string{"(A + B)", "(A - B)", "(A + B)", "(A - B)", "A*B", "A*B", "A/(B)", "(A)^2", "(A)^3", "(A)^4", "(A)^(B)", "(A)^1.5", "(A)^-2", "sin(A)", "cos(3*A)", "tan(A)", "exp(-A)",
		"ln(A)", "sqrt(A)", "abs(A)", "floor(A)", "sign(A)", "min(A, B)", "max(A, B)", "atan2(A, B)", "asin(A)", "gamma(A)", "mod(A, B)", "if(A < 1, B, x)", "if(A = B, y, A)"}
	return strings.NewReplacer("A", a, "B", b).Replace(forms[random.IntN(len(forms))])
}

// TestNoPointBeatsTheBound tries random problems, with gaps, jumps, poles, constraints, whole numbers and open ends, against brute force.
func TestNoPointBeatsTheBound(t *testing.T) {
	random, bounded := search.NewRandom(1, 0), 0
	const problems = 600
	for range problems {
		domains := []string{"in [-3, 3]", "in [0, 2]", "in [-2, 5] integer", "in [0, inf]", "in [-inf, inf]", "in {-1, 0.5, 2}"}
		text := fmt.Sprintf("var x %s; var y %s; %s %s", domains[random.IntN(6)], domains[random.IntN(5)], []string{"minimize", "maximize"}[random.IntN(2)], anyFormula(random, 2+random.IntN(3)))
		for range random.IntN(3) {
			text += fmt.Sprintf("; %s + 0 %s %s", anyFormula(random, 1+random.IntN(2)), []string{"<=", ">=", "<=", ">=", "="}[random.IntN(5)], anyFormula(random, 0))
		}
		// Without local searches the best value is poor, which would let a false bound show.
		s := open(t, text, "&budget=400&interval.optima=one&interval.local=off")
		r := s.Entries[0].Solve(false, nil)
		bound := s.Problem.Sign() * float64(r.Bound)
		if !math.IsInf(bound, -1) {
			bounded++
		}
		evaluator, x := s.Problem.NewEvaluator(), make([]float64, 2)
		for range 1500 {
			for i := range x {
				x[i] = []float64{8 * random.Float64(), 2 * random.Float64(), 1 / random.Float64()}[random.IntN(3)] * float64(1-2*random.IntN(2))
			}
			s.Problem.Project(x)
			if f, violation := evaluator.At(x); violation == 0 && math.Abs(f) < 1e15 && s.Problem.Sign()*f < bound-1e-9*(1+math.Abs(f)) && exactlyMet(s, x) {
				t.Errorf("%s: the bound is %v, but f%v = %v", text, r.Bound, x, f)
				break
			}
		}
	}
	if bounded < problems/2 {
		t.Errorf("only %d problems got a bound", bounded)
	}
}

// exactlyMet leaves out a point that has a value or is feasible only by an accident of floating point, such as dividing by zero or underflow.
func exactlyMet(s *scene.Scene, x []float64) bool {
	encloser := s.Problem.NewEncloser()
	encloser.Over([]formula.Interval{{Lo: x[0], Hi: x[0]}, {Lo: x[1], Hi: x[1]}})
	for k, c := range s.Problem.Constraints {
		if g := encloser.Output(k + 1); g.Hi > 0 || c.Equality && g.Lo < 0 {
			return false
		}
	}
	return !(encloser.Output(0).Width() > 1e-9*(1+encloser.Output(0).Abs().Lo))
}

func TestEveryReasonIsTold(t *testing.T) {
	var labels []string
	for _, link := range []string{
		"problem=six-hump-camel-wide", "problem=himmelblau", "problem=crescent&interval.propagation=off", "problem=x^4 - 3x^3",
		"problem=var x in [-3, 1]; x - sqrt(x)&interval.propagation=off", "problem=var n in [0, 3] integer; -floor(n)",
	} {
		for _, step := range scenetest.Trace(t, link+"&method=interval").Trace {
			for _, shape := range step.Shapes {
				if shape.Role == search.Rejected {
					labels = append(labels, shape.Label)
				}
			}
		}
	}
	for _, reason := range []string{"undefined", "infeasible", "too high", "trimmed away", "slopes out", "mean value", "outgrown", "tried"} {
		if !slices.Contains(labels, reason) {
			t.Errorf("no box is struck out as %q", reason)
		}
	}
}

func TestEachTestEarnsItsKeep(t *testing.T) {
	for test, id := range map[string]string{"propagation": "himmelblau", "monotonicity": "hartman-3", "mean-value": "six-hump-camel-wide"} {
		if with, without := solve(t, id, ""), solve(t, id, "&interval."+test+"=off"); !with.Proved || with.Evaluations >= without.Evaluations {
			t.Errorf("%s takes %d evaluations with %s, and %d without", id, with.Evaluations, test, without.Evaluations)
		}
	}
}

func TestBoxesAllocateNothing(t *testing.T) {
	entry := open(t, "goldstein-price", "&interval.local=off&budget=10000").Entries[0]
	if allocations := testing.AllocsPerRun(1, func() { entry.Solve(false, nil) }); allocations > 120 {
		t.Errorf("10,000 evaluations make %v allocations", allocations)
	}
}
