package tidy

import (
	"slices"
	"strconv"
	"strings"

	"github.com/downhill-playground/downhill/core/internal/language/formula"
)

// readSigns reads the signs that mean something only in their place: a comment's mark, the bars of a norm, a factorial, and ~ in a model.
func (t *tidier) readSigns(s statement) []statement {
	inNorm := false
	return one(s.with(s.rewritten(func(i int) (int, line) {
		switch token, next := s.line[i], s.at(i+1); {
		case token.Is("-", "→") && s.spaced(i) && t.isAside(s.line, i):
			t.choose(s.line[i:], "read as a comment", "")
			return len(s.line) - i, nil
		case token.Is("(") && next.Is(")") && s.spaced(i) && strings.ContainsAny(t.quote(s.line[i:i+2]), "$€£¥₹"):
			return 2, nil
		case token.Is("<", ">") && next.Is("="):
			return 2, line{merged(s.line[i:i+2], formula.Symbol, token.Text+"=")}
		case token.Kind == formula.End && s.match(i-3, "in|on|interval [|( NUMBER")+s.match(i-4, "in|on|interval [|( - NUMBER") > 0: // [3; 5]
			return 1, spell(token, ",")
		case next.Is("!") && !s.spaced(i+1) && endsOperand(token) && !isCloser(token) && !isLongWord(token) && !s.at(i+2).Is("!"):
			return 2, slices.Concat(spell(token, "factorial"), bracketed(line{token}))
		case token.Kind != formula.Stray:
		case token.Is("%", "!", "//") && s.spaced(i) && isLongWord(next) && !t.named[next.Text] && !s.at(i+2).Is("("):
			t.choose(s.line[i:], "read as a comment", "")
			return len(s.line) - i, nil
		case token.Is("~") && t.model && i > 0 && i == s.find("~") && !s.has(relations): // R's y ~ a*x
			return 1, spell(token, "=")
		case token.Is("~"), token.Is("?", ".") && i == len(s.line)-1:
			return 1, nil
		case token.Is("‖"):
			if inNorm = !inNorm; inNorm {
				return 1, spell(token, "norm (")
			}
			return 1, spell(token, ")")
		}
		return 0, nil
	})))
}

// isAside reports whether a dash after a limit begins words that no formula uses, as in "<= 40 -- labour" or "<= 40 - labour hours".
func (t *tidier) isAside(l line, i int) bool {
	if l.match(i-2, relations+" NUMBER") == 0 && l.match(i-3, relations+" NUMBER "+unitWords+"|h") == 0 {
		return false
	}
	marks := l.match(i, "- - -?", "-|→")
	words := l[i+marks:]
	if len(words) == 0 || !isLongWord(words[0]) || len(words) == 1 && marks == 1 && t.quote(l[i:i+1]) == "-" {
		return false
	}
	return !slices.ContainsFunc(words, func(word formula.Token) bool {
		return word.Kind != formula.Word || formula.IsFunctionName(word.Text) || word.Is("pi") || t.count[word.Text] > 1 && t.named[word.Text]
	})
}

// readNumbers reads 10,000 and 5% as the numbers that they are.
func (t *tidier) readNumbers(s statement) []statement {
	var lists []bool // for each open bracket, whether a bare comma may separate its items
	spacedCommas := slices.ContainsFunc(s.line, func(token formula.Token) bool {
		return token.Is(",") && token.To < len(t.Source) && t.Source[token.To] == ' '
	})
	return one(s.with(s.rewritten(func(i int) (int, line) {
		switch token := s.line[i]; {
		case isOpener(token):
			lists = append(lists, !token.Is("(") || s.at(i-1).Kind == formula.Word)
		case isCloser(token) && len(lists) > 0:
			lists = lists[:len(lists)-1]
		case token.Kind == formula.Digits:
			inList, isRange := len(lists) > 0 && lists[len(lists)-1], s.match(i-4, "in [ NUMBER ,") > 0 && s.spaced(i)
			n := groups(s.line, i, inList && !isRange, spacedCommas)
			if n > 1 {
				token = t.grouped(s.line[i : i+n])
			}
			if sign := i + n; s.at(sign).Is("%") && (!s.spaced(sign) && s.at(sign+1).Kind != formula.Digits || sign+1 == len(s.line)) {
				return n + s.match(sign, "% of?"), line{t.percentage(token, s.line[sign])}
			} else if n > 1 {
				return n, line{token}
			}
		}
		return 0, nil
	})))
}

// percentage makes a fraction of a number and its sign. Moving the point, unlike dividing, gives the number nearest to the decimal.
func (t *tidier) percentage(number, sign formula.Token) formula.Token {
	value, _ := strconv.ParseFloat(strconv.FormatFloat(number.Value, 'f', -1, 64)+"e-2", 64)
	fraction := merged(line{number, sign}, formula.Digits, strconv.FormatFloat(value, 'g', -1, 64))
	fraction.Value = value
	t.choose(line{fraction}, "read as a fraction, with 100% as 1", "")
	return fraction
}

// groups counts the tokens of a number whose digits are set in groups of three.
// In a list, only a group that could be no item, as 000, joins the one before it.
func groups(l line, i int, inList, spacedCommas bool) int {
	if _, ok := whole(l[i]); !ok || len(l[i].Text) > 3 || l[i].Text[0] == '0' || l.at(i-1).Is("^") {
		return 1
	}
	n := 1
	for {
		mark := l.match(i+n, ",|_|'", "{ , }")
		group := l.at(i + n + mark)
		digits, _, _ := strings.Cut(group.Text, ".")
		switch {
		case group.Kind != formula.Digits || len(digits) != 3 || strings.ContainsAny(group.Text, "eE"),
			mark > 0 && (l.spaced(i+n) || l.spaced(i+n+mark)),
			mark == 0 && (inList || group.From-l[i+n-1].To > len(`\,`)),
			inList && l[i+n].Is(",") && digits[0] != '0' && (n == 1 || !spacedCommas):
			return n
		}
		if n += mark + 1; digits != group.Text {
			return n
		}
	}
}

// grouped makes one number of its groups.
func (t *tidier) grouped(l line) formula.Token {
	var digits strings.Builder
	for _, token := range l {
		if token.Kind == formula.Digits {
			digits.WriteString(token.Text)
		}
	}
	number := merged(l, formula.Digits, digits.String())
	var err error
	if number.Value, err = strconv.ParseFloat(number.Text, 64); err != nil {
		number.Fail("this number is too large; the largest is about 1.8e308")
	}
	if len(l) == 3 && l[1].Is(",") && len(l[2].Text) == 3 {
		t.choose(l, "read with its comma marking thousands; write a decimal with a point", "Read as a decimal", l[1].Becomes("."))
	} else if l[1].Kind == formula.Digits {
		t.choose(l, "read as one number", "")
	}
	return number
}
