package tidy

import (
	"slices"
	"strings"

	"github.com/downhill-playground/downhill/core/internal/language/formula"
	"github.com/downhill-playground/downhill/core/internal/language/spelling"
)

// This file reads an exercise as a book words it: several sentences, with advice on the method, and a question apart from the formula.

const (
	sentenceOpeners = "find|determine|what|use|using|calculate|compute|perform|start|take"
	// The nouns for a sense. They head an exercise, and never stand before its formula.
	senseNouns = "minimization|minimisation|maximization|maximisation"
	anySense   = senses + "|" + lowest + "|" + highest + "|" + senseNouns
	// Words that ask for an answer, and give no sense.
	commands = "optimize|optimise|solve|plot|graph"
)

// splitSentences ends a statement before a sentence that asks something, and before a last word that gives the sense.
func (t *tidier) splitSentences(s statement) (parts []statement) {
	start := 0
	for i, token := range s.outer() {
		before := s.line[start:i]
		if token.Kind != formula.Word || !s.spaced(i) || t.model {
			continue
		}
		stopped := before.last().Is(".", ",") || before.last().Kind == formula.Digits && strings.HasSuffix(before.last().Text, ".")
		opens := stopped && t.phrase(s.line, i, sentenceOpeners) > 0 || stopped && !before.last().Is(",") && fits(token, senses)
		closes := i+t.phrase(s.line, i, "is? at? a|an|its minimum|maximum", senses) == len(s.line) && (stopped || endsOperand(before.last()))
		if (opens || closes) && before.has("=") {
			if before.last().Is(".", ",") {
				before = before[:len(before)-1]
			}
			parts, start = append(parts, statement{line: before, end: token}), i
		}
	}
	return append(parts, s.with(s.line[start:]))
}

// withoutLeadIn takes off the words before the problem, as in "Use Lagrange multipliers to" and "Consider the function".
func (t *tidier) withoutLeadIn(s statement) []statement {
	first := s.match(0, "NUMBER|NAME )", "( NUMBER|NAME )", "NUMBER")
	if n := t.phrase(s.line, first, "consider|given|suppose|let|for that? the following? function", "consider|suppose that?", "given", "for what|which value|values of NAME is"); n > 0 && headLength(s.line[first+n:]) > 2 {
		return one(s.with(s.line[first+n:]))
	}
	if t.phrase(s.line, first, "use|using|apply|applying|perform|starting", "by using|applying|the", "carry out") == 0 || t.model {
		return one(s)
	}
	for i, token := range s.outer() {
		switch lead, rest := s.line[:i], s.line[i:]; {
		case fits(token, inequalities+"|:|^|*|+"):
			return one(s)
		case i > first && (fits(token, anySense+"|find|determine") || headLength(rest) > 2):
			t.passOverSettings(lead)
			if lead.has("ascent") && !fits(token, anySense+"|find|determine") {
				return one(s.with(spell(token, "maximize"), rest))
			}
			return one(s.with(rest))
		}
	}
	return one(s)
}

// withoutSettings takes off what says how to solve the problem, as in "using golden section" and "starting from (2, 3)".
func (t *tidier) withoutSettings(s statement) []statement {
	// Among limits, "start: t = 0" is one of them.
	if n := t.phrase(s.line, 0, "initial|starting point|guess|value|values :", "answer|guess|start :"); n > 0 && isPoint(s.line[n:]) && !(s.at(0).Is("start") && t.limited) {
		t.choose(s.line, "passed over, and does not fix the variables", "Read as a constraint", s.line[:n].extent().Becomes(""))
		return nil
	}
	for i := range s.outer() {
		n := t.phrase(s.line, i, "starting|beginning|start from|at|with", "with|from|take? a|an|the? initial|starting point|guess|value|values|estimate", "using|use NAME", "by the NAME", "by NAME ' s method")
		if n == 0 || i > 0 && !s.spaced(i) || t.model {
			continue
		}
		end := i + n
		for end < len(s.line) && s.match(end, "s.t.", "subject|such to|that", "in|on|over the? interval|[", "where") == 0 {
			end++
		}
		if s.line[i:end].has(inequalities + "|" + anySense + "|+|*|^|constraint|" + kindWords) {
			break
		}
		t.passOverSettings(s.line[i:end])
		return one(s.with(withoutLastLink(s.line[:i]), s.line[end:]))
	}
	return one(s)
}

