// Draws and animates the vocabulary of shapes. It knows no method.

import { polygonHull } from "d3-polygon";
import type { ContourMap } from "../engine/contour-map.js";
import type { Shape, Step } from "../engine/protocol.js";
import { clamp } from "../format/numbers.js";
import { clipPolygon, clipSegment } from "./clip.js";
import { outline } from "./contours.js";
import type { Label } from "./labels.js";
import { legible } from "./landscape-layer.js";
import { drawArea, drawHead, drawLine, drawPoints, type Look, tinted } from "./marks.js";
import { ellipse, lattice } from "./outlines.js";
import { corners, type Pen, polyline, type Trace, together } from "./pen.js";
import { elbow, spaced, trailLines } from "./shapes-trail.js";
import { contains, ease, inflate, mix, type Plane, type Projection, type Rect, type XY } from "./view.js";

/** How many past steps leave a trail, while following and in an overview. */
const TRAIL = 160;
const WHOLE_TRAIL = 1500;
/** A trail that is one line hides nothing, so while following it reaches this many steps back. */
const LINE_TRAIL = 2000;
/** The least distance between the dots on such a line, in pixels. */
const DOT_GAP = 9;
/** Past polygons and boxes fade over this many, because in a close view their long edges would hide the present one. */
const OUTLINES = 7;
/** In these the order of the points means nothing, so one step's do not move into the next one's. */
const CROWDS = new Set(["cloud", "boxes", "lines"]);
/** How strongly the crowd behind a move is drawn. */
const FAINT = 0.45;
const POINTS = new Set(["point", "cloud"]);

/** The part of a move from `from` to `to`, stretched to run from 0 to 1. */
function phase(t: number, from: number, to: number): number {
  return clamp((t - from) / (to - from), 0, 1);
}

/** Points go on top of lines and areas, and a faint crowd under all. */
function layer({ kind, tint }: Shape): number {
  return tint === "faint" ? -1 : Number(POINTS.has(kind));
}

/** Draws one method's shapes. */
export class ShapePainter {
  readonly labels: Label[] = [];
  private readonly near: Rect;

  constructor(
    private readonly pen: Pen,
    private readonly plane: Plane,
    private readonly projection: Projection,
    private readonly look: Look,
    private readonly levelContourMap: (shape: Shape) => ContourMap | undefined,
  ) {
    this.near = inflate(projection.frame, 30);
  }

  /** Draws the trail that the steps before `end` left. */
  trail(steps: Step[], end: number, whole: boolean): void {
    const stride = whole ? Math.ceil(end / WHOLE_TRAIL) : 1;
    const lines: Trace[] = [];
    const dots: XY[] = [];
    let outlines = 0;
    for (let i = end - 1; i >= (whole ? 0 : Math.max(0, end - TRAIL)); i -= stride) {
      for (const shape of steps[i]?.shapes ?? []) {
        if (shape.role !== "trail" || shape.kind === "segment") continue;
        const points = this.pixels(shape.points);
        if (POINTS.has(shape.kind)) dots.push(...this.visible(points));
        else if (whole) lines.push(this.edges(shape, points));
        else if (++outlines < OUTLINES) {
          drawLine(this.pen, this.edges(shape, points), "trail", { ...this.look, alpha: 1 - outlines / OUTLINES });
        }
      }
    }
    const look = { ...this.look, alpha: whole ? 1.4 : 1 };
    const past = steps.slice(whole ? 0 : Math.max(0, end - LINE_TRAIL), end);
    const route = trailLines(past, (point) => this.pixel(point), this.plane.curve);
    drawLine(this.pen, together([...lines, ...route.map((line) => this.stroke(line))]), "trail", look);
    drawPoints(this.pen, route.length > 0 ? spaced(dots, DOT_GAP) : dots, "trail", look);
  }

  /** Draws a step's shapes a share `t` of the way from the previous step's. */
  step(shapes: Shape[], before: Shape[], t: number): void {
    const fading = 1 - phase(t, 0, 0.3);
    const gone = before.filter(({ id, role }) => role !== "trail" && !shapes.some((shape) => shape.id === id));
    if (fading > 0) for (const shape of gone) this.draw({ ...shape, label: "" }, this.pixels(shape.points), fading, 1);

    for (const shape of [...shapes].sort((a, b) => layer(a) - layer(b))) {
      const twin = before.find(({ id, kind }) => id === shape.id && kind === shape.kind && !CROWDS.has(kind));
      const from = shape.from ?? (twin?.points?.length === shape.points?.length ? twin?.points : undefined);
      const stays = shape.kind === "boxes" && before.some(({ id }) => id === shape.id);
      if (from || twin || stays) this.move(shape, this.pixels(from), t);
      else this.enter(shape, t);
    }
  }

