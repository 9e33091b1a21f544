package engine

import (
	"encoding/json"
	"slices"

	"github.com/downhill-playground/downhill/core/internal/analysis/study"
	"github.com/downhill-playground/downhill/core/internal/language/problem"
	"github.com/downhill-playground/downhill/core/internal/scene"
	"github.com/downhill-playground/downhill/core/internal/search"
	"github.com/downhill-playground/downhill/core/result"
)

const (
	// batchWeight is about how many numbers travel in one message, so that reading one does not hold up a frame.
	batchWeight = 20_000
	// longProgress is how many rows of progress are too many for JSON.
	longProgress = 2000
)

type solveRequest struct {
	ofScene
	Params map[string]string `json:"params"`
	Trace  bool              `json:"trace"`
}

var _ = handle("solve", func(c *call, ask solveRequest) (*result.Result, error) {
	return scene.SolveOne(ask.Settings, ask.Params, ask.Trace, c.Continue)
})

type runRequest struct {
	ofScene
	// Sketch asks for no more of a run than is shown while its start is dragged.
	Sketch bool `json:"sketch"`
}

var _ = handle("run", onScene(watch)).sending(batch{})

// batch is some more steps of one entry's run.
type batch struct {
	Entry int            `json:"entry"`
	Steps []*search.Step `json:"steps"`
}

type outcome struct {
	Results []*result.Result `json:"results"`
	Race    study.Race       `json:"race"`
	// Packed says how many rows of each result's progress travel as bytes, and not in the result.
	Packed []int `json:"packed"`
}

// watch runs every entry, sends the steps as they come, and returns the results.
func watch(c *call, s *scene.Scene, ask runRequest) (answer outcome, err error) {
	evaluator := s.Problem.NewEvaluator()
	for i, entry := range s.Entries {
		pending, weight := batch{Entry: i}, 0
		var merit *problem.Merit
		begun := false
		flush := func() {
			if pending.Steps != nil {
				c.Send(pending.encode())
			}
			pending.Steps, weight = nil, 0
		}
		answer.Results = append(answer.Results, s.Watch(entry, func(step *search.Step) {
			if step.Merit != nil || step.Kind == "stop" {
				merit = step.Merit
			}
			if ask.Sketch && begun && step.Kind != "stop" {
				if step = trailOf(step); len(step.Shapes) == 0 && step.Row == nil {
					return
				}
			}
			begun = true
			if len(s.Start) == 1 {
				raise(step, func(x []float64) float64 {
					evaluator.At(x)
					return s.Problem.Sign() * merit.Cost(s.Problem, evaluator.Output)
				})
			}
			weight += step.Weight()
			if pending.Steps = append(pending.Steps, step); weight >= batchWeight {
				flush()
			}
		}, c.Continue))
		flush()
	}
	answer.Race = c.judge(s, answer.Results)
	for _, r := range answer.Results {
		if len(r.Progress) < longProgress {
			answer.Packed = append(answer.Packed, 0)
			continue
		}
		answer.Packed = append(answer.Packed, len(r.Progress))
		c.answer.Progress, r.Progress = append(c.answer.Progress, r.Progress), nil
	}
	return answer, nil
}

// encode returns the batch as JSON. If a story has put a number into a step that JSON cannot hold,
// that step loses its picture, and the run still reaches the page.
func (b batch) encode() []byte {
	if data, err := json.Marshal(b); err == nil {
		return data
	}
	for i, step := range b.Steps {
		if _, err := json.Marshal(step); err != nil {
			b.Steps[i] = &search.Step{Step: step.Step, Line: step.Line, Shapes: []search.Shape{}, Evaluations: step.Evaluations, Best: step.Best, Infeasible: step.Infeasible, Thinned: true}
		}
	}
	data, err := json.Marshal(b)
	if err != nil {
		panic(err) // what is left is the driver's own, which evaluates only finite points
	}
	return data
}

// trailOf returns what a step leaves behind it: its trail, its row and its place in the run.
func trailOf(step *search.Step) *search.Step {
	shapes := slices.DeleteFunc(step.Shapes, func(shape search.Shape) bool { return shape.Role != search.Trail })
	for i := range shapes {
		shapes[i].From = nil // a trail does not move
	}
	return &search.Step{Step: result.Step{Iteration: step.Iteration, Kind: step.Kind}, Shapes: shapes, Row: step.Row, Evaluations: step.Evaluations, Best: step.Best}
}

// raise puts the shapes of a one-variable step on the curve, by adding the
// height as a second coordinate where there is one to add. This is drawing, so it
// counts as nobody's evaluation.
func raise(step *search.Step, height func(x []float64) float64) {
	lists := [][]search.Shape{step.Shapes}
	for _, question := range step.Questions {
		lists = append(lists, question.Shapes)
	}
	for _, shapes := range lists {
		for _, shape := range shapes {
			for _, points := range [][][]float64{shape.Points, shape.From, shape.Focus} {
				for i, x := range points {
					if f := height(x[:1]); len(x) == 1 && result.Value(f).Finite() {
						points[i] = []float64{x[0], f}
					}
				}
			}
		}
	}
}
