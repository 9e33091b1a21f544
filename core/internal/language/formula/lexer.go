package formula

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// TokenKind says what a token is.
type TokenKind uint8

// The kinds of token.
const (
	End    TokenKind = iota // the end of a statement or of the text
	Digits                  // a number
	Word                    // a name or a keyword
	Symbol                  // an operator or a bracket, in its keyboard spelling
	Stray                   // a character that has no meaning in a formula, and may have one around it
	Label                   // what a statement is called; only tidying makes one
)

// Token is one word, number or symbol of the text. The Text of an End is the line end or the semicolon that it was.
type Token struct {
	Span
	Extent
	Kind  TokenKind
	Text  string
	Value float64
}

// Is reports whether the token is one of the symbols or keywords, in any letter case.
func (t Token) Is(texts ...string) bool {
	for _, text := range texts {
		if t.Kind != End && t.Kind != Label && strings.EqualFold(t.Text, text) {
			return true
		}
	}
	return false
}

// String names the token for a message.
func (t Token) String() string {
	if t.Kind == End {
		return "the end of the line"
	}
	return strconv.Quote(t.Text)
}

// spellings lists the symbols, longest first, each with its keyboard form.
var spellings = [][2]string{
	{"**", "^"}, {".^", "^"}, {".*", "*"}, {"./", "/"}, {"...", "..."}, {"…", "..."}, {"⋯", "..."}, {"..", ".."}, {"->", "→"}, {"→", "→"}, {"⟶", "→"},
	{":=", "="}, {"=<", "<="}, {"=>", ">="}, {"≦", "<="}, {"≧", ">="}, {"—", "-"}, {"‑", "-"}, {"∙", "*"}, {"•", "*"},
	{"<=", "<="}, {">=", ">="}, {"==", "="}, {"!=", "!="},
	{"≤", "<="}, {"⩽", "<="}, {"≥", ">="}, {"⩾", ">="}, {"≠", "!="},
	{"−", "-"}, {"–", "-"}, {"‐", "-"}, {"×", "*"}, {"·", "*"}, {"⋅", "*"}, {"∗", "*"}, {"÷", "/"},
}

const keyboardSymbols = "+-*/^()[]{},|<>=:_@"

var (
	wordSigns = map[rune]string{'π': "pi", '√': "sqrt", '∛': "cbrt", '∞': "inf", '∈': "in", 'ℝ': "ℝ", 'ℤ': "ℤ", 'ℕ': "ℕ", '∀': "∀", '∑': summation, '∏': product}
	libraries = []string{"np.", "numpy.", "math.", "Math.", "jnp.", "torch.", "sp.", "sympy.", "scipy.", "special.", "linalg.", "std::"}
)

type lexer struct {
	text         []rune
	at           int
	line, origin int // the current line and the index of its first character
	tokens       []Token
	open         []bracket // not yet closed
	dialect
}

// bracket says what the closing of a bracket means.
type bracket uint8

const (
	ordinary bracket = iota
	silent           // the braces of \text{…}
	index            // the braces of x_{i+1}, which stand for square ones
)

// Lex splits text into tokens, without its comments. The last one is an End.
func Lex(text string) (Source, []Token) {
	if len(text) > MaxLength {
		Span{1, 1, 1}.Fail("the text has %d bytes, and the limit is %d", len(text), MaxLength)
	}
	source := NewSource(text)
	l := lexer{text: slices.Clone(source), tokens: make([]Token, 0, len(source)/2), line: 1, dialect: dialectOf(text)}
	for i, c := range l.text {
		l.text[i] = plain(c)
	}
	for l.at < len(l.text) {
		l.scan()
	}
	l.emit(End, "", l.at)
	return source, l.tokens
}

