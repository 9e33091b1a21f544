package problem_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/downhill-playground/downhill/core/internal/language/formula"
	"github.com/downhill-playground/downhill/core/internal/language/problem"
)

// fingerprint is what a problem means: its variables, and its values at a point.
func fingerprint(p *problem.Problem) string {
	f, violation := p.NewEvaluator().At([]float64{1.3, 0.7, 2.1, 0.4}[:len(p.Variables)])
	return fmt.Sprintf("%v %v %d %.11g %.11g", p.Variables, p.Maximize, len(p.Constraints), f, violation)
}

func TestPastedFormsMeanTheirPlainOnes(t *testing.T) {
	for pasted, plain := range map[string]string{
		`$$f(x,y) = \frac{x^{2}}{2} + \left(y - 1\right)^2 \cdot 3$$`:        "x^2/2 + 3*(y - 1)^2",
		`\frac12 x + \dfrac{1}{x+1}y + 2\frac{x}{y}`:                         "x/2 + y/(x + 1) + 2*x/y",
		`\sqrt{x}\,\sqrt[3]{y} + \sqrt[4]{x} + e^{-x^2}`:                     "sqrt(x)*cbrt(y) + x^0.25 + exp(-x^2)",
		`\sin^2 x + \cos\left(2\pi y\right) + \ln\left|x\right|`:             "sin(x)^2 + cos(2*pi*y) + ln(abs(x))",
		`\log_{10}(x) + \log_2 y + \lfloor x \rfloor + \mathrm{e}^{y}`:       "log10(x) + log2(y) + floor(x) + exp(y)",
		`\alpha x_{1} + \beta_2\theta`:                                       "α*x1 + β2*θ",
		`\sum_{i=1}^{2} \left[100(x_{i+1} - x_i^2)^2 + (1 - x_{i})^2\right]`: "100*(x2 - x1^2)^2 + (1 - x1)^2 + 100*(x3 - x2^2)^2 + (1 - x2)^2",
		`\prod_{k=1}^3 x_k + 1`:                                              "x1*x2*x3 + 1",
		`\max\{x, y\} + \operatorname{sgn}(x)`:                               "max(x, y) + sign(x)",
		"\\begin{align*}\n\\max_{x,y} \\quad & xy \\\\\n\\text{s.t.} \\quad & x + y \\leq 1, \\\\\n& x, y \\geq 0.\n\\end{align*}": "maximize x*y; x + y <= 1; x >= 0; y >= 0",
		`\[ \underset{x \in \mathbb{R}^2}{\text{minimize}} \; x_1 x_2 \quad \text{subject to} \; x_1 \in [0, 2] \]`:                "var x1 in [0, 2]; x1*x2",
		`\min_x x^2, \; x \in [-3, 2.5], x \in \mathbb{Z}`:                                                                         "var x in [-3, 2] integer; x^2",
		"𝑓(𝑥, 𝑦) = 𝑥² + 2𝑥𝑦 + sin\u2061(𝜋𝑦) + ½𝑥":                                                                                  "x^2 + 2*x*y + sin(pi*y) + x/2",
		"xe^x + e⁻ˣ + y⁻¹ + αx":                                               "x*exp(x) + exp(-x) + 1/y + α*x",
		"Minimize  f（x）＝（x－1）²\vs. t. x ≧ 0\u2028x^2 ≤ 1":                     "(x - 1)^2; x >= 0; x^2 <= 1",
		"min f(x) = x₁² + x₂², x₁ + x₂ ≥ 9 and x₁, x₂ ≥ 0":                    "x1^2 + x2^2; x1 + x2 >= 9; x1 >= 0; x2 >= 0",
		"max z = 3x + 2y such that x + y <= 1":                                "maximize 3*x + 2*y; x + y <= 1",
		"(a - x)^2 + b y where a = 1, b = -100":                               "(1 - x)^2 - 100*y",
		"min f(x) = x^2 s.t. g(x) = 1 - 2x <= 0; c2: 3x <= 7; h(x) = x^3 = 1": "x^2; 1 - 2x <= 0; 3x <= 7; x^3 = 1",
		"a = 2\nz = (x - a)^2":                                                "(x - 2)^2",
		"% Rosenbrock\nfun = @(x) 100*(x(2) - x(1).^2).^2 + x(1);":            "100*(x2 - x1^2)^2 + x1",
		"f = lambda y, x: np.power(x, 3) - np.square(y) + np.e":               "f(y, x) = x^3 - y^2 + e",
		"import numpy as np\ndef f(x):\n    return x[0]**2 + x[1]":            "x0^2 + x1",
		"Sin[x] + Math.pow(y, 2) + Sqrt[x]":                                   "sin(x) + y^2 + sqrt(x)",
		"lambda*x + k_{on}":                                                   "var k_on, lambda, x; lambda*x + k_on",
		"x + y\ns.t.\n0 ≤ x ≤ 1,\ny ∈ {1, 2}":                                 "var y in {1, 2}; var x in [0, 1]; x + y",
	} {
		if p, err := problem.Parse(pasted); err != nil {
			t.Errorf("%s: %v", pasted, err)
		} else if got, want := fingerprint(p), fingerprint(parse(t, plain)); got != want {
			t.Errorf("%s:\n got %s\nwant %s", pasted, got, want)
		}
	}
}

