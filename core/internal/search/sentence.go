package search

import (
	"fmt"
	"strings"

	"github.com/downhill-playground/downhill/core/internal/language/numeral"
	"github.com/downhill-playground/downhill/core/result"
)

// sentenceDigits is the fewest significant digits that a sentence shows.
const sentenceDigits = 4

// Say fills each %v of a sentence. A *Point stands for its value, a
// result.Value for another value of the objective, and a []float64 for a
// place. Values get as many digits as it takes to tell them apart, so a
// sentence never says that 1.000 beats 1.000. A brief run that nobody watches leaves them unfilled.
func (r *Run) Say(format string, args ...any) string {
	if r.findings.brief && r.trace == nil {
		return format
	}
	return r.sayTo(sentenceDigits, format, args...)
}

func (r *Run) sayTo(digits int, format string, args ...any) string {
	var values, violations []float64
	for _, arg := range args {
		switch arg := arg.(type) {
		case *Point:
			values, violations = append(values, float64(r.Value(arg))), append(violations, arg.shortfall)
		case result.Value:
			values = append(values, float64(arg))
		}
	}
	valueDigits, violationDigits := numeral.Distinguishing(digits, values...), numeral.Distinguishing(2, violations...)

	texts := make([]any, len(args))
	for i, arg := range args {
		var text string
		switch arg := arg.(type) {
		case *Point:
			text = r.describe(arg, valueDigits, violationDigits)
		case result.Value:
			text = numeral.Digits(float64(arg), valueDigits)
		case float64:
			text = numeral.Digits(arg, digits)
		case []float64:
			text = sayPlace(arg, digits+1)
		default:
			texts[i] = arg
			continue
		}
		texts[i] = strings.ReplaceAll(text, "-", "−")
	}
	if valueDigits >= 15 && strings.HasSuffix(format, ".") {
		format += " Only rounding error separates such close values, so by hand they may tie."
	}
	return fmt.Sprintf(format, texts...)
}

func (r *Run) describe(p *Point, digits, violationDigits int) string {
	if !p.Defined() {
		return "undefined"
	}
	text := numeral.Digits(float64(r.Value(p)), digits)
	if !p.Feasible() {
		text += " [infeasible by " + numeral.Digits(p.Violation, violationDigits)
		if r.Problem.Rescaled() {
			text += ", once scaled"
		}
		text += "]"
	}
	return text
}

func sayPlace(x []float64, digits int) string {
	const shown = 6
	if len(x) <= shown {
		return numeral.Tuple(x, digits)
	}
	return strings.TrimSuffix(numeral.Tuple(x[:shown-1], digits), ")") + ", …)"
}

// Subscript writes a number in lowered digits, for labels such as b₁₂.
func Subscript(n int) string {
	return strings.Map(func(digit rune) rune { return digit - '0' + '₀' }, fmt.Sprint(n))
}
