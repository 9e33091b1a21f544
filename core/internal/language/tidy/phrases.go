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

	// What an objective or a region may be called before its formula.
	objectiveNouns = "the|a|total|net|daily|weekly|monthly|annual|expected|following|objective|function|expression|value|profit|profits|cost|costs|revenue|utility|area|volume|surface|distance|output|weight"
	regionNouns    = "interval|range|domain|region|set|square|rectangle|box|disk|disc|circle|ellipse|sphere|ball|plane|line|curve|surface|triangle"

	oneAim = "a problem has one aim; find the minimum with minimize, and then the maximum with maximize"
)

// splitAtConnectives ends a statement before "subject to" and the phrases like it, each of which becomes "s.t." or "where".
func (t *tidier) splitAtConnectives(s statement) (parts []statement) {
	s = t.withoutVariableList(t.takeQuantifier(s))
	lastCondition := -1
	for i, token := range s.outer() {
		if isRelation(token) || isLongWord(token) && fits(token, "in|between|"+kindWords) || s.match(i, "from -? NUMBER to") > 0 || isInterval(s.line, i) {
			lastCondition = i
		}
	}
	var lead line
	start, firstIn := 0, s.find("in")
	for i, token := range s.outer() {
		if i < start || token.Kind != formula.Word || len(token.Text) == 1 && !token.Is("s") {
			continue
		}
		n, keyword := t.connective(s.line, i, i < lastCondition)
		if start == 0 && i == firstIn && isInterval(s.line, i+1) && fits(s.line[0], senses) && !s.line[:i].has(",|and|.") {
			n, keyword = 1, "where" // minimize x^2 - x in [0, 2]
		}
		if n == 0 {
			continue
		}
		if before := withoutLastLink(s.line[start:i]); len(before) > 0 {
			parts = append(parts, statement{line: slices.Concat(lead, before), end: token})
		}
		if start, lead = i+n, nil; keyword == "s.t." {
			parts = append(parts, statement{line: spell(token, keyword), end: token})
		} else if isInterval(s.line, start) {
			lead = line{merged(s.line[i:start], formula.Word, Every), spell(token, "in")[0]}
		} else if start < len(s.line) {
			lead = spell(token, keyword)
		}
	}
	return append(parts, s.with(lead, s.line[start:]))
}

// withoutVariableList takes "with respect to x, y" off an objective, whose every name is a variable anyway.
func (t *tidier) withoutVariableList(s statement) statement {
	if k := s.find("over|with|wrt|w"); k > 1 && fits(s.line[0], senses) {
		n := t.phrase(s.line, k, "over|wrt all?", "with respect to", "w . r . t .?")
		names := s.line[k+n:]
		if n > 0 && !slices.ContainsFunc(names, func(name formula.Token) bool {
			return !name.Is(",", "and") && (name.Kind != formula.Word || t.count[name.Text] == 1)
		}) {
			t.choose(s.line[k:], "passed over; every name without a value is a variable", "")
			return s.with(s.line[:k])
		}
	}
	return s
}

// connective returns the length and the keyword of a phrase at token i that introduces constraints. conditioned says that one follows.
func (t *tidier) connective(l line, i int, conditioned bool) (n int, keyword string) {
	const nouns = "the? following? linear? constraints|constraint|conditions|condition|restrictions|restriction that?"
	alone := func(n int) bool { return i == 0 && (n == len(l) || l.at(n).Is(":")) }
	if n = l.match(i, "s.t.", "s . t .?") + t.phrase(l, i, "subject|subjected|subj|sub .? to", "such|so that"); n == 0 {
		n = t.phrase(l, i, "st .?", "under|satisfying") + t.phrase(l, i, "constraints|restrictions|bounds") + l.match(i, "s / t")
		product := l[i].Is("s", "constraints", "restrictions", "bounds") || l[i].Is("st") && t.named["s"] && t.named["t"]
		if !alone(n) && (product || !(conditioned && (l.spaced(i+n) || l.at(i+n).Is(":")) || i+n == len(l) && l.spaced(i) && endsOperand(l[i-1]))) {
			n = 0
		}
	}
	keyword = "s.t."
	if n == 0 {
		n = t.phrase(l, i, "given|provided|assuming that?", "where|with|when|for|on|over|within", "in the")
		// In "the maximum for f" and "hours for painting <= 5", no condition is being introduced.
		if n == 0 || !conditioned && !alone(n) || fits(l.at(i-1), lowest+"|"+highest+"|value") || isRelation(l.at(i+n)) {
			return 0, ""
		}
		keyword = "where"
		if region := t.phrase(l, i+n, "the? closed|open? unit? "+regionNouns); region > 0 {
			n, keyword = n+region, "s.t."
			if isInterval(l, i+n) {
				keyword = "where"
			}
		}
	}
	if noun := t.phrase(l, i+n, nouns); noun > 0 && l.match(i+n+noun, "NUMBER :") == 0 && !t.named[l[i+n+noun-1].Text] {
		n, keyword = n+noun, "s.t."
	}
	return n + l.match(i+n, ":"), keyword
}

// isInterval reports whether brackets with two items and no name before them begin at token i.
func isInterval(l line, i int) bool {
	if !l.at(i).Is("[", "(") || !fits(l.at(i-1), "in|on|over|for|within|"+regionNouns) {
		return false
	}
	end := l.closer(i)
	return end > 0 && len(l[i+1:end].split(",")) == 2 && !l.at(end+1).Is("in")
}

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
