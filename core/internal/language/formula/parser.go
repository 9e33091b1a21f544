package formula

import (
	"strings"

	"github.com/downhill-playground/downhill/core/internal/language/spelling"
)

// Parser reads expressions from a text. The caller reads the statements
// around them with the token methods. Mistakes end in [Span.Fail].
type Parser struct {
	Source Source
	Notes  Notes
	// Columns is nil unless the text is a model. Then it has the names that stand for the table's columns.
	Columns map[string]bool
	// Indexed has the names that are written with an index, as x is in x[i] and x_i.
	Indexed map[string]bool
	// Sweeps is set if the text has a sweep, over which max, min and sum run when they have one argument.
	Sweeps bool

	tokens     []Token
	at         int
	depth      int
	remainders int // written as a mod b
	inBars     bool
	declared   map[string]bool
	scalars    map[string]bool // declared, and not as lists
	count      map[string]int  // how often the text has each word
	called     map[string]bool // the unreserved names that are functions here
	implied    map[string]bool // letters that are names, though never written alone
	gluedSine  bool            // the text has a word such as bsin
}

// NewParser returns a parser of tokens, the last of which is an End.
func NewParser(source Source, tokens []Token) *Parser {
	p := &Parser{Source: source, tokens: tokens, Indexed: map[string]bool{},
		declared: map[string]bool{}, count: map[string]int{}, scalars: map[string]bool{}, called: map[string]bool{}, implied: map[string]bool{}}
	for i, token := range p.tokens {
		if token.Kind != Word {
			continue
		}
		p.count[token.Text]++
		p.gluedSine = p.gluedSine || isGluedSine(token.Text)
		if stem, counter, _ := strings.Cut(token.Text, "_"); len(counter) == 1 {
			p.Indexed[stem] = true
		}
		if i > 0 && p.tokens[i-1].Is("var", "let") {
			p.Declare(token.Text)
			p.scalars[token.Text] = !p.Peek(i+1).Is("[") && !p.Peek(i+2).Is("[") || p.Peek(i+1).Is("in")
		}
	}
	p.findCalls()
	p.findImplied()
	return p
}

// Count returns how often the text has a word.
func (p *Parser) Count(word string) int { return p.count[word] }

// Declare marks a name as the user's own, so that it is never read as a
// function or as a product of shorter names.
func (p *Parser) Declare(name string) { p.declared[name] = true }

// Declared reports whether a name is the user's own.
func (p *Parser) Declared(name string) bool { return p.declared[name] }

// Words lists the names that the text spells, before any is split into a product.
func (p *Parser) Words() (words []Token) {
	for _, token := range p.tokens {
		if token.Kind == Word {
			words = append(words, token)
		}
	}
	return words
}

// Done reports whether only the end of the text is left.
func (p *Parser) Done() bool { return p.at == len(p.tokens)-1 }

// Peek returns a coming token: 0 is the next one.
func (p *Parser) Peek(ahead int) Token { return p.tokens[min(p.at+ahead, len(p.tokens)-1)] }

// Next consumes a token.
func (p *Parser) Next() Token {
	token := p.Peek(0)
	if !p.Done() {
		p.at++
	}
	return token
}

// Take consumes the next token if it is one of the texts.
func (p *Parser) Take(texts ...string) bool {
	if !p.Peek(0).Is(texts...) {
		return false
	}
	p.Next()
	return true
}

// Expect consumes the next token, which must be text.
func (p *Parser) Expect(text string) {
	if !p.Take(text) {
		p.Peek(0).Fail("expected %q but found %s", text, p.Peek(0))
	}
}

// Comparison reads an expression, or a chain of them such as 0 <= x <= 1.
func (p *Parser) Comparison() *Node {
	return p.chain(Comparison, p.Expression, "<", "<=", ">", ">=", "=", "!=")
}

// Expression reads arithmetic.
func (p *Parser) Expression() *Node {
	return p.chain(Sum, p.product, "+", "-")
}

