package tidy

import (
	"slices"
	"strings"

	"github.com/downhill-playground/downhill/core/internal/language/formula"
)

const (
	integerWords     = "integer|integers|integral|int|ints|whole|gin|general|generals"
	binaryWords      = "binary|binaries|bin|boolean"
	nonNegativeWords = "nonnegative|nonneg"
	freeWords        = "free|unrestricted|urs|unbounded"
	kindWords        = integerWords + "|" + binaryWords + "|" + nonNegativeWords + "|" + freeWords + "|positive|negative|nonpositive|real|reals|continuous"
	// Words that may stand among those, and add nothing.
	fillerWords = "is|are|must|be|a|an|all|both|and|,|:|number|numbers|valued|value|values|variable|variables|in|sign|only"
	everyName   = "all|both|every|each the? decision? variables|variable? is|are?"
)

// readDomain reads the ways to say what values some variables take, as "x, y >= 0 and integer" or "x in ℤ+".
func (t *tidier) readDomain(s statement) []statement {
	previous := t.subject
	l := s.line[s.match(0, "where"):]
	if n := t.phrase(l, 0, everyName, "the? decision? variables is|are?"); n > 0 {
		if rest := l[n:]; rest.at(0).Kind == formula.Word && !rest.at(0).Is("in", "non") && !fits(rest.at(0), kindWords+"|"+fillerWords) {
			l = rest // all x_i >= 0
		} else if s.follows && previous != nil && !l[:n].has("variables") {
			l = slices.Concat(previous, rest)
		} else {
			l = slices.Concat(line{merged(l[:n], formula.Word, Every)}, rest)
		}
		s.line = l
	}
	if s.follows && previous != nil && fits(l.at(0), inequalities) { // x integer and >= 0
		l = slices.Concat(previous, l)
		s.line = l
	} else if end := l.closer(0); end > 0 && fits(l.at(end+1), inequalities) && l[1:end].has(",") && l[1:end].isNameList() { // (x, y) >= 0
		l = slices.Concat(l[1:end], l[end+1:])
		s.line = l
	}
	t.subject = subjectOf(l)
	if n := t.phrase(l, 0, kindWords+" variable|variables? :?"); n > 0 && l[n:].isNameList() && !l[n:].has(kindWords+"|number|numbers") { // int x, y
		return t.kinds(s, l[n:], l[:1])
	}
	k := t.adjectivesFrom(l)
	switch {
	case k == 0 && s.follows && previous != nil:
		t.subject = previous
		return t.kinds(s, previous, l)
	case k == 0 && t.sensed:
		t.choose(l, "read as true of every variable", "")
		return t.kinds(s, line{merged(l, formula.Word, Every)}, l)
	case k <= 0 || l[0].Is("var") || subjectOf(l[:k]) == nil:
		return t.readSet(s, l)
	case l[:k].isNameList():
		t.subject = l[:k]
		return t.kinds(s, l[:k], l[k:])
	}
	t.subject = subjectOf(l[:k])
	return append(t.readSet(s.with(l[:k]), l[:k]), t.kinds(s, t.subject, l[k:])...)
}

// readSignHeading reads "Non-negativity" as the constraint that it names, unless it is a heading for the lines after it.
func (t *tidier) readSignHeading() {
	if k := len(t.statements) - 1; k > 0 {
		s := &t.statements[k]
		const nouns = " constraints|constraint|conditions|restrictions?"
		if s.is("non - negativity"+nouns, "nonnegativity"+nouns) {
			s.line = line{merged(s.line, formula.Word, "nonnegative")}
		} else if s.is("integrality" + nouns) {
			s.line = line{merged(s.line, formula.Word, "integer")}
		}
	}
}

// subjectOf returns the names that a clause such as "0 <= x, y" or "x in [0, 1]" is about, or nil.
func subjectOf(l line) line {
	l = l[l.match(0, "-? NUMBER "+relations):]
	if end := l.find(relations + "|in"); end >= 0 {
		l = l[:end]
	}
	if l = l.unwrapped(); l.isNameList() {
		return l
	}
	return nil
}

