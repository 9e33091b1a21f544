// Several objectives: the plane of the variables beside that of the objectives, and parallel coordinates for three or more.

import { group, range } from "d3-array";
import type { ContourMap } from "../engine/contour-map.js";
import type { MapRequest, Objective, Shape, Step, View } from "../engine/protocol.js";
import type { Show } from "../state/show.js";
import { drawAxes } from "./axes.js";
import { drawBounds } from "./boundaries.js";
import { contourMapRequest, outline } from "./contours.js";
import { frontOf, type Member, membersOf, objectiveAxes, pickedFrom, rangesOf, staircase } from "./front-designs.js";
import { ParallelCoordinates } from "./front-parallel.js";
import { drawLabels } from "./labels.js";
import { hatch } from "./landscape.js";
import { lookOf } from "./marks.js";
import type { Palette } from "./palette.js";
import { circles, fitted, type Pen, polyline, rectangle, textWidth, together } from "./pen.js";
import { ShapePainter } from "./shapes.js";
import { contains, distance, Plane, Projection, type Rect, type XY } from "./view.js";

/** Fronts after this one are drawn alike. */
const LAST_RANK = 4;
/** A pointer picks a design within this many pixels. */
const REACH = 24;
/** A room lower than this has the parallel coordinates in place of the objectives' plane. */
const LEAST_FOR_ALL = 380;
const SIZE = 11;
/** A step's mark is kept in sight if it is within this share of the members' range from them. */
const NEAR = 0.5;
/** A plane narrower than this is filled by its box, and has half the contours. */
const NARROW = 260;

/** A plane whose points have any number of coordinates, two of which it shows. */
class Slice extends Plane {
  override get curve(): boolean {
    return false;
  }

  /** With one variable, a point stands on the first objective's curve. */
  override place(point: number[]): XY {
    return [Number(point[this.axes[0]]), Number(point[this.axes[1] < 0 ? 1 : this.axes[1]])];
  }
}

interface Pane {
  cell: Rect;
  /** Within the cell. */
  projection: Projection;
  plane: Slice;
}

function framed(width: number, height: number): Rect {
  const left = width < NARROW ? 46 : 52;
  return { x: left, y: 24, width: Math.max(20, width - left - 10), height: Math.max(20, height - 58) };
}

/** One moment of a show, laid out in a room. It draws through any pen, and says which design is at a pixel. */
export class FrontFigure {
  readonly objectives: Objective[];
  /** The selected run's undominated members, in the slider's order. */
  readonly front: Member[];
  private readonly step: Step | undefined;
  private readonly variables: Pane;
  private readonly values: Pane | undefined;
  private readonly parallel: ParallelCoordinates | undefined;
  private readonly ranges: XY[];

  constructor(
    private readonly show: Show,
    private readonly tick: number,
    { width, height }: Pick<Rect, "width" | "height">,
  ) {
    const { stage } = show;
    const axes = objectiveAxes(show);
    this.objectives = stage.objectives ?? [];
    this.step = show.stepAt(show.selected, tick);
    this.front = frontOf(membersOf(this.step), axes[0]);
    this.ranges = rangesOf(this.inSight(), this.objectives.length, 0.07);

    const many = this.objectives.length > 2;
    const low = many && height < LEAST_FOR_ALL;
    const top = many && !low ? Math.round(0.6 * height) : height;
    const stacked = width < 0.8 * top;
    const [w, h] = stacked ? [width, top / 2] : [width / 2, Math.min(top, 0.62 * width + 40)];
    const y = stacked ? 0 : (top - h) / 2;
    const first = { x: 0, y, width: w, height: h };
    const second = { ...first, ...(stacked ? { y: h } : { x: w }) };
    const frame = framed(w, h);
    const plane = new Slice(stage, show.axes, frame.width < NARROW);
    this.variables = { cell: first, plane, projection: new Projection(plane.fit(plane.home, frame), frame) };
    const view: View = [...(this.ranges[axes[0]] as XY), ...(this.ranges[axes[1]] as XY)];
    if (!low) this.values = { cell: second, plane: new Slice(stage, axes), projection: new Projection(view, frame) };
    const rest = low ? second : { x: 0, y: top, width, height: height - top };
    if (many) this.parallel = new ParallelCoordinates(rest, this.objectives, this.ranges);
  }

  /** The values that the view must hold: the feasible members, the step's own marks, and the ends of the front to come. */
  private inSight(): number[][] {
    const { show } = this;
    const all = show.cast.flatMap((entry) => membersOf(show.stepAt(entry, this.tick)));
    const feasible = all.filter(({ rank }) => rank > 0 && (rank === 1 || !show.racing));
    const marks = show.racing ? [] : (this.step?.front?.shapes.filter(({ aside }) => !aside) ?? []);
    const last = show.cast.flatMap((entry) => show.runs.outcome?.results[entry]?.front ?? []);
    const held = [...(feasible.length > 0 ? feasible : all), ...last].map(({ f }) => f);
    // A stray child may lie far off, and must not shrink the front to a speck.
    const near = rangesOf(held, this.objectives.length, NEAR);
    const close = (f: number[]): boolean => near.every(([low, high], k) => Number(f[k]) >= low && Number(f[k]) <= high);
    return [...held, ...marks.flatMap(({ points = [] }) => points).filter(close)];
  }

