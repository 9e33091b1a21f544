package check

import (
	"maps"
	"math"
	"slices"

	"github.com/downhill-playground/downhill/core/internal/language/numeral"
	"github.com/downhill-playground/downhill/core/internal/numeric/linear"
	"github.com/downhill-playground/downhill/core/internal/search"
)

const (
	// mostChanges is how many things a list may have done differently, and leads how many guesses of each size are built on.
	mostChanges, leads = 4, 3
	// searchWork is the weight of steps after which the best guess so far must do.
	searchWork = 4_000_000
	// convincing is how many more rows a guess must explain, if it does not explain them all.
	convincing = 4
	// mostRivals is how many other explanations are named.
	mostRivals = 2
	// nudge changes a parameter, to see what it does to the row that departs.
	nudge = 0.9375
)

// usualNumbers are the coefficients that books and people choose.
var usualNumbers = []float64{0.5, 1, 2, 0.25, 0.75, 1.5, 3, 0.1, 1.0 / 3, 2.0 / 3, 0.2, 0.3, 0.4, 0.8, 0.9, 0.99, 0.01, 10}

// hypothesis is a guess at how a list was made.
type hypothesis struct {
	slip   *search.Slip
	start  []float64
	values map[string]string // the parameters that it changes
	config search.Config
	fit    fit
	// rivals are other guesses, as simple, that reproduce the whole list too.
	rivals []*hypothesis
}

// diagnose returns the simplest guess that reproduces the whole list, or else one that reproduces much more of it, or nil.
// It tries single changes, and builds on those that get further and on every variant.
func (c *checker) diagnose(base fit) *hypothesis {
	root := &hypothesis{config: c.config, fit: base}
	best, front, limit := root, []*hypothesis{root}, c.work+searchWork
	// A list that soon agrees again was not made with several changes.
	// Nor can fewer rows than changes show that they were made.
	for changes := 0; changes < min(mostChanges, c.rows-base.reach) && (changes == 0 || base.resumed < convincing); changes++ {
		var further, variants []*hypothesis
		for _, parent := range front {
			c.vary(parent, func(h *hypothesis, variant bool) bool {
				if c.solved && h.slip == parent.slip && !variant || !c.configure(h) {
					return true
				}
				if h.fit = c.follow(h.config); len(h.fit.each) < len(base.each) {
					h.fit.reach = 0 // it leaves a column unexplained
				}
				if h.fit.reach > best.fit.reach {
					best = h
				} else if h.fit.reach == c.rows && len(best.rivals) < mostRivals && (h.slip == nil || !h.slip.Harmless) {
					best.rivals = append(best.rivals, h)
				}
				if c.solved = best.fit.reach == c.rows; h.fit.reach > parent.fit.reach {
					at := 0
					for at < len(further) && further[at].fit.reach >= h.fit.reach {
						at++
					}
					further = append(further[:at:at], append([]*hypothesis{h}, further[at:]...)...)
				} else if variant && h.fit.reach == parent.fit.reach && (changes == 0 || parent.start != nil && len(parent.values) == 0) {
					variants = append(variants, h)
				}
				return c.work < limit && !c.cancelled
			})
			if c.solved || c.work >= limit || c.cancelled {
				changes = mostChanges
				break
			}
		}
		front = append(further[:min(leads, len(further))], variants...)
	}
	if c.solved || best.fit.reach >= base.reach+1+base.resumed+convincing {
		return best
	}
	return nil
}

// vary offers each single change of a guess, the likeliest first, until try returns false.
func (c *checker) vary(parent *hypothesis, try func(h *hypothesis, variant bool) bool) {
	going := true
	offer := func(name, text string, variant bool) {
		if h := *parent; going && text != parent.config.Values[name].Text {
			h.values = map[string]string{name: text}
			maps.Copy(h.values, parent.values)
			going = try(&h, variant)
		}
	}
	var free []*search.Param
	for i := range c.method.Params {
		if param := &c.method.Params[i]; param.Matters(c.config.Problem) && parent.values[param.Name] == "" && param.Name != "tolerance" {
			free = append(free, param)
		}
	}

	n := len(c.config.Start)
	if h, first := *parent, c.firstPoints(1); parent.fit.reach == 0 && parent.start == nil && first != nil && c.config.Problem.Inside(first[0]) {
		h.start = first[0]
		going = try(&h, false)
	}
	for _, param := range free {
		for _, option := range param.Options {
			offer(param.Name, option.Value, param.Main && param.Kind == search.Choice)
		}
	}
	for _, slip := range c.method.Slips {
		if h := *parent; going && parent.slip == nil {
			h.slip = slip
			going = try(&h, false)
		}
	}
	for _, param := range free {
		if going && !c.solved && (param.Kind == search.Number || param.Kind == search.Vector) {
			for _, text := range c.numbersFor(parent, param) {
				offer(param.Name, text, false)
			}
		}
	}
	for _, param := range free {
		if corners := c.firstPoints(n + 1); param.Kind == search.Points && parent.fit.reach <= n && corners != nil {
			offer(param.Name, numeral.ExactLists(corners), false)
			if n == 1 {
				offer(param.Name, numeral.ExactLists(goldenEnds(corners[0][0], corners[1][0])), false)
			}
		}
	}
}