// adjectivesFrom returns where a line's last words begin, if they give kinds of values, or -1.
func (t *tidier) adjectivesFrom(l line) int {
	k, kind := len(l), false
	for ; k > 0; k-- {
		word := l[k-1]
		isKind := fits(word, kindWords) && (!t.named[word.Text] || word.Is("integer"))
		filler := fits(word, fillerWords+"|non") && !t.named[word.Text] && !(word.Is("a") && !fits(l.at(k-2), "is|be")) || word.Is("a") && fits(l.at(k-2), "is|be")
		if !isKind && !filler && !l.hyphenAt(k-1) {
			break
		}
		kind = kind || isKind
	}
	if !kind {
		return -1
	}
	return k
}

// kinds makes the statements that give some names the kinds of values that some adjectives say.
func (t *tidier) kinds(s statement, names, adjectives line) (all []statement) {
	say := func(word formula.Token, meaning string) {
		if fits(spell(word, meaning)[0], "in|integer") {
			all = append(all, s.with(plainNames(names), spell(word, meaning)))
		} else {
			all = append(all, s.with(names, spell(word, meaning)))
		}
		t.grow(word, len(names))
	}
	for i, word := range adjectives {
		negated := adjectives.match(i-2, "non -") > 0 || adjectives.at(i-1).Is("non")
		if negated {
			word = merged(adjectives[max(0, i-2):i+1], formula.Word, word.Text)
		}
		switch {
		case fits(word, nonNegativeWords) || word.Is("negative") && negated:
			say(word, ">= 0")
		case word.Is("nonpositive") || word.Is("positive") && negated:
			say(word, "<= 0")
		case negated && fits(word, kindWords):
			word.Fail("a variable cannot be kept from a kind of value; leave this out for a continuous one")
		case word.Is("positive") && adjectives.has(integerWords):
			say(word, ">= 1")
		case word.Is("negative") && adjectives.has(integerWords):
			say(word, "<= - 1")
		case word.Is("positive"):
			t.choose(line{word}, "read as >= 0", "")
			say(word, ">= 0")
		case word.Is("negative"):
			t.choose(line{word}, "read as <= 0", "")
			say(word, "<= 0")
		case word.Is("int") && t.Solver != nil && t.Solver.Name == "LINDO":
			t.choose(line{word}, "read as 0 or 1, as LINDO does", "Read as any whole number", word.Becomes("GIN"))
			fallthrough
		case fits(word, binaryWords):
			say(word, "in [ 0 , 1 ] integer")
		case fits(word, integerWords):
			say(word, "integer")
		case fits(word, freeWords):
			t.free(names)
			say(word, "in ℝ")
		case fits(word, kindWords):
			say(word, "in ℝ")
		}
	}
	return all
}

// plainNames spells x[1] as x1, which a declaration needs.
func plainNames(names line) line {
	var plain []line
	for _, name := range names.split(",") {
		if name.is("NAME [|( NUMBER ]|)") {
			name = line{merged(name, formula.Word, name[0].Text+name[2].Text)}
		} else if name.is("NAME [ NAME ]") {
			name = line{merged(name, formula.Word, name[0].Text+"_"+name[2].Text)}
		}
		plain = append(plain, name)
	}
	return listed(plain)
}

