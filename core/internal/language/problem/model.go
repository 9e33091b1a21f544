package problem

import (
	"maps"
	"math"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/downhill-playground/downhill/core/internal/edition"
	"github.com/downhill-playground/downhill/core/internal/language/formula"
	"github.com/downhill-playground/downhill/core/internal/language/spelling"
	"github.com/downhill-playground/downhill/core/internal/language/table"
)

// Data makes a text a model to fit: one equation in the table's columns, with any bounds and constraints on its parameters.
type Data struct {
	Table *table.Table
	table.Reading
	// Sigma names the column of the rows' standard deviations, if there is one.
	Sigma string
	// Power is that of [Fit].
	Power float64
}

// DataError is a mistake in the table, and not in the text.
type DataError struct{ error }

// loss names the input that stands for the sum over the rows. No text can spell it.
const loss = "#loss"

// binding ties the names of a model to the columns of its table.
type binding struct {
	*Data
	columns  map[string]int
	equation *formula.Node
}

// bind finds the words of a text that name columns. A name in another letter case counts only if no word spells that column exactly.
func bind(s *source, data *Data) *binding {
	if edition.Starter {
		panic(edition.ErrNeedsWhole)
	}
	b := &binding{Data: data, columns: map[string]int{}}
	words, taken := s.Words(), map[int]bool{}
	for _, word := range words {
		for _, hidden := range hiddenColumns(word.Text) {
			word.Text = hidden
			words = append(words, word)
		}
	}
	for _, exact := range []bool{true, false} {
		for _, word := range words {
			if _, bound := b.columns[word.Text]; bound || s.Declared(word.Text) || s.IsFunction(word) && !exact {
				continue
			}
			k, err := data.Table.Find(word.Text, exact)
			if stem, counted := strings.CutSuffix(word.Text, "_i"); counted && k < 0 && err == nil && !exact {
				k, err = data.Table.Find(stem, false)
			}
			if err != nil {
				word.Fail("%v", err)
			}
			if k >= 0 && (exact || !taken[k]) {
				b.columns[word.Text], taken[k] = k, true
				s.Declare(word.Text)
			}
		}
	}
	s.Columns = map[string]bool{}
	for name := range b.columns {
		s.Columns[name] = true
	}
	return b
}

// hiddenColumns lists the letters of a word that may be columns behind a coefficient, as x is in ax, b1x1, axe^(-b) and 2pifx.
func hiddenColumns(word string) []string {
	parts := formula.ShortNames(word)
	switch last := len(parts) - 1; {
	case last == 1:
		return parts[1:]
	case last == 2 && parts[2] == "e":
		return parts[1:2]
	case strings.HasPrefix(word, "pi") && last <= 3:
		return parts[last:]
	}
	return nil
}

// least returns the smallest value of a column that the model uses.
func (b *binding) least(name string) float64 {
	if edition.Starter {
		panic(edition.ErrNeedsWhole)
	}
	least := math.Inf(1)
	if column, err := b.Table.Column(b.columns[name], b.Reading); err == nil {
		for _, value := range column.Values {
			if value < least {
				least = value
			}
		}
	}
	return least
}

// mentions reports whether an expression names a column.
func (b *binding) mentions(n *formula.Node) bool {
	_, column := b.columns[n.Text]
	return n.Kind == formula.Name && column || slices.ContainsFunc(n.Args, b.mentions)
}

// takeEquation moves the model out of the statements.
func (b *binding) takeEquation(s *source) {
	if edition.Starter {
		panic(edition.ErrNeedsWhole)
	}
	isModel := func(r *formula.Node) bool { return len(r.Ops) == 1 && r.Ops[0] == "=" && b.mentions(r.Args[0]) }
	if !slices.ContainsFunc(s.relations, isModel) {
		b.findResponse(s)
	}
	k := slices.IndexFunc(s.relations, isModel)
	switch equality := slices.IndexFunc(s.relations, func(r *formula.Node) bool { return r.Ops[0] == "=" }); {
	case s.objective != nil:
		s.objective.Fail("with data, write a model such as y = a + b*x, with a column on the left; the columns are %s", b.Table.List())
	case k < 0 && equality >= 0:
		left := s.relations[equality].Args[0]
		left.Fail("the left side names no column%s%s; the columns are %s", b.absent(left), strings.TrimSuffix(b.hint(left.Text), "?"), b.Table.List())
	case k < 0:
		s.Peek(0).Fail("there is no model; write one such as y = a + b*x, where the columns are %s", b.Table.List())
	}
	b.equation = s.relations[k]
	s.relations = slices.Delete(s.relations, k, k+1)
}

