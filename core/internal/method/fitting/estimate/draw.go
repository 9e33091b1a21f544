package estimate

import (
	"math"
	"slices"

	"github.com/downhill-playground/downhill/core/internal/language/formula"
	"github.com/downhill-playground/downhill/core/internal/numeric/portable"
)

// The chances with which the kinds of draws are made. None is critical: they only say what is tried most.
const (
	blindly        = 0.08 // whatever its role, a parameter is of any size
	insideData     = 0.75 // a shift crosses zero among the rows
	insideSingular = 0.1  // the same, where that is a pole or the end of a root
	bySpread       = 0.8  // a scale is set by how much its product varies, not by its size
	byPartner      = 0.7  // where it is added to something, it is set by the size of that
	fewCycles      = 0.15 // a wave is too slow to have a peak
	offPeak        = 0.35 // it is at a half or a third of a peak, as under a square, or beside one, or it modulates one
	keenRounds     = 0.5  // a round holds one parameter, if that is a frequency, to the strongest peak
)

// How much the argument of a function varies over the data, at the least and at the most. More would overflow an exponential.
const (
	leastSpread = 0.1
	usualSpread = 30
	mostSpread  = 1e7
)

func (e *explorer) chance(p float64) bool { return e.random.Float64() < p }

func (e *explorer) between(low, high float64) float64 {
	return low + float64((high-low)*e.random.Float64())
}

// logBetween draws evenly among the orders of magnitude.
func (e *explorer) logBetween(low, high float64) float64 {
	return portable.Exp(e.between(math.Log(low), math.Log(high)))
}

func (e *explorer) eitherSign(x float64) float64 { return x * float64(1-2*e.random.IntN(2)) }

// draw gives a parameter a random value that suits its role, with the others as they are.
func (e *explorer) draw(x []float64, role formula.Role) {
	i, v := role.Parameter, &e.variables[role.Parameter]
	const tries = 4 // to land within the bounds
	for range tries {
		switch part := role.Part; {
		case part == formula.Unknown || e.chance(blindly):
			x[i] = e.eitherSign(e.logBetween(1e-3, 1e3))
		case part == formula.Shift:
			e.drawShift(x, role)
		case part == formula.Scale:
			e.drawScale(x, role)
		case part == formula.Wave || part == formula.Period:
			e.drawFrequency(x, role)
		default:
			e.drawPower(x, role)
		}
		if x[i] >= v.Lower && x[i] <= v.Upper && math.Abs(x[i]) < math.Inf(1) {
			return
		}
	}
	if x[i] = e.between(v.Lower, v.Upper); !(math.Abs(x[i]) < math.Inf(1)) {
		bound := clamp(v, 0)
		x[i] = clamp(v, bound+e.eitherSign(max(1, math.Abs(bound))*e.logBetween(1e-3, 1e3)))
	}
}

// row draws a row: half the time by how much is unexplained in it.
func (e *explorer) row() int {
	if total := e.unexplained[len(e.unexplained)-1]; total > 0 && e.chance(0.5) {
		row, _ := slices.BinarySearch(e.unexplained, e.between(0, total))
		return row
	}
	return e.random.IntN(len(e.weights))
}

func (e *explorer) drawShift(x []float64, role formula.Role) {
	data, row := e.sheet.Column(x, role.Data), e.row()
	extent, inside, crossing := extentOf(data), insideData, 0.0
	if role.Singular {
		inside = insideSingular
	}
	switch {
	case e.chance(inside):
		crossing = e.between(data[row], data[min(row+1, len(data)-1)])
	case e.chance(0.4): // beyond an end
		crossing = extent.low - extent.span()*e.logBetween(3e-3, 30)
		if e.chance(0.4) {
			crossing = extent.high + (extent.low - crossing)
		}
	case role.Offsets != 0 && e.chance(0.5): // it may set the size of an exponential
		crossing = data[row] + e.eitherSign(math.Log(math.Abs(e.sheet.Column(x, e.Left)[row])))
	default: // of the data's size, as K is in K + x
		crossing = -math.Copysign(e.logBetween(finest(data, 0), 3*max(-extent.low, extent.high)), data[row])
	}
	e.match(x, role.Parameter, role.Sign*crossing, func() float64 { return e.sheet.Cell(x, role.Own, 0) })
}

func (e *explorer) drawScale(x []float64, role formula.Role) {
	x[role.Parameter] = 1
	spreads := bySpread
	if role.Partner != formula.NoOutput || role.Follows {
		spreads = 1 - byPartner
	}
	product := e.sheet.Column(x, role.Product)
	if extent := extentOf(product); e.chance(spreads) && extent.span() > 0 {
		// The function may change over the whole of the data, or only over the few rows where its argument is least.
		least := max(extent.low, min(extent.high, 0))
		spread := e.logBetween(leastSpread, max(usualSpread, min(mostSpread, extent.span()/finest(product, least))))
		e.matchSpread(x, role, extent, e.eitherSign(spread))
		return
	}
	row, size := e.row(), 1.0
	if role.Partner != formula.NoOutput {
		size = e.sheet.Column(x, role.Partner)[row]
	}
	e.match(x, role.Parameter, e.eitherSign(size*e.logBetween(0.1, 10)), func() float64 { return e.sheet.Cell(x, role.Product, row) })
}

