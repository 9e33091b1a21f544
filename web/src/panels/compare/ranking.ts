// A race's results in the room of its chips: each row also chooses the method to explain.

import { html, type TemplateResult } from "lit";
import type { Standing } from "../../engine/protocol.js";
import { count } from "../../format/numbers.js";
import type { Show } from "../../state/show.js";
import { swatch } from "../shared/controls.js";
import type { Ui } from "../shared/ui.js";
import "./ranking.css";

/** A front that falls a little short has not failed. */
export function isLost({ stage }: Show, { solved, grade }: Standing): boolean {
  return stage.objectives ? grade === "missed" : !solved;
}

export function rankingPanel({ session, palette }: Ui, show: Show): TemplateResult {
  const race = show.runs.outcome?.race;
  const standings = race?.checked ? race.standings : [];
  const byVolume = Boolean(show.stage.objectives);
  const reached = (entry: number): number =>
    byVolume ? (standings[entry]?.error ?? 1) : standings[entry]?.reached || Number.MAX_VALUE;
  const score = ({ solved, reached, error }: Standing): string =>
    byVolume ? `${Math.floor(1e4 * (1 - (error ?? 1)) + 1e-6) / 100}%` : solved ? count(reached) : "missed";
  const measure = byVolume ? "Share of the hypervolume" : "Evaluations to reach the optimum";
  return html`<div class="ranking" role="group" aria-label="${measure}, and the method to explain">${show.cast
    .toSorted((a, b) => reached(a) - reached(b))
    .map((entry) => {
      const standing = standings[entry];
      return html`<button type="button" aria-pressed=${entry === show.selected} title=${standing?.remark ?? ""}
        @click=${() => session.edit({ selected: String(entry + 1) })}>${swatch(palette.method(entry))}<span>${show.entry(entry).label}</span>
        <b class=${standing && isLost(show, standing) ? "lost" : ""}>${standing && score(standing)}</b></button>`;
    })}</div>`;
}
