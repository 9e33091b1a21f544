package problem

import (
	"cmp"
	"strings"

	"github.com/downhill-playground/downhill/core/internal/language/formula"
	"github.com/downhill-playground/downhill/core/internal/language/tidy"
)

// source is a problem's statements as they were written.
type source struct {
	*formula.Parser
	definitions []definition
	twins       []definition // the coarse and finer statements
	objective   *formula.Node
	aims        []aim    // the statements with minimize or maximize
	binding     *binding // nil without data
	maximize    bool
	constrained bool            // "subject to" has been read
	arguments   []formula.Token // of f(x, y) = ...
	relations   []*formula.Node // each with its label as its Text
	label       string          // of the statement being read
	defined     map[string]bool

	// objectiveName is the z of z = ..., and objectiveStart the place of that statement.
	objectiveName  string
	objectiveStart formula.Extent
	sensed         bool          // the objective has minimize or maximize
	variableE      *formula.Span // where e is first used, if it is a variable with no declaration
	firstIndex     int
	solver         *tidy.Solver
	keywords       map[formula.Extent]string
	bands          []formula.Band
	// afterEach, if set, is shown each name that a definition has given a meaning to.
	afterEach func(a *assembly, name string)
}

// definition is a var statement for one name, a let statement or a simulate statement.
type definition struct {
	name     formula.Token
	keyword  string
	indices  []*formula.Node // first and last, of var x[1..20]
	bracket  string          // "[" around bounds or a list, "{" around a set of values
	values   []*formula.Node
	integer  bool
	replaces bool // it takes the name of a simulation's result
	loose    bool // written without var, so that it may narrow a variable that is declared
}

func readSource(text string, data *Data) *source {
	tidied := tidy.Read(text, data != nil)
	s := &source{Parser: formula.NewParser(tidied.Source, tidied.Tokens), defined: map[string]bool{}, firstIndex: tidied.FirstIndex, solver: tidied.Solver}
	s.Notes, s.keywords, s.bands = tidied.Notes, tidied.Keywords, tidied.Bands
	for _, keyword := range s.keywords {
		s.Sweeps = s.Sweeps || keyword == "sweep"
	}
	if data != nil { // first, since the argument of a pasted function may be a column
		s.binding = bind(s, data)
	}
	for _, name := range tidied.Names {
		s.Declare(name)
	}
	for !s.Done() {
		if kind := s.Peek(0).Kind; kind == formula.End || kind == formula.Label {
			if s.label = s.Next().Text; kind == formula.End {
				s.label = ""
			}
			continue
		}
		s.statement()
		s.checkEnd()
	}
	if data != nil {
		s.binding.takeEquation(s)
		s.binding.takeErrorTerm(s)
	}
	s.readEuler()
	return s
}

func (s *source) statement() {
	first := s.Peek(0)
	switch {
	case s.Take("var"):
		s.declare(false)
	case s.Take(tidy.Outputs):
		s.readOutputs()
	case s.Take("let"):
		if s.let(); s.keywords[first.Extent] != "" {
			s.relabel(first)
		}
	case first.Is("where") && !s.Declared(first.Text):
		s.Next()
		s.clauses(true)
	case first.Is("return") && s.Peek(1).Kind != formula.End && !s.Peek(1).Is("=", "<=", ">="):
		s.Next()
		s.readObjective(first.Span)
	case first.Is("@") || s.startsLambda():
		s.readObjective(first.Span)
	case s.objective == nil && !s.constrained && s.namesConstant() && !strings.ContainsAny(first.Text[:1], "xyz"):
		s.Notes.Add(first.Remark("%s is read as a constant; for a constraint, put it after the objective", first.Text).
			Or("Read as a constraint", formula.Extent{}.Before("var "+first.Text+"\n")))
		s.let()
	case first.Is("simulate") && s.Peek(1).Kind == formula.Word:
		s.Next()
		d := definition{name: s.name(), keyword: "simulate"}
		s.Expect("(")
		for more := true; more; more = s.Take(",") {
			d.values = append(d.values, s.Expression())
		}
		s.Expect(")")
		s.definitions = append(s.definitions, d)
	case first.Is("minimize", "minimise", "maximize", "maximise") || first.Is("min", "max") && !s.callsFunction():
		s.Next()
		s.readAim(first)
	case s.Take("s.t."):
		s.constrained = true
	case s.binding == nil && (s.headLength() > 2 && s.objective == nil || s.headLength() == 2 && (first.Is("f") || s.Peek(2).Is("@", "lambda") && s.Peek(3).Kind != formula.End)):
		s.readObjective(first.Span)
	default:
		s.clauses(false)
	}
}

