// Package tidy turns what people type into the few statements that the grammar knows.
//
// Homework comes with equation numbers, labels, units and phrases, and code comes with unpacking and temporaries.
// Tidying works on tokens, so whatever it keeps or adds has a place in the text for messages. It follows one rule:
// a form with one sensible reading gets it, a reading that was chosen gets a note, and a form with two likely
// readings is refused. A word that the text uses as a name is never taken for a word of English.
package tidy

import (
	"slices"
	"strings"

	"github.com/downhill-playground/downhill/core/internal/language/formula"
)

// Every stands for all the variables, as in "all variables >= 0". No text can spell it.
const Every = "every variable"

// Text is a tidied text.
type Text struct {
	Source formula.Source
	// Tokens has the statements, each closed by an End. One may begin with a [formula.Label].
	Tokens []formula.Token
	Notes  formula.Notes
	// Names lists the names that pasted code gives, which mean nothing else.
	Names []string
	// FirstIndex is that of a list: 1, or 0 in Python and JavaScript.
	FirstIndex int
	// Solver is set if the text is in the syntax of a program that takes every variable to be non-negative.
	Solver *Solver
	// Keywords says which lets were written as coarse, finer or sweep, by the place of that word.
	Keywords map[formula.Extent]string
	// Bands has each "for t in [a, b]" of a sweep.
	Bands []formula.Band
}

// Read tidies a text, which is a model for data if model is set. Mistakes end in [formula.Span.Fail].
func Read(text string, model bool) *Text {
	source, tokens := formula.Lex(text)
	t := &tidier{Text: &Text{Source: source, FirstIndex: 1}, model: model, likeUnit: map[string]bool{}}
	t.splitLines(tokens)
	t.readTwins()
	t.readCode()
	t.findNames()
	outputs := t.takeOutputs()
	t.each(t.readSigns)
	t.each(t.readNumbers)
	t.readSolverSyntax()
	t.each(t.readSpreadsheetFormula)
	t.each(t.splitSentences)
	t.each(t.withoutLeadIn)
	t.each(t.withoutSettings)
	t.each(t.readDistance)
	t.each(t.readRegion)
	t.each(t.splitAtConnectives)
	t.takeListMarkers()
	t.joinQuestion()
	t.each(t.takeLabel)
	t.each(t.readFirstWord)
	t.each(t.readObjective)
	t.joinContinuations()
	t.readSignHeading()
	t.passOverProse()
	t.each(t.splitClauses)
	t.readGluedNames()
	t.each(t.takeLabel)
	t.takeTails()
	t.each(t.expandQuantifier)
	t.each(t.readDomain)
	t.readNamedFunctions()
	t.noteChoices()
	t.statements = append(outputs, t.statements...)
	t.finish(tokens[len(tokens)-1])
	return t.Text
}

type tidier struct {
	*Text
	model   bool
	sensed  bool // some statement says minimize or maximize
	limited bool // some statement has an inequality
	// spacedFactors is set if the text has a term such as "+ 4 x".
	spacedFactors bool
	statements    []statement
	// named has the words that the text declares or computes with. count has how often each word is written.
	named     map[string]bool
	count     map[string]int
	choices   []*choice
	constants map[string]formula.Token // what constant has found
	likeUnit  map[string]bool          // what alwaysFollowsNumber has found
	added     int                      // tokens, by writing ranges out
	subject   line                     // the names of the last clause, to which a bare "and integer" refers
}

// statement is a line of the text, or a part of one.
type statement struct {
	line
	label string
	// end is the token that followed it, which has the place for "found the end of the line".
	end formula.Token
	// follows is set if it comes after a comma or an "and".
	follows bool
	// defines is set if it only marks where a function was defined.
	defines bool
	// quantifier is what a trailing "for i = 1..3" said.
	quantifier *quantifier
}

// with returns the statement with other tokens.
func (s statement) with(parts ...line) statement {
	s.line = join(parts...)
	return s
}

// each rewrites every statement as none or more.
func (t *tidier) each(rewrite func(s statement) []statement) {
	all := make([]statement, 0, len(t.statements))
	for _, s := range t.statements {
		all = append(all, rewrite(s)...)
	}
	t.statements = slices.DeleteFunc(all, func(s statement) bool { return len(s.line) == 0 })
}

