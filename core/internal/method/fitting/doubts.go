package fitting

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/mathext"

	"github.com/downhill-playground/downhill/core/internal/language/numeral"
	"github.com/downhill-playground/downhill/core/internal/method/fitting/estimate"
	"github.com/downhill-playground/downhill/core/internal/method/line"
	"github.com/downhill-playground/downhill/core/internal/numeric/linear"
)

const (
	// Two parameters are entangled if their errors have this correlation, and each error is larger than its parameter.
	entangled = 0.99
	// byChance is the probability above which a result could be luck.
	byChance = 0.05
	// unlikelyChiSquared is the probability below which χ² contradicts the rows' standard deviations.
	unlikelyChiSquared = 0.001
	// A parameter beyond this size, or below its inverse, is at the end of what a number can hold.
	extreme = 1e280
)

// doubts lists the reasons not to trust a fit. total is the sum of squares that a constant leaves.
func (l *linearized) doubts(total float64) []string {
	p, doubts := l.problem, []string{}
	if !(l.rss < math.Inf(1)) {
		return doubts
	}
	say := func(format string, args ...any) { doubts = append(doubts, fmt.Sprintf(format, args...)) }
	if l.idle != nil {
		say("The fit does not depend on %s here, so the data says nothing about it.", l.list(l.idle, "or"))
	}
	for _, group := range append(l.mimicked, l.entangled()...) {
		say("The data cannot tell %s apart: a change in one is made up for by the rest. Fix one of them, or use a simpler model.", l.list(group, "and"))
	}
	if i := slices.IndexFunc(l.x, func(x float64) bool { return math.Abs(x) > extreme || x != 0 && math.Abs(x) < 1/extreme }); i >= 0 {
		say("%s is at the end of what a number can hold, so a better fit may be out of reach. Measure from a nearer origin, as in (x - 2000).", p.Variables[i].Name)
	}
	if len(p.Fit.Predictors) == 0 {
		return doubts
	}
	if l.spare == 0 {
		say("There are as many parameters as rows, so the curve can pass through them all whether or not the model is right.")
		return doubts
	}
	estimator, size := estimate.New(p, func() {}), linear.Norm(observed(p.Fit.NewResiduals(), l.x))
	if math.Sqrt(l.rss) <= roundingShare*size {
		return doubts
	}
	if l.likeAConstant(total, estimator.Scans()) {
		say("The fit is no better than a constant, beyond what chance would give (R² = %s).", numeral.Digits(1-l.rss/total, 2))
	}
	if estimator.Patterned(l.x) {
		say("The residuals have a clear pattern along %s, so the model misses something in the data, and the standard errors are too small.", p.Fit.Predictors[p.Fit.MainPredictor()])
	}
	if far, farthest := outliers(p.Fit.NewResiduals().All(l.x)); far > 0 && p.Fit.Power == 2 {
		k := p.Fit.MainPredictor()
		say("The fit is pulled by %s far from the curve, the farthest at %s = %s. Check the data and the model there, or use the loss absolute.",
			line.Count(far, "row"), p.Fit.Predictors[k], numeral.Digits(p.Fit.Columns[k][farthest], 6))
	}
	if p.Fit.Sigma != nil && p.Fit.Power == 2 {
		reduced, tail := numeral.Digits(l.rss/float64(l.spare), 3), mathext.GammaIncRegComp(float64(l.spare)/2, l.rss/2)
		if tail < unlikelyChiSquared {
			say("χ² per degree of freedom is %s: the rows scatter more than their standard deviations allow.", reduced)
		} else if 1-tail < unlikelyChiSquared {
			say("χ² per degree of freedom is %s: the rows scatter far less than their standard deviations say.", reduced)
		}
	}
	return doubts
}

// outliers counts the rows that lie far beyond the usual scatter, if they make up most of the sum of squares, and returns the farthest.
func outliers(residuals []float64) (count, farthest int) {
	const (
		leastRows = 12 // with fewer, the median says too little
		// farOut is in medians of the residuals' sizes. That is 5.4 standard deviations of normal noise.
		farOut = 8
	)
	sizes := make([]float64, len(residuals))
	for row, r := range residuals {
		sizes[row] = math.Abs(r)
	}
	farthest = slices.Index(sizes, slices.Max(sizes))
	slices.Sort(sizes)
	usual, _ := slices.BinarySearch(sizes, farOut*sizes[len(sizes)/2])
	// Where more than a tenth are far out, the scatter varies along the curve.
	if count = len(sizes) - usual; len(sizes) < leastRows || 10*count > len(sizes) || linear.Norm(sizes[usual:]) < linear.Norm(sizes[:usual]) {
		return 0, 0
	}
	return count, farthest
}

// entangled returns the groups of parameters that the data determines only together.
func (l *linearized) entangled() (groups [][]int) {
	errors, taken := l.errors(), make([]bool, len(l.x))
	for i := range l.x {
		var group []int
		for j := i; j < len(l.x) && !taken[i]; j++ {
			if errors[i] > math.Abs(l.x[i]) && errors[j] > math.Abs(l.x[j]) && !taken[j] && math.Abs(l.correlation(i, j)) > entangled {
				group = append(group, j)
			}
		}
		if len(group) > 1 {
			groups = append(groups, group)
			for _, j := range group {
				taken[j] = true
			}
		}
	}
	return groups
}

// likeAConstant is the F test of the model against a constant. A model that
// scans for a position or a frequency has had about as many tries as there are rows.
func (l *linearized) likeAConstant(total float64, scans bool) bool {
	extra := l.problem.Fit.Rows() - 1 - l.spare
	if l.problem.Fit.Power != 2 {
		return false
	}
	if l.rss >= total || extra <= 0 {
		return l.rss >= total
	}
	chance := mathext.RegIncBeta(float64(l.spare)/2, float64(extra)/2, l.rss/total)
	if scans {
		chance *= float64(l.problem.Fit.Rows()) / 2
	}
	return chance > byChance
}

// list names some parameters in a sentence.
func (l *linearized) list(parameters []int, conjunction string) string {
	var names []string
	for _, i := range parameters {
		names = append(names, l.problem.Variables[i].Name)
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " " + conjunction + " " + names[last]
	}
	return names[0]
}
