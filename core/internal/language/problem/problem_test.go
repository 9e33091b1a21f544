package problem_test

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/downhill-playground/downhill/core/internal/language/formula"
	"github.com/downhill-playground/downhill/core/internal/language/problem"
)

func parse(t testing.TB, text string) *problem.Problem {
	t.Helper()
	p, err := problem.Parse(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return p
}

func TestValues(t *testing.T) {
	const x, y = 2.0, 3.0
	for text, want := range map[string]float64{
		"-x^2 + y":                         -1,
		"x^y^2":                            512,
		"x^-1 + y":                         3.5,
		"x - y - 1":                        -2,
		"12/x/y":                           2,
		"2x^2 + y(y - 6) + (x - 1)(x - 5)": -4,
		"xy^2":                             18,
		"x1x2 + 2e1 + 2e":                  26 + 2*math.E,
		"(x − 3)² + 2 × (y + 1)² − 4 · x":                                     25,
		"|x - 2.5| + 3|y - |x||":                                              3.5,
		"x**y + x.^2 + np.exp(0) + Math.PI":                                   13 + math.Pi,
		"sin^2(x) + cos(x)^2 + Sin y":                                         1 + math.Sin(y),
		"√(x₁ + 2) + x_2":                                                     5,
		"x[0] + 10x[1]":                                                       32,
		"log(x) + log10(100) + log2(8)y":                                      math.Ln2 + 11,
		"atan2(y, x) + cbrt(-8) + sign(-x)":                                   math.Atan2(y, x) - 3,
		"floor(-x/y) + ceil(x/y) + round(y/x) + min(x, y, 1) + max(x, y)":     6,
		"tan(x) + asin(1/x) + acos(1/y) + atan(y)":                            math.Tan(x) + math.Asin(1/x) + math.Acos(1/y) + math.Atan(y),
		"sinh(x) + cosh(y) + tanh(x) + e^x + y^0.3":                           math.Sinh(x) + math.Cosh(y) + math.Tanh(x) + math.Exp(x) + math.Pow(y, 0.3),
		"if(1 < x <= 2, y, 0) + if(x != y, 10, 0) + if(x > y, 0, 100)":        113,
		"var x[1..2]; let c = [10, 100]; sum(i, 1, 2, c[i]*x[i]) ":            320,
		"var x[1..2]; prod(i, 1, 2, if(i > 1, x[i-1], 7)) + sum(k, 1, 0, x2)": 14,
		"var e; var y; e*y":                                                   6,
		"f(y, x) = y - x":                                                     -1,
		"min (x + 1)*y":                                                       9,
		"min(x + 1, y*y)":                                                     3,
		"z = x*y":                                                             6,
		"\ufeff# a comment\r\nlet w = x +\r\n  1\rminimize\u00a0w*y":          9,
	} {
		p := parse(t, text)
		if got, _ := p.NewEvaluator().At([]float64{x, y}); len(p.Variables) != 2 || math.Abs(got-want) > 1e-12 {
			t.Errorf("%q = %v in %v, want %v", text, got, p.Names(), want)
		}
	}
}

func TestVariablesBoundsAndConstraints(t *testing.T) {
	p := parse(t, `
		var n in [0.5, 6.5] integer
		var d in {4, 1, 2}
		-2 <= w <= 2
		maximize x10 + x2 + a + n + d + w
		subject to x2, a >= 0
		1 <= x10 + a <= 5
		s.t. n*d = 8`)
	if names := p.Names(); !slices.Equal(names, []string{"n", "d", "w", "a", "x2", "x10"}) || !p.Maximize || len(p.Constraints) != 3 {
		t.Fatalf("%v with %d constraints", names, len(p.Constraints))
	}
	x := []float64{9, 2.9, -3, -1, -1, -7}
	if p.Project(x); !slices.Equal(x, []float64{6, 2, -2, 0, 0, -7}) {
		t.Errorf("projected to %v", x)
	}
	if _, violation := p.NewEvaluator().At(x); violation != 8 {
		t.Errorf("the violation is %v", violation)
	}
}

func TestABoundThatCannotHoldIsAConstraint(t *testing.T) {
	if _, violation := parse(t, "var x in [0, 1]; x; x >= 3").NewEvaluator().At([]float64{1}); violation != 2 {
		t.Errorf("the violation is %v", violation)
	}
}

func TestErrorsNameThePlaceAndTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"var x\nminimize sine(x)": `line 2, column 10: unknown function "sine"; did you mean "sin"?`,
		"(x + 1":                  `line 1, column 1: this "(" is never closed`,
		"(x + 1\nx >= 0":          `line 1, column 1: this "(" is never closed`,
		"x + 1)":                  `line 1, column 6: this ")" closes nothing`,
		"x +":                     "line 1, column 4: expected a number, a name or a bracket but found the end of the line",
		"x 2":                     "line 1, column 3: an operator is missing",
		"1,5*x":                   "line 1, column 2: unexpected comma",
		"é + x @ y":               `line 1, column 7: "@" has no meaning`,
		"absx":                    "line 1, column 1: write abs(x)",
		"sin^-1(x)":               "line 1, column 5: sin^-1 could be",
		"atan2(x)":                "line 1, column 1: atan2 does not take 1 argument(s); write atan2(y, x)",
		"var x in [2, 1]; x":      "line 1, column 11: these bounds leave no value for x",
		"var x in [0, y]; x":      "line 1, column 14: a bound must be a number",
		"var x; var x; x":         "line 1, column 12: x is declared twice",
		"var x[1..2]; x[3]":       "line 1, column 14: x[3] does not exist",
		"let a = b; let b = 1; a": "line 1, column 16: b is already a variable",
		"x^2\ny^2":                "line 2, column 1: line 1 already gives the objective",
		"x; subject to x + 1":     "line 1, column 15: a constraint needs",
		"if(x, 1, 2)":             "line 1, column 4: the first argument of if must be a comparison",
		"":                        "line 1, column 1: there is nothing to optimize",
		"var a[1..3]; simulate ten_bar_truss(a); weight": "line 1, column 37: ten_bar_truss takes 10 values, and not 3",
		"var s; simulate one_store(s, 2s); sales":        "line 1, column 30: one_store takes only numbers, and variables",
		"var a[1..3]; simulate bridge(a); weight":        `line 1, column 23: unknown model "bridge"`,
		"1 + 2":                         "line 1, column 1: the problem has no variable",
		"1e999x":                        "line 1, column 1: this number is too large",
		"sum(i, 1, 1e9, x)":             "more than 200000 terms",
		"sum(i,1,999,sum(j,1,999,x*j))": "more than 200000 terms",
		"var x[1..1e9]; x1":             "at most 100 variables",
		"sum(i, 1, 500, x[i])":          "at most 100 variables",
		strings.Repeat("(", 5000):       "nested more than 100 deep",
		strings.Repeat("-", 5000):       "nested more than 100 deep",
		strings.Repeat("x+", 60_000):    "the limit is 100000",
	} {
		if _, err := problem.Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %s", text, err, want)
		}
	}
}

