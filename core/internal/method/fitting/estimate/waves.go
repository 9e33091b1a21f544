package estimate

import (
	"math"
	"slices"

	"github.com/downhill-playground/downhill/core/internal/language/formula"
)

// This file has the moves for waves that drawing one parameter at a time does not find.

const (
	// pairedPeaks is how many of the strongest peaks are tried in pairs.
	pairedPeaks = 3
	// modulationDraws is how many points are drawn for the other parameters, at each pair of frequencies.
	modulationDraws = 24
)

// tryModulations tries two waves of one term as a carrier and its modulation.
// Neither frequency need be a peak of the data: a product has its peaks at their sum and their difference.
func (e *explorer) tryModulations(blank []float64) {
	carrier, modulation, found := e.wavesOfOneTerm()
	if !found {
		return
	}
	var others []int
	for _, role := range e.Roles {
		if role.Parameter != carrier.Parameter && role.Parameter != modulation.Parameter {
			others = append(others, role.Parameter)
		}
	}
	e.keen = -1
	peaks := e.spectrum(blank, carrier, false)
	peaks = peaks[:min(pairedPeaks, len(peaks))]
	for i, a := range peaks {
		for _, b := range peaks[i+1:] {
			middle, gap := (a+b)/2, math.Abs(a-b)
			for _, pair := range [][2]float64{{middle, gap / 2}, {gap / 2, middle}, {a, gap}, {gap, a}} {
				x := slices.Clone(blank)
				e.setFrequency(x, carrier, pair[0])
				e.setFrequency(x, modulation, pair[1])
				e.aim(e.centred(blank))
				e.try(slices.Clone(x))
				e.redraw(x, others, modulationDraws, false)
				e.try(x)
			}
		}
	}
}

// wavesOfOneTerm returns two frequencies that multiply the same values within one term of the model.
func (e *explorer) wavesOfOneTerm() (first, second formula.Role, found bool) {
	for _, group := range e.Groups {
		waves := slices.DeleteFunc(slices.Clone(e.Roles), func(r formula.Role) bool { return r.Part != formula.Wave || !slices.Contains(group, r.Parameter) })
		for i, wave := range waves {
			if k := slices.IndexFunc(waves[:i], func(other formula.Role) bool { return e.Program.Same(wave.Data, other.Data) }); k >= 0 {
				return waves[k], wave, true
			}
		}
	}
	return first, second, false
}

func (e *explorer) setFrequency(x []float64, wave formula.Role, frequency float64) {
	extent := extentOf(e.sheet.Column(x, wave.Data))
	e.matchSpread(x, wave, extent, frequency*extent.span())
	x[wave.Parameter] = clamp(&e.variables[wave.Parameter], x[wave.Parameter])
}

// jiggle moves all the parameters of x at once, by random steps of every size, and keeps what is no higher. The jumps of a
// square wave fall into place only if its period and its phase change together, and there is no slope to say how.
func (e *explorer) jiggle(x []float64, loss float64) {
	const patience, leastStep, longestStep = 400, 1e-4, 0.1 // tries without a gain; shares of a unit
	trial, step, units := slices.Clone(x), make([]float64, len(e.Roles)), make([]float64, len(e.Roles))
	for idle := 0; idle < patience; idle++ {
		for k, role := range e.Roles {
			step[k], units[k] = e.eitherSign(e.logBetween(leastStep, longestStep)), e.unit(x, role)
		}
		e.move(trial, x, step, units)
		if lower := e.loss(trial); lower <= loss {
			if lower < loss*(1-alike) {
				idle = 0
			}
			loss = lower
			copy(x, trial)
		}
	}
}
