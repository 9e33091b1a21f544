package formula

import (
	"math"
	"strconv"
	"strings"

	"github.com/downhill-playground/downhill/core/internal/edition"
)

// Builder lowers trees to a graph: it resolves names, writes sums out, folds
// constants and shares repeats. A name that is not defined is a variable.
type Builder struct {
	graph
	sweeping
	// Uses has the place where each variable was first met.
	Uses map[string]Span
	// Roots lists the powers such as x^(1/3) that have been lowered.
	Roots []Root

	values   map[string]Ref
	lists    map[string]list
	groups   map[string][]Ref
	sums     map[Ref][]Ref  // the terms of each sum(…)
	counters map[string]int // of the series being written out
	repeats  float64        // the product of their lengths
	lowered  int
}

type list struct {
	first int
	items []Ref
}

// NewBuilder returns an empty Builder.
func NewBuilder() *Builder {
	return &Builder{
		graph:    graph{index: map[vertex]Ref{}},
		Uses:     map[string]Span{},
		values:   map[string]Ref{},
		lists:    map[string]list{},
		groups:   map[string][]Ref{},
		sums:     map[Ref][]Ref{},
		counters: map[string]int{},
		repeats:  1,
	}
}

// Variable makes name a variable, even if it is also a constant such as e.
func (b *Builder) Variable(name string, at Span) Ref {
	if _, met := b.Uses[name]; !met {
		b.Uses[name] = at
	}
	b.values[name] = b.Supplied(name)
	return b.values[name]
}

// Supplied returns an input that is not a variable, such as a result of a simulation.
func (b *Builder) Supplied(name string) Ref {
	return b.intern(vertex{instruction: instruction{op: opInput}, name: name})
}

// Items lowers the name of a list to its items, and any other expression to one.
func (b *Builder) Items(n *Node) []Ref {
	if b.Sweeps(n) {
		return b.across(n)
	}
	items := b.groups[n.Text]
	if list, ok := b.lists[n.Text]; ok {
		items = list.items
	}
	if items == nil || n.Kind != Name {
		return []Ref{b.Lower(n)}
	}
	b.lowered += len(items)
	b.count(n)
	return items
}

// DefineGroup makes a name stand for each of some values in [Builder.Items]. Unlike a list it has no indices, so x[1] is still x1.
func (b *Builder) DefineGroup(name string, items []Ref) { b.groups[name] = items }

// List returns the items of a list or a group, or nil.
func (b *Builder) List(name string) []Ref {
	if list, ok := b.lists[name]; ok {
		return list.items
	}
	return b.groups[name]
}

func (b *Builder) count(n *Node) {
	if b.lowered++; b.lowered > MaxTerms {
		n.Fail("written out, the problem has more than %d terms", MaxTerms)
	}
}

// Define gives a name to a value.
func (b *Builder) Define(name Token, value Ref) {
	b.claim(name)
	b.values[name.Text] = value
}

// DefineList gives a name to values that are indexed from first.
func (b *Builder) DefineList(name Token, first int, items []Ref) {
	b.claim(name)
	b.lists[name.Text] = list{first, items}
}

func (b *Builder) claim(name Token) {
	if use, met := b.Uses[name.Text]; met {
		name.Fail("%s is already a variable on line %d; a let must come before its first use", name.Text, use.Line)
	}
	if b.Defines(name.Text) {
		name.Fail("%s is defined twice", name.Text)
	}
}

// Defines reports whether the name has a meaning yet.
func (b *Builder) Defines(name string) bool {
	_, isValue := b.values[name]
	_, isList := b.lists[name]
	return isValue || isList || b.Swept(name)
}

