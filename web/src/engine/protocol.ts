// Code generated from core/engine by `go test ./core/engine -run Protocol -update`. DO NOT EDIT.
// biome-ignore-all format: generated

/** Each request's question and answer, and any parts that it sends early. */
export interface Operations {
  "basins": { ask: Piece; answer: BasinCell[] };
  "check": { ask: AtPoint; answer: Check };
  "curve": { ask: CurveRequest; answer: FitPicture };
  "drawing": { ask: AtPoint; answer: Drawing };
  "examine": { ask: ExamineRequest; answer: FitReport };
  "judge": { ask: OfScene; answer: Race };
  "label": { ask: LabelRequest; answer: LabelledEnds };
  "library": { ask: object; answer: Library };
  "map": { ask: MapRequest; answer: GroundMap };
  "near": { ask: OfScene; answer: Nearby };
  "open": { ask: SceneFile; answer: Settings };
  "place": { ask: PlaceRequest; answer: Placing };
  "plan": { ask: OfScene; answer: Plan };
  "run": { ask: RunRequest; answer: Outcome; part: Batch };
  "sample": { ask: MapRequest; answer: number | null };
  "slope": { ask: OfScene; answer: Slope };
  "solve": { ask: SolveRequest; answer: Result };
  "summarize": { ask: SummaryRequest; answer: Summary };
  "traits": { ask: object; answer: Record<string, string[]> };
  "trials": { ask: Piece; answer: Trial[] };
  "validate": { ask: ValidationRequest; answer: Validation };
  "value": { ask: AtPoint; answer: PointValue };
  "work": { ask: OfScene; answer: CheckedWork };
}

/** Active is a constraint or a bound that the point lies on. With each written as g ≤ 0 or g = 0, ∇f + Σ Multiplier·∇g is as short as it can be; at a maximum, −∇f stands for ∇f. */
export interface Active {
  /** Title is the constraint as it was written, after its label. */
  title: string;
  multiplier: number | null;
}

export interface AtPoint extends OfScene {
  x: number[];
}

/** BandPoint is the error of the best point after some evaluations. */
export interface BandPoint extends Quartiles {
  evaluations: number;
}

/** Cell is one start and where it led. */
export interface BasinCell {
  column: number;
  row: number;
  /** Size is the side of the block of cells that this one stands for until they are run. */
  size: number;
  start: number[];
  end: End;
  evaluations: number;
}

/** batch is some more steps of one entry's run. */
export interface Batch {
  entry: number;
  steps: Step[];
}

/** Boundary is the line of a constraint or a bound. Its places are in the window's unit square. */
export interface Boundary {
  title: string;
  /** Line is a ring that follows the window's border where the line is out of view. It is empty for an equality, which the map has already. */
  line: Outline;
  /** Spots are places for the title, best first: a point of the line, and the direction that leads out of the feasible side. */
  spots: [number, number, number, number][];
}

/** Box has a finite range for each variable: its bounds where it has them. It is where samples are drawn, what sizes first steps, and the first view. */
export interface Box {
  lower: number[];
  upper: number[];
}

/** Cell is an entry of the iteration table: a string, a result.Value or a []float64. */
export type Cell = string | number | null | number[];

/** Report is the check of one point. */
export interface Check {
  x: number[];
  f: number | null;
  gradient: (number | null)[];
  eigenvalues: (number | null)[];
  active: Active[];
  /** Slack has the titles of the other constraints, whose multipliers are 0. */
  slack: string[];
  /** Along has the eigenvalues of the Lagrangian's Hessian along the constraints that bind. */
  along: (number | null)[];
  verdict: Verdict;
  reason: string;
}

/** checkedWork is the verdict on the scene's points. */
export interface CheckedWork {
  /** Entry is the one that they were compared with. Without one it is -1, and the report has only their picture. */
  entry: number;
  report: WorkReport | null;
}

/** Constant is a named number, with the place of its digits. */
export interface Constant {
  name: string;
  value: number;
  place: Place;
}

/** Corner is a feasible point at which two boundaries cross. */
export interface Corner {
  at: [number, number];
  title: string;
}

/** Criterion is one row of the scorecard, with a score from 0 to 1 for each method. */
export interface Criterion {
  name: string;
  /** Subjective is set if the scores are the user's own ratings. */
  subjective: boolean;
  measure: string;
  weight: number;
  scores: (number | null)[];
}

export interface CurveRequest extends AtPoint {
  /** Final is set if X is where the fit ended, which alone has a confidence band. */
  final?: boolean | undefined;
}

/** Cut parts the points at which a variable is below some value from the rest. With an Axis of −1 all are below. */
export interface Cut {
  axis: number;
  at: number;
}

/** dataSummary describes a problem's data. */
export interface DataSummary {
  columns: string;
  rows: number;
  /** Sketched is how many of the rows the landscape is drawn from. */
  sketched: number;
}

