// The public interface of downhill.js. The build ships this file as downhill.d.ts.

export type Status = "converged" | "budget" | "stalled" | "infeasible" | "unbounded" | "undefined" | "cancelled";

/** A point and its value, which is null if it is not finite. */
export interface Point {
  x: number[];
  f: number | null;
}

export interface Step {
  iteration: number;
  kind: string;
  /** The move, explained with the numbers that were compared. */
  text: string;
  /** The points evaluated for the move, rejected ones too. */
  evaluated: Point[];
  /** Set by a method that works on one. `row` and `column` mark the pivot, counted from 1, or are 0. */
  tableau?: { columns: string[]; rows: TableauRow[]; objective: TableauRow; row: number; column: number };
}

/** An equation, named after its basic variable. Its numbers are text, such as "−2/3". */
export interface TableauRow {
  name: string;
  cells: string[];
  value: string;
}

/** A constraint of a linear program. The price holds while the limit is in the range, where a missing end is null. */
export interface ShadowPrice {
  constraint: string;
  value: number | null;
  limit: number | null;
  slack: number | null;
  shadow_price: number | null;
  range: (number | null)[];
}

/** A variable of a linear program. The point stays optimal while the coefficient is in the range. */
export interface ReducedCost {
  variable: string;
  value: number | null;
  coefficient: number | null;
  reduced_cost: number | null;
  range: (number | null)[];
}

/** The outcome of one method. `downhill solve --json` prints the same object. */
export interface Result extends Point {
  method: string;
  status: Status;
  message: string;
  variables: string[];
  violation: number | null;
  /** The proved limit on the optimum: no feasible point is better. */
  bound: number | null;
  /** Whether f is within 1e-4·|f| of the bound, or within 1e-6. Otherwise x is only the best point found. */
  proved: boolean;
  evaluations: number;
  iterations: number;
  /** How the problem and its table were read, wherever a reading had to be chosen. */
  notes: string[];
  optima: Point[];
  progress: { evaluations: number; f: number | null; violation: number | null }[];
  /** Present with several objectives: their names, and the undominated designs. x is then the knee, and f its first objective. */
  objectives?: string[];
  front?: { x: number[]; f: number[] }[];
  /** Present when a linear program without integers has been solved exactly. */
  sensitivity?: {
    constraints: ShadowPrice[];
    bounds: ShadowPrice[];
    variables: ReducedCost[];
    unique: boolean;
    degenerate: boolean;
  };
  /** Present when BHHH has maximized a log likelihood. A variable on its bound has null. */
  standard_errors?: (number | null)[];
  /** Present only if a trace was asked for. */
  steps?: Step[];
}

export interface SolveOptions {
  /** A catalogue id, or text in the problem language. */
  problem: string;
  /** A method's id. The default is "auto". */
  method?: string;
  start?: number[] | string;
  seed?: number;
  budget?: number;
  /** The method's parameters, such as `{ variant: "cautious", step: [0.5, 0.1] }`. */
  params?: Record<string, string | number | boolean | number[] | number[][]>;
  trace?: boolean;
  /** Aborting rejects the promise and stops the work. */
  signal?: AbortSignal;
}

/** Runs one method: in a worker, or in slices where there is none, as in Node. Rejects with an Error that names the place and cause of bad input. */
export function solve(options: SolveOptions): Promise<Result>;

export interface DownhillEventMap {
  /** The solver has loaded and the first scene is on show. */
  "downhill-ready": CustomEvent<null>;
  /** The player moved. In a race, `kind`, `text` and `iteration` are those of the selected method. */
  "downhill-step": CustomEvent<{ step: number; iteration: number; kind: string; text: string; evaluations: number }>;
  /** The results have been computed. */
  "downhill-done": CustomEvent<{ results: Result[] }>;
  /** A setting was refused, or the solver failed. */
  "downhill-error": CustomEvent<{ message: string; key?: string }>;
  /** A student answered in predict mode. */
  "downhill-answer": CustomEvent<Answer>;
}

export interface Answer {
  step: number;
  prompt: string;
  /** A choice's text, or a point. */
  given: string | number[];
  expected: string | number[];
  correct: boolean;
  /** How many answers were correct, out of how many so far. */
  score: number;
  asked: number;
}

/** `<downhill-playground>`. Its attributes are the keys of a link. */
export interface DownhillPlayground extends HTMLElement {
  play(): void;
  pause(): void;
  /** Goes to a step, counted from 0, and pauses there. */
  seek(step: number): void;
  /** One result for each method. Empty while they are being computed. */
  readonly results: Result[];
}

declare global {
  interface HTMLElementTagNameMap {
    "downhill-playground": DownhillPlayground;
  }
  interface GlobalEventHandlersEventMap extends DownhillEventMap {}
}
