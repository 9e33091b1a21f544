// One whole plot at one moment, for the screen and for export alike.

import type { ContourMap } from "../engine/contour-map.js";
import type { Shape, View } from "../engine/protocol.js";
import { pretty } from "../format/numbers.js";
import type { Show } from "../state/show.js";
import { drawAxes, drawColorKey } from "./axes.js";
import { drawBoundaries, drawBounds, nameBoundaries } from "./boundaries.js";
import { cardOf } from "./card.js";
import { closeUpOf, detailOf, drawCloseUp } from "./close-up.js";
import type { Ground } from "./contours.js";
import { drawInset, insetSize, LEAST_INSET } from "./inset.js";
import { anchors, drawLabels, type Label } from "./labels.js";
import { drawLandscape } from "./landscape.js";
import { legible } from "./landscape-layer.js";
import { drawLegend, type Heading, type Meaning } from "./legend.js";
import type { Magnifier } from "./magnifier.js";
import { drawHandles, drawMinima, type Look, lookOf } from "./marks.js";
import type { Palette } from "./palette.js";
import { fitted, type Pen, type Raster, rectangle } from "./pen.js";
import { ShapePainter } from "./shapes.js";
import { contains, inflate, type Plane, type Projection, type Rect, type XY } from "./view.js";

export interface Figure {
  show: Show;
  entries: number[];
  tick: number;
  /** How far the move into the tick has got, from 0 to 1. */
  progress: number;
  plane: Plane;
  projection: Projection;
  width: number;
  palette: Palette;

  /** The map that the colour key describes. */
  contourMap: ContourMap | undefined;
  drawLandscape(pen: Pen): void;
  levelContourMap(entry: number, shape: Shape): ContourMap | undefined;

  /** Set in three dimensions, where the ground has the basins and the bounds on it already. */
  relief?:
    | {
        painter(pen: Pen, look: Look): Pick<ShapePainter, keyof ShapePainter>;
        drawAxes(pen: Pen): void;
        /** Where a step has a detail to magnify, if it has one, and a flat projection that holds there. */
        closeUp(shapes: Shape[]): [Rect?, Projection?];
      }
    | undefined;

  basins?: Raster | undefined;
  /** Shows where each run will go, while its start is dragged. */
  preview?: boolean;
  /** Drawn in place of the step, in predict mode. */
  question?: Shape[] | undefined;
  /** Drawn under the step: near-optimal points, or a box that is being drawn. */
  extra?: Shape[];
  /** Points that can be dragged. */
  handles?: XY[];
  /** Says that the start can be dragged. */
  hint?: boolean;
  /** A race's close view, with its map. */
  magnifier?: Magnifier | undefined;
}

/** In a frame with a shorter side, a card would cover the run and still be too small to read. */
const LEAST_FOR_INSET = 170;
/** The size of a close-up: at most so many pixels, and at most a share of the frame. */
const CLOSE_UP = { width: 200, height: 150, share: 0.4 };
/** A card keeps off the trail of this many steps. */
const RECENT = 30;

/** How each surface of a model is named. On one that `rises`, higher ground has the colour of the best. */
const SURFACES: Record<string, { title: string; symbol: string; rises?: boolean }> = {
  model: { title: ", its model", symbol: "model" },
  uncertainty: { title: ", the model's uncertainty", symbol: "±", rises: true },
  infill: { title: ", its infill criterion", symbol: "gain", rises: true },
};

/** The point that a slice of more than two variables goes through. */
export function slicePoint(show: Show, entries: number[], tick: number): number[] {
  const entry = entries.includes(show.selected) ? show.selected : Number(entries[0]);
  return (show.values.mode !== "basins" && show.stepAt(entry, tick)?.best.x) || show.stage.start;
}

export function groundAt(show: Show, entries: number[], tick: number): Ground {
  const model = show.modelAt(entries, tick);
  const surface = model && show.values.surface;
  return { through: slicePoint(show, entries, tick), merit: show.meritAt(entries, tick), model, surface };
}

export function startPlace({ stage }: Show, plane: Plane): XY {
  return plane.place([...stage.start, stage.startHeight ?? Number.NaN]);
}

