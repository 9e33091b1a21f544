package search

import (
	"math"
	"slices"
)

// Point is a place with its evaluation. Methods own their points and reuse
// them, so that their loops allocate nothing.
type Point struct {
	X []float64
	// F is the cost: lower is better even when the problem maximizes, and it
	// is +Inf where the objective is undefined.
	F         float64
	Violation float64

	// shortfall ranks before F: 0 if feasible, else the violation, or +Inf without a value.
	shortfall float64
}

// Beats reports whether p is strictly better than q. A feasible point beats an
// infeasible one, the smaller violation wins between infeasible ones, and any
// point with a value beats one without.
func (p *Point) Beats(q *Point) bool {
	if p.shortfall != q.shortfall {
		return p.shortfall < q.shortfall
	}
	return p.F < q.F
}

// Gains reports whether p beats q by more than a share of q's value, or of its violation.
func (p *Point) Gains(q *Point, share float64) bool {
	if p.Feasible() && q.Feasible() {
		return p.F < q.F-share*math.Abs(q.F)
	}
	return p.shortfall < q.shortfall*(1-share)
}

// Compare orders points from best to worst.
func Compare(p, q *Point) int {
	switch {
	case p.Beats(q):
		return -1
	case q.Beats(p):
		return 1
	}
	return 0
}

// Sort puts the best point first, and keeps the order of ties.
func Sort(points []*Point) {
	if len(points) > 20 {
		slices.SortStableFunc(points, Compare)
		return
	}
	// A simplex is nearly in order already, and this is its inner loop.
	for i := 1; i < len(points); i++ {
		for j := i; j > 0 && points[j].Beats(points[j-1]); j-- {
			points[j], points[j-1] = points[j-1], points[j]
		}
	}
}

// Feasible reports whether p has a value and meets the constraints.
func (p *Point) Feasible() bool { return p.shortfall == 0 }

// Defined reports whether p has a value.
func (p *Point) Defined() bool { return !math.IsInf(p.shortfall, 1) }

// Set copies q into p.
func (p *Point) Set(q *Point) {
	// For so few, a loop is quicker than a call to copy.
	for i := 0; i < len(p.X); i++ {
		p.X[i] = q.X[i]
	}
	p.F, p.Violation, p.shortfall = q.F, q.Violation, q.shortfall
}

// Refuse marks p as worse than any other point without evaluating it.
func (p *Point) Refuse() {
	p.F, p.Violation, p.shortfall = math.Inf(1), 0, math.Inf(1)
}

// Blend sets out to a·p + b·q. The products are rounded before they are added,
// as on a calculator, even on processors that could fuse the two operations.
func Blend(out []float64, a float64, p []float64, b float64, q []float64) {
	for i := range out {
		out[i] = float64(a*p[i]) + float64(b*q[i])
	}
}

// Resolution is the smallest change of x that is not mostly rounding error.
func Resolution(x float64) float64 { return 0x1p-50 * math.Abs(x) }
