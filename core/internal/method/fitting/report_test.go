package fitting_test

import (
	"math"
	"strings"
	"testing"

	"github.com/downhill-playground/downhill/core/internal/method/fitting"
	"github.com/downhill-playground/downhill/core/internal/scene"
	"github.com/downhill-playground/downhill/core/internal/scene/scenetest"
)

// The figures are from SciPy 1.10: curve_fit with the exact Jacobian, and stats.t.
func TestTheStatisticsAreSciPys(t *testing.T) {
	const data = "x,y,s\n1,7.9,.2\n2,6.1,.1\n3,5.2,.3\n4,3.9,.1\n5,3.4,.2\n6,2.6,.1\n7,2.5,.2\n8,1.9,.1"
	for sigma, want := range map[string][][]float64{
		"":  {{9.0866534, 0.26421668, 0.88523589}, {0.30910498, 0.035890737, 0.43402985}, {0.1719566, 0.35647676}, {-0.32056219, 0.9589024}, {0.1537427, 0.99483543}, {0.24398352, 0.52969949}},
		"s": {{9.0703426, 0.28073085, 0.97483581}, {0.22733097, 0.028059539, 0.27593512}, {0.20860151, 0.35286019}, {0.18866685, 0.95452877}, {4.5998825, 0.99698015}, {0.17254663, 0.34186097}},
	} {
		s, r := fit(t, scene.Settings{"problem": "y = a*exp(-b*x) + c", "data": data, "sigma": sigma})
		report := fitting.Examine(s.Problem, r.X, 0)
		got := [][]float64{r.X, {float64(report.Errors[0]), float64(report.Errors[1]), float64(report.Errors[2])}, {float64(report.Intervals[1][0]), float64(report.Intervals[1][1])},
			{float64(report.Correlations[0][1]), float64(report.Correlations[2][1])}, {float64(report.RSS), float64(report.RSquared)}, fitting.Band(s.Problem, r.X, [][]float64{{2.5, 10}, {0, 0}})[0]}
		scenetest.Near(t, "with sigma="+sigma, got, want, 3e-7)
		if reduced := float64(report.ReducedChiSquared); math.IsNaN(reduced) != (sigma == "") || math.Abs(reduced-4.5998825/5) > 1e-7 || len(report.Doubts) > 0 {
			t.Errorf("with sigma=%s: χ² per degree of freedom is %v, with the doubts %v", sigma, reduced, report.Doubts)
		}
	}
}

func TestDoubtfulFitsAreFlagged(t *testing.T) {
	noise := func(x float64) float64 { return math.Sin(x * x * x) }
	for _, c := range []struct {
		model string
		f     func(float64) float64
		want  string
	}{
		{"y = a + b*x", wobbly, ""},
		{"y = a + b*x", func(x float64) float64 { return x / 3 }, ""},
		{"y = if(x < m, a, b)", func(x float64) float64 { return 9*math.Floor(x/25) + noise(x) }, ""},
		{"y = c + a*b*x", wobbly, "cannot tell a and b apart"},
		{"y = a + b*x + c*(x - 1) + d*x^2", wobbly, "cannot tell a, b and c apart"},
		{"y = a + b*x + c*max(0, x - 100)", wobbly, "does not depend on c"},
		{"y = a + b*x", func(x float64) float64 { return x + noise(x) + 50*math.Exp(-9*(x-17)*(x-17)) }, "1 row far from the curve, the farthest at x = 17."},
		{"y = a + b*x", noise, "no better than a constant"},
		{"y = a*sin(b*x + c) + d", noise, "no better than a constant"},
		{"y = a + b*x", func(x float64) float64 { return x*x/9 + noise(x) }, "clear pattern along x"},
	} {
		data, _, _ := sample(40, c.f)
		s, r := fit(t, scene.Settings{"problem": c.model, "data": data})
		if got := strings.Join(fitting.Examine(s.Problem, r.X, 0).Doubts, " "); !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%s: got %q, want %q", c.model, got, c.want)
		}
	}
}

func TestRowsThatCannotBeFittedAreNamed(t *testing.T) {
	const data = "x,y,s\n1,2,1\n2,0,1\n3,5,0"
	for want, settings := range map[string]scene.Settings{
		"line 4, column s: a standard deviation must be above 0": {"problem": "line", "data": data, "sigma": "s"},
		`has only "year"; it has no users or a`:                  {"problem": "users = a*exp(year)", "data": "year\n1\n2"},
		"the left side of the model has no value on line 3":      {"problem": "ln(y) = a + b*x", "data": data},
	} {
		if err := scene.Resolve(settings).Err(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