/** Design is a point of a Pareto front. F has a value for each objective, with the sign of the problem as written. */
export interface Design {
  x: number[];
  f: number[];
}

/** Diagnosis is what the author of a list probably did. */
export interface Diagnosis {
  text: string;
  /** Settings has the link keys that the list seems to have been made with, where they differ. */
  settings: Record<string, string>;
  /** Rows is how many rows, from the first, this accounts for. */
  rows: number;
}

/** Diagnostic is a quantity for each iteration, counted from 0, with what its shape means. */
export interface Diagnostic {
  label: string;
  values: (number | null)[];
  reading: string;
}

/** Difference is the first row that departs from the method. */
export interface Difference {
  /** Row counts the rows of data from 1, and Line the lines of the text. */
  row: number;
  line: number;
  /** Expected is the method's point for the row. */
  expected: number[];
  /** Text says what the method did there and why, and ends with the diagnosis if there is one. */
  text: string;
}

/** Drawing is the thing itself, at one design. */
export interface Drawing {
  /** Views go one above the other. There are none if the design cannot be simulated. */
  views: Sketch[];
  /** Reading gives the results that matter, in a line. */
  reading: string;
  /** StandIn, if set, says why this is not the problem that its source solved. */
  standIn?: string;
}

/** End is where a run stopped, and why. */
export interface End extends Point {
  status: Status;
}

export interface Entry {
  key: string;
  label: string;
  method: Method;
  samples: boolean;
  /** Random is set if the seed and the box are among the first things to change. */
  random: boolean;
  /** Steerable lists the parameters that can change during a run. */
  steerable: string[];
  usesStart: boolean;
  pseudocode: string[];
  columns: string[];
  /** of the columns */
  meanings: string[];
  handles: Handles[];
  /** Sliders has one for each numeric parameter, by name. */
  sliders: Record<string, Slider>;
}

export interface ExamineRequest extends AtPoint {
  /** Within is how many percent above the fit's loss a point may be and count as near-optimal. */
  within: number;
}

/** picture is a model drawn through its data. */
export interface FitPicture {
  names: [string, string];
  /** Across has each row's place: a predictor, or where curves cannot be drawn, its prediction. */
  across: (number | null)[];
  observed: (number | null)[];
  predicted: (number | null)[];
  /** Sigma has each row's standard deviation, if the table gives them. */
  sigma?: (number | null)[];
  /** Curves has the model at even steps across, for each set of values that the other predictors take. */
  curves: (number | null)[][];
  /** Bands has how far each curve's 95% confidence band reaches either way, if that was asked for and there is one. */
  bands?: (number | null)[][];
}

/** Report is what the data says about the parameters at a point. With standard deviations for the rows, every sum is weighted. */
export interface FitReport {
  /** RSS is the residual sum of squares, whatever the loss. */
  rss: number | null;
  /** Freedom is the number of rows less that of the free parameters. */
  freedom: number;
  /** RSquared is the share of the variance about the mean that the model explains. */
  rSquared: number | null;
  /** ReducedChiSquared is RSS for each degree of freedom. It is NaN unless the rows have standard deviations. */
  reducedChiSquared: number | null;
  /** Errors has each parameter's standard error. It is NaN unless the loss is squares, the data determines every parameter, rows are left over, and no bound or constraint holds the fit. */
  errors: (number | null)[];
  /** Intervals, from Student's t, and Correlations are NaN where the errors are. */
  intervals: [number | null, number | null][];
  correlations: (number | null)[][];
  /** Ranges has, for each parameter, the least and the most that it was found to take among the near-optimal points. */
  ranges: [number, number][];
  /** Doubts are the reasons not to trust the fit, as sentences. */
  doubts: string[];
}

/** Front is what is known of the front of several objectives, with their signs as written. No method reads it. */
export interface Front {
  /** Ideal has the best value of each objective. */
  ideal: number[];
  /** Hypervolume is the volume that the true front dominates, up to the point Reference. */
  reference: number[];
  hypervolume: number;
}

/** FrontPicture is a step in the space of the objectives, whose values are as written. */
export interface FrontPicture {
  /** Values and Ranks have an item for each point of the step's shape "members". Rank 1 is undominated, and 0 infeasible. */
  values: number[][];
  ranks: number[];
  shapes: Shape[];
}

/** Grade is how far an answer can be trusted. */
export type Grade =
  | "certain"
  | "unproved"
  | "unchecked"
  | "missed";

/** Map is what to draw in a window. */
export interface GroundMap {
  /** Levels are the isolines' values as written, best first. */
  levels: number[];
  /** Bands[i] encloses the ground at least as good as Levels[i]. One more encloses all defined ground. */
  bands: Outline[];
  infeasible: Outline;
  equalities: Outline[];
  curve: Outline;
  relief?: Relief;
  boundaries?: Boundary[];
  corners?: Corner[];
  /** Points holds x, y pairs from 0 to 1. A pair of NaNs ends each ring or stroke. */
  points: Float32Array;
}

