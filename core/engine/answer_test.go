package engine

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/downhill-playground/downhill/core/internal/analysis/landscape"
	"github.com/downhill-playground/downhill/core/internal/analysis/study"
	"github.com/downhill-playground/downhill/core/internal/language/numeral"
	"github.com/downhill-playground/downhill/core/internal/method"
	"github.com/downhill-playground/downhill/core/internal/scene"
	"github.com/downhill-playground/downhill/core/result"
)

const wyndor = "maximize 3x + 5y; x <= 4; 2y <= 12; 3x + 2y <= 18; x >= 0; y >= 0"

func answerTo[T any](t *testing.T, op, problem string, fields map[string]any) (reply T) {
	t.Helper()
	ask := map[string]any{"op": op, "settings": scene.Settings{"problem": problem}}
	for key, value := range fields {
		ask[key] = value
	}
	request, _ := json.Marshal(ask)
	answer, err := new(Engine).Serve(string(request), Host{Send: func([]byte) {}, Continue: func() bool { return true }})
	if err == nil {
		err = json.Unmarshal(answer.JSON, &reply)
	}
	if err != nil {
		t.Fatal(err)
	}
	return reply
}

func TestATypedProblemIsFramedOnWhatMatters(t *testing.T) {
	// Each has the ranges that hold its optima and its feasible ground, and the widest that a side may be.
	for _, c := range []struct {
		problem, holds string
		widest         float64
	}{
		{wyndor, "0,4;0,6", 9},
		{"(x^2-1)^2+0.3x+y^2", "-1.04,0.97;0,0", 7},
		{"x + y; x^2 + y^2 <= 1", "-1,1;-1,1", 4},
		{"x*y; x^2/400 + y^2/100 = 1", "-20,20;-10,10", 70},
		{"(x - 300)^2 + (y + 200)^2", "300,300;-200,-200", 1200},
		{"(x - 0.002)^2 + (y - 0.001)^2", "0.002,0.002;0.001,0.001", 0.01},
		{"maximize x*y; 2x + y <= 2400; x >= 0; y >= 0", "0,1200;0,2400", 4000},
		{"2pi*r^2 + 2pi*r*h; pi*r^2*h = 330; r >= 0; h >= 0", "7.48,7.49;3.74,3.75", 30},
		{"x^3 - 3x", "-1,1", 20},
		{"sin(x) + cos(y)", "-1.6,-1.5;3.1,3.2", 40},
		{"exp(-x)", "0,1", 20},
		{"x*ln(x)", "0.36,0.37", 3},
		{"x^2 + y^2", "0,0;0,0", 10},
		{"maximize x*exp(-x^2 - y^2)", "0.7,0.71;0,0", 6},
	} {
		placed := answerTo[placing](t, "place", c.problem, nil)
		s := scene.Resolve(scene.Settings{"problem": c.problem, "box": placed.Box, "start": placed.Start})
		ranges, _ := numeral.ParseLists(c.holds)
		for i, side := range ranges {
			if s.Box.Lower[i] > side[0] || s.Box.Upper[i] < side[1] || s.Box.Width(i) > c.widest {
				t.Errorf("%s has the box %s", c.problem, placed.Box)
			}
		}
		if f, violation := s.Problem.NewEvaluator().At(s.Start); s.Err() != nil || math.IsNaN(f) || violation > 0 && !s.Problem.HasEquality() {
			t.Errorf("%s starts at %s: %v", c.problem, placed.Start, s.Err())
		}
	}
}

func TestAChosenStartOutlivesTheFormula(t *testing.T) {
	before := map[string]any{"names": []string{"x", "y"}, "start": []float64{30, -7}, "ownStart": true}
	for problem, want := range map[string]string{"x^2 + y^2": "30,-7", "a^2 + b^2": "30,-7", "y^2": "-7", "x^2 + y^2; y >= 0": "30,0"} {
		if placed := answerTo[placing](t, "place", problem, before); placed.Start != want {
			t.Errorf("%s starts at %s", problem, placed.Start)
		}
	}
}

func TestLinesAndCornersAreNamed(t *testing.T) {
	for problem, want := range map[string]string{
		wyndor: "(0, 0) (0, 6) (2, 6) (4, 0) (4, 3) 2y ≤ 12 3x + 2y ≤ 18 x ≤ 4 x ≥ 0 y ≥ 0",
		// The golden ratio: y = (√5 − 1)/2, and x = ±√y.
		"x; x^2 + y^2 <= 1; y >= x^2": "(0.786, 0.618) (−0.786, 0.618) x² + y² ≤ 1 y ≥ x²",
	} {
		window := landscape.Window{Up: 1, Through: []float64{0, 0}, Edges: landscape.View{-2, 7, -2, 8}, Columns: 80, Rows: 80}
		m := answerTo[landscape.Map](t, "map", problem, map[string]any{"window": window})
		var titles []string
		for _, boundary := range m.Boundaries {
			titles = append(titles, boundary.Title)
		}
		for _, corner := range m.Corners {
			titles = append(titles, corner.Title)
		}
		if slices.Sort(titles); strings.Join(titles, " ") != want {
			t.Errorf("%s: %q", problem, titles)
		}
	}
}

