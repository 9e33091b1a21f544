import { html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import type { Outcome } from "../../engine/protocol.js";
import type { Palette } from "../../plot/palette.js";
import type { Show } from "../../state/show.js";
import type { ChartLine, ChartSpec } from "../shared/chart.js";
import type { Content } from "../shared/controls.js";
import type { Ui } from "../shared/ui.js";

export function convergencePanel({ session: { player }, palette }: Ui, show: Show): Content {
  const { outcome } = show.runs;
  if (!outcome || (show.stage.objectives && !outcome.race.checked)) return nothing;
  if (outcome.race.standings.every(({ error }) => error === null)) {
    return html`<p class="help">There is no feasible value to chart.</p>`;
  }
  if (outcome.race.standings.every(({ errors }) => errors.every((error) => !error))) {
    return html`<p class="help">The first feasible point is already the best, so there is no error to chart.</p>`;
  }
  return html`<downhill-chart .spec=${guard([outcome.race, palette, show.cast.join()], () => convergenceSpec(show, outcome, palette))}
    .cursor=${show.timeline.evaluationsAt(player.tick)}
    .seek=${(evaluations: number) => player.seek(show.timeline.tickAfter(evaluations))}></downhill-chart>`;
}

export function convergenceSpec(show: Show, { race }: Outcome, palette: Palette): ChartSpec {
  const lines = show.cast.map((entry): ChartLine => {
    const { when = [1], errors = [null] } = race.standings[entry] ?? {};
    return { color: palette.method(entry), x: when, y: errors };
  });
  const lengths = lines.map(({ x }) => Number(x.at(-1)));
  const logX = Math.max(...lengths) > 6 * Math.min(...lengths);
  return {
    palette,
    lines,
    logX,
    y: "log",
    xLabel: "Evaluations",
    yLabel: show.stage.objectives ? "Hypervolume lacking" : race.reference.known ? "Error" : "Error from best found",
  };
}