/** handles are the draggable points of one parameter. */
export interface Handles {
  key: string;
  points: number[][];
}

/** heldBack is one test of a surrogate. Its values have the objective's own sign. */
export interface HeldBack {
  actual: (number | null)[];
  predicted: (number | null)[];
  rms: number | null;
}

/** Hypervolume is the volume that a front dominates, in the objectives' own units, up to a reference point. */
export interface Hypervolume {
  reference: number[];
  volume: number | null;
}

/** Inset is a figure in coordinates of its own, scaled to fit. */
export interface Inset {
  title: string;
  /** Across and Up name the axes. One without a name has no scale. */
  across?: string;
  up?: string;
  shapes: Shape[];
}

/** Issue is a remark on one setting. */
export interface Issue {
  key: string;
  severity: Severity;
  message: string;
  place?: Place;
  /** Readings has the other ways to read a doubtful place of the problem. */
  readings?: Reading[];
}

/** Entry is one problem. */
export interface KnownProblem {
  id: string;
  name: string;
  group: string;
  teaches?: string;
  source?: string;
  /** Note says where the problem differs from its source. */
  note?: string;
  text: string;
  start?: number[];
  /** Box has a range for each variable, for a problem without bounds. */
  box?: number[][];
  /** F is the optimum, and X lists every point that attains it. No method reads them. */
  f: number;
  x: number[][];
  /** Continuum is set if X is only one point of a curve of minimizers. */
  continuum?: boolean;
  /** BestKnown is set if nobody has shown F to be the global optimum. */
  bestKnown?: boolean;
  /** Front is set with several objectives. F is then the best of the first, and X a point that has it. */
  front?: Front;
  thesis?: Thesis;
}

export interface LabelRequest extends OfScene {
  /** Minima are those met so far. */
  minima: Point[];
  ends: End[];
}

export interface LabelledEnds {
  minima: Point[];
  /** Labels has the index of each end's minimum, or a negative number if it has none. */
  labels: number[];
}

/** library is all that the page offers to choose from. */
export interface Library {
  methods: Method[];
  /** Classics has the ids of the methods that lead the picker. */
  classics: string[];
  problems: KnownProblem[];
  presets: Preset[];
}

/** Line is one typeset statement. */
export interface Line {
  keyword: string;
  math: MathNode;
  /** Label is that of a constraint. */
  label?: string;
}

export interface MapRequest extends OfScene {
  window: MapWindow;
  /** Level asks for this one isoline in place of the whole map. */
  level?: number | undefined;
  /** Objective says which of several to draw, counting from 0. */
  objective?: number | undefined;
}

/** Window is a view of the plane of two variables through a point. */
export interface MapWindow {
  /** Across and Up are the variables on the axes. Up is -1 to put the objective on the vertical axis. */
  across: number;
  up: number;
  through: number[];
  edges: View;
  columns: number;
  rows: number;
  /** Merit, if set, is drawn in place of the objective. */
  merit?: Merit | undefined;
  /** Model, if set, has its Surface drawn instead: "model", "uncertainty" or "infill". */
  model?: Model | undefined;
  surface?: string | undefined;
  /** Relief asks for the samples as well as the outlines. */
  relief?: boolean | undefined;
}

/** Math is a MathML element. It travels as a tree and not as markup, so a user's names can only ever become text. */
export interface MathNode {
  tag: string;
  text?: string;
  children?: MathNode[];
}

/** Merit is an objective with the constraints folded in. */
export interface Merit {
  penalty: Penalty;
  mu: number;
  multipliers: number[];
}

/** Description is a method as `downhill methods --json` and the page's form see it. */
export interface Method {
  id: string;
  aliases?: string[];
  name: string;
  family: string;
  summary: string;
  source: string;
  params: Param[];
}

/** Minima is the outcome of a search for a problem's minima. */
export interface Minima {
  optima: Point[];
  status: Status;
  message: string;
}

/** Snapshot is everything that decides a model. It travels to the page, which hands it back to have it drawn. */
export interface Model {
  kind: ModelKind;
  x: number[][];
  y: number[];
  /** Tree is set if the kind is Treed. */
  tree?: Tree;
  /** Centre and Scale map the samples to about a unit cube. A variable of scale 0 is ignored. */
  centre: number[];
  scale: number[];
  theta: number[];
  /** Explores is set if the infill criterion is the expected improvement, and not the predicted one. */
  explores: boolean;
  /** Margin, if positive, makes that criterion the probability of gaining so much, times the margin. */
  margin?: number;
  /** Weights are what a network or a support vector machine has learnt. */
  weights?: number[];
  /** Altered is set if Y is not simply the objective: it has a penalty, a log scale or stand-ins for missing values. */
  altered?: boolean;
}

/** Kind is a family of models. */
export type ModelKind =
  | "polynomial"
  | "rbf"
  | "kriging"
  | "linear"
  | "thin-plate"
  | "gaussian"
  | "multiquadric"
  | "inverse-multiquadric"
  | "neural"
  | "svr"
  | "mls"
  | "treed";

