package pareto

import "github.com/downhill-playground/downhill/core/internal/numeric/linear"

// mostRestorations is how many steps may be spent on one member.
const mostRestorations = 8

// restore moves the member that was evaluated last the shortest way onto the constraints. It keeps to the slopes
// that it has, mended by Broyden's rule, for as long as they serve, because new ones cost as much as many steps.
func (d *descent) restore(m *member) {
	if len(d.reals) == 0 || !m.Defined() {
		return
	}
	d.goal, d.radius = weighted(d.unscaled(), make([]float64, d.objectives)), firstRadius
	d.x.set(m)
	d.read(m, d.outputs)
	if d.takeUnits(); !linear.Finite(d.outputs) {
		return
	}
	identity, fresh := linear.Identity(len(d.step)), false
	for turn := 0; turn < mostRestorations && !d.x.Feasible(); turn++ {
		if !d.sloped {
			d.differentiate()
			fresh = true
		}
		solved := d.solve(identity, d.outputs)
		if solved {
			d.tryStep(1)
		}
		d.sloped = solved && d.trial.breach() < d.x.breach()/4
		if solved && d.trial.breach() < d.x.breach() && linear.Finite(d.tried) {
			d.mendSlopes()
			d.x.set(d.trial)
			copy(d.outputs, d.tried)
		} else if fresh {
			break
		}
	}
	m.set(d.x)
}

// mendSlopes makes the constraints' slopes agree with the change from x to the trial.
func (d *descent) mendSlopes() {
	length := linear.Dot(d.step, d.step)
	for k := d.objectives; k < len(d.slopes) && length > 0; k++ {
		surprise := d.tried[k] - d.outputs[k] - linear.Dot(d.normals[k], d.step)
		for j, i := range d.reals {
			d.slopes[k][i] += surprise * d.step[j] / length / d.units[j]
		}
	}
}
