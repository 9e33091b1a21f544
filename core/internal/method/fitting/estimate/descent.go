package estimate

import (
	"math"
	"slices"

	"github.com/downhill-playground/downhill/core/internal/language/formula"
	"github.com/downhill-playground/downhill/core/internal/numeric/linear"
	"github.com/downhill-playground/downhill/core/internal/numeric/portable"
)

// precision says when a descent is over: after some steps, or once a step gains less than a share of the loss.
type precision struct {
	steps int
	gain  float64
}

var (
	rough = precision{30, 1e-4}
	fine  = precision{150, 1e-10}
)

const (
	// nudge is the step of a difference quotient, in a parameter's units. It is large, since an offset costs digits.
	nudge = 1e-6
	// longestStep, in units, keeps a parameter with little effect from being thrown out of the data's sight.
	longestStep = 2
	// A descent is dropped if it would need this many steps like its last to catch up with a rival.
	tooSlow = 25
)

// descend moves x down by Levenberg and Marquardt's steps, and returns its loss. It gives up if it cannot get to a rival's.
func (p *projection) descend(x []float64, until precision, rival float64) float64 {
	loss, n := p.loss(x), len(p.Roles)
	if n == 0 || math.IsInf(loss, 1) {
		return loss
	}
	slopes, normal, factor := linear.NewMatrix(n, len(p.weights)), linear.NewMatrix(n, n), linear.NewCholesky(n)
	v := linear.NewMatrix(5, n)
	units, sizes, downhill, step, first := v[0], v[1], v[2], v[3], v[4]
	here, trial, damping := slices.Clone(p.residual), slices.Clone(x), 1e-3
	for k, role := range p.Roles {
		first[k] = p.unit(x, role)
	}
	for count := 0; count < until.steps && loss > 0; count++ {
		for k, role := range p.Roles {
			units[k] = max(p.unit(x, role), first[k]/1000)
			p.slope(slopes[k], x, trial, here, k, units)
			// The columns are scaled to the greatest length that they have had lately, as in Moré (1978).
			if sizes[k] = max(sizes[k]/2, length(slopes[k]), 1e-150); p.pressed(x, role, dot(slopes[k], here)) {
				clear(slopes[k])
			}
			linear.Scale(slopes[k], 1/sizes[k], slopes[k])
			for j := range k + 1 {
				normal[k][j] = dot(slopes[k], slopes[j])
				normal[j][k] = normal[k][j]
			}
			downhill[k] = dot(slopes[k], here)
		}
		before := loss
		for ; loss == before && damping < 1e5; damping = max(8*damping, 1e-7) {
			if copy(step, downhill); !factor.Factor(normal, damping) {
				continue
			}
			factor.Solve(step)
			if linear.Dot(step, downhill) <= until.gain*loss/10 && damping > 1e-5 {
				break
			}
			for k := range step {
				step[k] /= sizes[k]
			}
			linear.Scale(step, min(1, longestStep/linear.Largest(step)), step)
			p.move(trial, x, step, units)
			if lower := p.loss(trial); lower < loss {
				loss = lower
				copy(x, trial)
				copy(here, p.residual)
				break
			}
		}
		gain := before - loss
		if gain == 0 || gain < until.gain*loss && count > 1 || count > 3 && loss-rival > tooSlow*gain {
			break
		}
		damping = max(damping/8, 1e-13)
	}
	return loss
}

// unit is how far a parameter must move for the model to change markedly. A factor that follows another parameter moves by its logarithm.
func (p *projection) unit(x []float64, role formula.Role) float64 {
	unit := math.Abs(x[role.Parameter])
	switch {
	case role.Follows:
		return 1
	case role.Part == formula.Shift:
		// A shift matters by the span of the data, however far that is from zero.
		span, own := extentOf(p.sheet.Column(x, role.Data)).span(), math.Abs(p.sheet.Column(x, role.Own)[0])
		if own == 0 {
			unit = span
		} else if span > 0 && (own > span || !role.Singular && own == unit) {
			unit *= span / own
		}
	}
	if unit > 0 && unit < math.Inf(1) {
		return unit
	}
	return 1
}

