package landscape

import (
	"math"
	"testing"

	"github.com/downhill-playground/downhill/core/internal/language/problem"
)

func draw(t *testing.T, text string, edges [4]float64) *Map {
	t.Helper()
	p, err := problem.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	w := Window{Across: 0, Up: 1, Through: make([]float64, len(p.Variables)), Edges: edges, Columns: 201, Rows: 181}
	if len(p.Variables) == 1 {
		w.Up = -1
	}
	return Draw(p, w, func() bool { return true })
}

// rings splits an outline at its NaNs.
func rings(m *Map, o Outline) (all [][][2]float64) {
	var ring [][2]float64
	for i := o[0]; i < o[1]; i += 2 {
		if x := float64(m.Points[i]); !math.IsNaN(x) {
			ring = append(ring, [2]float64{x, float64(m.Points[i+1])})
		} else if ring != nil {
			all, ring = append(all, ring), nil
		}
	}
	return all
}

// area is the share of the view that an outline encloses.
func area(m *Map, o Outline) float64 {
	sum := 0.0
	clamp := func(v float64) float64 { return max(0, min(1, v)) }
	for _, ring := range rings(m, o) {
		for i, a := range ring {
			b := ring[(i+1)%len(ring)]
			sum += clamp(a[0])*clamp(b[1]) - clamp(b[0])*clamp(a[1])
		}
	}
	return math.Abs(sum) / 2
}

func TestIsolinesOfABowlAreCirclesEvenInATinyView(t *testing.T) {
	for _, half := range []float64{1, 0.5e-8} {
		m := draw(t, "(x - 1)^2 + (y - 1)^2", [4]float64{1 - half, 1 + half, 1 - half, 1 + half})
		if len(m.Levels) != isolines {
			t.Fatalf("%d levels", len(m.Levels))
		}
		for k, level := range m.Levels[:10] {
			for _, p := range rings(m, m.Bands[k])[0] {
				if off := math.Hypot(p[0]-0.5, p[1]-0.5) - math.Sqrt(level)/(2*half); math.Abs(off) > 2e-4 {
					t.Fatalf("level %v is off its circle by %v of the view", level, off)
				}
			}
		}
	}
}

// The middle of each stroke is where thinning errs most, and its ends are where interpolation does.
func TestIsolinesAreThinnedWithoutLeavingTheirLevel(t *testing.T) {
	for text, distance := range map[string]func(x, y, level float64) float64{
		"abs(x) + abs(y)": func(x, y, level float64) float64 { return (math.Abs(x) + math.Abs(y) - level) / math.Sqrt2 },
		"y - sin(9x)/4": func(x, y, level float64) float64 {
			return (y - math.Sin(9*x)/4 - level) / math.Hypot(1, 9*math.Cos(9*x)/4)
		},
	} {
		m, points := draw(t, text, [4]float64{-1, 1, -0.9, 0.9}), 0
		for k, level := range m.Levels {
			for _, ring := range rings(m, m.Bands[k]) {
				for i, a := range ring {
					b := ring[(i+1)%len(ring)]
					if points++; min(a[0], a[1], b[0], b[1]) <= 0 || max(a[0], a[1], b[0], b[1]) >= 1 {
						continue
					}
					for _, p := range [][2]float64{a, {(a[0] + b[0]) / 2, (a[1] + b[1]) / 2}} {
						if cells := 100 * distance(2*p[0]-1, 1.8*p[1]-0.9, level); math.Abs(cells) > 0.08 {
							t.Fatalf("%s: level %v is %v cells off at %v", text, level, cells, p)
						}
					}
				}
			}
		}
		if points > 150*isolines {
			t.Errorf("%s has %d points", text, points)
		}
	}
}

func TestRoundingErrorIsNotDrawn(t *testing.T) {
	if m := draw(t, "100 + (x - 1)^2 + (y - 1)^2", [4]float64{1 - 1e-7, 1 + 1e-7, 1 - 1e-7, 1 + 1e-7}); len(m.Levels) > 0 {
		t.Errorf("levels %v trace rounding error", m.Levels)
	}
}

func TestGroundIsClassified(t *testing.T) {
	m := draw(t, "maximize sqrt(1 - x^2 - y^2); x^2 + y^2 >= 0.25; x + y = 0", [4]float64{-2, 2, -2, 2})
	for name, pair := range map[string][2]float64{
		"defined":    {area(m, m.Bands[len(m.Levels)]), math.Pi / 16},
		"infeasible": {area(m, m.Infeasible), math.Pi / 64},
		"equality":   {area(m, m.Equalities[0]), 0.5},
	} {
		if math.Abs(pair[0]-pair[1]) > 1e-3 {
			t.Errorf("the %s area is %v, want %v", name, pair[0], pair[1])
		}
	}
	if m.Levels[0] < m.Levels[1] {
		t.Errorf("the best level of a maximization should be the highest: %v", m.Levels)
	}
}

func TestACurveBreaksAtAPole(t *testing.T) {
	if m := draw(t, "1/(x - 0.003)", [4]float64{-1, 1, -10, 10}); len(rings(m, m.Curve)) != 2 {
		t.Errorf("%d strokes", len(rings(m, m.Curve)))
	}
}
