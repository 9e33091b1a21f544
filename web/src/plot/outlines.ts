// The lines of the shapes that are given by a few points.

import type { XY } from "./view.js";

const ELLIPSE_POINTS = 240;

/** The shadow of an ellipsoid, from its centre and the ends of its conjugate semi-axes. */
export function ellipse([[x, y] = [0, 0], ...ends]: XY[]): XY[] {
  let [xx, xy, yy] = [0, 0, 0];
  for (const [endX, endY] of ends) {
    xx += (endX - x) ** 2;
    xy += (endX - x) * (endY - y);
    yy += (endY - y) ** 2;
  }
  const width = Math.sqrt(xx);
  const shear = width ? xy / width : 0;
  const height = Math.sqrt(Math.max(0, yy - shear ** 2));
  return Array.from({ length: ELLIPSE_POINTS + 1 }, (_, k): XY => {
    const angle = (2 * Math.PI * k) / ELLIPSE_POINTS;
    return [x + width * Math.cos(angle), y + shear * Math.cos(angle) + height * Math.sin(angle)];
  });
}

/** The lines of a lattice between two opposite corners. */
export function lattice([[left, bottom], [right, top]]: [XY, XY], cells: number): [XY, XY][] {
  return Array.from({ length: cells + 1 }, (_, k): [XY, XY][] => {
    const [x, y] = [left + ((right - left) * k) / cells, bottom + ((top - bottom) * k) / cells];
    return [
      [
        [x, bottom],
        [x, top],
      ],
      [
        [left, y],
        [right, y],
      ],
    ];
  }).flat();
}
