package tidy

import (
	"slices"

	"github.com/downhill-playground/downhill/core/internal/language/formula"
)

const (
	// Words that occur in sentences and are no one's factors.
	functionWords = "the|of|is|are|be|to|for|on|over|with|given|that|which|must|should|each|every|all|per|not|at|from|by|between|find|under|" + arithmeticWords
	// Words that change what a limit is.
	arithmeticWords = "or|then|else|otherwise|when|unless|except|than|times|twice|plus|minus|squared|cubed"
	// Words that make a sentence a condition, which must not be passed over.
	conditionWords = "least|most|than|exceed|exceeds|must|should|cannot|only|even|odd|equal|equals|twice|half|times|between|multiple|not|no|variables|either|forbidden|allowed|required|fractions|fractional|sum|product|plus|minus|square|squared|" + kindWords
	headings       = "problem|exercise|example|question|homework|model|part|solution|step|task|q"
)

// passOverProse leaves out headings, and lines that say what a variable stands for.
func (t *tidier) passOverProse() {
	t.each(func(s statement) []statement {
		l := s.line[s.match(0, "let|where"):]
		if described := l.match(0, "NAME =|be|is|denote|denotes|represent|represents"); described > 0 && t.isProse(l[described:], true) ||
			t.sensed && (t.isProse(l, false) || t.phrase(l, 0, headings+" NUMBER? NUMBER?") == len(l) && len(l) > 1) {
			t.choose(s.line, "passed over as a remark", "")
			return nil
		}
		return one(s)
	})
}

// isProse reports whether a line is English that sets no condition. A description of a variable must have a word such as "of".
func (t *tidier) isProse(l line, description bool) bool {
	if len(l) < 2 || !isLongWord(l[0]) || description && !l.has(functionWords) || l.has(senses+"|var|simulate|s.t.") {
		return false
	}
	for i, token := range l {
		switch {
		case fits(token, conditionWords) && !(token.Is("product", "no") && description):
			return false
		case token.Kind == formula.Word && (description || !t.named[token.Text]), token.Is("(", ")", ",", ".", "'"), l.hyphenAt(i):
		case token.Kind != formula.Digits || !description || !isLongWord(l[i-1]) || fits(l[i-1], functionWords):
			return false
		}
	}
	return true
}

// refuseSentence stops words of English from being multiplied together as variables.
func (t *tidier) refuseSentence(l line) {
	for i, token := range l {
		if token.Kind != formula.Word || !fits(token, functionWords) || t.named[token.Text] && t.count[token.Text] > 1 || slices.Contains(t.Names, token.Text) {
			continue
		}
		if next := l.at(i + 1); l.spaced(i+1) && (next.Kind == formula.Digits || next.Kind == formula.Word && !next.Is("in", "integer")) && !l.at(i-1).Is("var") {
			token.Fail("%s reads like a word of a sentence; write the statement in symbols, as in x + y <= 10, or begin a comment with #", token)
		}
	}
}
