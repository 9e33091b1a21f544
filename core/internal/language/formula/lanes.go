package formula

import (
	"github.com/downhill-playground/downhill/core/internal/numeric/lanes"
	"github.com/downhill-playground/downhill/core/internal/numeric/portable"
)

// applyAlong applies an operation to whole lanes.
func applyAlong(op opcode, out, a, b, c []float64) {
	switch op {
	case opAdd:
		lanes.Add(out, a, b)
	case opSub:
		lanes.Subtract(out, a, b)
	case opMul:
		lanes.Multiply(out, a, b)
	case opDiv:
		lanes.Divide(out, a, b)
	case opNeg:
		lanes.Negate(out, a)
	case opAbs:
		lanes.Abs(out, a)
	case opSqrt:
		lanes.Sqrt(out, a)
	case opExp:
		portable.ExpAlong(out, a)
	default:
		for i := range out {
			out[i] = apply(op, a[i], b[i], c[i])
		}
	}
}
