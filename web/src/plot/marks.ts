// How each role looks. Accepted and rejected differ in form as well as in colour.

import type { Role, Tint } from "../engine/protocol.js";
import type { Palette } from "./palette.js";
import { circles, type Pen, polyline, type Trace, together } from "./pen.js";
import type { XY } from "./view.js";

export interface Look {
  color: string;
  palette: Palette;
  alpha: number;
  /** The colours for the parts of a construction. Overlaid runs have none, since there a colour means a method. */
  tints?: Partial<Record<Tint, string>> | undefined;
  /** Set if a guide is drawn in `color`, and not in ink. */
  colorsGuides?: boolean;
}

/** The look of the method that has a place in a scene. */
export function lookOf(palette: Palette, entry: number): Look {
  const tints = { second: palette.method(entry + 1), third: palette.method(entry + 2) };
  return { color: palette.method(entry), palette, alpha: 1, tints };
}

export function tinted(look: Look, tint: Tint | undefined): Look {
  const color = tint && look.tints?.[tint];
  return color ? { ...look, color, colorsGuides: true } : look;
}

const LINES: Record<Role, { width: number; dash?: number[]; alpha: number; fill: number }> = {
  current: { width: 2, alpha: 1, fill: 0.12 },
  accepted: { width: 2.4, alpha: 1, fill: 0.2 },
  trial: { width: 1.7, dash: [6, 5], alpha: 1, fill: 0.05 },
  rejected: { width: 1.4, dash: [2, 5], alpha: 0.85, fill: 0 },
  guide: { width: 1, dash: [4, 4], alpha: 0.65, fill: 0 },
  trail: { width: 1.4, alpha: 0.5, fill: 0 },
};

function inkOf(role: Role, { color, palette, colorsGuides }: Look): string {
  return role === "guide" && !colorsGuides ? palette.ink : color;
}

export function drawLine(pen: Pen, trace: Trace, role: Role, look: Look): void {
  const { width, dash, alpha } = LINES[role];
  if (!dash && role !== "trail")
    pen.draw(trace, { stroke: look.palette.paper, width: width + 2.5, alpha: 0.6 * look.alpha });
  pen.draw(trace, { stroke: inkOf(role, look), width, dash, alpha: alpha * look.alpha });
}

export function drawArea(pen: Pen, trace: Trace, role: Role, look: Look, strength = 1): void {
  const alpha = LINES[role].fill * look.alpha * strength;
  if (alpha > 0) pen.draw(trace, { fill: look.color, alpha, evenOdd: true });
}

/** The head of an arrow that stops just short of the point that it leads to. */
export function drawHead(pen: Pen, [x0, y0]: XY, [x1, y1]: XY, role: Role, look: Look): void {
  const length = Math.hypot(x1 - x0, y1 - y0);
  if (length < 13) return;
  // A short arrow has a smaller head.
  const [dx, dy] = [(x1 - x0) / Math.max(length, 26), (y1 - y0) / Math.max(length, 26)];
  const back = (along: number, aside: number): XY => [x1 - along * dx - aside * dy, y1 - along * dy + aside * dx];
  const head = polyline([back(6, 0), back(18, 5), back(18, -5)], true);
  pen.draw(head, { fill: inkOf(role, look), alpha: LINES[role].alpha * look.alpha });
}

function crosses(centres: XY[], arm: number): Trace {
  return (path) => {
    for (const [x, y] of centres) {
      for (const side of [-arm, arm]) {
        path.moveTo(x - arm, y - side);
        path.lineTo(x + arm, y + side);
      }
    }
  };
}

export function drawPoints(pen: Pen, centres: XY[], role: Role, look: Look, scale = 1): void {
  const { color, palette, alpha } = look;
  const dots = (radius: number): Trace => circles(centres, radius * scale);
  switch (role) {
    case "accepted":
      pen.draw(dots(8), { fill: palette.paper, stroke: color, width: 1.2, alpha: 0.85 * alpha });
      pen.draw(dots(5), { fill: color, alpha });
      break;
    case "current":
      // The halos go under all the dots, or a heap of them would be white.
      pen.draw(circles(centres, 5.2 * scale + 0.7), { fill: palette.paper, alpha });
      pen.draw(circles(centres, 5.2 * scale - 0.7), { fill: color, alpha });
      break;
    case "trial":
      pen.draw(dots(4.8), { fill: palette.paper, stroke: color, width: 2 * scale, alpha });
      break;
    case "rejected":
      if (scale >= 1) pen.draw(crosses(centres, 4.5), { stroke: palette.paper, width: 4.5, alpha: 0.8 * alpha });
      pen.draw(crosses(centres, 4.5 * scale), { stroke: color, width: 2 * scale, alpha });
      break;
    case "guide":
      pen.draw(dots(3), { fill: inkOf(role, look), stroke: scale < 1 ? undefined : palette.paper, alpha: 0.8 * alpha });
      break;
    case "trail":
      pen.draw(dots(2.4), { fill: color, alpha: 0.6 * alpha });
  }
}

/** Known minima are four-pointed stars. */
export function drawMinima(pen: Pen, centres: XY[], palette: Palette): void {
  const star = ([x, y]: XY): Trace =>
    polyline(
      Array.from({ length: 8 }, (_, k): XY => {
        const radius = k % 2 ? 2.4 : 7;
        return [x + radius * Math.sin((k * Math.PI) / 4), y + radius * Math.cos((k * Math.PI) / 4)];
      }),
      true,
    );
  const stars = together(centres.map(star));
  pen.draw(stars, { stroke: palette.paper, width: 2.5 });
  pen.draw(stars, { fill: palette.ink });
}

/** A ring that shows that a point can be dragged. */
export function drawHandles(pen: Pen, centres: XY[], palette: Palette, radius: number): void {
  pen.draw(circles(centres, radius), { stroke: palette.paper, width: 3.5, alpha: 0.7 });
  pen.draw(circles(centres, radius), { stroke: palette.ink, width: 1.3, alpha: 0.8 });
}
