package landscape

import "math"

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
	// visited has a bit for each level whose ring has passed to the left of a sample.
	visited []uint32
}

// trace returns an outline for each of at most 32 rising levels.
func (s *survey) trace(f *field, levels []float64) []Outline {
	t := tracer{survey: s, values: f.values, at: s.probe(f), levels: levels, stride: s.Columns + 2}
	t.classify()
	starts := make([][]int, len(levels))
	for i := 1; i < len(t.band); i++ {
		for k := t.band[i]; k < t.band[i-1]; k++ {
			starts[k] = append(starts[k], i)
		}
	}
	outlines := make([]Outline, len(levels))
	for k := range levels {
		outlines[k][0] = len(s.points)
		for _, start := range starts[k] {
			if t.visited[start]&(1<<k) == 0 {
				t.follow(start, uint8(k))
			}
		}
		outlines[k][1] = len(s.points)
	}
	return outlines
}

func (t *tracer) classify() {
	size, none := t.stride*(t.Rows+2), len(t.levels)
	t.band, t.visited = make([]uint8, size), make([]uint32, size)
	for i := range t.band {
		t.band[i] = uint8(none)
	}
	k := 0 // neighbours are mostly in one band, so each search starts from the last
	for row := range t.Rows {
		bands := t.band[(row+1)*t.stride+1:]
		for column, value := range t.values[row*t.Columns:][:t.Columns] {
			for k < none && !(value <= t.levels[k]) {
				k++
			}
			for k > 0 && value <= t.levels[k-1] {
				k--
			}
			bands[column] = uint8(k)
		}
	}
}

// follow walks one ring. It always stands between a sample inside and its neighbour outside.
func (t *tracer) follow(start int, k uint8) {
	in, out, ahead := start, start-1, t.stride
	for {
		if out == in-1 {
			if t.visited[in]&(1<<k) != 0 {
				break
			}
			t.visited[in] |= 1 << k
		}
		t.cross(in, out, t.levels[k])
		nextIn, nextOut := t.band[in+ahead] <= k, t.band[out+ahead] <= k
		switch {
		case nextIn && !nextOut:
			in, out = in+ahead, out+ahead
		case nextOut && (nextIn || t.joined(in, out+ahead, t.levels[k])):
			in, ahead = out+ahead, out-in
		default:
			out, ahead = in+ahead, in-out
		}
	}
	t.lift()
}

// joined settles a saddle cell by evaluating its centre.
func (t *tracer) joined(a, b int, level float64) bool {
	ax, ay := t.place(a)
	bx, by := t.place(b)
	return t.at(float64(ax+bx)/2, float64(ay+by)/2) <= level
}

func (t *tracer) place(i int) (column, row int) { return i%t.stride - 1, i/t.stride - 1 }

// cross adds the point between two samples at which the field passes the level.
func (t *tracer) cross(in, out int, level float64) {
	x, y := t.place(in)
	outX, outY := t.place(out)
	dx, dy, share := float64(outX-x), float64(outY-y), 1.0
	if outX >= 0 && outX < t.Columns && outY >= 0 && outY < t.Rows {
		share = solve(t.values[y*t.Columns+x], t.values[outY*t.Columns+outX], level, func(share float64) float64 {
			return t.at(float64(x)+share*dx, float64(y)+share*dy)
		})
	}
	t.points = append(t.points, float32((float64(x)+share*dx)/float64(t.Columns-1)), float32((float64(y)+share*dy)/float64(t.Rows-1)))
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
