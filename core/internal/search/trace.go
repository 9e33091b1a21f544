package search

import (
	"slices"
	"strings"

	"github.com/downhill-playground/downhill/core/internal/language/problem"
	"github.com/downhill-playground/downhill/core/internal/numeric/linear"
	"github.com/downhill-playground/downhill/core/internal/numeric/surrogate"
	"github.com/downhill-playground/downhill/core/result"
)

// trace collects steps. Past its limit it keeps one step in 2, then in 4 and
// so on, so that its size grows with the logarithm of the run's length.
type trace struct {
	emit    func(*Step)
	limit   int
	pending []*Point       // evaluated since the last step
	costs   []float64      // their true values
	charged int            // evaluations since the last step that were not points
	merit   *problem.Merit // if it has changed since the last step
	offered int            // steps, kept or not
	weight  int            // numbers kept so far
	thinned bool
	summary Summary
}

// stride is how many steps are offered for each one kept. It doubles with every further eighth of the limit.
func (t *trace) stride() int {
	if t.limit <= 0 || t.weight < t.limit {
		return 1
	}
	return 2 << min(29, (t.weight-t.limit)*8/t.limit)
}

func (t *trace) note(p *Point, cost float64) {
	if t.limit > 0 && len(t.pending)*(len(p.X)+1) > t.limit/16 {
		t.thinned = true
		return
	}
	kept := *p
	kept.X = slices.Clone(p.X)
	t.pending, t.costs = append(t.pending, &kept), append(t.costs[:len(t.pending)], cost)
}

// Traced reports whether any steps are being told. A story may then prepare for a step that comes later.
func (r *Run) Traced() bool { return r.trace != nil && (r.leg == nil || !r.leg.Quiet) }

// Watched begins a step, and reports whether it should be told. A story
// function starts with it, so that nothing is built when nobody watches. It
// can be false for some steps of a long run and true for others.
func (r *Run) Watched() bool { return r.trace != nil && r.offer() }

func (r *Run) offer() bool {
	t := r.trace
	if !r.Traced() {
		return false
	}
	if t.offered++; t.offered%t.stride() != 0 {
		t.pending, t.charged, t.thinned = t.pending[:0], 0, true
		return false
	}
	return true
}

// Evaluated lists the points evaluated since the last step. Call it only after Watched.
func (r *Run) Evaluated() []*Point { return r.trace.pending }

// Story is the method's part of a [Step].
type Story struct {
	Kind      string
	Line      int
	Text      string
	Shapes    []Shape
	Row       []Cell
	Questions []Question
	Inset     *Inset
	Front     *FrontPicture
	Tableau   *result.Tableau
	Tree      []TreeNode
	Schedule  *Schedule
	Solid     [][][]float64
	Model     *surrogate.Snapshot
}

// Summary is what a method adds to its steps, whichever way its run ends.
type Summary interface {
	Tally() string
	Diagnostics() []Diagnostic
}

// Summarize sets the run's summary, and reports whether anybody will read it.
func (r *Run) Summarize(summary Summary) bool {
	if r.trace != nil {
		r.trace.summary = summary
	}
	return r.trace != nil
}

// Tell completes a step. Call it only after Watched.
func (r *Run) Tell(story Story) {
	t := r.trace
	if r.leg != nil {
		story.Line, story.Row = r.leg.Line, nil
	}
	step := &Step{
		Step: result.Step{Iteration: r.counter.iterations, Kind: story.Kind, Text: story.Text, Tableau: story.Tableau, Evaluated: make([]result.Point, len(t.pending))},
		Line: story.Line, Shapes: drawable(story.Shapes), Row: story.Row, Questions: story.Questions, Inset: story.Inset, Tree: story.Tree, Schedule: story.Schedule, Solid: story.Solid,
		Evaluations: r.counter.evaluations, Best: r.record(r.findings.best), Infeasible: r.findings.best.Defined() && !r.findings.best.Feasible(),
		Thinned: t.thinned, Charged: t.charged, Merit: t.merit, Model: story.Model,
	}
	if step.Inset != nil {
		step.Inset.Shapes = drawable(step.Inset.Shapes)
	}
	if step.Front = story.Front; step.Front != nil {
		step.Front.Shapes = drawable(step.Front.Shapes)
	}
	for i, question := range step.Questions {
		step.Questions[i].Shapes = drawable(question.Shapes)
	}
	for i, p := range t.pending {
		step.Evaluated[i] = result.Point{X: p.X, F: r.AsWritten(t.costs[i])}
	}
	for i, cell := range step.Row {
		step.Row[i] = r.cell(cell)
	}
	if t.summary != nil {
		if step.Tally = t.summary.Tally(); story.Kind == stopKind {
			step.Diagnostics = t.summary.Diagnostics()
		}
	}
	t.weight += step.Weight()
	t.pending, t.charged, t.merit, t.thinned = t.pending[:0], 0, nil, false
	t.emit(step)
}

