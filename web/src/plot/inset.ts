import { extent } from "d3-array";
import type { Inset } from "../engine/protocol.js";
import { drawLabels } from "./labels.js";
import { drawLine, drawPoints, type Look } from "./marks.js";
import { type Pen, polyline, rectangle, textWidth } from "./pen.js";
import { contains, inflate, Projection, type Rect, type XY } from "./view.js";

/** Draws a step's small side figure, such as a dendrogram, in the corner of the frame with the fewest points. */
export function drawInset(pen: Pen, { title, shapes }: Inset, frame: Rect, busy: XY[], look: Look): void {
  const { palette } = look;
  const [width, height] = [Math.min(210, 0.42 * frame.width), Math.min(140, 0.36 * frame.height)];
  const places = [frame.x + 6, frame.x + frame.width - width - 6].flatMap((x, right) =>
    // The camera's tools are at the top right.
    [frame.y + frame.height - height - 6, frame.y + (right ? 40 : 6)].map((y): Rect => ({ x, y, width, height })),
  );
  const covered = (rect: Rect): number => busy.filter((point) => contains(inflate(rect, 12), point)).length;
  const card = places.reduce((a, b) => (covered(b) < covered(a) ? b : a));
  pen.draw(rectangle(card), { fill: palette.paper, stroke: palette.muted, width: 0.7 });
  pen.text(title, [card.x + 7, card.y + 11], {
    color: palette.ink,
    size: Math.min(11, (width - 10) / textWidth(title, 1)),
    align: "start",
    bold: true,
  });

  const points = shapes.flatMap((shape) => shape.points ?? []);
  const [left = 0, right = 1] = extent(points, ([x]) => x);
  const [bottom = 0, top = 1] = extent(points, ([, y]) => y);
  const dotted = shapes.some(({ kind }) => kind === "point" || kind === "cloud");
  const plot = { x: card.x + 7, y: card.y + 24, width: width - 14, height: height - 30 };
  const flat = top === bottom ? 1 + Math.abs(top) : 0;
  const projection = new Projection([left, right, bottom - flat, top + flat], dotted ? inflate(plot, -5) : plot);
  for (const { kind, role, label, points: ends = [] } of shapes) {
    const pixels = ends.map((end) => projection.pixel(end as XY));
    if (kind === "point" || kind === "cloud") drawPoints(pen, pixels, role, look, 0.7);
    else drawLine(pen, polyline(pixels), role, { ...look, alpha: role === "trail" ? 1.5 : 1 });
    if (label && pixels[0])
      drawLabels(pen, [{ text: label, at: pixels[0], rest: pixels[0], alpha: 1 }], inflate(plot, 4), palette);
  }
}
