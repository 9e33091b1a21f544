package levelset

import (
	"math"
	"slices"
	"strings"

	"github.com/downhill-playground/downhill/internal/search"
)

const (
	lineSample = iota + 1
	lineLevel
	lineCuboid
	lineRefill
)

// shownMisses caps the rejected points drawn in one step, which can run to thousands.
const shownMisses = 250

func pseudocode(*search.Config) []string {
	return []string{
		"draw N feasible points; c ← their worst value",
		"repeat: c ← their mean; discard points worse than c",
		"  fit a cuboid round the rest; shift and stretch it",
		"  draw in the cuboid until N points are within c",
		"until the values hardly differ from c",
	}
}

func columns(*search.Config) []string {
	return []string{"Level c", "Survivors", "Cuboid from", "Cuboid to", "Trials", "Variance", "Best f"}
}

func (m *levelSet) row(survivors int) []search.Cell {
	return []search.Cell{m.run.AsWritten(m.level), survivors, m.cuboid.Lower, m.cuboid.Upper, m.trials, m.modifiedVariance(), m.run.Best()}
}

// frame draws what every step shows: the cuboid, the level and the best point.
func (m *levelSet) frame(middle ...search.Shape) []search.Shape {
	best := m.run.Best().X
	return slices.Concat([]search.Shape{
		search.LevelCurve("level", search.Current, m.run.AsWritten(m.level), "c"),
		search.Cuboid("cuboid", search.Current, m.cuboid.Box),
	}, middle, []search.Shape{search.Dot("best", search.Current, best, "best").MovingFrom(best)})
}

// standing draws points that do not move or appear in this step.
func standing(id string, role search.Role, points []*search.Point) search.Shape {
	return search.Cloud(id, role, points).MovingFrom(search.Places(points)...)
}

// misses draws the trials of this step that were turned down, and counts the infeasible ones.
func (m *levelSet) misses() (cloud search.Shape, infeasible int) {
	var missed []*search.Point
	for _, p := range m.run.Evaluated() {
		if !m.acceptable(p) && len(missed) < shownMisses {
			missed = append(missed, p)
		}
		if !p.Feasible() {
			infeasible++
		}
	}
	return search.Cloud("missed", search.Rejected, missed), infeasible
}

func (m *levelSet) tellSample() {
	if !m.run.Watched() {
		return
	}
	missed, _ := m.misses()
	text := m.run.Say("%v points are drawn at random in the box", len(m.points))
	if rejected := m.trials - len(m.points); rejected > 0 {
		text += m.run.Say(", after %v infeasible or undefined ones are rejected", rejected)
	}
	m.run.Tell(search.Story{
		Kind: "sample", Line: lineSample,
		Text:   text + m.run.Say(". The best has f = %v, and the worst sets the first level, c = %v.", m.run.Best(), m.run.AsWritten(m.level)),
		Shapes: m.frame(missed, search.Cloud("drawn", search.Accepted, m.points)),
		Row:    m.row(0),
	})
}

func (m *levelSet) tellDiscard(previous, mean float64) {
	if !m.run.Watched() {
		return
	}
	text := "The level moves from %v to the points' mean, c = %v. That discards %v of them and leaves %v."
	if m.level > mean {
		text = "The mean would leave too few points to span a cuboid, so the level moves from %v only to c = %v. That discards %v and leaves %v."
	}
	m.run.Tell(search.Story{
		Kind: "discard", Line: lineLevel,
		Text:   m.run.Say(text, m.run.AsWritten(previous), m.run.AsWritten(m.level), len(m.points)-m.kept, m.kept),
		Shapes: m.frame(standing("discarded", search.Rejected, m.points[m.kept:]), standing("kept", search.Current, m.points[:m.kept])),
		Questions: []search.Question{{
			Prompt: m.run.Say("The values run from %v to %v, and their mean is %v. The point p has f = %v. What happens to it?",
				m.points[0], m.points[len(m.points)-1], m.run.AsWritten(mean), m.asked()),
			Shapes: []search.Shape{
				search.Cuboid("cuboid", search.Current, m.cuboid.Box), standing("kept", search.Current, m.points),
				search.Dot("p", search.Trial, m.asked().X, "p"),
			},
			Choices: []string{"It is discarded", "It survives"}, Answer: m.fateOfAsked(),
		}},
	})
}

// asked is the point that a student is asked about: the median, which can fall on either side of the mean.
func (m *levelSet) asked() *search.Point { return m.points[len(m.points)/2] }

func (m *levelSet) fateOfAsked() int {
	if m.acceptable(m.asked()) {
		return 1
	}
	return 0
}

func (m *levelSet) tellCuboid() {
	if !m.run.Watched() {
		return
	}
	text := m.run.Say("The new cuboid is fitted round the %v survivors", m.kept)
	if m.cuboid.stretch {
		text += m.run.Say(" and each face moves out by 1/%v of a side", m.kept-1)
	}
	text += m.run.Say(". Its sides are %v.", m.cuboid.Widths())
	if len(m.cuboid.skewed) > 0 {
		text += " It shifts along " + m.names(m.cuboid.skewed) + " toward the best point, which is off centre."
	}
	if len(m.cuboid.pursued) > 0 {
		text += " It reaches further along " + m.names(m.cuboid.pursued) + ", where the best point has been moving."
	}
	m.run.Tell(search.Story{
		Kind: "new-cuboid", Line: lineCuboid, Text: text,
		Shapes: m.frame(search.Cuboid("tight", search.Guide, m.cuboid.tight), standing("kept", search.Current, m.points[:m.kept])),
	})
}

func (m *levelSet) names(variables []int) string {
	if len(variables) > 3 {
		return m.run.Say("%v variables", len(variables))
	}
	var names []string
	for _, i := range variables {
		names = append(names, m.run.Problem.Variables[i].Name)
	}
	return strings.Join(names, " and ")
}

func (m *levelSet) tellRefill(survivors int) {
	if !m.run.Watched() {
		return
	}
	missed, infeasible := m.misses()
	text := m.run.Say("It takes %v random trials in the cuboid to find %v more within the level c = %v",
		m.trials, len(m.points)-survivors, m.run.AsWritten(m.level))
	if infeasible > 0 && len(m.run.Evaluated()) == m.trials {
		text += m.run.Say("; %v were infeasible or undefined", infeasible)
	}
	m.run.Tell(search.Story{
		Kind: "refill", Line: lineRefill,
		Text: text + m.run.Say(". The best has f = %v, and the variance about c is %v.", m.run.Best(), m.modifiedVariance()),
		Shapes: m.frame(search.Cuboid("past", search.Trail, m.cuboid.Box), missed,
			standing("kept", search.Current, m.points[:survivors]), search.Cloud("drawn", search.Accepted, m.points[survivors:])),
		Row: m.row(survivors),
	})
}

func (m *levelSet) ending(tolerance float64) search.Ending {
	if name, found := m.cuboid.againstBox(m.run.Best().X); found {
		return search.Stalled("The points have gathered at the edge of the sampling box along " + name + ", so a better point may lie outside. Widen the box.")
	}
	return search.Converged(m.run.Say("The variance of the values about the level is %v, within the tolerance %v.", m.modifiedVariance(), tolerance))
}

func (m *levelSet) advise() {
	if math.IsInf(m.level, 1) {
		m.run.Advise("Random points are rarely feasible here: tighten the bounds, or substitute an equality away with let.")
	} else {
		m.run.Advise("Most trials miss, so the level set is thin or in several pieces: try a smaller box around one of them.")
	}
}