/** NamedModel is a common model, written in a table's own column names. */
export interface NamedModel {
  id: string;
  label: string;
  text: string;
}

/** Range is how far one variable varies among the near-optimal points. */
export interface NearRange {
  best: number;
  lower: number;
  upper: number;
  /** Active is "lower" or "upper" if the best point lies on that bound. */
  active?: string;
}

/** Nearby is the feasible points of a run that come close to its best, after Yassien (1993), section 8.1. */
export interface Nearby {
  /** Limit is the worst value that counts. */
  limit: number | null;
  count: number;
  points: Point[];
  ranges: NearRange[];
}

/** Objective is one of a problem's several objectives. */
export interface Objective {
  name: string;
  maximize: boolean;
}

/** ofScene is the ask of an operation that needs only settings. Other asks embed it. */
export interface OfScene {
  settings: Settings;
  /** Table is the text of the file that the settings name. It comes only when that has changed. */
  table?: string | undefined;
}

/** Option is one value of a choice. */
export interface Option {
  value: string;
  /** Label is its name in the form, where the capitalized value will not do. */
  label?: string;
  help: string;
}

export interface Outcome {
  results: Result[];
  race: Race;
  /** Packed says how many rows of each result's progress travel as bytes, and not in the result. */
  packed: number[];
}

/** Outline is a range of [Map.Points]. */
export type Outline = [number, number];

/** Param describes a parameter. */
export interface Param {
  name: string;
  label: string;
  type: ParamKind;
  default: string;
  range?: string;
  options?: Option[];
  help: string;
  main: boolean;
}

/** Kind is the type of a parameter. */
export type ParamKind =
  | "number"
  | "integer"
  | "vector"
  | "choice"
  | "switch"
  | "points";

/** Part is a shape that may also show two quantities, by its width and its colour. */
export interface Part extends Shape {
  /** Width is that of a line, or the diameter of a point, in hundredths of the sketch's size. Without one it looks as its role does. */
  width?: number;
  /** Tone runs from -1, which is warm, through grey to 1, which is cool. */
  tone?: number;
}

/** Penalty is a way to fold the constraints into the objective. */
export type Penalty =
  | "none"
  | "barrier"
  | "quadratic"
  | "exact"
  | "log"
  | "lagrangian"
  | "entry";

/** piece asks for a study's runs that are numbered from First up to Last. */
export interface Piece extends OfScene {
  first: number;
  last: number;
}

/** Span is a place in the text. Lines and columns count characters from 1. */
export interface Place {
  line: number;
  column: number;
  length: number;
}

export interface PlaceRequest extends OfScene {
  /** Names are the variables of the problem as it was before, which Start and Box belong to. */
  names: string[];
  start: number[];
  box: Box | null;
  /** OwnStart and OwnBox are set for what the user chose. Those stay, and the others only if they still suit. */
  ownStart: boolean;
  ownBox: boolean;
}

/** placing has a box and a start as settings. */
export interface Placing {
  box: string;
  start: string;
}

/** Step is one move of a method. */
export interface PlainStep {
  iteration: number;
  kind: string;
  /** Text explains the move with the numbers that were compared. */
  text: string;
  /** Evaluated lists the points evaluated for the move, rejected ones too. */
  evaluated: Point[];
  /** Tableau is set by a method that works on one, unless it is too large to read. */
  tableau?: Tableau;
}

/** plan is a scene as the page needs it. */
export interface Plan {
  values: Settings;
  given: Settings;
  spelled: Settings;
  issues: Issue[];
  /** nil if the problem has a mistake */
  stage: Stage | null;
  table?: TableChoices;
}

/** Point is a point with its objective value. */
export interface Point {
  x: number[];
  f: number | null;
}

export interface PointValue {
  f: number | null;
  feasible: boolean;
}

/** Preset is a named scene. Links name presets by id, so their settings must never change. */
export interface Preset {
  id: string;
  name: string;
  settings: Settings;
}

/** ProblemSummary names a problem with the value F that errors are measured from. */
export interface ProblemSummary {
  problem: string;
  f: number | null;
  /** Known is false if F is only the best value that the study found. */
  known: boolean;
  /** Hypervolume is set with several objectives. Values, and so F and the errors, are then shares of it. */
  hypervolume?: Hypervolume;
  /** Minima is what the automatic solver found, if the setting "minima" asks for that. */
  minima?: Minima;
}

/** ProfilePoint is the share of trials solved within some simplex gradients, each n + 1 evaluations. */
export interface ProfilePoint {
  gradients: number;
  solved: number;
}

/** Progress records a new best point. Its Violation is scaled so that, at any size of the constraints, up to 1e-6 is feasible. */
export interface Progress {
  evaluations: number;
  f: number | null;
  violation: number | null;
}

