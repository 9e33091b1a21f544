// Draws the landscape of one sheet.

import type { Palette } from "./palette.js";
import { type Pen, rectangle, type Trace } from "./pen.js";
import { outline, type Sheet } from "./sheet.js";
import type { Rect } from "./view.js";

export function bandColor(band: number, sheet: Sheet, palette: Palette): string {
  return palette.ground(sheet.levels.length ? band / sheet.levels.length : 0.5);
}

/** Undefined ground is left as blank paper. */
export function drawGround(pen: Pen, sheet: Sheet, rect: Rect, palette: Palette, lineWidth = 1): void {
  pen.clip(rectangle(rect), () => {
    pen.draw(rectangle(rect), { fill: palette.paper });
    for (const [band, edge] of [...sheet.bands.entries()].reverse()) {
      const stroke = band < sheet.levels.length ? palette.isoline : undefined;
      pen.draw(outline(sheet, edge, rect), {
        fill: bandColor(band, sheet, palette),
        stroke,
        width: 0.7 * lineWidth,
        evenOdd: true,
      });
    }
    if (sheet.infeasible[1] > sheet.infeasible[0]) hatch(pen, outline(sheet, sheet.infeasible, rect), rect, palette);
    for (const edge of sheet.equalities) {
      pen.draw(outline(sheet, edge, rect), { stroke: palette.ink, width: 1.5 * lineWidth, dash: [7, 4], alpha: 0.75 });
    }
    drawCurve(pen, sheet, rect, palette, lineWidth);
  });
}

function drawCurve(pen: Pen, sheet: Sheet, rect: Rect, palette: Palette, lineWidth = 1): void {
  pen.draw(outline(sheet, sheet.curve, rect, false), { stroke: palette.ink, width: 1.8 * lineWidth, alpha: 0.75 });
}

/** Marks a region as not allowed. */
export function hatch(pen: Pen, region: Trace, { x, y, width, height }: Rect, palette: Palette): void {
  pen.draw(region, { fill: palette.paper, alpha: 0.5, evenOdd: true });
  pen.clip(region, () => {
    const slants: Trace = (path) => {
      for (let offset = -height; offset < width; offset += 8) {
        path.moveTo(x + offset, y + height);
        path.lineTo(x + offset + height, y);
      }
    };
    pen.draw(slants, { stroke: palette.muted, width: 0.7, alpha: 0.4 });
  });
  pen.draw(region, { stroke: palette.muted, width: 1.1 });
}