// passOverSettings notes that some words are left out. It refuses them if they say something of the problem, as "using a = 2" does.
func (t *tidier) passOverSettings(l line) {
	for i, token := range l {
		ofProblem := token.Is("=") && t.count[l.at(i-1).Text] > 1 && !l[:i].has("start|starting|beginning|initial")
		if ofProblem || fits(token, kindWords) {
			l.span().Fail("this seems to hold a condition; write that on a line of its own, and leave the words out")
		}
	}
	t.choose(l, "passed over; the method and the start are settings of their own", "")
}

// withoutLastLink takes the commas, full stops and "and" off the end of a line.
func withoutLastLink(l line) line {
	for l.last().Is(",", "and", ".") {
		l = l[:len(l)-1]
	}
	return l
}

// isPoint reports whether a line is like "x = 3, y = -4" or "(3, -4)".
func isPoint(l line) bool {
	return len(l) > 0 && !slices.ContainsFunc(l, func(token formula.Token) bool {
		return isLongWord(token) && !token.Is("and") || fits(token, inequalities+"|+|*|^")
	})
}

// readFirstWord stops a command or a misspelt sense from being multiplied into the formula after it.
func (t *tidier) readFirstWord(s statement) []statement {
	word, next := s.at(0), s.at(1)
	if !isLongWord(word) || t.named[word.Text] || t.count[word.Text] > 1 || t.model || fits(word, anySense) || !s.spaced(1) ||
		next.Kind == formula.Symbol && !next.Is("(", "|") && !(next.Is("-") && !s.spaced(2)) {
		return one(s)
	}
	if fits(word, commands) && !isLongWord(next) && !s.has(anySense) {
		t.choose(line{word}, "read as minimize, since nothing says otherwise", "Maximize it", word.Becomes("maximize"))
		return one(s.with(spell(word, "minimize"), s.line[1:]))
	}
	sense := spelling.Closest(word.Text, []string{"minimize", "maximize"})
	if lower := strings.ToLower(word.Text); strings.HasPrefix(lower, "minimi") || strings.HasPrefix(lower, "maximi") { // as in most of Europe's languages
		sense = lower[:3] + "imize"
	}
	switch {
	case sense == "" || word.Text[0]|' ' != 'm':
		return one(s)
	case !strings.EqualFold(word.Text[:3], sense[:3]):
		panic(word.Remark("%s could be minimize or maximize", word).Or("Minimize", word.Becomes("minimize")).Or("Maximize", word.Becomes("maximize")))
	}
	t.choose(line{word}, "read as "+sense, "")
	return one(s.with(spell(word, sense), s.line[1:]))
}

// joinQuestion gives the sense of a sentence such as "What is the maximum height?" to the formula that it is about.
func (t *tidier) joinQuestion() {
	asks := func(s statement) bool { return s.has(anySense + "|extreme|extrema") }
	q := slices.IndexFunc(t.statements, asks)
	if q < 0 || t.model {
		return
	}
	question := t.statements[q].line
	word := question[question.find(anySense+"|extreme|extrema")]
	if word.Is("extreme", "extrema") && !t.named[word.Text] && t.phrase(question, 0, sentenceOpeners) > 0 {
		word.Fail(oneAim)
	}
	// A bare "maximize" above its formula is a line that goes on.
	if !t.isQuestion(question) || slices.ContainsFunc(t.statements[q+1:], asks) || fits(question[0], senses) && q < len(t.statements)-1 {
		return
	}
	// The formula is the first that no other uses.
	k := slices.IndexFunc(t.statements, func(s statement) bool {
		l := s.line[s.match(0, "let"):]
		n := headLength(l)
		return n > 0 && t.count[l[0].Text] == 1 && !l[n:].is("-? NUMBER") || !l.has(relations+"|in|s.t.|:|"+kindWords) && slices.ContainsFunc(l, func(token formula.Token) bool { return token.Is("+", "*", "/", "^") })
	})
	if k < 0 {
		return
	}
	s := &t.statements[k]
	s.line = slices.Concat(spell(word, senseOf(word)), s.line[s.match(0, "let"):])
	t.statements = slices.Delete(t.statements, q, q+1)
}

