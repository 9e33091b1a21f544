// A convex region in three variables, with the step's shapes in it. It can be turned by dragging, or with the arrow keys.

import { html, type TemplateResult } from "lit";
import type { Shape, Stage } from "../../engine/protocol.js";
import { clamp } from "../../format/numbers.js";
import { drawLabels, type Label } from "../../plot/labels.js";
import type { Palette } from "../../plot/palette.js";
import { type Pen, polyline, together } from "../../plot/pen.js";
import { ShapePainter } from "../../plot/shapes.js";
import { around, Plane, Projection, type Rect, type XY } from "../../plot/view.js";
import type { Ui } from "../shared/ui.js";
import { SideFigure } from "./side-figure.js";
import "./solid.css";

type Face = number[][];

/** The width of the view, in sides of the box. The box's diagonal is 1.73, but a region seldom fills its corners. */
const ROOM = 1.6;
/** In radians: for each pixel of a drag, and for each press of a key. */
const [DRAG, PRESS] = [0.01, 0.15];

/** The box as a unit cube with the third variable up, seen from a bearing and a height. */
class Angle extends Plane {
  constructor(
    stage: Stage,
    private readonly turn: XY,
  ) {
    super(stage, [0, 1]);
  }

  override place(point: number[]): XY {
    const { lower, upper } = this.stage.box;
    const [x = 0, y = 0, z = 0] = point.map(
      (value, i) => (value - Number(lower[i])) / (Number(upper[i]) - Number(lower[i]) || 1) - 0.5,
    );
    const [bearing, height] = this.turn;
    const toward = x * Math.cos(bearing) + y * Math.sin(bearing);
    return [y * Math.cos(bearing) - x * Math.sin(bearing), z * Math.cos(height) - toward * Math.sin(height)];
  }
}

/** Faces go anticlockwise from outside, so one that faces the reader has a negative area in pixels, which run down. */
function facesReader(corners: XY[]): boolean {
  const area = corners.reduce((sum, [x, y], i) => {
    const [nextX, nextY] = corners[(i + 1) % corners.length] as XY;
    return sum + x * nextY - nextX * y;
  }, 0);
  return area < 0;
}

/** Draws the axes and the body, and returns the axes' names. */
function drawBody(pen: Pen, stage: Stage, faces: Face[], pixel: (point: number[]) => XY, palette: Palette): Label[] {
  const { lower, upper } = stage.box;
  const names = stage.variables.map(({ name }, i): Label => {
    const end = pixel(lower.map((low, k) => (k === i ? low + 1.08 * (Number(upper[k]) - low) : low)));
    pen.draw(polyline([pixel(lower), end]), { stroke: palette.muted, width: 0.8, alpha: 0.6 });
    return { text: name, at: end, rest: end, alpha: 1 };
  });
  const outlines = faces.map((face) => face.map(pixel));
  const closed = (corners: XY[]) => polyline(corners, true);
  pen.draw(together(outlines.map(closed)), { stroke: palette.ink, width: 0.8, alpha: 0.3 });
  for (const [k, corners] of outlines.entries()) {
    if (!facesReader(corners)) continue;
    pen.draw(closed(corners), { fill: palette.ink, alpha: 0.04 + 0.03 * (k % 3) });
    pen.draw(closed(corners), { stroke: palette.ink, width: 1.1, alpha: 0.85 });
  }
  return names;
}

export class Solid extends SideFigure {
  private turn: XY = [0.6, 0.4];

  constructor() {
    super();
    const { canvas } = this;
    canvas.tabIndex = 0;
    canvas.ariaLabel = "The feasible region in three variables. The arrow keys turn it.";
    // A touch on an iPhone has no movementX.
    let last: XY = [0, 0];
    canvas.onpointerdown = ({ pointerId, clientX, clientY }) => {
      canvas.setPointerCapture(pointerId);
      last = [clientX, clientY];
    };
    canvas.onpointermove = ({ pointerId, clientX, clientY }) => {
      if (canvas.hasPointerCapture(pointerId)) this.rotate(DRAG * (clientX - last[0]), DRAG * (clientY - last[1]));
      last = [clientX, clientY];
    };
    canvas.onkeydown = (event) => {
      const along = (less: string, more: string): number => Number(event.key === more) - Number(event.key === less);
      const [across, down] = [along("ArrowLeft", "ArrowRight"), along("ArrowUp", "ArrowDown")];
      if (!across && !down) return;
      event.preventDefault();
      event.stopPropagation();
      this.rotate(PRESS * across, PRESS * down);
    };
  }

  protected follow(): void {
    this.invalidate();
  }

  private rotate(across: number, down: number): void {
    this.turn = [this.turn[0] - across, clamp(this.turn[1] + down, -Math.PI / 2, Math.PI / 2)];
    this.invalidate();
  }

  protected draw(pen: Pen, room: Rect, palette: Palette): void {
    const { tick, progress } = this.session.player;
    this.drawOn(pen, room, palette, tick, progress);
    pen.text("Drag to turn", [8, 13], { color: palette.muted, size: 12, align: "start" });
  }

  /** Also draws it in an export, as it has been turned. */
  drawOn(
    pen: Pen,
    { width, height }: Pick<Rect, "width" | "height">,
    palette: Palette,
    tick: number,
    progress: number,
  ): void {
    const { show, quiz } = this.session;
    if (!show?.solid) return;
    const frame = { x: 0, y: 0, width, height };
    const scale = ROOM / Math.min(width, height);
    const projection = new Projection(around([0, 0], scale * width, scale * height), frame);
    const angle = new Angle(show.stage, this.turn);
    const names = drawBody(pen, show.stage, show.solid, (point) => projection.pixel(angle.place(point)), palette);

    const look = { color: palette.method(show.selected), palette, alpha: 1 };
    const painter = new ShapePainter(pen, angle, projection, look, () => undefined);
    const steps = show.steps(show.selected);
    const index = show.timeline.stepOf(show.selected, tick);
    const shapesAt = (k: number): Shape[] => steps[k]?.shapes ?? [];
    painter.trail(steps, index, true);
    if (quiz.question) painter.step(quiz.question.shapes, [], 1);
    else painter.step(shapesAt(index), shapesAt(index - 1), index > 0 ? progress : 1);
    drawLabels(pen, [...painter.labels, ...names], frame, palette);
  }
}

if (!customElements.get("downhill-solid")) customElements.define("downhill-solid", Solid);

export function solidPanel({ session, palette }: Ui): TemplateResult {
  return html`<downhill-solid .session=${session} .palette=${palette}></downhill-solid>`;
}
