package population

import (
	"slices"

	"github.com/downhill-playground/downhill/core/internal/search"
)

// waveHeight is that of a 1, where rows are 1 apart.
const waveHeight = 0.45

// wave draws some of a string's bits as a square wave, high for 1, on a row of the inset.
func (c chromosome) wave(id string, row float64, from, to int, tint search.Tint) search.Shape {
	var corners [][]float64
	if 0 < from && from < to {
		corners = append(corners, []float64{float64(from), row + waveHeight*float64(c[from-1])})
	}
	for k := from; k < to; k++ {
		height := row + waveHeight*float64(c[k])
		corners = append(corners, []float64{float64(k), height}, []float64{float64(k + 1), height})
	}
	return search.Path(id, search.Current, corners).Tinted(tint)
}

// bred tells how the last child, at x, came of p and q. The inset has their strings, and the child's in its parents' colours.
func (b *breeder) bred(x []float64, p, q *search.Point) (move search.Story, parents []search.Shape) {
	length, crossed, place := len(b.child), slices.Clone(b.p), make([]float64, len(x))
	copy(crossed[b.from:b.to], b.q[b.from:b.to])
	b.decode(place, crossed)
	var flips [][]float64
	for k, bit := range b.child {
		if bit != crossed[k] {
			flips = append(flips, []float64{float64(k) + 0.5, waveHeight * float64(bit)})
		}
	}
	rows := []search.Shape{
		b.p.wave("p", 2, 0, length, search.Second), b.q.wave("q", 1, 0, length, search.Third),
		b.child.wave("head", 0, 0, b.from, search.Second), b.child.wave("middle", 0, b.from, b.to, search.Third), b.child.wave("tail", 0, b.to, length, search.Second),
		search.Dots("flips", search.Accepted, flips),
	}
	for row, name := range []string{"child", "q", "p"} {
		margin := []float64{-0.45 * float64(length), float64(row)}
		rows = append(rows, search.Path("row-"+name, search.Guide, [][]float64{margin, {float64(length), float64(row)}}).Labelled(name).Tinted(search.Faint))
	}
	move.Inset = &search.Inset{Title: "High is 1; dots are flips", Shapes: rows}

	parents = []search.Shape{search.Dot("p", search.Current, p.X, "p").Tinted(search.Second).Magnified(), search.Dot("q", search.Current, q.X, "q").Tinted(search.Third).Magnified()}
	move.Shapes = append(slices.Clip(parents), search.Arrow("from-p", search.Current, p.X, place).Tinted(search.Second), search.Dot("child", search.Accepted, x, "child").MovingFrom(place).Magnified())
	if move.Text = "The child copies the string of p"; b.from < b.to {
		move.Text = b.run.Say("The child takes bits %v to %v from q and the rest from p", b.from+1, b.to)
		move.Shapes = append(move.Shapes, search.Arrow("from-q", search.Current, q.X, place).Tinted(search.Third))
	}
	if flips == nil {
		move.Text += ", with no mutation. "
		return move, parents
	}
	move.Text += b.run.Say(", and mutation flips %v of its %v. ", len(flips), length)
	move.Shapes = append(move.Shapes, search.Arrow("mutation", search.Accepted, place, x).Labelled("mutation"))
	return move, parents
}
