package table

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/downhill-playground/downhill/core/internal/language/spelling"
)

// rowsJudged is how many rows decide what a column holds.
const rowsJudged = 2000

// skipPreamble blanks the lines before the last that begins with "Data:", which in NIST's files has the columns' names.
func (t *Table) skipPreamble(text string) string {
	const label = "\nData:"
	at := strings.LastIndex(text[:min(len(text), glance)], label)
	if at < 0 {
		return text
	}
	header, rest, _ := strings.Cut(text[at+len(label):], "\n")
	if next, _, _ := strings.Cut(strings.TrimSpace(rest), "\n"); strings.ContainsAny(header, ",;") || slices.ContainsFunc(strings.Fields(header), isNumber) || items(next) == nil {
		return text
	}
	lines := strings.Count(text[:at], "\n") + 1
	t.note("the description above line %d is passed over", lines+1)
	return strings.Repeat("\n", lines) + text[at+len(label):]
}

// commonKind returns the kind of most of a column's cells, among the rows that have a value. Numbers with and without a unit count together against words.
func commonKind(rows []row, k int) kind {
	var counts [number + 1]int
	for _, r := range rows[:min(len(rows), rowsJudged)] {
		if held := kindOf(r.cell(k)); held != words || slices.ContainsFunc(r.cells, func(cell string) bool { return kindOf(cell) >= measure }) {
			counts[held]++
		}
	}
	switch values := counts[measure] + counts[moment] + counts[number]; {
	case values == 0 && counts[words] == 0:
		return blank
	case values <= counts[words]:
		return words
	case 2*counts[moment] >= values:
		return moment
	case counts[measure] > counts[number]:
		return measure
	}
	return number
}

// layout is what the columns of a table hold.
type layout struct {
	kinds   []kind
	numeric []int
}

func layoutOf(rows []row) (l layout) {
	const cellsJudged = 40_000
	width := 0
	for _, r := range rows[:min(len(rows), rowsJudged)] {
		width = max(width, len(r.cells))
	}
	rows = rows[:min(len(rows), max(50, cellsJudged/max(1, width)))]
	for k := range width {
		if l.kinds = append(l.kinds, commonKind(rows, k)); l.kinds[k] >= measure {
			l.numeric = append(l.numeric, k)
		}
	}
	// A column such as 1st, 2nd, 3rd only labels the rows, unless it is needed.
	if plain := slices.DeleteFunc(slices.Clone(l.numeric), func(k int) bool { return l.kinds[k] == measure && !oneUnit(rows, k) }); len(plain) >= 2 {
		l.numeric = plain
	}
	return l
}

func oneUnit(rows []row, k int) bool { return (&Table{rows: rows}).commonUnit(k) != "" }

// count returns how many of a row's numeric columns have a value, and how many have text.
func (l layout) count(r row) (values, texts int) {
	for _, k := range l.numeric {
		switch held := kindOf(r.cell(k)); {
		case held >= moment || held == l.kinds[k]:
			values++
		case held != blank:
			texts++
		}
	}
	return values, texts
}

// arrange tells the data from the titles and headings above it, and from remarks and totals among it.
func (t *Table) arrange(rows []row) error {
	if last := len(rows) - 1; last > 0 && rows[last].cell(1) == "rows" && rows[last].cell(4) == "columns]" { // as pandas ends a table
		rows = rows[:last]
	}
	l := layoutOf(rows)
	first := slices.IndexFunc(rows, func(r row) bool { values, texts := l.count(r); return values >= 2 && texts == 0 })
	if first < 0 {
		return noData(rows, l)
	}
	// A first row with a gap or a slip in it is still data, and must not pass for a heading.
	for ; first > 0; first-- {
		if values, texts := l.count(rows[first-1]); values == 0 && texts > 0 {
			break
		}
	}
	var headings []row
	for _, r := range rows[:first] {
		if t.delimiter == ' ' {
			r.cells = joinUnits(r.cells)
		}
		_, texts := l.count(r)
		_, shifted := l.count(row{cells: append([]string{""}, r.cells...)})
		if max(texts, shifted) >= max(2, len(l.numeric)-1) && 2*len(r.cells) > len(rows[first].cells) && len(r.cells) <= 2*len(rows[first].cells)+1 {
			headings = append(headings, r)
		}
	}
	t.Numeric, t.headings, t.header = l.numeric, headings, chooseHeader(headings, l.numeric[0], len(rows[first].cells))
	var remarks []int
	for _, r := range rows[first:] {
		if t.isRemark(r) || slices.ContainsFunc(headings, func(h row) bool { return slices.Equal(h.cells, r.cells) }) {
			remarks = append(remarks, r.line)
		} else {
			t.rows = append(t.rows, r)
		}
	}
	if len(t.rows) > MaxRows {
		return tooLong()
	} else if len(t.rows) == 0 { // the one row of numbers was a remark
		return noData(rows, l)
	}
	if remarks != nil {
		t.note("text without numbers is passed over on %s", Lines(remarks))
	}
	t.findRowNames()
	t.joinDirtyCells()
	if err := t.checkWidths(); err != nil {
		return err
	}
	t.name()
	t.dropTotals()
	return nil
}