func TestAmbiguousFormsGetANote(t *testing.T) {
	for text, want := range map[string]string{"1/2x": "(a/b)·c", "xy": "x·y", "sin 2x": "sin(a·b)"} {
		if notes := parse(t, text).Notes; len(notes) != 1 || !strings.Contains(notes[0].Message, want) {
			t.Errorf("%s: %v", text, notes)
		}
	}
}

func TestTypesettingKeepsTheGrouping(t *testing.T) {
	var flat func(formula.Math) string
	flat = func(m formula.Math) string {
		var parts []string
		for _, child := range m.Children {
			parts = append(parts, flat(child))
		}
		if m.Tag == "mrow" || parts == nil {
			return m.Text + strings.Join(parts, "")
		}
		return m.Tag + "{" + strings.Join(parts, " ") + "}"
	}
	for text, want := range map[string]string{
		"x - (y - 1)":    "x−(y−1)",
		"(-x)^2 + -y":    "(−xmsup{) 2}+(−y)",
		"(x + 1)/2*y1*3": "mfrac{x+1 2}msub{y 1}·3",
		"(x^2)^3":        "(msup{x 2}msup{) 3}",
		"sqrt(abs(x))":   "msqrt{|x|}",
	} {
		if got := flat(parse(t, text).Display[0].Math); got != want {
			t.Errorf("%s is set as %s", text, got)
		}
	}
}

func expression(depth int) *rapid.Generator[string] {
	return rapid.Custom(func(t *rapid.T) string {
		if depth == 0 {
			return rapid.SampledFrom([]string{"x", "y", "z", "2", "0.5", "0"}).Draw(t, "atom")
		}
		form := rapid.SampledFrom([]string{"(%s + %s)", "(%s - %s)", "(%s*%s)", "(%s/%s)", "(%s^%s)", "(sin(%s)*-%s)",
			"max(ln(%s), %s)", "if(%s < %s, x, y)"}).Draw(t, "form")
		return fmt.Sprintf(form, expression(depth-1).Draw(t, "a"), expression(rapid.IntRange(0, depth-1).Draw(t, "depth")).Draw(t, "b"))
	})
}

