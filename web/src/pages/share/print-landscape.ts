// One panel of the landscape and its search, drawn away from the screen.

import { type ContourMap, loadContourMap } from "../../engine/contour-map.js";
import type { View } from "../../engine/protocol.js";
import { frameOf } from "../../plot/axes.js";
import { basinRaster } from "../../plot/basin-colors.js";
import { Framing } from "../../plot/camera.js";
import { contourMapRequest } from "../../plot/contours.js";
import { drawFigure, type Figure, groundAt } from "../../plot/figure.js";
import { drawLandscape } from "../../plot/landscape.js";
import { LandscapeLayer } from "../../plot/landscape-layer.js";
import { magnifierOf } from "../../plot/magnifier.js";
import type { Palette } from "../../plot/palette.js";
import { CanvasPen, type Pen } from "../../plot/pen.js";
import { wantsSurface } from "../../plot/surface/switch.js";
import { between, ease, Projection, type Rect } from "../../plot/view.js";
import type { Session } from "../../state/session.js";
import type { Show } from "../../state/show.js";

export type Drawn = (pen: Pen) => void;

/** Fetches what one plot needs at a moment, and returns the function that draws it. */
export type Plot = (cell: Rect, tick: number, progress: number) => Drawn | Promise<Drawn>;

export function landscapePlot(session: Session, panel: number, palette: Palette, density: number): Plot {
  const show = session.show as Show;
  const { views } = session;
  const landscape = new LandscapeLayer();
  return async (cell, tick, progress) => {
    const framing = Framing.of(show);
    const { plane } = framing;
    const entries = show.entriesIn(panel);
    const room = frameOf(cell.width, cell.height, plane);
    const surface = wantsSurface(show)
      ? await (await import("../../plot/surface/still.js")).stillSurface(session, plane, room, density)
      : undefined;
    const frame = surface?.frame ?? room;
    const ground = { ...groundAt(show, entries, tick), ...(surface && { relief: true }) };
    const viewAt = (at: number): View => plane.fit(framing.viewAt(panel, Math.max(0, at), views, room), frame);
    const load = (level?: number, at = tick): Promise<ContourMap> =>
      loadContourMap(contourMapRequest(plane, ground, viewAt(at), frame, level));

    const contourMap = await load();
    const levels = new Map<number | undefined, ContourMap>();
    for (const { level } of entries.flatMap((entry) => show.stepAt(entry, tick)?.shapes ?? [])) {
      if (level !== undefined && !plane.curve && !surface) levels.set(level, await load(level));
    }
    const projection = new Projection(between(viewAt(tick - 1), viewAt(tick), ease(progress)), frame);
    const close = magnifierOf(show, entries, tick, views, projection);
    const magnifier = close && {
      projection: close,
      contourMap: await loadContourMap(
        contourMapRequest(plane, groundAt(show, entries, tick), close.view, close.frame),
      ),
    };
    const { basins } = session.studies;
    const flat: Figure = {
      ...{ show, entries, tick, progress, plane, projection, width: cell.width, palette, contourMap, magnifier },
      basins: basins && basinRaster(basins, show.values.paint === "cost"),
      levelContourMap: (_, { level }) => levels.get(level),
      drawLandscape: (pen) => {
        if (pen instanceof CanvasPen) {
          landscape.paint(contourMap, undefined, frame, palette, surface?.density ?? density, 0);
          landscape.draw(pen, projection, Infinity);
        } else drawLandscape(pen, contourMap, frame, palette);
      },
    };
    const before = surface && progress < 1 ? await load(undefined, tick - 1) : undefined;
    return (pen) => drawFigure(pen, surface?.lift(flat, before) ?? flat);
  };
}
