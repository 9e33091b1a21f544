package landscape

import "math"

// thinnedWithin is how far, in cells, a point that is left out may lie from the line that replaces it. That is about an eighth
// of a pixel, and twice the error of the points themselves, which would otherwise count as bends.
const thinnedWithin = 0.04

// place is a point, or a direction, in columns and rows.
type place struct{ x, y float64 }

// leftOf reports whether a direction is anticlockwise from another, or the same.
func (p place) leftOf(q place) bool { return q.x*p.y >= q.y*p.x }

// thin leaves out the points that add nothing to a line's shape, because the time to paint it goes by their number. It works in place.
//
// From the last point kept, each later one allows a narrow cone of directions that pass near to it.
// The stroke goes on while it gets longer, and stays in all those cones.
func thin(line []place) []place {
	kept, from := line[:1], line[0]
	var left, right place
	reach := 0.0 // of the stroke, or 0 while it is too short to have a direction
	for i := 1; i < len(line); i++ {
		way := place{line[i].x - from.x, line[i].y - from.y}
		length := math.Sqrt(way.x*way.x + way.y*way.y)
		if reach > 0 && !(length >= reach && way.leftOf(right) && left.leftOf(way)) {
			i--
			kept, from, reach = append(kept, line[i]), line[i], 0
			continue
		}
		if length <= thinnedWithin {
			continue
		}
		spread := thinnedWithin / length
		if edge := (place{way.x - spread*way.y, way.y + spread*way.x}); reach == 0 || left.leftOf(edge) {
			left = edge
		}
		if edge := (place{way.x + spread*way.y, way.y - spread*way.x}); reach == 0 || edge.leftOf(right) {
			right = edge
		}
		reach = length
	}
	return append(kept, line[len(line)-1])
}
