package auto_test

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/downhill-playground/downhill/core/internal/scene"
	"github.com/downhill-playground/downhill/core/internal/scene/scenetest"
	"github.com/downhill-playground/downhill/core/result"
)

// solve runs a problem, with other settings as name and value in turn.
func solve(t *testing.T, problem string, given ...string) *result.Result {
	t.Helper()
	settings := scene.Settings{"problem": problem}
	for pair := range slices.Chunk(given, 2) {
		settings[pair[0]] = pair[1]
	}
	r, err := scene.SolveOne(settings, nil, false, nil)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// near is relative, or absolute where zero is wanted.
func near[F ~float64](got F, want, within float64) bool {
	return math.Abs(float64(got)-want) <= within*math.Abs(want) || want == 0 && math.Abs(float64(got)) <= within
}

func TestProblemsAsPeopleTypeThem(t *testing.T) {
	var cases []struct {
		ID, Problem string
		F, Within   float64
	}
	data, _ := os.ReadFile("testdata/solving.json")
	if err := json.Unmarshal(data, &cases); err != nil {
		t.Fatal(err)
	}
	for _, c := range cases {
		r := solve(t, c.Problem)
		if !near(r.F, c.F, c.Within) || r.Status != result.Converged || strings.HasPrefix(c.ID, "integer") && !r.Proved {
			t.Errorf("%s: %v for %v, proved %v. %s", c.ID, r.F, c.F, r.Proved, r.Message)
		}
	}
}

func TestAnIsolatedAnswerIsNamed(t *testing.T) {
	for problem, isolated := range map[string]bool{"x^x": true, "x^x; x >= 0": false, "sqrt(x - 1)": false, "var x in [-3, 3] integer; x^x": false} {
		if r := solve(t, problem); strings.Contains(r.Message, "isolated") != isolated {
			t.Errorf("%s: %v. %s", problem, r.X, r.Message)
		}
	}
}

func TestALimitIsNoOptimumAndANarrowPeakIsNoPole(t *testing.T) {
	for _, problem := range []string{"exp(x)", "exp(-x^2)", "maximize atan(x)", "maximize x/(1 + x); x >= 0"} {
		if r := solve(t, problem); r.Status != result.Stalled || !strings.Contains(r.Message, "levels off") {
			t.Errorf("%s: %s. %s", problem, r.Status, r.Message)
		}
	}
	// Wien's law. The peak is where 0.0144/(5800w) is the root 4.965114 of (u − 5)eᵘ + 5.
	if r := solve(t, "maximize w^-5/(exp(0.0144/(5800w)) - 1); w >= 0"); r.Status != result.Converged || !near(r.X[0], 0.0144/5800/4.965114, 1e-5) {
		t.Errorf("%s at %v. %s", r.Status, r.X, r.Message)
	}
	if r := solve(t, "(x - 2)^2 + y^2; y <= (1 - x)^3; x, y >= 0"); !strings.Contains(r.Message, "met exactly at (1, 0), where f = 1.") {
		t.Error(r.Message)
	}
}

// ripples is Rastrigin's function in seven variables, with its minimum of 0 at x = (1, 2, …)/3, along the axes or across them.
func ripples(turn float64) string {
	text := "var x[1..7] in [-5, 5]\nminimize 0"
	for i := 1; i <= 7; i++ {
		next := i%7 + 1
		text += fmt.Sprintf(" + %[1]s^2 + 10 - 10cos(2pi*%[1]s)", fmt.Sprintf("(x%d - %[1]d/3 + %g(x%d - %[3]d/3))", i, turn, next))
	}
	return text
}

// Each problem needs one tactic, and its story must show that at work.
func TestEachTacticSolvesItsKindOfProblem(t *testing.T) {
	for _, c := range []struct {
		kind, problem string
		f             float64
	}{
		{"sweep", "var x[1..12] in [-500, 500]; minimize -sum(i, 1, 12, x[i]*sin(sqrt(|x[i]|)))", -12 * 418.9828872724},
		{"fit-a-bowl", ripples(0.6), 0},
		{"evolve", "var x[1..8] in [-20, 30]; minimize sum(i, 1, 8, i*round(x[i] + x[9 - i]*i/9)^2)", 0},
		{"cross", "electrical-network", 8853.539891},
		{"local-search", "unit-hydrograph", 45.74374372},
		// Barker's code of length 13.
		{"tabu-walk", "var x[1..13] in {-1, 1}; minimize sum(k, 1, 12, sum(i, 1, 13 - k, x[i]*x[i + k])^2)", 6},
		{"relax", "furrow-irrigation", 522.6366681},
		{"prove", "var x, y in [-9, 9]; (x^2 + y^2)/100 - 2exp(-1e4((x - 6)^2 + (y + 7)^2))", -1.15},
	} {
		t.Run(c.kind, func(t *testing.T) {
			t.Parallel()
			run := scenetest.Trace(t, "method=auto&budget=30000&problem="+c.problem)
			if !near(run.F, c.f, 1e-5) || len(run.Of(c.kind)) == 0 {
				t.Errorf("%v for %v, with %d such steps. %s", run.F, c.f, len(run.Of(c.kind)), run.Message)
			}
		})
	}
}

func TestWhatIsProved(t *testing.T) {
	for _, c := range []struct {
		problem string
		status  result.Status
		f       float64
		optima  int
	}{
		{"maximize 3x + 5y; x <= 4; 2y <= 12; 3x + 2y <= 18; x, y >= 0", result.Converged, 36, 1},
		{"var x, y in [0, 9] integer; maximize x + y; 2x + 2y <= 5", result.Converged, 2, 3},
		{"var x[1..30] in [-9, 9]; minimize 1 + sum(i, 1, 30, i*(x[i] - 1)^2)", result.Converged, 1, 1},
		{"var x, y in [-5, 5]; (x^2 + y - 11)^2 + (x + y^2 - 7)^2", result.Converged, 0, 4},
	} {
		if r := solve(t, c.problem); r.Status != c.status || !r.Proved || !near(r.F, c.f, 1e-9) || len(r.Optima) != c.optima {
			t.Errorf("%s: %s with %v at %d places, proved %v", c.problem, r.Status, r.F, len(r.Optima), r.Proved)
		}
	}
	for _, problem := range []string{"x + y; x + y <= 1; x - y >= 3; y >= 0", "var x, y in [-4, 4]; x; x*y >= 3; x^2 + y^2 <= 1"} {
		if r := solve(t, problem); r.Status != result.Infeasible || strings.Contains(r.Message, "tried") {
			t.Errorf("%s: %s. %s", problem, r.Status, r.Message)
		}
	}
}

func TestAnUnboundedProblemListsItsLocalOptima(t *testing.T) {
	for problem, want := range map[string][]float64{
		"x^3 - 3x":                 {-2},
		"x^3 - 3000x":              {-2000 * math.Sqrt(1000)},
		"maximize x^3 - 6x^2 + 9x": {4},
		"2x^2 - x^4":               {0},
		"x + 1/x":                  {2},
		"x^3 + y^3 - 3x*y":         {-1},
		"x*y^2; x + y = 3":         {0},
		"x^5/5 - 5x^3/3 + 4x":      {-38.0 / 15, 16.0 / 15},
		"x^3":                      {},
		"x^3 + y^2":                {},
		"x^2 - y^2":                {},
	} {
		r := solve(t, problem)
		if r.Status != result.Unbounded || r.Answered() || !slices.EqualFunc(r.Optima, want, func(p result.Point, f float64) bool { return near(p.F, f, 1e-7) }) {
			t.Errorf("%s: %s, with %v", problem, r.Status, r.Optima)
		}
	}
}

// No search could find the best of so many unrelated minima, so none may claim to have converged.
func TestAnEndingOnRuggedGroundIsHonest(t *testing.T) {
	const hopeless = "var x[1..7] in [0, 9]; minimize sum(i, 1, 6, sin(31x[i]*x[i + 1] + 17i*x[7 - i]))*sin(23sum(i, 1, 7, x[i]^2/i))/(2 + sin(41x1*x4*x7)) + sum(i, 1, 7, x[i])/99"
	for status, settings := range map[result.Status][]string{result.Budget: {"budget", "12000"}, result.Stalled: {"auto.effort", "0.1"}} {
		if r := solve(t, hopeless, settings...); r.Status != status || r.Proved || !strings.Contains(r.Message, "may well exist") {
			t.Errorf("%v: %s. %s", settings, r.Status, r.Message)
		}
	}
}

func TestHomeworkIsQuick(t *testing.T) {
	for problem, most := range map[string]int{
		"(x - 1)^2 + 3(y + 2)^2":                       200,
		"maximize 3x + 2y; x + y <= 4; x, y >= 0":      20,
		"100(y - x^2)^2 + (1 - x)^2":                   4000,
		"maximize x*y; x + 2y = 100":                   4000,
		"var x, y in [-5, 5]; sin(3x)cos(2y) + x^2/20": 4000,
	} {
		if r := solve(t, problem); r.Status != result.Converged || r.Evaluations > most {
			t.Errorf("%s: %s after %d", problem, r.Status, r.Evaluations)
		}
	}
}
