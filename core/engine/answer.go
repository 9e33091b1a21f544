package engine

import (
	"errors"
	"fmt"
	"slices"

	"github.com/downhill-playground/downhill/core/internal/analysis/answer"
	"github.com/downhill-playground/downhill/core/internal/analysis/study"
	"github.com/downhill-playground/downhill/core/internal/edition"
	"github.com/downhill-playground/downhill/core/internal/language/numeral"
	"github.com/downhill-playground/downhill/core/internal/scene"
	"github.com/downhill-playground/downhill/core/internal/search"
	"github.com/downhill-playground/downhill/core/result"
)

// The operations that frame a typed problem, and judge its runs.

// memo keeps the last thing of its kind that was worked out.
type memo[T any] struct {
	key   string
	value T
}

func (m *memo[T]) get(key string) (value T, ok bool) {
	if m.key != key {
		return value, false
	}
	return m.value, true
}

// examined is what the engine remembers about the latest scene.
type examined struct {
	survey  memo[*result.Result]
	frame   memo[answer.Frame]
	results memo[[]*result.Result]
}

var errCancelled = errors.New("cancelled")

// ground differs between two scenes if their problems or their boxes do.
func ground(s *scene.Scene) string { return fmt.Sprint(s.Source(), s.Values["box"]) }

func (c *call) examiner(s *scene.Scene) answer.Examiner {
	return answer.Examiner{Problem: s.Problem, Box: s.Box, Continue: c.Continue}
}

// "judge" follows "run" when that has left the race unchecked, so that the survey never holds up the picture.
var _ = handle("judge", onScene(func(c *call, s *scene.Scene, _ ofScene) (study.Race, error) {
	if edition.Starter {
		panic(edition.ErrNeedsWhole)
	}
	if s.Problem.Several() {
		return study.JudgeFronts(s, c.Continue), nil
	}
	results, kept := c.engine.results.get(identity(s))
	for i := 0; !kept && i < len(s.Entries); i++ {
		results = append(results, s.Entries[i].Solve(false, c.Continue))
	}
	survey, kept := c.engine.survey.get(ground(s))
	if !kept && s.Known == nil {
		if survey = c.examiner(s).Survey(); survey.Status == result.Cancelled {
			return study.Race{}, errCancelled
		}
		c.engine.survey = memo[*result.Result]{ground(s), survey}
	}
	return study.Judge(s, results, survey, c.Continue), nil
}))

// judge gives the verdict that can be had at once, and keeps the results for a later one.
func (c *call) judge(s *scene.Scene, results []*result.Result) study.Race {
	if s.Problem.Several() {
		return study.UnjudgedFronts(s, results)
	}
	survey, _ := c.engine.survey.get(ground(s))
	race := study.Judge(s, results, survey, c.Continue)
	c.engine.results = memo[[]*result.Result]{}
	if !race.Checked && c.Continue() {
		c.engine.results.key = identity(s)
		for _, r := range results {
			kept := *r
			c.engine.results.value = append(c.engine.results.value, &kept)
		}
	}
	return race
}

// frameOf frames a scene's problem, starting from the box that it has without one being given.
func (c *call) frameOf(s *scene.Scene) answer.Frame {
	if edition.Starter {
		panic(edition.ErrNeedsWhole)
	}
	key := fmt.Sprint(s.Source())
	frame, kept := c.engine.frame.get(key)
	if !kept {
		if frame = c.examiner(c.engine.sceneOf(s.Source())).Frame(); c.Continue() {
			c.engine.frame = memo[answer.Frame]{key, frame}
		}
	}
	return frame
}

type placeRequest struct {
	ofScene
	// Names are the variables of the problem as it was before, which Start and Box belong to.
	Names []string    `json:"names"`
	Start []float64   `json:"start"`
	Box   *search.Box `json:"box"`
	// OwnStart and OwnBox are set for what the user chose. Those stay, and the others only if they still suit.
	OwnStart bool `json:"ownStart"`
	OwnBox   bool `json:"ownBox"`
}

// placing has a box and a start as settings.
type placing struct {
	Box   string `json:"box"`
	Start string `json:"start"`
}

// spare is the share of a box that is left beyond a start that it has been widened for.
const spare = 0.12

// "place" gives a newly typed problem its box and its start. They are written into the scene,
// so that the defaults, and with them the runs of old links, never change.
var _ = handle("place", onScene(func(c *call, s *scene.Scene, ask placeRequest) (placing, error) {
	if edition.Starter {
		panic(edition.ErrNeedsWhole)
	}
	if s.Known != nil {
		return placing{}, nil // empty settings are the defaults, which the catalogue has chosen
	}
	frame, names := c.frameOf(s), s.Problem.Names()
	// former has each variable's place among the old ones: by name, or in order if all were renamed.
	former := make([]int, len(names))
	for i, name := range names {
		former[i] = slices.Index(ask.Names, name)
	}
	for i, renamed := 0, slices.Max(former) < 0 && len(names) == len(ask.Names); renamed && i < len(names); i++ {
		former[i] = i
	}
	carry := func(to, from []float64) []float64 {
		to = slices.Clone(to)
		for i, j := range former {
			if j >= 0 && j < len(from) {
				to[i] = from[j]
			}
		}
		s.Problem.Project(to)
		return to
	}

	examiner := c.examiner(s)
	examiner.Box = search.Box{Lower: slices.Clone(frame.Box.Lower), Upper: slices.Clone(frame.Box.Upper)}
	if ask.Box != nil {
		old := search.Box{Lower: carry(frame.Box.Lower, ask.Box.Lower), Upper: carry(frame.Box.Upper, ask.Box.Upper)}
		if slices.Min(old.Widths()) > 0 && (ask.OwnBox || len(s.Problem.Conditions) == 0 && frame.Serves(old)) {
			examiner.Box = old
		}
	}
	fresh := examiner.Start(frame)
	start := carry(fresh, ask.Start)
	if !ask.OwnStart && (!examiner.Allows(start) || frame.Spoils(start)) {
		start = fresh
	}
	if !ask.OwnBox {
		answer.Widen(examiner.Box, start, spare)
	}
	ranges := make([][]float64, len(start))
	for i := range ranges {
		ranges[i] = []float64{examiner.Box.Lower[i], examiner.Box.Upper[i]}
	}
	return placing{numeral.ExactLists(ranges), numeral.ExactList(start)}, nil
}))

// viewOf returns what the plot shows first. That is the box, unless a typed problem in one or two variables
// has only the default one, which its runs depend on but which may show nothing of interest.
func (c *call) viewOf(s *scene.Scene) search.Box {
	if s.Known != nil || s.Data != nil || len(s.Start) > 2 || s.Values["mode"] != "run" {
		return s.Box
	}
	view := search.NewBox(len(s.Start))
	view.Set(s.Box)
	if _, given := s.Given["box"]; !given {
		view.Set(c.frameOf(s).Box)
		if slices.ContainsFunc(s.Entries, func(e *scene.Entry) bool { return e.UsesStart() && e.Method.Frame == nil }) && len(s.Problem.Constraints) == 0 && !s.Problem.Several() {
			answer.Widen(view, s.Start, spare)
		}
	}
	// The names of the bounds and the corners go outside them.
	for i := 0; i < 2 && len(s.Start) == 2 && len(s.Problem.Conditions) > 0; i++ {
		v, room := s.Problem.Variables[i], spare*view.Width(i)
		if view.Lower[i] <= v.Lower {
			view.Lower[i] -= room
		}
		if view.Upper[i] >= v.Upper {
			view.Upper[i] += room
		}
	}
	return view
}
