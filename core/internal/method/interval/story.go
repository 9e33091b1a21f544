package interval

import (
	"math"
	"slices"
	"strings"

	"github.com/downhill-playground/downhill/core/internal/language/numeral"
	"github.com/downhill-playground/downhill/core/internal/method/line"
	"github.com/downhill-playground/downhill/core/internal/numeric/interval"
	"github.com/downhill-playground/downhill/core/internal/search"
	"github.com/downhill-playground/downhill/core/result"
)

// story is what the steps remember. It stays empty when nobody watches.
type story struct {
	history [][2]float64 // the best value and the bound after each of the last splits
	struck  []box        // the last few
	proved  bool         // the bounds have met, and the boxes are only being shrunk
}

// words are those that differ between minimizing and maximizing.
type words struct{ atLeast, past, worse, improves string }

func (m *prover) words() words {
	if m.run.Problem.Maximize {
		return words{"at most", "above", "too low", "rises"}
	}
	return words{"at least", "below", "too high", "falls"}
}

// label is the reason as the picture gives it.
func (m *prover) label(f *fate) string {
	return [...]string{"", "undefined", "infeasible", m.words().worse, "trimmed away", "slopes out", "mean value", "outgrown", "tried"}[f.reason]
}

// line is the line of pseudocode that decided a fate.
func (f *fate) line() int {
	return [...]int{lineSplit, lineEnclose, lineEnclose, lineEnclose, linePropagate, lineSlopes, lineSlopes, lineBeyond, lineSample}[f.reason]
}

// limit is a bound on the cost, as the problem is written.
func (m *prover) limit(cost float64) result.Value { return m.run.AsWritten(numeral.Flushed(cost)) }

func (m *prover) sayRange(v interval.Interval) string {
	return m.run.Say("[%v, %v]", numeral.Flushed(v.Lo), numeral.Flushed(v.Hi))
}

// sayFate finishes a sentence whose subject is a box.
func (m *prover) sayFate(f *fate) string {
	run, w := m.run, m.words()
	lower, best := m.limit(f.lower), run.AsWritten(f.best)
	struck := "is struck out: "
	if !slices.Equal(f.before, f.after) {
		struck = "is trimmed, and the rest struck out: "
	}
	switch f.reason {
	case undefined:
		return "is struck out: f has no value on it"
	case infeasible:
		return "is struck out: it breaks " + run.Problem.Constraints[f.which].Text + " throughout"
	case worse:
		return run.Say("is struck out: f is %v %v on it, and the best is %v", w.atLeast, lower, best)
	case emptied:
		return "is struck out: run backward from " + m.demand(f) + ", the formulas leave nothing of it"
	case sloping:
		return struck + run.Say("the slope in %v stays within %v, so f %v right through it", run.Problem.Variables[f.which].Name, m.sayRange(m.signed(f.slope)), w.improves)
	case meanValue:
		if f.lower > f.best {
			return struck + run.Say("by its centre and its slopes f is %v %v, and the best is %v", w.atLeast, lower, best)
		}
		return struck + "by its centre and its slopes, no point of it meets " + m.demand(f)
	case outgrown:
		return "is struck out: so far out, the leading terms alone rule out " + m.demand(f)
	case tried:
		return "is a single point, which has been tried"
	}
	text := "stays"
	if f.flattened {
		text = run.Say("flattens onto one side, toward which f %v in %v", w.improves, run.Problem.Variables[f.which].Name)
	} else if trimmed(f) {
		text = "is trimmed"
	}
	if !lower.Finite() {
		return text + ", with no bound on f yet"
	}
	return text + run.Say(", with f %v %v", w.atLeast, lower)
}

// demand names what a point must meet to be worth keeping.
func (m *prover) demand(f *fate) string {
	var demands []string
	if len(m.run.Problem.Constraints) > 0 {
		demands = append(demands, "the constraints")
	}
	if best := m.run.AsWritten(f.best); best.Finite() && m.run.Problem.Maximize {
		demands = append(demands, m.run.Say("f ≥ %v", best))
	} else if best.Finite() {
		demands = append(demands, m.run.Say("f ≤ %v", best))
	} else if demands == nil {
		return "where f has a value"
	}
	return strings.Join(demands, " and ")
}

// trimmed reports whether a side of the box has lost enough to be seen.
func trimmed(f *fate) bool {
	const visible = 0.02
	for i, side := range f.after {
		if side.Width() < (1-visible)*f.before[i].Width() {
			return true
		}
	}
	return false
}

func (m *prover) tellStart(f *fate, slabs []box) {
	run := m.run
	if !run.Watched() {
		return
	}
	text := "The box "
	if !f.plain.IsEmpty() {
		text = run.Say("Run on whole ranges instead of numbers, the formula shows that f lies within %v on the box. It ", m.sayRange(m.signed(f.plain)))
	}
	if text += m.sayFate(f) + "."; slabs != nil {
		text += " The ground beyond it comes later."
	}
	run.Tell(search.Story{Kind: "start", Line: lineStart, Text: text, Row: m.row(), Shapes: m.picture(nil, f)})
}

