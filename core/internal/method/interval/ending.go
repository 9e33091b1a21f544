package interval

import (
	"math"

	"github.com/downhill-playground/downhill/core/internal/language/numeral"
	"github.com/downhill-playground/downhill/core/internal/search"
)

// ending says how far the proof got.
func (m *prover) ending() search.Ending {
	run, inside := m.run, min(m.inside.lowest(), m.run.Ceiling())
	switch {
	case math.IsInf(m.bound(), 1) && len(run.Problem.Constraints) > 0:
		return search.Converged("Every box is struck out, which proves that no point meets the constraints and has a value.")
	case math.IsInf(m.bound(), 1):
		return search.Converged("Every box is struck out, which proves that f has no value anywhere.")
	case m.closed(m.bound()) || m.closed(inside) && run.Proved():
		return search.Converged("The bound has met the best value: no box that is left can hold a clearly better point.")
	case m.full():
		return search.Stalled("Too many boxes are left to keep in memory. Narrow the bounds, or try auto.")
	case m.closed(inside):
		found := "no point is feasible"
		if !math.IsInf(inside, 1) {
			found = run.Say("no point has f %v %v", m.words().past, numeral.RoundAway(float64(m.limit(inside)), run.Problem.Sign()*math.Inf(1), 4))
		}
		text := run.Say("Only the box was covered: within it, %v. The ground beyond it could not be ruled out; for a proof, give %v both bounds.", found, m.openVariable())
		run.Advise(text)
		return search.Converged(text)
	}
	stuck := m.inside.aside
	if m.inside.wild.lowest() < stuck.lowest() {
		stuck = m.inside.wild
	}
	stuck[0].sides.centre(m.point.X)
	return search.Stalled(run.Say("Near %v the range of f stays wide however the box is cut, as it does at a pole, a jump or 0/0, so the bounds cannot meet.", m.point.X))
}

// openVariable names a variable that lacks a bound, if possible one in which the proof failed.
func (m *prover) openVariable() (name string) {
	failed := m.beyond.wild
	if m.beyond.aside.lowest() < failed.lowest() {
		failed = m.beyond.aside
	}
	for i, v := range m.run.Problem.Variables {
		if !v.Range().Bounded() && (name == "" || len(failed) > 0 && !failed[0].sides[i].Bounded()) {
			name = v.Name
		}
	}
	return name
}
