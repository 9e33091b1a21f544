// Panels that the first view does without. Each loads its own code and styles when it is first shown.

import { html, type noChange, nothing } from "lit";
import type { Content } from "./controls.js";
import type { Ui } from "./ui.js";

type Panel<Args extends unknown[], Shown = Content> = (ui: Ui, ...args: Args) => Shown;

/**
 * Stands in for a panel, and shows nothing until it has loaded. Declare it beside its use:
 *
 *     const fitPanel = onDemand(async () => (await import("../analyse/fit.js")).fitPanel);
 */
export function onDemand<Args extends unknown[]>(
  load: () => Promise<Panel<Args, Content | typeof noChange>>,
): Panel<Args> {
  let panel: Awaited<ReturnType<typeof load>> | undefined;
  return (ui, ...args) => {
    if (panel) return html`${panel(ui, ...args)}`;
    const { session } = ui;
    load().then(
      (loaded) => {
        panel = loaded;
        session.changed.emit();
      },
      () => session.failure ?? session.fail("Part of the page could not be loaded. Reload it to try again."),
    );
    return nothing;
  };
}
