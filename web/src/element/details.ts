// The panels that come after the sentence.

import { html, nothing } from "lit";
import { type Content, segments } from "../panels/controls.js";
import { convergencePanel } from "../panels/convergence.js";
import { codePanel } from "../panels/story.js";
import type { Ui } from "../panels/ui.js";
import type { Show } from "../scene/show.js";

export interface Details {
  /** Panels that fit in a column. */
  narrow: Content[];
  /** Panels that need the whole width. */
  wide: Content[];
}

/** In a `low` frame the pseudocode is one of the tabs, and otherwise a panel of its own. */
export function details(ui: Ui, show: Show, low: boolean): Details {
  if (show.values.mode === "basins") {
    return {
      narrow: ui.value("panels") === "none" ? [] : [ui.later((panels) => panels.basinsPanel(ui, show))],
      wide: [],
    };
  }
  const drawn = Boolean(show.stage.structure) && ui.shows("story");
  const codeIsTab = low || drawn;
  // On a projector, an analysis takes room only if the scene has it open.
  const analysis = (id: string): boolean => ui.shows("analysis") && (!ui.presenting || ui.value("tab") === id);
  const tabs = [
    {
      id: "fit",
      name: "Fit",
      panel: () => ui.later((panels) => panels.fitPanel(ui, show)),
      offered: Boolean(show.stage.data) && ui.shows("table"),
    },
    { id: "chart", name: "Chart", panel: convergencePanel, offered: ui.shows("chart") },
    { id: "code", name: "Code", panel: codePanel, offered: ui.shows("code") && codeIsTab },
    {
      id: "table",
      name: "Table",
      panel: () => ui.later((panels) => panels.iterationsPanel(ui, show)),
      offered: ui.shows("table"),
      wide: true,
    },
    {
      id: "diagnostics",
      name: "Diagnostics",
      panel: () => ui.later((panels) => panels.diagnosticsPanel(ui, show)),
      offered: ui.shows("analysis") && show.diagnostics.length > 0,
      wide: true,
    },
    {
      id: "optimality",
      name: "Optimality",
      panel: () => ui.later((panels) => panels.optimalityPanel(ui, show)),
      offered: analysis("optimality"),
      wide: true,
    },
    {
      id: "sensitivity",
      name: "Sensitivity",
      panel: () => ui.later((panels) => panels.sensitivityPanel(ui, show)),
      offered: analysis("sensitivity"),
      wide: true,
    },
  ].filter(({ offered }) => offered);

  const narrow: Content[] = [];
  if (drawn) narrow.push(ui.later((panels) => panels.structurePanel(ui, show)));
  if (ui.shows("code") && !codeIsTab) narrow.push(codePanel(ui, show));
  const wide: Content[] =
    show.racing && ui.shows("table") ? [ui.later((panels) => panels.standingsPanel(ui, show))] : [];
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
