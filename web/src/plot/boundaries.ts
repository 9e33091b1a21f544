// The bounds, each constraint's line with its name, and the corners of the feasible ground.

import type { ContourMap } from "../engine/contour-map.js";
import type { Outline } from "../engine/protocol.js";
import { clamp } from "../format/numbers.js";
import { TOOLS } from "./card.js";
import { outline } from "./contours.js";
import type { Label } from "./labels.js";
import { hatch } from "./landscape.js";
import { legible } from "./landscape-layer.js";
import type { Palette } from "./palette.js";
import { circles, corners, type Pen, rectangle, textWidth, together } from "./pen.js";
import {
  contains,
  inflate,
  mean,
  mix,
  overlap,
  type Plane,
  type Projection,
  type Rect,
  square,
  type XY,
} from "./view.js";

/** The size of the names, which is less in a frame with a side under `SMALL_FRAME`. */
const [SIZE, SMALL_SIZE, SMALL_FRAME] = [12, 11, 320];
/** From a corner, or from a line, to the edge of its name. */
const [CORNER_GAP, LINE_GAP] = [7, 3];
/** A smaller frame has no room for names. */
const LEAST_FRAME = 140;
/** A longer constraint is left without its name, which the formula has. */
const LONGEST = 36;
/** The ways to try from a corner, after the one that leads away from the others. */
const AROUND: XY[] = [
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
];

function pixelIn({ edges }: ContourMap, projection: Projection, u: number, v: number): XY {
  return projection.pixel([mix(edges[0], edges[1], u), mix(edges[2], edges[3], v)]);
}

/** Hatches what lies outside the bounds. */
export function drawBounds(pen: Pen, plane: Plane, projection: Projection, palette: Palette): void {
  const outer = inflate(projection.frame, 4);
  const [across, up] = plane.axes.map((axis) => plane.stage.variables[axis]);
  const [left, top] = projection.pixel([across?.lower ?? -Infinity, up?.upper ?? Infinity]);
  const [right, bottom] = projection.pixel([across?.upper ?? Infinity, up?.lower ?? -Infinity]);
  const [x, endX] = [left, right].map((edge) => clamp(edge, outer.x, outer.x + outer.width)) as XY;
  const [y, endY] = [top, bottom].map((edge) => clamp(edge, outer.y, outer.y + outer.height)) as XY;
  const inner = { x, y, width: endX - x, height: endY - y };
  if (inner.width + inner.height < outer.width + outer.height - 1) {
    hatch(pen, together([rectangle(outer), rectangle(inner)]), outer, palette);
  }
}

export function drawBoundaries(pen: Pen, map: ContourMap, projection: Projection, palette: Palette): void {
  const rect = projection.rect(map.edges);
  if (!legible(rect, projection.frame)) return;
  // A ring runs along the map's border where its line is out of view.
  pen.clip(rectangle(inflate(rect, -2)), () => {
    for (const { line } of map.boundaries ?? [])
      pen.draw(outline(map, line, rect), { stroke: palette.muted, width: 1, alpha: 0.75 });
  });
  const points = (map.corners ?? []).map(({ at }) => pixelIn(map, projection, ...at));
  pen.draw(circles(points, 3), { fill: palette.ink, stroke: palette.paper });
}

/** A way to write a name: its middle, its slant in degrees, and the ground that it would cover. */
interface Place {
  at: XY;
  angle: number;
  ground: Rect[];
}

/** Level, beside a point. */
function beside([x, y]: XY, [dx, dy]: XY, width: number, height: number): Place {
  const [across, down] = [Math.round(dx), Math.round(dy)];
  const at: XY = [x + across * (CORNER_GAP + width / 2), y + down * (CORNER_GAP - 2 + height / 2)];
  return { at, angle: 0, ground: [{ x: at[0] - width / 2, y: at[1] - height / 2, width, height }] };
}