// findResponse reads "f(x, a) = a*x", as SciPy's curve_fit takes a model, or "ŷ = a*x". Its left side is the one column of numbers that is not on its right.
func (b *binding) findResponse(s *source) {
	unused := slices.DeleteFunc(slices.Clone(b.Table.Numeric), func(k int) bool {
		return slices.Contains(slices.Collect(maps.Values(b.columns)), k) || strings.EqualFold(b.Table.Names[k], b.Sigma)
	})
	for _, r := range s.relations {
		left := r.Args[0]
		predicts := slices.Contains([]string{"ŷ", "yhat", "y_hat"}, left.Text) || r.Signs[0] == left.Extent
		if len(r.Ops) == 1 && r.Ops[0] == "=" && left.Kind == formula.Name && predicts && len(unused) == 1 && len(b.columns) > 0 {
			b.columns[left.Text], s.Columns[left.Text] = unused[0], true
			s.Notes.Add(left.Remark("%s is read as the column %s", left.Text, b.Table.Heading(unused[0])))
			return
		}
	}
}

// hint suggests the column that a name may be a slip for. Any name of two letters is close to too many.
func (b *binding) hint(name string) string {
	if len([]rune(name)) <= 2 {
		return ""
	}
	return spelling.Hint(name, b.Table.Names)
}

// fit compiles the model, and reads the columns that it uses.
func (b *binding) fit(a *assembly, sides []formula.Ref, parameters []string) (*Fit, error) {
	if edition.Starter {
		panic(edition.ErrNeedsWhole)
	}
	f := &Fit{Power: b.Power, Response: "left side", weight: 1, Memo: new(atomic.Value), Notes: slices.Clone(b.Table.Notes)}
	left, right := a.InputsOf(sides[0]), a.InputsOf(sides[1])
	isParameter := func(name string) bool { return slices.Contains(parameters, name) }
	for k, output := range a.outputs[1:] {
		if slices.ContainsFunc(a.InputsOf(output), func(name string) bool { return !isParameter(name) }) {
			formula.Span{Line: a.constraints[k].Line, Column: 1, Length: 1}.Fail("a constraint is on the parameters, and cannot name a column")
		}
	}
	if k := slices.IndexFunc(left, isParameter); k >= 0 {
		a.Uses[left[k]].Fail("%s is not a column, and parameters belong on the right; the columns are %s", left[k], b.Table.List())
	}
	if f.Predictors = slices.DeleteFunc(slices.Clone(right), isParameter); len(f.Predictors) == 0 && len(parameters) > 1 {
		b.equation.Args[1].Fail("the right side names no column%s; the columns are %s", b.absent(b.equation.Args[1]), b.Table.List())
	}
	for _, name := range parameters {
		if !slices.Contains(right, name) {
			a.Uses[name].Fail("the model does not depend on %s", name)
		}
		if hint := b.hint(name); hint != "" {
			f.Notes = append(f.Notes, name+" is read as a parameter"+hint)
		}
	}
	if b.equation.Args[0].Kind == formula.Name {
		f.Response = b.equation.Args[0].Text
	}
	names := slices.Concat(f.Predictors, slices.DeleteFunc(left, func(name string) bool { return slices.Contains(f.Predictors, name) }))
	if len(names) == 0 {
		b.equation.Fail("the model names no column; the columns are %s", b.Table.List())
	}
	f.program = a.Compile(slices.Concat(parameters, names), sides)
	if err := b.load(f, names, len(parameters)); err != nil {
		return nil, DataError{err}
	}
	return f, nil
}
