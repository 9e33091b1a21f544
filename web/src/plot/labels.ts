import type { Palette } from "./palette.js";
import { type Pen, textWidth } from "./pen.js";
import { contains, type Rect, type XY } from "./view.js";

const SIZE = 14;
const GAP = 10;

export interface Label {
  text: string;
  /** Where its point is now, and where it will come to rest. */
  at: XY;
  rest: XY;
  alpha: number;
}

function overlap(a: Rect, b: Rect): number {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(0, width) * Math.max(0, height);
}

/**
 * Puts each label on the side of its point that is clear of other labels and
 * points, and faces away from the figure. Sides are chosen for where the points
 * come to rest, so that a label does not hop about during a move.
 */
export function drawLabels(pen: Pen, labels: Label[], frame: Rect, palette: Palette): void {
  const shown = labels.filter(({ at }) => contains(frame, at));
  // Labels on points that lie in one heap could not be told apart.
  const heaped = shown.every(({ rest: [x, y] }) =>
    shown.every(({ rest }) => Math.hypot(rest[0] - x, rest[1] - y) < 24),
  );
  if (heaped && shown.length > 2) return;
  const middle = [0, 1].map((k) => shown.reduce((sum, { rest }) => sum + Number(rest[k]), 0) / shown.length) as XY;
  const taken: Rect[] = shown.map(({ rest: [x, y] }) => ({ x: x - 7, y: y - 7, width: 14, height: 14 }));
  for (const { text, at, rest, alpha } of shown) {
    const [width, height] = [textWidth(text, SIZE) + 2, SIZE];
    const outward = Math.atan2(rest[1] - middle[1] - 0.1, rest[0] - middle[0] + 0.1);
    const sides = Array.from({ length: 12 }, (_, k) => {
      const angle = (k * Math.PI) / 6;
      const offset: XY = [Math.cos(angle) * (GAP + width / 2), Math.sin(angle) * (GAP + height / 2)];
      const rect = { x: rest[0] + offset[0] - width / 2, y: rest[1] + offset[1] - height / 2, width, height };
      const covered = taken.reduce((sum, other) => sum + overlap(rect, other), width * height - overlap(rect, frame));
      return { offset, rect, covered, cost: covered - 6 * Math.cos(angle - outward) };
    });
    const best = sides.reduce((a, b) => (b.cost < a.cost ? b : a));
    if (best.covered > 0.3 * width * height) continue;
    taken.push(best.rect);
    const lettering = { color: palette.ink, halo: palette.paper, size: SIZE, bold: true, alpha };
    pen.text(text, [at[0] + best.offset[0], at[1] + best.offset[1]], lettering);
  }
}
