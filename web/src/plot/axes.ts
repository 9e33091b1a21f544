// The furniture around a plot: its axes and its colour key.

import { tickStep } from "d3-array";
import type { ContourMap } from "../engine/contour-map.js";
import { clamp, pretty, roundTo } from "../format/numbers.js";
import { bandColor } from "./landscape.js";
import type { Palette } from "./palette.js";
import { type Lettering, type Pen, polyline, rectangle, textWidth } from "./pen.js";
import type { Plane, Projection, Rect } from "./view.js";

const SIZE = 11;
const KEY_WIDTH = 68;

/** The rectangle inside the furniture. */
export function frameOf(width: number, height: number, plane: Plane): Rect {
  const right = width >= 520 && !plane.curve ? KEY_WIDTH : 12;
  const left = 58;
  return { x: left, y: 26, width: Math.max(20, width - left - right), height: Math.max(20, height - 26 - 34) };
}

/** Numbers that share their leading digits are written as offsets from one round number. */
export function commonPart(low: number, high: number): number {
  const span = high - low;
  return Math.max(Math.abs(low), Math.abs(high)) < 300 * span ? 0 : roundTo((low + high) / 2, 10 * span);
}

export function titled(name: string, offset: number): string {
  return offset === 0 ? name : `${name} ${offset > 0 ? "−" : "+"} ${pretty(Math.abs(offset), 17)}`;
}

/** Writes a number in at most about six characters. */
export function brief(value: number, count: number): string {
  const size = Math.abs(value);
  if (size === 0 || (size >= 0.01 && size < 1e5)) return pretty(value, count);
  return Number(value.toPrecision(count)).toExponential().replace("e+", "e").replaceAll("-", "−");
}

/** An axis whose numbers would be long counts in a unit, which its title names. */
export function ticks(
  name: string,
  low: number,
  high: number,
  count: number,
): { title: string; marks: [number, string][] } {
  const offset = commonPart(low, high);
  const step = tickStep(low - offset, high - offset, Math.max(2, count));
  const power = Math.floor(Math.log10(Math.max(Math.abs(low - offset), Math.abs(high - offset))));
  const unit = power < -2 || power > 4 ? 10 ** power : 1;
  const marks: [number, string][] = [];
  for (let k = Math.ceil((low - offset) / step); k * step <= high - offset && marks.length < 30; k++) {
    marks.push([offset + k * step, pretty((k * step) / unit, 6)]);
  }
  return { title: titled(name, offset) + (unit === 1 ? "" : `, in units of ${brief(unit, 1)}`), marks };
}

export function drawAxes(pen: Pen, projection: Projection, names: [string, string], palette: Palette): void {
  const { view, frame } = projection;
  const bottom = frame.y + frame.height;
  const lettering = { color: palette.muted, size: SIZE };
  const across = ticks(names[0], view[0], view[1], frame.width / 95);
  const up = ticks(names[1], view[2], view[3], frame.height / 70);
  for (const [value, label] of across.marks) {
    const [x] = projection.pixel([value, view[2]]);
    pen.draw(
      polyline([
        [x, bottom],
        [x, bottom + 4],
      ]),
      { stroke: palette.muted },
    );
    if (x + textWidth(label, SIZE) / 2 < frame.x + frame.width + 12) pen.text(label, [x, bottom + 12], lettering);
  }
  for (const [value, label] of up.marks) {
    const [, y] = projection.pixel([view[0], value]);
    pen.draw(
      polyline([
        [frame.x - 4, y],
        [frame.x, y],
      ]),
      { stroke: palette.muted },
    );
    pen.text(label, [frame.x - 6, y], { ...lettering, align: "end" });
  }
  pen.draw(rectangle(frame), { stroke: palette.muted, alpha: 0.7 });
  const title = (text: string, room: number): Lettering => ({
    color: palette.ink,
    size: clamp((room + 36) / textWidth(text, 1), 8, 12),
  });
  pen.text(across.title, [frame.x + frame.width / 2, bottom + 26], title(across.title, frame.width));
  pen.text(up.title, [7, frame.y + frame.height / 2], { ...title(up.title, frame.height), angle: -90 });
}

export function drawColorKey(
  pen: Pen,
  contourMap: ContourMap,
  frame: Rect,
  width: number,
  palette: Palette,
  maximize: boolean,
  symbol: string,
): void {
  const { levels } = contourMap;
  if (width - frame.x - frame.width < KEY_WIDTH || levels.length === 0) return;
  const x = frame.x + frame.width + 8;
  const top = frame.y + 18;
  const height = Math.min(frame.height - 18, 340);
  const step = height / (levels.length + 1);
  // Larger values are always higher up.
  const edge = (k: number): number => top + (maximize ? k * step : height - k * step);
  const [low, high] = [Math.min(...levels), Math.max(...levels)];
  const offset = Math.abs(low) > 300 * (high - low) ? Number(levels[0]) : 0;
  for (let band = 0; band <= levels.length; band++) {
    const y = Math.min(edge(band), edge(band + 1));
    pen.draw(rectangle({ x, y, width: 9, height: step + 0.5 }), { fill: bandColor(band, contourMap, palette) });
  }
  pen.draw(rectangle({ x, y: top, width: 9, height }), { stroke: palette.isoline });
  const lettering = { color: palette.muted, size: SIZE, align: "start" } as const;
  for (let k = 0; k < levels.length; k += Math.ceil(30 / step)) {
    pen.draw(
      polyline([
        [x, edge(k + 1)],
        [x + 12, edge(k + 1)],
      ]),
      { stroke: palette.muted, width: 0.7 },
    );
    pen.text(brief(Number(levels[k]) - offset, offset ? 2 : 4), [x + 14, edge(k + 1)], lettering);
  }
  pen.text(offset ? `${symbol} − f₀` : symbol, [x, frame.y + 6], { ...lettering, color: palette.ink, size: 12 });
  if (offset)
    pen.text(`f₀ = ${pretty(offset, 16)}`, [width - 4, frame.y + frame.height + 26], { ...lettering, align: "end" });
}
