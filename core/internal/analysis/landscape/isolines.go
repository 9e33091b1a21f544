package landscape

import (
	"math"
	"slices"
)

// tracer follows the edges of the sets {value ≤ level} by marching squares. Its
// grid has a border that is outside every set, so every outline is a closed ring.
type tracer struct {
	*survey
	values []float64
	at     func(column, row float64) float64
	levels []float64
	stride int
	// band is the index of the first level that each sample is within.
	band []uint8
	// visited counts the levels up to the last whose ring has passed to the left of a sample.
	visited []uint8
	ring    []place // the one being followed
}

// trace returns an outline for each of at most 255 rising levels.
func (s *survey) trace(f *field, levels []float64) []Outline {
	t := tracer{survey: s, values: f.values, at: s.probe(f), levels: levels, stride: s.Columns + 2}
	starts := t.classify()
	outlines := make([]Outline, len(levels))
	for k := range levels {
		outlines[k][0] = len(s.points)
		for _, start := range starts[k] {
			if int(t.visited[start]) <= k {
				t.follow(start, uint8(k))
			}
		}
		outlines[k][1] = len(s.points)
	}
	return outlines
}

// classify finds each sample's band, and returns for each level the samples that have its ring to their left.
func (t *tracer) classify() (starts [][]int) {
	size, none := t.stride*(t.Rows+2), len(t.levels)
	t.band, t.visited, starts = slices.Repeat([]uint8{uint8(none)}, size), make([]uint8, size), make([][]int, none)
	edges := slices.Concat([]float64{math.Inf(-1)}, t.levels, []float64{math.Inf(1)})
	runs := make([]uint8, 0, (none+1)*t.Columns) // a row's worth of each band, to copy from
	for k := range none + 1 {
		runs = append(runs, slices.Repeat([]uint8{uint8(k)}, t.Columns)...)
	}
	for row := range t.Rows {
		values, first := t.values[row*t.Columns:][:t.Columns], (row+1)*t.stride+1
		for column, k := 0, none; column < len(values); {
			before, value := k, values[column]
			for k < none && !(value <= edges[k+1]) {
				k++
			}
			for k > 0 && value <= edges[k] {
				k--
			}
			for level := k; level < before; level++ {
				starts[level] = append(starts[level], first+column)
			}
			length := 1 + within(values[column+1:], edges[k], edges[k+1])
			copy(t.band[first+column:][:length], runs[k*t.Columns:])
			column += length
		}
	}
	return starts
}

// within counts the leading values above low and up to high. Neighbours are mostly in one band, so it takes four at a time.
func within(values []float64, low, high float64) (count int) {
	for ; count+4 <= len(values); count += 4 {
		if v := (*[4]float64)(values[count:]); !(v[0] > low && v[0] <= high && v[1] > low && v[1] <= high && v[2] > low && v[2] <= high && v[3] > low && v[3] <= high) {
			break
		}
	}
	for count < len(values) && values[count] > low && values[count] <= high {
		count++
	}
	return count
}

// follow walks one ring. It always stands between a sample inside, at a column and row, and its neighbour outside.
func (t *tracer) follow(start int, k uint8) {
	level, band, stride, ring := t.levels[k], t.band, t.stride, t.ring[:0]
	// The neighbour is dx columns and dy rows away. The way ahead is a quarter turn from there.
	column, row, dx, dy := start%stride-1, start/stride-1, -1, 0
	for {
		in := (row+1)*stride + column + 1
		if dx == -1 {
			if t.visited[in] > k {
				break
			}
			t.visited[in] = k + 1
		}
		share := 1.0
		if uint(column+dx) < uint(t.Columns) && uint(row+dy) < uint(t.Rows) {
			share = t.crossing(column, row, dx, dy, level)
		}
		ring = append(ring, place{float64(column) + share*float64(dx), float64(row) + share*float64(dy)})
		next := in + dy - dx*stride
		nextIn, nextOut := band[next] <= k, band[next+dx+dy*stride] <= k
		switch {
		case nextIn && !nextOut:
			column, row = column+dy, row-dx
		// A saddle cell is settled by the value at its centre.
		case nextOut && (nextIn || t.at(float64(2*column+dx+dy)/2, float64(2*row+dy-dx)/2) <= level):
			column, row, dx, dy = column+dx+dy, row+dy-dx, -dy, dx
		default:
			dx, dy = dy, -dx
		}
	}
	if t.ring = ring; !t.dense {
		ring = thin(ring)
	}
	for _, p := range ring {
		t.points = append(t.points, float32(p.x/float64(t.Columns-1)), float32(p.y/float64(t.Rows-1)))
	}
	t.lift()
}

// straightWithin is the most that the slope may change from one cell to the next, as a share of itself, for a straight
// line between two samples to place an isoline to a fiftieth of a cell.
const straightWithin = 1.0 / 6

// crossing returns the share of the way from a sample to its neighbour at which the field passes the level.
func (t *tracer) crossing(column, row, dx, dy int, level float64) float64 {
	v, at, step, aside := t.values, row*t.Columns+column, dy*t.Columns+dx, dx*t.Columns+dy
	low, high := v[at], v[at+step]
	if rise := high - low; column > 1 && row > 1 && column < t.Columns-2 && row < t.Rows-2 && rise < 1e300 {
		before, after := math.Abs(low-v[at-step]-rise), math.Abs(v[at+2*step]-high-rise)
		if before < straightWithin*rise && after < straightWithin*rise {
			return (level - low) / rise
		}
		// Where an isoline runs nearly along the way, an error moves the point along the line, and the slope across it counts.
		left, right := v[at+aside]-low, low-v[at-aside]
		if left*right > 0 && max(before, after) < straightWithin*min(math.Abs(left), math.Abs(right), 1e300) {
			return (level - low) / rise
		}
	}
	return solve(low, high, level, func(share float64) float64 {
		return t.at(float64(column)+share*float64(dx), float64(row)+share*float64(dy))
	})
}

// solve finds where a function that runs from low at 0 to high at 1 passes the
// level. Interpolation alone would leave narrow valleys and undefined edges ragged.
func solve(low, high, level float64, at func(float64) float64) float64 {
	from, to := 0.0, 1.0
	for round := range 5 {
		share := (level - low) / (high - low)
		smooth := finite(high-low) && finite(share)
		if !smooth || round%2 == 1 {
			share = 0.5
		}
		guess := from + share*(to-from)
		value := at(guess)
		if smooth && math.Abs(value-level)*(to-from) <= 0.02*(high-low) {
			return guess
		}
		if value <= level {
			from, low = guess, value
		} else {
			to, high = guess, value
		}
	}
	return (from + to) / 2
}

// lift ends a ring or a stroke.
func (s *survey) lift() {
	s.points = append(s.points, float32(math.NaN()), float32(math.NaN()))
}