/** Quartiles are the 25%, 50% and 75% points of a sample. */
export interface Quartiles {
  lower: number | null;
  median: number | null;
  upper: number | null;
}

/** Question asks for a prediction: one of Choices, or else the place Target. */
export interface Question {
  prompt: string;
  /** Shapes is the picture to decide from. It must not give the answer away. */
  shapes: Shape[];
  choices?: string[];
  answer: number;
  target?: number[];
  /** Tableau and Tree go with Shapes. */
  tableau?: Tableau;
  tree?: TreeNode[];
  /** Reason explains the answer, where the step's own text would give the next one away. */
  reason?: string;
}

/** Race is the verdict on a scene's runs. */
export interface Race {
  reference: Reference;
  standings: Standing[];
  /** Checked is false while the runs have been compared only with each other, and not yet with a survey. */
  checked: boolean;
  /** Accuracy is the scene's, which a run must come within to be solved. */
  accuracy: number;
  /** Optima are the best points of a problem that is not in the catalogue. */
  optima: Point[];
  /** Summary says in one sentence who won. It is empty for a lone run. */
  summary: string;
  /** Meeting is the place where the most runs end, if two or more do. */
  meeting?: number[];
}

/** Reading is the problem's text, rewritten to mean what Label says. */
export interface Reading {
  label: string;
  text: string;
}

/** ReducedCost is a variable, with its coefficient in the objective. */
export interface ReducedCost {
  variable: string;
  value: number | null;
  coefficient: number | null;
  /** Reduced is how much the optimum rises for each unit that the variable is forced up. It is 0 unless a bound holds it. */
  reduced_cost: number | null;
  /** Range is where Coefficient may lie for the point to stay optimal. */
  range: [number | null, number | null];
}

/** Reference is the value that errors are measured from. */
export interface Reference {
  f: number | null;
  /** Known is false if F is only the best value that the study found. */
  known: boolean;
}

/** Relief is a map's samples, from which the page builds the ground in three dimensions. */
export interface Relief {
  columns: number;
  rows: number;
  /** Samples is a range of [Map.Points], row by row from the bottom. It has NaN for undefined ground. */
  samples: Outline;
  /** A sample s stands for the value Best + s × Unit, so that float32 can tell values apart however close they lie. Unit is negative where higher is better. */
  best: number;
  unit: number;
}

/** Result is the outcome of one method on one problem. Every F has the sign of the problem as written. */
export interface Result {
  method: string;
  status: Status;
  message: string;
  variables: string[];
  /** X is the best point evaluated, feasible ones first. */
  x: number[];
  f: number | null;
  /** Violation is the largest amount by which X breaks a constraint. Up to 1e-6 counts as feasible, or in proportion for a constraint whose terms are very small or very large. */
  violation: number | null;
  /** Bound is the proved limit on the optimum: no feasible point is better. Without one it is not finite, and null in JSON. */
  bound: number | null;
  /** Proved is set if F is within 1e-4·|F| of Bound, or within 1e-6. Otherwise X is only the best point found. With several objectives it is set if every point was evaluated, so that the front is exact. */
  proved: boolean;
  evaluations: number;
  /** CoarseEvaluations counts those of a coarse model, which are not in Evaluations and cost none of the budget. */
  coarse_evaluations: number;
  iterations: number;
  /** Notes says how the problem and its table were read, wherever a reading had to be chosen. */
  notes: string[];
  /** Optima lists the distinct best points found. It is empty without a feasible answer. For an unbounded problem it lists the local optima that the automatic solver found, best first. */
  optima: Point[];
  /** Objectives names them, if there are several. Front then holds the undominated feasible points of all that were evaluated, thinned to at most 2,000, in order of the first objective. X is its knee, and F the first objective there. */
  objectives?: string[];
  front?: Design[];
  /** Sensitivity is set when a linear program without integers has been solved by an exact method. */
  sensitivity?: Sensitivity;
  /** StandardErrors is set when BHHH has maximized a log likelihood. That of a variable on its bound is not finite. */
  standard_errors?: (number | null)[];
  /** Progress has a row for each new best point. It is empty with several objectives. */
  progress: Progress[];
  /** Steps is filled only when a trace was asked for. */
  steps?: PlainStep[];
}

/** Role is what a shape means. The renderer alone decides how each role looks. */
export type Role =
  | "current"
  | "trial"
  | "accepted"
  | "rejected"
  | "guide"
  | "trail";

/** Rounded is a point as a person would write it down. */
export interface Rounded {
  /** X has the text of each variable's value. */
  x: string[];
  f: string;
  /** Active has the constraints and bounds that the point lies on, as they were typed. */
  active: string[];
}

export interface RunRequest extends OfScene {
  /** Sketch asks for no more of a run than is shown while its start is dragged. */
  sketch: boolean;
}

export interface SceneFile {
  text: string;
}

