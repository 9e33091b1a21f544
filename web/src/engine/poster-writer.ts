// Writes a poster, in the form that poster.ts describes, with as much detail as fits in a given length.

import { roundTo } from "../format/numbers.js";
import type { ContourMap } from "./contour-map.js";
import { DIGITS, type Poster, STRAY } from "./poster.js";
import type { Outline } from "./protocol.js";

type XY = [number, number];

/** What is tried, best first: the units to a side of the map, and that every nth level is kept. */
const QUALITIES: [units: number, nth: number][] = [
  ...[1600, 1200, 900, 700, 500, 400, 300, 240].map((units): [number, number] => [units, 1]),
  ...[300, 240, 180].map((units): [number, number] => [units, 2]),
  ...[3, 4, 6, 8].map((nth): [number, number] => [160, nth]),
  [100, 8],
];

/** Undefined if the landscape is too intricate for the length. */
export function writePoster(poster: Poster, subject: string, longest: number): string | undefined {
  const { variables, maximize, names, view, map } = poster;
  const head = [1, subject, Math.min(3, variables), Number(maximize), ...names.map((name) => name.replaceAll(":", ""))];
  for (const [units, nth] of QUALITIES) {
    const kept = (_: unknown, i: number): boolean => i % nth === Math.floor(nth / 2) || i === map.levels.length;
    const outlines = [map.infeasible, map.curve, ...map.equalities, ...map.bands.filter(kept)];
    const numbers = [map.equalities.length];
    let last: XY = [0, 0];
    for (const outline of outlines) {
      const rings = ringsOf(map, outline, units, outline !== map.curve);
      numbers.push(rings.length);
      for (const ring of rings) {
        numbers.push(ring.length);
        for (const point of ring) {
          numbers.push(folded(point[0] - last[0]), folded(point[1] - last[1]));
          last = point;
        }
      }
    }
    const levels = shortened(map.levels).filter(kept);
    const text = [...head, view, map.edges, levels, units, numbers.map(digitsOf).join("")].join(":");
    if (text.length <= longest) return text;
  }
  return undefined;
}

/** Each level to the digits that the colour key shows, or to those that tell it from the next. */
function shortened(levels: number[]): number[] {
  const spread = Math.abs(Number(levels.at(-1)) - Number(levels[0])) || Infinity;
  return levels.map((level) => level && roundTo(level, 1e-3 * Math.min(Math.abs(level), spread)));
}

const folded = (move: number): number => (move < 0 ? -2 * move - 1 : 2 * move);

function digitsOf(whole: number): string {
  return whole < 32 ? DIGITS.charAt(whole) : DIGITS.charAt(32 + (whole % 32)) + digitsOf(Math.floor(whole / 32));
}

/** In whole units, without the points and the specks that would not be missed. */
function ringsOf({ points }: ContourMap, [from, to]: Outline, units: number, closed: boolean): XY[][] {
  const rings: XY[][] = [[]];
  // A curve can leave its map by any distance.
  const inUnits = (i: number): number => units * Math.max(-1, Math.min(2, Number(points[i])));
  for (let i = from; i < to; i += 2) {
    if (Number.isNaN(points[i])) rings.push([]);
    else rings.at(-1)?.push([inUnits(i), inUnits(i + 1)]);
  }
  return rings
    .map((ring) => (closed ? simplified([...ring, ...ring.slice(0, 1)]).slice(1) : simplified(ring)))
    .filter((ring) => ring.length > (closed ? 2 : 1))
    .map((ring) => ring.map(([x, y]) => [Math.round(x), Math.round(y)]));
}

/** Douglas and Peucker's simplification: keeps the point farthest from the chord, and goes on with both halves. */
function simplified(line: XY[]): XY[] {
  const [first, last] = [line[0], line.at(-1)];
  if (!first || !last || line.length < 3) return line;
  const [dx, dy] = [last[0] - first[0], last[1] - first[1]];
  let [farthest, most] = [0, STRAY];
  for (const [i, [x, y]] of line.entries()) {
    const along = Math.max(0, Math.min(1, ((x - first[0]) * dx + (y - first[1]) * dy) / (dx * dx + dy * dy) || 0));
    const distance = Math.hypot(x - first[0] - along * dx, y - first[1] - along * dy);
    if (distance > most) [farthest, most] = [i, distance];
  }
  if (farthest === 0) return [first, last];
  return [...simplified(line.slice(0, farthest + 1)), ...simplified(line.slice(farthest)).slice(1)];
}
