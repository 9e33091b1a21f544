// Package scene is the versioned document that a link, an element, a scene
// file and the command all describe: a problem, methods with their parameters,
// and how to show them.
//
// Every one of those sources is reduced to [Settings] and passes through
// [Resolve], so there is one validation.
package scene

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/downhill-playground/downhill/core/internal/catalog"
	"github.com/downhill-playground/downhill/core/internal/language/formula"
	"github.com/downhill-playground/downhill/core/internal/language/listing"
	"github.com/downhill-playground/downhill/core/internal/language/numeral"
	"github.com/downhill-playground/downhill/core/internal/language/problem"
	"github.com/downhill-playground/downhill/core/internal/language/spelling"
	"github.com/downhill-playground/downhill/core/internal/search"
)

// Version is the format of the links and scene files that this release writes.
const Version = 1

// Limits on a scene.
const (
	MaxMethods = 6
	MaxBudget  = 10_000_000
	MaxSeed    = 1<<53 - 1 // the largest whole number that JavaScript holds exactly
	maxKeys    = 500
)

// Settings maps link keys to their values, as text.
type Settings map[string]string

// Scene is a set of settings, checked and with every default filled in.
type Scene struct {
	// Problem is nil if its text has a mistake. Only Issues, Given and Spelled are set then.
	Problem *problem.Problem
	Text    string
	Known   *catalog.Entry // nil for a typed problem
	Data    *problem.Data  // nil without a table
	// Guess is the answer of a trial fit, if the box came from one.
	Guess []float64

	Start   []float64
	Box     search.Box
	Seed    uint64
	Budget  int
	Noise   float64
	Entries []*Entry

	// Values has the value in force for every key.
	Values Settings
	// Given has only the settings that differ from their defaults.
	Given Settings
	// Spelled is what a link holds: Given, and every setting that affects a result.
	Spelled Settings
	// Issues lists what was wrong. A refused value stays in Given and Spelled,
	// so that nothing typed is lost, and its default is used instead.
	Issues []Issue

	unread Settings
	files  Files
	// function computes an external problem's outputs.
	function *search.Function
	// record has the points of such a problem's cache, in a scene that plays those instead.
	record *listing.Listing
}

// Severity is how much an issue matters.
type Severity string

// The severities.
const (
	Mistake Severity = "error"   // the value was refused
	Warning Severity = "warning" // something was ignored or adjusted
	Note    Severity = "note"    // how something was read
)

// Issue is a remark on one setting.
type Issue struct {
	Key      string        `json:"key"`
	Severity Severity      `json:"severity"`
	Message  string        `json:"message"`
	Place    *formula.Span `json:"place,omitempty"`
	// Readings has the other ways to read a doubtful place of the problem.
	Readings []Reading `json:"readings,omitempty"`
}

// Reading is the problem's text, rewritten to mean what Label says.
type Reading struct {
	Label string `json:"label"`
	Text  string `json:"text"`
}

func (i Issue) Error() string {
	if i.Place != nil {
		return i.Place.Remark("%s", i.Message).Error()
	}
	return i.Key + ": " + i.Message
}

// Err joins the scene's mistakes, or returns nil.
func (s *Scene) Err() error {
	var mistakes []error
	for _, issue := range s.Issues {
		if issue.Severity == Mistake {
			mistakes = append(mistakes, issue)
		}
	}
	return errors.Join(mistakes...)
}

// Resolve checks settings and fills in the defaults, keeping all that it can.
func Resolve(settings Settings) *Scene { return Files(nil).Resolve(settings) }

func (files Files) begin(settings Settings) *Scene {
	s := &Scene{Values: Settings{}, Given: Settings{}, Spelled: Settings{"v": strconv.Itoa(Version)}, unread: Settings{}, files: files}
	maps.Copy(s.unread, settings)
	return s
}

// Resolve is like the function of that name, for settings that may name a file.
func (files Files) Resolve(settings Settings) *Scene { return files.resolve(settings, nil) }

func (files Files) resolve(settings Settings, function *search.Function) *Scene {
	if len(settings) > maxKeys {
		s := files.begin(nil)
		s.report("link", Mistake, fmt.Errorf("there are %d settings, and the limit is %d", len(settings), maxKeys))
		return s
	}
	s := files.begin(settings)
	s.function = function
	s.readVersion()
	s.take("picture") // only the page shows it, while it waits for the solver
	s.expandPreset()
	if s.readProblem(); s.Problem != nil {
		s.readPlace()
		s.Seed = uint64(s.readWhole("seed", "1", 0, MaxSeed))
		s.Budget = int(s.readWhole("budget", strconv.Itoa(s.defaultBudget()), 1, MaxBudget))
		s.read("noise", "0", false, number(search.AtLeast(0)))
		s.Noise = s.Number("noise")
		s.read("points", "", false, parsePoints)
		s.readEntries()
		s.readOptions()
		s.reportUnknown()
	}
	maps.Copy(s.Given, s.unread)
	maps.Copy(s.Spelled, s.Given)
	return s
}

