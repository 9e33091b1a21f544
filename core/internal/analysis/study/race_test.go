package study

import (
	"slices"
	"strings"
	"testing"

	"github.com/downhill-playground/downhill/core/internal/analysis/answer"
	"github.com/downhill-playground/downhill/core/internal/scene/scenetest"
	"github.com/downhill-playground/downhill/core/result"
)

func raced(t *testing.T, link string) (Race, []*result.Result) {
	s := scenetest.Open(t, link)
	var results []*result.Result
	for _, entry := range s.Entries {
		results = append(results, entry.Solve(false, nil))
	}
	var survey *result.Result
	if s.Known == nil {
		survey = answer.Examiner{Problem: s.Problem, Box: s.Box}.Survey()
	}
	return Judge(s, results, survey, always), results
}

func TestVerdicts(t *testing.T) {
	const wells = "(x^2-1)^2+0.3x+y^2"
	for _, c := range []struct{ link, verdict, remark string }{
		{"problem=rosenbrock", "Reached the global minimum", "known"},
		{"problem=styblinski-tang&start=3,3", "Ended in a local minimum", "f = −78.3323 at x"},
		{"problem=crease&method=hooke-jeeves", "Stopped short of a minimum", ""},
		{"preset=mckinnon-stall", "Stopped short of a minimum", "f = −0.25"},
		{"problem=rosenbrock&budget=9", "Ran out of evaluations first", "f = 0 at x = 1, y = 1."},
		{"problem=x; x^2 <= 1; 2x >= 3", "Ended outside the constraints", "even by a wider search"},
		{"problem=maximize -(x - 1)^2 - y^2", "Reached the global maximum", "proved"},
		{"problem=x + y&method=nelder-mead", "Found that there is no global minimum", "falls without limit"},
		{"problem=ln(-1 - x^2)&budget=50&v=1", "Found no defined point", ""},
		{"problem=x^2 + y^2&budget=3&start=4,4", "Ran out of evaluations first", "f = 0 at x = 0, y = 0."},
		{"problem=x^3 - 3x&start=2&box=0,3", "Ended in a local minimum", "no global minimum"},
		{"problem=exp(-x)", "Found that there is no minimum", "As x grows, f levels off toward 0."},
		{"problem=maximize 3 - 1/x; x >= 1", "Found that there is no maximum", ""},
		{"problem=(x - 1e50)^2", "Stopped on level ground", "f = 0 at x = 1e50"},
		{"problem=y = a*x&data=x,y%0A1,2%0A2,3%0A3,7", "Reached the global minimum", "best fit that this model allows"},
		{"problem=max(0, 1 - x)", "Reached the global minimum", ""},
		{"problem=x^2 * y^2", "Reached the global minimum", ""},
		// The roots of 4x³ − 4x + 0.3 are 0.96015 and −1.03558. Neither a scale nor an offset hides the better one.
		{"problem=" + wells + "&start=1,1&box=0,2", "Ended in a local minimum", "f = −0.305428 at x = −1.03558, y = 0."},
		{"problem=1e-7(" + wells + ")&start=1,1&box=0,2", "Ended in a local minimum", "x = −1.0355"},
		{"problem=1e5+" + wells + "&start=1,1&box=-2,2", "Ended in a local minimum", "f = 99999.69"},
	} {
		race, _ := raced(t, c.link)
		got := race.Standings[0]
		if got.Verdict != c.verdict || !strings.Contains(strings.ReplaceAll(got.Remark, "\u00a0", " "), c.remark) || got.Solved == (got.Grade == Missed) {
			t.Errorf("%s: %s (%s). %s", c.link, got.Verdict, got.Grade, got.Remark)
		}
	}
}

func TestAnswersAreRoundedToTheAccuracyReached(t *testing.T) {
	const wyndor = "problem=maximize 3x + 5y; x <= 4; 2y <= 12; 3x + 2y <= 18; x >= 0; y >= 0"
	for link, want := range map[string]string{
		wyndor:                                "2 6 36 | 2y ≤ 12, 3x + 2y ≤ 18",
		wyndor + "&method=linear-simplex":     "2 6 36 | 2y ≤ 12, 3x + 2y ≤ 18",
		wyndor + "&method=level-set":          "2 6 36 | 2y ≤ 12, 3x + 2y ≤ 18",
		"problem=rosenbrock":                  "1 1 0",
		"problem=x^2 - 2x + 1 + y^2 - 4y + 4": "1 2 0",
		"problem=rosenbrock&method=apps":      "1 1 0",
		"problem=x^2 + y^2 + 5":               "0 0 5",
		"problem=(x - 1)^4 + 5":               "1 5",
		"problem=abs(x - 2) + abs(y)":         "2 0 0",
		"problem=(x - 1000000.5)^2":           "1000000.5 0",
		"problem=(x - 3e-6)^2 * 1e12 + 2e-9&box=0,1e-5&nelder-mead.tolerance=1e-16":     "3e−6 2e−9",
		"problem=x + y; x^2 + y^2 <= 2&method=sqp":                                      "−1 −1 −2 | x² + y² ≤ 2",
		"problem=x + y; x^2 + y^2 = 0&method=auto":                                      "0 0 0 | x² + y² = 0",
		"problem=x; y^2 = x^3&method=auto":                                              "0 0 0 | y² = x³",
		"problem=maximize x^3/(exp(x) - 1); x >= 0&method=auto":                         "2.82144 1.42144", // 3 + W(−3/e³)
		"problem=maximize x*y; x + y = 10":                                              "5 5 25 | x + y = 10",
		"problem=x + (y - 1)^2; x >= 0":                                                 "0 1 0 | x ≥ 0",
		"problem=x + 2/x; x >= 0.1":                                                     "1.41421 2.82843",
		"problem=x + 2/x; x >= 0.1&method=golden-section&golden-section.tolerance=0.01": "1.4 2.82843",
	} {
		race, results := raced(t, link)
		reading := race.Standings[0].Answer
		got := strings.Join(append(reading.X, reading.F), " ")
		if len(reading.Active) > 0 {
			got += " | " + strings.Join(reading.Active, ", ")
		}
		if got != want {
			t.Errorf("%s: %s, from %v and %v", link, got, results[0].X, results[0].F)
		}
	}
}

func TestARaceIsWonByEvaluationsToTheAccuracy(t *testing.T) {
	race, results := raced(t, "problem=rosenbrock&method=nelder-mead,newton,steepest-descent&budget=1000")
	for i, r := range results {
		want := 0
		if k := slices.IndexFunc(r.Progress, func(row result.Progress) bool { return row.F <= 1e-4 }); k >= 0 {
			want = r.Progress[k].Evaluations
		}
		if got := race.Standings[i].Reached; got != want {
			t.Errorf("%s reached the accuracy at %d, not %d", r.Method, want, got)
		}
	}
	if !strings.Contains(race.Summary, " wins, reaching the minimum in ") || !strings.HasSuffix(race.Summary, "; Steepest descent missed it.") {
		t.Error(race.Summary)
	}
	scenetest.Near(t, "the meeting", [][]float64{race.Meeting}, [][]float64{{1, 1}}, 1e-4)
}
