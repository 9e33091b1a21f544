// The simulated thing as the search has it now, beside the landscape.

import { sum } from "d3-array";
import { html, type TemplateResult } from "lit";
import { ask } from "../../engine/pool.js";
import type { Drawing, Stage } from "../../engine/protocol.js";
import { arrange, between, drawSketch, heightOf } from "../../plot/drawing.js";
import type { Palette } from "../../plot/palette.js";
import type { Pen } from "../../plot/pen.js";
import { ease, type Rect } from "../../plot/view.js";
import { reducedMotion } from "../../state/player/player.js";
import type { Show } from "../../state/show.js";
import type { Ui } from "../shared/ui.js";
import { SideFigure } from "./side-figure.js";
import "./drawing.css";

/** How long one design takes to turn into the next, in milliseconds. */
const MORPH = 220;

/** The room round the sketches, on the left and right together. */
const MARGINS = 14;

/**
 * The best point so far. But a method that moves one point x is followed there, since on its way
 * through infeasible ground its best point can stand still for most of the run.
 */
export function designAt(show: Show, tick: number): [name: string, x: number[]] {
  const { start, entries } = show.stage;
  const step = show.stepAt(show.selected, tick);
  const x = step?.shapes.find(({ kind, label }) => kind === "point" && label === "x")?.points?.[0];
  if (x?.length === start.length && !entries[show.selected]?.random) return ["At x", x];
  return step ? ["Best so far", step.best.x] : ["At the start", start];
}

export function drawSketches(
  pen: Pen,
  { views }: Drawing,
  { width, height }: Pick<Rect, "width" | "height">,
  stage: Stage,
  palette: Palette,
): void {
  for (const [k, room] of arrange(views, { x: 2, y: 2, width: width - MARGINS, height: height - 4 }).entries()) {
    const view = views[k];
    if (view) drawSketch(pen, view, room, stage, palette);
  }
}

class DrawingView extends SideFigure {
  private readonly reading = document.createElement("p");
  private readonly standIn = Object.assign(document.createElement("p"), { className: "stand-in" });
  /** What was last asked for, and whether its answer is still to come. */
  private asked = "";
  private waiting = false;
  private change: { from: Drawing; to: Drawing; since: number } | undefined;
  private shown: Drawing | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    this.append(this.reading, this.standIn);
  }

  /** Asks for one design at a time, so that fast playing skips designs and never starves the drawing. */
  protected async follow(): Promise<void> {
    const { show, player } = this.session;
    if (!show?.stage.simulated || this.waiting) return;
    const { source } = show.stage;
    const [name, x] = designAt(show, player.tick);
    const key = `${name} ${x} ${Object.values(source)}`;
    if (key === this.asked) return;
    [this.asked, this.waiting] = [key, true];
    const to = await ask("drawing", { settings: source, x }).catch(
      ({ message }: Error): Drawing => ({ views: [], reading: message }),
    );
    this.change = { from: (!reducedMotion() && this.shown) || to, to, since: performance.now() };
    this.reading.textContent = `${name}. ${to.reading}`;
    this.standIn.textContent = to.standIn ? `A stand-in: ${to.standIn}.` : "";
    this.canvas.ariaLabel = to.views.map(({ title }) => title).join(". ");
    this.waiting = false;
    this.invalidate();
    if (this.isConnected) await this.follow();
  }

  protected draw(pen: Pen, { width, height }: Rect, palette: Palette, { stage }: Show): void {
    const { change } = this;
    if (!change) return;
    // A canvas no taller than its sketches keeps the reading close under them.
    const tallest = sum(change.to.views, (view) => heightOf(view, width - MARGINS));
    if (tallest > 0) this.canvas.style.maxHeight = `${Math.ceil(tallest)}px`;
    const t = change.from === change.to ? 1 : Math.min(1, (performance.now() - change.since) / MORPH);
    this.shown = t < 1 ? between(change.from, change.to, ease(t)) : change.to;
    drawSketches(pen, this.shown, { width, height }, stage, palette);
    if (t < 1) this.invalidate();
  }
}

if (!customElements.get("downhill-drawing")) customElements.define("downhill-drawing", DrawingView);

export function drawingPanel({ session, palette }: Ui): TemplateResult {
  return html`<downhill-drawing .session=${session} .palette=${palette}></downhill-drawing>`;
}