/** Returns the ground that nothing more may cover: the labels and the card. */
export function drawFigure(pen: Pen, figure: Figure): Rect[] {
  const { show, plane, projection, palette, contourMap } = figure;
  const { frame } = projection;
  const surface = SURFACES[contourMap?.surface ?? "function"];
  let notes: Rect[] = [];
  pen.clip(rectangle(frame), () => {
    figure.drawLandscape(pen);
    if (!figure.relief) drawOverlays(pen, figure);
    if (contourMap?.levels.length === 0 && !plane.curve && !plane.stage.recorded) drawFlatNote(pen, figure, contourMap);
    const flat = figure.relief ? undefined : contourMap;
    if (flat) drawBoundaries(pen, flat, projection, palette);
    drawMinima(pen, optimaOf(figure), palette);
    const start = drawStart(pen, figure);
    const moves = figure.entries.flatMap((entry) => drawRun(pen, figure, entry));
    const labels = [...start, ...moves.filter(({ text }) => start.length === 0 || text !== "start")];
    notes = figure.magnifier ? magnify(pen, figure, figure.magnifier, labels) : drawNotes(pen, figure, labels);
    if (flat) notes = nameBoundaries(pen, flat, projection, notes, labels, palette);
  });
  if (figure.relief) figure.relief.drawAxes(pen);
  else drawAxes(pen, projection, plane.names, palette);
  if (contourMap && !figure.basins) {
    drawColorKey(
      pen,
      contourMap,
      frame,
      figure.width,
      palette,
      surface?.rises ?? show.stage.maximize,
      symbolOf(contourMap),
    );
  }
  drawLegend(pen, headings(figure), meanings(figure), frame, palette);
  return notes;
}

export function symbolOf({ surface = "function" }: ContourMap): string {
  return SURFACES[surface]?.symbol ?? "f";
}

function optimaOf({ show, plane, projection }: Figure): XY[] {
  const optima = show.minima.map(({ x, f }) => projection.pixel(plane.place([...x, Number(f)])));
  return optima.filter((at) => contains(inflate(projection.frame, 8), at));
}

/** Draws the labels that a close view of `spot`, on `card`, has not drawn. */
function drawLabelsRound(pen: Pen, { projection, palette }: Figure, labels: Label[], card: Rect, spot?: Rect): Rect[] {
  const outside = labels.filter(({ rest, hint }) => hint || !spot || !contains(spot, rest));
  return [card, ...drawLabels(pen, outside, projection.frame, palette, [card])];
}

/** Draws a race's magnifier, and the labels. */
function magnify(pen: Pen, figure: Figure, { projection, contourMap }: Magnifier, labels: Label[]): Rect[] {
  const { palette, plane, entries } = figure;
  const close = { ...figure, projection, levelContourMap: () => undefined };
  const spot = drawCloseUp(pen, projection, figure.projection, palette, () => {
    const rect = contourMap && projection.rect(contourMap.edges);
    if (rect && legible(rect, projection.frame)) drawLandscape(pen, contourMap, rect, palette);
    drawBounds(pen, plane, projection, palette);
    drawMinima(pen, optimaOf(close), palette);
    return entries.flatMap((entry) => drawRun(pen, close, entry));
  });
  return drawLabelsRound(pen, figure, labels, projection.frame, spot);
}

/** What the legend explains, the least familiar first. */
function meanings({ show, entries, contourMap, plane, projection: { view } }: Figure): Meaning[] {
  const { variables, maximize } = show.stage;
  const beyondBounds = plane.axes.some((axis, k) => {
    const { lower, upper } = variables[axis] ?? {};
    return (lower ?? -Infinity) > Number(view[2 * k]) || (upper ?? Infinity) < Number(view[2 * k + 1]);
  });
  const [from = 0, to = 0] = contourMap?.infeasible ?? [];
  const all: (Meaning | false)[] = [
    show.minima.length > 0 && (maximize ? "maximum" : "minimum"),
    entries.some((entry) => show.entry(entry).usesStart) && "start",
    (beyondBounds || to > from) && "infeasible",
  ];
  return all.filter((meaning) => meaning !== false);
}

function headings({ show, entries, tick, palette, contourMap }: Figure): Heading[] {
  return entries.map((entry) => {
    const step = show.stepAt(entry, tick);
    const paid = step && step.evaluations <= show.timeline.evaluationsAt(tick);
    const answer = step?.kind === "stop" && show.runs.outcome?.race.standings[entry]?.answer;
    const standing = paid
      ? step.infeasible
        ? "   infeasible"
        : `   f = ${answer ? answer.f : pretty(step.best.f, 4)}`
      : `   starts at ${step?.evaluations ?? 0}`;
    const text =
      show.entry(entry).label +
      (SURFACES[contourMap?.surface ?? "function"]?.title ?? (contourMap?.penalized ? ", penalized" : ""));
    return { text, detail: show.racing && entries.length === 1 ? standing : "", color: palette.method(entry) };
  });
}

/** Among overlaid runs a colour means a method, so there the parts of a move have no tints. */
function lookIn({ entries, palette }: Figure, entry: number): Look {
  return { ...lookOf(palette, entry), ...(entries.length > 1 && { tints: undefined }) };
}