// goldenEnds returns the interval, in round numbers, that two points divide in the golden ratio.
func goldenEnds(a, b float64) [][]float64 {
	reach, room := math.Phi*(b-a), 0.005*math.Abs(b-a)
	return [][]float64{{numeral.Near(a-reach, room)}, {numeral.Near(b+reach, room)}}
}

// numbersFor returns the values worth trying for a parameter: the one that would put the departing row where it was written, and the usual ones.
func (c *checker) numbersFor(parent *hypothesis, param *search.Param) (texts []string) {
	f, now := &parent.fit, parent.config.Values[param.Name].Numbers
	if f.expected.x == nil || linear.Largest(now) == 0 {
		return nil
	}
	nudged, depth := parent.config, f.run.steps[f.expected.step].Iteration+firstDepth
	nudged.Values = maps.Clone(nudged.Values)
	nudged.Values[param.Name] = search.Value{Numbers: search.Along(now, nudge-1, now)}
	before, after := c.record(parent.config, depth, nil), c.record(nudged, depth, nil)
	matters := false
	for k := 0; k < min(len(before.tracks[0].items), len(after.tracks[0].items)); k++ {
		matters = matters || !slices.Equal(before.tracks[0].items[k].x, after.tracks[0].items[k].x)
	}
	if !matters && param.Name != "decrease" { // which decides, and moves nothing
		return nil
	}
	// If a nudge spoils rows that agree now, the list was made with this value.
	kept, _ := c.fitTo(before, leeway{})
	if left, _ := c.fitTo(after, leeway{}); kept.reach >= convincing && left.reach < kept.reach {
		return nil
	}
	add := func(numbers ...float64) {
		if text := numeral.ExactList(numbers); linear.Finite(numbers) && !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
	}
	if written := c.columns[f.column].Points[f.reach].X; f.track < min(len(before.tracks), len(after.tracks)) && f.at < min(len(before.tracks[f.track].items), len(after.tracks[f.track].items)) {
		from, to := before.tracks[f.track].items[f.at].x, after.tracks[f.track].items[f.at].x
		wanted, got := search.Along(written, -1, from), search.Along(to, -1, from)
		for digits := 1; digits <= 3; digits++ {
			solved := func(i int, share float64) float64 { return numeral.Round(now[i]*(1+(nudge-1)*share), digits) }
			each := slices.Clone(now)
			for i := 0; i < len(now) && len(now) > 1; i++ {
				if got[i] != 0 {
					each[i] = solved(i, wanted[i]/got[i])
					add(each[i])
				}
			}
			if len(now) == 1 {
				each[0] = solved(0, linear.Dot(wanted, got)/linear.Dot(got, got))
			}
			add(each...)
		}
	}
	for _, number := range usualNumbers {
		add(number)
	}
	return texts
}

// configure works out a guess's configuration, and reports whether it is allowed. Defaults follow the changes, and what was given stays.
func (c *checker) configure(h *hypothesis) bool {
	h.config = c.config
	if h.config.Slip, h.config.Values = h.slip, map[string]search.Value{}; h.start != nil {
		h.config.Start = h.start
	}
	for _, param := range c.method.Params {
		text, changed := h.values[param.Name]
		if !changed {
			text = c.config.Values[param.Name].Text
			if usual, _ := param.Parse(param.DefaultFor(&c.config), len(c.config.Start)); usual.Text == text && h.start == nil {
				text = param.DefaultFor(&h.config)
			}
		}
		value, err := param.Parse(text, len(c.config.Start))
		if err != nil || param.Check != nil && param.Check(&h.config, value) != nil {
			return false
		}
		h.config.Values[param.Name] = value
	}
	return true
}