func (l *lexer) scan() {
	start, c := l.at, l.text[l.at]
	switch {
	case c == '\n':
		l.emit(End, "\n", start)
		l.advance()
	case c == ';':
		l.at++
		l.emit(End, ";", start)
	case l.comment():
	case unicode.IsSpace(c) || unicode.Is(unicode.Cf, c) || strings.ContainsRune("$€£¥₹", c) || c == '&' && l.peek(1) != '&':
		l.at++
	case c == '&':
		l.at += 2
		l.emit(End, "", start)
	case c == '.' && (l.peek(1) == 0 || l.peek(1) == '\n' || l.peek(1) == '$'): // the end of a sentence
		l.at++
	case c == '\\':
		l.command()
	case c == '½' || c == '¼' || c == '¾':
		if start > 0 && isDigit(l.text[start-1]) {
			l.span(start).Fail("write a mixed number with a point, as in 1.5")
		}
		l.at++
		l.emitNumber(map[rune]string{'½': "0.5", '¼': "0.25", '¾': "0.75"}[c], start)
	case isDigit(c) || c == '.' && isDigit(l.peek(1)):
		l.number()
	case wordSigns[c] != "":
		l.at++
		l.emit(Word, wordSigns[c], start)
	case unraised(c) != 0:
		l.exponent()
	case isLetter(c):
		l.word()
	default:
		l.symbol()
	}
}

// advance passes one character, which may end a line.
func (l *lexer) advance() {
	if l.at++; l.text[l.at-1] == '\n' {
		l.line, l.origin = l.line+1, l.at
	}
}

func (l *lexer) number() {
	start := l.at
	l.skip(isDigit)
	// A point after the last number of a line ends its sentence. After the first, it makes that the line's number.
	stops := (l.peek(1) == 0 || l.peek(1) == '\n') && len(l.tokens) > 0 && l.tokens[len(l.tokens)-1].Kind != End
	if l.peek(0) == '.' && l.peek(1) != '.' && !stops {
		l.at++
		l.skip(isDigit)
	}
	if unicode.ToLower(l.peek(0)) == 'e' {
		digits := 1
		if strings.ContainsRune("+-−", l.peek(1)) {
			digits = 2
		}
		if isDigit(l.peek(digits)) {
			l.at += digits
			l.skip(isDigit)
		}
	}
	l.emitNumber(strings.ReplaceAll(string(l.text[start:l.at]), "−", "-"), start)
}

// exponent reads a run of raised characters, as in x² or e⁻ˣ.
func (l *lexer) exponent() {
	start := l.at
	l.skip(func(c rune) bool { return unraised(c) != 0 })
	// The run is put on the line and read again, so that each token keeps its place.
	for i := start; i < l.at; i++ {
		l.text[i] = unraised(l.text[i])
	}
	l.emit(Symbol, "^", start)
	l.emitSymbol("(", start)
	l.scanAgain(start)
	l.emitSymbol(")", start)
}

// scanAgain makes tokens of the characters that have been passed since from.
func (l *lexer) scanAgain(from int) {
	end, whole := l.at, l.text
	for l.at, l.text = from, l.text[:end]; l.at < end; {
		l.scan()
	}
	l.text = whole
}

func (l *lexer) word() {
	start := l.at
	if l.take("s.t.") || l.take("s. t.") || l.take("S.t.") || l.take("S.T.") || l.take("s.t ") || l.take("such that") || l.take("sub. to") ||
		l.take("s.a.") || l.take("s.c.") || l.take("u.d.N.") { // Spanish, French and German
		l.emit(Word, "s.t.", start)
		return
	}
	for _, library := range libraries {
		l.take(library)
	}
	from := l.at
	l.skip(func(c rune) bool { return isLetter(c) || l.at > from && isDigit(c) })
	if l.at == from {
		l.span(start).Fail("a name is missing after %q", string(l.text[start:l.at]))
	}
	if string(l.text[start:l.at]) == "Math.E" {
		l.emit(Word, "e", start)
		return
	}
	l.name(slices.Clone(l.text[from:l.at]), start, 0)
}

func isLetter(c rune) bool {
	return unicode.IsLetter(c) && wordSigns[c] == "" && unraised(c) == 0 && loweredLetters[c] == 0
}

