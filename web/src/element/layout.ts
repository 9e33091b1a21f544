// Arranges the panels for the room there is. The plot, the player and the sentence always come first.

import { html, nothing, type TemplateResult } from "lit";
import { clamp } from "../format/numbers.js";
import { methodsPanel } from "../panels/setup/methods.js";
import { problemPanel } from "../panels/setup/problem.js";
import { type Content, checkbox, segments } from "../panels/shared/controls.js";
import { onDemand } from "../panels/shared/on-demand.js";
import type { Ui } from "../panels/shared/ui.js";
import { answerCard } from "../panels/watch/answer.js";
import { convergencePanel } from "../panels/watch/convergence.js";
import { notices, waiting } from "../panels/watch/notices.js";
import { playerBar } from "../panels/watch/player-bar.js";
import { storyPanel } from "../panels/watch/story.js";
import { OVERLAY, type Show } from "../state/show.js";
import { type Details, details } from "./details.js";

const drawingPanel = onDemand(async () => (await import("../panels/watch/drawing.js")).drawingPanel);
const fitCurvePanel = onDemand(async () => (await import("../panels/watch/fit-curve.js")).fitCurvePanel);
const formulaPanel = onDemand(async () => (await import("../panels/watch/formula.js")).formulaPanel);
const frontPanel = onDemand(async () => (await import("../panels/front/front.js")).frontPanel);
const matrixPanel = onDemand(async () => (await import("../panels/analyse/matrix.js")).matrixPanel);
const shortcuts = onDemand(async () => (await import("../panels/watch/shortcuts.js")).shortcuts);
const solidPanel = onDemand(async () => (await import("../panels/watch/solid.js")).solidPanel);
const statisticsPanel = onDemand(async () => (await import("../panels/compare/statistics.js")).statisticsPanel);
const worksheetPanel = onDemand(async () => (await import("../panels/watch/worksheet.js")).worksheetPanel);

/** The widths from which there is a column for the story, and then one for the setup. */
const TWO_COLUMNS = 560;
const THREE_COLUMNS = 1020;
/** Below this height there is no room for both the pseudocode and the chart, so the pseudocode becomes a tab. */
const LOW = 620;
/** A lower page is a phone on its side, which has no room for a panel under the plot. */
const SIDEWAYS = 400;
/** In a narrower room, a race is overlaid on one plot. */
const LEAST_FOR_PANELS = 720;
/** The least height of a row of panels. With less, a race is overlaid on one plot. */
const LEAST_ROW = 230;

export interface Room {
  width: number;
  /** Of the first screen. */
  height: number;
  /** Where "Open in the playground" leads, if anywhere. */
  link: string | undefined;
}

/** How much presentation mode magnifies: as much as leaves room for the plot with its sentence beside it. */
export function projectorScale(width: number): number {
  return Math.round(20 * clamp(Math.min(width / 800, innerHeight / 480), 1, 3)) / 20;
}

/** The height that the first screen takes when nothing else decides it. */
export function naturalHeight(ui: Ui, width: number): number {
  const stacked = width < TWO_COLUMNS;
  const methods = String(ui.value("method")).split(",").length;
  const racing = methods > 1;
  // Two panels stand side by side, and each is about square.
  const halved = methods === 2 && width >= LEAST_FOR_PANELS && ui.value("layout") !== "overlay";
  const plot = clamp((stacked ? 0.9 : halved ? 0.36 : 0.56) * width, 260, 500);
  const parts = [
    plot,
    ui.shows("player") && 48,
    stacked && ui.shows("story") && 196,
    racing && 190,
    ui.value("formula") === "on" && (stacked ? 76 : 48),
    ui.session.show?.hasWorksheet && ui.shows("story") && 170,
    stacked && besideOf(ui) && 170,
    ui.value("caption") ? 48 : 26,
  ];
  return Math.round(parts.reduce((sum: number, part) => sum + Number(part ?? 0), 0));
}

