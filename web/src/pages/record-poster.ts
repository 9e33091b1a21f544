// Has the solver draw a scene's poster: for the build, and for the Embed button.

import { loadContourMap } from "../engine/contour-map.js";
import { ask } from "../engine/pool.js";
import { fingerprint, recordedPoster } from "../engine/poster.js";
import { writePoster } from "../engine/poster-writer.js";
import type { Settings, View } from "../engine/protocol.js";
import { roundTo } from "../format/numbers.js";
import { contourMapRequest } from "../plot/contours.js";
import { around, centre, Plane, spans } from "../plot/view.js";

/** The most characters of a link's picture, which leaves as many again before programs begin to cut links. */
export const LONGEST_PICTURE = 1000;
/** A plot that keeps its scale widens its view to its frame, so its map must cover frames of these shapes. */
const WIDEST = 1.6;
const TALLEST = 1.15;
/** The map is sampled as for a plot of this many pixels. Each sample of a model is a whole simulation. */
const PIXELS = 420;
const PIXELS_OF_MODEL = 150;

/** `longest` is in characters. */
export async function recordPoster(settings: Settings, longest: number): Promise<string | undefined> {
  const { stage, values } = await ask("plan", { settings });
  if (!stage) return undefined;
  const [across = 1, up = 2] = String(values.axes).split(",").map(Number);
  const plane = new Plane(stage, stage.variables.length === 1 ? [0, -1] : [across - 1, up - 1]);
  const [width, height] = spans(plane.home);
  const covered = plane.square
    ? around(centre(plane.home), Math.max(width, WIDEST * height), Math.max(height, TALLEST * width))
    : plane.home;
  const short = (view: readonly number[]): View =>
    view.map((edge, i) => roundTo(edge, 1e-3 * (i < 2 ? width : height))) as unknown as View;
  const side = stage.simulated ? PIXELS_OF_MODEL : PIXELS;
  const frame = { x: 0, y: 0, width: side, height: side };
  const map = await loadContourMap(contourMapRequest(plane, { through: stage.start }, short(covered), frame));
  const view = plane.axes.flatMap((axis) =>
    axis < 0 ? (stage.heights ?? [0, 1]) : [Number(stage.view.lower[axis]), Number(stage.view.upper[axis])],
  );
  const { variables, maximize } = stage;
  const poster = { variables: variables.length, maximize, names: plane.names, view: short(view), map };
  return writePoster(poster, fingerprint(settings), longest);
}

/** The `picture` of an embed's link. A scene that the site has a poster for needs none, and any scene can do without. */
export async function pictureFor(settings: Settings): Promise<Settings> {
  const picture = !recordedPoster(settings) && (await recordPoster(settings, LONGEST_PICTURE).catch(() => undefined));
  return picture ? { picture } : {};
}