// read takes one key. parse checks a value, stores its meaning and returns its
// canonical text. It sees the default first, then the given value if there is
// one, so it must store nothing when it fails.
func (s *Scene) read(key, fallback string, spell bool, parse func(text string) (string, error)) {
	value, err := parse(fallback)
	if err != nil {
		s.report(key, Mistake, fmt.Errorf("has no usable default here: %v", err))
	}
	if text, given := s.take(key); given {
		switch canonical, err := parse(text); {
		case err != nil:
			s.report(key, Mistake, err)
			s.Given[key] = text
		case canonical != value:
			s.Given[key], value = canonical, canonical
		}
	}
	if s.Values[key] = value; spell {
		s.Spelled[key] = value
	}
}

func (s *Scene) take(key string) (text string, given bool) {
	text, given = s.unread[key]
	delete(s.unread, key)
	return text, given
}

func (s *Scene) readWhole(key, fallback string, least, most int64) (value int64) {
	s.read(key, fallback, true, func(text string) (string, error) {
		whole, err := numeral.ParseWhole(text, least, most)
		if err == nil {
			value = whole
		}
		return fmt.Sprint(whole), err
	})
	return value
}

func (s *Scene) report(key string, severity Severity, err error) {
	issue := Issue{Key: key, Severity: severity, Message: err.Error()}
	if located, ok := err.(*formula.Error); ok {
		issue.Message, issue.Place = located.Message, &located.Span
		for _, reading := range located.Readings {
			issue.Readings = append(issue.Readings, Reading{reading.Label, formula.NewSource(s.Text).Edited(reading.Edits)})
		}
	}
	s.Issues = append(s.Issues, issue)
}

func (s *Scene) readVersion() {
	text, given := s.take("v")
	if !given {
		return
	}
	if version, err := numeral.ParseWhole(text, 1, 1e9); err != nil {
		s.report("v", Warning, fmt.Errorf("%s is not a format version, so the scene is read as version %d", spelling.Quote(text), Version))
	} else if version > Version {
		s.report("v", Warning, fmt.Errorf(
			"this scene has format version %d, from a newer Downhill; it is read as version %d, so parts may be missing", version, Version))
	}
}

func (s *Scene) readProblem() {
	text, given := s.take("problem")
	if !given {
		text = "rosenbrock"
	}
	s.Given["problem"], s.Values["problem"], s.Text = text, text, text
	id := strings.ToLower(strings.TrimSpace(text))
	if !s.readData(given) {
		return
	}
	if s.Known = catalog.Find(id); s.Known != nil && s.Data == nil {
		s.Given["problem"], s.Values["problem"], s.Text = s.Known.ID, s.Known.ID, s.Known.Text
	} else if s.Known = nil; looksLikeID(id) && s.Data == nil {
		s.report("problem", Mistake, fmt.Errorf("no problem is named %s%s", spelling.Quote(text), spelling.Hint(id, catalog.IDs())))
		return
	}
	var err error
	if s.Problem, err = s.Changed(problem.Change{}); err != nil {
		if _, inTable := err.(problem.DataError); inTable {
			s.report("data", Mistake, err)
		} else {
			s.report("problem", Mistake, err)
		}
		return
	}
	if err := cmp.Or(checkReach(s.Problem), s.checkFunction()); err != nil {
		s.Problem = nil
		s.report("problem", Mistake, err)
		return
	}
	s.reportReading()
	for _, note := range s.Problem.Notes {
		s.report("problem", Note, note)
	}
}

// looksLikeID tells a mistyped name, such as rosenbrok, from a formula, such as x-y.
func looksLikeID(text string) bool {
	isWord := func(part string) bool { return len(strings.TrimRight(part, "0123456789")) >= 4 }
	return strings.Trim(text, "abcdefghijklmnopqrstuvwxyz0123456789-") == "" && slices.ContainsFunc(strings.Split(text, "-"), isWord)
}

func (s *Scene) reportUnknown() {
	known := slices.Sorted(maps.Keys(s.Values))
	for _, key := range slices.Sorted(maps.Keys(s.unread)) {
		s.report(key, Warning, fmt.Errorf("not a setting of this scene, so it is ignored%s", spelling.Hint(key, known)))
	}
}