func TestRowsMatchPointsBitForBit(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		p := parse(t, "var x, y, z; minimize "+expression(4).Draw(r, "formula"))
		xs, ys, evaluator, visited := []float64{-1.5, 0, 0.3, 2}, []float64{-2, 0, 1.7}, p.NewEvaluator(), 0
		// Enough for two whole blocks and a rest.
		xs = append(xs, rapid.SliceOfN(rapid.Float64Range(-3, 3), 66, 66).Draw(r, "columns")...)
		p.Grid([]float64{9, 0.25, 9}, formula.Axis{Input: 2, Values: xs}, formula.Axis{Input: 0, Values: ys},
			func(row, column int, outputs [][]float64) bool {
				for i, got := range outputs[0] {
					visited++
					if want, _ := evaluator.At([]float64{ys[row], 0.25, xs[column+i]}); got != want && !(math.IsNaN(got) && math.IsNaN(want)) {
						r.Fatalf("the row gives %v and the point %v", got, want)
					}
				}
				return true
			})
		if visited != len(xs)*len(ys) {
			r.Fatalf("visited %d points", visited)
		}
	})
}

func FuzzParse(f *testing.F) {
	f.Add("var x[1..2] in [0, 1] integer; let c = [1, 2]\nmax f(a) = sum(i, 1, 2, c[i]x[i]²) + |ab| + sin^2 b; s.t. a, b >= 0")
	f.Add(`$\min_{x} \sum_{i=1}^{2} \frac12\left|x_i\right|^{2} + \sqrt[3]{\alpha_1} e⁻ˣ \\ \text{s.t. } & g(x) = x_{1} \le 1, y \in \mathbb{Z}$`)
	f.Add("a = 2\nf = @(x) x(1).^2 + a where b = 3\ndef g(x):\n return lambda y: 𝑦")
	for _, c := range readCourses(f) {
		f.Add(c.text)
	}
	data := tableOf(f, []string{"x", "t", "y"})
	f.Fuzz(func(t *testing.T, text string) {
		for _, data := range []*problem.Data{nil, data} {
			p, err := problem.ParseWith(text, data, problem.Change{})
			located, isLocated := err.(*formula.Error)
			if _, inTable := err.(problem.DataError); inTable {
				continue
			} else if err != nil && !isLocated {
				t.Fatalf("the error has no place: %v", err)
			}
			remarks := formula.Notes{located}
			if err == nil {
				remarks = p.Notes
				x := make([]float64, len(p.Variables))
				p.Project(x)
				p.NewEvaluator().At(x)
				if _, err := json.Marshal(p.Display); err != nil || !p.Inside(x) || len(p.Understood()) == 0 {
					t.Fatalf("projected to %v; %v", x, err)
				}
			}
			for _, remark := range remarks {
				if remark.Line < 1 || remark.Column < 1 {
					t.Fatalf("the remark has no place: %v", remark)
				}
				for _, reading := range remark.Readings {
					formula.NewSource(text).Edited(reading.Edits)
				}
			}
		}
	})
}

func TestListsCompareItemByItem(t *testing.T) {
	p := parse(t, "var x[1..3]; let top = [1, 2, 3]; let gap = [x1 - x2, x2 - x3]; x1; 0 <= x <= top; gap >= 1")
	if _, violation := p.NewEvaluator().At([]float64{1, 0, 3}); p.Variables[2].Upper != 3 || len(p.Constraints) != 2 || violation != 4 {
		t.Errorf("%+v with %d constraints and the violation %v", p.Variables, len(p.Constraints), violation)
	}
}

func TestReductionSatisfiesTheEqualities(t *testing.T) {
	for text, solved := range map[string]int{
		"a; a + 2b + c = 6; a - b = 1; 2a + b + c = 7": 2, // the third is the sum of the others
		"a; b*(1 + a^2) - c/2 = exp(a); c = -a^3":      2,
		"a; a^2 + b^2 + c^2 = 1":                       0,
		"var a, b, c integer; a; a + b = c":            0,
	} {
		p := parse(t, text)
		reduction, x := p.Reduction(), []float64{0.3, -1.7, 2.9}
		if reduction == nil {
			if solved > 0 {
				t.Errorf("%s is not reduced", text)
			}
			continue
		}
		reduction.NewCompleter()(x)
		if _, violation := p.NewEvaluator().At(x); len(reduction.Solved) != solved || violation > 1e-12 {
			t.Errorf("%s: solving for %v leaves %v", text, reduction.Solved, violation)
		}
	}
}
