package study

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/downhill-playground/downhill/core/internal/analysis/answer"
	"github.com/downhill-playground/downhill/core/internal/search"
	"github.com/downhill-playground/downhill/core/result"
)

// Grade is how far an answer can be trusted.
type Grade string

// The grades.
const (
	Certain   Grade = "certain"   // the global optimum, proved or from the catalogue; or proof that there is none
	Unproved  Grade = "unproved"  // nothing better was found
	Unchecked Grade = "unchecked" // the survey is still to come
	Missed    Grade = "missed"    // not the answer to the problem
)

const onlyTheCache = "The page cannot run the program to look for better."

func (j *judge) extreme() string {
	if j.Problem.Maximize {
		return "maximum"
	}
	return "minimum"
}

// verdict judges a run, given where a refinement of its answer ends. That tells a stall from a local optimum.
func (j *judge) verdict(r *result.Result, refined result.Point) Standing {
	if refined.X == nil {
		return j.withoutAnswer(r)
	}
	extreme, known, point := j.extreme(), j.scene.Known, result.Point{X: r.X, F: r.F}
	close := j.close(r.F) && !j.unbounded()
	short := j.Problem.Sign()*float64(r.F-refined.F) > j.tolerance && !(close && known != nil)
	var reading answer.Rounded
	if short {
		reading = j.ReadRough(point)
	} else {
		reading = j.Read(point, refined)
	}
	reached := func(verdict string, grade Grade, remark string) Standing {
		return Standing{Solved: true, Verdict: verdict, Answer: &reading, Grade: grade, Remark: remark + search.Isolation(j.Problem, r.X)}
	}
	missed := func(verdict, remark string) Standing {
		return Standing{Verdict: verdict, Answer: &reading, Grade: Missed, Remark: remark + j.better(refined)}
	}
	way, proved := j.LevelsOff(refined), r.Proved || j.survey != nil && j.survey.Proved
	switch {
	case j.Problem.External != nil && r.Status != result.Budget:
		return reached("The best in the cache", Unproved, "The best point in the cache. "+onlyTheCache)
	case way != "" && known == nil && j.close(refined.F):
		return Standing{Verdict: "Found that there is no " + extreme, Grade: Missed, Remark: "No " + extreme + " is reached." + j.levelling(refined, way)}
	case way != "" && known == nil:
		return missed("Stopped on level ground", "Not a "+extreme+": f only levels off as "+way+".")
	case r.Status == result.Budget && (short || !close):
		return missed("Ran out of evaluations first", "Not the "+extreme+": the evaluations ran out.")
	case short:
		return missed("Stopped short of a "+extreme, "Not a "+extreme+": the method stopped short.")
	case !close && j.Flat(refined):
		return missed("Stopped on level ground", "Not a "+extreme+": f is flat here, to the last digit.")
	case !close:
		return missed("Ended in a local "+extreme, "Only a local "+extreme+".")
	case proved && j.Problem.Fit != nil: // which does not make the model a good one
		return reached("Reached the global "+extreme, Certain, "The best fit that this model allows, proved.")
	case proved:
		return reached("Reached the global "+extreme, Certain, "The global "+extreme+", proved."+j.ties())
	case known != nil && known.BestKnown:
		return reached("Reached the best value known", Unproved, "The best value known. It is not proved to be the "+extreme+".")
	case known != nil:
		return reached("Reached the global "+extreme, Certain, "The known global "+extreme+"."+j.ties())
	case j.survey == nil:
		return reached("Not yet checked", Unchecked, "Looking for a better point…")
	case j.survey.Status == result.Budget:
		return reached("Reached the best value found", Unproved, "Not proved: a wider search ran out of evaluations with nothing better.")
	}
	return reached("Reached the best value found", Unproved, "Probably the global "+extreme+", but not proved: a wider search found nothing better."+j.ties())
}

func (j *judge) unbounded() bool { return j.survey != nil && j.survey.Status == result.Unbounded }