// drawable leaves out the shapes that have a coordinate or a level that is not finite.
func drawable(shapes []Shape) []Shape {
	return slices.DeleteFunc(shapes, func(s Shape) bool {
		return !linear.Matrix(s.Points).Finite() || !linear.Matrix(s.From).Finite() || !linear.Matrix(s.Focus).Finite() ||
			s.Level != nil && !result.Value(*s.Level).Finite()
	})
}

// cell fixes the value of a cell, which a story may give as a live point or vector.
func (r *Run) cell(cell Cell) Cell {
	switch cell := cell.(type) {
	case *Point:
		return r.Value(cell)
	case []float64:
		if !linear.Finite(cell) {
			return "undefined"
		}
		return slices.Clone(cell)
	case float64:
		return result.Value(cell)
	case int:
		return result.Value(cell)
	}
	return cell
}

// Weight estimates a step's size in numbers, counting the overhead of each object.
func (s *Step) Weight() int {
	const overhead = 8
	points, shapes := len(s.Evaluated), slices.Clip(s.Shapes)
	for _, question := range s.Questions {
		shapes = append(shapes, question.Shapes...)
	}
	if s.Inset != nil {
		shapes = append(shapes, s.Inset.Shapes...)
	}
	if s.Front != nil {
		shapes, points = append(shapes, s.Front.Shapes...), points+len(s.Front.Values)/2
	}
	for _, shape := range shapes {
		points += len(shape.Points) + len(shape.From)
	}
	if s.Model != nil {
		points += len(s.Model.X)
	}
	beside := treeNodeWeight * len(s.Tree)
	if t := s.Tableau; t != nil {
		beside += (len(t.Rows) + overhead) * len(t.Columns)
	}
	beside *= 1 + len(s.Questions)
	if s.Schedule != nil {
		beside += spanWeight * len(s.Schedule.Spans)
	}
	return len(s.Text)/4 + beside + overhead*len(shapes) + points*(len(s.Best.X)+overhead/2)
}

func (r *Run) record(p *Point) result.Point {
	return result.Point{X: slices.Clone(p.X), F: r.Value(p)}
}

// stopKind is the kind of every run's last step.
const stopKind = "stop"

func (r *Run) tellEnding(ending Ending, optima []*Point, verdict string, line int) {
	story := Story{Kind: stopKind, Line: line, Text: ending.Message, Shapes: []Shape{Dot("answer", Verdict(r.findings.best.Feasible()), r.findings.best.X, "best")}}
	if ending.Status == result.Unbounded && optima != nil {
		story.Text += r.sayTo(8, " The best local optimum is %v, with f = %v.", optima[0].X, optima[0])
		story.Shapes, optima = []Shape{Dots("answer", Accepted, Places(optima))}, nil
	}
	if optima != nil {
		story.Text += r.sayTo(8, " The best point is %v, with f = %v.", r.findings.best.X, r.findings.best)
	}
	if len(optima) > 1 {
		story.Text += r.Say(" In all, %v separate points are as good.", len(optima))
		for i, p := range optima[1:] {
			story.Shapes = append(story.Shapes, Dot("answer"+Subscript(i), Accepted, p.X, ""))
		}
	}
	if verdict != "" {
		story.Text += " " + strings.ReplaceAll(verdict, "-", "−")
	}
	r.Tell(story)
}
