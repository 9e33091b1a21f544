package scene

import (
	_ "embed"
	"errors"
	"fmt"
	"hash/maphash"
	"math"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/downhill-playground/downhill/core/internal/edition"
	"github.com/downhill-playground/downhill/core/internal/language/problem"
	"github.com/downhill-playground/downhill/core/internal/language/table"
	"github.com/downhill-playground/downhill/core/internal/method"
	"github.com/downhill-playground/downhill/core/internal/method/fitting"
	"github.com/downhill-playground/downhill/core/internal/search"
)

// The regression sets of Yassien (1993), problems 3-17-0-0 and 4-11-0-0.
var (
	//go:embed data/lubricant-wear.csv
	lubricantWear string
	//go:embed data/learning-curve.csv
	learningCurve string
)

// Files reads the tables that are too large to be settings. Their setting is "file:" and a name.
type Files func(name string) (*table.Table, error)

// problemKeys are the settings that decide the problem.
var problemKeys = []string{"problem", "data", "decimal", "dates", "sigma", "loss", "power"}

// Source returns the settings that decide the problem, and no others.
func (s *Scene) Source() Settings {
	source := Settings{}
	for _, key := range problemKeys {
		if value, given := s.Given[key]; given {
			source[key] = value
		}
	}
	if s.record != nil {
		source["points"] = s.Values["points"]
	}
	return source
}

// Problem reads only the problem of some settings.
func (files Files) Problem(settings Settings) (*problem.Problem, error) {
	s := files.begin(settings)
	if s.readProblem(); s.Problem == nil {
		return nil, s.Err()
	}
	return s.Problem, nil
}

// Changed reads the problem again, with a change.
func (s *Scene) Changed(change problem.Change) (*problem.Problem, error) {
	return problem.ParseWith(s.Text, s.Data, change)
}

// readData reads the table, the loss and the name of a model, if there is a table, and reports whether all is well.
func (s *Scene) readData(hasModel bool) bool {
	text, given := s.take("data")
	if !given {
		return true
	}
	if edition.Starter {
		panic(edition.ErrNeedsWhole)
	}
	s.Given["data"], s.Values["data"] = text, text
	s.read("decimal", "auto", false, oneOf("auto", "point", "comma"))
	s.read("dates", "auto", false, oneOf("auto", "dmy", "mdy", "ymd"))
	s.read("sigma", "", false, func(text string) (string, error) { return strings.TrimSpace(text), nil })
	s.read("loss", "squares", true, oneOf("squares", "absolute", "power", "largest"))
	s.read("power", "1.5", s.Values["loss"] == "power", number(search.Range{Least: 0.1, Most: 100}))
	powers := map[string]float64{"squares": 2, "absolute": 1, "power": s.Number("power"), "largest": math.Inf(1)}
	s.Data = &problem.Data{Reading: table.Reading{Decimal: s.Values["decimal"], Dates: s.Values["dates"]}, Sigma: s.Values["sigma"], Power: powers[s.Values["loss"]]}
	var err error
	switch name, apart := strings.CutPrefix(text, "file:"); {
	case !apart || strings.ContainsAny(name, "\r\n"):
		s.Data.Table, err = table.Read(text)
	case s.files != nil:
		s.Data.Table, err = s.files(name)
	default:
		err = ErrNoFile
	}
	if only, lacking := err.(table.OneColumn); lacking && hasModel && strings.Contains(s.Text, "=") {
		err = fmt.Errorf("%w; it has no %s", err, strings.Join(only.Lacks(s.Text), " or "))
	}
	if err != nil {
		s.Data = nil
		s.report("data", Mistake, err)
		return false
	}
	s.Data.Table = s.Data.Table.For(s.Text)
	if _, err := s.Data.Table.Named(s.Data.Sigma); err != nil && s.Data.Sigma != "" {
		s.report("sigma", Mistake, err)
		return false
	}
	return s.writeOutModel(hasModel)
}

// reportReading passes on how the table was read. Rows that are left out, and names that may be slips, are warned of.
func (s *Scene) reportReading() {
	for i := 0; s.Data != nil && i < len(s.Problem.Fit.Notes); i++ {
		note, severity := s.Problem.Fit.Notes[i], Note
		if strings.Contains(note, "left out") || strings.Contains(note, "did you mean") {
			severity = Warning
		}
		s.report("data", severity, errors.New(note))
	}
}

// ErrNoFile is the mistake of a link whose table stayed behind.
var ErrNoFile = errors.New("the table was too large for this link; open the table again, or ask for the scene file")

// rememberedTrial is a trial fit with digests of what it was made from: the problem alone, and that with the rest.
type rememberedTrial struct {
	fitting.Trial
	source, whole uint64
	memo          *atomic.Value
}

// lastTrial spares the page a search at every request, since each one resolves its scene anew. It changes no result.
var (
	lastTrial  atomic.Pointer[rememberedTrial]
	digestSeed = maphash.MakeSeed()
)

// recall gives the fit what the last trial worked out, if that was of the same problem, and returns the problem's digest.
func (s *Scene) recall() (source uint64) {
	for _, key := range problemKeys {
		source = maphash.Comparable(digestSeed, [2]uint64{source, maphash.String(digestSeed, s.Values[key])})
	}
	if last := lastTrial.Load(); last != nil && last.source == source {
		s.Problem.Fit.Memo = last.memo
	}
	return source
}

// trialFit fits the model outside any run's budget, to learn how large the parameters are. It sets Guess, and returns
// a box round that. If a box is given there is no need for a trial.
func (s *Scene) trialFit(box search.Box, start []float64) search.Box {
	if edition.Starter {
		panic(edition.ErrNeedsWhole)
	}
	source := s.recall()
	if _, given := s.unread["box"]; given {
		return box
	}
	own, named := method.For(s.Problem), s.unread["method"]
	other, _ := method.Find(named)
	forOthers := named != "" && (other == nil || other.Name != own.Name)
	whole, trial := source^maphash.String(digestSeed, fmt.Sprint(start, forOthers)), lastTrial.Load()
	if trial == nil || trial.whole != whole {
		trial = &rememberedTrial{fitting.Try(s.Problem, own, box, start, forOthers), source, whole, s.Problem.Fit.Memo}
		lastTrial.Store(trial)
	}
	s.Guess = slices.Clone(trial.X)
	return search.Box{Lower: slices.Clone(trial.Box.Lower), Upper: slices.Clone(trial.Box.Upper)}
}
