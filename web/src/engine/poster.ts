// A poster is a small drawing of a problem's landscape, shown while the solver is on its way. The build records one for
// each catalogue problem and lesson, and a link may carry its own as `picture`. poster-writer.ts makes the text:
//
//     1 : fingerprint : variables : maximize : name across : name up : view : edges : levels : units : outlines
//
// Links keep this form for good. The outlines are whole numbers in DIGITS: how many are equalities, and then for
// the infeasible ground, the curve, each equality and each band, its rings, their points and each point's move in units.

import type { ContourMap } from "./contour-map.js";
import type { Outline, Settings, View } from "./protocol.js";
import { onSite, siteUrl } from "./release.js";

export interface Poster {
  variables: number;
  maximize: boolean;
  names: [string, string];
  /** What the plot shows first. The map may be larger. */
  view: View;
  map: ContourMap;
}

/** A digit holds five bits, lowest first. One from the second half has more to follow. */
export const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
/** The most characters in a poster, and the most levels. They bound the work that a stranger's link can ask for. */
const LONGEST = 20_000;
const MOST_LEVELS = 64;
/** The keys that decide a landscape. */
const KEYS = ["preset", "problem", "data", "decimal", "dates", "sigma", "loss", "power", "box", "axes"];

/** A point at which the outline turns by more than 70° is a corner. This is the cosine. */
const CORNER = 0.34;
/** An outline strays by at most this many units from the true one, so a side is bowed by no more. */
export const STRAY = 1.5;
/** A side becomes a curve of this many pieces. */
const PIECES = 5;

/** Ties a poster to its problem, so that an edited link drops it. It is the 32-bit FNV-1a hash. */
export function fingerprint(settings: Settings): string {
  const text = JSON.stringify(KEYS.map((key) => settings[key] ?? ""));
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(36);
}

/** The name of the build's poster for a scene, if it has one. Another box only frames the same landscape. */
export function recordedPoster(settings: Settings): string | undefined {
  return [settings, { ...settings, box: "" }].map(fingerprint).find((name) => onSite() && POSTERS.includes(name));
}

/** A poster only fills a wait, so one that is missing, damaged or stale is passed over in silence. */
export async function findPoster(settings: Settings): Promise<Poster | undefined> {
  const carried = readPoster(settings.picture ?? "", fingerprint(settings));
  const name = !carried && recordedPoster(settings);
  if (!name) return carried;
  try {
    return readPoster(await (await fetch(siteUrl(`posters/${name}.txt`), { priority: "high" })).text(), name);
  } catch {
    return undefined;
  }
}

export function readPoster(text: string, subject: string): Poster | undefined {
  const [version, print, variables, maximize, across = "", up = "", ...rest] = text.split(":", 11);
  if (text.length > LONGEST || version !== "1" || print !== subject) return undefined;
  const [view = [], edges = [], levels = [], [units = 0] = []] = rest
    .slice(0, 4)
    .map((list) => (list ? list.split(",").map(Number) : []));
  const sound = levels.length <= MOST_LEVELS && levels.every(Number.isFinite) && units >= 1;
  const drawn = sound && readOutlines(rest[4] ?? "", units, levels.length);
  if (!drawn || !isView(view) || !isView(edges) || !/^[123]$/.test(String(variables))) return undefined;
  const map = { ...drawn, levels, edges, subject: "", penalized: false, surface: undefined };
  return { variables: Number(variables), maximize: maximize === "1", names: [across, up], view, map };
}

function isView(edges: readonly number[]): edges is View {
  const [left = 0, right = 0, bottom = 0, top = 0] = edges;
  return edges.length === 4 && left < right && bottom < top && Number.isFinite(right - left + top - bottom);
}

type Drawn = Pick<ContourMap, "points" | "infeasible" | "curve" | "equalities" | "bands">;

function readOutlines(digits: string, units: number, levels: number): Drawn | undefined {
  let at = 0;
  /** NaN past the end, and at a character that is no digit. */
  const next = (): number => {
    const digit = DIGITS.indexOf(digits[at++] ?? "?");
    return digit < 0 ? Number.NaN : digit < 32 ? digit : digit - 32 + 32 * next();
  };
  const move = (): number => {
    const folded = next();
    return folded % 2 ? -(folded + 1) / 2 : folded / 2;
  };
  // Four digits hold any number of a poster.
  if (!/^[\w-]*[A-Za-f]$/.test(digits) || /[g-z\d_-]{4}/.test(digits)) return undefined;
  const points: number[] = [];
  const outlines: Outline[] = [];
  const equalities = next();
  let [x, y] = [0, 0];
  while (at < digits.length) {
    const from = points.length;
    for (let rings = next(); rings > 0 && at <= digits.length; rings--) {
      const ring: XY[] = [];
      for (let count = next(); count > 0 && at <= digits.length; count--) {
        [x, y] = [x + move(), y + move()];
        ring.push([x / units, y / units]);
      }
      for (const point of rounded(ring, outlines.length !== 1, STRAY / units)) points.push(...point);
      points.push(Number.NaN, Number.NaN);
    }
    outlines.push([from, points.length]);
  }
  const [infeasible, curve, ...others] = outlines;
  if (at > digits.length || !infeasible || !curve || others.length > equalities + levels + 1) return undefined;
  const [lines, bands] = [others.slice(0, equalities), others.slice(equalities)];
  return { points: Float32Array.from(points), infeasible, curve, equalities: lines, bands };
}

type XY = [number, number];

/** A smooth line through the few points that were kept. It keeps its corners, and runs straight along the map's edge. */
function rounded(ring: XY[], closed: boolean, bow: number): XY[] {
  const point = (i: number): XY => ring.at(i % ring.length) as XY;
  const way = (i: number): XY => [point(i + 1)[0] - point(i)[0], point(i + 1)[1] - point(i)[1]];
  const unit = ([x, y]: XY): XY => [x / Math.hypot(x, y) || 0, y / Math.hypot(x, y) || 0];
  /** How the line's direction at a point departs from that of a side that meets there. */
  const bend = (i: number, side: XY): XY => {
    const [[a, b], [c, d], [e, f]] = [unit(way(i - 1)), unit(way(i)), unit(side)];
    const ends = point(i).some((share) => share <= 0 || share >= 1) || (!closed && (i === 0 || i === ring.length - 1));
    if (ends || a * c + b * d < CORNER) return [0, 0];
    // The shorter side has the greater say, as on a circle through the three points.
    const [before, after] = [Math.hypot(...way(i - 1)), Math.hypot(...way(i))];
    const [x, y] = unit([a * after + c * before, b * after + d * before]);
    return [x - e, y - f];
  };
  return ring.flatMap((start, i) => {
    if (!closed && i === ring.length - 1) return [start];
    const side = way(i);
    const [leaving, arriving] = [bend(i, side), bend(i + 1, side)];
    const length = Math.min(Math.hypot(...side), (8 * bow) / (Math.hypot(...leaving) + Math.hypot(...arriving)));
    return Array.from({ length: PIECES }, (_, piece) => {
      const t = piece / PIECES;
      const hermite = (k: 0 | 1): number =>
        start[k] + t * side[k] + length * t * (1 - t) * ((1 - t) * leaving[k] - t * arriving[k]);
      return [hermite(0), hermite(1)] as XY;
    });
  });
}