// name reads the subscripts of a name whose stem ends some characters ahead. x_1, x_{1} and x₁ are all spelled x1.
func (l *lexer) name(name []rune, start, ahead int) {
	l.at += ahead
	if stem := strings.ToLower(string(name)); slices.Contains([]string{"min", "max", "minimize", "maximize"}, stem) {
		if l.take(`\limits`); l.peek(0) == '_' && (ahead > 0 || l.peek(1) == '{') {
			l.emit(Word, stem, start)
			l.at++
			l.underSense(start)
			return
		}
	}
	// After a subscript in braces, or after a command, a letter begins another name.
	for open := ahead == 0 && l.text[start] != '\\'; ; l.at++ {
		switch c := l.peek(0); {
		case c >= '₀' && c <= '₉':
			name = append(name, c-'₀'+'0')
		case loweredLetters[c] != 0:
			name = append(name, '_', loweredLetters[c])
		case c == '_' && l.peek(1) == '{':
			length := slices.IndexFunc(l.text[l.at+2:], func(c rune) bool { return !isLetter(c) && !isDigit(c) && c != ',' })
			if length <= 0 || l.peek(2+length) != '}' {
				l.emit(Word, string(name), start)
				l.at += 2
				l.emit(Symbol, "[", l.at-2)
				l.open = append(l.open, index)
				return
			}
			if !isDigit(l.peek(2)) {
				name = append(name, '_')
			}
			name, open = append(name, []rune(strings.ReplaceAll(string(l.text[l.at+2:][:length]), ",", "_"))...), false
			l.at += 2 + length
		case c == '_' && (isDigit(l.peek(1)) || !open && isLetter(l.peek(1))):
			if l.at++; !isDigit(l.peek(0)) {
				name = append(name, '_')
			}
			name = append(name, l.peek(0))
		case open && (c == '_' || isDigit(c) || isLetter(c)):
			name = append(name, c)
		default:
			l.emit(Word, string(name), start)
			return
		}
	}
}

func (l *lexer) symbol() {
	start, c := l.at, l.text[l.at]
	for _, spelling := range spellings {
		if l.take(spelling[0]) {
			l.emit(Symbol, spelling[1], start)
			return
		}
	}
	if l.take("//") {
		l.emit(Stray, "//", start)
	} else if l.at++; strings.ContainsRune(keyboardSymbols, c) {
		l.emitSymbol(string(c), start)
	} else {
		l.emit(Stray, string(c), start)
	}
}

// Refuse fails at a Stray token, with a cure if one is known.
func (t Token) Refuse() {
	t.Fail("%q has no meaning in a formula%s", t.Text, map[string]string{
		"%": "; begin a comment with #, and write a remainder as mod(a, b)", "!": "; write factorial(n)", "°": "; angles are in radians, so multiply by pi/180",
		"'": "; there are no derivatives or transposes", "\ufffd": "; save the file as UTF-8", "//": "; begin a comment with #, and write a whole quotient as floor(a/b)",
	}[t.Text])
}

func (l *lexer) emitSymbol(text string, start int) {
	last := len(l.open) - 1
	switch {
	case text == "(" || text == "[" || text == "{":
		l.open = append(l.open, ordinary)
	case last >= 0 && (text == ")" || text == "]" || text == "}"):
		kind := l.open[last]
		if l.open = l.open[:last]; kind == silent && text == "}" {
			return
		} else if kind == index && text == "}" {
			text = "]"
		}
	}
	l.emit(Symbol, text, start)
}

func (l *lexer) emitNumber(text string, start int) {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		l.span(start).Fail("this number is too large; the largest is about 1.8e308")
	}
	l.tokens = append(l.tokens, Token{l.span(start), Extent{start, l.at}, Digits, text, value})
}

func (l *lexer) emit(kind TokenKind, text string, start int) {
	l.tokens = append(l.tokens, Token{Span: l.span(start), Extent: Extent{start, l.at}, Kind: kind, Text: text})
}

func (l *lexer) span(start int) Span {
	return Span{l.line, start - l.origin + 1, max(1, l.at-start)}
}

func (l *lexer) peek(ahead int) rune {
	if l.at+ahead < len(l.text) {
		return l.text[l.at+ahead]
	}
	return 0
}

func (l *lexer) take(text string) bool {
	n := 0
	for _, c := range text {
		if l.peek(n) != c {
			return false
		}
		n++
	}
	l.at += n
	return true
}

func (l *lexer) skip(while func(rune) bool) {
	for l.at < len(l.text) && while(l.text[l.at]) {
		l.at++
	}
}
