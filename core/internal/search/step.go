package search

import (
	"slices"

	"github.com/downhill-playground/downhill/core/internal/language/problem"
	"github.com/downhill-playground/downhill/core/internal/numeric/surrogate"
	"github.com/downhill-playground/downhill/core/result"
)

// Step is one move with everything needed to show it. It is a whole picture,
// so that seeking is indexing: only shapes of the role Trail outlast their step.
type Step struct {
	result.Step
	// Line counts the pseudocode's lines from 1.
	Line   int     `json:"line"`
	Shapes []Shape `json:"shapes"`
	// Row is set on the step that completes a row of the iteration table.
	Row []Cell `json:"row,omitempty"`
	// Questions are what a student can be asked before seeing the step.
	Questions []Question `json:"questions,omitempty"`
	// Inset is a small figure beside the plot, such as a dendrogram.
	Inset *Inset `json:"inset,omitempty"`
	// Front is the step in the space of several objectives.
	Front *FrontPicture `json:"front,omitempty"`
	// Tree is shown beside the plot, as a tableau is.
	Tree []TreeNode `json:"tree,omitempty"`
	// Schedule is shown beside the plot too.
	Schedule *Schedule `json:"schedule,omitempty"`
	// Solid has the faces of a convex body in three variables, each anticlockwise from outside. It is given in an opening step, and stays for the run.
	Solid [][][]float64 `json:"solid,omitempty"`
	// Merit is set when the method begins to minimize another function. It holds until the next one, or the last step.
	Merit *problem.Merit `json:"merit,omitempty"`
	// Model is the surrogate that the step was decided on.
	Model *surrogate.Snapshot `json:"model,omitempty"`
	// Charged is how many of the step's evaluations were derivatives, and not points.
	Charged int `json:"charged,omitempty"`
	// Tally is the method's own count of its cost, to show beside the driver's.
	Tally string `json:"tally,omitempty"`
	// Diagnostics is set on the last step.
	Diagnostics []Diagnostic `json:"diagnostics,omitempty"`

	// Evaluations and Best are the state of the run after the step.
	Evaluations int          `json:"evaluations"`
	Best        result.Point `json:"best"`
	// Infeasible is set while Best breaks a constraint.
	Infeasible bool `json:"infeasible,omitempty"`
	// Thinned is set if steps or evaluations before this one were left out to save memory.
	Thinned bool `json:"thinned,omitempty"`
}

// Inset is a figure in coordinates of its own, scaled to fit.
type Inset struct {
	Title string `json:"title"`
	// Across and Up name the axes. One without a name has no scale.
	Across string  `json:"across,omitempty"`
	Up     string  `json:"up,omitempty"`
	Shapes []Shape `json:"shapes"`
}

// Diagnostic is a quantity for each iteration, counted from 0, with what its shape means.
type Diagnostic struct {
	Label   string         `json:"label"`
	Values  []result.Value `json:"values"`
	Reading string         `json:"reading"`
}

// Cell is an entry of the iteration table: a string, a result.Value or a []float64.
type Cell any

// Question asks for a prediction: one of Choices, or else the place Target.
type Question struct {
	Prompt string `json:"prompt"`
	// Shapes is the picture to decide from. It must not give the answer away.
	Shapes  []Shape   `json:"shapes"`
	Choices []string  `json:"choices,omitempty"`
	Answer  int       `json:"answer"`
	Target  []float64 `json:"target,omitempty"`
	// Tableau and Tree go with Shapes.
	Tableau *result.Tableau `json:"tableau,omitempty"`
	Tree    []TreeNode      `json:"tree,omitempty"`
	// Reason explains the answer, where the step's own text would give the next one away.
	Reason string `json:"reason,omitempty"`
}

// Role is what a shape means. The renderer alone decides how each role looks.
type Role string

// The roles.
const (
	Current  Role = "current"  // the method's state
	Trial    Role = "trial"    // tried, and not yet decided
	Accepted Role = "accepted" // just taken
	Rejected Role = "rejected" // just turned down or discarded
	Guide    Role = "guide"    // a construction line
	Trail    Role = "trail"    // history: it stays on the plot after its step
)

// ShapeKind is a word of the vocabulary that the page can draw.
type ShapeKind string

