// Package yours makes a method of somebody's own points, so that they can be played and raced like any other run.
package yours

import (
	"slices"

	"github.com/downhill-playground/downhill/core/internal/language/listing"
	"github.com/downhill-playground/downhill/core/internal/numeric/front"
	"github.com/downhill-playground/downhill/core/internal/numeric/linear"
	"github.com/downhill-playground/downhill/core/internal/search"
)

// ID stands for the scene's points in its list of methods.
const ID = "yours"

// Method returns the method that evaluates the points in order.
func Method(points []listing.Point) *search.Method {
	return &search.Method{
		ID: ID, Name: "Yours", Family: "Your own", Source: "your list of points.", Params: []search.Param{}, Aims: search.AnyObjectives, Integers: true, Samples: true,
		Summary: "The points under Check my work, in order. Each counts as one evaluation, so a race is fair only if every evaluation is listed.",
		Pseudocode: func(*search.Config) []string {
			return []string{"for each of your rows: evaluate its point", "until the list ends"}
		},
		Columns: func(c *search.Config) []string {
			if c.Problem.Several() {
				return []string{"x", "front"}
			}
			return []string{"x", "f", "best f"}
		},
		Search: func(run *search.Run) search.Ending {
			p, before, best := run.NewPoint(nil), run.NewPoint(nil), run.NewPoint(nil)
			var undominated front.Archive
			for i, written := range points {
				if run.Iterate(); !linear.Finite(written.X) {
					continue
				}
				copy(p.X, written.X)
				if run.Evaluate(p); run.Problem.Several() {
					tellFront(run, i+1, p, &undominated)
				} else {
					tell(run, i+1, written.X, p, before, best)
				}
				if before.Set(p); p.Beats(best) {
					best.Set(p)
				}
			}
			return search.Stalled("Your list ends here.")
		},
	}
}

func tell(run *search.Run, row int, written []float64, p, before, best *search.Point) {
	if !run.Watched() {
		return
	}
	story := search.Story{Kind: "your-point", Line: 1, Row: []search.Cell{p.X, p, run.Best()},
		Shapes: []search.Shape{search.Dot("visited", search.Trail, p.X, ""), search.Dot("row", search.Verdict(p.Beats(best)), p.X, run.Say("row %v", row))}}
	if story.Text = run.Say("Your row %v is %v", row, written); !slices.Equal(written, p.X) {
		story.Text += run.Say(", which is not allowed, so it counts as %v", p.X)
	}
	switch {
	case !p.Defined():
		story.Text += ". There f has no value."
	case !best.Defined():
		story.Text += run.Say(". There f = %v.", p)
	case p.Beats(best):
		story.Text += run.Say(". There f = %v, which beats your best so far (%v).", p, best)
	default:
		story.Text += run.Say(". There f = %v, which is no better than your best so far (%v).", p, best)
	}
	if best.Defined() {
		story.Shapes = append(story.Shapes, search.Dot("best", search.Current, best.X, "best").Still())
	}
	if run.Evaluations() > 1 {
		story.Shapes = append(story.Shapes, search.Segment("path", search.Trail, before.X, p.X))
	}
	run.Tell(story)
}

// mostDrawn is the most designs in a step's front.
const mostDrawn = 300

func tellFront(run *search.Run, row int, p *search.Point, undominated *front.Archive) {
	if !run.Watched() {
		return
	}
	costs := make([]float64, len(run.Problem.Objectives))
	run.Costs(costs, p)
	joins, label := p.Feasible() && undominated.Offer(p.X, costs), run.Say("row %v", row)
	picture := &search.FrontPicture{Values: [][]float64{}, Ranks: []int{}, Shapes: []search.Shape{}}
	var places [][]float64
	designs := undominated.Designs()
	for i := 0; i < len(designs); i += 1 + len(designs)/mostDrawn {
		places, picture.Values, picture.Ranks = append(places, designs[i].X), append(picture.Values, run.AsWrittenEach(designs[i].Costs)), append(picture.Ranks, 1)
	}
	text := run.Say("Your row %v is %v", row, p.X)
	if !p.Defined() {
		text += ". There the objectives have no value."
	} else {
		picture.Shapes = append(picture.Shapes, search.Dot("row", search.Verdict(joins), run.AsWrittenEach(costs), label))
		verdict := "An earlier row is as good in every objective."
		if joins {
			verdict = "It joins the front."
		} else if !p.Feasible() {
			verdict = "It breaks a constraint."
		}
		text += run.Say(", with %v. %v", run.SayCosts(costs), verdict)
	}
	run.Tell(search.Story{Kind: "your-point", Line: 1, Text: text, Row: []search.Cell{p.X, run.FrontSize()}, Front: picture,
		Shapes: []search.Shape{search.Dots("members", search.Current, places).Still(), search.Dot("row", search.Verdict(joins), p.X, label).Still()}})
}
