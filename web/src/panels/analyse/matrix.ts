import { extent } from "d3-array";
import { html, LitElement, nothing, type TemplateResult } from "lit";
import { clamp } from "../../format/numbers.js";
import { listen, PANS } from "../../plot/gestures.js";
import {
  type Axis,
  type Cell,
  drawMatrix,
  inRegion,
  layCells,
  type Region,
  type Scatter,
} from "../../plot/matrix-figure.js";
import type { Palette } from "../../plot/palette.js";
import { type Pen, prepare } from "../../plot/pen.js";
import { contains, finest, inflate, type Rect, type XY } from "../../plot/view.js";
import type { Show } from "../../state/show.js";
import { checkbox, segments } from "../shared/controls.js";
import type { Ui } from "../shared/ui.js";
import "./matrix.css";

/** How many past best points are drawn. */
const PAST = 400;
const MAX_VARIABLES = 10;

/** The scatter matrix of Yassien (1993), section 7.5, with linking, brushing and hiding. */
export class Matrix extends LitElement {
  static override properties = { ui: {}, brush: { state: true }, filters: { state: true } };

  declare ui: Ui;
  /** Brushes and filters are regions, and not sets of points, so they carry over from step to step. */
  declare private brush: Region | undefined;
  declare private filters: { region: Region; keep: boolean }[];

  cells: Cell[] = [];
  private subject = "";
  /** The keyboard's brush: a square in a cell, measured in the cell's sides. */
  private cursor = { cell: -1, x: 0.5, y: 0.5, reach: 0.25 };
  private readonly canvas = document.createElement("canvas");
  private readonly resizes = new ResizeObserver(() => this.requestUpdate());

  constructor() {
    super();
    this.filters = [];
    this.canvas.role = "img";
    this.canvas.ariaLabel = "Scatter matrix. Press N to select points.";
    this.canvas.tabIndex = 0;
    this.canvas.addEventListener("keydown", (event) => this.onKey(event));
    const cellAt = (at: XY): Cell | undefined =>
      this.cells.find(({ projection }) => contains(inflate(projection.frame, 5), at));
    listen(this.canvas, {
      holdsAt: (at) => cellAt(at) !== undefined,
      drag: (from) => {
        const cell = cellAt(from);
        return cell && { move: (to) => this.brushOver(cell, from, to), end: () => {} };
      },
      click: (at) => {
        const cell = cellAt(at);
        if (this.brush) this.brush = undefined;
        else if (cell) this.openSlice(cell);
      },
      hover: () => {},
      transform: () => {},
      takesWheel: () => false,
    });
  }

  private get show(): Show {
    return this.ui.session.show as Show;
  }

