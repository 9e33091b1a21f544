// Package lanes applies the commonest operations to whole rows of numbers, for a formula's grid and a fit's table.
package lanes

import "math"

// block is how many numbers the cheapest operations take in one turn of a loop, which costs more than they do.
const block = 16

// Add sets out to a + b.
func Add(out, a, b []float64) {
	i := 0
	for ; i+block <= len(out); i += block {
		o, x, y := (*[block]float64)(out[i:]), (*[block]float64)(a[i:]), (*[block]float64)(b[i:])
		o[0], o[1], o[2], o[3] = x[0]+y[0], x[1]+y[1], x[2]+y[2], x[3]+y[3]
		o[4], o[5], o[6], o[7] = x[4]+y[4], x[5]+y[5], x[6]+y[6], x[7]+y[7]
		o[8], o[9], o[10], o[11] = x[8]+y[8], x[9]+y[9], x[10]+y[10], x[11]+y[11]
		o[12], o[13], o[14], o[15] = x[12]+y[12], x[13]+y[13], x[14]+y[14], x[15]+y[15]
	}
	for ; i < len(out); i++ {
		out[i] = a[i] + b[i]
	}
}

// Subtract sets out to a − b.
func Subtract(out, a, b []float64) {
	i := 0
	for ; i+block <= len(out); i += block {
		o, x, y := (*[block]float64)(out[i:]), (*[block]float64)(a[i:]), (*[block]float64)(b[i:])
		o[0], o[1], o[2], o[3] = x[0]-y[0], x[1]-y[1], x[2]-y[2], x[3]-y[3]
		o[4], o[5], o[6], o[7] = x[4]-y[4], x[5]-y[5], x[6]-y[6], x[7]-y[7]
		o[8], o[9], o[10], o[11] = x[8]-y[8], x[9]-y[9], x[10]-y[10], x[11]-y[11]
		o[12], o[13], o[14], o[15] = x[12]-y[12], x[13]-y[13], x[14]-y[14], x[15]-y[15]
	}
	for ; i < len(out); i++ {
		out[i] = a[i] - b[i]
	}
}

// Multiply sets out to a · b.
func Multiply(out, a, b []float64) {
	i := 0
	for ; i+block <= len(out); i += block {
		o, x, y := (*[block]float64)(out[i:]), (*[block]float64)(a[i:]), (*[block]float64)(b[i:])
		o[0], o[1], o[2], o[3] = x[0]*y[0], x[1]*y[1], x[2]*y[2], x[3]*y[3]
		o[4], o[5], o[6], o[7] = x[4]*y[4], x[5]*y[5], x[6]*y[6], x[7]*y[7]
		o[8], o[9], o[10], o[11] = x[8]*y[8], x[9]*y[9], x[10]*y[10], x[11]*y[11]
		o[12], o[13], o[14], o[15] = x[12]*y[12], x[13]*y[13], x[14]*y[14], x[15]*y[15]
	}
	for ; i < len(out); i++ {
		out[i] = a[i] * b[i]
	}
}

// Divide sets out to a / b.
func Divide(out, a, b []float64) {
	for i := range out {
		out[i] = a[i] / b[i]
	}
}

// Negate sets out to −a.
func Negate(out, a []float64) {
	for i, x := range a[:len(out)] {
		out[i] = -x
	}
}

// Abs sets out to |a|.
func Abs(out, a []float64) {
	for i, x := range a[:len(out)] {
		out[i] = math.Abs(x)
	}
}

// Sqrt sets out to √a.
func Sqrt(out, a []float64) {
	for i, x := range a[:len(out)] {
		out[i] = math.Sqrt(x)
	}
}