// OneColumn is the mistake of a table that has nothing but a column with this heading.
type OneColumn string

func (heading OneColumn) Error() string {
	return "a table needs at least two columns, and this has only " + spelling.Quote(string(heading))
}

// Lacks lists the words of a model that are not that column.
func (heading OneColumn) Lacks(model string) []string {
	return slices.DeleteFunc(wordsOf(model), func(word string) bool {
		return len(word) == 1 && word[0] <= '9' || strings.EqualFold(word, spellings(string(heading))[1]) || strings.Contains(model, word+"(")
	})
}

// noData says why no row is one of data, by the name of a column if it can.
func noData(rows []row, l layout) error {
	switch {
	case len(rows) == 0:
		return errors.New("the table is empty")
	case len(l.numeric) == 0 && len(rows) == 1:
		return errors.New("the table has one line, and no rows of numbers below it")
	case len(l.kinds) == 1 && len(l.numeric) == 1 && kindOf(rows[0].cells[0]) == words:
		return OneColumn(rows[0].cells[0])
	}
	if len(rows) > 1 && len(rows[0].cells) > 1 && len(l.numeric) == 1 && !isNumber(rows[0].cell(l.numeric[0])) {
		for k, heading := range rows[0].cells {
			if filled := slices.IndexFunc(rows[1:], func(r row) bool { return kindOf(r.cell(k)) == words }); filled >= 0 && k != l.numeric[0] {
				return (&Table{Names: rows[0].cells}).cellError(rows[1+filled], k, "is not a number, and a table needs at least two columns of them")
			} else if k != l.numeric[0] {
				return fmt.Errorf("the column %s is empty, and a table needs at least two columns of numbers", heading)
			}
		}
	}
	return errors.New("no row holds two numbers; a table needs at least two columns, with commas, semicolons or tabs between them")
}

// joinUnits puts a heading back together that was split at its blanks, as "Time (s)" is.
func joinUnits(cells []string) (joined []string) {
	open := false
	for _, cell := range cells {
		if last := len(joined) - 1; last >= 0 && (open || strings.IndexAny(cell, "([/") == 0 && !strings.ContainsAny(joined[last], ")]")) {
			joined[last] += " " + cell
			open = cell == "/" || strings.Count(joined[last], "(")+strings.Count(joined[last], "[") > strings.Count(joined[last], ")")+strings.Count(joined[last], "]")
		} else {
			joined = append(joined, cell)
		}
	}
	return joined
}

// chooseHeader picks the names from the rows of text above the data. Below a title comes the header, and below that perhaps its units.
func chooseHeader(headings []row, numeric, width int) []string {
	if headings == nil {
		return nil
	}
	header := headings[0]
	for _, heading := range headings {
		cell, wider := heading.cell(numeric), len(heading.cells)-len(header.cells)
		isTitle := len(header.cells) > width && len(heading.cells) == width && !strings.ContainsAny(cell, "([") && strings.HasSuffix(header.cell(0)+header.cell(1), ":")
		if wider > 0 || isTitle || wider == 0 && strings.Contains(header.cell(numeric), " ") && !strings.ContainsAny(cell, " ([") {
			header = heading
		}
	}
	return header.cells
}