// List reads items separated by commas, up to the bracket that closes open.
func (p *Parser) List(open Token, item func() *Node) []*Node {
	outer := p.inBars
	p.inBars = false
	items := []*Node{item()}
	for p.Take(",") {
		items = append(items, item())
	}
	p.inBars = outer
	closer := map[string]string{"(": ")", "[": "]", "{": "}"}[open.Text]
	if p.Peek(0).Kind == End || p.Peek(0).Line > open.Line && !p.Peek(0).Is(closer) {
		open.Fail("this %s is never closed; add %q", open, closer)
	}
	p.Expect(closer)
	return items
}

func (p *Parser) chain(kind NodeKind, operand func() *Node, ops ...string) *Node {
	start := p.Peek(0)
	first := p.cover(start, operand())
	if !p.Peek(0).Is(ops...) {
		return first
	}
	node := &Node{Span: first.Span, Kind: kind, Args: []*Node{first}}
	for p.Peek(0).Is(ops...) {
		op, next := p.Next(), p.Peek(0)
		node.join(op.Text, p.cover(next, operand()))
		node.Signs = append(node.Signs, op.Extent)
	}
	return p.cover(start, node)
}

// cover gives a node the extent from a token to the last one read.
func (p *Parser) cover(first Token, n *Node) *Node {
	n.Extent = first.Through(p.tokens[p.at-1].Extent)
	return n
}

func (n *Node) join(op string, operand *Node) {
	n.Ops, n.Args = append(n.Ops, op), append(n.Args, operand)
}

// orOnly returns the single operand of a chain that has no operator.
func (n *Node) orOnly() *Node {
	if len(n.Args) == 1 {
		return n.Args[0]
	}
	return n
}

func (p *Parser) product() *Node {
	first := p.Peek(0)
	node := &Node{Span: first.Span, Kind: Product, Args: []*Node{p.signed()}}
	for {
		switch next := p.Peek(0); {
		case next.Is("*"):
			node.join(p.Next().Text, p.signed())
		case next.Is("/"):
			p.divide(node)
		case next.Is("mod") && p.IsFunction(next) && !(p.Peek(1).Is("(") && adjacent(next, p.Peek(1))):
			if p.remainders == MaxNesting { // each makes the tree deeper
				next.Fail("write this as mod(a, b)")
			}
			p.Next()
			p.remainders++
			node = &Node{Span: first.Span, Kind: Product, Args: []*Node{{Span: next.Span, Kind: Call, Text: "mod", Args: []*Node{node.orOnly(), p.signed()}}}}
		case p.startsFactor():
			node.join("", p.power())
		case next.Kind == Digits && p.tokens[p.at-1].Is(")", "]", "}") && adjacent(p.tokens[p.at-1], next):
			next.Fail("an operator is missing before %s; if it is a power, write ^%[1]s", next.Text)
		case next.Kind == Digits:
			next.Fail("an operator is missing before %s", next.Text)
		case next.Is("@", "_"):
			next.Fail("%s has no meaning here", next)
		default:
			return p.cover(first, node.orOnly())
		}
	}
}

// divide adds a slash and its divisor to a product, with any factors that stand beside the divisor.
func (p *Parser) divide(product *Node) {
	p.Next()
	var divisor *Node
	if several := false; p.Peek(0).Kind != Word {
		divisor = p.signed()
	} else if divisor, several = p.wholeWord(); several {
		p.Notes.Add(divisor.Remark("all of %s is read as the denominator", p.Source.Quote(divisor.Extent)).
			Or("Divide by the first letter only", divisor.Args[0].After("*")))
	}
	product.join("/", divisor)
	next, last := p.Peek(0), divisor
	for p.startsFactor() && !p.Peek(0).Is("mod") {
		last = p.power()
		product.join("", last)
	}
	if last != divisor {
		p.Notes.Add(next.Remark("a/b c is read as (a/b)·c; to divide by both, write a/(b c)").Or("Divide by both", divisor.Before("("), last.After(")")))
	}
}

