// The form for the methods, generated from what each one declares.

import { html, noChange, nothing, type TemplateResult } from "lit";
import { iconButton } from "../../common/icon-button.js";
import type { Entry, Param } from "../../engine/protocol.js";
import { addMethods, MAX_METHODS, removeMethod, replaceMethod } from "../../state/edits.js";
import type { Show } from "../../state/show.js";
import { type Content, capitalized, checkbox, remarks, selectField, swatch, textField } from "../shared/controls.js";
import { onDemand } from "../shared/on-demand.js";
import type { Ui } from "../shared/ui.js";
import { paramSlider } from "./slider.js";

const methodPicker = onDemand(async () => (await import("./method-picker.js")).methodPicker);

const RUN_FIELDS: Record<string, [label: string, help: string]> = {
  seed: ["Seed", "Decides every random choice. The same seed repeats the run."],
  box: ["Box", "The first view, and where random points are drawn: low,high for each variable, with ; between."],
  budget: ["Budget", "The most evaluations in a run."],
  noise: [
    "Noise",
    "The largest error added to each value that a method sees. The plot and the results show true values.",
  ],
};

export function methodsPanel(ui: Ui, show: Show): TemplateResult {
  const { entries } = show.stage;
  const canAdd = ui.allows("method") && !show.stage.recorded && entries.length < MAX_METHODS;
  return html`<section aria-label="Method">
      <h2>${entries.length > 1 ? "Methods" : "Method"}</h2>
      ${entries.map((entry, index) => methodCard(ui, show, entry, index))} ${remarks(ui.claim("method"), "method-remarks")}
      ${canAdd ? html`<button type="button" class="quiet add" @click=${() => addMethods(ui.session, show, 1)}>+ Add a method</button>` : nothing}
      ${ui.local.picking ? methodPicker(ui, show) : nothing}
    </section>`;
}

function methodCard(ui: Ui, show: Show, entry: Entry, index: number): TemplateResult {
  const { session } = ui;
  const several = show.stage.entries.length > 1;
  const open = index === show.selected;
  const select = (): void => session.edit({ selected: String(index + 1) });
  return html`<div class="method ${several ? "one-of-several" : ""}">
    <div class="row">
      ${several ? swatch(ui.palette.method(index)) : nothing} ${methodButton(ui, entry, index)}
      ${several && !open ? iconButton("forward", `Settings of ${entry.label}`, select) : nothing}
      ${several && ui.allows("method") ? iconButton("close", `Remove ${entry.label}`, () => removeMethod(session, show, index)) : nothing}
    </div>
    ${open && !several ? html`<p class="help">${entry.method.summary}</p>${suggestion(ui, show)}` : nothing}
    ${open && ui.allows("settings") ? paramFields(ui, entry) : nothing}
  </div>`;
}

function methodButton(ui: Ui, { method }: Entry, index: number): TemplateResult {
  return html`<button type="button" class="chosen" aria-haspopup="dialog" aria-label="Method${index ? ` ${index + 1}` : ""}: ${method.name}"
    ?disabled=${!ui.allows("method") || !ui.session.library} @click=${() => ui.set({ picking: { index, text: "" } })}
    ><span><b>${method.name}</b></span></button>`;
}

/** Offers the method that suits a typed problem, unless it is there already. */
function suggestion(ui: Ui, show: Show): Content {
  const { suggestion, entries } = show.stage;
  if (!suggestion || !ui.allows("method") || entries.length > 1 || show.entry(0).method.name === suggestion.name)
    return nothing;
  const take = (event: Event): void => {
    (event.target as Element).closest("section")?.querySelector("button")?.focus();
    replaceMethod(ui.session, show, 0, suggestion.id);
  };
  return html`<p class="help suggestion">${suggestion.reason}.
    <button type="button" class="quiet" @click=${take}>Try ${suggestion.name}</button></p>`;
}

/** Folds fields away, but never one with a mistake in it. */
function more(ui: Ui, summary: string, keys: string[], content: unknown): TemplateResult {
  const troubled = ui.session.issues.some(({ key }) => keys.includes(key));
  return html`<details .open=${troubled || noChange}><summary>${summary}</summary>${content}</details>`;
}

function paramFields(ui: Ui, entry: Entry): TemplateResult {
  const { params, source } = entry.method;
  const rest = params.filter(({ main }) => !main);
  const field = (param: Param): TemplateResult => paramField(ui, entry, param);
  const keys = [...rest.map(({ name }) => `${entry.key}.${name}`), ...Object.keys(RUN_FIELDS)];
  const run = runFields(ui);
  // A random method, or a study, has the seed in sight.
  const seed = entry.random || ui.value("mode") === "statistics" ? run.shift() : nothing;
  return html`${params.filter(({ main }) => main).map(field)}${seed}
    ${more(ui, "More", keys, html`${rest.map(field)}<h3>Every method</h3>${run}<p class="help">After ${source}</p>`)}`;
}

function paramField(ui: Ui, entry: Entry, param: Param): TemplateResult {
  const { name, label, type, help, options = [] } = param;
  const { session } = ui;
  const key = `${entry.key}.${name}`;
  const edit = (value: string): void => session.edit({ [key]: value });
  const value = session.text(key);
  if (type === "switch") {
    return html`<div class="field">${checkbox(label, value === "on", (on) => edit(on ? "on" : "off"), help)}
      <p class="help on-focus">${help}</p>${remarks(ui.claim(key), `${key}-remarks`)}</div>`;
  }
  const slider = entry.sliders[name];
  if (options.length === 0)
    return textField(ui, key, label, help, value, slider && paramSlider(session, key, param, slider));

  const chosen = options.find((option) => option.value === value);
  const choices = options.map(({ value, label }): [string, string] => [value, label ?? capitalized(value)]);
  // The default needs no words on the first screen, but a departure from it does.
  const always = type === "choice" && chosen?.help && key in (session.plan?.given ?? {});
  const explanation = html`<p class="help ${always ? "" : "on-focus"}">${chosen?.help || help}</p>`;
  if (type === "choice") {
    return selectField(
      key,
      label,
      choices,
      value,
      edit,
      html`${explanation}${remarks(ui.claim(key), `${key}-remarks`)}`,
    );
  }
  const { lower, upper } = (session.show as Show).stage.box;
  const points = entry.handles.find((handles) => handles.key === key)?.points ?? [lower, upper];
  const given = points.map((point) => point.map((x) => Number(x.toPrecision(12))).join()).join(";");
  const choose = (choice: string): void => edit(choice === "given" ? given : choice);
  return html`${selectField(`${key}-kind`, label, [...choices, ["given", "Given"]], chosen ? value : "given", choose, explanation)}
    ${chosen ? nothing : textField(ui, key, "Points", help)}`;
}

/** The settings that every method of the scene shares. */
function runFields(ui: Ui): TemplateResult[] {
  return Object.entries(RUN_FIELDS).map(([key, [label, help]]) => textField(ui, key, label, help));
}
