package landscape

import (
	"math"
	"slices"
	"sync"

	"github.com/downhill-playground/downhill/core/internal/language/formula"
)

// maxEqualities is how many equality constraints are drawn.
const maxEqualities = 12

// reading derives one quantity from the program's outputs along part of a row.
type reading func(out []float64, outputs [][]float64)

// field is a quantity sampled on the grid, row by row.
type field struct {
	read   reading
	at     func(x []float64) float64 // in place of read, for a quantity that is not the problem's own
	values []float64
}

// spare has the samples of finished maps, which would otherwise be most of the collector's work.
var spare sync.Pool

// take returns room for some samples, with anything in it.
func take(count int) []float64 {
	if old, _ := spare.Get().(*[]float64); old != nil && cap(*old) >= count {
		return (*old)[:count]
	}
	return make([]float64, count)
}

// release gives the survey's samples to later ones.
func (s *survey) release() {
	for _, f := range s.fields {
		spare.Put(&f.values)
	}
}

func (s *survey) field(read reading) *field {
	f := &field{read: read, values: take(s.Columns * s.Rows)}
	s.fields = append(s.fields, f)
	return f
}

// surface returns the field to draw, on which lower is better, and the sign that turns it back into the quantity itself.
func (s *survey) surface() (f *field, sign float64) {
	f = s.field(s.cost)
	switch {
	case s.model == nil:
	case s.Surface == "uncertainty":
		f.at = func(x []float64) float64 {
			_, uncertainty := s.model.Estimate(x)
			return -uncertainty
		}
		return f, -1
	case s.Surface == "infill":
		// Below this the criterion is rounding error, and its isolines would be too.
		faint := 1e-7 * (slices.Max(s.Model.Y) - slices.Min(s.Model.Y))
		f.at = func(x []float64) float64 {
			if promise := s.model.Infill(x); math.Abs(promise) > faint {
				return -promise
			}
			return 0
		}
		return f, -1
	default:
		f.at = s.model.Predict
	}
	return f, s.problem.Sign()
}

func (s *survey) cost(out []float64, outputs [][]float64) {
	if s.Merit != nil {
		for i := range outputs[0] {
			if out[i] = s.Merit.Cost(s.problem, func(k int) float64 { return outputs[k][i] }); math.IsInf(out[i], 1) {
				out[i] = math.NaN()
			}
		}
		return
	}
	if copy(out, outputs[0]); s.problem.Maximize {
		for i := range out {
			out[i] = -out[i]
		}
	}
}

// slack is how far inside the tightest inequality a point is: negative where infeasible.
func (s *survey) slack(out []float64, outputs [][]float64) {
	for i := range out {
		out[i] = math.MaxFloat64
	}
	for k, c := range s.problem.Constraints {
		if c.Equality {
			continue
		}
		for i, g := range outputs[k+1] {
			if math.IsNaN(g) {
				g = math.Inf(1)
			}
			out[i] = min(out[i], -g)
		}
	}
}

func (s *survey) constraintFields() (slack *field, balances []*field) {
	if s.problem.External != nil {
		return nil, nil // ground where a program has not been run is unknown, and not infeasible
	}
	for k, c := range s.problem.Constraints {
		switch {
		case c.Equality && len(balances) < maxEqualities:
			balances = append(balances, s.field(func(out []float64, outputs [][]float64) { copy(out, outputs[k+1]) }))
		case !c.Equality && slack == nil:
			slack = s.field(s.slack)
		}
	}
	return slack, balances
}

// sample fills every field, and reports whether it was allowed to finish.
func (s *survey) sample(carryOn func() bool) (finished bool) {
	columns, rows := formula.Axis{Input: s.Across, Values: s.xs}, formula.Axis{Input: s.Up, Values: s.ys}
	s.problem.Grid(s.Through, columns, rows, func(row, column int, outputs [][]float64) bool {
		for _, f := range s.fields {
			out := f.values[row*s.Columns+column:][:len(outputs[0])]
			f.read(out, outputs)
			for i := 0; f.at != nil && i < len(out); i++ {
				s.x[s.Across], s.x[s.Up] = s.xs[column+i], s.ys[row]
				out[i] = f.at(s.x)
			}
		}
		finished = row%8 != 0 && s.problem.Cost() < 100 || carryOn()
		return finished
	})
	return finished
}

// probe returns a function that evaluates a field between the samples, at a fractional column and row.
func (s *survey) probe(f *field) func(column, row float64) float64 {
	out, outputs := make([]float64, 1), make([][]float64, 1+len(s.problem.Constraints))
	for i := range outputs {
		outputs[i] = make([]float64, 1)
	}
	width, height := (s.Edges[1]-s.Edges[0])/float64(s.Columns-1), (s.Edges[3]-s.Edges[2])/float64(s.Rows-1)
	return func(column, row float64) float64 {
		if s.x[s.Across] = s.Edges[0] + column*width; s.Up >= 0 {
			s.x[s.Up] = s.Edges[2] + row*height
		}
		if f.at != nil {
			return f.at(s.x)
		}
		s.evaluator.At(s.x)
		for i := range outputs {
			outputs[i][0] = s.evaluator.Output(i)
		}
		f.read(out, outputs)
		return out[0]
	}
}
