package engine

import (
	"maps"
	"slices"
	"strings"

	"github.com/downhill-playground/downhill/core/internal/analysis/landscape"
	"github.com/downhill-playground/downhill/core/internal/analysis/study"
	"github.com/downhill-playground/downhill/core/internal/catalog"
	"github.com/downhill-playground/downhill/core/internal/language/problem"
	"github.com/downhill-playground/downhill/core/internal/method"
	"github.com/downhill-playground/downhill/core/internal/method/yours"
	"github.com/downhill-playground/downhill/core/internal/scene"
	"github.com/downhill-playground/downhill/core/internal/search"
	"github.com/downhill-playground/downhill/core/result"
)

type sceneFile struct {
	Text string `json:"text"`
}

var _ = handle("open", func(_ *call, ask sceneFile) (scene.Settings, error) {
	return scene.ParseFile([]byte(ask.Text))
})

var _ = handle("plan", func(c *call, ask ofScene) (plan, error) {
	return c.describe(c.engine.sceneOf(ask.Settings)), nil
})

// plan is a scene as the page needs it.
type plan struct {
	Values  scene.Settings `json:"values"`
	Given   scene.Settings `json:"given"`
	Spelled scene.Settings `json:"spelled"`
	Issues  []scene.Issue  `json:"issues"`
	Stage   *stage         `json:"stage"` // nil if the problem has a mistake
	Table   *tableChoices  `json:"table,omitempty"`
}

// stage is what can be shown.
type stage struct {
	// Identity differs between two scenes exactly when their runs can.
	Identity string `json:"identity"`

	Text string `json:"text"`
	// Source has the settings that decide the problem.
	Source   scene.Settings `json:"source"`
	Data     *dataSummary   `json:"data,omitempty"`
	Known    *catalog.Entry `json:"known"`
	Display  []problem.Line `json:"display"`
	Maximize bool           `json:"maximize"`
	// Objectives is left out unless there are several.
	Objectives []problem.Objective `json:"objectives,omitempty"`
	Variables  []variable          `json:"variables"`
	Constants  []problem.Constant  `json:"constants"`
	// Varied lists what the sensitivity panel can change.
	Varied []problem.Variation `json:"varied"`
	// Simulated is set if the problem has a model, and so a picture.
	Simulated bool `json:"simulated,omitempty"`
	// Recorded is set if the problem's values are only those of a program's cache.
	Recorded bool       `json:"recorded,omitempty"`
	Start    []float64  `json:"start"`
	Box      search.Box `json:"box"`
	// View is what the plot shows first.
	View search.Box `json:"view"`
	// Heights is the vertical range of the first view, and StartHeight the start's place in it, for a problem in one variable.
	Heights     *[2]float64  `json:"heights,omitempty"`
	StartHeight result.Value `json:"startHeight"`

	Entries []entry `json:"entries"`
	// Suggestion is a method that suits a typed problem.
	Suggestion *method.Suggestion `json:"suggestion,omitempty"`
	// Refusals says, by id, why a method cannot take the problem.
	Refusals map[string]string `json:"refusals"`

	Grid   [2]int `json:"grid"`   // columns and rows of the basin map
	Trials int    `json:"trials"` // runs in the statistics; 0 if they cannot be made
}

type variable struct {
	Name    string       `json:"name"`
	Lower   result.Value `json:"lower"`
	Upper   result.Value `json:"upper"`
	Integer bool         `json:"integer"`
}

type entry struct {
	Key     string             `json:"key"`
	Label   string             `json:"label"`
	Method  method.Description `json:"method"`
	Samples bool               `json:"samples"`
	// Random is set if the seed and the box are among the first things to change.
	Random bool `json:"random"`
	// Steerable lists the parameters that can change during a run.
	Steerable  []string  `json:"steerable"`
	UsesStart  bool      `json:"usesStart"`
	Pseudocode []string  `json:"pseudocode"`
	Columns    []string  `json:"columns"`
	Meanings   []string  `json:"meanings"` // of the columns
	Handles    []handles `json:"handles"`
	// Sliders has one for each numeric parameter, by name.
	Sliders map[string]slider `json:"sliders"`
}

// handles are the draggable points of one parameter.
type handles struct {
	Key    string      `json:"key"`
	Points [][]float64 `json:"points"`
}

