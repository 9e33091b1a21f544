package study

import (
	"math"
	"slices"

	"github.com/downhill-playground/downhill/core/internal/scene"
	"github.com/downhill-playground/downhill/core/result"
)

func score(s *scene.Scene, methods []result.Series, trials [][]judged) result.Scorecard {
	cheapest := math.Inf(1)
	for _, series := range methods {
		if series.Runs > 0 {
			cheapest = min(cheapest, float64(series.Evaluations.Median))
		}
	}
	rating := func(which int) func(int) float64 {
		return func(i int) float64 { return s.Numbers(s.Entries[i].Key + ".ratings")[which] }
	}
	const yours = "Your own rating."
	rows := []struct {
		name, measure string
		score         func(method int) float64
	}{
		{"Efficiency", "The lowest median cost of any method, over this method's.",
			func(i int) float64 { return cheapest / float64(methods[i].Evaluations.Median) }},
		{"Reliability", "The share of runs that converged at a feasible point.",
			func(i int) float64 { return convergedShare(trials[i]) }},
		{"Global convergence", "The success rate.",
			func(i int) float64 { return methods[i].SuccessRate }},
		{"Insensitivity to the start", "The share of runs that end at their problem's commonest final value.",
			func(i int) float64 { return agreement(trials[i]) }},
		{"Multiple optima", "The share of the known minimizers that a run returns, on problems with several.",
			func(i int) float64 { return coverage(trials[i]) }},
		{"Integer handling", "1 if the method takes integer variables.",
			func(i int) float64 { return oneIf(s.Entries[i].Method.Integers) }},
		{"Near-optimal solutions", yours, rating(0)},
		{"Ease of use", yours, rating(1)},
	}

	card := result.Scorecard{Totals: make([]result.Value, len(methods))}
	weights, weighed := s.Numbers("weights"), make([]result.Value, len(methods))
	for k, row := range rows {
		criterion := result.Criterion{Name: row.name, Subjective: row.measure == yours, Measure: row.measure, Weight: weights[k]}
		for i := range methods {
			score := result.Value(row.score(i))
			if criterion.Scores = append(criterion.Scores, score); score.Finite() {
				card.Totals[i] += result.Value(weights[k]) * score
				weighed[i] += result.Value(weights[k])
			}
		}
		card.Criteria = append(card.Criteria, criterion)
	}
	for i := range card.Totals {
		card.Totals[i] /= weighed[i]
	}
	return card
}

func oneIf(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

// convergedShare leaves out the runs on several objectives, which go on until the budget is spent. Without others it is NaN.
func convergedShare(trials []judged) float64 {
	converged, count := 0, 0
	for _, t := range trials {
		if t.problem.Problem.Several() {
			continue
		}
		if count++; t.Status == result.Converged {
			converged++
		}
	}
	return float64(converged) / float64(count)
}

// agreement counts, for each problem, the most final values that fit within the accuracy.
func agreement(trials []judged) float64 {
	gaps := map[*Reference][]float64{}
	for _, t := range trials {
		if t.final().Finite() {
			gaps[t.reference] = append(gaps[t.reference], t.reference.relativeGap(t.final()))
		}
	}
	agreeing := 0
	for reference, sorted := range gaps {
		slices.Sort(sorted)
		most, first := 0, 0
		for last, gap := range sorted {
			for gap-sorted[first] > reference.accuracy {
				first++
			}
			most = max(most, last-first+1)
		}
		agreeing += most
	}
	return share(agreeing, len(trials))
}

// coverage is NaN if no problem is known to have several minimizers.
func coverage(trials []judged) float64 {
	found, count := 0.0, 0.0
	for _, t := range trials {
		known := t.problem.Known
		if known == nil || len(known.X) < 2 {
			continue
		}
		count++
		for _, minimizer := range known.X {
			if slices.ContainsFunc(t.Optima, func(x []float64) bool { return t.problem.Box.Same(x, minimizer) }) {
				found += 1 / float64(len(known.X))
			}
		}
	}
	return found / count
}
