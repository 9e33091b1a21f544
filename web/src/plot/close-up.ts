// A close view of a part of the plot: of a move that is too small to read, or through a race's magnifier.

import { extent } from "d3-array";
import type { Shape } from "../engine/protocol.js";
import { pretty } from "../format/numbers.js";
import { drawLabels, type Label } from "./labels.js";
import type { Palette } from "./palette.js";
import { type Pen, polyline, rectangle } from "./pen.js";
import { contains, inflate, nearestIn, Projection, type Rect, type XY } from "./view.js";

/** A move that spans fewer pixels than this gets a close-up, unless it is no move at all. */
const TOO_SMALL = 44;
const NO_MOVE = 1e-6;
/** How much room a close-up leaves round the move, for its labels. */
const ROOM = 1.7;
/** A close view that magnifies less than this hides more than it shows. */
export const WORTHWHILE = 2;

/** The pixels round a step's move, if it is in sight and too small to read. `pixel` places a point of a shape. */
export function detailOf(shapes: Shape[], pixel: (point: number[]) => XY, frame: Rect): Rect | undefined {
  const points = shapes.flatMap(({ detail, kind, points: own = [] }) => {
    const ends = detail ? own.map(pixel) : [];
    const [x, y] = ends[0] ?? [0, 0];
    return kind === "ellipse" ? ends.flatMap((end): XY[] => [end, [2 * x - end[0], 2 * y - end[1]]]) : ends;
  });
  const [x = 0, right = 0] = extent(points, (point) => point[0]);
  const [y = 0, bottom = 0] = extent(points, (point) => point[1]);
  const span = Math.max(right - x, bottom - y);
  const readable = span >= Math.min(TOO_SMALL, frame.width / 8) || span < NO_MOVE;
  return readable || !contains(frame, [x, y]) ? undefined : { x, y, width: right - x, height: bottom - y };
}

/** The projection that fills a card with `detail`, a part of the plot, if that is worthwhile. */
export function closeUpOf(plot: Projection, detail: Rect, card: Rect): Projection | undefined {
  const scale = ROOM * Math.max(detail.width / card.width, detail.height / card.height);
  const [x, y] = [detail.x + detail.width / 2, detail.y + detail.height / 2];
  const [left, top] = plot.place([x - (scale * card.width) / 2, y - (scale * card.height) / 2]);
  const [right, bottom] = plot.place([x + (scale * card.width) / 2, y + (scale * card.height) / 2]);
  return WORTHWHILE * scale > 1 ? undefined : new Projection([left, right, bottom, top], card);
}

/**
 * Draws a close view, and ties it to the spot of the plot that it shows. `paint` draws its content
 * and returns its labels. The result is that spot, whose labels the plot need not repeat.
 */
export function drawCloseUp(
  pen: Pen,
  { view, frame }: Projection,
  plot: Projection,
  palette: Palette,
  paint: () => Label[],
): Rect {
  const spot = plot.rect(view);
  const mark = inflate(spot, Math.max(0, 9 - spot.width / 2));
  const from = nearestIn(frame, [spot.x + spot.width / 2, spot.y + spot.height / 2]);
  pen.draw(polyline([from, nearestIn(mark, from)]), { stroke: palette.ink, width: 0.8, dash: [2, 3], alpha: 0.7 });
  pen.draw(rectangle(mark), { stroke: palette.ink, width: 0.8, alpha: 0.7 });
  // A mount sets it off from the landscape, which has the same colours.
  pen.draw(rectangle(inflate(frame, 4)), { fill: palette.paper });
  pen.clip(rectangle(frame), () => {
    const labels = paint().filter(({ rest }) => contains(frame, rest));
    drawLabels(pen, labels, inflate(frame, -2), palette, [drawZoom(pen, frame.width / spot.width, frame, palette)]);
  });
  pen.draw(rectangle(frame), { stroke: palette.ink, width: 0.8 });
  return spot;
}

/** Says in a frame's corner how much is magnified, and returns the ground that this covers. */
export function drawZoom(pen: Pen, zoom: number, { x, y, width, height }: Rect, palette: Palette): Rect {
  const label = `×${zoom < 1e4 ? pretty(zoom, 2) : zoom.toExponential(0).replace("+", "")}`;
  pen.text(label, [x + width - 3, y + height - 8], { color: palette.ink, halo: palette.paper, size: 11, align: "end" });
  return { x: x + width - 40, y: y + height - 15, width: 40, height: 15 };
}
