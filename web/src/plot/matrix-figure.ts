// Draws the scatter matrix: every pair of the chosen variables, below the diagonal.

import { brief, commonPart, titled } from "./axes.js";
import { drawLine, drawPoints } from "./marks.js";
import type { Palette } from "./palette.js";
import { circles, type Pen, rectangle } from "./pen.js";
import { inflate, Projection, type XY } from "./view.js";

const LEFT = 70;
const BOTTOM = 36;
const GAP = 6;

export interface Axis {
  variable: number;
  name: string;
  range: XY;
}

export interface Cell {
  across: Axis;
  up: Axis;
  projection: Projection;
}

/** A range of values for each of some variables. */
export type Region = Map<number, XY>;

export interface Scatter {
  points: number[][];
  /** Where the best point has been. */
  past: number[][];
  best: number[] | undefined;
  cuboid: number[][] | undefined;
  brush: Region | undefined;
}

export function inRegion(region: Region, point: number[]): boolean {
  return [...region].every(([i, [low, high]]) => Number(point[i]) >= low && Number(point[i]) <= high);
}

export function layCells(axes: Axis[], width: number, height: number): Cell[] {
  const count = axes.length - 1;
  const [cellWidth, cellHeight] = [(width - LEFT - 4) / count, (height - BOTTOM) / count];
  return axes.slice(1).flatMap((up, row) =>
    axes.slice(0, row + 1).map((across, column) => {
      const frame = {
        x: LEFT + column * cellWidth,
        y: GAP + row * cellHeight,
        width: cellWidth - GAP,
        height: cellHeight - GAP,
      };
      return { across, up, projection: new Projection([...across.range, ...up.range], inflate(frame, -5)) };
    }),
  );
}

export function drawMatrix(pen: Pen, cells: Cell[], scatter: Scatter, color: string, palette: Palette): void {
  const { points, past, best, cuboid, brush } = scatter;
  const look = { color, palette, alpha: 1 };
  const picked = brush ? points.filter((point) => inRegion(brush, point)) : points;
  const radius = points.length > 300 ? 1.5 : cells.length > 10 ? 2 : 3;
  for (const cell of cells) {
    const { across, up, projection } = cell;
    const frame = inflate(projection.frame, 5);
    const pixels = (list: number[][]): XY[] =>
      list.map((x) => projection.pixel([Number(x[across.variable]), Number(x[up.variable])]));
    const box = ([left, right]: XY, [bottom, top]: XY): ReturnType<typeof rectangle> =>
      rectangle(projection.rect([left, right, bottom, top]));
    pen.draw(rectangle(frame), { fill: palette.ground(1), stroke: palette.muted, width: 0.6 });
    pen.clip(rectangle(frame), () => {
      const sides = [across, up].map(
        ({ variable }) => cuboid?.map((corner) => Number(corner[variable])) as XY | undefined,
      );
      if (sides[0] && sides[1]) drawLine(pen, box(sides[0], sides[1]), "trail", look);
      pen.draw(circles(pixels(past), 1.3), { fill: palette.muted, alpha: 0.45 });
      if (brush) pen.draw(circles(pixels(points), radius), { stroke: palette.muted, alpha: 0.5 });
      pen.draw(circles(pixels(picked), radius), { fill: color, alpha: 0.8 });
      if (best) drawPoints(pen, pixels([best]), "accepted", { ...look, color: palette.ink }, 0.55);
      const [xs, ys] = [brush?.get(across.variable), brush?.get(up.variable)];
      if (xs && ys) drawLine(pen, box(xs, ys), "guide", look);
    });
    if (across === cells[0]?.across) label(pen, cell, "up", palette);
    if (up === cells.at(-1)?.up) label(pen, cell, "across", palette);
  }
}

/** Names an axis, and writes its two ends where there is room. */
function label(pen: Pen, cell: Cell, side: "across" | "up", palette: Palette): void {
  const { name, range } = cell[side];
  const { x, y, width, height } = cell.projection.frame;
  const offset = commonPart(...range);
  const [low = "", high = ""] = range.map((end) => brief(end - offset, offset ? 1 : 3));
  const room = side === "up" ? height : width;
  const text = titled(name, offset);
  const title = { color: palette.ink, size: Math.max(8, Math.min(12, (1.7 * room) / text.length)) };
  const small = { color: palette.muted, size: 10 };
  if (side === "up") {
    pen.text(text, [9, y + height / 2], { ...title, angle: -90 });
    pen.text(low, [x - 9, y + height - 2], { ...small, align: "end" });
    pen.text(high, [x - 9, y + 2], { ...small, align: "end" });
    return;
  }
  pen.text(text, [x + width / 2, y + height + 30], title);
  if (6 * (low.length + high.length) > width) return;
  pen.text(low, [x - 3, y + height + 14], { ...small, align: "start" });
  pen.text(high, [x + width + 3, y + height + 14], { ...small, align: "end" });
}
