package formula

import (
	"slices"
	"strings"
	"unicode"

	"github.com/downhill-playground/downhill/core/internal/language/spelling"
)

// The words that stand for \frac, \sum and \prod. No name can spell them.
const (
	fraction  = `\frac`
	summation = "∑"
	product   = "∏"
)

// commands has the LaTeX commands that stand for a symbol or a word, as name and meaning in turn.
var commands = strings.Fields(`cdot * times * ast * div / le <= leq <= leqslant <= ge >= geq >= geqslant >= lt < gt > ne != neq != colon :
	dots ... ldots ... cdots ... to → rightarrow → longrightarrow → forall ∀ bmod mod % % | ‖ lVert ‖ rVert ‖ Vert ‖ sim ~
	lvert | rvert | vert | lbrace { rbrace } { { } } lbrack [ rbrack ] rfloor ) rceil ) in in infty inf pi pi sum ∑ prod ∏
	alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ vartheta θ iota ι kappa κ lambda λ mu μ nu ν xi ξ rho ρ sigma σ
	tau τ upsilon υ phi φ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Phi Φ Psi Ψ Omega Ω`)

var (
	// These only set the size or the spacing.
	layout = strings.Fields(`, ; : ! $ ( ) [ ] quad qquad left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr displaystyle textstyle limits nonumber notag`)
	// These set their argument in another type.
	typefaces = strings.Fields("text textrm textbf mbox mathrm mathit mathbf mathsf boldsymbol operatorname")
)

// command reads what follows a backslash.
func (l *lexer) command() {
	start := l.at
	l.at++
	if l.skip(func(c rune) bool { return c < unicode.MaxASCII && unicode.IsLetter(c) }); l.at == start+1 && l.peek(0) != 0 && l.peek(0) != '\n' {
		l.at++
	}
	name := string(l.text[start+1 : l.at])
	for i := 0; i < len(commands); i += 2 {
		if commands[i] == name {
			l.meaning(commands[i+1], start)
			return
		}
	}
	switch _, isFunction := functions[name]; {
	case name == `\`:
		l.emit(End, "\n", start)
	case name == "" && l.python && l.peek(0) == '\n': // the statement goes on
		l.advance()
	case name == "" || name == " " || slices.Contains(layout, name):
		if name == "left" || name == "right" {
			l.take(".")
		}
	case slices.Contains(typefaces, name):
		if l.take("*"); l.take("{") {
			l.open = append(l.open, silent)
		}
	case name == "begin" || name == "end" || name == "label" || name == "tag":
		if l.group(start) == "array" && name == "begin" {
			l.group(start)
		}
	case name == "underset":
		if l.underSense(start); l.take("{") {
			l.open = append(l.open, silent)
		}
	case name == "frac" || name == "dfrac" || name == "tfrac":
		l.emit(Word, fraction, start)
		for k := 0; k < 2 && isDigit(l.peek(0)); k++ {
			l.at++
			l.emitNumber(string(l.text[l.at-1]), l.at-1)
		}
	case name == "lfloor" || name == "lceil":
		l.emit(Word, name[1:], start)
		l.meaning("(", start)
	case name == "mathbb":
		l.emit(Word, l.set(start), start)
	case isFunction || aliases[name] != "" || name == "minimize" || name == "maximize":
		l.at = start + 1
		l.name([]rune(name), start, len(name))
	default:
		l.span(start).Fail(`the LaTeX command \%s is not known here%s`, name, spelling.Hint(name, slices.Concat(functionNames(), []string{"frac", "cdot", "left", "right"})))
	}
}

// meaning emits the symbol or the word that a command stands for.
func (l *lexer) meaning(text string, start int) {
	switch first := []rune(text)[0]; {
	case unicode.Is(unicode.Greek, first):
		l.name([]rune{first}, start, 0)
	case unicode.IsLetter(first) || text == summation || text == product || text == "∀":
		l.emit(Word, text, start)
	case text == "%" || text == "‖" || text == "~":
		l.emit(Stray, text, start)
	default:
		l.emitSymbol(text, start)
	}
}

// group reads past {…}, and returns what is inside.
func (l *lexer) group(start int) string {
	from := l.at
	for depth := 0; l.at == from || depth > 0; l.at++ {
		switch l.peek(0) {
		case '{':
			depth++
		case '}':
			depth--
		case 0, '\n':
			l.span(start).Fail(`this "{" is never closed; add "}"`)
		}
	}
	return strings.Trim(string(l.text[from:l.at]), "{}")
}

// underSense reads the group under min or max. It is left out if it only names the variables, and otherwise follows a "_".
func (l *lexer) underSense(start int) {
	from := l.at
	inside := l.group(start)
	if !strings.ContainsAny(inside, "<>=[≤≥ZN+") && !strings.Contains(inside, `\le`) && !strings.Contains(inside, `\ge`) && !strings.Contains(inside, `\{`) && !strings.Contains(inside, "(0") {
		return
	}
	if len(l.open) > MaxNesting {
		l.span(start).Fail("the formula is nested more than %d deep", MaxNesting)
	}
	l.emit(Symbol, "_", start)
	l.scanAgain(from)
}

// set reads the argument of \mathbb.
func (l *lexer) set(start int) string {
	l.skip(func(c rune) bool { return c == ' ' })
	set := map[string]string{"R": "ℝ", "Z": "ℤ", "N": "ℕ"}[l.group(start)]
	if set == "" {
		l.span(start).Fail("the only sets known here are the reals and the integers; write bounds such as [0, 9]")
	}
	return set
}

// latex reads the forms that begin with one of its words, or returns nil.
func (p *Parser) latex(token Token) *Node {
	switch token.Text {
	case fraction:
		return &Node{Span: token.Span, Kind: Product, Ops: []string{"/"}, Args: []*Node{p.part(), p.part()}}
	case summation, product:
		if !p.Take("_") || !p.Take("{") || p.Peek(0).Kind != Word || !p.Peek(1).Is("=") {
			token.Fail(`write the limits as in \sum_{i=1}^{n}, or use sum(i, 1, n, term)`)
		}
		counter := p.Next()
		p.Next()
		first := p.Expression()
		p.Expect("}")
		p.Expect("^")
		name := map[string]string{summation: "sum", product: "prod"}[token.Text]
		return &Node{Span: token.Span, Kind: Call, Text: name, Args: []*Node{{Span: counter.Span, Kind: Name, Text: counter.Text}, first, p.part(), p.product()}}
	}
	return nil
}

// part reads an argument of a command: a group in braces, or one number or name.
func (p *Parser) part() *Node {
	defer p.nest()()
	if next := p.Peek(0); next.Kind == Word && next.Text != fraction && !p.isKeyword(next) {
		return &Node{Span: p.Next().Span, Kind: Name, Text: next.Text}
	}
	return p.primary()
}

// root makes the n-th root of \sqrt[n]{x}.
func root(at Span, n, x *Node) *Node {
	if n.Kind == Number && n.Value == 3 {
		return &Node{Span: at, Kind: Call, Text: "cbrt", Args: []*Node{x}}
	}
	one := &Node{Span: at, Kind: Number, Text: "1", Value: 1}
	return &Node{Span: at, Kind: Power, Args: []*Node{x, {Span: at, Kind: Product, Ops: []string{"/"}, Args: []*Node{one, n}}}}
}