func (t *Table) isRemark(r row) bool {
	first := r.cells[0]
	if first == "" || strings.ContainsAny(first[:1], "0123456789+-.") {
		return false
	}
	alone := len(r.cells) == 1 || t.delimiter == ' ' && !slices.ContainsFunc(r.cells, isNumber)
	return alone && kindOf(first) == words || strings.HasPrefix(first, "# ")
}

// findRowNames allows for a header that is one cell short, because R or pandas has put a name before each row.
func (t *Table) findRowNames() {
	width := len(t.header)
	longer := func(r row) bool { return len(r.cells) == width+1 }
	if width == 0 || !longer(t.rows[0]) || t.delimiter == ' ' && slices.ContainsFunc(t.rows, func(r row) bool { return !longer(r) }) {
		return
	}
	if t.delimiter == ' ' && t.joinClocks() {
		return
	}
	seen, quoted, worded, counted := map[string]bool{}, true, true, true
	before := -1
	for _, r := range t.rows[:min(len(t.rows), rowsJudged)] {
		index, err := strconv.Atoi(r.cells[0])
		quoted, worded, counted = quoted && r.quoted, worded && !isNumber(r.cells[0]), counted && err == nil && index > before
		if before = index; seen[r.cells[0]] || len(r.cells) > width+1 {
			return
		}
		seen[r.cells[0]] = true
	}
	// Unquoted, 1,2,5 under x,y is more likely a decimal comma, and a last cell of text a remark.
	endsInNumber := slices.Contains(t.Numeric, width)
	if quoted && (counted || endsInNumber) || worded && endsInNumber || counted && (t.delimiter == ' ' || t.delimiter != ',' && endsInNumber) {
		t.header = append([]string{""}, t.header...)
		t.note("the header is one cell short, so the first cell of each row is read as its name")
	}
}

// joinClocks puts each date back together with its time, if blanks have split them, and reports whether they had.
func (t *Table) joinClocks() bool {
	cells := t.rows[0].cells
	for k := range len(cells) - 1 {
		if kindOf(cells[k]) == moment && strings.Contains(cells[k+1], ":") && kindOf(cells[k]+" "+cells[k+1]) == moment {
			for i, r := range t.rows {
				t.rows[i].cells = slices.Replace(r.cells, k, k+2, r.cells[k]+" "+r.cells[k+1])
			}
			t.Numeric = layoutOf(t.rows).numeric
			return len(t.Numeric) > 0
		}
	}
	return false
}

// joinDirtyCells puts a cell such as "4.1 approx" or "< 0.05" back together where blanks have split it, so that it can be named.
func (t *Table) joinDirtyCells() {
	width := len(t.header)
	if t.delimiter != ' ' || width == 0 {
		return
	}
	for i, r := range t.rows {
		if len(r.cells) != width+1 {
			continue
		}
		k := slices.IndexFunc(r.cells, func(cell string) bool { return kindOf(cell) == words })
		if k < 0 || !slices.Contains(t.Numeric, min(k, width-1)) {
			continue
		}
		if k > 0 && (k == width || !strings.ContainsAny(r.cells[k], "<>~≈≤≥$€£")) {
			k--
		}
		t.rows[i].cells = slices.Replace(r.cells, k, k+2, r.cells[k]+" "+r.cells[k+1])
	}
}

// checkWidths refuses a row with a number beyond the header, which means that a delimiter has cut another in two.
func (t *Table) checkWidths() error {
	width := len(t.header)
	for _, r := range t.rows {
		switch top := t.rows[0]; {
		case width > 0 && len(r.cells) > width && isNumber(r.cells[width]):
			return fmt.Errorf("line %d has %d cells, and the header has %d; a number with a %q in it needs quotes", r.line, len(r.cells), width, string(t.delimiter))
		case width == 0 && t.delimiter == ',' && len(r.cells) > len(top.cells):
			return fmt.Errorf("line %d has %d cells, and line %d has %d; add a header, and put quotes round a number with a comma in it", r.line, len(r.cells), top.line, len(top.cells))
		}
	}
	return nil
}
