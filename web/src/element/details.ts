// The panels that come after the sentence.

import { html, nothing } from "lit";
import { type Content, segments } from "../panels/controls.js";
import { convergencePanel } from "../panels/convergence.js";
import { codePanel } from "../panels/story.js";
import type { Ui } from "../panels/ui.js";
import type { Show } from "../scene/show.js";

type Deferred =
  "basins" | "diagnostics" | "fit" | "iterations" | "optimality" | "sensitivity" | "standings" | "structure";

export interface Details {
  /** Panels that fit in a column. */
  narrow: Content[];
  /** Panels that need the whole width. */
  wide: Content[];
}

/** In a `low` frame the pseudocode is one of the tabs, and otherwise a panel of its own. */
export function details(ui: Ui, show: Show, low: boolean): Details {
  const later = (name: `${Deferred}Panel`) => (): Content => ui.later((panels) => panels[name](ui, show));
  if (show.values.mode === "basins") {
    return { narrow: ui.value("panels") === "none" ? [] : [later("basinsPanel")()], wide: [] };
  }
  const drawn = Boolean(show.stage.structure) && ui.shows("story");
  const codeIsTab = low || drawn;
  // On a projector, an analysis takes room only if the scene has it open.
  const analysis = (id: string): boolean => ui.shows("analysis") && (!ui.presenting || ui.value("tab") === id);
  const tabs = [
    { id: "fit", name: "Fit", panel: later("fitPanel"), offered: Boolean(show.stage.data) && ui.shows("table") },
    { id: "chart", name: "Chart", panel: convergencePanel, offered: ui.shows("chart") },
    { id: "code", name: "Code", panel: codePanel, offered: ui.shows("code") && codeIsTab },
    { id: "table", name: "Table", panel: later("iterationsPanel"), offered: ui.shows("table"), wide: true },
    {
      id: "diagnostics",
      name: "Diagnostics",
      panel: later("diagnosticsPanel"),
      offered: ui.shows("analysis") && show.diagnostics.length > 0,
      wide: true,
    },
    {
      id: "optimality",
      name: "Optimality",
      panel: later("optimalityPanel"),
      offered: analysis("optimality"),
      wide: true,
    },
    {
      id: "sensitivity",
      name: "Sensitivity",
      panel: later("sensitivityPanel"),
      offered: analysis("sensitivity"),
      wide: true,
    },
  ].filter(({ offered }) => offered);

  const narrow: Content[] = [];
  if (drawn) narrow.push(later("structurePanel")());
  if (ui.shows("code") && !codeIsTab) narrow.push(codePanel(ui, show));
  const wide: Content[] = show.racing && ui.shows("table") ? [later("standingsPanel")()] : [];
  // In a race, the table that an author asks for is the table of results.
  const open =
    tabs.find(({ id }) => id === ui.value("tab")) ??
    tabs.find(({ id }) => !["optimality", "sensitivity"].includes(id) && (id !== "table" || !show.racing));
  if (!open) return { narrow, wide };

  const choices = tabs.map(({ id, name }): [string, string] => [id, name]);
  const record = html`<section class="record ${open.id}-record" aria-label="Record of the run">
    ${tabs.length > 1 ? segments(ui, "tab", "Record", choices, open.id) : nothing}${open.panel(ui, show)}
  </section>`;
  return open.wide ? { narrow, wide: [record] } : { narrow: [...narrow, record], wide };
}