// isQuestion reports whether a line is English alone, with one sense and no name from a formula.
func (t *tidier) isQuestion(l line) bool {
	count := 0
	for i, token := range l {
		switch {
		case fits(token, anySense) && !t.named[token.Text]:
			count++
		case token.Is(":", ".", ",") || l.hyphenAt(i) || token.Is("a") && isLongWord(l.at(i+1)):
		case !isLongWord(token) || t.named[token.Text] || formula.IsFunctionName(token.Text) || t.count[token.Text] > 1 && !fits(token, functionWords):
			return false
		}
	}
	return count == 1
}

// readDistance reads "the point on the plane x + 2y + z = 4 closest to (1, 0, -2)", and "the shortest distance from" such a point.
func (t *tidier) readDistance(s statement) []statement {
	k := s.find("closest|nearest|farthest|furthest|shortest|minimum|least")
	if k < 0 || t.named[s.line[k].Text] || s.match(k, "closest|nearest|farthest|furthest to|from|point|points", "NAME distance from|between") == 0 {
		return one(s)
	}
	var point []line
	l, names := s.line, []string{"x", "y", "z"}
	for i, token := range s.outer() {
		if end := s.closer(i); end > 0 && fits(s.at(i-1), "point|to|from|between") && len(s.line[i+1:end].split(",")) > 1 {
			point, l = s.line[i+1:end].split(","), slices.Concat(s.line[:i], s.line[end+1:])
		} else if token.Is("origin") {
			point = []line{nil, nil, nil}
			if !slices.ContainsFunc(s.line, func(word formula.Token) bool { return !isLongWord(word) && strings.Contains(word.Text, "z") }) {
				point = point[:2]
			}
		}
	}
	isEnglish := func(word formula.Token) bool {
		return isLongWord(word) && !formula.IsFunctionName(word.Text) && !word.Is("pi") || word.Is(".", ",")
	}
	for len(l) > 0 && isEnglish(l[0]) {
		l = l[1:]
	}
	for len(l) > 0 && isEnglish(l.last()) {
		l = l[:len(l)-1]
	}
	isOther := func(word formula.Token) bool {
		return word.Kind == formula.Word && !formula.IsFunctionName(word.Text) && !word.Is("pi", "e") && strings.Trim(word.Text, strings.Join(names[:len(point)], "")) != ""
	}
	if point == nil || len(point) > len(names) || !l.has(relations) || slices.ContainsFunc(l, isOther) {
		return one(s)
	}
	at := s.line[k]
	var squares line
	for i, coordinate := range point {
		if i > 0 {
			squares = append(squares, spell(at, "+")...)
		}
		offset := spell(at, names[i])
		if coordinate != nil && !coordinate.is("0") {
			offset = bracketed(slices.Concat(offset, spell(at, "-"), bracketed(coordinate)))
		}
		squares = slices.Concat(squares, offset, spell(at, "^ 2"))
	}
	sense := "minimize"
	if at.Is("farthest", "furthest") {
		sense = "maximize"
	}
	return []statement{{line: slices.Concat(spell(at, sense+" sqrt"), bracketed(squares)), end: at}, s.with(l)}
}
