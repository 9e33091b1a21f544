package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/downhill-playground/downhill/core/internal/analysis/answer"
	"github.com/downhill-playground/downhill/core/internal/edition"
	"github.com/downhill-playground/downhill/core/internal/language/problem"
	"github.com/downhill-playground/downhill/core/internal/numeric/front"
	"github.com/downhill-playground/downhill/core/internal/scene"
	"github.com/downhill-playground/downhill/core/internal/search"
	"github.com/downhill-playground/downhill/core/result"
)

// Races and statistics with several objectives. A run's value is the share that it holds of the best front's hypervolume.

const (
	// referenceMargin is how far beyond the survey's front the reference point lies, as a share of its range.
	referenceMargin = 0.1
	// rays is how many estimate a volume in three or more objectives. The share of one volume in another is then good to about 0.001.
	rays = 2000
	// A run is measured each time that its evaluations have grown by this factor.
	checkpointGrowth = 1.05
	// Every front falls short of the true one. One that lacks more than this share of the hypervolume is graded as a miss.
	fairShortfall = 0.05
)

// Yardstick is what hypervolumes are measured against.
type Yardstick struct {
	scale  front.Scale // from the ideal point to the reference
	volume float64     // of the best front known; 0 if none is
	known  bool        // that is the true front
	survey *result.Result
}

// lastYardstick saves the survey from being made again for each piece of a study.
var lastYardstick struct {
	sync.Mutex
	problem *problem.Problem
	box     string
	Yardstick
}

// YardstickOf takes the catalogue's figures, or else those of a survey by the automatic solver.
func YardstickOf(s *scene.Scene, carryOn func() bool) Yardstick {
	if edition.Starter {
		panic(edition.ErrNeedsWhole)
	}
	if s.Known != nil {
		known := s.Known.Front
		return Yardstick{scale: front.Between(costsOf(s.Problem, known.Ideal), costsOf(s.Problem, known.Reference)), volume: known.Hypervolume, known: true}
	}
	last := &lastYardstick
	last.Lock()
	y, kept := last.Yardstick, last.problem == s.Problem && last.box == s.Values["box"]
	last.Unlock()
	if kept {
		return y
	}
	y = Yardstick{survey: answer.Examiner{Problem: s.Problem, Box: s.Box, Continue: carryOn}.SurveyFront()}
	if y.survey.Answered() {
		var designs []front.Design
		for _, d := range y.survey.Front {
			designs = append(designs, front.Design{Costs: costsOf(s.Problem, d.F)})
		}
		y.scale = front.ScaleOf(designs)
		for k := range y.scale.Span {
			y.scale.Span[k] *= 1 + referenceMargin
		}
		y.volume, y.known = y.Volume(s.Problem, y.survey.Front, rays), y.survey.Proved
	}
	if y.survey.Status != result.Cancelled {
		last.Lock()
		last.problem, last.box, last.Yardstick = s.Problem, s.Values["box"], y
		last.Unlock()
	}
	return y
}

// costsOf turns values as written into costs, or back.
func costsOf(p *problem.Problem, values []float64) []float64 {
	costs := make([]float64, len(values))
	for k, value := range values {
		costs[k] = p.Objectives[k].Sign()*value + 0
	}
	return costs
}

// Volume is the hypervolume of a front.
func (y Yardstick) Volume(p *problem.Problem, designs []result.Design, rays int) float64 {
	meter := front.NewMeter(y.scale, rays)
	for _, d := range designs {
		meter.Add(costsOf(p, d.F))
	}
	return meter.Volume()
}

// hypervolume describes the yardstick for a result, or is nil without a front.
func (y Yardstick) hypervolume(p *problem.Problem) *result.Hypervolume {
	if y.volume == 0 {
		return nil
	}
	reference := make([]float64, len(y.scale.Span))
	for k := range reference {
		reference[k] = y.scale.At(k, 1)
	}
	return &result.Hypervolume{Reference: costsOf(p, reference), Volume: result.Value(y.volume)}
}

// measure makes a run, and notes how its share of the hypervolume grows.
func (y Yardstick) measure(m *search.Method, config search.Config, carryOn func() bool) Trial {
	var trial Trial
	observer, record := search.Observer{Continue: carryOn}, func() {}
	if y.volume > 0 {
		meter, latest, due := front.NewMeter(y.scale, rays), 0, 0
		record = func() {
			if latest > 0 {
				trial.When, trial.Values = append(trial.When, latest), append(trial.Values, meter.Volume()/y.volume)
			}
		}
		observer.Front = func(evaluations int, costs []float64) {
			if evaluations > due {
				record()
				due = int(checkpointGrowth * float64(evaluations))
			}
			meter.Add(costs)
			latest = evaluations
		}
	}
	r := search.Solve(m, config, observer)
	record()
	trial.Status, trial.Evaluations = r.Status, r.Evaluations
	return trial
}