  private move(shape: Shape, from: XY[], t: number): void {
    const share = ease(t);
    const points = this.pixels(shape.points).map(([x, y], i): XY => {
      const [x0, y0] = from[i] ?? [x, y];
      return [mix(x0, x, share), mix(y0, y, share)];
    });
    if (shape.role === "rejected" && shape.kind === "cloud") {
      // Discarded points fade where they stand.
      this.draw({ ...shape, role: "current" }, points, 1 - phase(t, 0.1, 0.7), 1);
      this.draw(shape, points, phase(t, 0.2, 0.8), 1);
    } else {
      this.draw(shape, points, 1, t);
    }
  }

  private enter(shape: Shape, t: number): void {
    const points = this.pixels(shape.points);
    const [tail, tip] = points;
    if (shape.kind === "cloud") {
      this.draw(shape, points.slice(0, Math.ceil(points.length * t)), 1, 1);
    } else if (shape.kind === "arrow" && tail && tip) {
      const along = (share: number): XY => [mix(tail[0], tip[0], share), mix(tail[1], tip[1], share)];
      const out = ease(phase(t, 0, shape.role === "rejected" ? 0.5 : 0.8));
      this.draw(shape, [tail, along(out)], 1, 1);
      if (shape.role === "rejected" && t < 1) {
        drawPoints(this.pen, this.visible([along(out - ease(phase(t, 0.55, 1)))]), "trial", this.look, 0.85);
      }
    } else {
      this.draw(shape, points, shape.kind === "point" ? phase(t, 0.4, 0.7) : phase(t, 0, 0.5), 1);
    }
  }

  /** `t` is how far the shape has moved: a rejected point only shows as such once it has arrived. */
  private draw(shape: Shape, points: XY[], alpha: number, t: number): void {
    const { pen } = this;
    const { kind, role, tint } = shape;
    const look = tinted({ ...this.look, alpha: this.look.alpha * (tint === "faint" ? FAINT : 1) * alpha }, tint);
    if (alpha <= 0 || shape.plane?.some((variable) => !this.plane.axes.includes(variable))) return;
    if (shape.label && kind !== "level") this.name(shape, shape.label, points, look);
    if (kind === "level") {
      this.level(shape, look);
    } else if (kind === "cloud") {
      const faint = { ...look, alpha: role === "rejected" ? (points.length > 40 ? 0.4 : 0.7) * alpha : look.alpha };
      drawPoints(pen, this.visible(points), role, faint, role === "rejected" ? 0.6 : 0.7);
    } else if (kind === "point") {
      drawPoints(pen, this.visible(points), role === "rejected" && t < 0.9 ? "trial" : role, look);
    } else if (kind === "boxes" || kind === "lines") {
      const one: Shape = { ...shape, kind: kind === "boxes" ? "box" : "segment" };
      const all = together(points.flatMap((_, i) => (i % 2 ? this.edges(one, points.slice(i - 1, i + 1)) : [])));
      if (kind === "boxes") drawArea(pen, all, role, look);
      if (role === "guide") pen.draw(all, { stroke: look.color, width: 0.8, alpha: 0.55 * look.alpha });
      else drawLine(pen, all, role, look);
    } else if (kind === "mesh") {
      const lines = lattice(points as [XY, XY], shape.cells ?? 1).map(([a, b]) =>
        polyline(clipSegment(a, b, this.near)),
      );
      pen.draw(together(lines), { stroke: look.palette.ink, width: 0.6, alpha: 0.25 * alpha });
    } else if (kind === "path" || kind === "ellipse") {
      const line = kind === "path" ? points : ellipse(points);
      if (kind === "ellipse") drawArea(pen, polyline(clipPolygon(line, this.near), true), role, look, 0.5);
      // A model's contours take the method's colour, or they would pass for the landscape's.
      if (role === "guide") pen.draw(this.stroke(line), { stroke: look.color, width: 1.1, alpha: 0.6 * alpha });
      else drawLine(pen, this.stroke(line), role, look);
    } else if (this.plane.curve && (kind === "arrow" || (kind === "segment" && role === "trail"))) {
      const [tail, tip] = points as [XY, XY];
      const corner = elbow(tail, tip);
      drawLine(pen, this.stroke([corner, tip]), role === "trail" ? role : "guide", { ...look, colorsGuides: true });
      drawLine(pen, this.stroke([tail, corner]), role, look);
      if (kind === "arrow" && role !== "rejected" && contains(this.near, corner))
        drawHead(pen, tail, corner, role, look);
    } else {
      const edges = this.edges(shape, points);
      if (kind === "box" || kind === "outline") drawArea(pen, edges, role, look, 0.5);
      else if (points.length === 3 || points.length > 4) drawArea(pen, edges, role, look);
      drawLine(pen, edges, role, look);
      const [tail, tip] = points as [XY, XY];
      if (kind === "arrow" && role !== "rejected" && contains(this.near, tip)) drawHead(pen, tail, tip, role, look);
    }
  }

