// A chart drawn with a Pen, so that it stays a vector. On the screen it is uPlot's.

import { extent, range, ticks } from "d3-array";
import { percent, pretty } from "../../format/numbers.js";
import { type ChartLine, type ChartSpec, decade, logScaleOf } from "../../panels/shared/chart.js";
import { brief } from "../../plot/axes.js";
import { circles, type Pen, polyline, rectangle } from "../../plot/pen.js";
import { Projection, type XY } from "../../plot/view.js";
import { type Block, measure, type Size } from "./print-text.js";

const INSET = { left: 60, right: 14, top: 8, bottom: 36 };
/** A line of the key, and the room round each name in it. */
const KEY = { pitch: 18, dot: 12, gap: 14, lettering: { size: 12, bold: true, align: "start" } } as const;

/** Lines that have names get a key. */
type Spec = Omit<ChartSpec, "lines"> & { lines: (ChartLine & { name?: string })[] };

interface Axis {
  ends: XY;
  marks: number[];
  write(value: number): string;
}

const wholeMarks = ([from, to]: XY, count: number): number[] =>
  ticks(from, to, Math.max(2, count)).filter(Number.isInteger);

function acrossAxis({ names, logX }: Spec, last: number, length: number): Axis {
  if (names) return { ends: [-0.3, last + 0.3], marks: range(names.length), write: (i) => String(names[i]) };
  const ends: XY = [0, Math.max(1, last)];
  return { ends, marks: wholeMarks(ends, length / 60), write: logX ? decade : (x) => pretty(x) };
}

function upAxis({ y, lines }: Spec, [low, high]: XY, length: number): Axis {
  if (y === "share") return { ends: [-0.03, 1.03], marks: ticks(0, 1, 5), write: (share) => percent(share) };
  if (y === "plain") {
    const ends: XY = [Math.min(0, low), 1.08 * (high || 1)];
    return { ends, marks: ticks(...ends, length / 50), write: (value) => brief(value, 5) };
  }
  const ends: XY = [Math.floor(low) - 0.2, Math.ceil(high) + 0.2];
  return { ends, marks: wholeMarks(ends, length / 36), write: logScaleOf(lines).label };
}

function keyBlock({ lines, palette }: Spec, width: number): Block {
  let [x, y] = [0, KEY.pitch / 2];
  const entries = lines.flatMap(({ name, color }) => {
    if (!name) return [];
    const length = KEY.dot + measure(name, KEY.lettering);
    if (x > 0 && x + length > width) [x, y] = [0, y + KEY.pitch];
    const at: XY = [x, y];
    x += length + KEY.gap;
    return { name, color, at };
  });
  return {
    height: entries.length > 0 ? y + KEY.pitch / 2 : 0,
    draw(pen) {
      for (const { name, color, at } of entries) {
        pen.draw(circles([[at[0] + 4, at[1]]], 4), { fill: color });
        pen.text(name, [at[0] + KEY.dot, at[1]], { ...KEY.lettering, color: palette.ink });
      }
    },
  };
}

/** The lines are faint beyond a `cursor`, as they are on the screen. */
export function chartBlock(spec: Spec, { width, height }: Size, cursor?: number): Block {
  const { palette } = spec;
  const scaleX = (x: number): number => (spec.logX ? Math.log10(Math.max(1, x)) : x);
  const scaleY = spec.y === "log" ? logScaleOf(spec.lines).power : (y: number) => y;
  const joined = (x: number[], y: ChartLine["y"] = []): XY[] => {
    const points = y.flatMap((value, i): XY[] => (value === null ? [] : [[scaleX(Number(x[i])), scaleY(value)]]));
    return spec.straight
      ? points
      : points.flatMap((point, i): XY[] => [[point[0], (points[i - 1] ?? point)[1]], point]);
  };
  const lines = spec.lines.map(({ color, x, y, band }) => ({
    color,
    points: joined(x, y),
    band: [...joined(x, band?.[0]), ...joined(x, band?.[1]).reverse()],
  }));

  const inner = width - INSET.left - INSET.right;
  const key = keyBlock(spec, inner);
  const top = INSET.top + key.height;
  const frame = { x: INSET.left, y: top, width: inner, height: height - top - INSET.bottom };
  const all = lines.flatMap(({ points, band }) => [...points, ...band]);
  const [low = 0, high = 0] = extent(all, ([, y]) => y);
  const across = acrossAxis(spec, extent(all, ([x]) => x)[1] ?? 1, frame.width);
  const up = upAxis(spec, [low, high], frame.height);
  const projection = new Projection([...across.ends, ...up.ends], frame);
  const pixels = (points: XY[]): XY[] => points.map((point) => projection.pixel(point));
  const upright = (x: number): XY[] => pixels(up.ends.map((y) => [x, y]));
  const level = (y: number): XY[] => pixels(across.ends.map((x) => [x, y]));

  function drawAxes(pen: Pen): void {
    const lettering = { color: palette.muted, size: 11 };
    for (const x of across.marks) {
      pen.draw(polyline(upright(x)), { stroke: palette.rule });
      pen.text(across.write(x), [projection.pixel([x, 0])[0], frame.y + frame.height + 11], lettering);
    }
    for (const y of up.marks) {
      pen.draw(polyline(level(y)), { stroke: palette.rule });
      pen.text(up.write(y), [frame.x - 5, projection.pixel([0, y])[1]], { ...lettering, align: "end" });
    }
    const title = { color: palette.ink, size: 12 };
    pen.text(spec.xLabel, [frame.x + frame.width / 2, height - 8], title);
    pen.text(spec.yLabel, [8, frame.y + frame.height / 2], { ...title, angle: -90 });
  }

  function drawLines(pen: Pen, alpha: number): void {
    for (const { color, points, band } of lines) {
      pen.draw(polyline(pixels(band), true), { fill: color, alpha: 0.18 * alpha });
      pen.draw(polyline(pixels(points)), { stroke: color, width: 1.8, alpha });
      const lone = points.every(([x]) => x === points[0]?.[0]);
      if (spec.names || lone) pen.draw(circles(pixels(points), 3.5), { fill: color, alpha });
    }
  }

  return {
    height,
    draw(pen) {
      pen.shift([frame.x, INSET.top / 2], () => key.draw(pen));
      drawAxes(pen);
      drawLines(pen, cursor === undefined ? 1 : 0.3);
      if (cursor === undefined) return;
      const now = Math.min(across.ends[1], scaleX(cursor));
      pen.clip(rectangle({ x: 0, y: 0, width: projection.pixel([now, 0])[0], height }), () => drawLines(pen, 1));
      pen.draw(polyline(upright(now)), { stroke: palette.muted });
    },
  };
}
