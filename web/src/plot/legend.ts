// The line above a plot: its methods, and what its marks mean.

import { hatch } from "./landscape.js";
import { drawHandles, drawMinima, drawPoints } from "./marks.js";
import type { Palette } from "./palette.js";
import { circles, type Pen, rectangle, textWidth } from "./pen.js";
import type { Rect, XY } from "./view.js";

const SIZE = 11;
/** A heading is made no smaller than this to fit. Then it loses its detail, since half a number is another number. */
const LEAST_SIZE = 9;

export interface Heading {
  text: string;
  detail: string;
  color: string;
}

export type Meaning = "start" | "infeasible" | "minimum" | "maximum" | "kept" | "trial" | "rejected";

/** These explain each other, so they show together or not at all. */
const VERDICTS: Meaning[] = ["kept", "trial", "rejected"];

/** The room for a heading with its dot, in units of its size. */
function headingWidth(text: string): number {
  return textWidth(text, 1, true) + 2.2;
}

function drawMark(pen: Pen, meaning: Meaning, [x, y]: XY, palette: Palette): void {
  const square = { x: x - 6, y: y - 6, width: 12, height: 12 };
  const look = { color: palette.muted, palette, alpha: 1 };
  if (meaning === "start") drawHandles(pen, [[x, y]], palette, 6);
  else if (meaning === "infeasible") hatch(pen, rectangle(square), square, palette, 4);
  else if (meaning === "minimum" || meaning === "maximum") drawMinima(pen, [[x, y]], palette);
  else drawPoints(pen, [[x, y]], meaning === "kept" ? "current" : meaning, look, 0.75);
}

/** Explains as many of the meanings, from the first, as there is room for, and then the marks of a move. */
export function drawLegend(pen: Pen, headings: Heading[], meanings: Meaning[], frame: Rect, palette: Palette): void {
  const y = frame.y - 13;
  const fitting = (texts: string[]): number =>
    Math.min(12, (frame.width + 18) / texts.reduce((sum, text) => sum + headingWidth(text), 0));
  let texts = headings.map(({ text, detail }) => text + detail);
  if (fitting(texts) < LEAST_SIZE) texts = headings.map(({ text }) => text);
  // Names that are still too many for a line take two, and leave no room for the meanings.
  const perLine = fitting(texts) < LEAST_SIZE && texts.length > 2 ? Math.ceil(texts.length / 2) : texts.length;
  const wrapped = perLine < texts.length;
  const size = Math.min(fitting(texts.slice(0, perLine)), fitting(texts.slice(perLine)), wrapped ? SIZE : Infinity);
  let x = frame.x;
  // With too many names to read, the list beside the plot is the key.
  for (const [i, { color }] of size < LEAST_SIZE - 2 ? [] : headings.entries()) {
    if (i === perLine) x = frame.x;
    const line = wrapped ? y + (i < perLine ? -6 : 6) : y;
    pen.draw(circles([[x + 4, line]], 4), { fill: color });
    pen.text(String(texts[i]), [x + 12, line], { color: palette.ink, size, align: "start", bold: true });
    x += size * headingWidth(String(texts[i]));
  }
  if (wrapped) return;
  const width = (meaning: Meaning): number => textWidth(meaning, SIZE) + 27;
  let at = frame.x + frame.width + 17;
  let shown: Meaning[] = [];
  for (const more of [...meanings.map((meaning) => [meaning]), VERDICTS]) {
    const longer = [...shown, ...more];
    if (longer.reduce((left, meaning) => left - width(meaning), at) < x + 4) break;
    shown = longer;
  }
  for (const meaning of shown.toReversed()) {
    at -= width(meaning);
    drawMark(pen, meaning, [at, y], palette);
    pen.text(meaning, [at + 10, y], { color: palette.muted, size: SIZE, align: "start" });
  }
}