func TestSuggestions(t *testing.T) {
	for problem, want := range map[string]string{
		wyndor: "linear-simplex", "x^2 + 3y^2": "quasi-newton", "x + y; x^2 + y^2 <= 1": "sqp", "sin(x) + cos(y)": "auto", "(x - 1)^2": "golden-section",
		"abs(x) + abs(y)": "nelder-mead", "maximize x + y; 2x + 3y <= 7; x, y >= 0; x, y integer": "branch-and-bound",
	} {
		if got := answerTo[plan](t, "plan", problem, nil).Stage.Suggestion; got.ID != want {
			t.Errorf("%s: %+v", problem, got)
		}
	}
	for _, id := range method.Classics() {
		if _, err := method.Find(id); err != nil {
			t.Error(err)
		}
	}
}

func TestEveryNumberHasASliderThatStaysInRange(t *testing.T) {
	for _, m := range method.All() {
		s := scene.Resolve(scene.Settings{"problem": "x + y; x + 2y >= 1; x >= 0; y >= 0", "method": m.ID})
		if s.Err() != nil {
			continue
		}
		config := &s.Entries[0].Config
		for _, param := range m.Params {
			slider, ok := sliderFor(&param, config)
			if numbers := config.Values[param.Name].Numbers; ok != (len(numbers) > 0) {
				t.Errorf("%s.%s: %v", m.ID, param.Name, slider)
			} else if ok && (param.Range.Check(slider.Least) != nil || param.Range.Check(slider.Most) != nil || numbers[0] < slider.Least || numbers[0] > slider.Most || slider.Log && slider.Least <= 0) {
				t.Errorf("%s.%s is %v, on %v", m.ID, param.Name, numbers[0], slider)
			}
		}
	}
}

func TestACacheIsDrawnAndJudgedWithoutItsProgram(t *testing.T) {
	const cache = "x,y,cost,load,status (problem a run b)\r\n1,2,5,0,ok\r\n3,3,,,failed: exit status 3\r\n0,1,1.25,0.5,ok\r\n2,2,0,9,ok\r\n1,1,0"
	sceneOf := func(aim, points string) map[string]any {
		return map[string]any{"settings": scene.Settings{"problem": "var x, y in [-3, 3]; outputs cost, load; " + aim, "points": points, "box": "7,8", "method": "sqp"}}
	}
	for aim, want := range map[string]string{"minimize cost; load <= 1": "The best point in the cache.", "minimize cost; minimize load": "The front of the points in the cache."} {
		fields := sceneOf(aim, cache)
		p := answerTo[struct {
			Issues []scene.Issue
			Stage  struct {
				Source     scene.Settings
				Suggestion any
				Refusals   map[string]string
			}
		}](t, "plan", "", fields)
		if len(p.Issues) > 0 || p.Stage.Suggestion != nil || !strings.Contains(p.Stage.Refusals["auto"], "only the command") {
			t.Errorf("%s: %+v", aim, p)
		}
		if at := answerTo[struct{ F float64 }](t, "value", "", map[string]any{"settings": p.Stage.Source, "x": []float64{1, 2}}); at.F != 5 {
			t.Errorf("%s: the source gives %v at the first row", aim, at.F)
		}
		if r := answerTo[struct{ Results []result.Result }](t, "run", "", fields).Results[0]; r.Evaluations != 4 || len(r.Front) != 3 && r.F != 1.25 {
			t.Errorf("%s: %+v", aim, r)
		}
		if race := answerTo[study.Race](t, "judge", "", fields); !race.Checked || race.Standings[0].Grade != study.Unproved || !strings.HasPrefix(race.Standings[0].Remark, want) {
			t.Errorf("%s: %+v", aim, race)
		}
	}
	for points, want := range map[string]string{
		"1,2\n3,4":                         "only the command can run",
		"x,y,cost,mass,status\n1,2,5,0,ok": `the cache has the columns "x, y, cost, mass"`,
		"x,y,cost,load,status\n3,3,,,failed: exit status 3": "no row",
		cache + strings.Repeat("\n", 2<<20):                 "too large",
	} {
		if issues := answerTo[struct{ Issues []scene.Issue }](t, "plan", "", sceneOf("minimize cost", points)).Issues; !strings.Contains(issues[0].Message, want) {
			t.Errorf("want %q, got %v", want, issues[0].Message)
		}
	}
}
