// Deep in a zoom, old shapes lie billions of pixels away. A canvas works in
// float32 and dashes the whole length of a line, so they are cut down first.

import { mix, type Rect, type XY } from "./view.js";

/** Each side of a rectangle: the axis, the limit, and the sign of the inside. */
function sides({ x, y, width, height }: Rect): [0 | 1, number, number][] {
  return [
    [0, x, 1],
    [0, x + width, -1],
    [1, y, 1],
    [1, y + height, -1],
  ];
}

function crossing(a: XY, b: XY, axis: 0 | 1, limit: number): XY {
  const t = (limit - a[axis]) / (b[axis] - a[axis]);
  return axis === 0 ? [limit, mix(a[1], b[1], t)] : [mix(a[0], b[0], t), limit];
}

export function clipSegment(a: XY, b: XY, rect: Rect): XY[] {
  for (const [axis, limit, sign] of sides(rect)) {
    const [aInside, bInside] = [a, b].map((point) => sign * (point[axis] - limit) >= 0);
    if (!aInside && !bInside) return [];
    if (!aInside) a = crossing(b, a, axis, limit);
    else if (!bInside) b = crossing(a, b, axis, limit);
  }
  return [a, b];
}

/** The algorithm of Sutherland and Hodgman. */
export function clipPolygon(corners: XY[], rect: Rect): XY[] {
  for (const [axis, limit, sign] of sides(rect)) {
    const inside = (point: XY): boolean => sign * (point[axis] - limit) >= 0;
    corners = corners.flatMap((corner, i, all) => {
      const before = all.at(i - 1) as XY;
      const kept = inside(corner) ? [corner] : [];
      return inside(corner) === inside(before) ? kept : [crossing(before, corner, axis, limit), ...kept];
    });
  }
  return corners;
}