func one(s statement) []statement { return []statement{s} }

// findNames notes which words stand beside an operator or are declared.
func (t *tidier) findNames() {
	t.named, t.count = map[string]bool{}, map[string]int{}
	for _, name := range t.Names {
		t.named[name] = true
	}
	for _, s := range t.statements {
		t.limited = t.limited || s.has(inequalities)
		for i, token := range s.line {
			if token.Kind != formula.Word {
				continue
			}
			t.count[token.Text]++
			before, after := s.at(i-1), s.at(i+1)
			t.spacedFactors = t.spacedFactors || before.Kind == formula.Digits && s.spaced(i) && s.at(i-2).Is("+", "-") && !isLongWord(token)
			if token.Is("and") && !before.Is("var", "let") { // a keyword of the grammar
				continue
			}
			// A minus may begin what follows a phrase, or be a hyphen or a bullet. An equals sign may follow a label.
			if before.Is("var", "let", "+", "*", "/", "^") || isRelation(before) || before.Is("-") && i > 1 && !s.hyphenAt(i-1) ||
				after.Is("+", "*", "/", "^") || isRelation(after) && (i == 0 || !after.Is("=")) {
				t.named[token.Text] = true
			}
		}
	}
}

// phrase is like [line.match] for English, which cannot begin with one of the user's names.
func (t *tidier) phrase(l line, i int, patterns ...string) int {
	if t.named[l.at(i).Text] {
		return 0
	}
	return l.match(i, patterns...)
}

// choice gathers the places that were read in one way, so that one note covers them.
type choice struct {
	formula.Span
	reading, other string
	quotes         []string
	edits          []formula.Edit
}

// maxQuotes is how many places a note quotes.
const maxQuotes = 4

// choose records that some tokens were read in a way, such as "read as a unit". other labels the edits that give the other reading.
func (t *tidier) choose(what line, reading, other string, edits ...formula.Edit) {
	k := slices.IndexFunc(t.choices, func(c *choice) bool { return c.reading == reading })
	if k < 0 {
		k, t.choices = len(t.choices), append(t.choices, &choice{Span: what.span(), reading: reading, other: other})
	}
	c := t.choices[k]
	if c.edits = append(c.edits, edits...); len(c.quotes) <= maxQuotes {
		if quote := `"` + t.quote(what) + `"`; !slices.Contains(c.quotes, quote) {
			c.quotes = append(c.quotes, quote)
		}
	}
}

func (t *tidier) quote(l line) string { return t.Source.Quote(l.extent()) }

func (t *tidier) noteChoices() {
	for _, c := range t.choices {
		if len(c.quotes) > maxQuotes {
			c.quotes[maxQuotes] = "the like"
		}
		subject, last := c.quotes[0]+" is", len(c.quotes)-1
		if last > 0 {
			subject = strings.Join(c.quotes[:last], ", ") + " and " + c.quotes[last] + " are each"
		}
		note := c.Remark("%s %s", subject, c.reading)
		if c.edits != nil {
			note.Or(c.other, c.edits...)
		}
		t.Notes.Add(note)
	}
}

// finish refuses what is left over that is not mathematics, and lays the statements out for the parser.
func (t *tidier) finish(last formula.Token) {
	size := 1
	for _, s := range t.statements {
		size += len(s.line) + 2
	}
	t.Tokens = make([]formula.Token, 0, size)
	for _, s := range t.statements {
		t.refuseSentence(s.line)
		if k := slices.IndexFunc(s.line, func(token formula.Token) bool { return token.Kind == formula.Stray }); k >= 0 {
			s.line[k].Refuse()
		}
		if s.label != "" {
			t.Tokens = append(t.Tokens, formula.Token{Span: s.line[0].Span, Extent: s.line[0].Extent, Kind: formula.Label, Text: s.label})
		}
		t.Tokens = append(append(t.Tokens, s.line...), formula.Token{Span: s.end.Span, Extent: s.end.Extent})
	}
	t.Tokens = append(t.Tokens, last)
}
