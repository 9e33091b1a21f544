// Package levelset is level set programming (LSP), a global method that lowers
// a level over a cloud of points and closes a cuboid in around those below it.
//
// Section numbers refer to Yassien (1993). docs/level-set.md lists where we depart from it.
package levelset

import (
	"strconv"

	"github.com/downhill-playground/downhill/core/internal/search"
)

// Method is LSP with all the refinements of the thesis.
var Method = &search.Method{
	ID:      "level-set",
	Name:    "Level set",
	Family:  "Global search",
	Summary: "Lowers a level over a cloud of random points and closes a cuboid in on those below it. Needs no start and finds every global minimum, at a price.",
	Source: "Yassien (1993), A Level Set Global Optimization Method for Nonlinear Engineering Problems, " +
		"PhD thesis, University of British Columbia.",
	Global: true, Integers: true, Samples: true, Steerable: true,
	Params: []search.Param{
		{Name: "keep", Label: "Points kept", Kind: search.Whole, Range: search.Range{Least: 4, Most: 5000}, Main: true, Live: true,
			Default: "10 for each variable, from 20 to 160",
			Derive:  func(c *search.Config) string { return strconv.Itoa(min(160, 10*max(2, len(c.Start)))) },
			Help:    "The size of the cloud. More points are more reliable and cost more."},
		{Name: "tolerance", Label: "Tolerance", Kind: search.Number, Range: search.Above(0), Default: "1e-12", Main: true, Live: true,
			Help: "The limit of the stopping rule."},
		{Name: "stop", Label: "Stop on", Kind: search.Choice, Default: "variance", Live: true,
			Help: "The stopping rule.",
			Options: []search.Option{
				{Value: "variance", Help: "The mean squared distance of the values from the level."},
				{Value: "size", Help: "The longest side of the cuboid."},
				{Value: "difference", Help: "The last change of the level."},
				{Value: "variation", Help: "The variance divided by the level."},
			}},
		{Name: "level", Label: "Level rule", Kind: search.Choice, Default: "mean", Live: true,
			Help: "Where the next level lies.",
			Options: []search.Option{
				{Value: "mean", Help: "At the mean of the points' values."},
				{Value: "kappa", Help: "A share kappa of the way from the best value to the worst."},
			}},
		{Name: "kappa", Label: "Kappa", Kind: search.Number, Range: search.Fraction, Default: "0.5", Live: true,
			Help: "For the kappa rule. A small one is fast and local, a large one slow and thorough."},
		{Name: "taper", Label: "Falling number of points", Kind: search.Switch, Default: "off",
			Help: "Starts with 30% more points, and keeps one fewer in each iteration, down to two thirds."},

		{Name: "stretch", Label: "Stretch", Kind: search.Switch, Default: "on", Live: true,
			Help: "Moves each face of the cuboid out, because a sample always spans less than the set that it came from."},
		{Name: "skew", Label: "Skewness adjustment", Kind: search.Switch, Default: "on", Live: true,
			Help: "Shifts the cuboid toward the best point when that lies near a face."},
		{Name: "skew-threshold", Label: "Skew δ₀", Kind: search.Number, Range: search.Range{Most: 1}, Default: "0.4", Live: true,
			Help: "How far off centre the best point must be for a shift, from 0 at the centre to 1 on a face."},
		{Name: "skew-lead", Label: "Skew δ₁", Kind: search.Number, Range: search.Range{Most: 1}, Default: "0.1", Live: true,
			Help: "The most that the near face moves, as a share of the side."},
		{Name: "skew-follow", Label: "Skew δ₂", Kind: search.Number, Range: search.Range{Most: 0.5}, Default: "0.05", Live: true,
			Help: "The most that the far face moves, as a share of the side."},
		{Name: "pursue", Label: "Pursuit", Kind: search.Switch, Default: "on", Live: true,
			Help: "Not in the thesis: pushes a face further out after a new best point is found beyond the last survivors. " +
				"Without it, the cuboid tends to close short of a minimum on a constraint."},
		{Name: "rhombohedron", Label: "Rhombohedron", Kind: search.Choice, Default: "pair", Live: true,
			Help: "Leans the cuboid along points that lie near a line.",
			Options: []search.Option{
				{Value: "pair", Help: "Leans the cuboid in the plane of the two most correlated variables, from a correlation of 0.9."},
				{Value: "all", Help: "Not in the thesis: leans it along every variable that the others predict that well."},
				{Value: "off", Help: "The cuboid stays upright."},
			}},
		{Name: "cluster", Label: "Clustering", Kind: search.Switch, Live: true,
			Default: "on, up to four variables",
			Derive: func(c *search.Config) string {
				if len(c.Start) <= 4 {
					return "on"
				}
				return "off"
			},
			Help: "Gives each separate group of points a cuboid of its own, so that one run finds every global minimum."},
		{Name: "separation", Label: "Separation", Kind: search.Number, Range: search.Above(0), Default: "2", Live: true,
			Help: "How many times further apart than they are wide the groups must be."},

		search.OneOf("constraints", "Constraints", "What happens to an infeasible point.",
			search.Option{Value: "auto", Help: "Rejection, or the penalty if 20 trials for each point do not fill the first cloud."},
			search.Option{Value: "reject", Help: "An infeasible point is drawn again."},
			search.Option{Value: "penalty", Help: "An infeasible point counts as worse, in proportion to its violation."},
			search.Option{Value: "relax", Help: "The penalty, inside loosened constraints that tighten in each iteration."}),
		{Name: "reduce", Label: "Reduction", Kind: search.Switch, Default: "on",
			Help: "Solves each equality for a variable in which it is linear, as a let statement would, and draws only the others."},
		{Name: "penalty-fall", Label: "Penalty fall", Kind: search.Number, Range: search.Range{Least: 0.1, Most: 1}, Default: "0.8", Live: true,
			Help: "Multiplies the penalty's coefficient in each iteration, for as long as it still draws the points toward feasibility."},
		{Name: "tighten", Label: "Tightening", Kind: search.Number, Range: search.Fraction, Default: "0.75", Live: true,
			Help: "Multiplies the relaxation in each iteration."},
		{Name: "order", Label: "Check first", Kind: search.Choice, Default: "feasibility", Live: true,
			Help: "Which test a trial meets first. It changes only the thesis's count, N_f.",
			Options: []search.Option{
				{Value: "feasibility", Help: "N_f counts the objective only at a feasible point."},
				{Value: "level", Help: "N_f counts the constraints only at a point within the level."},
			}},
	},
	Pseudocode: pseudocode,
	Columns:    columns,
	Search:     searchLevelSet,
}

// settings holds the parameters, which steering can change between iterations.
type settings struct {
	keep                                int
	tolerance, kappa, separation        float64
	stop, rhombohedron, constraints     string
	byKappa, taper, cluster, levelFirst bool
	stretch, skew, pursue               bool
	skewThreshold, skewLead, skewFollow float64
	penaltyFall, tighten                float64
}

func readSettings(c *search.Config) settings {
	return settings{
		keep: c.Whole("keep"), tolerance: c.Number("tolerance"), kappa: c.Number("kappa"), separation: c.Number("separation"),
		stop: c.Choice("stop"), rhombohedron: c.Choice("rhombohedron"), constraints: c.Choice("constraints"),
		byKappa: c.Choice("level") == "kappa", taper: c.On("taper"), cluster: c.On("cluster"), levelFirst: c.Choice("order") == "level",
		stretch: c.On("stretch"), skew: c.On("skew"), pursue: c.On("pursue"),
		skewThreshold: c.Number("skew-threshold"), skewLead: c.Number("skew-lead"), skewFollow: c.Number("skew-follow"),
		penaltyFall: c.Number("penalty-fall"), tighten: c.Number("tighten"),
	}
}