// readSet reads the sets after "in" that the grammar lacks: ℕ, ℝ+, (0, 1], {1, ..., 9} and products such as [0, 1]².
func (t *tidier) readSet(s statement, l line) []statement {
	in := l.find("in")
	if in < 1 || in == len(l)-1 || l[0].Is("var") || !l[:in].unwrapped().isNameList() {
		return one(s)
	}
	names, set := plainNames(l[:in].unwrapped()), l[in+1:]
	if factors := productFactors(set); len(factors) > 1 {
		each := names.split(",")
		if len(each) != len(factors) {
			set.span().Fail("give each variable its own interval, as in x in [0, 1], y in [0, 2]")
		}
		var all []statement
		for k, name := range each {
			clause := slices.Concat(name, l[in:in+1], factors[k])
			all = append(all, t.readSet(s.with(clause), clause)...)
		}
		return all
	}
	// A power of the set says only that there are several variables.
	if k := set.find("^"); k > 0 && set[k+1:].unwrapped().is("NUMBER|NAME") && (len(names) > 1 || names[0].Text == Every || t.count[names[0].Text+"1"] > 0 || t.count[names[0].Text+"_i"] > 0) {
		set = set[:k]
	}
	at := merged(set, formula.Word, "")
	say := func(meaning string) statement { return s.with(names, spell(at, meaning)) }
	switch values, counted := t.countedValues(slices.Concat(l[in:in+1], set)); {
	case set.is("ℕ|N", "ℕ|N _ 0", "ℕ0|N0", "ℤ|Z|Z_ ^|_? {|(? +|>= 0? }|)?"):
		t.choose(set, "read as the whole numbers from 0 up", "Start from 1", at.Becomes("[1, inf] integer"))
		return []statement{say("integer"), say(">= 0")}
	case set.is("ℝ|R|R_ ^|_? {|(? +|>= +|0? }|)?"):
		return one(say(">= 0"))
	case counted && values != nil && set[0].Is("{") && set[1:].has("...|..") && values[len(values)-1]-values[0] == len(values)-1:
		return one(s.with(names, spell(at, "in ["), set[1:2], spell(at, ","), set[len(set)-2:len(set)-1], spell(at, "] integer")))
	case set.closer(0) == len(set)-1 && len(set) > 2 && !set[0].Is("{") && (set[0].Is("(") || set.last().Is(")")):
		inside := set[1 : len(set)-1]
		if ends := inside.split(","); len(ends) == 2 && (set[0].Is("(") && !ends[0].has("inf") || set.last().Is(")") && !ends[1].has("inf")) {
			t.choose(set, "read as a closed interval, so the answer may lie at an end", "")
		}
		set = slices.Concat(spell(set[0], "["), inside, spell(set.last(), "]"))
	}
	return one(s.with(names, l[in:in+1], set))
}

// productFactors splits [0, 1] × [0, 2].
func productFactors(set line) (factors []line) {
	for {
		end := set.closer(0)
		if end < 0 {
			return nil
		}
		if factors = append(factors, set[:end+1]); end == len(set)-1 {
			return factors
		} else if !set[end+1].Is("*", "x") {
			return nil
		}
		set = set[end+2:]
	}
}

// splitDeclaration reads AMPL's "var x >= 0, <= 5, integer" as a declaration and then clauses. It returns nil for any other statement.
func (t *tidier) splitDeclaration(s statement) []statement {
	k := s.find(inequalities + "|{|in|" + kindWords)
	if !s.at(0).Is("var") || k < 2 || s.line[k].Is("in") || s.line[k:].is("integer") || s.at(k-1).Is(",") || s.match(k, "integer ,|and NAME") > 0 && !fits(s.at(k+2), kindWords) {
		return nil
	}
	declared, rest := s.line[:k], s.line[k:]
	if end := rest.closer(0); end > 0 {
		indices := rest[1:end]
		declared, rest = slices.Concat(declared, spell(rest[0], "["), indices[indices.match(0, "NAME in"):], spell(rest[end], "]")), rest[end+1:]
	}
	var names []line
	for _, name := range declared[1:].split(",") {
		names = append(names, name[:min(1, len(name))])
	}
	all, start := one(s.with(declared)), 0
	for i, token := range slices.Concat(rest, spell(s.end, ",")).outer() {
		if token.Is(",") || i > start && (fits(token, inequalities+"|"+kindWords) || strings.HasPrefix(t.Source.Quote(token.Extent), ":=")) {
			if piece := rest[start:i]; piece.at(0).Is("=") {
				t.choose(piece, "passed over; the start is a setting of its own", "")
			} else if len(piece) > 0 {
				all = append(all, s.with(listed(names), piece))
				t.grow(token, len(names))
			}
			if start = i; token.Is(",") {
				start++
			}
		}
	}
	return all
}
