package poll

import (
	"slices"

	"github.com/downhill-playground/downhill/internal/search"
)

// filterSize is the most pairs kept. Those that go are the most infeasible, which no poll is centred on.
const filterSize = 64

type pair struct{ violation, cost float64 }

// filter holds the infeasible points that no other point beats in both violation and cost.
type filter struct {
	pairs []pair // by rising violation
	// The poll's centres: the best feasible point, and the least infeasible of the filter. Either can be without a value.
	feasible, nearest *search.Point
	points            []*search.Point // one for each pair, then spare ones
}

func newFilter(run *search.Run) *filter {
	return &filter{pairs: make([]pair, 0, filterSize+1), feasible: run.NewPoint(nil), nearest: run.NewPoint(nil), points: run.NewPoints(filterSize + 1)}
}

// offer adds p unless it is filtered, and reports whether it has become one of the centres.
func (f *filter) offer(p *search.Point) (centre bool) {
	if !p.Defined() || p.F >= f.feasible.F ||
		!p.Feasible() && slices.ContainsFunc(f.pairs, func(q pair) bool { return q.violation <= p.Violation && q.cost <= p.F }) {
		return false
	}
	for i := len(f.pairs) - 1; i >= 0; i-- {
		if q := f.pairs[i]; p.F <= q.cost && p.Violation <= q.violation {
			spare := f.points[i]
			f.pairs, f.points = slices.Delete(f.pairs, i, i+1), append(slices.Delete(f.points, i, i+1), spare)
		}
	}
	at := 0
	if p.Feasible() {
		f.feasible.Set(p)
	} else {
		for at < len(f.pairs) && f.pairs[at].violation < p.Violation {
			at++
		}
		spare := f.points[filterSize]
		spare.Set(p)
		f.pairs, f.points = slices.Insert(f.pairs, at, pair{p.Violation, p.F}), slices.Insert(f.points[:filterSize], at, spare)
		f.pairs = f.pairs[:min(len(f.pairs), filterSize)]
	}
	if f.nearest.Refuse(); len(f.pairs) > 0 {
		f.nearest.Set(f.points[0])
	}
	return at == 0
}
