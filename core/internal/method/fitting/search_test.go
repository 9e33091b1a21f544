package fitting_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/downhill-playground/downhill/core/internal/method/fitting/fittest"
	"github.com/downhill-playground/downhill/core/internal/scene"
	"github.com/downhill-playground/downhill/core/internal/scene/scenetest"
)

func TestRandomCurvesAreFittedAsWellAsFromTheTruth(t *testing.T) {
	check := func(family fittest.Family, seed uint64, rows int) {
		in := family.New(seed, rows)
		s, found := fit(t, scene.Settings{"problem": in.Model, "data": in.Table()})
		var truth []float64
		for _, name := range found.Variables {
			truth = append(truth, in.Truth[name])
		}
		if goal, _ := s.Problem.NewEvaluator().At(truth); !(float64(found.F) <= goal) {
			t.Errorf("%s, seed %d: %s has %v at %v, and %v at %s", family.Name, seed, in.Model, found.F, found.X, goal, in.Start())
		}
	}
	for _, family := range fittest.Families {
		for seed := range uint64(4) {
			check(family, seed, 0)
		}
	}
	check(fittest.Families[0], 1, 4000)
}

func TestANarrowPeakInALongTableIsFound(t *testing.T) {
	data, _, _ := sample(8000, func(x float64) float64 { return 9*math.Exp(-(x-5123)*(x-5123)/16) + math.Sin(x*x)/2 })
	if _, r := fit(t, scene.Settings{"problem": "y = a*exp(-((x - m)/s)^2) + c", "data": data}); math.Abs(r.X[2]-5123) > 0.5 {
		t.Errorf("the peak is at %v", r.X)
	}
}

func TestSquareAndModulatedWavesAreFound(t *testing.T) {
	for model, wave := range map[string]func(x float64) float64{
		"y = if(mod(x - s, T) < T/2, a, b)":                             func(x float64) float64 { return 5 * math.Floor(2*math.Mod(x+7.3, 41.7)/41.7) },
		"y = a*mod(x - s, T)":                                           func(x float64) float64 { return math.Mod(x+7.3, 41.7) / 9 },
		"y = a*cos(v*x)*cos(w*x)":                                       func(x float64) float64 { return 3 * math.Cos(0.06*x) * math.Cos(0.9*x) },
		"y = a*(1 + m*sin(v*x + p))*sin(w*x + q)":                       func(x float64) float64 { return (2 + math.Sin(0.08*x+1)) * math.Sin(x+2) },
		"def f(x, a, b, v, w):\n  return a*np.sin(w*x + b*np.sin(v*x))": func(x float64) float64 { return 2 * math.Sin(0.8*x+2*math.Sin(0.07*x)) },
	} {
		// The noise adds at most 0.01 for each row.
		data, _, _ := sample(300, func(x float64) float64 { return wave(x) + math.Sin(x*x*x)/10 })
		if _, r := fit(t, scene.Settings{"problem": model, "data": data}); !(r.F < 3) {
			t.Errorf("%s has %v at %v", model, r.F, r.X)
		}
	}
}

func TestOfEqualFitsThePlainOneIsReturned(t *testing.T) {
	wave := func(x float64) float64 { return 3 * math.Sin(0.7*x+1) }
	peak := func(x float64) float64 { return 2 * math.Exp(-(x-20)*(x-20)/9) }
	decays := func(x float64) float64 { return 5*math.Exp(-x/2) + 2*math.Exp(-x/20) }
	for _, c := range []struct {
		model, start string
		f            func(float64) float64
		want         []float64
	}{
		{"y = a*sin(b*x + c)", "", wave, []float64{3, 0.7, 1}},
		{"y = a*sin(b*x + c)", "1,0.01,0", wave, []float64{3, 0.7, 1}},
		{"y = a*sin(b*x + c)", "-1,7,4", wave, []float64{-3, 0.7 + 2*math.Pi, 1 + math.Pi}},
		{"y = a*sin(b*x + c); a >= 0; 6 <= c <= 9", "", wave, []float64{1 + 2*math.Pi, 3, 0.7}},
		{"y = a*exp(-((x - b)/c)^2)", "", peak, []float64{2, 20, 3}},
		{"y = a*exp(-((x - b)/c)^2)", "1,1,-1", peak, []float64{2, 20, -3}},
		{"y = a*tanh(b*(x - c))", "", func(x float64) float64 { return math.Tanh(4 - x/5) }, []float64{-1, 0.2, 20}},
		{"y = a*exp(-b*x) + c*exp(-d*x)", "", decays, []float64{2, 0.05, 5, 0.5}},
		{"y = a*exp(-b*x) + c*exp(-d*x)", "1,9,1,8", decays, []float64{5, 0.5, 2, 0.05}},
	} {
		data, _, _ := sample(40, c.f)
		settings := scene.Settings{"problem": c.model, "data": data}
		if c.start != "" {
			settings["start"] = c.start
		}
		_, r := fit(t, settings)
		scenetest.Near(t, c.model+" from "+c.start, [][]float64{r.X}, [][]float64{c.want}, 1e-7)
	}
}

func TestAnExponentialOverCalendarYearsMayHaveAnyCoefficient(t *testing.T) {
	for _, rate := range []float64{0.25, -0.25} {
		data := "year,y"
		for k := range 30 {
			data += fmt.Sprintf("\n%d,%v", 2000+k, 7*math.Exp(rate*float64(k)))
		}
		_, r := fit(t, scene.Settings{"problem": "y = a*exp(b*year)", "data": data})
		if math.Abs(r.X[1]-rate) > 1e-11 || math.Abs(r.X[0]/(7*math.Exp(-2000*rate))-1) > 1e-7 || r.Status != "converged" {
			t.Errorf("%v: %s at %v", rate, r.Status, r.X)
		}
	}
}