// The kinds of shape. Each has a constructor below.
const (
	PointShape   ShapeKind = "point"
	ArrowShape   ShapeKind = "arrow"
	SegmentShape ShapeKind = "segment"
	PolygonShape ShapeKind = "polygon"
	OutlineShape ShapeKind = "outline"
	BoxShape     ShapeKind = "box"
	CloudShape   ShapeKind = "cloud"
	LevelShape   ShapeKind = "level"
	PathShape    ShapeKind = "path"
	EllipseShape ShapeKind = "ellipse"
	MeshShape    ShapeKind = "mesh"
	BoxesShape   ShapeKind = "boxes"
	LinesShape   ShapeKind = "lines"
)

// Shape is something to draw, in the problem's own coordinates. It moves from
// From if that is set, else from the previous step's shape with the same ID;
// with neither, it appears.
type Shape struct {
	ID     string      `json:"id"`
	Kind   ShapeKind   `json:"kind"`
	Role   Role        `json:"role"`
	Points [][]float64 `json:"points,omitempty"`
	From   [][]float64 `json:"from,omitempty"`
	Label  string      `json:"label,omitempty"`
	Level  *float64    `json:"level,omitempty"`
	// Aside is set if the camera need not keep the shape in view.
	Aside bool `json:"aside,omitempty"`
	// Focus, if set, is the only part of it that the camera must keep in view.
	Focus [][]float64 `json:"focus,omitempty"`
	// Cells is how many a mesh has along each side.
	Cells int `json:"cells,omitempty"`
	// Plane, if set, names the only two variables on whose axes the shape makes sense.
	Plane []int `json:"plane,omitempty"`
	// Tint, if set, tells it from the other parts of a construction.
	Tint Tint `json:"tint,omitempty"`
	// Detail is set on the shapes of a move that the page should magnify if it is too small to read.
	Detail bool `json:"detail,omitempty"`
}

// Tint is a colour other than the method's own. The renderer decides which.
type Tint string

// The tints.
const (
	Second Tint = "second" // what the slope or a model says
	Third  Tint = "third"  // what is remembered or imposed
	Faint  Tint = "faint"  // the crowd behind a move
)

// Magnified returns the shape as a part of the step's [Shape.Detail].
func (s Shape) Magnified() Shape {
	s.Detail = true
	return s
}

// Tinted returns the shape in another colour.
func (s Shape) Tinted(tint Tint) Shape {
	s.Tint = tint
	return s
}

// shape and its commonest callers are not inlined, because a copy in every story would swell the solver.
//
//go:noinline
func shape(id string, kind ShapeKind, role Role, points ...[]float64) Shape {
	return Shape{ID: id, Kind: kind, Role: role, Points: clonePoints(points)}
}

func clonePoints(points [][]float64) [][]float64 {
	clones := make([][]float64, len(points))
	for i, point := range points {
		clones[i] = slices.Clone(point)
	}
	return clones
}

// Dot is a point, labelled as the sentence names it.
//
//go:noinline
func Dot(id string, role Role, x []float64, label string) Shape {
	return shape(id, PointShape, role, x).Labelled(label)
}

// Arrow is a move. A rejected one goes out and comes back.
//
//go:noinline
func Arrow(id string, role Role, from, to []float64) Shape {
	return shape(id, ArrowShape, role, from, to)
}

// Segment is a straight line.
//
//go:noinline
func Segment(id string, role Role, a, b []float64) Shape { return shape(id, SegmentShape, role, a, b) }

// Polygon joins every corner to every other, which is a simplex in any dimension.
//
//go:noinline
func Polygon(id string, role Role, corners [][]float64) Shape {
	return shape(id, PolygonShape, role, corners...)
}

// Outline joins corners in order, in the plane of two variables.
func Outline(id string, role Role, corners [][]float64, plane ...int) Shape {
	s := shape(id, OutlineShape, role, corners...)
	s.Plane = plane
	return s
}

// Path joins points in order and stays open. The camera does not follow it.
// In one variable its points may carry their own heights as a second coordinate.
func Path(id string, role Role, points [][]float64) Shape {
	return shape(id, PathShape, role, points...).SetAside()
}