// slope sets out to the change of the model for each unit of parameter k, or to zero if it has none on either side.
func (p *projection) slope(out, x, trial, here []float64, k int, units []float64) {
	step := make([]float64, len(units))
	for _, step[k] = range []float64{nudge, -nudge} {
		i := p.Roles[k].Parameter
		if p.move(trial, x, step, units); trial[i] != x[i] && p.loss(trial) < math.Inf(1) {
			copy(out, here)
			add(out, -1, p.residual)
			linear.Scale(out, 1/step[k], out)
			return
		}
	}
	clear(out)
}

// pressed reports whether a parameter is at a bound that it would like to pass.
func (p *projection) pressed(x []float64, role formula.Role, downhill float64) bool {
	v, value := &p.variables[role.Parameter], x[role.Parameter]
	if role.Follows && value < 0 {
		downhill = -downhill
	}
	return value <= v.Lower && downhill < 0 || value >= v.Upper && downhill > 0
}

// move sets to to a step from a point. A parameter that can make up for others does so in the middle row. That
// straightens the long thin valley of a − b·x or a·exp(b·x), when x is far from zero.
func (p *projection) move(to, from, step, units []float64) {
	copy(to, from)
	middle := len(p.weights) / 2
	for k, role := range p.Roles {
		i := role.Parameter
		switch {
		case role.Follows:
			if ratio := p.sheet.Cell(from, role.Data, middle) / p.sheet.Cell(to, role.Data, middle); ratio > 0 && ratio < math.Inf(1) {
				to[i] *= ratio
			}
			to[i] *= portable.Exp(step[k])
		case role.Offsets != 0:
			to[i] += float64(role.Offsets*(p.sheet.Cell(to, role.Data, middle)-p.sheet.Cell(from, role.Data, middle))) + float64(step[k]*units[k])
		default:
			to[i] += float64(step[k] * units[k])
		}
		to[i] = clamp(&p.variables[i], to[i])
	}
}

// shuffle tries each shift and frequency at shorter and shorter distances on either side, and keeps what is lower. A model
// with a jump has no slope to follow, and one with a corner has a minimum between many pairs of rows.
func (p *projection) shuffle(x []float64, loss float64) float64 {
	trial, step, units := slices.Clone(x), make([]float64, len(p.Roles)), make([]float64, len(p.Roles))
	for k, role := range p.Roles {
		clear(step)
		if units[k] = p.unit(x, role); role.Part == formula.Period {
			units[k] /= max(1, extentOf(p.sheet.Column(x, role.Product)).span())
		} else if role.Part == formula.Wave { // an eighth of this turns the ends by a radian
			units[k] *= 16 / max(16, extentOf(p.sheet.Column(x, role.Product)).span())
		}
		for reach := 0.125; (role.Part == formula.Shift || repeats(role)) && reach*float64(len(p.weights)) > 0.05; reach *= 0.7 {
			for _, step[k] = range []float64{reach, -reach} {
				p.move(trial, x, step, units)
				if lower := p.loss(trial); lower < loss {
					loss = lower
					copy(x, trial)
					break
				}
			}
		}
	}
	return loss
}

// hop moves each shift by half turns of a wave that it is in, for as long as that is lower. In a packet whose
// envelope and carrier share their centre, every crest is a minimum.
func (p *projection) hop(x []float64, loss float64) float64 {
	trial := slices.Clone(x)
	for _, wave := range p.Roles {
		for _, shift := range p.Roles {
			if wave.Part != formula.Wave || shift.Part != formula.Shift || shift.Offsets != 0 {
				continue
			}
			i, small := shift.Parameter, nudge*p.unit(x, shift)
			copy(trial, x)
			trial[i] += small
			half := math.Pi * small / (p.sheet.Cell(trial, wave.Product, 0) - p.sheet.Cell(x, wave.Product, 0))
			for _, stride := range []float64{half, -half, 2 * half, -2 * half} {
				for hops := 0; hops < len(p.weights) && math.Abs(stride) < math.Inf(1); hops++ {
					copy(trial, x)
					trial[i] = clamp(&p.variables[i], x[i]+stride)
					lower := p.loss(trial)
					if lower >= loss {
						break
					}
					loss = lower
					copy(x, trial)
				}
			}
		}
	}
	return loss
}
