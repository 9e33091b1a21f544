package levelset

import (
	"math"
	"slices"

	"github.com/downhill-playground/downhill/internal/search"
)

// The skewness parameters δ₀, δ₁ and δ₂ of section 5.2.5.
const (
	skewThreshold = 0.4
	skewLead      = 0.1
	skewFollow    = 0.05
)

// cuboid is the box in which new points are drawn.
type cuboid struct {
	search.Box
	run                   *search.Run
	stretch, skew, pursue bool

	tight search.Box // the survivors' own extent
	// skewed and pursued are the variables along which those adjustments last acted.
	skewed, pursued []int
	// lead is how far each face is pushed out in pursuit, as a share of the side.
	lead search.Box
}

func newCuboid(run *search.Run) cuboid {
	n := len(run.Start)
	c := cuboid{
		Box: search.NewBox(n), tight: search.NewBox(n), lead: search.NewBox(n), run: run,
		stretch: run.On("stretch"), skew: run.On("skew"), pursue: run.On("pursue"),
	}
	c.Set(run.Box)
	c.tight.Set(run.Box)
	return c
}

// enclose fits the cuboid around the survivors, of which the first is the best (step 3).
func (c *cuboid) enclose(survivors []*search.Point) {
	c.skewed, c.pursued = c.skewed[:0], c.pursued[:0]
	for i := range c.Lower {
		lower, upper := math.Inf(1), math.Inf(-1)
		for _, p := range survivors {
			lower, upper = min(lower, p.X[i]), max(upper, p.X[i])
		}
		if best := survivors[0].X[i]; c.pursue {
			c.lead.Lower[i] = nextLead(c.lead.Lower[i], best < c.tight.Lower[i])
			c.lead.Upper[i] = nextLead(c.lead.Upper[i], best > c.tight.Upper[i])
			if max(c.lead.Lower[i], c.lead.Upper[i]) > 0.1 {
				c.pursued = append(c.pursued, i)
			}
		}
		c.tight.Lower[i], c.tight.Upper[i] = lower, upper
		side := upper - lower

		// Equation 3.6. The thesis advises against it for discrete variables.
		skewness := (2*survivors[0].X[i] - lower - upper) / side
		if c.skew && math.Abs(skewness) >= skewThreshold && c.run.Problem.Variables[i].Continuous() {
			low, high := skewFollow, skewLead
			if skewness < 0 {
				low, high = high, low
			}
			lower, upper = lower+float64(skewness*low*side), upper+float64(skewness*high*side)
			c.skewed = append(c.skewed, i)
		}
		if c.stretch {
			margin := side / float64(len(survivors)-1)
			lower, upper = lower-margin, upper+margin
		}
		lower, upper = lower-float64(c.lead.Lower[i]*side), upper+float64(c.lead.Upper[i]*side)
		c.Lower[i], c.Upper[i] = max(lower, c.run.Box.Lower[i]), min(upper, c.run.Box.Upper[i])
	}
}

// nextLead is our addition to the thesis. A new best point beyond the last
// survivors shows that the level set goes on past that face, as it does toward
// the tip of a wedge or along a valley. Stretching alone then falls behind, and
// the cuboid closes on a slope.
func nextLead(lead float64, passed bool) float64 {
	if passed {
		return min(1, lead+0.5)
	}
	return lead / 2
}

// draw picks a uniform random point. Each allowed value of a discrete variable is equally likely.
func (c *cuboid) draw(x []float64) {
	for i := range x {
		share := c.run.Random().Float64()
		switch v := &c.run.Problem.Variables[i]; {
		case v.Integer:
			first, last := v.Nearest(c.Lower[i]), v.Nearest(c.Upper[i])
			x[i] = first + math.Floor(share*(last-first+1))
		case v.Values != nil:
			first, _ := slices.BinarySearch(v.Values, v.Nearest(c.Lower[i]))
			last, _ := slices.BinarySearch(v.Values, v.Nearest(c.Upper[i]))
			x[i] = v.Values[first+int(share*float64(last-first+1))]
		default:
			x[i] = c.At(i, share)
		}
	}
}

// againstBox returns a variable along which x has run up against a side of the
// sampling box that is not a bound of the problem.
func (c *cuboid) againstBox(x []float64) (name string, found bool) {
	box := c.run.Box
	for i, v := range c.run.Problem.Variables {
		margin := 1e-3 * box.Width(i)
		if box.Lower[i] > v.Lower && x[i] < box.Lower[i]+margin || box.Upper[i] < v.Upper && x[i] > box.Upper[i]-margin {
			return v.Name, true
		}
	}
	return "", false
}
