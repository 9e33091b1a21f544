package problem

import (
	"math"
	"slices"
	"strings"

	"github.com/downhill-playground/downhill/core/internal/language/formula"
)

// applySolverRule makes the variables non-negative in a text that was written for a program that does so.
func (a *assembly) applySolverRule(s *source) {
	solver := s.solver
	if solver == nil {
		return
	}
	var open []string
	for _, v := range a.ordered() {
		if math.IsInf(v.Lower, -1) && v.Upper >= 0 && !slices.ContainsFunc(solver.Free, func(name string) bool { return strings.EqualFold(name, v.Name) }) {
			open = append(open, v.Name)
		}
	}
	names, end := "\n"+strings.Join(open, ", "), formula.Extent{To: len(s.Source)}
	switch {
	case open == nil:
	case solver.Certain:
		for _, name := range open {
			a.variable(name).narrow(0, math.Inf(1))
		}
		s.Notes.Add(solver.Remark("this is read as %s would, with %s >= 0", solver.Name, list(open)).Or("Allow negative values", end.After(names+" free")))
	default:
		s.Notes.Add(solver.Remark("%s may be negative here, though not in %s", list(open), solver.Name).Or("Keep them non-negative", end.After(names+" >= 0")))
	}
}

// noteRoots says where x^(1/3) has no value, unless the bounds keep its base from being negative.
func (a *assembly) noteRoots(s *source) {
	if a.Roots == nil {
		return
	}
	lower := a.LowerBounds(func(name string) float64 {
		if s.binding != nil && s.Columns[name] {
			return s.binding.least(name)
		}
		return a.variable(name).Lower
	})
	noted := map[*formula.Node]bool{}
	for _, root := range a.Roots {
		if !(lower[root.Base] >= 0) && !noted[root.Node] {
			noted[root.Node] = true
			s.Notes.Add(root.Remark("a fractional power such as x^(1/3) has no value where its base is negative, so such points are left out; for the real root, write cbrt(x)").
				Or("Use the real root", s.Source.Apart(root.Extent, root.Real())))
		}
	}
}

// noteSlips points at what is valid, but more often a slip than meant.
func (a *assembly) noteSlips(s *source, p *Problem) {
	if name := s.objectiveName; !s.sensed && (slices.Contains([]string{"profit", "revenue", "utility", "income", "yield"}, strings.ToLower(name)) || slices.Contains([]string{"P", "R", "U", "pi"}, name)) {
		s.Notes.Add(s.objective.Remark("%s is minimized, since nothing says otherwise", s.objectiveName).Or("Maximize it", s.objectiveStart.Before("maximize ")))
	}
	for _, r := range s.relations {
		if k := slices.IndexFunc(r.Ops, func(op string) bool { return op == "<" || op == ">" }); k >= 0 && !p.Continuous() && (s.solver == nil || !s.solver.Certain) {
			s.Notes.Add(r.Remark("< and > are read as <= and >=, for whole numbers too; for n < 5, write n <= 4"))
		}
		if left := r.Args[0]; r.Ops[0] == ">=" && r.Args[1].Text == "0" && isRowOfNames(left) {
			note := left.Remark("%s is read as a product; for a bound on each, put commas between them", s.Source.Quote(left.Extent))
			var commas []formula.Edit
			for _, name := range left.Args[:len(left.Ops)] {
				commas = append(commas, name.After(","))
			}
			s.Notes.Add(note.Or("Bound each one", commas...))
		}
	}
	if s.binding != nil {
		return
	}
	names, inObjective := p.Names(), a.InputsOf(a.outputs[0])
	isVariable := func(name string) bool { _, used := a.Uses[name]; return used }
	linked, _ := a.Linked(slices.Concat(a.outputs[:1], a.aims), a.outputs[1:])
	for _, aim := range a.aims {
		inObjective = append(inObjective, a.InputsOf(aim)...)
	}
	alone := map[string]bool{} // as u is in u = x + y, which only gives it a value
	for _, r := range s.relations {
		for _, side := range r.Args {
			alone[side.Text] = alone[side.Text] || r.Ops[0] == "="
		}
	}
	for _, word := range s.Words() {
		if !isVariable(word.Text) || s.Declared(word.Text) {
			continue
		}
		// A copy from a slide loses the raising of x².
		if stem := strings.TrimRight(word.Text, "23456789"); stem != word.Text && word.Length == 2 && isVariable(stem) && !isVariable(stem+"1") {
			power := stem + "^" + word.Text[len(stem):]
			s.Notes.Add(word.Remark("%s is read as a variable of its own, and not as %s", word.Text, power).Or("Read as "+power, word.Becomes(power)))
		}
		if s.Count(word.Text) > 1 || slices.Contains(inObjective, word.Text) {
			continue
		}
		if k := slices.IndexFunc(names, func(name string) bool { return name != word.Text && strings.EqualFold(name, word.Text) }); k >= 0 {
			s.Notes.Add(word.Remark("%s and %s are read as two variables", word.Text, names[k]).Or("Read as "+names[k], word.Becomes(names[k])))
		} else if v := a.variable(word.Text); linked[word.Text] && !alone[word.Text] && math.IsInf(v.Lower, -1) && math.IsInf(v.Upper, 1) {
			s.Notes.Add(word.Remark("%s is read as a variable, but occurs only here, with no bound; check the spelling, and leave out units and labels", word.Text))
		}
	}
}

// isRowOfNames reports whether an expression is names with spaces between them.
func isRowOfNames(n *formula.Node) bool {
	if n.Kind != formula.Product {
		return false
	}
	for i, op := range n.Ops {
		if op != "" || n.Args[i].Kind != formula.Name || n.Args[i+1].Kind != formula.Name || n.Args[i].To == n.Args[i+1].From {
			return false
		}
	}
	return true
}
