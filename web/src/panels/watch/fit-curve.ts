// The model moving through its data as the search goes on, beside the landscape.

import { html, type TemplateResult } from "lit";
import { LatestJob } from "../../engine/latest-job.js";
import { ask } from "../../engine/pool.js";
import type { FitPicture } from "../../engine/protocol.js";
import { blend, drawFit } from "../../plot/fit.js";
import type { Palette } from "../../plot/palette.js";
import type { Pen } from "../../plot/pen.js";
import { ease, type Rect } from "../../plot/view.js";
import { reducedMotion } from "../../state/player/player.js";
import type { Show } from "../../state/show.js";
import type { Ui } from "../shared/ui.js";
import { SideFigure } from "./side-figure.js";

/** A step whose misfit is within this share of the run's last has arrived at the fit. */
const ARRIVED = 1e-9;

/** The parameters whose curve is drawn at a step, and whether they are the fit itself. */
export function fittedAt(show: Show, tick: number): { x: number[]; final: boolean } {
  const best = show.stepAt(show.selected, tick)?.best;
  const result = show.runs.outcome?.results[show.selected];
  const final = result?.f != null && best?.f != null && best.f <= result.f * (1 + ARRIVED);
  return { x: final ? result.x : (best?.x ?? show.stage.start), final };
}

class FitCurve extends SideFigure {
  private readonly loads = new LatestJob(() => {});
  private key = "";
  private shown: FitPicture | undefined;
  private move: { from: FitPicture; to: FitPicture; since: number } | undefined;

  protected follow(): void {
    this.canvas.ariaLabel ??= "The data, the model and its residuals";
    const { show, player } = this.session;
    if (!show?.stage.data) return;
    const { source } = show.stage;
    const { x, final } = fittedAt(show, player.tick);
    const key = `${x} ${final} ${show.selected} ${Object.values(source)}`;
    if (key === this.key) return;
    this.key = key;
    this.loads.run(async () => {
      const to = await ask("curve", { settings: source, x, final });
      this.canvas.ariaLabel = `The data, the model${to.bands ? " with its 95% confidence band" : ""} and its residuals`;
      const alike = this.shown?.names.join() === to.names.join() && this.shown.across.length === to.across.length;
      this.move = { from: (alike && !reducedMotion() && this.shown) || to, to, since: performance.now() };
      this.invalidate();
    });
  }

  protected draw(pen: Pen, room: Rect, palette: Palette, show: Show): void {
    const { move, session } = this;
    if (!move) return;
    const t =
      move.from === move.to ? 1 : Math.min(1, (performance.now() - move.since) / (0.6 * session.player.tickDuration));
    this.shown = blend(move.from, move.to, ease(t));
    drawFit(pen, this.shown, room, palette, palette.method(show.selected));
    if (t < 1) this.invalidate();
  }
}

if (!customElements.get("downhill-fit")) customElements.define("downhill-fit", FitCurve);

export function fitCurvePanel({ session, palette }: Ui): TemplateResult {
  return html`<downhill-fit .session=${session} .palette=${palette}></downhill-fit>`;
}