// Ellipsoid is a centre and conjugate semi-axes, scaled by size. It is drawn as its
// shadow on the plot's plane. The camera does not follow one that is a Guide.
func Ellipsoid(id string, role Role, centre []float64, axes [][]float64, size float64) Shape {
	s := shape(id, EllipseShape, role, centre)
	s.Aside = role == Guide
	for _, axis := range axes {
		s.Points = append(s.Points, Along(centre, size, axis))
	}
	return s
}

// Mesh is a lattice in the first two variables: lines on each side of a centre, a spacing apart. The camera does not follow it.
func Mesh(id string, centre, spacing []float64, lines int) Shape {
	s := Lattice(id, Box{Along(centre, -float64(lines), spacing), Along(centre, float64(lines), spacing)}, 2*lines)
	s.Plane = []int{0, 1}
	return s
}

// Lattice cuts each side of a box into cells. The camera does not follow it.
func Lattice(id string, box Box, cells int) Shape {
	s := shape(id, MeshShape, Guide, box.Lower, box.Upper).SetAside()
	s.Cells = cells
	return s
}

// Along returns a new point, some multiple of a direction from x.
func Along(x []float64, multiple float64, direction []float64) []float64 {
	out := make([]float64, len(x))
	Blend(out, 1, x, multiple, direction)
	return out
}

// WhereNext asks for the place of a point that is about to be tried.
func WhereNext(prompt string, target []float64, shapes ...Shape) []Question {
	return []Question{{Prompt: prompt, Target: slices.Clone(target), Shapes: shapes}}
}

// YesOrNo asks whether something is about to happen.
func YesOrNo(prompt string, yes bool, shapes ...Shape) []Question {
	question := Question{Prompt: prompt, Choices: []string{"Yes", "No"}, Answer: 1, Shapes: shapes}
	if yes {
		question.Answer = 0
	}
	return []Question{question}
}

// Cuboid is a box with sides along the axes. In one variable it is an interval.
func Cuboid(id string, role Role, box Box) Shape {
	return shape(id, BoxShape, role, box.Lower, box.Upper)
}

// Cuboids is many boxes, given as two corners each. The camera does not follow them.
func Cuboids(id string, role Role, corners [][]float64) Shape {
	return shape(id, BoxesShape, role, corners...).SetAside()
}

// Segments is many straight lines, given as two ends each. The camera does not follow them.
func Segments(id string, role Role, ends [][]float64) Shape {
	return shape(id, LinesShape, role, ends...).SetAside()
}

// Dots is a [Cloud] of places.
func Dots(id string, role Role, places [][]float64) Shape {
	return shape(id, CloudShape, role, places...)
}

// Cloud is a set of unlabelled points.
func Cloud(id string, role Role, points []*Point) Shape {
	return Dots(id, role, Places(points))
}

// LevelCurve is the curve on which the objective, as written, has a finite value.
func LevelCurve(id string, role Role, value result.Value, label string) Shape {
	return Shape{ID: id, Kind: LevelShape, Role: role, Level: (*float64)(&value), Label: label}
}

// Labelled returns the shape with a label.
func (s Shape) Labelled(label string) Shape {
	s.Label = label
	return s
}

// SetAside returns the shape as one that the camera does not follow.
func (s Shape) SetAside() Shape {
	s.Aside = true
	return s
}

// Focused returns the shape as one of which the camera follows only some points.
func (s Shape) Focused(points []*Point) Shape {
	lower, upper := slices.Clone(points[0].X), slices.Clone(points[0].X)
	for _, p := range points {
		for i, x := range p.X {
			lower[i], upper[i] = min(lower[i], x), max(upper[i], x)
		}
	}
	s.Focus = [][]float64{lower, upper}
	return s
}

// MovingFrom returns the shape with the places where its points start.
func (s Shape) MovingFrom(points ...[]float64) Shape {
	s.From = clonePoints(points)
	return s
}

// Still returns the shape set to appear in place, and not to move from the last one with its id.
func (s Shape) Still() Shape { return s.MovingFrom(s.Points...) }

// Places returns the coordinates of the points, without copying them.
func Places(points []*Point) [][]float64 {
	places := make([][]float64, len(points))
	for i, p := range points {
		places[i] = p.X
	}
	return places
}

// Verdict is the role of a point that was taken or turned down.
func Verdict(taken bool) Role {
	if taken {
		return Accepted
	}
	return Rejected
}