// frontReference is the whole of the yardstick.
func frontReference(s *scene.Scene, y Yardstick) Reference {
	return Reference{F: 1, Known: y.known, sign: -1, accuracy: s.Number("accuracy")}
}

// UnjudgedFronts is the verdict on runs with several objectives until [JudgeFronts] has measured them.
func UnjudgedFronts(s *scene.Scene, results []*result.Result) Race {
	race := Race{Reference: Reference{F: 1}, Accuracy: s.Number("accuracy"), Optima: []result.Point{}}
	for _, r := range results {
		race.Standings = append(race.Standings, Standing{Verdict: "Not yet measured", Grade: Unchecked, Remark: "Measuring the hypervolume…",
			Error: result.Value(math.NaN()), When: []int{max(1, r.Evaluations)}, Errors: []result.Value{result.Value(math.NaN())}})
	}
	if len(results) > 1 {
		race.Summary = "Measuring the hypervolumes, to judge the race by…"
	}
	return race
}

// JudgeFronts makes a scene's runs again, and ranks them by hypervolume.
func JudgeFronts(s *scene.Scene, carryOn func() bool) Race {
	y := YardstickOf(s, carryOn)
	race := Race{Reference: frontReference(s, y), Checked: true, Accuracy: s.Number("accuracy"), Optima: []result.Point{}}
	var trials []Trial
	for _, entry := range s.Entries {
		trial := y.measure(entry.Method, entry.Config, carryOn)
		race.Reference.offer(trial.final())
		trials = append(trials, trial)
	}
	for _, trial := range trials {
		standing := y.standing(trial, &race.Reference)
		if s.Problem.External != nil && standing.Grade == Unproved {
			standing.Remark = "The front of the points in the cache. " + onlyTheCache
		}
		race.Standings = append(race.Standings, standing)
	}
	if len(trials) > 1 {
		race.Summary = frontSummary(s, race.Standings)
	}
	return race
}

func (y Yardstick) standing(trial Trial, reference *Reference) Standing {
	short := func(share result.Value) result.Value { return result.Value(reference.gap(share)) / reference.F }
	standing := Standing{Grade: Missed, Error: short(trial.final())}
	for i, share := range trial.Values {
		standing.When, standing.Errors = append(standing.When, trial.When[i]), append(standing.Errors, short(result.Value(share)))
	}
	standing.When, standing.Errors = append(standing.When, max(1, trial.Evaluations)), append(standing.Errors, standing.Error)
	switch {
	case trial.Status == result.Infeasible:
		standing.Verdict, standing.Remark = "Ended outside the constraints", "The method found no point that meets the constraints."
	case trial.Status == result.Undefined:
		standing.Verdict, standing.Remark = "Found no defined point", "At every point tried, some objective had no value."
	case y.survey != nil && y.survey.Status == result.Unbounded:
		standing.Verdict, standing.Remark = "Found part of an endless front", "This is only a part of the front. "+y.survey.Message
	case !standing.Error.Finite():
		standing.Verdict, standing.Grade, standing.Remark = "Found a front", Unproved, "A wider search found no front to measure this one against."
	default:
		whole := "the best front found"
		if y.known {
			whole = "the true front"
		}
		held := percent(1 - standing.Error)
		standing.Verdict, standing.Remark = "Holds "+held+" of the hypervolume", "It holds "+held+" of the hypervolume of "+whole+"."
		if standing.Solved = reference.solves(trial.final()); standing.Solved {
			standing.Grade, standing.Reached = Unproved, int(trial.firstTo(reference.solves))
		} else if standing.Error <= fairShortfall {
			standing.Grade = Unproved
		}
		if standing.Solved && y.known {
			standing.Grade = Certain
		}
	}
	return standing
}

// percent rounds down, so that 100% is never claimed for less.
func percent(share result.Value) string {
	return result.Value(math.Floor(1e4*float64(share)+1e-6)/100).Text(4) + "%"
}

// frontSummary names the run with the most hypervolume, and the next.
func frontSummary(s *scene.Scene, standings []Standing) string {
	var order []int
	for i, standing := range standings {
		if standing.Error < 1 {
			order = append(order, i)
		}
	}
	if order == nil {
		return "Nobody wins: no method has any of the hypervolume."
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(standings[a].Error, standings[b].Error) })
	held := func(i int) string { return percent(1 - standings[i].Error) }
	best := held(order[0])
	var winners []string
	for len(order) > 0 && held(order[0]) == best {
		winners, order = append(winners, s.Entries[order[0]].Label), order[1:]
	}
	verb := "wins"
	if len(winners) > 1 {
		verb = "tie"
	}
	text := fmt.Sprintf("%s %s, with %s of the hypervolume", listed(winners), verb, best)
	if len(order) > 0 {
		text += fmt.Sprintf(" to %s's %s", s.Entries[order[0]].Label, held(order[0]))
	}
	return text + "."
}
