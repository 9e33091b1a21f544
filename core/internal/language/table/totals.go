package table

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/downhill-playground/downhill/core/internal/language/spelling"
)

var (
	// summaryWords label a row that is computed from the others, wherever it is.
	summaryWords = strings.Fields(`total totals subtotal sum sums σ ∑ mean average avg overall summe gesamt gesamtergebnis insgesamt mittelwert durchschnitt
		somme totaux moyenne suma promedio totale somma totaal soma summa razem celkem итого всего 合計 合计 总计 小計 平均 합계`)
	// footerWords could be the name of a row of data, and so count only among the last rows, beside one of the others or in a column of numbers.
	footerWords = strings.Fields("all min max minimum maximum median count n sd se sem std stdev stddev dev deviation error var variance")
)

// mostSummed is the most rows whose sums are compared with the last one. Longer tables come from instruments, which add no totals.
const mostSummed = 20_000

// dropTotals leaves out the rows that sum up the others: those that say so, and a last row that is the sum of those above.
func (t *Table) dropTotals() {
	summary, count := make([]bool, len(t.rows)), 0
	for i, r := range t.rows {
		if word, _ := t.labelOf(r, summaryWords, i == len(t.rows)-1); word != "" {
			summary[i], count = true, count+1
		}
	}
	if 2*count > len(t.rows) { // then the word names what was measured
		clear(summary)
	}
	footer, sure := len(t.rows), false
	for ; footer > 1; footer-- {
		word, amongNumbers := t.labelOf(t.rows[footer-1], footerWords, false)
		if word == "" && !summary[footer-1] {
			break
		}
		sure = sure || summary[footer-1] || amongNumbers
	}
	for i := footer; i < len(t.rows) && sure; i++ {
		summary[i] = true
	}
	var lines []int
	var example string
	kept := t.rows[:0]
	for i, r := range t.rows {
		if !summary[i] {
			kept = append(kept, r)
		} else if lines = append(lines, r.line); example == "" {
			example = r.cells[slices.IndexFunc(r.cells, func(cell string) bool { return kindOf(cell) == words })]
		}
	}
	if t.rows = kept; lines != nil {
		t.note("totals and summaries such as %s are not data, and are left out: %s", spelling.Quote(example), Lines(lines))
	} else if t.endsInSums() {
		t.note("line %d is the sum of the rows above it, so it is left out as a row of totals", t.rows[len(t.rows)-1].line)
		t.rows = t.rows[:len(t.rows)-1]
	}
}

// labelOf returns the one of some words that ends the first text of a row, or that begins it if opening is set.
func (t *Table) labelOf(r row, known []string, opening bool) (word string, amongNumbers bool) {
	for k, cell := range r.cells {
		if cell == "" || cell[0] >= '0' && cell[0] <= '9' && !strings.Contains(cell, " ") || cell[0] == '-' || kindOf(cell) != words {
			continue
		}
		cell, _, _ = strings.Cut(strings.ToLower(cell), "(")
		parts := strings.FieldsFunc(cell, func(c rune) bool { return !unicode.IsLetter(c) && c != '∑' })
		// A remark after the numbers does not label its row.
		if len(parts) == 0 || k > t.Numeric[0] && isNumber(r.cell(t.Numeric[0])) && k > t.Numeric[min(1, len(t.Numeric)-1)] {
			return "", false
		}
		if word = parts[len(parts)-1]; opening && slices.Contains(known, parts[0]) {
			word = parts[0]
		}
		if !slices.Contains(known, word) {
			return "", false
		}
		return word, slices.Contains(t.Numeric, k)
	}
	return "", false
}

// endsInSums reports whether the last row has, to its last digit, the sum of the others in two columns or more, and in most that it fills.
func (t *Table) endsInSums() bool {
	const fewest = 3
	count := len(t.rows) - 1
	if count < fewest || count > mostSummed {
		return false
	}
	above, last := t.rows[:count], t.rows[count]
	sums, others := 0, 0
	for _, k := range t.Numeric {
		mark, _, _ := t.mark(k)
		total, ok := parse(last.cell(k), mark)
		if !ok || total.value == 0 {
			continue
		}
		sum, terms := 0.0, 0
		for _, r := range above {
			if n, ok := parse(r.cell(k), mark); ok && n.value != 0 {
				sum, terms = sum+n.value, terms+1
			}
		}
		// The rows may have been rounded after they were summed.
		slack := 1e-12 * math.Abs(sum)
		if _, decimals, found := strings.Cut(last.cell(k), string(mark)); found {
			slack += min(1.5*math.Pow10(-len(decimals)), 1e-3*math.Abs(sum))
		}
		if terms >= fewest && math.Abs(sum-total.value) <= slack {
			sums++
		} else {
			others++
		}
	}
	return sums >= 2 && sums > others
}