export function layout(ui: Ui, { width, height, link }: Room): TemplateResult {
  const { show } = ui.session;
  const studying = show?.values.mode === "statistics";
  const running = show?.values.mode === "run";
  const stacked = width < TWO_COLUMNS;
  const setupBeside = width >= THREE_COLUMNS && !ui.presenting;
  // A page without a column for the setup pins its plot, and has the setup in a sheet that leaves the plot in sight.
  const pinned = ui.home === "page" && !setupBeside && !ui.presenting && ui.shows("setup");
  const sheet = pinned && ui.local.sheet;
  const compact = stacked || height < LOW;
  const grid = gridOf(ui, width, height);

  // A closed sheet is not rendered, so that its mistakes are told above the plot.
  const setup =
    ui.shows("setup") && (sheet || !pinned)
      ? [html`<div class="setup" id="setup">${problemPanel(ui)}${show ? methodsPanel(ui, show) : nothing}</div>`]
      : [];
  const { narrow, wide, results }: Details =
    show && !studying ? details(ui, show, stacked ? pinned : height < LOW, grid.charted) : { narrow: [], wide: [] };
  // Where the table of results would crowd the plot, it goes out of the first screen and a ranking stands in for it.
  const ranked = Boolean(show?.racing) && (compact || wide.length > 0);
  const told = show && !studying && ui.shows("story");
  const answer = told && running ? [answerCard(ui, show)] : [];
  const story = told ? [storyPanel(ui, show, ranked)] : [];
  const worksheet = show?.hasWorksheet && ui.shows("story") ? worksheetPanel(ui, show) : nothing;
  const player = ui.shows("player") ? playerBar(ui) : nothing;
  const headed = show && (show.values.formula === "on" || (ui.presenting && ui.home === "page"));
  const formula = headed ? formulaPanel(ui, show) : nothing;
  const body = studying
    ? statisticsPanel(ui, show)
    : html`${plots(ui, grid)}${pinned && stacked ? nothing : worksheet}${player}`;

  const table = results ? [results] : [];
  const [underPlot, overflow] =
    stacked || (pinned && height < SIDEWAYS)
      ? [[], [...wide, ...table]]
      : ranked
        ? [wide, table]
        : [[...wide, ...table], []];
  const inside = pinned || !stacked;
  const flow = [
    ...story,
    ...(pinned && stacked && worksheet !== nothing ? [worksheet] : []),
    ...narrow,
    ...(pinned ? overflow : []),
  ];
  const below = pinned ? [] : [...overflow, ...(stacked ? narrow : []), ...(setupBeside ? [] : setup)];
  // Before there is a show, the side column is kept open so that nothing jumps when it fills.
  const hasSide = inside && (pinned || flow.length > 0 || (!show && ui.shows("story")));
  const side = html`<div class="side">${answer}
    <div class="flow" ?hidden=${sheet} tabindex=${compact && flow.length > 0 ? 0 : nothing}>${flow}</div>
    ${pinned ? [sheetButton(ui), setup] : nothing}</div>`;

  const paired = Boolean(grid.beside) && !studying;
  const sliced = show && offersSlices(ui, show);
  const states = {
    stacked,
    paired,
    sliced,
    reading: wide.length > 0,
    compact,
    pinned,
    studying,
    "with-sheet": Boolean(sheet),
    presenting: ui.presenting,
  };
  const classes = Object.entries(states).flatMap(([name, on]) => (on ? name : []));
  const color = ui.palette.method(show?.selected ?? 0);
  return html`<div class="app ${ui.home} ${classes.join(" ")}"
    .style=${`--method:${color};--natural:${naturalHeight(ui, width)}px;--scale:${ui.palette.scale}`}>
    <div class="screen">
      <div class="columns">
        ${setupBeside ? setup : nothing}
        <div class="work">
          <div class="columns">
            <div class="main">${formula}${show ? viewBar(ui, show, grid) : nothing}${notices(ui)}${body}${inside ? nothing : [answer, story]}</div>
            ${hasSide ? side : nothing}
          </div>
          ${sheet ? nothing : underPlot}
        </div>
      </div>
      ${footer(ui, link)}
    </div>
    ${below.length > 0 ? html`<div class="below">${below}</div>` : nothing}
    ${ui.local.shortcuts ? shortcuts(ui) : nothing}
  </div>`;
}

/** Opens and closes the sheet, and says what is in it. */
function sheetButton(ui: Ui): TemplateResult {
  const { show } = ui.session;
  const open = Boolean(ui.local.sheet);
  const problem = show?.stage.known?.name ?? (show?.stage.data ? "Your fit" : show?.stage.text.slice(0, 80));
  const summary = [problem, show?.stage.entries.map(({ label }) => label).join(", ")].filter(Boolean).join(" · ");
  return html`<button type="button" class="handle" aria-expanded=${open} aria-controls=${open ? "setup" : nothing}
    @click=${() => ui.set({ sheet: !open })}><b>Problem and method</b><small>${summary}</small></button>`;
}

function showsMatrix({ values, stage }: Show): boolean {
  return values.plot === "matrix" && values.mode === "run" && stage.variables.length > 1;
}

function offersSlices(ui: Ui, show: Show): boolean {
  const { values, stage } = show;
  const plain = values.mode === "run" && !stage.objectives;
  return plain && ui.allows("camera") && (stage.variables.length > 2 || showsMatrix(show));
}