func TestWhatCouldMisleadIsRefusedOrNoted(t *testing.T) {
	for text, want := range map[string]string{
		"e^2x": "(a^2)·x", "x(1) + x(2)": "the variable x1", "ax^2": "one variable", "sin x/2": "sin(a)/b", "a = 3; a x": "a constant", "u = x^2; v = u + 1": "the objective",
		"x % 2": "begin a comment with #", "0,5x + 1": "decimals with a point", "x; x <= 1,5": "decimals with a point", "(x + 1)2": "write ^2", "1½x": "mixed number", "sin(30°)": "radians",
		`\fraq{x}{2}`: `did you mean "frac"?`, `\sum x_i`: "write the limits", `\sin^{-1} x`: "could be the inverse", `\frac{x}{2`: "never closed",
	} {
		p, err := problem.Parse(text)
		if err == nil && len(p.Notes) > 0 {
			err = p.Notes[0]
		}
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

// reading writes typeset mathematics as LaTeX, the way that a person would copy it from the page.
func reading(m formula.Math) string {
	var parts []string
	for _, child := range m.Children {
		parts = append(parts, reading(child))
	}
	switch m.Tag {
	case "mfrac":
		return `\frac{` + parts[0] + "}{" + parts[1] + "}"
	case "msup":
		return parts[0] + "^{" + parts[1] + "}"
	case "msub":
		return parts[0] + "_{" + parts[1] + "}"
	case "msqrt":
		return `\sqrt{` + parts[0] + "}"
	}
	return m.Text + strings.Join(parts, " ")
}

func TestWhatIsTypesetReadsBackTheSame(t *testing.T) {
	var terms func(depth int) *rapid.Generator[string]
	terms = func(depth int) *rapid.Generator[string] {
		return rapid.Custom(func(t *rapid.T) string {
			if depth == 0 {
				return rapid.SampledFrom([]string{"x", "y1", "2", "0.5", "pi", "3e-1"}).Draw(t, "atom")
			}
			form := rapid.SampledFrom([]string{"%s + %s", "%s - %s", "%s*%s", "%s/%s", "(%s)^(%s)", "-%s*-%s", "(%s)/(%s)", "(%s) - (%s)", "(%s)*(%s)", "sin(%s)^2*sqrt(%s)", "max(%s, %s)"}).Draw(t, "form")
			return fmt.Sprintf(form, terms(depth-1).Draw(t, "a"), terms(rapid.IntRange(0, depth-1).Draw(t, "depth")).Draw(t, "b"))
		})
	}
	rapid.Check(t, func(r *rapid.T) {
		p := parse(t, "var x, y1; minimize "+terms(3).Draw(r, "formula"))
		printed := reading(p.Display[0].Math)
		want, _ := p.NewEvaluator().At([]float64{1.3, 0.7})
		got, _ := parse(t, "var x, y1; minimize "+printed).NewEvaluator().At([]float64{1.3, 0.7})
		// The page sets a·(b/c) and (a·b)/c alike, so the last digits may differ.
		if math.Abs(want) < 1e6 && !(math.Abs(got-want) <= 1e-7*max(1, math.Abs(want))) {
			r.Fatalf("%s is %v, not %v", printed, got, want)
		}
	})
}
