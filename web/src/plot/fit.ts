// A model through its data, with the residuals under it.

import { extent } from "d3-array";
import type { FitPicture, View } from "../engine/protocol.js";
import { clamp } from "../format/numbers.js";
import { drawAxes } from "./axes.js";
import { drawLine } from "./marks.js";
import type { Palette } from "./palette.js";
import { circles, type Pen, polyline, rectangle, type Trace, together } from "./pen.js";
import { mix, Projection, type Rect, type XY } from "./view.js";

type Values = (number | null)[];

/** With more rows than this, their marks are drawn small and faint. */
const MANY_ROWS = 200;

function range(values: Values): XY {
  const [low = 0, high = 0] = extent(values, (value) => value);
  const margin = 0.06 * (high - low) || Math.abs(low) / 10 || 1;
  return [low - margin, high + margin];
}

function errorBar(from: XY, to: XY, cap: number): Trace {
  const across = ([x, y]: XY): Trace =>
    polyline([
      [x - cap, y],
      [x + cap, y],
    ]);
  return together([polyline([from, to]), across(from), across(to)]);
}

/** The picture a share of the way from one fit to the next. */
export function blend(from: FitPicture, to: FitPicture, t: number): FitPicture {
  const between = (a: Values = [], b: Values): Values => b.map((value, i) => value && mix(a[i] ?? value, value, t));
  const curves = to.curves.map((curve, k) => between(from.curves[k], curve));
  return { ...to, across: between(from.across, to.across), predicted: between(from.predicted, to.predicted), curves };
}

export function drawFit(pen: Pen, picture: FitPicture, room: Rect, palette: Palette, color: string): void {
  const { names, across, observed, predicted, curves, sigma = [], bands = [] } = picture;
  const strip = room.height < 260 ? 0 : 0.2 * room.height;
  const frame = { x: 58, y: 26, width: room.width - 70, height: room.height - 60 - (strip && strip + 40) };
  const view: View = [
    ...range(curves.length ? across : observed),
    ...range(observed.flatMap((y, i) => (y === null ? [] : [y - (sigma[i] ?? 0), y + (sigma[i] ?? 0)]))),
  ];
  const rows = across.flatMap((x, i) =>
    x === null || observed[i] === null
      ? []
      : [[x, Number(observed[i]), predicted[i] ?? Number.NaN, sigma[i] ?? 0] as const],
  );
  const look = { color, palette, alpha: 1 };
  const crowded = rows.length > MANY_ROWS;
  /** Draws each row as a point, with its error bar, or without one a stem to where the model puts it. */
  const plot = (
    projection: Projection,
    labels: [string, string],
    base: (predicted: number) => number,
    lines: XY[][],
    areas: XY[][],
  ): void => {
    const pixel = (at: XY): XY => projection.pixel(at).map((value) => clamp(value, -1e5, 1e5)) as XY;
    pen.clip(rectangle(projection.frame), () => {
      pen.draw(together(areas.map((area) => polyline(area.map(pixel), true))), { fill: color, alpha: 0.2 });
      const placed = rows.filter(([, , model]) => !Number.isNaN(base(model)));
      if (sigma.length) {
        const bars = placed.map(([x, y, model, reach]) =>
          errorBar(pixel([x, y - base(model) - reach]), pixel([x, y - base(model) + reach]), crowded ? 0 : 3),
        );
        pen.draw(together(bars), { stroke: palette.ink, width: 1, alpha: crowded ? 0.2 : 0.6 });
      } else {
        const stems = rows
          .filter(([, , model]) => !Number.isNaN(model))
          .map(([x, y, model]) => polyline([pixel([x, y - base(model)]), pixel([x, model - base(model)])]));
        pen.draw(together(stems), { stroke: color, width: 1, alpha: crowded ? 0.15 : 0.55 });
      }
      const dots = placed.map(([x, y, model]) => pixel([x, y - base(model)]));
      pen.draw(circles(dots, crowded ? 1.3 : 2.8), { fill: palette.ink, alpha: 0.8 });
      drawLine(pen, together(lines.map((line) => polyline(line.map(pixel)))), "current", look);
    });
    drawAxes(pen, projection, labels, palette);
  };

  const [low = 0, high = 0] = extent(across, (x) => x);
  const lines = curves.map((curve) =>
    curve.flatMap((y, k): XY[] => (y === null ? [] : [[mix(low, high, k / (curve.length - 1)), y]])),
  );
  /** The outline of each confidence band, about its curve or about zero. */
  const outlines = (share: number): XY[][] =>
    bands.map((band, n) => {
      const edge = (side: number): XY[] =>
        band.flatMap((reach, k): XY[] => {
          const y = curves[n]?.[k];
          return reach === null || y == null ? [] : [[mix(low, high, k / (band.length - 1)), share * y + side * reach]];
        });
      return [...edge(1), ...edge(-1).reverse()];
    });
  const level = (y: (x: number) => number): XY[][] => [view.slice(0, 2).map((x): XY => [x, y(x)])];
  plot(new Projection(view, frame), names, () => 0, curves.length ? lines : level((x) => x), outlines(1));
  const banded = frame.width < 270 ? "Fit and 95% band" : "The fit, with its 95% confidence band";
  pen.text(bands.length ? banded : "The best fit so far", [frame.x, frame.y - 13], {
    color: palette.ink,
    size: 12,
    align: "start",
    bold: true,
  });
  if (!strip) return;
  const reach = 1.15 * Math.max(1e-300, ...rows.map(([, y, model, bar]) => Math.abs(y - model) + bar || 0));
  const under = { ...frame, y: frame.y + frame.height + 40, height: strip };
  plot(
    new Projection([view[0], view[1], -reach, reach], under),
    [names[0], "residual"],
    (model) => model,
    level(() => 0),
    bands.length === 1 ? outlines(0) : [],
  );
}
