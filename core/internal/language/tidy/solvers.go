package tidy

import (
	"slices"

	"github.com/downhill-playground/downhill/core/internal/language/formula"
)

// Solver is a program, such as LINDO, in which a variable is non-negative unless the text says otherwise.
type Solver struct {
	formula.Span // of what gave it away
	Name         string
	// Certain is unset if people also write so by hand, and may not mean that rule.
	Certain bool
	// Free lists the variables that are exempt.
	Free []string
}

func (t *tidier) free(names line) {
	for _, name := range plainNames(names) {
		if t.Solver != nil {
			t.Solver.Free = append(t.Solver.Free, name.Text)
		}
	}
}

// readSolverSyntax reads the commands of LINDO, LINGO, AMPL and the LP file format.
func (t *tidier) readSolverSyntax() {
	var section line // the heading of an LP file's list of variables
	t.each(func(s statement) []statement {
		recognize := func(name string) {
			if t.Solver == nil {
				t.Solver = &Solver{Span: s.line[0].Span, Name: name, Certain: true}
			}
		}
		switch alone := t.phrase(s.line, 0, "NAME :?") == len(s.line); {
		case alone && s.at(0).Is("end") && t.statesSense():
			recognize("LINDO")
			section = nil
			return nil
		case alone && len(s.line) == 1 && fits(s.at(0), "general|generals|integers|binary|binaries|bin|gin"):
			section = s.line
			return nil
		case section != nil && !slices.ContainsFunc(s.line, func(token formula.Token) bool { return token.Kind != formula.Word }):
			var names []line
			for i := range s.line {
				names = append(names, s.line[i:i+1])
			}
			return one(s.with(listed(names), section))
		case s.is("@ gin|bin|free ( NAME )"):
			recognize("LINGO")
			return one(s.with(s.line[3:4], s.line[1:2]))
		case s.match(0, "@ bnd (") > 0 && len(s.line[2:].unwrapped().split(",")) == 3:
			recognize("LINGO")
			parts := s.line[2:].unwrapped().split(",")
			t.free(parts[1])
			return one(s.with(parts[0], spell(s.line[1], "<="), parts[1], spell(s.line[1], "<="), parts[2]))
		case s.is("sub|slb NAME -? NUMBER") && t.Solver != nil:
			sign := ">="
			if s.at(0).Is("sub") {
				sign = "<="
			}
			return one(s.with(s.line[1:2], spell(s.line[0], sign), s.line[2:]))
		case t.phrase(s.line, 0, "param NAME =") > 0:
			return one(s.with(spell(s.line[0], "let"), s.line[1:]))
		case s.end.Text == ";" && (t.phrase(s.line, 0, "display|option NAME") > 0 || alone && s.at(0).Is("solve", "reset")):
			return nil
		}
		return one(s.with(s.rewritten(func(i int) (int, line) {
			if s.line[i].Is("@") && s.match(i+1, "NAME (") > 0 && formula.IsFunctionName(s.line[i+1].Text) { // LINGO's @SQRT(x)
				return 1, nil
			}
			return 0, nil
		})))
	})
	if t.Solver != nil && slices.ContainsFunc(t.statements, func(s statement) bool { return s.match(0, "min|max =") > 0 }) {
		t.Solver.Name = "LINGO"
	}
}

// readSpreadsheetFormula reads a cell's formula, which begins with "=", by the rules of Excel where they differ from ours.
func (t *tidier) readSpreadsheetFormula(s statement) []statement {
	if !s.at(0).Is("=") || s.line[0].From != t.statements[0].at(0).From || t.model {
		return one(s)
	}
	l := s.line[1:]
	return one(s.with(l.rewritten(func(i int) (int, line) {
		switch token := l[i]; {
		case l.match(i, "NAME NUMBER") > 0 && t.Source[token.To] == '$':
			return 2, line{merged(l[i:i+2], formula.Word, token.Text+l[i+1].Text)}
		case l.match(i, "pi ( )") > 0:
			return 3, l[i : i+1]
		case l.match(i, "log (") > 0:
			t.choose(l[i:i+1], "read as a spreadsheet does, to base 10", "Read as the natural logarithm", token.Becomes("LN"))
			return 1, spell(token, "log10")
		case token.Is("-") && !endsOperand(l.at(i-1)) && (l.match(i+1, "NAME NUMBER? ^") > 0 || l.at(i+1).Is("(") && l.at(l.closer(i+1)+1).Is("^")):
			t.choose(l[i:i+1], "applied after the power, though a spreadsheet takes -A1^2 for (-A1)^2", "")
		}
		return 0, nil
	})))
}