/** Schedule is a timeline for each processor, which is shown beside the plot. */
export interface Schedule {
  /** Title says how the processors have been used so far. */
  title: string;
  processors: number;
  /** From and To are the times at the two ends of the picture. */
  from: number;
  to: number;
  now: number;
  /** Spans are the evaluations that reach into that time. */
  spans: Span[];
}

/** Scorecard weighs the criteria of Yassien (1993), chapter 6. The thesis names the criteria and their weights; how each is measured is our choice. */
export interface Scorecard {
  criteria: Criterion[];
  /** Totals has each method's weighted mean, over the criteria that could be scored. */
  totals: (number | null)[];
}

/** Sensitivity says how the optimum of a linear program depends on its numbers. Each range is for one number changing alone, and an end that is missing is infinite, or null in JSON. */
export interface Sensitivity {
  /** Constraints has the problem's constraints in order. */
  constraints: ShadowPrice[];
  /** Bounds has the comparisons between one variable and a number, except those of the form x >= 0. */
  bounds: ShadowPrice[];
  variables: ReducedCost[];
  /** Unique is set if no other point is as good. */
  unique: boolean;
  /** Degenerate is set if more constraints meet at the optimum than it takes to fix it. Other prices and ranges are then as valid, and a price may hold on one side only. */
  degenerate: boolean;
}

/** Series is the statistics of one method with one set of parameters, over all problems. */
export interface Series {
  method: string;
  label: string;
  runs: number;
  successes: number;
  success_rate: number;
  /** Interval is Wilson's 95% interval for the success rate. */
  interval: [number, number];
  /** Evaluations is the cost of a whole run, and ToSolve that of first solving, among the runs that did. */
  evaluations: Quartiles;
  evaluations_to_solve: Quartiles;
  error: Quartiles;
  /** Convergence and Profile are left out of a sweep. */
  convergence?: BandPoint[];
  profile?: ProfilePoint[];
}

/** Settings maps link keys to their values, as text. */
export type Settings = Record<string, string>;

/** Severity is how much an issue matters. */
export type Severity =
  | "error"
  | "warning"
  | "note";

/** ShadowPrice is a constraint, read with its variables on the left and a number, its limit, on the right. */
export interface ShadowPrice {
  /** Constraint is its text, after its label if it has one. */
  constraint: string;
  /** Value is the left side at the optimum, and Slack is its distance from Limit. */
  value: number | null;
  limit: number | null;
  slack: number | null;
  /** Price is how much the optimum rises for each unit that Limit rises, while Limit stays within Range. */
  shadow_price: number | null;
  range: [number | null, number | null];
}

/** Shape is something to draw, in the problem's own coordinates. It moves from From if that is set, else from the previous step's shape with the same ID; with neither, it appears. */
export interface Shape {
  id: string;
  kind: ShapeKind;
  role: Role;
  points?: number[][];
  from?: number[][];
  label?: string;
  level?: number;
  /** Aside is set if the camera need not keep the shape in view. */
  aside?: boolean;
  /** Focus, if set, is the only part of it that the camera must keep in view. */
  focus?: number[][];
  /** Cells is how many a mesh has along each side. */
  cells?: number;
  /** Plane, if set, names the only two variables on whose axes the shape makes sense. */
  plane?: number[];
  /** Tint, if set, tells it from the other parts of a construction. */
  tint?: Tint;
  /** Detail is set on the shapes of a move that the page should magnify if it is too small to read. */
  detail?: boolean;
}

/** ShapeKind is a word of the vocabulary that the page can draw. */
export type ShapeKind =
  | "point"
  | "arrow"
  | "segment"
  | "polygon"
  | "outline"
  | "box"
  | "cloud"
  | "level"
  | "path"
  | "ellipse"
  | "mesh"
  | "boxes"
  | "lines";

/** Sketch is one figure, in coordinates of its own. */
export interface Sketch {
  title: string;
  /** Across and Up name the axes. Without them there are none. */
  across?: string;
  up?: string;
  /** Window is the left, right, bottom and top. It moves little with the design, so that a change shows. */
  window: [number, number, number, number];
  /** ToScale is set if both axes have one scale. */
  toScale?: boolean;
  /** Parts are drawn in order. */
  parts: Part[];
  /** Key, if set, names the two ends of the parts' Tone. */
  key?: string[];
}

/** slider is the stretch of a numeric parameter that is worth sliding over. Any other value can still be typed. */
export interface Slider {
  least: number;
  most: number;
  /** Log is set if equal moves multiply the value equally. */
  log: boolean;
}

/** Slope is how the optimum moves with one number of the problem, after section 8.2. */
export interface Slope {
  step: number;
  /** Values has the optimum with the number lowered by Step, as it is, and raised by Step. */
  values: [number | null, number | null, number | null];
  slope: number | null;
  /** Converged is false if any of the three runs did not, which makes the slope doubtful. */
  converged: boolean;
}

export interface SolveRequest extends OfScene {
  params: Record<string, string>;
  trace: boolean;
}