  /** A map of each objective that is drawn. With more than two variables, they are slices through the knee. */
  get mapRequests(): MapRequest[] {
    const { stage, runs, selected, axes } = this.show;
    const through = runs.outcome?.results[selected]?.x ?? stage.start;
    const { view, frame } = this.variables.projection;
    const request = contourMapRequest(new Plane(stage, axes), { through }, view, frame);
    const drawn = axes[1] < 0 ? [0, 1] : objectiveAxes(this.show);
    return drawn.map((objective) => ({ ...request, objective }));
  }

  picked(design: string): Member | undefined {
    return pickedFrom(this.front, design, this.step);
  }

  /** Where a design is in a pane. With one variable, the height is the first objective. */
  private pixel(pane: Pane, { x, f }: Member): XY {
    const point = pane === this.values ? f : x.length === 1 ? [...x, ...f] : x;
    return pane.projection.pixel(pane.plane.place(point));
  }

  /** The selected run's design that is nearest to a pixel, in whichever view that is over. */
  designAt(at: XY): Member | undefined {
    const pane = [this.variables, this.values].find((pane) => pane && contains(pane.cell, at));
    const away = (member: Member): number =>
      pane
        ? distance(this.pixel(pane, member), [at[0] - pane.cell.x, at[1] - pane.cell.y])
        : (this.parallel?.distance(member, at) ?? Infinity);
    let [nearest, least]: [Member | undefined, number] = [undefined, REACH];
    for (const member of membersOf(this.step)) {
      if (away(member) < least) [nearest, least] = [member, away(member)];
    }
    return nearest;
  }

  draw(pen: Pen, palette: Palette, maps: (ContourMap | undefined)[], lit: Member | undefined): void {
    const { show, objectives, variables, values } = this;
    const named = objectiveAxes(show).map((k) => objectives[k]) as [Objective, Objective];
    const names = show.axes.map((i) => show.stage.variables[i]?.name ?? "value") as [string, string];
    this.drawPane(pen, palette, variables, names, this.step?.shapes, lit, () => this.drawContours(pen, palette, maps));
    this.drawContourKey(pen, palette, show.axes[1] < 0 ? (objectives as typeof named) : named);
    if (values) {
      const titles = named.map(({ name, maximize }) => `${name} (${maximize ? "maximize" : "minimize"})`);
      const ground = (): void => this.drawStairs(pen, palette, values, named);
      this.drawPane(pen, palette, values, titles as [string, string], this.step?.front?.shapes, lit, ground);
      this.drawRankKey(pen, palette, values);
    }
    const frontAt = (entry: number): Member[] =>
      membersOf(show.stepAt(entry, this.tick)).filter(({ rank }) => rank === 1);
    this.parallel?.draw(
      pen,
      palette,
      show.cast.map((entry) => [entry, frontAt(entry)]),
      lit,
    );
  }

  private drawPane(
    pen: Pen,
    palette: Palette,
    pane: Pane,
    names: [string, string],
    shapes: Shape[] | undefined,
    lit: Member | undefined,
    drawGround: () => void,
  ): void {
    const { show } = this;
    const { projection, plane, cell } = pane;
    const look = lookOf(palette, show.selected);
    const crowd = new ShapePainter(pen, plane, projection, { ...look, alpha: 0.35 }, () => undefined);
    // The marks of a move are in ink, or they would be lost among the members.
    const marks = new ShapePainter(pen, plane, projection, { ...look, color: palette.ink }, () => undefined);
    const told = show.racing ? [] : (shapes ?? []).filter(({ id }) => id !== "members");
    const behind = told.filter(({ kind }) => kind === "cloud");
    pen.shift([cell.x, cell.y], () => {
      pen.clip(rectangle(projection.frame), () => {
        drawGround();
        crowd.step(behind, [], 1);
        for (const entry of [...show.cast.filter((entry) => entry !== show.selected), show.selected]) {
          this.drawMembers(pen, palette, pane, entry);
        }
        marks.step(
          told.filter((shape) => !behind.includes(shape)),
          [],
          1,
        );
        if (lit) drawRing(pen, palette, this.pixel(pane, lit));
      });
      drawAxes(pen, projection, names, palette);
      drawLabels(pen, marks.labels, projection.frame, palette);
    });
  }

  private rankColor(palette: Palette, rank: number): string {
    return rank < LAST_RANK && rank > 0 ? palette.method(this.show.selected + rank - 1) : palette.muted;
  }

