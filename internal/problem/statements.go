package problem

import "github.com/downhill-playground/downhill/internal/formula"

// source is a problem's statements as they were written.
type source struct {
	*formula.Parser
	definitions []definition
	objective   *formula.Node
	maximize    bool
	arguments   []formula.Token // of f(x, y) = ...
	relations   []*formula.Node
}

// definition is a var statement for one name, a let statement or a simulate statement.
type definition struct {
	name    formula.Token
	keyword string
	indices []*formula.Node // first and last, of var x[1..20]
	bracket string          // "[" around bounds or a list, "{" around a set of values
	values  []*formula.Node
	integer bool
}

func readSource(text string) *source {
	s := &source{Parser: formula.NewParser(text)}
	for !s.Done() {
		if s.Peek(0).Kind == formula.End {
			s.Next()
			continue
		}
		s.statement()
		s.checkEnd()
	}
	return s
}

func (s *source) statement() {
	first := s.Peek(0)
	switch {
	case s.Take("var"):
		s.declare()
	case s.Take("let"):
		s.let()
	case first.Is("simulate") && s.Peek(1).Kind == formula.Word:
		s.Next()
		d := definition{name: s.name(), keyword: "simulate"}
		s.Expect("(")
		d.values = []*formula.Node{s.Expression()}
		s.Expect(")")
		s.definitions = append(s.definitions, d)
	case first.Is("minimize", "minimise", "maximize", "maximise") || first.Is("min", "max") && !s.callsFunction():
		s.Next()
		s.Take(":")
		s.readObjective(first.Span)
		s.maximize = first.Is("max", "maximize", "maximise")
	case s.Take("s.t."):
		s.constraints()
	case s.Take("subject"):
		s.Expect("to")
		s.constraints()
	case s.headLength() > 2 || first.Is("f") && s.headLength() == 2:
		s.readObjective(first.Span)
	default:
		s.relationsOrObjective(true)
	}
}

func (s *source) checkEnd() {
	switch next := s.Peek(0); {
	case next.Kind == formula.End || next.Is("subject", "s.t."):
	case next.Is(")", "]", "}"):
		next.Fail("this %s closes nothing", next)
	case next.Is(","):
		next.Fail("unexpected comma; write decimals with a point, as in 1.5")
	default:
		next.Fail("unexpected %s; each statement needs its own line", next)
	}
}

// callsFunction tells min(a, b) from min (a - b)^2 by the comma.
func (s *source) callsFunction() bool {
	depth := 0
	for i := 1; s.Peek(1).Is("(") && s.Peek(i).Kind != formula.End; i++ {
		switch token := s.Peek(i); {
		case token.Is("(", "[", "{"):
			depth++
		case token.Is(")", "]", "}"):
			if depth--; depth == 0 {
				return false
			}
		case token.Is(",") && depth == 1:
			return true
		}
	}
	return false
}

// headLength counts the tokens of a coming "f =" or "f(x, y) =", or returns 0.
func (s *source) headLength() int {
	if s.Peek(0).Kind != formula.Word || s.IsFunction(s.Peek(0)) {
		return 0
	}
	n := 1
	if s.Peek(1).Is("(") {
		for n = 2; s.Peek(n).Kind == formula.Word && s.Peek(n+1).Is(","); {
			n += 2
		}
		if s.Peek(n).Kind != formula.Word || !s.Peek(n+1).Is(")") {
			return 0
		}
		n += 2
	}
	if !s.Peek(n).Is("=") {
		return 0
	}
	return n + 1
}

func (s *source) readObjective(at formula.Span) {
	for i := range s.headLength() {
		if token := s.Next(); i > 0 && token.Kind == formula.Word {
			s.Declare(token.Text)
			s.arguments = append(s.arguments, token)
		}
	}
	s.setObjective(s.Expression(), at)
}

func (s *source) setObjective(objective *formula.Node, at formula.Span) {
	if s.objective != nil {
		at.Fail("line %d already gives the objective; a constraint needs <=, >= or =", s.objective.Line)
	}
	s.objective = objective
}

// constraints reads what follows "subject to", which may stand on a line of its own.
func (s *source) constraints() {
	s.Take(":")
	if s.Peek(0).Kind != formula.End {
		s.relationsOrObjective(false)
	}
}

// relationsOrObjective reads comparisons separated by commas, where
// "x, y >= 0" applies to both names, or else a bare formula.
func (s *source) relationsOrObjective(mayBeObjective bool) {
	var shared []*formula.Node
	for {
		node := s.Comparison()
		switch {
		case node.Kind == formula.Comparison:
			for _, name := range shared {
				twin := *node
				twin.Args = append([]*formula.Node{name}, node.Args[1:]...)
				s.relations = append(s.relations, &twin)
			}
			s.relations, shared, mayBeObjective = append(s.relations, node), nil, false
		case node.Kind == formula.Name && s.Peek(0).Is(","):
			shared = append(shared, node)
		case mayBeObjective && shared == nil:
			s.setObjective(node, node.Span)
			return
		default:
			node.Fail("a constraint needs <=, >= or =")
		}
		if !s.Peek(0).Is(",") || s.Peek(1).Kind == formula.Digits && s.Peek(1).Column == s.Peek(0).Column+1 {
			return
		}
		s.Next()
	}
}

func (s *source) name() formula.Token {
	name := s.Next()
	if name.Kind != formula.Word {
		name.Fail("expected a name but found %s", name)
	}
	s.Declare(name.Text)
	return name
}

func (s *source) declare() {
	var named []definition
	for more := true; more; more = s.Take(",") {
		d := definition{name: s.name(), keyword: "var"}
		if s.Take("[") {
			d.indices = append(d.indices, s.Expression())
			s.Expect("..")
			d.indices = append(d.indices, s.Expression())
			s.Expect("]")
		}
		named = append(named, d)
	}
	var open formula.Token
	var values []*formula.Node
	if s.Take("in") {
		if open = s.Next(); !open.Is("[", "{") {
			open.Fail("expected bounds such as [0, 1] or values such as {1, 2, 4} but found %s", open)
		}
		if values = s.List(open, s.Expression); open.Is("[") && len(values) != 2 {
			open.Fail("bounds are two numbers, as in [0, 1.5]; a set of values goes in braces")
		}
	}
	integer := s.Take("integer")
	for _, d := range named {
		d.bracket, d.values, d.integer = open.Text, values, integer
		s.definitions = append(s.definitions, d)
	}
}

func (s *source) let() {
	d := definition{name: s.name(), keyword: "let"}
	s.Expect("=")
	if s.Peek(0).Is("[") {
		d.bracket, d.values = "[", s.List(s.Next(), s.Expression)
	} else {
		d.values = []*formula.Node{s.Expression()}
	}
	s.definitions = append(s.definitions, d)
}
