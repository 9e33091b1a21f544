package tidy

import (
	"slices"
	"strconv"
	"strings"

	"github.com/downhill-playground/downhill/core/internal/language/formula"
)

// tag is a number or a letter that counts lines, as (1), 2. and (iii) do.
type tag struct {
	statement int
	tokens    line
	// inSequence is set if the tag before or after it counts on by one.
	inSequence bool
}

var romans = strings.Fields("i ii iii iv v vi vii viii ix x xi xii")

// positions returns the places in a list that a tag may stand for. Of 2.3 and 2c, the last part counts.
func (g tag) positions() (all []int) {
	text := ""
	for _, token := range g.tokens {
		if token.Is("^") { // the unit (m^2)
			return nil
		}
		if token.Kind == formula.Word || token.Kind == formula.Digits {
			text = strings.ToLower(strings.TrimSuffix(token.Text, "."))
		}
	}
	if n, err := strconv.Atoi(text[strings.LastIndexFunc(text, func(c rune) bool { return c < '0' || c > '9' })+1:]); err == nil {
		return []int{n}
	}
	if k := slices.Index(romans, text); k >= 0 {
		all = append(all, k+1)
	}
	if len(text) == 1 {
		all = append(all, int(text[0]-'a')+1)
	}
	return all
}

func markSequences(tags []tag) {
	for k := 1; k < len(tags); k++ {
		for _, n := range tags[k-1].positions() {
			if slices.Contains(tags[k].positions(), n+1) {
				tags[k-1].inSequence, tags[k].inSequence = true, true
			}
		}
	}
}

// takeListMarkers takes the numbers and bullets off the starts of lines. A number becomes the line's label.
func (t *tidier) takeListMarkers() {
	t.takeBullets()
	var tags []tag
	for k, s := range t.statements {
		n := s.match(0, "NUMBER|NAME )", "NAME .", "( NUMBER|NAME )", "[ NUMBER|NAME ]", "( NUMBER NAME )")
		if s.at(0).Kind == formula.Digits && strings.HasSuffix(s.at(0).Text, ".") {
			n = max(n, 1)
		}
		if n > 0 && !fits(s.at(n), "*|/|^|,|:|in|"+relations) && !(n == 2 && s.at(1).Is(".") && (fits(s.at(0), senses) || !s.spaced(2))) {
			tags = append(tags, tag{statement: k, tokens: s.line[:n]})
		}
	}
	markSequences(tags)
	for _, g := range tags {
		s, n := &t.statements[g.statement], len(g.tokens)
		rest := s.line[n:]
		// These could begin no formula.
		certain := n == 2 || rest.at(0).Kind == formula.Digits || t.findSense(rest) >= 0 || len(rest) == 0 && t.sensed
		if !certain {
			name := g.tokens.at(1)
			if name.Kind == formula.Word && !g.inSequence && (t.count[name.Text] > 1 || !isLongWord(name) && name.Text != "a" && name.Text != "i" && !g.tokens[0].Is("[")) ||
				!rest.has(relations+"|in|"+kindWords) || hasBracketedNumber(rest[:max(0, len(rest)-1)]) ||
				!g.inSequence && (!s.spaced(n) || strings.Contains(name.Text, ".")) {
				continue
			}
			if !g.inSequence && rest[0].Is("+", "-") && rest.spaced(1) && !isLongWord(name) {
				t.choose(g.tokens, "read as a term, and not as the number of its line", "Read as the line's number", g.tokens.extent().Becomes(""))
				continue
			}
			edits := []formula.Edit{g.tokens.extent().After("*")}
			if rest[0].Is("+", "-") {
				edits = []formula.Edit{g.tokens.extent().Before("1*")}
			}
			t.choose(g.tokens, "read as the number or the label of its line", "Read as part of the formula", edits...)
		}
		s.line, s.label = rest, t.labelOf(g.tokens)
	}
}

// hasBracketedNumber reports whether a line writes factors as (2), so that one more is no label.
func hasBracketedNumber(l line) bool {
	for i := range l {
		if l.match(i, "( NUMBER )") > 0 && !formula.IsFunctionName(l.at(i-1).Text) && (l.spaced(i) || l.at(i-1).Kind != formula.Word && !l.at(i-1).Is("^")) {
			return true
		}
	}
	return false
}

