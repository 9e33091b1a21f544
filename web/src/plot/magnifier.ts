// A race's camera holds still, so that whole trails show. A magnifier has the close work.

import { pairs } from "d3-array";
import type { ContourMap } from "../engine/contour-map.js";
import type { View } from "../engine/protocol.js";
import type { Show } from "../state/show.js";
import { Framing } from "./camera.js";
import { cardOf } from "./card.js";
import { WORTHWHILE } from "./close-up.js";
import { around, beads, centre, contains, Projection, spans, type XY } from "./view.js";

/** Its side, as a share of the frame's shorter one, and the least in pixels that can be read. */
const SHARE = 0.42;
const LEAST = 84;
/** How much it magnifies the end of a run. */
const AT_THE_END = 8;
/** It keeps off this many of the first steps of each trail, which are the long ones. */
const FIRST_STEPS = 60;

export interface Magnifier {
  projection: Projection;
  contourMap: ContourMap | undefined;
}

/** Where a panel's magnifier looks, and where it is drawn, if it has one. */
export function magnifierOf(
  show: Show,
  entries: number[],
  tick: number,
  views: string[],
  main: Projection,
): Projection | undefined {
  const framing = Framing.of(show);
  const { plane } = framing;
  const side = Math.round(SHARE * Math.min(main.frame.width, main.frame.height));
  if (
    !framing.overview ||
    show.values.plot !== "contour" ||
    plane.curve ||
    side < LEAST ||
    (views[0] ?? "follow") !== "follow"
  )
    return undefined;

  const entry = entries.includes(show.selected) ? show.selected : Number(entries[0]);
  const step = show.stepAt(entry, tick);
  const ended = entries.every((other) => show.stepAt(other, tick)?.kind === "stop");
  const end = (ended && entries.length > 1 && show.runs.outcome?.race.meeting) || step?.best.x;

  // Its place depends on whole runs, so that it holds still through the race.
  const pixel = (x: number[]): XY => main.pixel(plane.place(x));
  const route = (other: number): XY[] => {
    const stops = show
      .steps(other)
      .slice(0, FIRST_STEPS)
      .map(({ best }) => pixel(best.x));
    return pairs(stops).flatMap(([from, to]) => beads(from, to));
  };
  const frame = cardOf(main.frame, [side, side], {
    named: entries.map((other) => pixel(show.steps(other).at(-1)?.best.x ?? [])),
    landmarks: [show.stage.start, ...show.minima.map(({ x }) => x)].map(pixel),
    trails: entries.flatMap(route),
  });
  const [width, height] = main.resolution.map((size) => size * frame.width) as XY;
  const view: View =
    step?.kind === "stop" && end
      ? around(plane.place(end), width / AT_THE_END, height / AT_THE_END)
      : plane.fit(framing.follow([entry], tick, frame), frame);
  const worthwhile = width >= WORTHWHILE * spans(view)[0] && contains(main.frame, main.pixel(centre(view)));
  return worthwhile ? new Projection(view, frame) : undefined;
}
