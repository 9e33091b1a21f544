package scene

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/downhill-playground/downhill/core/internal/edition"
	"github.com/downhill-playground/downhill/core/internal/language/listing"
	"github.com/downhill-playground/downhill/core/internal/language/problem"
	"github.com/downhill-playground/downhill/core/internal/language/spelling"
	"github.com/downhill-playground/downhill/core/internal/method/yours"
	"github.com/downhill-playground/downhill/core/internal/search"
)

// A costly function's default budget is this many evaluations for each variable and one more, up to a limit.
const (
	costlyBudgetPerVariable = 100
	mostCostlyBudget        = 2000
)

// AssignFunction is like [Assign], for a problem whose outputs a function computes. No setting can name the function.
func AssignFunction(function *search.Function, settings Settings, values map[string]string) (*Scene, error) {
	return assign(func(settings Settings) *Scene { return Files(nil).resolve(settings, function) }, settings, values)
}

// checkFunction refuses outputs that nothing computes, and a function that nothing uses.
func (s *Scene) checkFunction() error {
	switch external := s.Problem.External; {
	case external != nil && s.function == nil:
		return s.readRecord()
	case external == nil && s.function != nil:
		return errors.New(`name what the program prints in a statement such as "outputs cost, load", and use those names in the objective and the constraints`)
	case external != nil:
		external.Costly = s.function.Costly
	}
	return nil
}

// Refusal says why a method cannot run in the scene, or is nil.
func (s *Scene) Refusal(m *search.Method) error {
	if s.record != nil {
		return fmt.Errorf("%s would need to run the program, which only the command can do", m.Name)
	}
	return m.Refuses(s.Problem)
}

// readRecord takes the outputs from the scene's points, if those are the problem's cache. Such a scene can only play them.
func (s *Scene) readRecord() error {
	if edition.Starter {
		panic(edition.ErrNeedsWhole)
	}
	p, text, rows := s.Problem, s.unread["points"], 0
	n, columns, refuse := len(p.Variables), slices.Concat(p.Names(), p.External.Outputs), p.External.Place.Remark
	header, body, _ := strings.Cut(text, "\n")
	found := problem.Cells(header)
	switch last := len(found) - 1; {
	case !strings.HasPrefix(found[last], problem.StatusColumn):
		return refuse(`these outputs come from a program, which only the command can run, as in: downhill solve problem.txt --run "python3 model.py" --cache points.csv. To draw such a run, drop its cache on the page, or open it under Check my work`)
	case !slices.Equal(found[:last], columns):
		return refuse("the cache has the columns %s, where this problem has %s", spelling.Quote(strings.Join(found[:last], ", ")), spelling.Quote(strings.Join(columns, ", ")))
	}
	if _, err := parsePoints(text); err != nil {
		return refuse("the cache is too large to draw: %v", err)
	}
	p.External.Costly = true
	s.record = &listing.Listing{Columns: []listing.Column{{Sure: true}}}
	exact := make([]float64, n)
	for i, line := range strings.Split(body, "\n") {
		x, outputs, _ := problem.ReadRow(problem.Cells(line), n, len(columns)-n)
		if x != nil {
			s.record.Lines = append(s.record.Lines, i+2)
			s.record.Columns[0].Points = append(s.record.Columns[0].Points, listing.Point{X: x, Unit: exact, Written: exact, F: math.NaN()})
		}
		if outputs != nil {
			p.External.Remember(problem.Key(x), outputs)
			rows++
		}
	}
	if rows == 0 {
		return refuse("the cache has no row at which the program gave these outputs")
	}
	// A start or a box can only be left from the problem before.
	delete(s.unread, "start")
	delete(s.unread, "box")
	s.unread["method"] = yours.ID
	return nil
}

func (s *Scene) defaultBudget() int {
	if s.record != nil {
		return listing.MaxBytes // more than a cache has rows
	}
	if s.Problem.Several() {
		return 20_000 // their methods spend all that they are given
	}
	if s.function != nil && s.function.Costly {
		return min(mostCostlyBudget, costlyBudgetPerVariable*(len(s.Start)+1))
	}
	return 20_000 * min(10, max(1, len(s.Start)-1))
}
