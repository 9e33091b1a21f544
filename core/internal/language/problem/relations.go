package problem

import (
	"math"

	"github.com/downhill-playground/downhill/core/internal/language/formula"
)

// relate adds each link of a chain of comparisons. The name of a list stands for each of its items.
func (a *assembly) relate(chain *formula.Node, text formula.Source) {
	bounded := map[string]int{}
	for i, op := range chain.Ops {
		left, right := a.Items(chain.Args[i]), a.Items(chain.Args[i+1])
		switch {
		case op == "!=":
			chain.Args[i+1].Fail("a constraint cannot use !=")
		case len(left) > 1 && len(right) > 1 && len(left) != len(right):
			chain.Args[i+1].Fail("this list has %d items, and the one before it has %d", len(right), len(left))
		}
		for k := range max(len(left), len(right)) {
			wording := Wording{Line: chain.Line, Label: chain.Text, Text: a.quoteLink(text, chain, i, left, right, k)}
			if name := a.compare(left[k%len(left)], op, right[k%len(right)], wording); name != "" {
				if bounded[name]++; bounded[name] == 2 {
					a.place(name)
				}
			}
		}
	}
}

// compare adds one comparison, as a bound if it can be one, and then returns the variable's name.
func (a *assembly) compare(low formula.Ref, op string, high formula.Ref, wording Wording) string {
	_, numberFirst := a.Constant(low)
	if op[0] == '>' {
		low, high = high, low
	}
	if a.nth++; len(a.conditions) == 0 || a.conditions[len(a.conditions)-1].Line != wording.Line {
		a.nth = 1
	}
	if _, fixed := a.Constant(low); wording.Line == a.change.Line && a.nth == a.change.Nth && fixed {
		low = a.Plus(low, -a.change.By)
	} else if wording.Line == a.change.Line && a.nth == a.change.Nth {
		high = a.Plus(high, a.change.By)
	}
	if name, ok := a.bound(low, high); ok && op != "=" && a.Uses[name] != (formula.Span{}) && a.tighten(name, low, high) {
		limit, upper := a.Constant(high)
		if !upper {
			limit, _ = a.Constant(low)
		}
		a.conditions = append(a.conditions, Condition{wording, -1, name, upper, limit})
		return name
	}
	if wording.Line == a.change.Line && a.change.Nth == 0 {
		high = a.Plus(high, a.change.By)
	}
	a.conditions = append(a.conditions, Condition{Wording: wording, Constraint: len(a.constraints)})
	a.constraints = append(a.constraints, Constraint{Equality: op == "=", Reversed: op[0] == '>', NumberFirst: numberFirst, Wording: wording})
	a.outputs = append(a.outputs, a.Difference(low, high))
	return ""
}

// bound returns the input of a comparison between an input and a number.
func (a *assembly) bound(low, high formula.Ref) (name string, ok bool) {
	if _, fixed := a.Constant(low); fixed {
		return a.Input(high)
	}
	if _, fixed := a.Constant(high); fixed {
		return a.Input(low)
	}
	return "", false
}

func (a *assembly) tighten(name string, low, high formula.Ref) bool {
	if lower, fixed := a.Constant(low); fixed {
		return a.variable(name).narrow(lower, math.Inf(1))
	}
	upper, _ := a.Constant(high)
	return a.variable(name).narrow(math.Inf(-1), upper)
}
