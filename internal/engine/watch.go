package engine

import (
	"github.com/downhill-playground/downhill/core/result"
	"github.com/downhill-playground/downhill/internal/problem"
	"github.com/downhill-playground/downhill/internal/scene"
	"github.com/downhill-playground/downhill/internal/search"
	"github.com/downhill-playground/downhill/internal/study"
	"github.com/downhill-playground/downhill/internal/wire"
)

// batchSize is how many steps travel in one message.
const batchSize = 200

type batch struct {
	Entry int            `json:"entry"`
	Steps []*search.Step `json:"steps"`
}

type outcome struct {
	Results []*result.Result `json:"results"`
	Race    study.Race       `json:"race"`
}

// watch runs every entry, sends the steps as they come, and returns the results.
func watch(s *scene.Scene, host Host) (answer outcome) {
	evaluator := s.Problem.NewEvaluator()
	for i, entry := range s.Entries {
		pending := batch{Entry: i}
		var merit *problem.Merit
		flush := func() {
			host.Send(wire.Encode(pending))
			pending.Steps = pending.Steps[:0]
		}
		answer.Results = append(answer.Results, s.Watch(entry, func(step *search.Step) {
			if step.Merit != nil || step.Kind == "stop" {
				merit = step.Merit
			}
			if len(s.Start) == 1 {
				raise(step, func(x []float64) float64 {
					evaluator.At(x)
					return s.Problem.Sign() * merit.Cost(s.Problem, evaluator.Output)
				})
			}
			if pending.Steps = append(pending.Steps, step); len(pending.Steps) == batchSize {
				flush()
			}
		}, host.Continue))
		flush()
	}
	answer.Race = study.Judge(s, answer.Results, host.Continue)
	return answer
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