// Lower adds an expression to the graph.
func (b *Builder) Lower(n *Node) Ref {
	b.count(n)
	if !edition.Starter && (b.Sweep != nil || n.reduces()) {
		if ref, swept := b.lowerSwept(n); swept {
			return ref
		}
	}
	switch n.Kind {
	case Number:
		return b.literal(n.Value, n.Length)
	case Name:
		return b.name(n.Text, n.Span)
	case Index:
		return b.element(n)
	case Negation:
		return b.unary(opNeg, b.Lower(n.Args[0]))
	case Power:
		return b.power(n)
	case Call:
		return b.call(n)
	case Comparison:
		n.Fail("a comparison cannot be used as a number; write if(a < b, then, else)")
	}
	value := b.Lower(n.Args[0])
	for i, op := range n.Ops {
		value = b.binary(chainOps[op], value, b.Lower(n.Args[i+1]))
	}
	return value
}

var chainOps = map[string]opcode{"+": opAdd, "-": opSub, "*": opMul, "": opMul, "/": opDiv}

// Fixed returns the value of an expression that must not depend on a variable.
// what names it in the error.
func (b *Builder) Fixed(n *Node, what string) float64 {
	value, ok := b.Constant(b.Lower(n))
	if !ok || math.IsNaN(value) {
		n.Fail("%s must be a number that depends on no variable", what)
	}
	return value
}

// Whole is like Fixed for a whole number.
func (b *Builder) Whole(n *Node, what string) int {
	value := b.Fixed(n, what)
	if value != math.Trunc(value) || math.Abs(value) > 1e9 {
		n.Fail("%s must be a whole number of at most 1e9, not %g", what, value)
	}
	return int(value)
}

func (b *Builder) name(name string, at Span) Ref {
	// In a sum over i, x_i is x[i], unless a let has that name.
	stem, counter, _ := strings.Cut(name, "_")
	ref, defined := b.values[name]
	if _, variable := b.Uses[name]; b.counters[counter] > 0 && (!defined || variable) {
		return b.element(&Node{Span: at, Text: stem, Args: []*Node{{Span: at, Kind: Name, Text: counter}}})
	}
	if defined {
		return ref
	}
	if items := b.groups[name]; len(items) == 1 {
		return items[0]
	} else if items != nil {
		first, _ := b.Input(items[0])
		at.Fail("%s could stand for each of several variables, or be one of its own; name one, as in %s, or declare it with var", name, first)
	}
	if list, ok := b.lists[name]; ok {
		at.Fail("%s is a list; pick one item, as in %[1]s[%d]", name, list.first)
	}
	if value, ok := constants[name]; ok {
		return b.literal(value, 0)
	}
	return b.Variable(name, at)
}

func (b *Builder) element(n *Node) Ref {
	list, isList := b.lists[n.Text]
	if _, fixed := b.Constant(b.Lower(n.Args[0])); !isList && (!fixed || b.Defines(n.Text)) {
		refusal := n.Remark("%s is not a list; to multiply, put * before the bracket", n.Text)
		for _, name := range n.Signs {
			refusal.Or("Multiply", name.After("*"))
		}
		panic(refusal)
	}
	i := b.Whole(n.Args[0], "an index")
	if !isList {
		return b.name(n.Text+strconv.Itoa(i), n.Span)
	}
	if last := list.first + len(list.items) - 1; i < list.first || i > last {
		n.Fail("%s[%d] does not exist; the indices run from %d to %d", n.Text, i, list.first, last)
	}
	return list.items[i-list.first]
}

func (b *Builder) call(n *Node) Ref {
	op := functions[n.Text].op
	switch n.Text {
	case "sum":
		return b.series(n, op, 0)
	case "prod":
		return b.series(n, op, 1)
	case "if":
		return b.choice(n)
	case "pow":
		return b.power(n)
	case "hypot", "norm":
		return b.length(n)
	}
	value := b.Lower(n.Args[0])
	switch n.Text {
	case "sec", "csc", "cot", "sech", "csch", "coth":
		return b.binary(opDiv, b.constant(1), b.unary(op, value))
	case "asec", "acsc", "asech", "acsch", "acoth":
		return b.unary(op, b.binary(opDiv, b.constant(1), value))
	case "factorial":
		return b.unary(op, b.Plus(value, 1))
	case "mod":
		divisor := b.Lower(n.Args[1])
		return b.Difference(value, b.binary(opMul, divisor, b.unary(op, b.binary(opDiv, value, divisor))))
	}
	if len(n.Args) == 1 {
		return b.unary(op, value)
	}
	for _, arg := range n.Args[1:] {
		value = b.binary(op, value, b.Lower(arg))
	}
	return value
}

