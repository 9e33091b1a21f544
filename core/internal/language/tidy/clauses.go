package tidy

import (
	"slices"
	"strconv"
	"strings"

	"github.com/downhill-playground/downhill/core/internal/language/formula"
)

// splitClauses cuts a statement at each comma, "and" or full stop that follows a whole clause.
func (t *tidier) splitClauses(s statement) (parts []statement) {
	if s.has("lambda") && s.has(":") {
		return one(s)
	}
	if declared := t.splitDeclaration(s); declared != nil {
		return declared
	}
	if open := s.opener(); open > 0 && s.spaced(open) { // x, y >= 0 (integer)
		if inside := s.line[open+1 : len(s.line)-1]; inside.has(integerWords+"|"+binaryWords) && t.adjectivesFrom(inside) >= 0 {
			s = s.with(s.line[:open], spell(s.line[open], "and"), inside)
		}
	}
	s.line = s.rewritten(func(i int) (int, line) { return t.comparisonInWords(s.line, i) })
	s.line = t.withSharedBounds(s.rewritten(func(i int) (int, line) { return t.namesWrittenOut(s.line, i) }))
	var clause line
	next, complete, start := s, false, 0
	for i, token := range s.outer() {
		separates := token.Is(",") && (s.at(i+1).Kind != formula.Digits || s.spaced(i+1)) || t.phrase(s.line, i, "and") > 0 || token.Is(".") && s.spaced(i+1)
		// What follows may be the clause's label, or more of its adjectives.
		if after := s.line[i+1:]; separates && complete && (after.match(0, "( NUMBER|NAME )", "( NAME NAME|NUMBER )") == len(after) && len(after) > 0 || token.Is(".") && !endsOperand(s.at(i-1))) {
			separates = false
		}
		switch {
		case separates && (complete || i == 0):
			clause = append(clause, s.line[start:i]...)
			parts = append(parts, next.with(clause))
			parts[len(parts)-1].end, next.follows = token, true
			if clause.is("where NAME = -? NUMBER") && s.match(i+1, "and? NAME =") > 0 {
				clause = line{clause[0]}
			} else {
				clause = nil
			}
			start, complete = i+1, false
		case separates && token.Is("and") && s.at(i+1).Kind == formula.Word && (s.at(i-1).Kind == formula.Word || s.at(i-1).Is(",", "]")):
			if clause = append(clause, s.line[start:i]...); !s.at(i - 1).Is(",") {
				clause = append(clause, spell(token, ",")...)
			}
			start = i + 1
		case separates && token.Is("and") && i == start:
			start++
		case complete && t.startsComparison(s.line, i):
			t.choose(s.line[i-1:i+1], "read as the end of one comparison and the start of another", "Multiply them", s.line[i-1].After(" *"))
			parts = append(parts, next.with(clause, s.line[start:i]))
			clause, start, complete = nil, i, false
		case isRelation(token) || token.Is("in") || i > start && t.phrase(s.line, i, kindWords) > 0 || i == 0 && fits(token, senses):
			complete = true
		}
	}
	return append(parts, next.with(clause, s.line[start:]))
}

// startsComparison reports whether a second comparison begins at token i with nothing before it, as in "x >= 0  y >= 0".
func (t *tidier) startsComparison(l line, i int) bool {
	if l.match(i-2, relations+" NUMBER NAME|NUMBER") == 0 || !l.spaced(i) || fits(l[i], "in|and|or|"+kindWords+"|"+unitWords) {
		return false
	}
	if l[:i-2].is("-? NUMBER") { // the chain 0 <= 2 x <= 8
		return false
	}
	for _, token := range l[i:].outer() {
		if isRelation(token) {
			// "x + y >= 4 x >= 0" is a chain only for someone who writes 4 x elsewhere.
			return l[i-1].Value == 0 || l.match(i, "NAME >= 0") > 0 && !t.spacedFactors || l[i].Kind == formula.Digits || l[i].From-l[i-1].To > 1
		} else if token.Is("and") || token.Is(",") && l[i-1].Value != 0 {
			break
		}
	}
	return false
}

// inWords pairs each comparison in words with its sign.
var inWords = [][2]string{
	{"is|are|must? be? at most", "<="}, {"is|are|must? be? at least", ">="},
	{"is|are|must? be? no|not more|greater than", "<="}, {"is|are|must? be? no|not less than", ">="},
	{"is|are|must? be? less than or equal to", "<="}, {"is|are|must? be? greater than or equal to", ">="},
	{"cannot exceed", "<="}, {"must|does not exceed", "<="},
}