  private name(shape: Shape, text: string, points: XY[], { alpha, color, colorsGuides }: Look): void {
    const [now, rest] = [this.anchor(shape, points), this.anchor(shape, this.pixels(shape.points))];
    if (!now || !rest) return;
    // On a curved line the anchor can jump during a move, so there the label waits at its end.
    const at = ["point", "arrow", "segment"].includes(shape.kind) ? now.at : rest.at;
    this.labels.push({ text, at, rest: rest.at, line: rest.line, alpha, color: colorsGuides ? color : undefined });
  }

  /** Where a shape is named: at a point, or halfway along a part of its outline that is in sight. */
  private anchor({ kind }: Shape, points: XY[]): { at: XY; line?: [XY, XY] } | undefined {
    const { frame } = this.projection;
    const [first, second = first] = points;
    if (!first || !second) return undefined;
    if (POINTS.has(kind)) return { at: points.find((point) => contains(frame, point)) ?? first };
    let outline = kind === "ellipse" ? ellipse(points) : points;
    if (kind === "box") outline = [[first[0], second[1]], second];
    else if (kind === "arrow" && this.plane.curve) outline = [first, elbow(first, second)];
    const pieces = outline
      .slice(1)
      .map((point, i) => clipSegment(outline[i] as XY, point, frame))
      .filter((piece): piece is [XY, XY] => piece.length === 2);
    // The middle of a curve is where the action is, so it is named toward its end.
    const line = pieces[Math.floor(0.85 * pieces.length)];
    if (!line) return { at: outline.at(-1) as XY };
    const share = kind === "path" && pieces.length === 1 ? 0.8 : 0.5;
    return { at: [mix(line[0][0], line[1][0], share), mix(line[0][1], line[1][1], share)], line };
  }

  private level(shape: Shape, look: Look): void {
    const { pen, projection, near } = this;
    if (this.plane.curve) {
      const [, y] = projection.pixel([0, Number(shape.level)]);
      if (!contains(near, [near.x, y])) return;
      drawLine(
        pen,
        polyline([
          [near.x, y],
          [near.x + near.width, y],
        ]),
        "trial",
        look,
      );
      const at: XY = [projection.frame.x + 4, y];
      if (shape.label) this.labels.push({ text: shape.label, at, rest: at, alpha: look.alpha });
      return;
    }
    const contourMap = this.levelContourMap(shape);
    const rect = contourMap && projection.rect(contourMap.edges);
    if (!contourMap?.bands[0] || !rect || !legible(rect, projection.frame)) return;
    const edge = outline(contourMap, contourMap.bands[0], rect);
    // The outline is closed just outside its map, where it must not show.
    pen.clip(polyline(corners(rect), true), () => {
      drawArea(pen, edge, shape.role, look, 0.7);
      pen.draw(edge, { stroke: look.color, width: 1.2, alpha: 0.8 * look.alpha });
    });
  }

  private edges({ kind }: Shape, points: XY[]): Trace {
    const { near } = this;
    if (kind === "box") {
      const [[left, bottom], [right, top]] = points as [XY, XY];
      const [y, height] = this.plane.curve ? [near.y, near.height] : [top, bottom - top];
      return polyline(clipPolygon(corners({ x: left, y, width: right - left, height }), near), true);
    }
    // A simplex of many corners has too many edges to read, so only its shadow is drawn.
    if (kind === "polygon" && points.length > 4) return polyline(clipPolygon(polygonHull(points) ?? [], near), true);
    if (kind === "outline" || points.length === 3) return polyline(clipPolygon(points, near), true);
    return together(points.flatMap((a, i) => points.slice(0, i).map((b) => polyline(clipSegment(b, a, near)))));
  }

  /** An open line, without the parts that lie far outside the frame. */
  private stroke(points: XY[]): Trace {
    const pieces: XY[][] = [];
    for (const [i, point] of points.slice(1).entries()) {
      const before = points[i] as XY;
      if (contains(this.near, before) && contains(this.near, point) && pieces.length > 0) pieces.at(-1)?.push(point);
      else pieces.push(clipSegment(before, point, this.near));
    }
    return together(pieces.map((piece) => polyline(piece)));
  }

  private pixels(points: number[][] = []): XY[] {
    return points.map((point) => this.pixel(point));
  }

  private pixel(point: number[]): XY {
    return this.projection.pixel(this.plane.place(point));
  }

  private visible(points: XY[]): XY[] {
    return points.filter((point) => contains(this.near, point));
  }
}
