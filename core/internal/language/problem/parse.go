package problem

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/downhill-playground/downhill/core/internal/language/formula"
)

// Parse reads a problem. Its error is a [*formula.Error], which has the place.
func Parse(text string) (*Problem, error) { return ParseWith(text, nil, Change{}) }

// ParseWith is like [Parse], with data unless that is nil, and with a change. Its error may also be a [DataError].
func ParseWith(text string, data *Data, change Change) (p *Problem, err error) {
	defer formula.Catch(&err)
	s := readSource(text, data)
	// What a stray name stands for is known only once every variable is, so such a text is assembled twice.
	a := assemble(s, change, nil)
	if a.strays = a.findStrays(s); len(a.strays.members)+len(a.postponed)+len(a.strays.objective) > 0 {
		a = assemble(s, change, a.strays)
	}
	return a.build(s)
}

// assembly gives the statements their meaning.
type assembly struct {
	*formula.Builder
	variables   map[string]*Variable
	declared    []string
	constraints []Constraint
	conditions  []Condition
	outputs     []formula.Ref
	constants   []Constant
	simulation  *Simulation
	external    *External
	change      Change
	nth         int           // of the last comparison, on its line
	sides       []formula.Ref // of a model
	aims        []formula.Ref // the objectives, if there are several

	strays *strays // nil the first time
	// postponed has the names that are declared as one variable and written with an index, as in "x in [0, 1]; x[2]".
	postponed    map[string]bool
	listed       map[string]bool        // the variables that are items of a declared list
	constraining map[*formula.Node]bool // the relations that gave more than bounds
}

// assemble lowers all the statements.
func assemble(s *source, change Change, found *strays) *assembly {
	a := &assembly{Builder: formula.NewBuilder(), variables: map[string]*Variable{}, change: change, strays: found,
		postponed: map[string]bool{}, listed: map[string]bool{}, constraining: map[*formula.Node]bool{}}
	if s.variableE != nil {
		a.Variable("e", *s.variableE)
	}
	if found != nil {
		found.define(a)
	}
	model := s.binding
	if model != nil {
		for _, name := range slices.Sorted(maps.Keys(model.columns)) {
			a.Define(formula.Token{Text: name}, a.Supplied(name))
		}
	}
	for _, d := range s.definitions {
		switch d.keyword {
		case "var":
			a.declare(d, s)
		case "outputs":
			a.output(d)
		case "let":
			a.let(d, s.firstIndex)
		case "sweep":
			a.sweep(d, s)
		default:
			if model != nil {
				d.name.Fail("a model for data cannot use a simulation")
			}
			a.simulate(d)
		}
		if s.afterEach != nil {
			for _, name := range a.namesOf(d) {
				s.afterEach(a, name)
			}
		}
	}
	if model != nil {
		s.objective, a.outputs, a.sides = model.equation, []formula.Ref{a.Supplied(loss)}, []formula.Ref{a.Lower(model.equation.Args[0]), a.Lower(model.equation.Args[1])}
	} else {
		a.findObjective(s)
		a.outputs = []formula.Ref{a.Lower(s.objective)}
		a.lowerAims(s)
	}
	if found != nil && found.objective != "" {
		a.DefineGroup(found.objective, a.outputs[:1:1])
	}
	for _, argument := range s.arguments {
		if _, used := a.Uses[argument.Text]; used {
			a.place(argument.Text)
		}
	}
	for _, relation := range s.relations {
		before := len(a.constraints)
		a.relate(relation, s.Source)
		a.constraining[relation] = len(a.constraints) > before
	}
	return a
}

