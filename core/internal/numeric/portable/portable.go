// Package portable has the exponential functions in a form that gives the same
// bits on amd64 and in WebAssembly.
//
// The standard library computes math.Exp in assembly on amd64, and Pow and the
// hyperbolic functions call it. One differing last bit can flip a comparison
// and send a search down another path, so that the command and the page would
// disagree about a link. These are built on math.Expm1, which is plain Go.
package portable

import "math"

// ln 2 in two parts. The first has so few bits that its multiples are exact.
const (
	ln2High = 0x1.62e42feep-1
	ln2Low  = math.Ln2 - ln2High
)

// Exp returns e to the power x.
func Exp(x float64) float64 {
	k, rest := reduce(x)
	switch {
	case ordinary(k, rest):
		return (1 + smallExpm1(rest, expm1Series(rest))) * twoToThe(k)
	case math.IsNaN(x):
		return x
	case x > 710:
		return math.Inf(1)
	case x < -746:
		return 0
	}
	return math.Ldexp(1+math.Expm1(rest), int(k))
}

// ExpAlong sets out to the [Exp] of each x. It spares the calls, which in WebAssembly cost as much as the arithmetic.
func ExpAlong(out, xs []float64) {
	for i, x := range xs[:len(out)] {
		if k, rest := reduce(x); ordinary(k, rest) {
			out[i] = (1 + smallExpm1(rest, expm1Series(rest))) * twoToThe(k)
		} else {
			out[i] = Exp(x)
		}
	}
}

// The parts of Exp are each small enough to be inlined.

// reduce writes x as k·ln 2 + rest, with a whole k.
func reduce(x float64) (k, rest float64) {
	k = math.Floor(float64(x*math.Log2E) + 0.5)
	return k, x - float64(k*ln2High) - float64(k*ln2Low)
}

// ordinary reports whether the power is far from overflow and underflow, and rounding has left the rest within ½ ln 2.
func ordinary(k, rest float64) bool { return math.Abs(k) < 1000 && math.Abs(rest) < 0.3465735 }

// twoToThe adds 2⁵², which leaves the biased exponent in the lowest bits.
func twoToThe(k float64) float64 {
	return math.Float64frombits(math.Float64bits(k+(0x1p52+1023)) << 52)
}

// expm1Series is fdlibm's polynomial in x²/2 for (6/x)·(coth(x/2) − 2/x).
func expm1Series(x float64) float64 {
	z := float64(x * (0.5 * x))
	return 1 + float64(z*(-3.33333333333331316428e-02+float64(z*(1.58730158725481460165e-03+float64(z*
		(-7.93650757867487942473e-05+float64(z*(4.00821782732936239552e-06+float64(z*-2.01099218183624371326e-07)))))))))
}

// smallExpm1 has the bits of math.Expm1(x) for an x within ½ ln 2.
func smallExpm1(x, series float64) float64 {
	z, t := float64(x*(0.5*x)), 3-float64(series*(0.5*x))
	return x - (float64(x*(z*((series-t)/(6-float64(x*t))))) - z)
}

// Pow returns x to the power y, with the special cases of math.Pow.
func Pow(x, y float64) float64 {
	whole, fraction := math.Modf(y)
	if fraction == 0 || math.Abs(y) == 0.5 || !(x > 0) || math.IsInf(x, 0) || math.IsNaN(fraction) {
		return math.Pow(x, y)
	}
	return math.Pow(x, whole) * Exp(fraction*math.Log(x))
}

// Sinh returns the hyperbolic sine of x.
func Sinh(x float64) float64 {
	if math.Abs(x) > 20 {
		return math.Copysign(Cosh(x), x)
	}
	return (math.Expm1(x) - math.Expm1(-x)) / 2
}

// Cosh returns the hyperbolic cosine of x.
func Cosh(x float64) float64 {
	grown := Exp(math.Abs(x))
	return (grown + 1/grown) / 2
}

// Tanh returns the hyperbolic tangent of x.
func Tanh(x float64) float64 {
	shrunk := math.Expm1(-2 * math.Abs(x))
	return math.Copysign(shrunk/(shrunk+2), x)
}

// NormalTail returns the probability that a standard normal number exceeds z.
func NormalTail(z float64) float64 {
	switch {
	case math.Abs(z) < 1.7: // where math.Erf is a rational function
		return (1 - math.Erf(z/math.Sqrt2)) / 2
	case z < 0:
		return 1 - NormalTail(-z)
	}
	fraction := z // Laplace's continued fraction
	for k := 6 + math.Floor(120/(z*z)); k > 0; k-- {
		fraction = z + k/fraction
	}
	return NormalDensity(z) / fraction
}

// NormalDensity returns the density of the standard normal distribution.
func NormalDensity(z float64) float64 { return Exp(-z*z/2) / (math.Sqrt2 * math.SqrtPi) }
