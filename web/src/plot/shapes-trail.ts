// The line that a search leaves behind it.

import type { Step } from "../engine/protocol.js";
import { distance, type XY } from "./view.js";

/** Corners closer than this, in pixels, are drawn as one. */
const FINEST = 1;
/** The id of a trail segment that starts where the last one ended. */
const PATH = "path";

/** On a curve a move runs level, and then rises or falls to the curve. A chord would pass for a slope. */
export function elbow(from: XY, to: XY): XY {
  return [to[0], from[1]];
}

/**
 * Joins the trail's segments into unbroken lines, in pixels. It bridges the steps that were left out of a long run.
 */
export function trailLines(steps: Step[], pixel: (point: number[]) => XY, curve: boolean): XY[][] {
  const lines: XY[][] = [];
  let end: XY | undefined;
  const extend = (to: XY): void => {
    const line = lines.at(-1) as XY[];
    const last = line.at(-1) as XY;
    if (distance(last, to) >= FINEST) line.push(...(curve ? [elbow(last, to), to] : [to]));
    end = to;
  };
  let [unbroken, gap] = [false, false];
  let since: Step[] = [];
  for (const step of steps) {
    gap ||= Boolean(step.thinned);
    if (gap) since.push(step);
    for (const { id, kind, role, points = [] } of step.shapes) {
      if (role !== "trail" || kind !== "segment") continue;
      const [from, to] = points.map(pixel) as [XY, XY];
      unbroken = id === PATH;
      if (end && ((gap && unbroken) || distance(end, from) < FINEST)) extend(from);
      else lines.push([from]);
      extend(to);
      [gap, since] = [false, []];
    }
  }
  // Thinning can leave none of the steps that move.
  if (unbroken) for (const { best } of since) extend(pixel([...best.x, Number(best.f)]));
  return lines;
}

/** Leaves out the dots that crowd their neighbours, and would hide the line. */
export function spaced(dots: XY[], gap: number): XY[] {
  return dots.filter((dot, i) => [dots[i - 1], dots[i + 1]].every((other) => !other || distance(dot, other) >= gap));
}
