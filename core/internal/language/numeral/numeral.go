// Package numeral reads numbers from settings, and writes them for links and for people.
package numeral

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/downhill-playground/downhill/core/internal/language/spelling"
)

// Largest is the greatest magnitude that a setting may have. It leaves room
// for a method's arithmetic to stay finite.
const Largest = 1e100

// Parse reads one finite number.
func Parse(text string) (float64, error) {
	text = strings.TrimSpace(text)
	value, err := strconv.ParseFloat(strings.ReplaceAll(text, "−", "-"), 64)
	switch {
	case math.Abs(value) > Largest:
		return 0, fmt.Errorf("%s is too large; the limit is 1e100", spelling.Quote(text))
	case err != nil && strings.Count(text, ",") == 1:
		return 0, fmt.Errorf("%s is not one number; write decimals with a point, as in 0.5", spelling.Quote(text))
	case err != nil || math.IsNaN(value):
		return 0, fmt.Errorf("%s is not a number", spelling.Quote(text))
	}
	return value, nil
}

// ParseWhole reads a whole number from least to most.
func ParseWhole(text string, least, most int64) (int64, error) {
	value, err := Parse(text)
	if err != nil || value != math.Trunc(value) || value < float64(least) || value > float64(most) {
		return 0, fmt.Errorf("must be a whole number from %d to %d, not %s", least, most, spelling.Quote(text))
	}
	return int64(value), nil
}

// ParseList reads numbers separated by commas, with or without brackets around them.
func ParseList(text string) ([]float64, error) {
	var values []float64
	for field := range strings.SplitSeq(strings.Trim(text, " ()[]"), ",") {
		value, err := Parse(field)
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}

// ParseLists reads lists separated by semicolons.
func ParseLists(text string) ([][]float64, error) {
	var lists [][]float64
	for field := range strings.SplitSeq(strings.TrimRight(text, " ;"), ";") {
		list, err := ParseList(field)
		if err != nil {
			return nil, err
		}
		lists = append(lists, list)
	}
	return lists, nil
}

// Exact writes the shortest text that reads back as the same number.
func Exact(value float64) string { return Digits(value, -1) }

// ExactList writes numbers as [ParseList] reads them.
func ExactList(values []float64) string { return join(values, -1, ",") }

// ExactLists writes lists as [ParseLists] reads them.
func ExactLists(lists [][]float64) string {
	texts := make([]string, len(lists))
	for i, list := range lists {
		texts[i] = ExactList(list)
	}
	return strings.Join(texts, ";")
}

var tidyExponent = strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-")

// Digits writes a number to some significant digits, without trailing zeros.
func Digits(value float64, digits int) string {
	switch {
	case math.IsNaN(value):
		return "undefined"
	case math.IsInf(value, 0):
		return strings.Replace(strconv.FormatFloat(value, 'g', 1, 64), "Inf", "inf", 1)
	case value == 0:
		return "0"
	}
	if digits > 0 {
		value = Round(value, digits)
	}
	if size := math.Abs(value); size >= 1e-4 && size < 1e9 {
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
	return tidyExponent.Replace(strconv.FormatFloat(value, 'e', -1, 64))
}

// Round rounds to some significant digits.
func Round(value float64, digits int) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(value, 'e', digits-1, 64), 64)
	if err != nil {
		return value
	}
	return rounded
}

// Flushed reads as 0 a limit that only outward rounding has kept from it, by a few of the smallest numbers.
func Flushed(limit float64) float64 {
	const speck = 1e-300
	if math.Abs(limit) < speck {
		return 0
	}
	return limit
}

// Near rounds value to the fewest digits that keep it within tolerance.
func Near(value, tolerance float64) float64 {
	if math.Abs(value) <= tolerance {
		return 0
	}
	for digits := 1; digits < 17; digits++ {
		if rounded := Round(value, digits); math.Abs(rounded-value) <= tolerance {
			return rounded
		}
	}
	return value
}

// Tuple writes a point as (1, 2.5), and a point of one variable as a plain number.
func Tuple(values []float64, digits int) string {
	if len(values) == 1 {
		return Digits(values[0], digits)
	}
	return "(" + join(values, digits, ", ") + ")"
}

// Distinguishing returns the digits, least or more, at which unequal values look unequal.
func Distinguishing(least int, values ...float64) int {
	digits := least
	for i, a := range values {
		for _, b := range values[:i] {
			for digits < 17 && a != b && Round(a, digits) == Round(b, digits) {
				digits++
			}
		}
	}
	return digits
}

func join(values []float64, digits int, separator string) string {
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = Digits(value, digits)
	}
	return strings.Join(texts, separator)
}
