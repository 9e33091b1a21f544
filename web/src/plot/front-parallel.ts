// Parallel coordinates: each design is a line across an axis for each objective. The best is always at the bottom.

import type { Objective } from "../engine/protocol.js";
import { brief } from "./axes.js";
import type { Member } from "./front-designs.js";
import { drawPoints, lookOf } from "./marks.js";
import type { Palette } from "./palette.js";
import { type Pen, polyline } from "./pen.js";
import { mix, type Rect, type XY } from "./view.js";

/** The most lines that are drawn. */
const MOST_LINES = 400;
/** The room beside the outer axes, above them and below them. */
const [SIDE, HEAD, FOOT] = [52, 26, 10];

export class ParallelCoordinates {
  constructor(
    private readonly room: Rect,
    private readonly objectives: Objective[],
    private readonly ranges: XY[],
  ) {}

  /** How far above or below a pixel a design's line passes. */
  distance(member: Member, [x, y]: XY): number {
    const line = this.line(member);
    const k = line.findIndex(([axis], k) => k > 0 && (axis >= x || k === line.length - 1));
    const [[x0, y0], [x1, y1]] = line.slice(k - 1) as [XY, XY];
    return Math.abs(y0 + ((y1 - y0) * (x - x0)) / (x1 - x0) - y);
  }

  /** `fronts` has each method's place in the scene, with its front. */
  draw(pen: Pen, palette: Palette, fronts: [number, Member[]][], lit: Member | undefined): void {
    for (const [entry, front] of fronts) {
      const stride = Math.ceil((front.length * fronts.length) / MOST_LINES);
      const ink = { stroke: palette.method(entry), alpha: front.length > 40 ? 0.2 : 0.6 };
      for (const [i, member] of front.entries()) if (i % stride === 0) pen.draw(polyline(this.line(member)), ink);
    }
    const lettering = { color: palette.ink, size: 11, halo: palette.paper };
    for (const [k, { name, maximize }] of this.objectives.entries()) {
      const [[x, top], [, bottom]] = [this.pixel(k, 0), this.pixel(k, 1)];
      const ends = (this.ranges[k] as XY).map((value) => brief(value, 3));
      const [worst = "", best = ""] = maximize ? ends : ends.toReversed();
      pen.draw(polyline([this.pixel(k, 0), this.pixel(k, 1)]), { stroke: palette.ink, alpha: 0.7 });
      pen.text(name, [x, top - HEAD / 2], { ...lettering, bold: true });
      pen.text(worst, [x - 4, top + 4], { ...lettering, align: "end" });
      pen.text(best, [x - 4, bottom - 4], { ...lettering, align: "end" });
    }
    if (!lit) return;
    pen.draw(polyline(this.line(lit)), { stroke: palette.paper, width: 5 });
    pen.draw(polyline(this.line(lit)), { stroke: palette.ink, width: 2 });
    drawPoints(pen, this.line(lit), "guide", lookOf(palette, 0));
  }

  /** The pixel a share of the way down an objective's axis. */
  private pixel(k: number, down: number): XY {
    const { x, y, width, height } = this.room;
    return [mix(x + SIDE, x + width - SIDE, k / (this.ranges.length - 1)), y + HEAD + (height - HEAD - FOOT) * down];
  }

  private line({ f }: Member): XY[] {
    return this.ranges.map(([low, high], k) => {
      const share = (Number(f[k]) - low) / (high - low);
      return this.pixel(k, this.objectives[k]?.maximize ? share : 1 - share);
    });
  }
}
