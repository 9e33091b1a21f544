package tidy

import (
	"slices"

	"github.com/downhill-playground/downhill/core/internal/language/formula"
)

// regionNouns are what a region may be called before its formula.
const regionNouns = "interval|range|domain|region|set|square|rectangle|box|disk|disc|circle|ellipse|sphere|ball|plane|line|curve|surface|triangle"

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
