// What the playground says about itself: loading, failure, and settings that it could not use.

import { html, nothing, type TemplateResult } from "lit";
import { iconButton } from "../../common/icon-button.js";
import type { Issue } from "../../engine/protocol.js";
import { downloaded } from "../../engine/solver.js";
import type { Content } from "../shared/controls.js";
import type { Ui } from "../shared/ui.js";

export function describeIssue({ key, message, place }: Issue): string {
  return place ? `${key}, line ${place.line}, column ${place.column}: ${message}` : `${key}: ${message}`;
}

/** Stands where the plot will be. */
export function waiting({ session, palette }: Ui): TemplateResult {
  if (session.failure) return html`<div class="waiting"></div>`;
  if (session.plan && !session.plan.stage)
    return html`<div class="waiting">There is nothing to plot until the problem is mended.</div>`;
  return html`<div class="waiting"><downhill-poster .of=${[session, palette]}></downhill-poster>
    <label>Loading the solver<progress max="1" value=${downloaded}></progress></label></div>`;
}

/** Call it after the panels, which take the issues that they can show beside a field. */
export function notices(ui: Ui): Content {
  const { session } = ui;
  const issues = ui.unclaimed.slice(0, 6);
  if (!session.failure && issues.length === 0) return nothing;
  const dismiss = ({ key }: Issue): Content =>
    key === "problem" || key === "data"
      ? nothing
      : iconButton("close", "Dismiss", () => session.edit({ [key]: undefined }));
  return html`<div class="notices" role="alert">
    ${
      session.failure
        ? html`<p class="remark error"><span>${session.failure}</span><button type="button" @click=${() => session.retry()}>Retry</button></p>`
        : nothing
    }
    ${issues.map((issue) => html`<p class="remark ${issue.severity}"><span>${describeIssue(issue)}</span>${dismiss(issue)}</p>`)}
  </div>`;
}
