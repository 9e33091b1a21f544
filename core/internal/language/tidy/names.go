package tidy

import (
	"slices"
	"strings"
	"unicode"

	"github.com/downhill-playground/downhill/core/internal/language/formula"
)

// This file reads the words that look like one name, and are a formula that has lost its spaces or its raised digits.

// bareFunctions are those that people write against their argument, each before any that it begins with.
var bareFunctions = strings.Fields("arcsin arccos arctan sqrt sinh cosh tanh sin cos tan sec csc cot exp log ln")

// readGluedNames reads xsinx, sin2x, the x3 of a copied x³, and x[1, 2].
func (t *tidier) readGluedNames() {
	if t.model { // any word may name a column
		return
	}
	declared := map[string]bool{}
	for _, name := range t.Names {
		declared[name] = true
	}
	for _, s := range t.statements {
		for i, token := range s.line {
			declared[token.Text] = declared[token.Text] || s.at(0).Is("var") || s.at(i-1).Is("let") || i == 0 && s.at(1).Is("=")
		}
	}
	raised := t.raisedLetters()
	t.each(func(s statement) []statement {
		return one(s.with(s.rewritten(func(i int) (int, line) {
			word := s.line[i]
			if word.Kind != formula.Word || declared[word.Text] {
				return 0, nil
			}
			if n := s.match(i, "NAME [ NUMBER , NUMBER ]", "NAME [ i , j ]"); n > 0 && !s.spaced(i+1) && formula.IsShortName(word.Text) {
				if subscript := s.line[i+2].Text + s.line[i+4].Text; len(subscript) == 2 { // x[1, 11] and x[11, 1] would share a name
					return n, line{merged(s.line[i:i+n], formula.Word, word.Text+subscript)}
				}
			}
			asOneName := formula.Extent{}.Before("var " + word.Text + "\n")
			if stem, power := lostPower(word); raised[stem] && !s.at(i+1).Is("^") {
				t.choose(line{word}, "read as a power that has lost its ^", "Read as variables of their own", asOneName)
				return 1, spell(word, stem+" ^ "+power)
			}
			calls := t.gluedCalls(word.Text, s.at(i+1).Is("^"))
			if calls == "" || s.at(i+1).Is("(") && !s.spaced(i+1) {
				return 0, nil
			}
			t.choose(line{word}, "read as "+strings.NewReplacer(" ( ", "(", " )", ")").Replace(calls), "Read as one name", asOneName)
			return 1, spell(word, calls)
		})))
	})
}

// lostPower splits a word such as x3. The stem is empty for any other, and for x_3 and x₃.
func lostPower(word formula.Token) (stem, power string) {
	if len(word.Text) != 2 || word.Length != 2 || word.Text[1] < '2' || word.Text[1] > '9' {
		return "", ""
	}
	return word.Text[:1], word.Text[1:]
}

// raisedLetters finds the letters whose digits are powers. Such a letter has no x1 or x0, and is the argument of "f(x) = x3 - 3x",
// or is a term of a constraint, as in "minimize x2 + y2; x + y = 2".
func (t *tidier) raisedLetters() map[string]bool {
	raised, added := map[string]bool{}, map[string]bool{}
	for _, s := range t.statements {
		for i, token := range s.line {
			added[token.Text] = added[token.Text] || s.at(i-1).Is("+", "-") || s.at(i+1).Is("+", "-")
		}
	}
	for _, s := range t.statements {
		l := s.line[s.match(0, senses):]
		head := headLength(l)
		if head <= 2 && len(l) == len(s.line) {
			continue
		}
		for _, word := range l[head:] {
			stem, _ := lostPower(word)
			if word.Kind != formula.Word || stem == "" || t.quote(line{word}) != word.Text || t.count[stem+"1"]+t.count[stem+"0"] > 0 || l[:head].mentions(word.Text) {
				continue
			}
			raised[stem] = raised[stem] || head > 2 && l[1:head].mentions(stem) || added[stem] && !l.mentions(stem) && t.count[word.Text] == 1
		}
	}
	return raised
}

// gluedCalls spells out a word that is some letters and then functions, each against a letter. It returns "" for any other word.
// If a power follows, the last argument has no brackets, so that it is read as in "sin x^2".
func (t *tidier) gluedCalls(word string, raised bool) string {
	var parts []string
	calls, plain := 0, true
	for rest := word; rest != ""; {
		k := slices.IndexFunc(bareFunctions, func(name string) bool { return strings.HasPrefix(rest, name) })
		call, argument := "", rest
		if k >= 0 {
			call, argument = bareFunctions[k], rest[len(bareFunctions[k]):]
		}
		letters := strings.TrimLeft(argument, "0123456789")
		factor := argument[:len(argument)-len(letters)]
		if letters == "" || factor != "" && (k < 0 || call == "log") || k < 0 && calls > 0 { // log2x could have a base
			return ""
		}
		letter := []rune(letters)[0]
		usual := strings.ContainsRune("xyz", letter) || unicode.Is(unicode.Greek, letter)
		if !usual && (t.count[string(letter)] == 0 || letter == 'a') {
			return ""
		}
		rest, plain = letters[len(string(letter)):], plain && usual
		switch inside := strings.TrimSpace(factor + " " + string(letter)); {
		case k < 0:
			parts = append(parts, inside)
			continue
		case raised && rest == "":
			parts = append(parts, call+" "+inside)
		default:
			parts = append(parts, call+" ( "+inside+" )")
		}
		// With another letter, one function alone may well be a word, as cost is.
		calls, plain = calls+1, plain || factor != "" || len(parts) > 1
	}
	if calls == 0 || !plain {
		return ""
	}
	return strings.Join(parts, " ")
}