/** Along a line, on the side to which a unit normal points, and never upside down. */
function along([x, y]: XY, [dx, dy]: XY, width: number, height: number): Place {
  const at: XY = [x + dx * (LINE_GAP + height / 2), y + dy * (LINE_GAP + height / 2)];
  const count = Math.ceil(width / height) + 1;
  const ground = Array.from({ length: count }, (_, k) => {
    const offset = (width - height) * (k / (count - 1) - 0.5);
    return square([at[0] - dy * offset, at[1] + dx * offset], height / 2 - 1);
  });
  // An upright name reads from the bottom, also if its line leans by a rounding error.
  const angle = (Math.atan(-dx / dy) * 180) / Math.PI;
  return { at, angle: angle > 89 ? angle - 180 : angle, ground };
}

/** The pixels that an outline passes through. */
function pointsOf(map: ContourMap, line: Outline, rect: Rect): XY[] {
  const points: XY[] = [];
  const add = (x: number, y: number): void => void points.push([x, y]);
  outline(map, line, rect)({ moveTo: add, lineTo: add, arc() {}, closePath() {} });
  return points;
}

/** Writes the names of the corners and the lines, in the room that is left by the run's own `notes` and `labels`. */
export function nameBoundaries(
  pen: Pen,
  map: ContourMap,
  projection: Projection,
  notes: Rect[],
  labels: Label[],
  palette: Palette,
): Rect[] {
  const { boundaries = [] } = map;
  const { frame } = projection;
  const rect = projection.rect(map.edges);
  if (!legible(rect, frame) || Math.min(frame.width, frame.height) < LEAST_FRAME) return notes;
  const pixel = (u: number, v: number): XY => pixelIn(map, projection, u, v);
  const points = (map.corners ?? []).map(({ at }) => pixel(...at));
  const tool = square([frame.x + frame.width - TOOLS / 2, frame.y + TOOLS / 2], TOOLS / 2);
  const taken = [tool, ...notes, ...[...points, ...labels.map(({ rest }) => rest)].map((at) => square(at, 4))];
  const lines = [...boundaries.map(({ line }) => line), ...map.equalities].flatMap((line) => pointsOf(map, line, rect));
  const size = Math.min(frame.width, frame.height) < SMALL_FRAME ? SMALL_SIZE : SIZE;
  const free = (part: Rect): boolean =>
    corners(part).every((corner) => contains(frame, corner)) && taken.every((other) => overlap(part, other) === 0);
  const crossed = (part: Rect): boolean => lines.some((point) => contains(part, point));

  /** Writes a name at the first free place that no line crosses, or else at the first free one. */
  const write = (text: string, places: Place[], color: string): void => {
    const open = places.filter(({ ground }) => ground.every(free));
    const place = open.find(({ ground }) => !ground.some(crossed)) ?? open[0];
    if (!place) return;
    taken.push(...place.ground.map((part) => inflate(part, 2)));
    pen.text(text, place.at, { color, halo: palette.paper, size, angle: place.angle });
  };
  const middle = mean(points);
  for (const [i, at] of points.entries()) {
    const title = String(map.corners?.[i]?.title);
    const outward: XY = [Math.sign(at[0] - middle[0]) || 1, Math.sign(at[1] - middle[1]) || -1];
    const places = [outward, ...AROUND].map((way) => beside(at, way, textWidth(title, size), size));
    if (!labels.some(({ text }) => text === title)) write(title, places, palette.ink);
  }
  for (const { title, spots } of boundaries.filter(({ title }) => title.length <= LONGEST)) {
    const width = textWidth(title, size);
    const sides = spots.flatMap(([u, v, du, dv]) =>
      [1, -1].map((side): [XY, XY] => {
        const normal: XY = [(side * du) / rect.width, (-side * dv) / rect.height];
        return [pixel(u, v), normal.map((part) => part / Math.hypot(...normal)) as XY];
      }),
    );
    // Where its line has no stretch that is long enough, a name stands level beside it.
    const places = [along, beside].flatMap((place) => sides.map(([at, normal]) => place(at, normal, width, size)));
    write(title, places, palette.accent);
  }
  return taken;
}