// build makes the problem of the lowered statements.
func (a *assembly) build(s *source) (p *Problem, err error) {
	model := s.binding
	if a.external != nil {
		a.checkExternal()
	}
	a.applySolverRule(s)
	p = &Problem{Maximize: s.maximize, Constraints: a.constraints, Conditions: a.conditions, Variables: a.ordered(),
		Constants: a.constants, Simulation: a.simulation}
	if len(p.Variables) == 0 && model != nil {
		s.objective.Fail("the model has no parameter to fit; try one such as y = a + b*x")
	} else if len(p.Variables) == 0 {
		s.objective.Fail("the problem has no variable; try a formula such as (x - 1)^2 + y^2")
	}
	p.Open = p.Continuous() && !slices.ContainsFunc(p.Variables, func(v Variable) bool { return !math.IsInf(v.Lower, -1) || !math.IsInf(v.Upper, 1) })
	inputs := p.Names()
	if p.Simulation != nil {
		inputs = append(inputs, p.Simulation.results...)
	}
	if p.External = a.external; p.External != nil {
		inputs = append(inputs, p.External.inputs...)
	}
	if model != nil {
		if p.Fit, err = model.fit(a, a.sides, inputs); err != nil {
			return nil, err
		}
		inputs = append(inputs, loss)
	}
	p.program = a.Compile(inputs, a.outputs)
	a.setUnits(p, inputs)
	a.setObjectives(s, p, inputs)
	p.Terms = a.terms(p, inputs)
	a.checkBands(s)
	p.Twins = a.findTwins(s, p)
	p.Reduction = sync.OnceValue(func() *Reduction { return a.reduce(p) })
	a.noteRoots(s)
	a.noteSlips(s, p)
	p.Display, p.Notes = display(s, p), s.Notes
	p.Understood = sync.OnceValue(func() []string { return a.understood(s, p) })
	return p, nil
}

// findObjective takes "z = x^2 + y^2" as the objective when there is no other.
func (a *assembly) findObjective(s *source) {
	if s.objective != nil {
		return
	}
	for i, r := range s.relations {
		if len(r.Ops) == 1 && r.Ops[0] == "=" && r.Args[0].Kind == formula.Name && !a.Defines(r.Args[0].Text) && r.Args[1].Kind != formula.Number {
			if slices.ContainsFunc(s.relations[i+1:], func(r *formula.Node) bool { return r.Ops[0] == "=" }) {
				s.Notes.Add(r.Remark("this line is read as the objective; to choose another, put minimize before it"))
			}
			s.objectiveName, s.objectiveStart = r.Args[0].Text, r.Extent
			s.objective, s.relations = r.Args[1], slices.Delete(s.relations, i, i+1)
			return
		}
	}
	s.Peek(0).Fail("there is nothing to optimize; add a line such as: minimize (x - 1)^2 + y^2")
}

func (a *assembly) let(d definition, firstIndex int) {
	if d.replaces {
		a.Forget(d.name.Text)
	}
	if d.bracket == "" && a.Sweeps(d.values[0]) {
		a.DefineSwept(d.name, d.values[0])
		return
	}
	refs := make([]formula.Ref, len(d.values))
	for i, value := range d.values {
		refs[i] = a.Lower(value)
	}
	if d.bracket != "" {
		a.DefineList(d.name, firstIndex, refs)
		return
	}
	if d.name.Text == a.change.Constant {
		refs[0] = a.Plus(refs[0], a.change.By)
	}
	a.Define(d.name, refs[0])

	digits, place := d.values[0], d.values[0].Span
	if digits.Kind == formula.Negation {
		digits = digits.Args[0]
	}
	if value, _ := a.Constant(refs[0]); digits.Kind == formula.Number && digits.Line == place.Line {
		place.Length = digits.Column + digits.Length - place.Column
		a.constants = append(a.constants, Constant{d.name.Text, value, place})
	}
}

func (a *assembly) declare(d definition, s *source) {
	switch name, items := d.name.Text, a.List(d.name.Text); {
	case d.indices != nil:
		a.declareList(d)
	case a.strays != nil && name == a.strays.objective:
		if d.bracket != "" || d.integer {
			d.name.Fail("%s is the objective, and no variable; limit it with comparisons, as in 0 <= %[1]s <= 10", name)
		}
	case items != nil && (d.loose || !a.Defines(name)):
		d.loose = true
		for _, item := range items {
			member, _ := a.Input(item)
			if _, isVariable := a.Uses[member]; !isVariable {
				d.name.Fail("%s is declared twice", name)
			}
			a.declareOne(d, member)
		}
	case a.strays == nil && s.Indexed[name]:
		a.postponed[name] = true
	default:
		a.declareOne(d, name)
	}
}