func (s *source) checkEnd() {
	switch next := s.Peek(0); {
	case next.Kind == formula.End || next.Is("where"):
	case next.Is("and"), next.Is(",") && s.Peek(1).Kind != formula.Digits || next.Is(",") && s.Peek(1).Column > next.Column+1:
		s.Next()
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
	for i := 1; s.Peek(1).Is("(", "{") && s.Peek(i).Kind != formula.End; i++ {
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
	if s.Peek(0).Kind != formula.Word || s.IsReserved(s.Peek(0)) {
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
	if s.headLength() > 0 {
		s.objectiveName, s.objectiveStart = s.Peek(0).Text, s.Peek(0).Extent
	}
	for i := range s.headLength() {
		if token := s.Next(); i > 0 && token.Kind == formula.Word {
			s.Declare(token.Text)
			s.arguments = append(s.arguments, token)
		}
	}
	if s.Take("@") {
		s.readArguments("(", ")")
	} else if s.startsLambda() {
		s.readArguments("lambda", ":")
	}
	s.setObjective(s.Expression(), at)
}

// startsLambda tells Python's lambda from a variable of that name.
func (s *source) startsLambda() bool {
	return s.Peek(0).Is("lambda") && s.Peek(1).Kind == formula.Word && s.Peek(2).Is(",", ":")
}

// readArguments reads the names of a function's arguments, which give the variables their order.
func (s *source) readArguments(open, close string) {
	s.Expect(open)
	for more := true; more; more = s.Take(",") {
		s.arguments = append(s.arguments, s.name())
	}
	s.Expect(close)
}

// namesConstant reports whether a statement such as "a = -1.5" comes next, for a name that is not a declared variable.
func (s *source) namesConstant() bool {
	number := 2
	if s.Peek(number).Is("-") {
		number++
	}
	return s.Peek(0).Kind == formula.Word && s.Peek(1).Is("=") && s.Peek(number).Kind == formula.Digits && !s.defined[s.Peek(0).Text] &&
		(s.Peek(number+1).Kind == formula.End || s.Peek(number+1).Is("and") || s.Peek(number+1).Is(",") && s.Peek(number+2).Kind != formula.Digits)
}

// namesRange reports whether a statement such as "x, y in [0, 1]" comes next.
func (s *source) namesRange() bool {
	n := 0
	for s.Peek(n).Kind == formula.Word && s.Peek(n+1).Is(",") && n < 2*MaxVariables {
		n += 2
	}
	return s.Peek(n).Kind == formula.Word && s.Peek(n+1).Is("in", "integer")
}

// clauses reads ranges, comparisons or a bare formula. After "where", name = number is a constant.
func (s *source) clauses(where bool) {
	for where && s.namesConstant() {
		if s.let(); !s.Take(",", "and") {
			return
		}
	}
	if s.namesRange() {
		s.declare(true)
		return
	}
	s.relationsOrObjective(!where && !(s.constrained && s.objective != nil))
}

func (s *source) setObjective(objective *formula.Node, at formula.Span) {
	if s.objective != nil {
		at.Fail("line %d already gives the objective; a constraint needs <=, >= or =, and each of several objectives needs minimize or maximize", s.objective.Line)
	}
	s.objective = objective
}

// relationsOrObjective reads comparisons separated by commas, where
// "x, y >= 0" applies to both names, or else a bare formula.
func (s *source) relationsOrObjective(mayBeObjective bool) {
	var shared []*formula.Node
	for {
		node := s.labelled()
		switch {
		case node.Kind == formula.Comparison:
			node.Text = s.label
			for _, name := range shared {
				twin := *node
				twin.Args = append([]*formula.Node{name}, node.Args[1:]...)
				s.relations = append(s.relations, &twin)
			}
			s.relations, shared, mayBeObjective = append(s.relations, node), nil, false
		case (node.Kind == formula.Name || node.Kind == formula.Index) && s.Peek(0).Is(","):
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
		if shared == nil {
			return // checkEnd takes the comma, and another statement may follow
		}
		s.Next()
	}
}

// labelled reads a comparison, without a label such as "g(x) =" before it. In a model, y(x) = stands for y =.
func (s *source) labelled() *formula.Node {
	label, length := s.Peek(0), s.headLength()
	if length <= 2 || s.IsFunction(label) {
		return s.Comparison()
	}
	for range length {
		s.Next()
	}
	node := s.Comparison()
	switch {
	case node.Kind == formula.Comparison:
		s.label = cmp.Or(s.label, label.Text)
	case s.binding != nil:
		return &formula.Node{Span: label.Span, Kind: formula.Comparison, Ops: []string{"="}, Signs: []formula.Extent{label.Extent}, Args: []*formula.Node{{Span: label.Span, Extent: label.Extent, Kind: formula.Name, Text: label.Text}, node}}
	default:
		label.Fail("%s(…) = is read as a label, so <=, >= or = must follow; to name a formula use let, and to multiply use *", label.Text)
	}
	return node
}

func (s *source) name() formula.Token {
	name := s.Next()
	if name.Kind != formula.Word {
		name.Fail("expected a name but found %s", name)
	}
	s.Declare(name.Text)
	return name
}

func (s *source) declare(loose bool) {
	var named []definition
	for more := true; more; more = s.Take(",") {
		d := definition{name: s.name(), keyword: "var", loose: loose}
		s.readIndices(&d)
		named, s.defined[d.name.Text] = append(named, d), true
	}
	var open formula.Token
	var values []*formula.Node
	integer := false
	switch {
	case !s.Take("in"):
	case s.Peek(0).Is("ℝ", "ℤ") || s.Peek(0).Text == "R" || s.Peek(0).Text == "Z":
		if integer = s.Next().Is("ℤ", "Z"); s.Peek(0).Is("^", "_") {
			s.Peek(0).Fail("name each variable, and give bounds as in x >= 0; a list is declared as var x[1..3]")
		}
	default:
		if open = s.Next(); !open.Is("[", "{") {
			open.Fail("expected bounds such as [0, 1] or values such as {1, 2, 4} but found %s", open)
		}
		if values = s.List(open, s.Expression); open.Is("[") && len(values) != 2 {
			open.Fail("bounds are two numbers, as in [0, 1.5]; a set of values goes in braces")
		}
	}
	integer = s.Take("integer") || integer
	for _, d := range named {
		d.bracket, d.values, d.integer = open.Text, values, integer
		s.definitions = append(s.definitions, d)
	}
}

// readIndices reads the [1..20] of a list, if it comes next.
func (s *source) readIndices(d *definition) {
	if s.Take("[") {
		d.indices = append(d.indices, s.Expression())
		s.Expect("..")
		d.indices = append(d.indices, s.Expression())
		s.Expect("]")
	}
}

func (s *source) let() {
	d := definition{name: s.name(), keyword: "let"}
	s.Expect("=")
	s.defined[d.name.Text] = true
	if s.Peek(0).Is("[") {
		d.bracket, d.values = "[", s.List(s.Next(), s.Expression)
	} else {
		d.values = []*formula.Node{s.Expression()}
	}
	s.definitions = append(s.definitions, d)
}