// labelOf returns the text of a label. A number is set as (1), however it was written.
func (t *tidier) labelOf(l line) string {
	text := strings.Trim(t.quote(l), "()[].: ")
	if text != "" && (text[0] <= '9' || len(text) == 1 || slices.Contains(romans, text)) {
		return "(" + text + ")"
	}
	if strings.Count(text, "(") > strings.Count(text, ")") {
		text += ")"
	}
	return text
}

// takeBullets takes off bullets. Dashes are bullets if they begin every constraint, and one of them could be no minus.
func (t *tidier) takeBullets() {
	var dashed []*statement
	every, certain := true, false
	for k := range t.statements {
		switch s := &t.statements[k]; {
		case fits(s.at(0), "◦|▪|‣|●|○|■|→") || s.at(0).Is("*") && (t.quote(s.line[:1]) == "•" || s.has(relations+"|"+senses+"|"+kindWords)):
			s.line = s.line[1:]
		case s.at(0).Is("-") && s.spaced(1):
			dashed = append(dashed, s)
			rest := s.line[1:]
			certain = certain || rest.match(0, senses+"|-", "NAME ,|:|in|"+kindWords, "NAME NAME|NUMBER :") > 0 || rest.is("NAME >= 0") || rest.match(0, "0 <=") > 0
		case s.has(inequalities):
			every = false
		}
	}
	for _, s := range dashed {
		switch dash := s.line[:1]; {
		case !every || len(dashed) == 1:
		case certain:
			t.choose(dash, "read as a bullet at the start of each line; a minus there needs no space after it", "")
			s.line = s.line[1:]
		default:
			t.choose(dash, "read as a minus at the start of each line, and not as a bullet", "Read as bullets", dash[0].Becomes(""))
		}
	}
}

// takeLabel takes off a label before a colon, such as "Machine time (h):". One on a line of its own is a heading.
func (t *tidier) takeLabel(s statement) []statement {
	colon, lead := s.find(":"), s.match(0, "where")
	if n := t.columnLabel(s.line); n > 0 && colon < 0 {
		t.choose(s.line[:n], "read as the label of its line", "")
		s.line, s.label = s.line[n:], t.quote(s.line[:n])
		return one(s)
	}
	if colon <= lead || s.line[:colon].has(relations+"|+|*|^|lambda|"+senses+"|var|let") || s.match(0, kindWords+" :") > 0 && !s.has(relations) {
		return one(s)
	}
	label, rest := s.line[lead:colon], s.line[colon+1:]
	if label.is("design|decision? variable|variables") && rest.isNameList() && !slices.ContainsFunc(rest, isLongWord) {
		return one(s.with(spell(label[0], "var"), rest))
	}
	if label.is("NAME") && t.named[label[0].Text] && t.isProse(rest, true) {
		t.choose(s.line, "passed over as a remark", "")
		return nil
	}
	// A heading may give the sense, as "Maximum profit:" does.
	if k := label.find(lowest + "|" + highest + "|" + senseNouns); k >= 0 && len(rest) > 0 && !rest.has(inequalities) && !t.statesSense() && !t.sensed && !t.model {
		sense := senseOf(label[k])
		t.choose(label, "read as "+sense, "")
		t.sensed = true
		return one(s.with(spell(label[k], sense), rest))
	}
	s.label = t.labelOf(label)
	return t.takeInnerLabel(s.with(s.line[:lead], rest))
}

// columnLabel counts the words that stand before a constraint with no colon, as in a table: "Machine 1   2x + y <= 8".
func (t *tidier) columnLabel(l line) (n int) {
	for word := l.at(0); isLongWord(word) && !t.named[word.Text] && !formula.IsFunctionName(word.Text) && !fits(word, senses+"|var|let|where|all|and|return|"+functionWords+"|"+kindWords); word = l.at(n) {
		n++
	}
	if n > 0 && l.match(n, "NUMBER NUMBER") > 0 {
		n++
	}
	if n == 0 || !l.spaced(n) || l[n].Kind == formula.Symbol || l[n].Kind != formula.Digits && l[n].From-l[n-1].To == 1 || !l.has(inequalities) || isRelation(l.at(n+1)) && l[n].Kind == formula.Digits {
		return 0
	}
	return n
}

// takeInnerLabel reads the second label of "Problem 1: labour: …", and no third.
func (t *tidier) takeInnerLabel(s statement) []statement {
	if s.match(0, "NAME :") > 0 && !fits(s.at(0), senses) {
		s.line, s.label = s.line[2:], s.line[0].Text
	}
	return one(s)
}