func (c *call) describe(s *scene.Scene) plan {
	p := plan{Values: s.Values, Given: s.Given, Spelled: s.Spelled, Issues: append([]scene.Issue{}, s.Issues...), Table: choicesOf(s)}
	if s.Problem == nil {
		return p
	}
	basins := study.NewBasins(s)
	p.Stage = &stage{
		Identity: identity(s), Text: s.Text, Source: s.Source(), Known: s.Known, Display: s.Problem.Display, Maximize: s.Problem.Maximize, Objectives: s.Problem.Objectives,
		Start: s.Start, Box: s.Box, View: c.viewOf(s), Refusals: map[string]string{}, Grid: [2]int{basins.Columns, basins.Rows},
	}
	p.Stage.Constants, p.Stage.Varied = append([]problem.Constant{}, s.Problem.Constants...), s.Problem.Variations()
	if fit := s.Problem.Fit; fit != nil {
		p.Stage.Data = &dataSummary{s.Data.Table.List(), fit.Rows(), min(fit.Rows(), landscapeRows)}
	}
	p.Stage.Simulated, p.Stage.Recorded = s.Problem.Simulation != nil, s.Problem.External != nil
	for _, v := range s.Problem.Variables {
		p.Stage.Variables = append(p.Stage.Variables, variable{v.Name, result.Value(v.Lower), result.Value(v.Upper), v.Integer})
	}
	if len(s.Start) == 1 {
		bottom, top := landscape.Heights(s.Problem.Thinned(landscapeRows), p.Stage.View.Lower[0], p.Stage.View.Upper[0])
		f, _ := s.Problem.NewEvaluator().At(s.Start)
		p.Stage.Heights, p.Stage.StartHeight = &[2]float64{bottom, top}, result.Value(f)
	}
	for _, e := range s.Entries {
		p.Stage.Entries = append(p.Stage.Entries, describeEntry(e))
	}
	if s.Known == nil && s.Data == nil && !p.Stage.Recorded {
		suggestion := method.Suggest(s.Problem)
		p.Stage.Suggestion = &suggestion
	}
	for _, m := range method.All() {
		if err := s.Refusal(m); err != nil {
			p.Stage.Refusals[m.ID] = err.Error()
		}
	}
	if s.Values["mode"] == "statistics" && s.Err() == nil {
		if statistics, err := study.NewStatistics(s); err != nil {
			p.Issues = append(p.Issues, scene.Issue{Key: "statistics", Severity: scene.Warning, Message: err.Error()})
		} else {
			p.Stage.Trials = statistics.Size()
		}
	}
	return p
}

func describeEntry(e *scene.Entry) entry {
	described := entry{
		Key: e.Key, Label: e.Label, Method: method.Describe(e.Method)[0], Samples: e.Method.Samples, Random: e.Method.Global, UsesStart: e.UsesStart(),
		Pseudocode: e.Method.Pseudocode(&e.Config), Columns: e.Method.Columns(&e.Config), Handles: []handles{}, Steerable: []string{},
		Sliders: map[string]slider{},
	}
	described.Meanings = method.Meanings(e.Method, described.Columns)
	for _, param := range e.Method.Params {
		if !param.Matters(e.Config.Problem) {
			described.Method.Params = slices.DeleteFunc(described.Method.Params, func(p method.Param) bool { return p.Name == param.Name })
		}
		if slider, ok := sliderFor(&param, &e.Config); ok {
			described.Sliders[param.Name] = slider
		}
		if param.Live {
			described.Steerable = append(described.Steerable, param.Name)
		}
		if param.Handles != nil && param.Handles(&e.Config) != nil {
			described.Handles = append(described.Handles, handles{e.Key + "." + param.Name, param.Handles(&e.Config)})
		}
	}
	return described
}

func identity(s *scene.Scene) string {
	parts := []string{s.Values["problem"], s.Values["start"], s.Values["box"], s.Values["seed"], s.Values["budget"], s.Values["noise"], s.Values["minima"],
		s.Values["data"], s.Values["decimal"], s.Values["dates"], s.Values["sigma"], s.Values["loss"], s.Values["power"]}
	for _, e := range s.Entries {
		if parts = append(parts, e.Key, s.Values[e.Key+".steer"]); e.Method.ID == yours.ID {
			parts = append(parts, s.Values["points"])
		}
		for _, name := range slices.Sorted(maps.Keys(e.Config.Values)) {
			parts = append(parts, e.Config.Values[name].Text)
		}
	}
	return strings.Join(parts, "&")
}