// startsFactor reports whether a factor follows with no sign before it, as in 2x.
func (p *Parser) startsFactor() bool {
	next := p.Peek(0)
	return next.Kind == Word && !p.isKeyword(next) || next.Is("(", "[", "{") || next.Is("|") && !p.inBars
}

func (p *Parser) isKeyword(word Token) bool {
	return !p.declared[word.Text] && word.Is("in", "integer", "subject", "s.t.", "var", "let", "where", "and",
		"minimize", "minimise", "maximize", "maximise")
}

func (p *Parser) signed() *Node {
	sign := p.Peek(0)
	if !p.Take("-", "+") {
		return p.power()
	}
	defer p.nest()()
	if sign.Is("+") {
		return p.signed()
	}
	return p.cover(sign, &Node{Span: sign.Span, Kind: Negation, Args: []*Node{p.signed()}})
}

func (p *Parser) nest() (leave func()) {
	if p.depth++; p.depth > MaxNesting {
		p.Peek(0).Fail("the formula is nested more than %d deep", MaxNesting)
	}
	return func() { p.depth-- }
}

func (p *Parser) power() *Node {
	defer p.nest()()
	p.splitWord()
	first := p.Peek(0)
	return p.cover(first, p.raise(p.cover(first, p.primary())))
}

func (p *Parser) raise(base *Node) *Node {
	if !p.Take("^") {
		return base
	}
	// After a variable, what follows the exponent is a factor, as in x^2y. After e or a number, the exponent may have been meant to go on.
	fixed := base.Kind == Number || base.Text == "e"
	exponent := p.exponent(fixed)
	last, next := p.tokens[p.at-1], p.Peek(0)
	switch {
	case !adjacent(last, next) || last.Is(")", "}"):
	case fixed && last.Kind == Digits && p.startsFactor():
		note := next.Remark("a^2x is read as (a^2)·x; to raise to both, write a^(2x)")
		if next.Kind == Word && !p.IsFunction(next) && !p.Peek(1).Is("^", "[", "(") {
			note.Or("Raise to both", exponent.Before("("), next.After(")"))
		}
		p.Notes.Add(note)
	case next.Is("/") && exponent.Kind == Number && exponent.Value == 1 && p.Peek(1).Value > 1:
		panic(next.Remark("a^1/%s could be a root or a fraction of a; write a^(1/%[1]s) or a/%[1]s", p.Peek(1).Text).
			Or("Read as a root", exponent.Before("("), p.Peek(1).After(")")).Or("Read as a fraction", next.Before(" ")))
	case next.Is("/") && fixed && exponent.Kind == Negation && p.Peek(1).Kind != Symbol:
		p.Notes.Add(next.Remark("a^-x/b is read as (a^-x)/b; to divide the exponent, write a^(-x/b)").Or("Divide the exponent", exponent.Before("("), p.Peek(1).After(")")))
	}
	if base.Text == "E" && base.Kind == Name && exponent.Kind != Number && !p.declared["E"] {
		p.Notes.Add(base.Remark("E is read as a variable; Euler's number is e").Or("Read as Euler's number", base.Becomes("e")))
	}
	if stem, ten := strings.CutSuffix(base.Text, "10"); ten && base.Kind == Name && (exponent.Kind != Number || stem == "x") && p.count[base.Text] == 1 && p.count[stem+"9"] == 0 && !p.declared[base.Text] {
		p.Notes.Add(base.Remark("%s is read as one variable; for a product, write %s*10", base.Text, stem).Or("Read as "+stem+"*10", base.Becomes(stem+"*10")))
	}
	return &Node{Span: base.Span, Kind: Power, Args: []*Node{base, exponent}}
}

