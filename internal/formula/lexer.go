package formula

import (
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
)

// Token is one word, number or symbol of the text.
type Token struct {
	Span
	Kind  TokenKind
	Text  string
	Value float64
}

// Is reports whether the token is one of the symbols or keywords, in any letter case.
func (t Token) Is(texts ...string) bool {
	for _, text := range texts {
		if t.Kind != End && strings.EqualFold(t.Text, text) {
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
	{"**", "^"}, {".^", "^"}, {".*", "*"}, {"./", "/"}, {"..", ".."},
	{"<=", "<="}, {">=", ">="}, {"==", "="}, {"!=", "!="},
	{"≤", "<="}, {"⩽", "<="}, {"≥", ">="}, {"⩾", ">="}, {"≠", "!="},
	{"−", "-"}, {"–", "-"}, {"‐", "-"}, {"×", "*"}, {"·", "*"}, {"⋅", "*"}, {"∗", "*"}, {"÷", "/"},
}

const keyboardSymbols = "+-*/^()[]{},|<>=:"

var (
	wordSigns    = map[rune]string{'π': "pi", '√': "sqrt", '∞': "inf", '∈': "in"}
	superscripts = []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")
	libraries    = []string{"np.", "numpy.", "math.", "Math."}
)

type lexer struct {
	text         []rune
	at           int
	line, origin int // the current line and the index of its first character
	tokens       []Token
	open         int // brackets not yet closed
}

// lex splits text into tokens. The last one is an End.
func lex(text string) []Token {
	if len(text) > MaxLength {
		Span{1, 1, 1}.Fail("the text has %d bytes, and the limit is %d", len(text), MaxLength)
	}
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimPrefix(text, "\ufeff"))
	l := lexer{text: []rune(text), line: 1}
	for l.at < len(l.text) {
		l.scan()
	}
	l.emit(End, "", l.at)
	return l.tokens
}

func (l *lexer) scan() {
	start, c := l.at, l.text[l.at]
	switch {
	case c == '\n':
		if !l.continues() {
			l.emit(End, "", start)
		}
		l.at++
		l.line, l.origin = l.line+1, l.at
	case c == ';':
		l.at++
		l.emit(End, "", start)
	case c == '#':
		l.skip(func(c rune) bool { return c != '\n' })
	case unicode.IsSpace(c) || unicode.Is(unicode.Cf, c):
		l.at++
	case isDigit(c) || c == '.' && isDigit(l.peek(1)):
		l.number()
	case wordSigns[c] != "":
		l.at++
		l.emit(Word, wordSigns[c], start)
	case c == '⁻' || superscript(c) >= 0:
		l.exponent()
	case unicode.IsLetter(c):
		l.word()
	default:
		l.symbol()
	}
}

// continues reports whether the statement goes on past a line end, as it does
// inside brackets and after an operator.
func (l *lexer) continues() bool {
	n := len(l.tokens)
	return l.open > 0 || n > 0 && l.tokens[n-1].Is("+", "-", "*", "/")
}

func (l *lexer) number() {
	start := l.at
	l.skip(isDigit)
	if l.peek(0) == '.' && l.peek(1) != '.' {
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

// exponent reads raised digits, as in x² or x⁻¹.
func (l *lexer) exponent() {
	start := l.at
	l.emit(Symbol, "^", start)
	if l.peek(0) == '⁻' {
		l.at++
		l.emit(Symbol, "-", start)
	}
	var digits []rune
	for ; superscript(l.peek(0)) >= 0; l.at++ {
		digits = append(digits, '0'+rune(superscript(l.peek(0))))
	}
	if len(digits) == 0 {
		l.span(start).Fail("a raised minus needs raised digits after it")
	}
	l.emitNumber(string(digits), start)
}

// word reads a name. x_1 and x₁ are both spelled x1.
func (l *lexer) word() {
	start := l.at
	if l.take("s.t.") {
		l.emit(Word, "s.t.", start)
		return
	}
	for _, library := range libraries {
		l.take(library)
	}
	var name []rune
	for ; ; l.at++ {
		switch c := l.peek(0); {
		case c >= '₀' && c <= '₉':
			name = append(name, c-'₀'+'0')
		case c == '_' && isDigit(l.peek(1)):
		case c == '_' || isDigit(c) || unicode.IsLetter(c) && wordSigns[c] == "":
			name = append(name, c)
		case len(name) == 0:
			l.span(start).Fail("a name is missing after %q", string(l.text[start:l.at]))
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
	l.at++
	switch {
	case !strings.ContainsRune(keyboardSymbols, c):
		l.span(start).Fail("%q has no meaning in a formula", string(c))
	case strings.ContainsRune("([{", c):
		l.open++
	case strings.ContainsRune(")]}", c):
		l.open--
	}
	l.emit(Symbol, string(c), start)
}

func (l *lexer) emitNumber(text string, start int) {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		l.span(start).Fail("this number is too large; the largest is about 1.8e308")
	}
	l.tokens = append(l.tokens, Token{l.span(start), Digits, text, value})
}

func (l *lexer) emit(kind TokenKind, text string, start int) {
	l.tokens = append(l.tokens, Token{Span: l.span(start), Kind: kind, Text: text})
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

func isDigit(c rune) bool { return c >= '0' && c <= '9' }

// superscript returns the value of a raised digit, or -1.
func superscript(c rune) int {
	for digit, raised := range superscripts {
		if c == raised {
			return digit
		}
	}
	return -1
}
