package levelset_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/downhill-playground/downhill/core/result"
	"github.com/downhill-playground/downhill/internal/scene/scenetest"
	"github.com/downhill-playground/downhill/internal/search"
)

func shape(step *search.Step, id string) search.Shape {
	return step.Shapes[slices.IndexFunc(step.Shapes, func(s search.Shape) bool { return s.ID == id })]
}

func TestTheLevelFallsToTheMean(t *testing.T) {
	run := scenetest.Trace(t, "problem=bowl&method=level-set")
	mean, below := 0.0, 0
	for _, p := range run.Trace[0].Evaluated {
		mean += float64(p.F) / 20
	}
	for _, p := range run.Trace[0].Evaluated {
		if float64(p.F) <= mean {
			below++
		}
	}
	discard := run.Of("discard")[0]
	if level := *shape(discard, "level").Level; math.Abs(level-mean) > 1e-12 || len(shape(discard, "kept").Points) != below {
		t.Errorf("the level is %v and the mean is %v", level, mean)
	}
}

// The expected faces follow sections 3.4 and 3.5 with the defaults of 5.2.5.
func TestCuboidsAreStretchedAndSkewed(t *testing.T) {
	shifts := 0
	for _, step := range scenetest.Trace(t, "problem=bowl&method=level-set&level-set.pursue=off").Of("new-cuboid")[5:] {
		survivors, got := shape(step, "kept").Points, shape(step, "cuboid").Points
		for i := range 2 {
			var xs []float64
			for _, p := range survivors {
				xs = append(xs, p[i])
			}
			low, high := slices.Min(xs), slices.Max(xs)
			side := high - low
			delta, stretch := (2*step.Best.X[i]-low-high)/side, side/float64(len(xs)-1)
			if delta >= 0.4 {
				low, high, shifts = low+0.05*delta*side, high+0.1*delta*side, shifts+1
			} else if delta <= -0.4 {
				low, high, shifts = low+0.1*delta*side, high+0.05*delta*side, shifts+1
			}
			scenetest.Near(t, "faces", [][]float64{{got[0][i], got[1][i]}}, [][]float64{{low - stretch, high + stretch}}, 1e-12)
		}
	}
	if shifts == 0 {
		t.Error("no cuboid was skewed")
	}
}

func TestTheAdjustmentsMakeItMoreReliable(t *testing.T) {
	solved := func(settings string) (count int) {
		for seed := range 40 {
			link := fmt.Sprintf("problem=rosenbrock&method=level-set&seed=%d%s", seed, settings)
			if scenetest.Open(t, link).Entries[0].Solve(false, nil).F < 1e-4 {
				count++
			}
		}
		return count
	}
	if with, without := solved(""), solved("&level-set.pursue=off&level-set.skew=off&level-set.stretch=off"); with < 38 || without > 28 {
		t.Errorf("%d of 40 solved with the adjustments, and %d without", with, without)
	}
}

func TestOnlyFeasiblePointsAreKept(t *testing.T) {
	run := scenetest.Trace(t, "problem=crescent&method=level-set")
	for _, step := range run.Of("discard") {
		for _, p := range shape(step, "kept").Points {
			if math.Hypot(p[0]-5, p[1]-5) < 10-1e-6 || math.Hypot(p[0]-6, p[1]-5) > 9.1+1e-6 {
				t.Fatalf("%v is outside the crescent", p)
			}
		}
	}
	if math.Abs(float64(run.F)/-6961.8139-1) > 0.01 {
		t.Errorf("f = %v", run.F)
	}
}

func TestEndingsGiveAdvice(t *testing.T) {
	for _, c := range []struct {
		problem string
		status  result.Status
		advice  string
	}{
		{"x + 2y; x^2 + y^2 <= 1; x + y >= 3", result.Infeasible, "rarely feasible"},
		{"(x - 30)^2 + y^2", result.Stalled, "Widen the box"},
		{"branin&seed=2", result.Budget, "several pieces"},
	} {
		if run := scenetest.Trace(t, "method=level-set&problem="+c.problem); run.Status != c.status || !strings.Contains(run.Message, c.advice) {
			t.Errorf("%s: %s: %s", c.problem, run.Status, run.Message)
		}
	}
}