// exponent reads what follows ^. If whole is set, letters run together all belong to it, as in e^-kt.
func (p *Parser) exponent(whole bool) *Node {
	sign, ahead := p.Peek(0), 0
	if sign.Is("-") {
		ahead++
	}
	// In e^xe^y and e^xsin(x), the word ends in another factor.
	if !whole || p.Peek(ahead).Kind != Word || p.Peek(ahead+1).Is("(") || p.Peek(ahead+1).Is("^") && strings.HasSuffix(p.Peek(ahead).Text, "e") {
		return p.signed()
	}
	p.Take("-")
	exponent, several := p.wholeWord()
	if several {
		p.Notes.Add(exponent.Remark("all of %s is read as the exponent", p.Source.Quote(exponent.Extent)).Or("Raise to the first letter only", exponent.Args[0].After("*")))
	}
	if ahead > 0 {
		return p.cover(sign, &Node{Span: sign.Span, Kind: Negation, Args: []*Node{exponent}})
	}
	return exponent
}

func (p *Parser) primary() *Node {
	token := p.Next()
	switch {
	case token.Kind == Digits:
		return &Node{Span: token.Span, Kind: Number, Text: token.Text, Value: token.Value}
	case token.Kind == Word && !p.isKeyword(token):
		return p.word(token)
	case token.Is("(", "[", "{"):
		items := p.List(token, p.Expression)
		if len(items) > 1 {
			items[1].Fail("a bracket holds one value; write decimals with a point, as in 1.5")
		}
		return items[0]
	case token.Is("|"):
		outer := p.inBars
		p.inBars = true
		inside := p.Expression()
		p.inBars = outer
		if !p.Take("|") {
			token.Fail(`this "|" is never closed`)
		}
		return &Node{Span: token.Span, Kind: Call, Text: "abs", Args: []*Node{inside}}
	}
	if token.Is("@") {
		token.Fail(`"@" has no meaning here`)
	}
	panic(token.Remark("expected a number, a name or a bracket but found %s", token))
}

func (p *Parser) word(token Token) *Node {
	if name, ok := p.function(token); ok {
		return p.call(token, name)
	}
	if node := p.latex(token); node != nil {
		return node
	}
	if open := p.Peek(0); adjacent(token, open) && (open.Is("[") || p.indexesInRound(token)) {
		indices := p.List(p.Next(), p.Expression)
		if len(indices) > 1 || p.Peek(0).Is("[") && adjacent(p.tokens[p.at-1], p.Peek(0)) && p.Peek(2).Is("]") {
			indices[len(indices)-1].Fail("%s takes one index; name the items of a table as in %[1]s12", token.Text)
		}
		p.Indexed[token.Text] = true
		return &Node{Span: token.Span, Kind: Index, Text: token.Text, Args: indices, Signs: []Extent{token.Extent}}
	}
	if p.Peek(0).Is("(") && !p.declared[token.Text] && !IsShortName(token.Text) && !token.Is("pi") {
		hint := spelling.Hint(token.Text, functionNames())
		if IsFunctionName(token.Text) {
			token.Fail("%s is used both as a function and as a variable; rename the variable, or put * before the bracket to multiply", token.Text)
		} else if hint == "" {
			hint = "; to multiply, put * before the bracket"
		}
		token.Fail("unknown function %s%s", spelling.Quote(token.Text), hint)
	}
	return &Node{Span: token.Span, Kind: Name, Text: token.Text}
}

// indexesInRound reports whether a name is followed by an index as MATLAB writes it. Nobody multiplies so by a bare whole number.
func (p *Parser) indexesInRound(name Token) bool {
	number := p.Peek(1)
	if !p.Peek(0).Is("(") || number.Kind != Digits || strings.Trim(number.Text, "0123456789") != "" || !p.Peek(2).Is(")") ||
		!IsShortName(name.Text) || isConstant(name.Text) || p.scalars[name.Text] {
		return false
	}
	p.Notes.Add(name.Remark("%s(1) is read as the variable %[1]s1, and so on; to multiply, put * before the bracket", name.Text).Or("Read as a product", name.After("*")))
	return true
}

func adjacent(a, b Token) bool { return a.Line == b.Line && a.Column+a.Length == b.Column }
