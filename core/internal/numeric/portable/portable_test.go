package portable

import (
	"math"
	"math/rand/v2"
	"runtime"
	"testing"
)

func TestAgreesWithTheStandardLibrary(t *testing.T) {
	xs := []float64{0, 1e-300, 1e-9, 0.3, 0.5, 1, 2.5, 19.9, 20.1, 333, 709, 800, math.Inf(1), math.NaN()}
	check := func(name string, got, want float64, args ...float64) {
		if got != want && !(math.Abs(got-want) <= 1e-15*math.Abs(want)+1e-320) && !(math.IsNaN(got) && math.IsNaN(want)) {
			t.Errorf("%s%v = %v, want %v", name, args, got, want)
		}
	}
	for _, size := range xs {
		for _, x := range []float64{size, -size} {
			check("Exp", Exp(x), math.Exp(x), x)
			check("Sinh", Sinh(x), math.Sinh(x), x)
			check("Cosh", Cosh(x), math.Cosh(x), x)
			check("Tanh", Tanh(x), math.Tanh(x), x)
			for _, y := range []float64{-2.25, -1, 0, 0.5, 1.3, 3, math.Inf(1), math.NaN()} {
				if size != 1e-300 {
					check("Pow", Pow(x, y), math.Pow(x, y), x, y)
				}
			}
		}
	}
}

// Saved runs were made with this plain form.
func TestExpKeepsItsBits(t *testing.T) {
	if runtime.GOARCH != "amd64" && runtime.GOARCH != "wasm" {
		t.Skip("math.Expm1 fuses its products here")
	}
	random, xs := rand.New(rand.NewPCG(1, 2)), []float64{0, 1e-17, -1e-17, -0x1p-54, 5e-324}
	for k := -1074.0; k < 1024; k += 0.5 {
		xs = append(xs, k*math.Ln2, math.Nextafter(k*math.Ln2, 0))
	}
	for range 200_000 {
		xs = append(xs, math.Ldexp(random.Float64()*1.38-0.69, 10-random.IntN(20)))
	}
	along := make([]float64, len(xs))
	ExpAlong(along, xs)
	for i, x := range xs {
		k, rest := reduce(x)
		if want := math.Ldexp(1+math.Expm1(rest), int(k)); Exp(x) != want || along[i] != want {
			t.Fatalf("exp(%v) is %v, and %v in a lane, not %v", x, Exp(x), along[i], want)
		}
	}
}

func TestNormalTailAgreesWithErfc(t *testing.T) {
	for z := -8.0; z < 30; z += 0.1 {
		if got, want := NormalTail(z), math.Erfc(z/math.Sqrt2)/2; math.Abs(got-want) > 1e-7*want {
			t.Errorf("at %v: %v, not %v", z, got, want)
		}
	}
}
