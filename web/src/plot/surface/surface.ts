// Turns a flat figure into one in three dimensions, for the screen and for export alike.
//
// WebGL draws only the ground, in the flat plot's own colours, and the water. The shapes, the labels and the axes are
// drawn over them by the code that draws the flat plot.

import { type ContourMap, loadContourMap } from "../../engine/contour-map.js";
import type { Shape } from "../../engine/protocol.js";
import { clamp } from "../../format/numbers.js";
import { detailOf } from "../close-up.js";
import { contourMapRequest, outline } from "../contours.js";
import { drawOverlays, type Figure, symbolOf } from "../figure.js";
import { type Pen, prepare, rectangle, together } from "../pen.js";
import { type Plane, Projection, type Rect, spans, type XY } from "../view.js";
import { Box } from "./box.js";
import { DrapingPen, SurfaceProjection } from "./drape.js";
import { Eye, type Orbit, openingOrbit } from "./eye.js";
import { SurfacePainter } from "./painter.js";
import { Renderer, type Scenery } from "./renderer.js";
import { type ReliefMap, Terrain } from "./terrain.js";
import { watersOf } from "./water.js";

/** The least and the most flat pixels along the ground's longer side. There is a vertex for every three. */
const SIDE = [300, 640] as const;

export function hasWebGL(): boolean {
  return Renderer.get() !== undefined;
}

/** The frame of the flat plot that is laid on the surface. It is about as large as it will be seen. */
export function groundFrame(plane: Plane, frame?: Rect): Rect {
  const side = clamp(frame ? 0.8 * Math.min(frame.width, frame.height) : 0, ...SIDE);
  const [width, height] = plane.square ? spans(plane.home) : [1, 1];
  const pixels = (span: number): number => Math.round((side * span) / Math.max(width, height));
  return { x: 0, y: 0, width: pixels(width), height: pixels(height) };
}

/** The ground's picture is stretched on slopes, so it is painted finer than a plain screen. */
export function mapDensity(density: number): number {
  return Math.max(1.5, density);
}

/** The orbit of a scene that names none. It depends on the problem alone, so it holds still while a run plays. */
export async function loadOpeningOrbit(plane: Plane): Promise<Orbit> {
  const { lower, upper } = plane.stage.box;
  const through = lower.map((low, i) => (Number(low) + Number(upper[i])) / 2);
  const ground = groundFrame(plane);
  const map = await loadContourMap(contourMapRequest(plane, { through, relief: true }, plane.home, ground));
  return openingOrbit(new Terrain([map as ReliefMap], plane.home), ground);
}

/** Keeps a value until one of the things that it was made from changes. */
class Memo<T> {
  private value: T | undefined;
  private sources: unknown[] = [];

  get(sources: unknown[], make: () => T): T {
    const same = sources.length === this.sources.length && sources.every((source, i) => source === this.sources[i]);
    if (!same || this.value === undefined) [this.value, this.sources] = [make(), sources];
    return this.value;
  }
}

export interface Viewing {
  orbit: Orbit;
  /** Where the surface goes on the canvas. */
  frame: Rect;
  density: number;
  /** Ground for what the figure's own map does not cover while the camera moves. */
  whole?: ContourMap | undefined;
  /** Set while the flat plot's picture changes by itself. */
  fading?: boolean;
}

/** The surface of one panel. WebGL is called only when the ground, the water or the orbit has changed. */
export class Surface {
  private readonly map = document.createElement("canvas");
  private readonly picture = document.createElement("canvas");
  private readonly terrain = new Memo<Terrain>();
  private readonly scenery = new Memo<Scenery>();
  private readonly projection = new Memo<SurfaceProjection>();
  private readonly rendered = new Memo<boolean>();
  /** The newest map, and the one before. */
  private maps: ContourMap[] = [];