func (m *prover) tellSlab(f *fate) {
	run := m.run
	if !run.Watched() {
		return
	}
	i := slices.IndexFunc(f.before, func(side interval.Interval) bool { return !side.Bounded() })
	relation, edge := "≥", f.before[i].Lo
	if math.IsInf(edge, -1) {
		relation, edge = "≤", f.before[i].Hi
	}
	run.Tell(search.Story{Kind: "beyond", Line: lineBeyond, Shapes: m.picture(nil, f),
		Text: run.Say("A proof must also cover the ground beyond the box. The part with %v %v %v %v.", run.Problem.Variables[i].Name, relation, edge, m.sayFate(f))})
}

func (m *prover) tellSplit(e entry) {
	run, low, high := m.run, &m.fates[0], &m.fates[1]
	if !run.Traced() {
		return
	}
	m.story.history = append(m.story.history[max(0, len(m.story.history)-shownSplits):], [2]float64{run.Ceiling(), m.boundSoFar()})
	for _, f := range [2]*fate{low, high} {
		if f.reason != kept {
			defer m.remember(f.before) // after this step's picture, which shows it in full
		}
	}
	if !run.Watched() {
		return
	}
	story := search.Story{Kind: "split", Line: max(low.line(), high.line()), Row: m.row(), Inset: m.bounds(), Shapes: m.picture(nil, low, high), Questions: m.ask(low)}
	if low.reason != kept || high.reason != kept {
		story.Kind = "strike-out"
	}
	chosen := "The most hopeful box"
	if m.story.proved {
		chosen = "The bounds have met. To find every best point, a box that is left"
	}
	story.Text = run.Say("%v is cut at %v = %v. ", chosen, run.Problem.Variables[e.cut].Name, low.before[e.cut].Hi+0)
	if lower, upper := m.sayFate(low), m.sayFate(high); lower == upper {
		story.Text += "Each part " + lower + "."
	} else {
		story.Text += "The lower part " + lower + ". The upper part " + upper + "."
	}
	if best := run.AsWritten(run.Ceiling()); run.Ceiling() < low.best {
		story.Text += run.Say(" A centre gives a new best, %v.", best)
	}
	run.Tell(story)
}

// ask has the student make the first test.
func (m *prover) ask(f *fate) []search.Question {
	best := m.run.AsWritten(f.best)
	if !f.plain.Bounded() || !best.Finite() || f.reason == infeasible {
		return nil
	}
	values := m.signed(f.plain)
	questions := search.YesOrNo(m.run.Say("On this half f lies between %v and %v, and the best so far is %v. Does that alone strike it out?", result.Value(numeral.Flushed(values.Lo)), result.Value(numeral.Flushed(values.Hi)), best),
		f.reason == worse, m.outline("half", search.Current, f.before), m.bestDot())
	questions[0].Reason = m.run.Say("It does only if even the most hopeful end of the range, %v, is worse than %v.", m.limit(f.plain.Lo), best)
	return questions
}

func (m *prover) tellSweep(struck []box) {
	defer m.remember(struck...)
	if run := m.run; len(struck) > 0 && run.Watched() {
		run.Tell(search.Story{Kind: "cut-off", Line: lineSample, Inset: m.bounds(), Shapes: m.picture(struck),
			Text: run.Say("The best value is now %v, which beats the bound on %v that had been waiting. That ground is struck out with no further work.",
				run.AsWritten(run.Ceiling()), line.Count(len(struck), "region"))})
	}
}

func (m *prover) tellSearch(from []float64, codeLine, cost int) {
	if last := len(m.story.history) - 1; last >= 0 {
		m.story.history[last] = [2]float64{m.run.Ceiling(), min(m.run.Ceiling(), m.story.history[last][1])}
	}
	if run := m.run; run.Watched() {
		run.Tell(search.Story{Kind: "local-search", Line: codeLine, Inset: m.bounds(), Shapes: append(m.picture(nil), search.Arrow("descent", search.Accepted, from, m.point.X).SetAside()),
			Text: run.Say("A local search from %v reaches f = %v at %v, in %v.", from, m.point, m.point.X, line.Count(cost, "evaluation"))})
	}
}

// boundSoFar leaves out the ground beyond the box until its turn comes.
func (m *prover) boundSoFar() float64 {
	return min(m.inside.lowest(), m.beyond.lowest(), m.run.Ceiling())
}

func (m *prover) row() []search.Cell {
	best, bound := m.run.Ceiling(), m.boundSoFar()
	return []search.Cell{m.inside.count() + m.beyond.count(), m.limit(bound), m.run.AsWritten(best), numeral.Flushed(best - bound)}
}
