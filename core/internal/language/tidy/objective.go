package tidy

import (
	"slices"
	"strings"

	"github.com/downhill-playground/downhill/core/internal/language/formula"
)

const (
	minimizes = "min|minimize|minimise"
	maximizes = "max|maximize|maximise"
	senses    = minimizes + "|" + maximizes

	lowest  = "minimum|minima|minimal|minimizes|minimises|minimizing|minimising|minimizer|smallest|least|lowest|argmin|zmin|z_min|fmin|f_min"
	highest = "maximum|maxima|maximal|maximizes|maximises|maximizing|maximising|maximizer|largest|greatest|highest|argmax|zmax|z_max|fmax|f_max"

	// What an objective may be called before its formula.
	objectiveNouns = "the|a|total|net|daily|weekly|monthly|annual|expected|following|objective|function|expression|value|profit|profits|cost|costs|revenue|utility|area|volume|surface|distance|output|weight"

	oneAim = "a problem has one aim; find the minimum with minimize, and then the maximum with maximize"
)

// readObjective reduces the ways to state an objective to "minimize" or "maximize", a name if there is one, and the formula.
func (t *tidier) readObjective(s statement) []statement {
	l := s.line
	if arrow := l.find("→"); arrow > 0 && l[arrow+1:].is(senses+"|minimum|maximum !?") {
		l = slices.Concat(spell(l[arrow+1], senseOf(l[arrow+1])), l[:arrow])
	}
	k := t.findSense(l)
	if k < 0 || t.model {
		return one(s)
	}
	sense, rest := l[k], l[k+1:]
	if rest.match(0, "and|or the? absolute|global|local? "+senses+"|"+lowest+"|"+highest) > 0 {
		sense.Fail(oneAim)
	}
	if len(sense.Text) > 3 && fits(sense, "zmin|z_min|fmin|f_min|zmax|z_max|fmax|f_max") {
		t.choose(line{sense}, "read as the objective, to "+senseOf(sense), "")
	}
	if !fits(sense, senses) {
		rest = rest[t.phrase(rest, 0, "value|values|point|points? of|for"):]
	}
	if rest.at(0).Is("=") && sense.Is("min", "max") && t.Solver == nil {
		t.Solver = &Solver{Span: sense.Span, Name: "LINGO"}
	}
	rest = t.withoutTitle(rest[rest.match(0, ".? :|=?"):])
	if n := len(rest) - 2; n > 0 && rest.find(relations) == n && rest[n:].is("= NAME") && !rest[:n].is("NAME") && !rest[:n].mentions(rest[n+1].Text) && headLength(rest) == 0 {
		rest = slices.Concat(rest[n+1:], rest[n:n+1], rest[:n])
	}
	if sense.Is("min", "max") && k == 0 && len(rest) == len(l)-1 { // it may be the function
		return one(s.with(l))
	}
	t.sensed = true
	return one(s.with(spell(sense, senseOf(sense)), rest))
}

func senseOf(word formula.Token) string {
	if fits(word, maximizes+"|"+highest+"|maximization|maximisation") {
		return "maximize"
	}
	return "minimize"
}

// findSense returns the index of the word that says whether to minimize or maximize, or -1.
func (t *tidier) findSense(l line) int {
	if fits(l.at(0), senses) {
		t.sensed = true
		return 0
	}
	if l.match(0, lowest+"|"+highest+" =") > 0 {
		// Zmax = 3x + 2y is an objective if there is no other, and if Zmax has no other use.
		if t.count[l[0].Text] > 1 || t.statesSense() || l[2:].is("-? NUMBER") {
			return -1
		}
		return 0
	}
	asks := t.phrase(l, 0, "find|determine|compute|calculate|choose|locate|solve|what|we|to|the|objective|goal|arg|absolute|global|local") > 0
	for i, token := range l {
		switch {
		case fits(token, senses):
			return i
		case fits(token, lowest+"|"+highest) && !t.named[token.Text] && (asks || l.at(i+1).Kind == formula.Word && (l.has("=") || l.at(i+1).Is("of", "value")) || token.Is("argmin", "argmax")):
			return i
		case !asks || token.Kind != formula.Word && !token.Is(","):
			return -1
		}
	}
	return -1
}

// statesSense reports whether the text has a word such as minimize.
func (t *tidier) statesSense() bool {
	for word := range strings.SplitSeq(senses, "|") {
		if t.count[word]+t.count[strings.ToUpper(word)]+t.count[strings.ToUpper(word[:1])+word[1:]] > 0 {
			return true
		}
	}
	return false
}

// withoutTitle takes off what an objective is called, as in "total profit: P = …", and keeps only a name before "=".
func (t *tidier) withoutTitle(l line) line {
	if colon := l.find(":"); colon > 0 && !l[:colon].has(relations+"|lambda|+|*|,") {
		if rest := l[colon+1:]; colon > 1 || headLength(rest) > 0 || len(rest) == 0 {
			return rest
		}
		return slices.Concat(l[:1], spell(l[1], "="), l[2:])
	}
	if n := l.match(0, "NAME ^ (|{? 2 )|}? ="); n > 0 && t.count[l[0].Text] == 1 { // d² = x² + y²
		return l[n:]
	}
	if l.match(0, "( NAME ) =") > 0 {
		return slices.Concat(l[1:2], l[3:])
	}
	for i := 0; l.at(i).Kind == formula.Word || l.at(i).Is(","); i++ {
		if headLength(l[i:]) > 0 && !l[:i].has("lambda") && (i == 0 || isLongWord(l[0]) && !t.named[l[0].Text]) {
			return l[i:]
		}
	}
	n := 0
	for t.phrase(l, n, objectiveNouns+"|of") > 0 && isLongWord(l[n]) && t.count[l[n].Text] == 1 && l.spaced(n+1) && l[n+1].Kind != formula.Symbol || l.match(n, "the|function NAME|NUMBER|(") > 0 && !t.named[l[n].Text] {
		n++
	}
	if n > 0 {
		t.choose(l[:n], "read as what the objective is called, and not as a factor", "Multiply by it", l[n-1].After(" *"))
	}
	return l[n:]
}

// headLength counts the tokens of "f =" or "f(x, y) =" at the start of a line, or returns 0.
func headLength(l line) int {
	if n := l.match(0, "NAME ="); n > 0 || l.match(0, "NAME (") == 0 {
		return n
	}
	n := 2
	for l.match(n, "NAME ,") > 0 {
		n += 2
	}
	if l.match(n, "NAME ) =") == 0 {
		return 0
	}
	return n + 3
}
