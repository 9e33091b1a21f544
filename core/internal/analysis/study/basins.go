package study

import (
	"slices"

	"github.com/downhill-playground/downhill/core/internal/language/numeral"
	"github.com/downhill-playground/downhill/core/internal/scene"
	"github.com/downhill-playground/downhill/core/internal/search"
	"github.com/downhill-playground/downhill/core/result"
)

// Basins runs the scene's selected method from a grid of starts across the box.
type Basins struct {
	scene         *scene.Scene
	entry         *scene.Entry
	Columns, Rows int
	across, up    int       // the variables on the axes
	xs, ys        []float64 // the middles of the columns and rows, once Run has begun
}

// Cell is one start and where it led.
type Cell struct {
	Column int `json:"column"`
	Row    int `json:"row"`
	// Size is the side of the block of cells that this one stands for until they are run.
	Size        int       `json:"size"`
	Start       []float64 `json:"start"`
	End         End       `json:"end"`
	Evaluations int       `json:"evaluations"`
}

// End is where a run stopped, and why.
type End struct {
	result.Point
	Status result.Status `json:"status"`
}

// NewBasins prepares the map of a scene without mistakes.
func NewBasins(s *scene.Scene) *Basins {
	b := &Basins{scene: s, entry: s.Selected(), Columns: int(s.Number("grid"))}
	if b.Rows = b.Columns; len(s.Start) == 1 {
		b.Rows = 1
	}
	b.across, b.up = s.Axes()
	return b
}

// Run runs the cells numbered from first up to last. They are numbered from coarse to fine.
func (b *Basins) Run(first, last int, carryOn func() bool) []Cell {
	if b.xs = b.centres(b.across, b.Columns); b.up >= 0 {
		b.ys = b.centres(b.up, b.Rows)
	}
	cells := make([]Cell, 0, last-first)
	const coarsest = 32
	number := 0
	for size := coarsest; size >= 1; size /= 2 {
		for row := 0; row < b.Rows; row += size {
			for column := 0; column < b.Columns; column += size {
				if size < coarsest && row%(2*size) == 0 && column%(2*size) == 0 {
					continue
				}
				if number++; number > last {
					return cells
				}
				if number > first && carryOn() {
					cells = append(cells, b.run(Cell{Column: column, Row: row, Size: size}, carryOn))
				}
			}
		}
	}
	return cells
}

func (b *Basins) run(cell Cell, carryOn func() bool) Cell {
	cell.Start = slices.Clone(b.scene.Start)
	if cell.Start[b.across] = b.xs[cell.Column]; b.up >= 0 {
		cell.Start[b.up] = b.ys[cell.Row]
	}
	b.scene.Problem.Project(cell.Start)
	r := search.Solve(b.entry.Method, b.entry.StartingAt(cell.Start), search.Observer{Continue: carryOn, Brief: true})
	cell.End, cell.Evaluations = End{result.Point{X: r.X, F: r.F}, r.Status}, r.Evaluations
	return cell
}

// centres are the middles of the cells along a variable, rounded so that they are short enough to type.
func (b *Basins) centres(variable, cells int) []float64 {
	box, centres := b.scene.Box, make([]float64, cells)
	for cell := range centres {
		centres[cell] = numeral.Near(box.At(variable, (float64(cell)+0.5)/float64(cells)), box.Width(variable)/float64(50*cells))
	}
	return centres
}

// Labels that are not the index of a minimum.
const (
	Unsettled = -1 // the run did not converge
	Elsewhere = -2 // it converged, but maxMinima places are already named
)

const maxMinima = 400

// Label gives each end the index of its minimum, adding to the minima those not yet met.
func Label(box search.Box, minima []result.Point, ends []End) (all []result.Point, labels []int) {
	for _, end := range ends {
		label := slices.IndexFunc(minima, func(m result.Point) bool { return box.Same(m.X, end.X) })
		switch {
		case end.Status != result.Converged:
			label = Unsettled
		case label >= 0:
		case len(minima) == maxMinima:
			label = Elsewhere
		default:
			label, minima = len(minima), append(minima, end.Point)
		}
		labels = append(labels, label)
	}
	return minima, labels
}