  /** A lone run has a colour for each front. In a race a colour is a method, and only first fronts are shown. */
  private drawMembers(pen: Pen, palette: Palette, pane: Pane, entry: number): void {
    const members = membersOf(this.show.stepAt(entry, this.tick));
    // The selected run is on top, so the others are larger and show round it.
    const radius = (members.length > 320 ? 2 : 3.2) + (entry === this.show.selected ? 0 : 1.2);
    const ranks = group(members, ({ rank }) => Math.min(rank, LAST_RANK));
    for (const rank of this.show.racing ? [1] : [0, ...range(LAST_RANK, 0, -1)]) {
      const centres = (ranks.get(rank) ?? []).map((member) => this.pixel(pane, member));
      const color = this.show.racing ? palette.method(entry) : this.rankColor(palette, rank);
      if (rank === 0) pen.draw(circles(centres, radius - 0.6), { stroke: color, alpha: 0.7 });
      else pen.draw(circles(centres, rank === 1 ? radius : radius - 0.7), { fill: color });
    }
  }

  private drawContours(pen: Pen, palette: Palette, maps: (ContourMap | undefined)[]): void {
    const { plane, projection } = this.variables;
    const { frame } = projection;
    const stride = frame.width < NARROW ? 4 : 2;
    for (const [i, map] of maps.entries()) {
      if (!map) continue;
      const ink = { stroke: palette.muted, width: 0.8, alpha: 0.45, dash: i ? [4, 3] : undefined };
      const lines = map.bands.slice(0, map.levels.length).filter((_, level) => level % stride === 0);
      pen.draw(together(lines.map((band) => outline(map, band, frame))), ink);
      pen.draw(outline(map, map.curve, frame, false), { ...ink, stroke: palette.ink, width: 1.4 });
      if (i > 0) continue;
      if (map.infeasible[1] > map.infeasible[0]) hatch(pen, outline(map, map.infeasible, frame), frame, palette);
      for (const edge of map.equalities) pen.draw(outline(map, edge, frame), { stroke: palette.ink, dash: [7, 4] });
    }
    drawBounds(pen, plane, projection, palette);
  }

  /** Shades what the front dominates. */
  private drawStairs(pen: Pen, palette: Palette, { plane, projection }: Pane, named: [Objective, Objective]): void {
    const values = this.front.map(({ f }) => plane.place(f));
    const stairs = staircase(values, named).map((corner) => projection.pixel(corner));
    const [first, last] = [stairs[0], stairs.at(-1)];
    if (!first || !last) return;
    const { x, y, width, height } = projection.frame;
    const [farX, farY] = [named[0].maximize ? x : x + width, named[1].maximize ? y + height : y];
    const edge: XY[] = [[first[0], farY], ...stairs, [farX, last[1]]];
    const color = palette.method(this.show.selected);
    pen.draw(polyline([...edge, [farX, farY]], true), { fill: color, alpha: 0.1 });
    pen.draw(polyline(edge), { stroke: color, alpha: 0.5 });
  }

  private drawContourKey(pen: Pen, palette: Palette, [first, second]: [Objective, Objective]): void {
    const { cell, projection } = this.variables;
    const { stage, axes } = this.show;
    if (stage.recorded) return;
    const sliced = stage.variables.length > 2 ? ", through the knee" : "";
    const key = `${first.name} solid, ${second.name} dashed`;
    const room = cell.width - projection.frame.x;
    const shown =
      [`${axes[1] < 0 ? "" : "Contours: "}${key}${sliced}`, key + sliced].find(
        (text) => textWidth(text, SIZE) < room,
      ) ?? key;
    const lettering = fitted(shown, room, { color: palette.muted, size: SIZE, align: "start" });
    pen.text(shown, [cell.x + projection.frame.x, cell.y + 13], lettering);
  }

  private drawRankKey(pen: Pen, palette: Palette, { cell, projection }: Pane): void {
    const { show } = this;
    const ranks = new Set(membersOf(this.step).map(({ rank }) => Math.min(rank, LAST_RANK)));
    const items: [string, string, boolean][] = show.racing
      ? show.cast.map((entry) => [show.entry(entry).label, palette.method(entry), true])
      : ["infeasible", ranks.size > 1 ? "Front 1" : "Front", "2", "3", "later"]
          .map((name, rank): [string, string, boolean] => [name, this.rankColor(palette, rank), rank > 0])
          .filter((_, rank) => ranks.has(rank));
    // The infeasible come last, as in the order of fronts.
    items.sort((a, b) => Number(b[2]) - Number(a[2]));
    let x = cell.x + projection.frame.x + 4;
    for (const [name, color, filled] of items) {
      if (x + 7 + textWidth(name, SIZE) > cell.x + cell.width) break;
      pen.draw(circles([[x, cell.y + 13]], 3), filled ? { fill: color } : { stroke: color });
      pen.text(name, [x + 7, cell.y + 13], { color: palette.muted, size: SIZE, align: "start" });
      x += textWidth(name, SIZE) + 17;
    }
  }
}

function drawRing(pen: Pen, palette: Palette, centre: XY): void {
  pen.draw(circles([centre], 9), { stroke: palette.paper, width: 5, alpha: 0.8 });
  pen.draw(circles([centre], 9), { stroke: palette.ink, width: 2 });
  pen.draw(circles([centre], 2.5), { fill: palette.ink });
}