/** Draws the labels, and the step's inset or close-up. Overlaid runs have room for one. */
function drawNotes(pen: Pen, figure: Figure, labels: Label[]): Rect[] {
  const { show, entries, plane, projection, palette } = figure;
  const { frame } = projection;
  const entry = entries.length > 1 ? show.selected : Number(entries[0]);
  // A question hides the card, which would give the answer away.
  const step =
    figure.question || Math.min(frame.width, frame.height) < LEAST_FOR_INSET
      ? undefined
      : show.stepAt(entry, figure.tick);
  const { inset, shapes = [] } = step ?? {};
  const pixel = (x: number[]): XY => projection.pixel(plane.place(x));
  const [detail, flat = projection] =
    inset || show.racing ? [] : (figure.relief?.closeUp(shapes) ?? [detailOf(shapes, pixel, frame)]);
  if (!inset && !detail) return drawLabels(pen, labels, frame, palette);
  const index = show.timeline.stepOf(entry, figure.tick);
  const trail = show.steps(entry).slice(Math.max(0, index - RECENT), index);
  const drawn = [...shapes, ...trail.flatMap((past) => past.shapes.filter(({ role }) => role === "trail"))];
  const { width, height, share } = CLOSE_UP;
  const size: XY = inset
    ? insetSize(inset, frame)
    : [Math.min(width, share * frame.width), Math.min(height, share * frame.height)];
  const sights = {
    named: anchors(labels, frame),
    landmarks: optimaOf(figure),
    crowd: drawn.flatMap(({ points = [], tint }) => (tint === "faint" ? [] : points.map(pixel))),
  };
  const card = cardOf(frame, size, sights, inset && LEAST_INSET);
  if (inset) {
    drawInset(pen, inset, card, lookIn(figure, entry));
    return drawLabelsRound(pen, figure, labels, card);
  }
  const close = detail && closeUpOf(flat, detail, card);
  if (!close) return drawLabels(pen, labels, frame, palette);
  const magnified = { ...figure, projection: close, relief: undefined, levelContourMap: () => undefined };
  const spot = drawCloseUp(pen, close, flat, palette, () => drawRun(pen, magnified, entry));
  return drawLabelsRound(pen, figure, labels, card, spot);
}

function drawRun(pen: Pen, figure: Figure, entry: number): Label[] {
  const { show, tick, preview = false, question } = figure;
  const steps = show.steps(entry);
  const index = show.timeline.stepOf(entry, tick);
  const look = lookIn(figure, entry);
  const painter =
    figure.relief?.painter(pen, look) ??
    new ShapePainter(pen, figure.plane, figure.projection, look, (shape) => figure.levelContourMap(entry, shape));
  const whole =
    preview ||
    (show.racing && figure.magnifier?.projection !== figure.projection) ||
    steps[index]?.kind === "stop" ||
    show.values.mode === "basins";
  painter.trail(steps, preview ? steps.length : index, whole);
  if (entry === show.selected) painter.step(figure.extra ?? [], [], 1);
  if (preview) painter.step(steps.at(-1)?.shapes ?? [], [], 1);
  const moving = tick > 0 && show.timeline.stepOf(entry, tick - 1) !== index && !question;
  painter.step(
    question ?? steps[index]?.shapes ?? [],
    moving ? (steps[index - 1]?.shapes ?? []) : [],
    moving ? figure.progress : 1,
  );
  return figure.entries.length === 1 || entry === show.selected ? painter.labels : [];
}

function drawStart(pen: Pen, { show, entries, plane, projection, palette, tick, handles = [], hint }: Figure): Label[] {
  drawHandles(pen, handles, palette, 10);
  const at = projection.pixel(startPlace(show, plane));
  if (!entries.some((entry) => show.entry(entry).usesStart) || !contains(projection.frame, at)) return [];
  drawHandles(pen, [at], palette, 10);
  if (hint) return [{ text: "drag the start", at, rest: at, alpha: 1, hint }];
  const ended = entries.every((entry) => show.stepAt(entry, tick)?.kind === "stop");
  return ended ? [{ text: "start", at, rest: at, alpha: 1 }] : [];
}

/** What is painted on the landscape. */
export function drawOverlays(pen: Pen, figure: Figure): void {
  if (figure.basins) drawBasins(pen, figure, figure.basins);
  drawBounds(pen, figure.plane, figure.projection, figure.palette);
}

function drawBasins(pen: Pen, { show, plane, projection }: Figure, raster: Raster): void {
  const { lower, upper } = show.stage.box;
  const [[left, bottom], [right, top]] = [plane.place(lower), plane.place(upper)];
  const view: View = plane.curve ? [left, right, projection.view[2], projection.view[3]] : [left, right, bottom, top];
  const rect = projection.rect(view);
  if (legible(rect, projection.frame)) pen.raster(raster, rect, 0.7);
}

function drawFlatNote(pen: Pen, figure: Figure, { bands: [defined], surface = "f" }: ContourMap): void {
  const { show, plane, projection, palette } = figure;
  const { frame } = projection;
  const best = show.stepAt(show.selected, figure.tick)?.best;
  let text = "f has no value here";
  if (defined && defined[1] > defined[0]) text = `${surface} is flat here, to within rounding error`;
  else if (best?.f != null && contains(frame, projection.pixel(plane.place(best.x))))
    text = "f has only scattered values";
  const lettering = fitted(text, frame.width - 8, { color: palette.ink, halo: palette.paper, size: 12, alpha: 0.8 });
  pen.text(text, [frame.x + frame.width / 2, frame.y + 14], lettering);
}
