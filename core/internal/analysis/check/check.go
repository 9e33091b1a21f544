// Package check compares somebody's list of points with a method's run. It finds what the list is a list of,
// names the first row that departs, and looks for the variant, setting or slip that reproduces the rest.
package check

import (
	"errors"
	"maps"
	"slices"

	"github.com/downhill-playground/downhill/core/internal/language/listing"
	"github.com/downhill-playground/downhill/core/internal/numeric/linear"
	"github.com/downhill-playground/downhill/core/internal/scene"
	"github.com/downhill-playground/downhill/core/internal/search"
	"github.com/downhill-playground/downhill/core/result"
)

const (
	// firstDepth is how many iterations a run is first taken to. Most guesses fail within them.
	firstDepth = 6
	// idleIterations is how many iterations a list may pass over for each of its rows, as one of new best points does.
	idleIterations = 12
	// forgetful: a program that evaluates its points again repeats one in at least every so many rows.
	forgetful = 4
	// heaviestRun is the most numbers that one run's steps may hold.
	heaviestRun = 30_000_000
)

type checker struct {
	method  *search.Method
	config  search.Config
	key     string
	carryOn func() bool

	columns []listing.Column
	lines   []int
	rows    int
	// distinct has the list's points in order, without repeats.
	distinct []*listing.Point
	// repeats is how many rows repeat an earlier one.
	repeats int
	// extent is how far the early points reach from the first.
	extent float64

	work      int // the weight of all the steps so far
	cancelled bool
	solved    bool // a guess has reproduced the whole list
}

// Compare checks a list against one of a scene's entries.
func Compare(entry *scene.Entry, list *listing.Listing, carryOn func() bool) (*Report, error) {
	if entry.Config.Problem.Several() {
		return nil, errors.New("points can be checked only on a problem with one objective")
	}
	c := &checker{method: entry.Method, config: entry.Config, key: entry.Key, carryOn: carryOn, columns: list.Columns, lines: list.Lines, rows: len(list.Lines)}
	c.measureList()
	f := c.follow(c.config)
	for _, slip := range c.method.Slips {
		if config := c.config; slip.Harmless && f.reach < c.rows {
			config.Slip = slip
			if other := c.follow(config); c.better(&other, &f) {
				f, f.remark = other, "You "+slip.Did+", which is fine."
			}
		}
	}
	var guess *hypothesis
	if f.reach < c.rows && f.expected.x != nil && !c.method.Global {
		guess = c.diagnose(f)
	}
	switch {
	case c.cancelled:
		return nil, errors.New("the check was cancelled")
	case f.reach < c.rows && f.expected.x == nil:
		return nil, errors.New("points: the run is too long to compare; give fewer rows")
	}
	return c.report(f, guess), nil
}

// measureList finds the distinct points, the repeats and the extent.
func (c *checker) measureList() {
	origin := c.columns[0].Points[0].X
	for row := range c.rows {
		for k, column := range c.columns {
			p := &column.Points[row]
			again := repeated(column.Points, row)
			if again && k == 0 {
				c.repeats++
			}
			if p.X == nil || !linear.Finite(p.X) || again {
				continue
			}
			c.distinct = append(c.distinct, p)
			// Later rows may have left for infinity.
			if gap := distance(origin, p.X); k == 0 && row < lookBack && gap > c.extent {
				c.extent = gap
			}
		}
	}
	c.extent = min(c.extent, linear.Largest(c.config.Box.Widths()))
}

// follow fits the list to a configuration: as printed from an exact run, or else as worked from its own rounded rows.
func (c *checker) follow(config search.Config) fit {
	f := c.attempt(config, leeway{}, false)
	try := func(config search.Config, l leeway, everywhere bool, remark string) {
		if f.reach == c.rows {
			return
		}
		if other := c.attempt(config, l, everywhere); c.better(&other, &f) {
			f, f.remark = other, remark
		}
	}
	if f.past && f.reach < c.rows {
		config = with(config, "tolerance", 1e-300)
		try(config, leeway{}, false, "They go on after the method's stopping test is met.")
	}
	if !f.near {
		return f
	}
	carried := leeway{carried: true, rounded: f.rounded, share: differenced}
	if searchesExactly(&config) {
		config, carried.share = with(config, "line-tolerance", 1e-8), searched
		try(config, leeway{}, false, "")
	}
	remark := ""
	if carried.rounded {
		remark = "That allows for rounding carried forward."
	}
	if try(config, carried, false, remark); carried.rounded && !searchesLines(&config) && f.reach > len(config.Start) {
		try(config, carried, true, remark)
	}
	return f
}

// with returns a configuration with another number for a parameter, if it has that one.
func with(config search.Config, name string, number float64) search.Config {
	if len(config.Values[name].Numbers) == 1 {
		config.Values = maps.Clone(config.Values)
		config.Values[name] = search.Value{Numbers: []float64{number}}
	}
	return config
}

// attempt takes a run as far as the list needs, and fits the list to it.
func (c *checker) attempt(config search.Config, l leeway, everywhere bool) fit {
	for depth := firstDepth; ; depth *= 4 {
		var adopt func([]float64, float64) bool
		if l.carried {
			adopt = c.adopter(&config, l, everywhere)
		}
		before := c.work
		f, deeper := c.fitTo(c.record(config, depth, adopt), l)
		if !deeper || c.cancelled || f.reach == c.rows || depth > idleIterations*(c.rows+firstDepth) || c.work-before > heaviestRun {
			return f
		}
	}
}

// enough unwinds a run that has gone as far as it is needed.
type enough struct{}

// record runs the method for some iterations.
func (c *checker) record(config search.Config, iterations int, adopt func([]float64, float64) bool) (r *run) {
	r = &run{}
	defer func() {
		if cause := recover(); cause != nil && cause != (enough{}) {
			panic(cause)
		}
		r.tracks = tracksOf(r.steps, c.method.Columns(&config), len(config.Start))
	}()
	limit := c.work + heaviestRun
	c.cancelled = c.cancelled || c.carryOn != nil && !c.carryOn() // a short run never asks
	outcome := search.Solve(c.method, config, search.Observer{Brief: true, Adopt: adopt, Continue: c.carryOn, Step: func(step *search.Step) {
		if c.work += step.Weight(); step.Kind != "stop" && (step.Iteration > iterations || c.work > limit) && len(r.steps) > 0 {
			panic(enough{})
		}
		r.steps = append(r.steps, step)
	}})
	r.ended, c.cancelled = true, c.cancelled || outcome.Status == result.Cancelled
	return r
}

// firstPoints returns the first different points of the list, or nil if it has too few.
func (c *checker) firstPoints(count int) (points [][]float64) {
	for _, p := range c.distinct[:min(count, len(c.distinct))] {
		points = append(points, slices.Clone(p.X))
	}
	if len(points) < count {
		return nil
	}
	return points
}
