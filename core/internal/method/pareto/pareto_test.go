package pareto_test

import (
	"encoding/json"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/downhill-playground/downhill/core/internal/analysis/study"
	"github.com/downhill-playground/downhill/core/internal/catalog"
	"github.com/downhill-playground/downhill/core/internal/method/pareto"
	"github.com/downhill-playground/downhill/core/internal/numeric/front"
	"github.com/downhill-playground/downhill/core/internal/scene"
	"github.com/downhill-playground/downhill/core/internal/scene/scenetest"
	"github.com/downhill-playground/downhill/core/result"
)

func ids() []string {
	all := []string{"auto"}
	for _, m := range pareto.Methods {
		all = append(all, m.ID)
	}
	return all
}

func solve(t *testing.T, link string) *result.Result {
	return scenetest.Open(t, link).Entries[0].Solve(false, nil)
}

var terrains = map[string]string{
	"constrained": "binh-korn",
	"maximized":   "var x, y in [0, 2]; maximize gain = x + y; minimize x^2 + 2y^2; gain <= 3",
	"holes":       "var x in [-3, 3]; minimize x; minimize 1/sqrt(x) + ln(x)^2",
	"nowhere":     "var x in [0, 1]; minimize x; minimize sqrt(-1 - x)",
	"infeasible":  "var x in [-4, 4]; minimize x; maximize x^3; x^2 <= 1; 2x >= 3",
	"agreeing":    "var x in [1, 2]; minimize x; minimize x^2",
	"constant":    "var x in [1, 2]; minimize x; minimize 7",
	"all fixed":   "var x in [2, 2]; minimize x; maximize x^2",
	"discrete":    "var n in [1, 6] integer; var d in {1, 2, 4, 6}; minimize n*d; minimize (n - 5)^2 + 9/d",
	"mixed":       "var n in [1, 6] integer; var x in [0, 1]; minimize n + x; minimize 1/(n*(x + 1)); minimize abs(x - 0.5)",
	"on a circle": "minimize x; minimize y; x^2 + y^2 = 1",
	"five":        "var x, y in [-2, 2]; minimize x; minimize y; maximize x + y; minimize x^2 + y^2; maximize x - y",
}

// The front is checked against every point of the trace, evaluated again.
func TestTheFrontIsTheUndominatedOfAllThatWereEvaluated(t *testing.T) {
	for _, id := range ids() {
		for name, terrain := range terrains {
			for _, budget := range []string{"1", "430"} {
				link := "method=" + id + "&budget=" + budget + "&problem=" + terrain
				s, run := scenetest.Open(t, link), scenetest.Trace(t, link)
				evaluator := s.Problem.NewEvaluator()
				costsAt := func(x []float64) []float64 {
					costs := make([]float64, len(s.Problem.Objectives))
					if f, violation := evaluator.At(x); math.IsNaN(f) || violation > 1e-6 {
						return nil
					}
					evaluator.Costs(costs)
					return costs
				}
				var all, want, got [][]float64
				for _, x := range run.Points() {
					if costs := costsAt(x); costs != nil {
						all = append(all, costs)
					}
				}
				for _, costs := range all {
					if !slices.ContainsFunc(all, func(other []float64) bool { return front.Dominates(other, costs) }) {
						want = append(want, costs)
					}
				}
				for _, d := range run.Front {
					if got = append(got, costsAt(d.X)); d.F[1] != s.Problem.Objectives[1].Sign()*costsAt(d.X)[1] {
						t.Fatalf("%s on %s: %v is not as written", id, name, d)
					}
				}
				slices.SortFunc(want, slices.Compare)
				slices.SortFunc(got, slices.Compare)
				if want = slices.CompactFunc(want, slices.Equal); !reflect.DeepEqual(got, want) || run.Evaluations > s.Budget || run.Answered() != (want != nil) {
					t.Errorf("%s on %s: %s with %d designs of %d", id, name, run.Status, len(got), len(want))
				}
				if knee := run.Knee(); want != nil && (knee == nil || knee.F[0] != float64(run.F)) {
					t.Errorf("%s on %s: x and f are not on the front", id, name)
				}
				if untraced := solve(t, link); !reflect.DeepEqual(untraced.Front, run.Front) {
					t.Errorf("%s on %s: tracing changed the run", id, name)
				}
				entry := s.Entries[0]
				for _, step := range run.Trace {
					if _, err := json.Marshal(step.Front); err != nil || step.Front == nil || strings.Contains(step.Text, "%!") || !strings.HasSuffix(step.Text, ".") ||
						step.Line > len(entry.Method.Pseudocode(&entry.Config)) || step.Row != nil && len(step.Row) != len(entry.Method.Columns(&entry.Config)) {
						t.Fatalf("%s on %s: a faulty step (%v): %s", id, name, err, step.Text)
					}
				}
			}
		}
	}
}

func share(t *testing.T, link string) float64 {
	s := scenetest.Open(t, link)
	return study.YardstickOf(s, nil).Volume(s.Problem, s.Entries[0].Solve(false, nil).Front, 0) / s.Known.Front.Hypervolume
}

func TestAutoHoldsTheHypervolumeOfTheCatalogue(t *testing.T) {
	for _, entry := range catalog.Fronts() {
		if got := share(t, "method=auto&budget=5000&problem="+entry.ID); got < 0.98 || got > 1.0001 {
			t.Errorf("%s: %v", entry.ID, got)
		}
	}
}

