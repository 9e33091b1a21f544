// The editor's form for one scene.

import { html, nothing, type TemplateResult } from "lit";
import { withTable } from "../../engine/files.js";
import type { Settings } from "../../engine/protocol.js";
import { checkbox } from "../../panels/shared/controls.js";
import { EMBED_PANELS } from "../../panels/shared/ui.js";
import { EMBED_KEYS, without } from "../../state/link.js";
import type { Session } from "../../state/session.js";
import { PANELS } from "../share/embed-dialog.js";
import { lineField, proseField } from "./editor-fields.js";
import { questionFields } from "./editor-question.js";
import type { Scene } from "./format.js";

/** The keys that belong to a figure's place in a lesson, and not to its run. */
export const AUTHOR_KEYS = [...EMBED_KEYS, "caption", "formula"];

export interface SceneActions {
  /** Changes that name the same `field` are one for undo. */
  change(scene: Scene, field?: string): void;
  takeFigure(): void;
  showFigure(): void;
}

/** The playground's scene, with the author's keys of the figure that it replaces. */
export function currentFigure(session: Session, replaced?: Settings): Settings {
  if (!session.show || session.issues.some(({ severity }) => severity === "error")) {
    throw new Error("The playground has no scene to add yet. If it shows a mistake, mend that first.");
  }
  // A run that has played to its end is meant to be seen from its start.
  const { tick, last } = session.player;
  const run = without(withTable(session.link()), [
    "present",
    ...AUTHOR_KEYS,
    ...(tick > 0 && tick < last ? [] : ["step"]),
  ]);
  const own = Object.entries(replaced ?? { formula: "on", caption: session.text("caption") });
  return { ...run, ...Object.fromEntries(own.filter(([key, value]) => value && AUTHOR_KEYS.includes(key))) };
}

export function sceneForm(scene: Scene, actions: SceneActions): TemplateResult {
  const { change, takeFigure, showFigure } = actions;
  const set = (key: "title" | "text" | "after") => (value: string) => change({ ...scene, [key]: value }, key);
  const { settings, ...figureless } = scene;
  return html`<div class="form">
    ${lineField("Heading", scene.title, set("title"))} ${proseField("Text", scene.text, set("text"), 4)}
    <h3>Figure</h3>
    <div class="toolbar">
      <button type="button" @click=${takeFigure}>Use the current scene</button>
      ${
        settings
          ? html`<button type="button" @click=${showFigure}>Show it</button>
              <button type="button" class="quiet" @click=${() => change(figureless)}>No figure</button>`
          : nothing
      }
    </div>
    ${settings ? figureFields(settings, (changed, field) => change({ ...scene, settings: changed }, field)) : nothing}
    ${settings || scene.after ? proseField("Text under the figure", scene.after, set("after"), 2) : nothing}
    <h3>Question</h3>
    ${questionFields(scene, change)}
    ${scene.question && settings && panelsOf(settings).includes("story") ? html`<p class="help">The figure shows the run's answer. If that gives yours away, untick Sentence.</p>` : nothing}
  </div>`;
}

function panelsOf({ panels = "auto" }: Settings): string[] {
  return panels === "all" ? Object.keys(PANELS) : (panels === "auto" ? EMBED_PANELS : panels).split(/[, ]/);
}

function figureFields(settings: Settings, change: (settings: Settings, field?: string) => void): TemplateResult {
  const set = (key: string, value: string, field?: string): void =>
    change(value ? { ...settings, [key]: value } : without(settings, [key]), field);
  const { problem, preset, method, step } = settings;
  const names = Object.keys(PANELS);
  const shown = panelsOf(settings);
  const panel = ([name, label]: [string, string]): TemplateResult =>
    checkbox(label, shown.includes(name), (on) =>
      set("panels", names.filter((other) => (other === name ? on : shown.includes(other))).join() || "none"),
    );
  const flag = (key: string, label: string): TemplateResult =>
    checkbox(label, settings[key] === "on", (on) => set(key, on ? "on" : ""));
  const summary = [preset, problem?.slice(0, 90), method, step && `from step ${step}`];
  return html`<p class="help">${summary.filter(Boolean).join(" · ")}</p>
    <div class="checks">
      ${flag("formula", "Formula")}${Object.entries(PANELS).map(panel)}${flag("autoplay", "Plays itself")}${flag("predict", "Predict")}
    </div>
    ${lineField("Caption", settings.caption, (caption) => set("caption", caption, "caption"))}`;
}