  private get chosen(): number[] {
    return indices(String(this.show.values.variables));
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.resizes.observe(this.canvas);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.resizes.disconnect();
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected override willUpdate(): void {
    if (this.subject === this.show.stage.text) return;
    this.subject = this.show.stage.text;
    [this.brush, this.filters] = [undefined, []];
  }

  protected override render(): TemplateResult {
    const { ui, brush, filters } = this;
    // The boxes show what was asked for, or a click would be undone until the scene catches up.
    const chosen = indices(ui.session.text("variables"));
    const { points } = this.scatter(ui.session.player.tick);
    const filter = (keep: boolean, region: Region): void => {
      [this.brush, this.filters] = [undefined, [...filters, { region, keep }]];
    };
    const toggle = (variable: number, on: boolean): void => {
      const list = on ? [...chosen, variable].slice(-MAX_VARIABLES) : chosen.filter((other) => other !== variable);
      if (list.length >= 2) ui.session.edit({ variables: list.map((i) => i + 1).join() });
      else this.requestUpdate();
    };
    return html`<div class="toolbar">
        ${segments(ui, "range", "Axes", [
          ["box", "First bounds"],
          ["points", "Current cuboid"],
        ])}
        <details><summary>Variables</summary>
          <div class="checks">${this.show.stage.variables.map(({ name }, i) => checkbox(name, chosen.includes(i), (on) => toggle(i, on)))}</div>
        </details>
        <span class="help" role="status">${
          brush
            ? `${points.filter((point) => inRegion(brush, point)).length} of ${points.length} selected`
            : "Drag to select. Click a panel for its contours."
        }</span>
        ${
          brush
            ? html`<button type="button" class="quiet" @click=${() => filter(false, brush)}>Hide these</button>
                <button type="button" class="quiet" @click=${() => filter(true, brush)}>Hide the rest</button>`
            : nothing
        }
        ${filters.length ? html`<button type="button" class="quiet" @click=${() => Object.assign(this, { filters: [] })}>Show all</button>` : nothing}
      </div>
      <div class="cells">${this.canvas}</div>`;
  }

  protected override updated(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (width === 0 || height === 0) return;
    const { palette, session } = this.ui;
    const pen = prepare(this.canvas, width, height, palette.density);
    this.cells = this.drawOn(pen, { width, height }, palette, session.player.tick);
  }

  /** Also draws it in an export, with its selection and without the hidden points. */
  drawOn(pen: Pen, { width, height }: Pick<Rect, "width" | "height">, palette: Palette, tick: number): Cell[] {
    const scatter = this.scatter(tick);
    const axes = this.chosen.map((variable) => this.axis(variable, scatter));
    const cells = layCells(axes, width, height);
    drawMatrix(pen, cells, scatter, palette.method(this.show.selected), palette);
    return cells;
  }

  private openSlice({ across, up }: Cell): void {
    this.ui.session.edit({ plot: undefined, axes: `${across.variable + 1},${up.variable + 1}` });
  }

  private onKey(event: KeyboardEvent): void {
    const { key } = event;
    const { cursor, cells } = this;
    const pan = PANS[key];
    if (event.ctrlKey || event.metaKey || event.altKey || (!this.brush && key !== "n")) return;
    if (key === "n") cursor.cell = (cursor.cell + 1) % cells.length;
    else if (pan) [cursor.x, cursor.y] = [clamp(cursor.x + pan[0] / 20, 0, 1), clamp(cursor.y + pan[1] / 20, 0, 1)];
    else if ("+=-".includes(key)) cursor.reach = clamp(cursor.reach * (key === "-" ? 0.8 : 1.25), 0.02, 1);
    else if (key !== "Enter" && key !== "Escape") return;
    event.preventDefault();
    event.stopPropagation();
    const cell = cells[cursor.cell];
    if (!cell || key === "Escape") this.brush = undefined;
    else if (key === "Enter") this.openSlice(cell);
    else {
      const { x, y, width, height } = cell.projection.frame;
      const corner = (by: number): XY => [x + width * (cursor.x + by), y + height * (cursor.y + by)];
      this.brushOver(cell, corner(-cursor.reach), corner(cursor.reach));
    }
  }

  private brushOver({ across, up, projection }: Cell, from: XY, to: XY): void {
    const [a, b] = [projection.place(from), projection.place(to)];
    const range = (k: 0 | 1): XY => [Math.min(a[k], b[k]), Math.max(a[k], b[k])];
    this.brush = new Map([
      [across.variable, range(0)],
      [up.variable, range(1)],
    ]);
  }

  /** The points that the method holds at this step, or with the sensitivity panel open, the near-optimal ones. */
  private scatter(tick: number): Scatter {
    const { show } = this;
    const { sensitivity } = this.ui.session;
    const index = show.timeline.stepOf(show.selected, tick);
    const steps = show.steps(show.selected).slice(Math.max(0, index - PAST), index + 1);
    // The last step only marks the answer.
    const shapes = steps.findLast(({ kind }) => kind !== "stop")?.shapes ?? [];
    const held = shapes.filter(({ kind, role }) => /point|cloud/.test(kind) && /current|accepted|trial/.test(role));
    const near = sensitivity.near.answer?.points.map(({ x }) => x);
    const distinct = [...new Map(held.flatMap((shape) => shape.points ?? []).map((x) => [x.join(), x])).values()];
    return {
      points: (near ?? distinct).filter((point) =>
        this.filters.every(({ region, keep }) => inRegion(region, point) === keep),
      ),
      past: near ? [] : steps.map(({ best }) => best.x),
      best: near ? show.runs.outcome?.results[show.selected]?.x : steps.at(-1)?.best.x,
      cuboid: near ? undefined : shapes.find(({ kind, role }) => kind === "box" && role === "current")?.points,
      brush: this.brush,
    };
  }

  /** With points hidden, the close view fits those that are left, so that hiding an outlier spreads the rest. */
  private axis(variable: number, { points, cuboid }: Scatter): Axis {
    const { stage, values } = this.show;
    const close = (this.filters.length === 0 && cuboid) || points;
    const [low = 0, high = 1] = extent(
      values.range === "points" && close.length ? close : [stage.box.lower, stage.box.upper],
      (x) => x[variable],
    );
    const margin = high > low ? 0 : Math.max(1e-6, finest(low));
    return { variable, name: String(stage.variables[variable]?.name), range: [low - margin, high + margin] };
  }
}

/** The variables of a list that counts from 1. */
function indices(list: string): number[] {
  return list.split(",").map((number) => Number(number) - 1);
}

if (!customElements.get("downhill-matrix")) customElements.define("downhill-matrix", Matrix);

export function matrixPanel(ui: Ui): TemplateResult {
  return html`<downhill-matrix .ui=${ui}></downhill-matrix>`;
}