func (j *judge) withoutAnswer(r *result.Result) Standing {
	none := result.Point{}
	switch {
	case r.Status == result.Unbounded && (j.scene.Known != nil || j.survey != nil && j.survey.Proved):
		return Standing{Verdict: "Ran off without limit", Grade: Missed, Remark: "The method ran off without limit." + j.better(none)}
	case r.Status == result.Unbounded:
		remark := j.endless()
		if j.unbounded() && len(j.survey.Optima) > 0 {
			remark += j.describe(" A local one is", j.survey.Optima[0])
		}
		return Standing{Verdict: "Found that there is no global " + j.extreme(), Grade: Missed, Remark: strings.TrimSpace(remark)}
	case r.Status == result.Undefined || !r.F.Finite() && r.Status != result.Infeasible:
		return Standing{Verdict: "Found no defined point", Grade: Missed, Remark: "f had no value at any point tried." + j.better(none)}
	}
	remark := "The method found no point that meets the constraints."
	if j.survey != nil && j.survey.Status == result.Infeasible && j.best.X == nil {
		remark = "No feasible point was found, even by a wider search. " + j.survey.Message
	}
	return Standing{Verdict: "Ended outside the constraints", Grade: Missed, Remark: remark + j.better(none)}
}

func (j *judge) endless() string {
	if j.Problem.Maximize {
		return " There is no global maximum: f rises without limit."
	}
	return " There is no global minimum: f falls without limit."
}

// better names the best point that there is to be had, in a sentence that follows another. A refinement may have found it.
func (j *judge) better(refined result.Point) string {
	best, known := j.best, j.scene.Known
	switch {
	case j.unbounded():
		return j.endless()
	case known != nil && known.BestKnown:
		return j.describe(" The best known is", best)
	case known != nil:
		return j.describe(" The global "+j.extreme()+" is", best)
	case best.X == nil || j.survey == nil:
		return ""
	case j.LevelsOff(best) != "":
		return j.levelling(best, j.LevelsOff(best))
	case j.survey.Proved:
		return j.describe(" The global "+j.extreme()+", proved, is", best)
	case refined.X != nil && j.Problem.Sign()*float64(best.F-refined.F) > 0:
		best = refined
	}
	return j.describe(" The best found is", best)
}

func (j *judge) levelling(p result.Point, way string) string {
	return " As " + way + ", f levels off toward " + j.Read(p, j.Refine(p)).F + "."
}

func (j *judge) describe(opening string, p result.Point) string {
	reading := j.Read(p, j.Refine(p))
	text := opening + " f\u00a0=\u00a0" + reading.F
	if place := reading.Place(j.Problem.Names()); place != "" {
		text += " at " + place
	}
	return text + "." + search.Isolation(j.Problem, p.X)
}

// ties says that the answer is not the only one.
func (j *judge) ties() string {
	count := len(j.Optima)
	if known := j.scene.Known; known != nil {
		count = len(known.X)
	}
	if count > 1 {
		return " It is not the only one."
	}
	return ""
}

// summary names the winner, by the evaluations that it took to come within the accuracy, and says how the rest did.
func (j *judge) summary() string {
	if !j.Checked {
		return "Looking for the " + j.extreme() + ", to judge the race by…"
	}
	var finishers []int
	var missed []string
	label := func(i int) string { return j.scene.Entries[i].Label }
	reached := func(i int) int { return j.Standings[i].Reached }
	for i, standing := range j.Standings {
		if standing.Solved {
			finishers = append(finishers, i)
		} else {
			missed = append(missed, label(i))
		}
	}
	if j.unbounded() {
		return "Nobody wins, because f has no global " + j.extreme() + "."
	} else if finishers == nil {
		return "Nobody wins: no method reached the " + j.extreme() + "."
	}
	slices.SortStableFunc(finishers, func(a, b int) int { return cmp.Compare(reached(a), reached(b)) })
	first, goal := finishers[0], "the "+j.extreme()
	if j.Standings[first].Grade != Certain {
		goal = "the best value"
	}
	var winners []string
	for len(finishers) > 0 && reached(finishers[0]) == reached(first) {
		winners, finishers = append(winners, label(finishers[0])), finishers[1:]
	}
	verb, unit := "wins", "evaluations"
	if len(winners) > 1 {
		verb = "tie"
	}
	if reached(first) == 1 {
		unit = "evaluation"
	}
	text := fmt.Sprintf("%s %s, reaching %s in %s %s", listed(winners), verb, goal, grouped(reached(first)), unit)
	if len(finishers) > 0 {
		text += fmt.Sprintf(" to %s's %s", label(finishers[0]), grouped(reached(finishers[0])))
	}
	if len(missed) > 2 {
		missed = []string{strconv.Itoa(len(missed)) + " others"}
	}
	if missed != nil {
		text += "; " + listed(missed) + " missed it"
	}
	return text + "."
}

func listed(names []string) string {
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return names[0]
}

// grouped writes a count with commas between its thousands.
func grouped(count int) string {
	if count < 1000 {
		return strconv.Itoa(count)
	}
	return fmt.Sprintf("%s,%03d", grouped(count/1000), count%1000)
}