// comparisonInWords reads "at most", "between 1 and 5" and "= 0 or 1".
func (t *tidier) comparisonInWords(l line, i int) (n int, meaning line) {
	if i == 0 || !l[i].Is("=") && !isLongWord(l[i]) {
		return 0, nil
	}
	for _, pair := range inWords {
		if n = t.phrase(l, i, pair[0]); n > 0 {
			return n, line{merged(l[i:i+n], formula.Symbol, pair[1])}
		}
	}
	if n = l.match(i, "=|is|are either? 0 or 1"); n > 0 {
		return n, spell(merged(l[i:i+n], formula.Word, ""), "in [ 0 , 1 ] integer")
	}
	if n = l.match(i, "= 0|1 , 1|2 , NUMBER? ,? ..."); n > 0 && i+n == len(l) && l[i+3].Value == l[i+1].Value+1 && (!l[i+5].Is("...") == (l[i+5].Value == l[i+1].Value+2)) {
		return n, spell(merged(l[i:i+n], formula.Word, ""), "in [ "+l[i+1].Text+" , inf ] integer")
	}
	if n = t.phrase(l, i, "is|are|lies? between -? NUMBER and -? NUMBER", "from -? NUMBER to -? NUMBER"); n > 0 {
		ends := l[i+l[i:i+n].find("between|from")+1 : i+n]
		k := ends.find("and|to")
		return n, slices.Concat(spell(l[i], "in ["), ends[:k], spell(ends[k], ","), ends[k+1:], spell(ends.last(), "]"))
	}
	return 0, nil
}

// namesWrittenOut reads "x1, ..., x4" as four names, and "x1, ..., xn" as x1 and the family of x.
func (t *tidier) namesWrittenOut(l line, i int) (n int, names line) {
	if n = l.match(i, "NAME ,? ... ,? NAME"); n == 0 {
		return 0, nil
	}
	stem, last := strings.TrimRight(l[i].Text, "0123456789"), l[i+n-1]
	from, err := strconv.Atoi(l[i].Text[len(stem):])
	end := strings.TrimPrefix(strings.TrimPrefix(last.Text, stem), "_")
	to, _ := strconv.Atoi(end)
	switch {
	case err != nil || !strings.HasPrefix(last.Text, stem) || end != "n" && (to <= from || to-from > maxRange):
		return 0, nil
	case end == "n":
		return n, append(line{l[i]}, spell(last, ", "+stem+"_i")...)
	}
	for k := from; k < to; k++ {
		names = append(names, spell(l[i+1], stem+strconv.Itoa(k)+" ,")...)
	}
	t.grow(last, len(names))
	return n, append(names, last)
}

// withSharedBounds reads "0 <= x, y <= 5" as both bounds on both names.
func (t *tidier) withSharedBounds(l line) line {
	lead := l.match(0, "where")
	low := lead + l.match(lead, "-? NUMBER|pi <=|<")
	high := low + l[low:].find(inequalities)
	if low == lead || high <= low || !l[low:high].isNameList() || !l[low:high].has(",") || l.match(high, "<=|< -? NUMBER|pi") == 0 {
		return l
	}
	names, end := l[low:high].split(","), high+1
	for end < len(l) && l.match(end, "-|NUMBER|pi|/|*|^") > 0 {
		end++
	}
	if t.quote(names[0]) == t.quote(names[len(names)-1]) {
		return l
	}
	t.choose(l[lead:end], "read as both bounds on each name", "Read as two separate bounds", l[low+len(names[0])].Becomes(";"))
	var out line
	for _, name := range names {
		out = append(out, slices.Concat(l[lead:low], name, l[high:end], spell(l[end-1], "and"))...)
		t.grow(name[0], end-high)
	}
	if rest := l[end+l.match(end, ",|and"):]; t.phrase(rest, 0, "are? "+kindWords) > 0 { // the adjectives are of all the names
		return slices.Concat(out, l[low:high], rest)
	}
	return slices.Concat(out[:len(out)-1], l[end:])
}

// grow counts tokens that tidying adds, and refuses too many.
func (t *tidier) grow(at formula.Token, tokens int) {
	if t.added += tokens; t.added > formula.MaxTerms {
		at.Fail("written out, the problem has more than %d terms", formula.MaxTerms)
	}
}