// length lowers the Euclidean length of some numbers and lists.
func (b *Builder) length(n *Node) Ref {
	var items []Ref
	for _, arg := range n.Args {
		if _, isList := b.lists[arg.Text]; isList && arg.Kind == Name && len(n.Args) > 1 {
			arg.Fail("%s of a list takes nothing else, and is the Euclidean length; write any other norm with sum or max", n.Text)
		}
		items = append(items, b.Items(arg)...)
	}
	if len(items) == 1 {
		return b.unary(opAbs, items[0])
	}
	sum := b.wholePower(items[0], 2)
	for _, item := range items[1:] {
		sum = b.binary(opAdd, sum, b.wholePower(item, 2))
	}
	return b.unary(opSqrt, sum)
}

// choice lowers an if. With a constant condition it lowers only the branch
// taken, so that if(i > 1, x[i-1], 0) works inside a sum.
func (b *Builder) choice(n *Node) Ref {
	condition := b.condition(n.Args[0])
	switch holds, fixed := b.Constant(condition); {
	case !fixed:
		return b.operation(opSelect, condition, b.Lower(n.Args[1]), b.Lower(n.Args[2]))
	case holds != 0:
		return b.Lower(n.Args[1])
	}
	return b.Lower(n.Args[2])
}

func (b *Builder) condition(n *Node) Ref {
	if n.Kind != Comparison {
		n.Fail("the first argument of if must be a comparison, such as x < 0")
	}
	all, left := b.constant(1), b.Lower(n.Args[0])
	for i, op := range n.Ops {
		right := b.Lower(n.Args[i+1])
		all, left = b.binary(opMul, all, b.compare(op, left, right)), right
	}
	return all
}

func (b *Builder) compare(op string, left, right Ref) Ref {
	switch op {
	case "<":
		return b.binary(opLess, left, right)
	case "<=":
		return b.binary(opAtMost, left, right)
	case ">":
		return b.binary(opLess, right, left)
	case ">=":
		return b.binary(opAtMost, right, left)
	case "=":
		return b.binary(opEqual, left, right)
	}
	return b.Difference(b.constant(1), b.binary(opEqual, left, right))
}

func (b *Builder) series(n *Node, op opcode, empty float64) Ref {
	counter := n.Args[0]
	if counter.Kind != Name {
		counter.Fail("the first argument of %s names its counter, as in %[1]s(i, 1, 10, ...)", n.Text)
	}
	first, last := b.Whole(n.Args[1], "the first count"), b.Whole(n.Args[2], "the last count")
	// Inner sums may be shorter than this one, so this refuses only what is hopeless; the count does the rest.
	outer := b.repeats
	if b.repeats *= float64(max(1, last-first+1)); last-first >= MaxTerms || b.repeats > 100*MaxTerms {
		n.Fail("written out, the problem has more than %d terms", MaxTerms)
	}
	shadowed, shadows := b.values[counter.Text]
	total := b.constant(empty)
	b.counters[counter.Text]++
	var terms []Ref
	for i := first; i <= last; i++ {
		b.values[counter.Text] = b.constant(float64(i))
		term := b.Lower(n.Args[3])
		if terms = append(terms, term); i == first {
			total = term
		} else {
			total = b.binary(op, total, term)
		}
	}
	if op == opAdd && len(terms) > 1 {
		b.sums[total] = terms
	}
	b.counters[counter.Text]--
	b.repeats = outer
	delete(b.values, counter.Text)
	if shadows {
		b.values[counter.Text] = shadowed
	}
	return total
}