/** Span is one evaluation on one processor. */
export interface Span {
  /** Processor counts from 0. */
  processor: number;
  start: number;
  /** End is the schedule's Now while it runs. */
  end: number;
  /** Label says in a few letters where the point came from. */
  label: string;
  /** Role is Trial while it runs, then Accepted or Rejected, or Guide if nothing came of it. */
  role: Role;
  tint?: Tint;
  /** Current marks the evaluation that the step is about. */
  current?: boolean;
}

/** stage is what can be shown. */
export interface Stage {
  /** Identity differs between two scenes exactly when their runs can. */
  identity: string;
  text: string;
  /** Source has the settings that decide the problem. */
  source: Settings;
  data?: DataSummary;
  known: KnownProblem | null;
  display: Line[];
  maximize: boolean;
  /** Objectives is left out unless there are several. */
  objectives?: Objective[];
  variables: Variable[];
  constants: Constant[];
  /** Varied lists what the sensitivity panel can change. */
  varied: Variation[];
  /** Simulated is set if the problem has a model, and so a picture. */
  simulated?: boolean;
  /** Recorded is set if the problem's values are only those of a program's cache. */
  recorded?: boolean;
  start: number[];
  box: Box;
  /** View is what the plot shows first. */
  view: Box;
  /** Heights is the vertical range of the first view, and StartHeight the start's place in it, for a problem in one variable. */
  heights?: [number, number];
  startHeight: number | null;
  entries: Entry[];
  /** Suggestion is a method that suits a typed problem. */
  suggestion?: Suggestion;
  /** Refusals says, by id, why a method cannot take the problem. */
  refusals: Record<string, string>;
  /** columns and rows of the basin map */
  grid: [number, number];
  /** runs in the statistics; 0 if they cannot be made */
  trials: number;
}

/** Standing is the verdict on one run. */
export interface Standing {
  solved: boolean;
  verdict: string;
  error: number | null;
  /** Reached is the evaluation at which the run came within the scene's accuracy, or 0 if it is not solved. */
  reached: number;
  /** Answer is nil if the run found no point worth writing down. */
  answer: Rounded | null;
  grade: Grade;
  /** Remark says whether the answer is the global optimum, whether that is proved, and otherwise what is better. */
  remark: string;
  /** When and Errors are the convergence chart: the error at each of the first new best points, at a spread of the later ones, and at the end. */
  when: number[];
  errors: (number | null)[];
}

/** Status says why a run stopped. */
export type Status =
  | "converged"
  | "budget"
  | "stalled"
  | "infeasible"
  | "unbounded"
  | "undefined"
  | "cancelled";

/** Step is one move with everything needed to show it. It is a whole picture, so that seeking is indexing: only shapes of the role Trail outlast their step. */
export interface Step extends PlainStep {
  /** Line counts the pseudocode's lines from 1. */
  line: number;
  shapes: Shape[];
  /** Row is set on the step that completes a row of the iteration table. */
  row?: Cell[];
  /** Questions are what a student can be asked before seeing the step. */
  questions?: Question[];
  /** Inset is a small figure beside the plot, such as a dendrogram. */
  inset?: Inset;
  /** Front is the step in the space of several objectives. */
  front?: FrontPicture;
  /** Tree is shown beside the plot, as a tableau is. */
  tree?: TreeNode[];
  /** Schedule is shown beside the plot too. */
  schedule?: Schedule;
  /** Solid has the faces of a convex body in three variables, each anticlockwise from outside. It is given in an opening step, and stays for the run. */
  solid?: number[][][];
  /** Merit is set when the method begins to minimize another function. It holds until the next one, or the last step. */
  merit?: Merit;
  /** Model is the surrogate that the step was decided on. */
  model?: Model;
  /** Charged is how many of the step's evaluations were derivatives, and not points. */
  charged?: number;
  /** Tally is the method's own count of its cost, to show beside the driver's. */
  tally?: string;
  /** Diagnostics is set on the last step. */
  diagnostics?: Diagnostic[];
  /** Evaluations and Best are the state of the run after the step. */
  evaluations: number;
  best: Point;
  /** Infeasible is set while Best breaks a constraint. */
  infeasible?: boolean;
  /** Thinned is set if steps or evaluations before this one were left out to save memory. */
  thinned?: boolean;
}

/** Suggestion is a method that suits a problem. */
export interface Suggestion {
  id: string;
  name: string;
  /** Reason says what kind of problem it is. */
  reason: string;
}

/** Comparison is the statistics of methods over many runs. Its JSON is what `downhill compare --json` prints. */
export interface Summary {
  /** Runs is how often each method ran on each problem, and Trials is the number of runs in all. Fewer are Finished if the study was cancelled. */
  runs: number;
  trials: number;
  finished: number;
  /** Accuracy is the largest error of a success. */
  accuracy: number;
  problems: ProblemSummary[];
  methods: Series[];
  sweep?: SweepSummary;
  scorecard: Scorecard;
}

