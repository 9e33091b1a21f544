// A step's side figure, such as a line search or a dendrogram, on a card.

import { extent } from "d3-array";
import type { Inset, Shape } from "../engine/protocol.js";
import { ticks } from "./axes.js";
import { drawCard, TITLE_HEIGHT } from "./card.js";
import { drawLabels, type Label } from "./labels.js";
import { drawLine, drawPoints, type Look, tinted } from "./marks.js";
import { fitted, type Pen, polyline, textWidth } from "./pen.js";
import { inflate, Projection, type Rect, type XY } from "./view.js";

const SIZE = 10;
/** A row of the key, and the length of a line in it. */
const [KEY_ROW, SAMPLE] = [13, 11];
/** A card with a key is larger by this much. */
const KEYED = 1.25;

/** A lower card leaves no room between its title, its key and its axis. */
export const LEAST_INSET = 110;

/** On axes, curves run over each other, so a key names them. */
function keyOf({ up, shapes }: Inset): Shape[] {
  return shapes.filter(({ label, kind }) => up && label && kind !== "point");
}

/** The size of the card that an inset wants in a frame. */
export function insetSize(inset: Inset, { width, height }: Rect): XY {
  const scale = keyOf(inset).length > 0 ? KEYED : 1;
  return [scale * Math.min(240, 0.46 * width), scale * Math.min(180, 0.42 * height)];
}

function drawShape(pen: Pen, { kind, role, tint }: Shape, pixels: XY[], look: Look): void {
  const own = tinted(look, tint);
  if (kind === "point" || kind === "cloud") drawPoints(pen, pixels, role, own, 0.7);
  else drawLine(pen, polyline(pixels), role, { ...own, alpha: role === "trail" ? 1.5 : 1 });
}

/** Draws the key under the title, and returns the height of both. */
function drawKey(pen: Pen, key: Shape[], card: Rect, look: Look): number {
  let [x, y] = [Infinity, card.y + TITLE_HEIGHT - KEY_ROW + 3];
  for (const shape of key) {
    const text = String(shape.label);
    const width = SAMPLE + 3 + textWidth(text, SIZE);
    if (x + width > card.x + card.width - 3) [x, y] = [card.x + 8, y + KEY_ROW];
    const sample = (shape.kind === "cloud" ? [0.4] : [0, 1]).map((share): XY => [x + share * SAMPLE, y]);
    drawShape(pen, shape, sample, look);
    pen.text(text, [x + SAMPLE + 3, y], { color: look.palette.ink, size: SIZE, align: "start" });
    x += width + 7;
  }
  return y + KEY_ROW - 3 - card.y;
}

/** An axis without a name has no scale. */
export function drawInset(pen: Pen, inset: Inset, card: Rect, look: Look): void {
  const { title, across, up, shapes } = inset;
  const { palette } = look;
  drawCard(pen, title, card, palette);
  const key = keyOf(inset);
  const head = drawKey(pen, key, card, look);
  const points = shapes.flatMap((shape) => shape.points ?? []);
  const [[left, right], [bottom, top]] = [0, 1].map((k) => {
    const [low = 0, high = 1] = extent(points, (point) => point[k]);
    const margin = 0.06 * (high - low) || 1 + Math.abs(high);
    return [low - margin, high + margin];
  }) as [XY, XY];
  const xAxis = across ? ticks(across, left, right, card.width / 80) : undefined;
  const yAxis = up ? ticks(up, bottom, top, card.height / 60) : undefined;
  const before = yAxis ? 20 + Math.max(0, ...yAxis.marks.map(([, text]) => textWidth(text, SIZE))) : 7;
  const plot = {
    x: card.x + before,
    y: card.y + head,
    width: card.width - before - 10,
    height: card.height - head - (xAxis ? 29 : 7),
  };
  const projection = new Projection([left, right, bottom, top], plot);
  const floor = plot.y + plot.height;
  const rule = (...ends: XY[]): void => pen.draw(polyline(ends), { stroke: palette.muted, width: 0.8 });
  const lettering = { color: palette.muted, size: SIZE };
  if (xAxis || yAxis) rule([plot.x, plot.y], [plot.x, floor], [plot.x + plot.width, floor]);
  for (const [value, text] of xAxis?.marks ?? []) {
    const [x] = projection.pixel([value, bottom]);
    rule([x, floor], [x, floor + 3]);
    if (x + textWidth(text, SIZE) / 2 < card.x + card.width) pen.text(text, [x, floor + 10], lettering);
  }
  for (const [value, text] of yAxis?.marks ?? []) {
    const [, y] = projection.pixel([left, value]);
    rule([plot.x - 3, y], [plot.x, y]);
    pen.text(text, [plot.x - 5, y], { ...lettering, align: "end" });
  }
  const naming = { color: palette.ink, size: SIZE };
  if (xAxis) pen.text(xAxis.title, [plot.x + plot.width / 2, floor + 22], fitted(xAxis.title, plot.width, naming));
  if (yAxis) {
    const room = card.height - head;
    const at: XY = [card.x + 8, plot.y + (textWidth(yAxis.title, SIZE) > plot.height ? room : plot.height) / 2];
    pen.text(yAxis.title, at, fitted(yAxis.title, room - 4, { ...naming, angle: -90 }));
  }

  const labels: Label[] = [];
  for (const shape of shapes) {
    const pixels = (shape.points ?? []).map((point) => projection.pixel(point as XY));
    drawShape(pen, shape, pixels, look);
    const [at] = pixels;
    if (!shape.label || !at || key.includes(shape)) continue;
    if (up) labels.push({ text: shape.label, at, rest: at, alpha: 1 });
    // Without a scale it has rows, whose names stand in a column: on a row's line, or where they are put.
    else if (pixels.length > 1) pen.text(shape.label, [at[0], at[1] - 7], { ...naming, bold: true, align: "start" });
    else pen.text(shape.label, at, { ...naming, bold: true });
  }
  drawLabels(pen, labels, inflate(plot, 4), palette);
}
