// Maps of the landscape, from the engine.

import { ask } from "../engine/pool.js";
import type { GroundMap, MapRequest, Merit, Model, Outline, View } from "../engine/protocol.js";
import type { Trace } from "./pen.js";
import type { Plane, Rect } from "./view.js";

/** CSS pixels between samples. */
const SPACING = 3;
const MAX_SAMPLES = 420;
const REMEMBERED = 24;

/** A map with the view that it was made for. */
export interface Sheet extends GroundMap {
  edges: View;
  /** What it is a map of. Sheets of one subject can be laid over one another. */
  subject: string;
  penalized: boolean;
  /** The surface of a model that it shows, if any. */
  surface: string | undefined;
}

/** What a sheet shows: the slice through a point, of the objective, a merit or a model. */
export interface Ground {
  through: number[];
  merit?: Merit | undefined;
  model?: Model | undefined;
  surface?: string | undefined;
}

export function sheetRequest(
  plane: Plane,
  { through, ...quantity }: Ground,
  edges: View,
  frame: Rect,
  level?: number,
): MapRequest {
  const samples = (pixels: number): number => Math.min(MAX_SAMPLES, Math.max(48, Math.round(pixels / SPACING)));
  const [across, up] = plane.axes;
  const columns = plane.curve ? Math.ceil(2 * frame.width) : samples(frame.width);
  const window = {
    across,
    up,
    through: plane.lift([0, 0], through),
    edges,
    columns,
    rows: samples(frame.height),
    ...quantity,
  };
  return { settings: plane.stage.source, window, ...(level !== undefined && { level }) };
}

/** The same request with a sixth of the samples. */
export function coarsened(request: MapRequest): MapRequest {
  const fewer = (samples: number): number => Math.max(48, Math.round(samples / 2.5));
  const { columns, rows } = request.window;
  return { ...request, window: { ...request.window, columns: fewer(columns), rows: fewer(rows) } };
}

/** Linked panels and stepping back and forth ask for the same sheets again and again. */
const recent = new Map<string, Promise<Sheet>>();

export function loadSheet(request: MapRequest): Promise<Sheet> {
  const key = JSON.stringify(request);
  const { edges, across, up, merit, surface } = request.window;
  const subject = `${across},${up},${surface},${Object.values(request.settings)}`;
  const sheet =
    recent.get(key) ??
    ask("map", request).then((map) => ({ ...map, edges, subject, penalized: Boolean(merit), surface }));
  recent.delete(key);
  recent.set(key, sheet);
  sheet.catch(() => recent.delete(key));
  if (recent.size > REMEMBERED) recent.delete(recent.keys().next().value as string);
  return sheet;
}

/** Traces an outline of a sheet that lies in a rectangle. */
export function outline({ points }: Sheet, [from, to]: Outline, rect: Rect, closed = true): Trace {
  return (path) => {
    let drawing = false;
    for (let i = from; i < to; i += 2) {
      const x = rect.x + rect.width * (points[i] as number);
      const y = rect.y + rect.height * (1 - (points[i + 1] as number));
      if (Number.isNaN(x)) {
        if (closed && drawing) path.closePath();
      } else if (drawing) path.lineTo(x, y);
      else path.moveTo(x, y);
      drawing = !Number.isNaN(x);
    }
  };
}