export interface SummaryRequest extends OfScene {
  trials: Trial[];
}

/** SweepSummary has a series for each value of a parameter, labelled by the value. */
export interface SweepSummary {
  parameter: string;
  values: Series[];
}

/** tableChoices is what a table offers, whether or not the model is right. */
export interface TableChoices {
  /** Headings are those of its columns of numbers. */
  headings: string[];
  models: NamedModel[];
}

/** Tableau is a system of equations as a table. Its cells are text, so that they can be fractions. */
export interface Tableau {
  title: string;
  /** Columns names the variables. */
  columns: string[];
  rows: TableauRow[];
  /** Objective is the row under the rule. */
  objective: TableauRow;
  /** Column and Row are the ones marked, counted from 1, or 0. The pivot is where they cross. */
  column: number;
  row: number;
  /** NoteHeading stands over the rows' notes. */
  noteHeading?: string;
  /** Legend explains the variables that the problem does not have. */
  legend?: string[];
}

/** TableauRow is one equation, named after its basic variable. */
export interface TableauRow {
  name: string;
  cells: string[];
  value: string;
  /** Working and Note stand beside the row, such as "6 ÷ 3 =" and "2". Where room is short, only Note does. */
  working?: string;
  note?: string;
}

/** Thesis is what Yassien (1993) reports for a problem. A zero was not reported. */
export interface Thesis {
  code: string;
  f: number;
  evaluations: number;
  keep?: number;
  tolerance?: number;
}

/** Tint is a colour other than the method's own. The renderer decides which. */
export type Tint =
  | "second"
  | "third"
  | "faint";

/** Tree is the part of a [Snapshot] that only a treed model has. */
export interface Tree {
  /** Cuts are the root's, then those of its lower and its upper side. */
  cuts: Cut[];
  /** Theta is kriging's θ on each leaf, from the lowest to the highest. */
  theta: number[][];
}

/** TreeNode is one node of a tree that is shown beside the plot. A tree is a list in which each node's descendants come straight after it. */
export interface TreeNode {
  /** ID stays the same from step to step. The root's Parent is 0. */
  id: number;
  parent: number;
  /** Edge labels the line from the parent. */
  edge?: string;
  /** Label and Detail are written in the node, and Verdict, a few words, after it. */
  label: string;
  detail?: string;
  verdict?: string;
  /** Reason tells the node's story in a sentence. */
  reason: string;
  /** Role is Trial while it waits, Guide once it has children, and Accepted or Rejected when it is closed. */
  role: Role;
  /** Current marks the node that the step is about. */
  current?: boolean;
}

/** Trial is what the statistics need of one run. */
export interface Trial {
  number: number;
  status: Status;
  evaluations: number;
  /** Initial is the value at the trial's start, which every method shares, if that is feasible. */
  initial: number | null;
  /** When and Values have an item for each new best feasible point. */
  when: number[];
  values: number[];
  optima: number[][];
}

/** validation has a surrogate's predictions of samples that it was not fitted to. */
export interface Validation {
  kinds: Option[];
  split: HeldBack;
  folded: HeldBack;
  single: HeldBack;
}

export interface ValidationRequest extends OfScene {
  model: Model;
  /** Kind is the kind to test on the model's samples. */
  kind: ModelKind;
  folds: number;
}

export interface Variable {
  name: string;
  lower: number | null;
  upper: number | null;
  integer: boolean;
}

/** Variation is a number of the problem that can be changed, to see how the optimum moves. */
export interface Variation {
  /** Key is a constant's name, a line such as 3, or one comparison of a line, such as 3.2. */
  key: string;
  title: string;
}

/** Verdict is what kind of point it is, for the objective as written. */
export type Verdict =
  | "minimum"
  | "maximum"
  | "saddle"
  | "inconclusive"
  | "not stationary"
  | "infeasible";

/** View is left, right, bottom and top, in the problem's coordinates. */
export type View = readonly [number, number, number, number];

/** Report is a check, with what the page needs to show it. */
export interface WorkReport {
  check: WorkVerdict;
  /** Contrast sets the row beside the method's point, and Reason says what the method did there. Both are parts of the difference's text. */
  contrast: string;
  reason: string;
  /** Step is the step of the run at which the list departs, or else ends. */
  step: number;
  /** Points draws the list, and Moves the two moves that differ. */
  points: Shape[];
  moves: Shape[];
}

/** Check says whether a list of points follows a method. */
export interface WorkVerdict {
  method: string;
  /** Matches is set if every row agrees with the method, at the precision that it is written in. */
  matches: boolean;
  /** Rows is how many rows of data there are. */
  rows: number;
  /** Summary says in words how many rows agree, and what they were taken to list. */
  summary: string;
  /** FirstDifference is nil on a match. */
  first_difference: Difference | null;
  /** Diagnosis is nil unless a variant, a setting or a slip reproduces the rows that depart. */
  diagnosis: Diagnosis | null;
}
