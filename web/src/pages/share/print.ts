// Draws the plots that are on the screen, on a sheet away from it.

import type { Playground } from "../../element/playground.js";
import { loadContourMap } from "../../engine/contour-map.js";
import { ask } from "../../engine/pool.js";
import type { Matrix } from "../../panels/analyse/matrix.js";
import type { Chart, ChartSpec } from "../../panels/shared/chart.js";
import { designAt, drawSketches } from "../../panels/watch/drawing.js";
import { fittedAt } from "../../panels/watch/fit-curve.js";
import type { Solid } from "../../panels/watch/solid.js";
import { drawFit } from "../../plot/fit.js";
import { Palette } from "../../plot/palette.js";
import type { Show } from "../../state/show.js";
import { chartBlock } from "./print-chart.js";
import { type Drawn, landscapePlot, type Plot } from "./print-landscape.js";
import { type Design, Sheet } from "./print-sheet.js";
import { textBlock } from "./print-text.js";

/** The room for the words under a drawing. It is fixed, so that the drawing holds still in a GIF. */
const READING = { height: 52, margin: 12 };

export class Print {
  readonly sheet: Sheet;
  private readonly plots: Plot[];

  constructor(playground: Playground, design: Design, ticks: number[], figureWidth: number, density = 1) {
    const palette = paletteOf(playground, design.theme);
    this.plots = plotsOf(playground, palette, density);
    this.sheet = new Sheet(playground.session.show as Show, palette, design, this.plots.length, ticks, figureWidth);
  }

  /** Fetches what a moment needs, and returns the function that draws it. */
  async compose(tick: number, progress: number): Promise<Drawn> {
    const { sheet } = this;
    const plots = await Promise.all(sheet.cells.map((cell, i) => this.plots[i]?.(cell, tick, progress)));
    return (pen) => {
      sheet.draw(pen, tick);
      for (const [i, { x, y }] of sheet.cells.entries()) pen.shift([x, y], () => plots[i]?.(pen));
    };
  }
}

/** A theme's colours, whatever the screen's are. They are read from an empty element with the playground's styles. */
export function paletteOf(playground: Playground, theme: Design["theme"]): Palette {
  const sample = document.body.appendChild(document.createElement("div"));
  sample.dataset.theme = theme;
  sample.attachShadow({ mode: "open" }).adoptedStyleSheets = [...(playground.shadowRoot?.adoptedStyleSheets ?? [])];
  const palette = new Palette(sample, 1);
  sample.remove();
  return palette;
}

/** A matrix and a solid draw themselves, since they hold their selection and their angle. */
function plotsOf({ session, renderRoot: screen }: Playground, palette: Palette, density: number): Plot[] {
  const show = session.show as Show;
  if (show.values.mode === "statistics") {
    const specs = [...screen.querySelectorAll<Chart>("downhill-chart")].flatMap(({ spec }) => spec ?? []);
    if (specs.length === 0) throw new Error("The statistics have no charts yet.");
    return specs.map((spec) => chartPlot(show, spec, palette));
  }
  if (show.stage.objectives) return [frontPlot(show, palette)];
  const matrix = screen.querySelector<Matrix>("downhill-matrix");
  if (matrix) return [(cell, tick) => (pen) => matrix.drawOn(pen, cell, palette, tick)];

  const plots = show.panels.map((_, panel) => landscapePlot(session, panel, palette, density));
  const solid = screen.querySelector<Solid>("downhill-solid");
  if (solid) plots.push((cell, tick, progress) => (pen) => solid.drawOn(pen, cell, palette, tick, progress));
  if (screen.querySelector("downhill-fit")) plots.push(fitPlot(show, palette));
  if (screen.querySelector("downhill-drawing")) plots.push(drawingPlot(show, palette));
  return plots;
}

/** A line's colour on the screen tells whose it is. */
function chartPlot({ stage }: Show, spec: ChartSpec, palette: Palette): Plot {
  const lines = spec.lines.map((line) => {
    const entry = stage.entries.findIndex((_, i) => spec.palette.method(i) === line.color);
    return { ...line, color: palette.method(entry), name: stage.entries[entry]?.label ?? "" };
  });
  return (cell) => chartBlock({ ...spec, lines, palette }, cell).draw;
}

function frontPlot(show: Show, palette: Palette): Plot {
  return async (cell, tick) => {
    const figure = new (await import("../../plot/front-figure.js")).FrontFigure(show, tick, cell);
    const maps = await Promise.all(figure.mapRequests.map(loadContourMap));
    return (pen) => figure.draw(pen, palette, maps, figure.picked(String(show.values.design)));
  };
}

function fitPlot(show: Show, palette: Palette): Plot {
  return async (cell, tick) => {
    const picture = await ask("curve", { settings: show.stage.source, ...fittedAt(show, tick) });
    return (pen) => drawFit(pen, picture, cell, palette, palette.method(show.selected));
  };
}

function drawingPlot(show: Show, palette: Palette): Plot {
  return async ({ width, height }, tick) => {
    const [name, x] = designAt(show, tick);
    const drawing = await ask("drawing", { settings: show.stage.source, x });
    const text = `${name}. ${drawing.reading}${drawing.standIn ? ` A stand-in: ${drawing.standIn}.` : ""}`;
    const room = { width: width - 2 * READING.margin, height: READING.height };
    const reading = textBlock(text, room, { color: palette.ink, size: 12 });
    return (pen) => {
      drawSketches(pen, drawing, { width, height: height - room.height }, show.stage, palette);
      pen.shift([READING.margin, height - room.height], () => reading.draw(pen));
    };
  };
}