func TestSharesOfAConcaveFront(t *testing.T) {
	// The two ends alone dominate 0.21 of 0.5433.
	for id, want := range map[string]float64{"nsga-ii": 0.9985, "sms-emoa": 0.999, "spea2": 0.998, "mode": 0.995, "moead": 0.99, "weighted-sum": 0.387} {
		if got := share(t, "problem=zdt2&method="+id); math.Abs(got-want) > 0.01 {
			t.Errorf("%s holds %v, not %v", id, got, want)
		}
	}
	if got := share(t, "problem=zdt2&method=epsilon-constraint"); got < 0.94 {
		t.Errorf("epsilon-constraint holds %v", got)
	}
}

func TestAutoFindsAFrontFarOutsideTheBox(t *testing.T) {
	r := solve(t, "method=auto&budget=3000&problem=minimize (x - 1000)^2; minimize (x - 3000)^2")
	if first, last := r.Front[0].X[0], r.Front[len(r.Front)-1].X[0]; math.Abs(first-1000) > 10 || math.Abs(last-3000) > 10 || math.Abs(r.X[0]-2000) > 20 {
		t.Errorf("from %v to %v, with the knee at %v", first, last, r.X)
	}
}

func TestAutoFollowsAnEquality(t *testing.T) {
	r := solve(t, "method=auto&budget=3000&problem=minimize x; minimize y; x^2 + y^2 + (x^2 + y^2)^3 = 2")
	if len(r.Front) < 200 || math.Abs(r.X[0]+math.Sqrt2/2) > 0.01 || math.Abs(r.Front[0].F[0]+1) > 1e-4 {
		t.Errorf("%d designs, with the knee at %v", len(r.Front), r.X)
	}
}

func TestAnEndlessFrontIsNoAnswer(t *testing.T) {
	for _, text := range []string{"minimize x + y; minimize x - y", "minimize x^2; maximize x"} {
		if r := solve(t, "method=auto&problem="+text); r.Status != result.Unbounded || r.Answered() {
			t.Errorf("%s: %s. %s", text, r.Status, r.Message)
		}
	}
}

func TestASmallDiscreteFrontIsExact(t *testing.T) {
	r := solve(t, "method=auto&problem=var a, b in [0, 3] integer; minimize cost = 2a + 3b; maximize a + 2b; cost <= 6; f2 >= 1")
	var got [][]float64
	for _, d := range r.Front {
		got = append(got, d.F)
	}
	if want := [][]float64{{2, 1}, {3, 2}, {5, 3}, {6, 4}}; !r.Proved || !reflect.DeepEqual(got, want) || !slices.Equal(r.Objectives, []string{"cost", "f2"}) {
		t.Errorf("%v: %v", r.Objectives, got)
	}
}

func TestRefusals(t *testing.T) {
	for link, want := range map[string]string{
		"problem=schaffer&method=sqp":                                 "SQP takes one objective, and this problem has 2; try nsga-ii, spea2",
		"problem=rosenbrock&method=nsga-ii":                           "needs two or more objectives",
		"problem=schaffer&mode=basins":                                "several objectives have a front",
		"problem=minimize x^3 - x; maximize x^3 - x":                  "has the same formula",
		"problem=minimize a = x; minimize a = x^2":                    "two objectives are named a",
		"problem=minimize x + cost; minimize cost = x^2":              "already stands for something else",
		"problem=minimize x; x^2":                                     "each of several objectives needs minimize or maximize",
		"problem=min x; min 2x; min 3x; min 4x; min 5x; minimize x^2": "at most 5 objectives",
	} {
		settings := scene.Settings{}
		for pair := range strings.SplitSeq(link, "&") {
			key, value, _ := strings.Cut(pair, "=")
			settings[key] = value
		}
		if err := scene.Resolve(settings).Err(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", link, err)
		}
	}
}

func TestRacesAndStatisticsGoByHypervolume(t *testing.T) {
	for _, problem := range []string{"fonseca", "var x, y in [0, 1]; minimize x; maximize x^2 - y"} {
		s := scenetest.Open(t, "method=weighted-sum,auto&budget=3000&runs=1&problem="+problem)
		if race := study.JudgeFronts(s, nil); !strings.HasPrefix(race.Summary, "Automatic wins") || race.Standings[0].Solved || !race.Standings[1].Solved {
			t.Errorf("%s: %s", problem, race.Summary)
		}
		statistics, _ := study.NewStatistics(s)
		summary := statistics.Summarize([]study.Trial{statistics.Run(0, nil), statistics.Run(1, nil)})
		if summary.Methods[0].Successes != 0 || summary.Methods[1].Successes != 1 || summary.Problems[0].Hypervolume == nil {
			t.Errorf("%s: %+v", problem, summary.Methods)
		}
		if reliability := summary.Scorecard.Criteria[1]; reliability.Name != "Reliability" || reliability.Scores[1].Finite() {
			t.Errorf("%s: %+v", problem, reliability)
		}
	}
}

// Weighted sums find all along a convex front, but only the ends of a concave one.
func TestAFrontIsAMissOnlyIfItLacksMuch(t *testing.T) {
	for problem, want := range map[string]study.Grade{"binh-korn": study.Unproved, "fonseca": study.Missed} {
		s := scenetest.Open(t, "method=weighted-sum&budget=3000&accuracy=0.001&problem="+problem)
		if standing := study.JudgeFronts(s, nil).Standings[0]; standing.Solved || standing.Grade != want {
			t.Errorf("%s is %s: %s", problem, standing.Grade, standing.Remark)
		}
	}
}
