package tidy

import (
	"slices"

	"github.com/downhill-playground/downhill/core/internal/language/formula"
)

// header is the first line of a function in Python, MATLAB, JavaScript, Julia, R or C.
type header struct {
	name       formula.Token
	parameters []line
	// result is the variable that holds a MATLAB function's value.
	result formula.Token
	// rest is what follows on the same line.
	rest      line
	zeroBased bool
}

// readHeader returns nil for a line that begins no function.
func (t *tidier) readHeader(l line) *header {
	h := &header{name: spell(l[0], "f")[0]}
	l = l[l.match(0, "export default?", "static"):]
	open := -1
	switch assigned := l.match(0, "const|let|var? NAME =", "NAME < -"); {
	case l.match(0, "def NAME (", "double|float NAME ( const? double|float") > 0:
		h.name, h.zeroBased, open = l[1], true, 2
	case l.match(0, "function") > 0 && l.find("=") > 1 && l.match(l.find("="), "= NAME (") > 0 && l.match(1, "NAME =", "[ NAME") > 0:
		equals := l.find("=")
		h.result, h.name, open = l[1:equals].unwrapped()[0], l[equals+1], equals+2
	case l.match(0, "function NAME (") > 0:
		h.name, h.zeroBased, open = l[1], l.has("{"), 2
	case l.match(assigned, "function (") > 0:
		h.zeroBased, open = !l.at(1).Is("<"), assigned+1
		if assigned > 0 {
			h.name = l[l.match(0, "const|let|var")]
		}
	default:
		arrow := l.find(">=")
		if arrow <= assigned || !t.isArrow(l[arrow]) {
			return nil
		}
		parameters, rest := l[assigned:arrow], l[arrow+1:]
		if parameters.match(len(parameters)-3, ") : NAME") > 0 {
			parameters = parameters[:len(parameters)-2]
		}
		inside := parameters.unwrapped()
		// x => 0 is also a way to write x >= 0.
		if !parameters.is("NAME") && len(inside) == len(parameters) || inside.has("+|-|*|/|^") ||
			assigned == 0 && !rest.is("{") && (len(t.statements) > 1 && !inside.has(",|[") || !rest.mentions(inside.unwrapped()[0].Text)) {
			return nil
		}
		if assigned > 0 {
			h.name = l[l.match(0, "const|let|var")]
		}
		h.parameters, h.zeroBased, h.rest = inside.split(","), true, rest[rest.match(0, "{"):]
		return h
	}
	end := l.closer(open)
	if end < 0 {
		l[open].Fail(`this "(" is never closed; add ")"`)
	}
	h.parameters, h.rest = l[open+1:end].split(","), l[end+1:]
	if l[0].Is("def") {
		if !h.rest.has(":") {
			l[end].Fail(`expected ":" after the arguments`)
		}
		h.rest = h.rest[h.rest.find(":")+1:]
	} else {
		h.rest = h.rest[h.rest.match(0, ": NAME {?", "{"):]
	}
	return h
}

// findBareBody finds a function that was pasted without its first line, from "x, y = p" down to its return.
func (t *tidier) findBareBody() (int, *header) {
	k := slices.IndexFunc(t.statements, func(s statement) bool {
		targets, value := assignment(s.line)
		return len(targets) > 1 && value.is("NAME")
	})
	if k < 0 || !slices.ContainsFunc(t.statements[k:], func(s statement) bool { return s.at(0).Is("return") }) {
		return -1, nil
	}
	l := t.statements[k].line
	return k, &header{name: spell(l[0], "f")[0], parameters: []line{l[len(l)-1:]}, rest: l, zeroBased: true}
}

// readCode turns a pasted function into let statements and a formula, and passes over the lines that only run it.
func (t *tidier) readCode() {
	t.passOverCalls()
	var h *header
	k := slices.IndexFunc(t.statements, func(s statement) bool {
		h = t.readHeader(s.line)
		return h != nil
	})
	if k < 0 {
		if k, h = t.findBareBody(); k < 0 {
			return
		}
	}
	if h.zeroBased {
		t.FirstIndex = 0
	}
	before, first := t.statements[:k], t.statements[k]
	f := &function{tidier: t, header: h, body: t.statements[k+1:], current: map[string]formula.Token{}, taken: map[string]bool{}, arrays: map[string]*array{}, lists: map[string]bool{}, counters: map[string]bool{}}
	if len(h.rest) > 0 {
		f.body = slices.Concat(one(first.with(h.rest)), f.body)
	}
	f.readParameters()
	body, after := f.cutBody()
	for _, s := range after {
		if t.readHeader(s.line) != nil {
			s.line[0].Fail("only one function can be read; write a helper's formula with let, and each constraint on a line of its own, as in x + y <= 1")
		}
	}
	f.findElements(body)
	before, after = f.readConstants(before), f.readConstants(after)
	for _, s := range f.defaults {
		f.assign(first.with(s))
	}
	value := f.run(body, first)
	for i := range after {
		after[i].line = f.withElements(after[i].line)
	}
	t.statements = slices.Concat(before, f.lets, one(value), after)
}

// The functions that run a solver or print, and the arguments of theirs that would change the problem.
const (
	solverCalls   = "minimize_scalar|fmin|fminsearch|fminunc|fminbnd|fmincon|optim|basinhopping|differential_evolution|dual_annealing|linprog|curve_fit"
	printingCalls = "print|disp|fprintf|println"
)

// declaresSymbols reports whether a line only names variables for SymPy or MATLAB. With an assumption such as positive, it says more.
func declaresSymbols(l line) bool {
	k := l.find("=")
	return !slices.ContainsFunc(l, func(word formula.Token) bool { return fits(word, kindWords) && !word.Is("real") }) &&
		(l.match(0, "syms NAME") > 0 && k < 0 || k > 0 && l.match(k, "= symbols|symbol (") > 0)
}

// passOverCalls leaves out the lines of a script that call a solver or print. It refuses a call that holds a part of the problem.
func (t *tidier) passOverCalls() {
	starts := map[string]bool{}
	t.each(func(s statement) []statement {
		l := s.line[s.find("=")+1:]
		l = l[l.match(0, "scipy . optimize .", "optimize|opt|so|spo ."):]
		switch called := l.closer(1) == len(l)-1 && l.at(1).Is("("); {
		case called && (fits(l[0], solverCalls) || fits(l[0], "minimize|optimize|optimise") && l.match(2, "NAME ,") > 0):
			for i, argument := range l[1:].unwrapped().split(",") {
				if argument.match(0, "bounds|constraints|args|lower|upper =") > 0 || i > 0 && fits(l[0], "fminbnd|fmincon|optimize|optimise|differential_evolution|dual_annealing|linprog") {
					argument.at(0).Fail("a solver's bounds, constraints and arguments are not read; in place of this call, write each on a line of its own, as in 0 <= x <= 5")
				}
				if i == 1 && argument.is("NAME") {
					starts[argument[0].Text] = true
				}
			}
		case s.match(0, printingCalls+" (", "console . log (", "if _ _ name__") == 0 && !s.is("clc", "clear|close all") && !declaresSymbols(s.line):
			return one(s)
		}
		t.choose(s.line, "passed over as code that runs the problem", "")
		return nil
	})
	t.each(func(s statement) []statement {
		if s.match(0, "NAME =") > 0 && starts[s.line[0].Text] {
			t.choose(s.line, "passed over; the start is a setting of its own", "")
			return nil
		}
		return one(s)
	})
}
