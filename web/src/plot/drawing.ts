// Draws the thing that a problem simulates, as Go describes it. It knows no model.

import { sum } from "d3-array";
import type { Drawing, Part, Sketch, Stage, View } from "../engine/protocol.js";
import { drawAxes } from "./axes.js";
import { drawLabels, type Label } from "./labels.js";
import { lookOf } from "./marks.js";
import { along, css, type Palette, rgb } from "./palette.js";
import { circles, fitted, type Pen, polyline, rectangle, textWidth, together } from "./pen.js";
import { ShapePainter } from "./shapes.js";
import { around, centre, mix, Plane, Projection, type Rect, spans, type XY } from "./view.js";

const TEXT = 12;
const LINE = 17;
/** The room that axes take, on the left and below. */
const AXES: XY = [52, 36];
/** A sketch needs this much height. With less, only the first is drawn. */
const LEAST_HEIGHT = 170;
/** A sketch that is not to scale is at most this much taller than wide. */
const TALLEST = 1.1;

/** Colour grows quickly from grey, so that the sign of a small quantity shows. */
function toneColor(tone: number, palette: Palette): string {
  const grey = along([rgb(palette.muted), rgb(palette.paper)], 0.3);
  return css(along([grey, rgb(palette.method(tone < 0 ? 0 : 1))], Math.abs(tone) ** 0.6));
}

/** The drawing a share of the way from one design to the next. A sketch whose parts differ in kind or number does not move. */
export function between(from: Drawing, to: Drawing, t: number): Drawing {
  const blend = (a: number[], b: number[]): number[] => b.map((end, k) => mix(Number(a[k]), end, t));
  const views = to.views.map((view, v): Sketch => {
    const old = from.views[v];
    if (old?.parts.length !== view.parts.length || old.title !== view.title) return view;
    const parts = view.parts.map((part, i): Part => {
      const { kind, points = [], width = 0, tone = 0 } = old.parts[i] as Part;
      if (kind !== part.kind || kind === "lines" || points.length !== part.points?.length) return part;
      return {
        ...part,
        points: part.points.map((point, k) => blend(points[k] as number[], point)),
        width: part.width ? mix(width, part.width, t) : 0,
        tone: mix(tone, part.tone ?? 0, t),
      };
    });
    return { ...view, parts, window: blend(old.window, view.window) as Sketch["window"] };
  });
  return { ...to, views };
}

/** The height that a sketch's title, key and axes take. */
function trimOf({ key, across }: Sketch): number {
  return LINE + 5 + (key ? LINE : 0) + (across ? AXES[1] : 0);
}

/** The most height that a sketch can use at a width. */
export function heightOf(sketch: Sketch, room: number): number {
  const [width, height] = spans(sketch.window as View);
  return trimOf(sketch) + (room - (sketch.across ? AXES[0] : 0)) * (sketch.toScale ? height / width : TALLEST);
}

/** Shares a room among as many sketches as fit, one above the other. */
export function arrange(views: Sketch[], room: Rect): Rect[] {
  const shown = views.slice(0, Math.max(1, Math.floor(room.height / LEAST_HEIGHT)));
  const wanted = shown.map((view) => heightOf(view, room.width));
  let { y } = room;
  return wanted.map((full) => {
    const height = (full * room.height) / sum(wanted);
    y += height;
    return { ...room, y: y - height, height };
  });
}

