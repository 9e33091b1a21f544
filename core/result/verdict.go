package result

import "github.com/downhill-playground/downhill/core/internal/language/numeral"

// Verdict says in a sentence whether the answer is proved, or only the best found. It is empty without an answer.
func (r *Result) Verdict() string {
	if r.Status == Infeasible || r.Status == Undefined || r.Status == Unbounded || !r.F.Finite() {
		return ""
	}
	if r.Objectives != nil && r.Proved {
		return "Proved: no point dominates any of the front."
	} else if r.Objectives != nil {
		return "This is only the best front found: no point evaluated dominates any of it, but others may."
	}
	if !r.Bound.Finite() {
		return "This is only the best point found: nothing proves that there is no better one."
	}
	bound := numeral.Flushed(float64(r.Bound))
	if r.Bound == r.F || bound == float64(r.F) {
		return "Proved: no point is better."
	}
	limit := "no point has f below "
	if r.Bound > r.F {
		limit = "no point has f above "
	}
	limit += safeDigits(bound, float64(r.F)) + "."
	if r.Proved {
		return "Proved: " + limit
	}
	return "This is only the best point found, though " + limit
}

// safeDigits writes a bound with enough digits to tell it from f, and rounds it away from f, so that it stays true.
func safeDigits(bound, f float64) string {
	digits := numeral.Distinguishing(6, bound, f) + 1
	if digits > 15 {
		return numeral.Exact(bound)
	}
	return numeral.Digits(numeral.RoundAway(bound, f, digits), digits)
}