  /** `flat` is a figure in the ground's frame. There is no result until its map has heights. */
  lift(flat: Figure, { orbit, frame, density, whole, fading }: Viewing): Figure | undefined {
    const { contourMap, plane, palette, basins } = flat;
    if (!contourMap?.relief) return undefined;
    if (contourMap !== this.maps[0]) this.maps = [contourMap, ...this.maps.slice(0, 1)];
    const maps = [...this.maps, whole].filter((map) => map?.relief && map.subject === contourMap.subject);
    const { view, frame: ground } = flat.projection;
    const covering = contourMap.edges.every((edge, i) => edge === view[i]) ? [contourMap] : maps;
    const terrain = this.terrain.get([...covering, ...view], () => new Terrain(covering as [ReliefMap], view));
    const scenery = this.scenery.get([terrain, palette, basins, ground.width, density, fading && {}], () =>
      this.paintMap(flat, contourMap, terrain, density),
    );
    const projection = this.projection.get(
      [terrain, ...orbit, ...Object.values(frame), ground.width],
      () => new SurfaceProjection(flat.projection, terrain, new Eye(orbit, ground, frame)),
    );
    // A level is one of f, which the other surfaces of a model do not measure.
    const waters = (contourMap.surface ?? "model") === "model" ? watersOf(flat, terrain.scale) : [];
    const box = new Box(projection, [...plane.names, symbolOf(contourMap)], palette);

    const drawLandscape = (pen: Pen): void => {
      this.rendered.get([scenery, projection, JSON.stringify(waters)], () => {
        const image = Renderer.get()?.render(scenery, projection.eye, waters, palette, density);
        const copy = prepare(this.picture, frame.width, frame.height, density);
        if (image) copy.image(image, { ...frame, x: 0, y: 0 }, 1);
        return true;
      });
      box.drawWalls(pen);
      pen.image(this.picture, frame, 1);
      drawRim(new DrapingPen(pen, projection), flat, contourMap);
    };
    const relief: Figure["relief"] = {
      painter: (pen, look) => new SurfacePainter(pen, plane, projection, look),
      drawAxes: (pen) => box.drawAxes(pen, waters),
      closeUp: (shapes) => closeUp(shapes, plane, projection),
    };
    return { ...flat, projection, drawLandscape, relief };
  }

  private paintMap(flat: Figure, contourMap: ContourMap, terrain: Terrain, density: number): Scenery {
    const { projection } = flat;
    const pen = prepare(this.map, projection.frame.width, projection.frame.height, mapDensity(density));
    flat.drawLandscape(pen);
    drawOverlays(pen, flat);
    const [rect, defined] = [projection.rect(contourMap.edges), contourMap.bands.at(-1)];
    if (defined) {
      pen.clip(rectangle(rect), () => {
        pen.context.globalCompositeOperation = "destination-out";
        pen.draw(together([rectangle(rect), outline(contourMap, defined, rect)]), { fill: "#000", evenOdd: true });
      });
    }
    return { terrain, map: this.map, version: {} };
  }
}

/** A close-up is seen from above, where its angles are true. */
function closeUp(shapes: Shape[], plane: Plane, projection: SurfaceProjection): [Rect?, Projection?] {
  const { flat } = projection;
  const detail = detailOf(shapes, (x) => flat.pixel(plane.place(x)), flat.frame);
  if (!detail) return [];
  const middle: XY = [detail.x + detail.width / 2, detail.y + detail.height / 2];
  const [x, y] = projection.lift(middle);
  const moved = (rect: Rect): Rect => ({ ...rect, x: rect.x + x - middle[0], y: rect.y + y - middle[1] });
  return [moved(detail), new Projection(flat.view, moved(flat.frame))];
}

/** Outlines the ground, whose highest colour is nearly the paper's. */
function drawRim(pen: Pen, { projection, palette }: Figure, { points, relief }: ContourMap): void {
  if (relief && !points.subarray(...relief.samples).some(Number.isNaN)) {
    pen.draw(rectangle(projection.frame), { stroke: palette.muted, width: 0.8, alpha: 0.7 });
  }
}