func (e *explorer) drawFrequency(x []float64, role formula.Role) {
	peaks, extent := e.frequencies(x, role), extentOf(e.sheet.Column(x, role.Data))
	// The strongest peaks are the likeliest.
	peak := func() float64 { return peaks[int(e.logBetween(1, float64(len(peaks)+1)))-1] * extent.span() }
	var angle float64
	switch {
	case len(peaks) > 0 && e.keen == role.Parameter:
		angle = strongestFast(peaks, extent.span())
	case len(peaks) == 0 || e.chance(fewCycles):
		angle = 2 * math.Pi * e.logBetween(0.1, 4)
	case e.chance(offPeak):
		angle = peak()
		angle = []float64{angle / 2, angle / 3, angle + e.between(-4, 4), angle + e.between(-12, 12), math.Abs(angle-peak()) / float64(1+e.random.IntN(2)), e.between(0, angle)}[e.random.IntN(6)]
	default:
		angle = peak()
	}
	// The sign matters only beside other terms of the angle, or where a bound rules one out.
	if v := &e.variables[role.Parameter]; v.Lower > math.Inf(-1) || v.Upper < math.Inf(1) || e.chance(0.5) {
		angle = e.eitherSign(angle)
	}
	if role.Part == formula.Period {
		angle /= 2 * math.Pi
	}
	e.matchSpread(x, role, extent, angle)
}

// strongestFast returns the angle over a span of the first peak that is too fast to be part of a trend, or else of the last.
func strongestFast(peaks []float64, span float64) (angle float64) {
	const trendCycles = 2.5
	for _, peak := range peaks {
		if angle = peak * span; angle > 2*math.Pi*trendCycles {
			break
		}
	}
	return angle
}

// drawPower draws an exponent or a base.
func (e *explorer) drawPower(x []float64, role formula.Role) {
	extent, value := extentOf(e.sheet.Column(x, role.Data)), e.eitherSign(e.logBetween(0.2, 5))
	spread := e.eitherSign(e.logBetween(leastSpread, usualSpread))
	if role.Part == formula.Base {
		value = portable.Exp(spread / extent.span())
	} else if ratio := extent.high / extent.low; ratio > 1 && e.chance(0.4) {
		value = spread / math.Log(ratio)
	}
	e.match(x, role.Parameter, value, func() float64 { return e.sheet.Cell(x, role.Own, 0) })
}

// finest returns the least distance from a value within which a column has a few different others.
func finest(column []float64, from float64) float64 {
	first, second := math.Inf(1), math.Inf(1)
	for _, value := range column {
		if distance := math.Abs(value - from); distance > 0 && distance < first {
			first, second = distance, first
		} else if distance > first && distance < second {
			second = distance
		}
	}
	return second
}

// matchSpread sets a parameter so that its product differs by some amount between two rows.
func (e *explorer) matchSpread(x []float64, role formula.Role, rows extent, spread float64) {
	e.match(x, role.Parameter, spread, func() float64 {
		return e.sheet.Cell(x, role.Product, rows.highRow) - e.sheet.Cell(x, role.Product, rows.lowRow)
	})
}

// match sets parameter i so that a measure of the model comes to a goal, or else to its size. It is exact if
// the measure is linear in the parameter, or a power or an exponential of it, and it needs to be no more.
func (p *projection) match(x []float64, i int, goal float64, measure func() float64) {
	at := func(value float64) float64 {
		x[i] = value
		return measure()
	}
	// The first guesses go by 1 and 2. A parameter that is a share, as in sqrt(1 − p²), has no value there.
	from := 1.0
	one, two := at(1), at(2)
	if math.IsNaN(two) {
		from, one, two = 0.25, at(0.25), at(0.5)
	}
	doublings := math.Log(math.Abs(goal/one)) / math.Log(math.Abs(two/one))
	power := from * portable.Exp(doublings*math.Ln2)
	best, least := from, math.Inf(1)
	for _, guess := range [...]float64{from * (1 + (goal-one)/(two-one)), power, -power, from * (1 + doublings)} {
		got := at(guess)
		if miss := min(math.Abs(got-goal), math.Abs(got+goal)+math.Abs(goal)/4); miss < least {
			best, least = guess, miss
		}
		if least <= 1e-9*math.Abs(goal) {
			break
		}
	}
	x[i] = best
}
