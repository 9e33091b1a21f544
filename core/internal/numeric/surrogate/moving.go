package surrogate

import (
	"math"

	"github.com/downhill-playground/downhill/core/internal/numeric/linear"
	"github.com/downhill-playground/downhill/core/internal/numeric/portable"
)

const (
	// bandwidth is the h of the weights exp(−d²/h²). The book's equation 3.19 has 1, which is hardly local in a unit cube.
	bandwidth = 0.15
	// mostCrossed is the most variables in which the quadratic has cross terms: every prediction solves for all its terms.
	mostCrossed = 4
	// ridge flattens the terms that the nearby samples do not decide.
	ridge = 1e-11
)

// moving is moving least squares: at each place, the constant of a quadratic that is centred there and fitted mostly to the nearest samples.
type moving struct {
	*Model
	normal                linear.Matrix
	factor                linear.Cholesky
	terms, side, distance []float64
}

func newMoving(m *Model, room int) *moving {
	n := len(m.u)
	size := (n + 1) * (n + 2) / 2
	if n > mostCrossed {
		size = 2*n + 1
	}
	v := linear.NewMatrix(2, size)
	return &moving{m, linear.NewMatrix(size, size), linear.NewCholesky(size), v[0], v[1], make([]float64, room)}
}

func (m *moving) train(int) {}
func (m *moving) cost() int { return len(m.X) * (len(m.terms)*len(m.terms)/2 + 40) }

func (m *moving) predict(u []float64) float64 {
	nearest, h := math.Inf(1), m.widened(bandwidth)
	for i := range m.standard {
		m.distance[i] = squaredDistance(u, m.places[i])
		nearest = min(nearest, m.distance[i])
	}
	m.normal.SetDiagonal(0)
	clear(m.side)
	for i, y := range m.standard {
		// The nearest sample weighs 1, so that far from them all the weights do not vanish.
		weight := portable.Exp((nearest - m.distance[i]) / (h * h))
		if weight < ridge*ridge {
			continue
		}
		m.expand(m.places[i], u)
		addLowerOuter(m.normal, weight, m.terms)
		linear.Add(m.side, weight*y, m.terms)
	}
	if !m.factor.Factor(m.normal, ridge) {
		return m.side[0] / m.normal[0][0]
	}
	m.factor.Solve(m.side)
	return m.side[0]
}

// expand sets the terms of the quadratic centred on u, at a place.
func (m *moving) expand(place, u []float64) {
	offset := m.terms[1 : 1+len(u)]
	m.terms[0] = 1
	linear.Subtract(offset, place, u)
	products := m.terms[:1+len(u)]
	for i, d := range offset {
		for j := 0; j < i && len(u) <= mostCrossed; j++ {
			products = append(products, d*offset[j])
		}
		products = append(products, d*d)
	}
}

// Bandwidth is the distance, in units of Scale, at which a sample's weight in moving least squares has fallen to 1/e.
func (m *Model) Bandwidth() float64 { return m.widened(bandwidth) }