export function drawSketch(pen: Pen, sketch: Sketch, room: Rect, stage: Stage, palette: Palette): void {
  const { title, across, up = "", key, parts, toScale } = sketch;
  const left = across ? AXES[0] : 0;
  const frame = {
    x: room.x + left,
    y: room.y + LINE + 5 + (key ? LINE : 0),
    width: room.width - left,
    height: room.height - trimOf(sketch),
  };
  if (frame.width < 20 || frame.height < 20) return;
  const heading = fitted(title, room.width, { color: palette.ink, size: TEXT + 1, bold: true });
  const middle = frame.x + frame.width / 2;
  const titleAt = Math.min(middle, room.x + room.width - textWidth(title, heading.size, true) / 2);
  pen.text(title, [titleAt, room.y + 11], heading);
  if (key) drawKey(pen, key, [middle, room.y + 11 + LINE], frame.width, palette);

  let view = sketch.window as View;
  const [width, height] = spans(view);
  const scale = Math.max(width / frame.width, height / frame.height);
  if (toScale) view = around(centre(view), scale * frame.width, scale * frame.height);
  const projection = new Projection(view, frame);
  const unit = (toScale ? Math.max(width, height) / scale : Math.max(frame.width, frame.height)) / 100;

  const look = { ...lookOf(palette, 0), color: palette.muted };
  const painter = new ShapePainter(pen, new Plane(stage, [0, 1]), projection, look, () => undefined);
  const labels: Label[] = [];
  pen.clip(rectangle(frame), () => {
    for (const part of parts) {
      if (!part.width) {
        painter.step([part], [], 1);
        continue;
      }
      const pixels = (part.points ?? []).map((point) => projection.pixel(point as XY));
      paint(pen, part, pixels, unit * part.width, palette);
      if (part.label) labels.push(labelOf(part, pixels));
    }
  });
  if (across) drawAxes(pen, projection, [across, up], palette);
  drawLabels(pen, [...labels, ...painter.labels], frame, palette);
}

/** Draws a part that has a width. An outline is filled faintly, and a point on trial is a ring. */
function paint(pen: Pen, { kind, role, tone = 0 }: Part, pixels: XY[], width: number, palette: Palette): void {
  const color = toneColor(tone, palette);
  if (kind === "point" || kind === "cloud") {
    const ink = role === "trial" ? { stroke: palette.ink, width: 1.2 } : { fill: color };
    pen.draw(circles(pixels, width / 2), ink);
    return;
  }
  const pieces = kind === "lines" ? pixels.flatMap((_, i) => (i % 2 ? [pixels.slice(i - 1, i + 1)] : [])) : [pixels];
  const trace = together(pieces.map((piece) => polyline(piece, kind === "outline")));
  if (kind === "outline") pen.draw(trace, { fill: color, alpha: 0.14 });
  pen.draw(trace, { stroke: color, width: Math.max(0.6, width), alpha: role === "guide" ? 0.7 : 1 });
}

/** A line is named near its middle, and a crowd at its first point. */
function labelOf({ kind, label = "" }: Part, pixels: XY[]): Label {
  const k = kind === "path" ? Math.floor(0.45 * (pixels.length - 1)) : 0;
  const [from = [0, 0], to = from] = pixels.slice(k);
  if (kind === "point" || kind === "cloud") return { text: label, at: from, rest: from, alpha: 1 };
  const at: XY = [mix(from[0], to[0], 0.5), mix(from[1], to[1], 0.5)];
  return { text: label, at, rest: at, line: [from, to], alpha: 1 };
}

function drawKey(pen: Pen, [warm = "", cool = ""]: string[], [x, y]: XY, room: number, palette: Palette): void {
  const [steps, bar] = [16, Math.min(80, room / 5)];
  const size = Math.min(TEXT - 1, (room - bar - 12) / textWidth(warm + cool, 1));
  const start = x - bar / 2 + (textWidth(warm, size) - textWidth(cool, size)) / 2;
  for (let k = 0; k < steps; k++) {
    const swatch = { x: start + (bar * k) / steps, y: y - 4, width: bar / steps + 0.5, height: 8 };
    pen.draw(rectangle(swatch), { fill: toneColor((2 * k) / (steps - 1) - 1, palette) });
  }
  pen.text(warm, [start - 6, y], { color: palette.muted, size, align: "end" });
  pen.text(cool, [start + bar + 6, y], { color: palette.muted, size, align: "start" });
}
