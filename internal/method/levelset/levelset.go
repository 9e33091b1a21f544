// Package levelset is level set programming (LSP), a global method that lowers
// a level over a cloud of points and closes a cuboid in around those below it.
package levelset

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/downhill-playground/downhill/internal/search"
)

// Method follows Yassien (1993), section 2.3.4, with the stretching of 3.4 and
// the skewness adjustment of 3.5. It stops on the modified variance, as in 2.4.
var Method = &search.Method{
	ID:       "level-set",
	Name:     "Level set",
	Family:   "Global search",
	Summary:  "Lowers a level over a cloud of random points and closes a cuboid in on those below it. Needs no start and sees past local minima, at a price.",
	Source:   "Yassien (1993), PhD thesis on level set programming, sections 2.3.4, 3.4 and 3.5, after Chew and Zheng (1988).",
	Integers: true,
	Samples:  true,
	Params: []search.Param{
		{Name: "keep", Label: "Points kept", Kind: search.Whole, Range: search.Range{Least: 4, Most: 5000}, Main: true,
			Default: "10 for each variable, from 20 to 160",
			Derive:  func(c *search.Config) string { return strconv.Itoa(min(160, 10*max(2, len(c.Start)))) },
			Help:    "The size of the cloud. More points are more reliable and cost more."},
		{Name: "tolerance", Label: "Tolerance", Kind: search.Number, Range: search.Above(0), Default: "1e-12", Main: true,
			Help: "Stop once the mean squared distance of the values from the level is at most this."},
		{Name: "stretch", Label: "Stretch", Kind: search.Switch, Default: "on",
			Help: "Moves each face of the cuboid out, because a sample always spans less than the set that it came from."},
		{Name: "skew", Label: "Skewness adjustment", Kind: search.Switch, Default: "on",
			Help: "Shifts the cuboid toward the best point when that lies near a face."},
		{Name: "pursue", Label: "Pursuit", Kind: search.Switch, Default: "on",
			Help: "Not in the thesis: pushes a face further out after a new best point is found beyond the last survivors. Without it, the cuboid tends to close short of a minimum on a constraint."},
	},
	Pseudocode: pseudocode,
	Columns:    columns,
	Search:     searchLevelSet,
}

// leastSurvivors keeps the cuboid from collapsing when one point is far below
// the rest. The thesis has no such floor.
const leastSurvivors = 3

// manyMisses is the number of trials for each kept point at which a refill counts as struggling.
const manyMisses = 10

type levelSet struct {
	run *search.Run
	// points has room for the acceptance set, which is the first kept of them.
	points []*search.Point
	kept   int
	level  float64
	cuboid cuboid
	trials int // of the last refill
}

func searchLevelSet(run *search.Run) search.Ending {
	m := &levelSet{run: run, level: math.Inf(1), cuboid: newCuboid(run)}
	m.points = run.NewPoints(run.Whole("keep"))
	tolerance := run.Number("tolerance")

	m.refill()
	m.level = slices.MaxFunc(m.points, byValue).F
	m.tellSample()
	for m.modifiedVariance() > tolerance {
		run.Iterate()
		m.lowerLevel()
		m.cuboid.enclose(m.points[:m.kept])
		m.tellCuboid()
		survivors := m.kept
		m.refill()
		m.tellRefill(survivors)
	}
	return m.ending(tolerance)
}

// refill draws points in the cuboid until the acceptance set is full again (steps 1 and 4).
func (m *levelSet) refill() {
	for m.trials = 0; m.kept < len(m.points); m.trials++ {
		p := m.points[m.kept]
		m.cuboid.draw(p.X)
		if m.run.Evaluate(p); m.acceptable(p) {
			m.kept++
		}
		if m.trials == manyMisses*len(m.points) {
			m.advise()
		}
	}
}

func (m *levelSet) acceptable(p *search.Point) bool { return p.Feasible() && p.F <= m.level }

// lowerLevel drops the level to the mean and discards the points above it (steps 5, 7 and 8).
func (m *levelSet) lowerLevel() {
	slices.SortStableFunc(m.points, byValue)
	mean := 0.0
	for _, p := range m.points {
		mean += p.F / float64(len(m.points))
	}
	previous := m.level
	m.level = min(max(mean, m.points[leastSurvivors-1].F), m.points[len(m.points)-1].F)
	for m.points[m.kept-1].F > m.level {
		m.kept--
	}
	m.tellDiscard(previous, mean)
}

// modifiedVariance is V_M of equation 2.8.
func (m *levelSet) modifiedVariance() float64 {
	sum := 0.0
	for _, p := range m.points {
		if gap := m.level - p.F; gap > search.Resolution(m.level) {
			sum += float64(gap * gap)
		}
	}
	return sum / float64(len(m.points))
}

func byValue(p, q *search.Point) int { return cmp.Compare(p.F, q.F) }
