// The panels that come after the sentence.

import { html, nothing } from "lit";
import { type Content, segments } from "../panels/shared/controls.js";
import { onDemand } from "../panels/shared/on-demand.js";
import type { Ui } from "../panels/shared/ui.js";
import { convergencePanel } from "../panels/watch/convergence.js";
import { codePanel } from "../panels/watch/story.js";
import type { Show } from "../state/show.js";

const basinsPanel = onDemand(async () => (await import("../panels/compare/basins.js")).basinsPanel);
const diagnosticsPanel = onDemand(async () => (await import("../panels/analyse/diagnostics.js")).diagnosticsPanel);
const fitPanel = onDemand(async () => (await import("../panels/analyse/fit.js")).fitPanel);
const iterationsPanel = onDemand(async () => (await import("../panels/watch/iterations.js")).iterationsPanel);
const optimalityPanel = onDemand(async () => (await import("../panels/analyse/optimality.js")).optimalityPanel);
const pricesPanel = onDemand(async () => (await import("../panels/analyse/prices.js")).pricesPanel);
const sensitivityPanel = onDemand(async () => (await import("../panels/analyse/sensitivity.js")).sensitivityPanel);
const raceResultsPanel = onDemand(async () => (await import("../panels/compare/race-results.js")).raceResultsPanel);
const workPanel = onDemand(async () => (await import("../panels/analyse/work.js")).workPanel);
const validationPanel = onDemand(async () => (await import("../panels/analyse/validation.js")).validationPanel);

export interface Details {
  /** Panels that fit in a column. */
  narrow: Content[];
  /** Panels that need the whole width. */
  wide: Content[];
  /** The table of a race's results. */
  results?: Content | undefined;
}

/**
 * In a `low` frame, or on a phone, the pseudocode is one of the tabs, and otherwise a panel of its own.
 * The chart is a tab unless it is `charted` among the plots.
 */
export function details(ui: Ui, show: Show, low: boolean, charted: boolean): Details {
  if (show.values.mode === "basins") {
    return {
      narrow: ui.value("panels") === "none" ? [] : [basinsPanel(ui, show)],
      wide: [],
    };
  }
  // While a mistake holds the last good scene on show, the tabs still follow the user.
  const asked = ui.session.text("tab");
  const codeIsTab = low || charted || Boolean(show.stage.data);
  // On a projector, an analysis takes room only if the scene has it open.
  const analysis = (id: string): boolean =>
    !show.stage.objectives && !show.stage.recorded && ui.shows("analysis") && (!ui.presenting || asked === id);
  // With several objectives, the only points that can be played are a program's cache.
  const checkable = !show.stage.objectives || Boolean(show.values.points);
  const tabs = [
    {
      id: "fit",
      name: "Fit",
      panel: fitPanel,
      offered: Boolean(show.stage.data) && ui.shows("table"),
    },
    { id: "chart", name: "Chart", panel: convergencePanel, offered: ui.shows("chart") && !charted },
    { id: "code", name: "Code", panel: codePanel, offered: ui.shows("code") && codeIsTab },
    {
      id: "table",
      name: "Table",
      panel: iterationsPanel,
      offered: ui.shows("table"),
      wide: true,
    },
    {
      id: "prices",
      name: "Prices",
      panel: pricesPanel,
      offered: ui.shows("table") && Boolean(show.runs.outcome?.results[show.selected]?.sensitivity),
      wide: true,
    },
    {
      id: "diagnostics",
      name: "Diagnostics",
      panel: diagnosticsPanel,
      offered: ui.shows("analysis") && show.diagnostics.length > 0,
      wide: true,
    },
    {
      id: "validation",
      name: "Validation",
      panel: validationPanel,
      offered: analysis("validation") && show.fitsModels(show.selected),
      wide: true,
    },
    {
      id: "optimality",
      name: "Optimality",
      panel: optimalityPanel,
      offered: analysis("optimality"),
      wide: true,
    },
    {
      id: "sensitivity",
      name: "Sensitivity",
      panel: sensitivityPanel,
      offered: analysis("sensitivity"),
      wide: true,
    },
    {
      id: "check",
      name: "Check my work",
      panel: workPanel,
      offered: analysis("check") || show.stage.recorded || (asked === "check" && checkable),
      wide: true,
    },
  ].filter(({ offered }) => offered);

  const narrow: Content[] = [];
  if (ui.shows("code") && !codeIsTab) narrow.push(codePanel(ui, show));
  const results = show.racing && ui.shows("table") ? raceResultsPanel(ui, show) : undefined;
  // In a race, the table that an author asks for is the table of results.
  const open =
    tabs.find(({ id }) => id === asked) ??
    tabs.find(
      ({ id }) =>
        !["validation", "optimality", "sensitivity", "check"].includes(id) && (id !== "table" || !show.racing),
    );
  if (!open) return { narrow, wide: [], results };

  const choices = tabs.map(({ id, name }): [string, string] => [id, name]);
  const record = html`<section class="record ${open.id}-record" aria-label="Record of the run">
    ${tabs.length > 1 ? segments(ui, "tab", "Record", choices, open.id) : nothing}${open.panel(ui, show)}
  </section>`;
  return open.wide ? { narrow, wide: [record], results } : { narrow: [...narrow, record], wide: [], results };
}