/** How the plots share their room. */
interface Grid {
  columns: number;
  /** Set if panels would be too small, so that a race is overlaid on one plot. */
  crowded: boolean;
  /** Set if the panels leave a cell spare, which the chart takes. */
  charted: boolean;
  /** What is drawn beside the landscape: a fitted curve, a solid, or the thing that is simulated. */
  beside: ((ui: Ui) => Content) | undefined;
}

function besideOf(ui: Ui): Grid["beside"] {
  const { show } = ui.session;
  const running = show?.values.mode === "run";
  if (running && show.stage.data) return fitCurvePanel;
  if (show?.solid) return solidPanel;
  return running && show.stage.simulated && ui.shows("story") ? drawingPanel : undefined;
}

function gridOf(ui: Ui, width: number, height: number): Grid {
  const { show } = ui.session;
  const count = show && !showsMatrix(show) && !show.stage.objectives ? show.panels.length : 1;
  const beside = besideOf(ui);
  const columns = count === 1 ? 1 : count > 4 && width > 1200 ? 3 : 2;
  const crowded =
    count > 1 && (Boolean(beside) || width < LEAST_FOR_PANELS || height / Math.ceil(count / columns) < LEAST_ROW);
  const charted = !crowded && count % columns > 0 && ui.shows("chart");
  return { columns: beside && width >= TWO_COLUMNS ? 2 : crowded ? 1 : columns, crowded, charted, beside };
}

function plots(ui: Ui, { columns, crowded, charted, beside }: Grid): Content {
  const { session, palette } = ui;
  const { show } = session;
  if (!show) return waiting(ui);
  if (show.stage.objectives) return frontPanel(ui);
  if (showsMatrix(show)) return matrixPanel(ui);
  const access = { start: ui.allows("start"), camera: ui.allows("camera"), wheel: ui.home === "page" };
  return html`<div class="plots" .style=${`--columns:${columns}`}>${(crowded ? [OVERLAY] : [...show.panels.keys()]).map(
    (panel) =>
      html`<downhill-plot .session=${session} .panel=${panel} .access=${access} .palette=${palette}></downhill-plot>`,
  )}${beside?.(ui) ?? nothing}${charted ? html`<div class="record spare">${convergencePanel(ui, show)}</div>` : nothing}</div>`;
}

/** The ways to compare. A lone run on the first screen does without them. */
function viewBar(ui: Ui, show: Show, { crowded }: Grid): Content {
  const { mode, layout } = show.values;
  const several = show.stage.entries.length > 1;
  const comparing = ui.shows("setup") && (mode !== "run" || several);
  const plain = mode === "run" && !show.stage.objectives;
  const sliced = offersSlices(ui, show);
  if (!comparing && !sliced && !show.modelled) return nothing;
  const racing = comparing && show.racing && plain && !showsMatrix(show) && !crowded;
  const link = (on: boolean): void => ui.session.edit({ cameras: on ? "linked" : "free" });
  const modes: [string, string][] = [
    ["run", several ? "Race" : "Run"],
    ["basins", "Basins"],
    ["statistics", "Statistics"],
  ];
  if (show.stage.objectives) modes.splice(1, 1);
  const plots: [string, string][] = [
    ["contour", "Slice"],
    ["surface", "3D slice"],
    ["matrix", "Scatter matrix"],
  ];
  const layouts: [string, string][] = [
    ["panels", "Panels"],
    ["overlay", "Overlay"],
  ];
  const surfaces: [string, string][] = [
    ["function", "Function"],
    ["model", "Model"],
    ["uncertainty", "Uncertainty"],
    ["infill", "Infill"],
  ];
  return html`<div class="toolbar views">
    ${comparing ? segments(ui, "mode", "View", modes) : nothing} ${sliced ? segments(ui, "plot", "Plot", plots) : nothing}
    ${show.modelled && !showsMatrix(show) ? segments(ui, "surface", "Surface", surfaces) : nothing}
    <span class="gap"></span>
    ${racing && layout === "panels" ? checkbox("Link cameras", ui.session.text("cameras") !== "free", link) : nothing}
    ${racing ? segments(ui, "layout", "Layout", layouts) : nothing}
  </div>`;
}

function footer(ui: Ui, link: string | undefined): Content {
  const caption = ui.value("caption");
  if (!caption && !link) return nothing;
  return html`<div class="footer">
    <p>${caption}</p>${link ? html`<a href=${link} target="_blank" rel="noopener">Open in the playground</a>` : nothing}
  </div>`;
}
