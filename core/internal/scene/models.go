package scene

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/downhill-playground/downhill/core/internal/edition"
	"github.com/downhill-playground/downhill/core/internal/language/problem"
	"github.com/downhill-playground/downhill/core/internal/language/spelling"
	"github.com/downhill-playground/downhill/core/internal/language/table"
)

// NamedModel is a common model, written in a table's own column names.
type NamedModel struct {
	ID    string `json:"id"`
	Label string `json:"label"`
	Text  string `json:"text"`
}

// pattern is a model whose %s stand for its parameters, and whose # stands for the predictor.
type pattern struct {
	id, label, formula, parameters string
	aliases                        string
}

const mostDegree = 12

var patterns = []pattern{
	{"line", "Line", "%s + %s*#", "a b", "linear"},
	polynomial("polynomial", "Polynomial", 2, "quadratic parabola"),
	polynomial("cubic", "Cubic", 3, ""),
	{"exponential", "Exponential", "%s*exp(%s*#)", "a b", ""},
	{"decay", "Decay to a level", "%s*exp(-#/%s) + %s", "a tau c", ""},
	{"power", "Power", "%s*#^%s", "a b", "power-law"},
	{"logarithmic", "Logarithmic", "%s + %s*ln(#)", "a b", "logarithm"},
	{"logistic", "Logistic", "%s/(1 + exp(-%s*(# - %s)))", "L k x0", "sigmoid"},
	{"gaussian", "Gaussian", "%s*exp(-(# - %s)^2/(2*%s^2)) + %s", "A mu sigma c", "gauss"},
	{"sine", "Sine", "%s*sin(2*pi*%s*# + %s) + %s", "A f phi c", "sinusoid"},
	{"michaelis-menten", "Michaelis-Menten", "%s*#/(%s + #)", "Vmax Km", ""},
}

func polynomial(id, label string, degree int, aliases string) pattern {
	p := pattern{id, label, "%s + %s*#", "a0 a1", aliases}
	for k := 2; k <= degree; k++ {
		p.formula, p.parameters = p.formula+" + %s*#^"+strconv.Itoa(k), p.parameters+" a"+strconv.Itoa(k)
	}
	return p
}

// findPattern reads a name such as "Gaussian" or "polynomial 4".
func findPattern(name string) (pattern, bool) {
	name = strings.Join(strings.Fields(strings.NewReplacer("–", " ", "-", " ", "_", " ").Replace(strings.ToLower(name))), "-")
	if degree, err := strconv.Atoi(strings.TrimPrefix(strings.TrimPrefix(name, "polynomial"), "-")); err == nil && strings.HasPrefix(name, "polynomial") && degree >= 1 && degree <= mostDegree {
		return polynomial(name, name, degree, ""), true
	}
	k := slices.IndexFunc(patterns, func(p pattern) bool { return p.id == name || slices.Contains(strings.Fields(p.aliases), name) })
	return patterns[max(0, k)], k >= 0
}

// write puts a pattern in the names of a table. A parameter whose name is a column's gets a number after it.
func (p pattern) write(t *table.Table, x, y string) string {
	var parameters []any
	for name := range strings.FieldsSeq(p.parameters) {
		free := name
		for n := 1; !isFree(t, free); n++ {
			free = name + strconv.Itoa(n)
		}
		parameters = append(parameters, free)
	}
	return y + " = " + strings.ReplaceAll(fmt.Sprintf(p.formula, parameters...), "#", x)
}

func isFree(t *table.Table, name string) bool {
	k, err := t.Find(name, false)
	return k < 0 && err == nil
}

// Models returns the common models for the scene's table, or none without one. They keep to the columns of a model that has one on each side.
func (s *Scene) Models() (models []NamedModel) {
	if edition.Starter {
		panic(edition.ErrNeedsWhole)
	}
	if s.Data == nil {
		return nil
	}
	x, y := axesOf(s.Data)
	if p := s.Problem; p != nil && len(p.Fit.Predictors) == 1 && p.Fit.Labels[p.Fit.Response] != "" {
		x, y = p.Fit.Predictors[0], p.Fit.Response
	}
	for _, p := range patterns {
		models = append(models, NamedModel{p.id, p.label, p.write(s.Data.Table, x, y)})
	}
	return models
}

// writeOutModel replaces the name of a model, on the first line of the text or before a semicolon, by its formula.
// If none is given it is a line. It reports whether all is well.
func (s *Scene) writeOutModel(given bool) bool {
	end := strings.IndexAny(s.Text+";", ";\n")
	name := strings.TrimSpace(s.Text[:end])
	p, known := findPattern(name)
	if !given {
		p, known, name, end = patterns[0], true, "", len(s.Text)
	}
	if !known && name == strings.TrimSpace(s.Text) && looksLikeID(strings.ToLower(name)) {
		var ids []string
		for _, p := range patterns {
			ids = append(ids, p.id)
		}
		s.report("problem", Mistake, fmt.Errorf("no model is named %s; write an equation in the columns %s, or name one of %s", spelling.Quote(name), s.Data.Table.List(), strings.Join(ids, ", ")))
		return false
	}
	if known {
		x, y := axesOf(s.Data)
		formula := p.write(s.Data.Table, x, y)
		s.Text = formula + s.Text[end:]
		s.Given["problem"], s.Values["problem"] = s.Text, s.Text
		if name != "" {
			s.report("problem", Note, fmt.Errorf("%s is read as %s", name, formula))
		}
	}
	return true
}

// axesOf names the columns that a common model is for: those called x and y, or else the
// first two of numbers, passing over the standard deviations and a column that only counts the rows.
func axesOf(data *problem.Data) (x, y string) {
	t := data.Table
	sigma, _ := t.Named(data.Sigma)
	columns := slices.DeleteFunc(slices.Clone(t.Numeric), func(k int) bool { return k == sigma && len(t.Numeric) > 2 })
	if counters := strings.Fields("id index no nr n row obs trial run sample"); len(columns) > 2 && slices.Contains(counters, strings.ToLower(t.Names[columns[0]])) {
		columns = columns[1:]
	}
	take := func(name string) int {
		k := slices.IndexFunc(columns, func(k int) bool { return strings.EqualFold(t.Names[k], name) })
		if k < 0 {
			return -1
		}
		column := columns[k]
		columns = slices.Delete(columns, k, k+1)
		return column
	}
	axes := []int{take("x"), take("y")}
	for n := range axes {
		if axes[n] < 0 {
			axes[n], columns = columns[0], columns[1:]
		}
	}
	return spell(t, axes[0]), spell(t, axes[1])
}

// spell returns the name by which a formula can mean a column: its own, unless that is taken or cannot be a name.
func spell(t *table.Table, k int) string {
	if found, _ := t.Find(t.Names[k], true); found == k && t.Names[k] != "" && problem.CanName(t.Names[k]) {
		return t.Names[k]
	}
	return "column" + strconv.Itoa(k+1)
}