func (a *assembly) indexRange(d definition) (first, last int) {
	first, last = a.Whole(d.indices[0], "an index"), a.Whole(d.indices[1], "an index")
	if first < 0 || last < first {
		d.indices[0].Fail("indices run upward from 0 or more, as in [1..20]")
	}
	return first, last
}

func (a *assembly) declareList(d definition) {
	first, last := a.indexRange(d)
	var refs []formula.Ref
	for i := first; i <= last; i++ {
		refs = append(refs, a.declareOne(d, d.name.Text+strconv.Itoa(i)))
		a.listed[d.name.Text+strconv.Itoa(i)] = true
	}
	a.DefineList(d.name, first, refs)
}

func (a *assembly) declareOne(d definition, name string) formula.Ref {
	if _, used := a.Uses[name]; slices.Contains(a.declared, name) && !d.loose || a.Defines(name) && !used {
		d.name.Fail("%s is declared twice", name)
	}
	if len(a.declared) == MaxVariables+1 && !slices.Contains(a.declared, name) {
		d.name.Fail("a problem may have at most %d variables", MaxVariables)
	}
	ref := a.Variable(name, d.name.Span)
	a.place(name)
	v := a.variable(name)
	if v.Integer = v.Integer || d.integer && d.bracket != "{" && v.Values == nil; !v.narrow(math.Inf(-1), math.Inf(1)) {
		d.name.Fail("the bounds of %s hold no whole number", name)
	}
	switch d.bracket {
	case "[":
		if !v.narrow(a.Fixed(d.values[0], "a bound"), a.Fixed(d.values[1], "a bound")) {
			d.values[0].Fail("these bounds leave no value for %s; the lower one comes first", name)
		}
	case "{":
		if v.Values != nil || v.Integer || !math.IsInf(v.Lower, -1) || !math.IsInf(v.Upper, 1) {
			d.name.Fail("%s is declared twice", name)
		}
		for _, node := range d.values {
			value := a.Fixed(node, "a value")
			if math.IsInf(value, 0) {
				node.Fail("a value must be finite")
			}
			v.Values = append(v.Values, value)
		}
		slices.Sort(v.Values)
		v.Values = slices.Compact(v.Values)
		v.narrow(math.Inf(-1), math.Inf(1))
	}
	return ref
}

// place gives a variable the next position, unless it has one.
func (a *assembly) place(name string) {
	if !slices.Contains(a.declared, name) {
		a.declared = append(a.declared, name)
	}
}

func (a *assembly) variable(name string) *Variable {
	if a.variables[name] == nil {
		a.variables[name] = &Variable{Name: name, Lower: math.Inf(-1), Upper: math.Inf(1)}
	}
	return a.variables[name]
}

// narrow tightens the bounds. If no value would be left, it changes nothing and reports false.
func (v *Variable) narrow(lower, upper float64) bool {
	lower, upper = max(lower, v.Lower), min(upper, v.Upper)
	if v.Integer {
		lower, upper = math.Ceil(lower), math.Floor(upper)
	}
	if !(lower <= upper) || math.IsInf(lower, 1) || math.IsInf(upper, -1) {
		return false
	}
	if v.Values != nil {
		left := slices.DeleteFunc(slices.Clone(v.Values), func(x float64) bool { return x < lower || x > upper })
		if len(left) == 0 {
			return false
		}
		v.Values, lower, upper = left, left[0], left[len(left)-1]
	}
	v.Lower, v.Upper = lower, upper
	return true
}

// ordered lists the variables: the declared ones, then the rest in natural order.
func (a *assembly) ordered() []Variable {
	for i, name := range slices.SortedFunc(maps.Keys(a.Uses), naturalOrder) {
		if i == MaxVariables {
			a.Uses[name].Fail("a problem may have at most %d variables", MaxVariables)
		}
		a.place(name)
	}
	variables := make([]Variable, len(a.declared))
	for i, name := range a.declared {
		variables[i] = *a.variable(name)
	}
	return variables
}

// naturalOrder puts x before y, and x2 before x10.
func naturalOrder(a, b string) int {
	stemA, stemB := strings.TrimRightFunc(a, unicode.IsDigit), strings.TrimRightFunc(b, unicode.IsDigit)
	return cmp.Or(cmp.Compare(stemA, stemB), cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
}
