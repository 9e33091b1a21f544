import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import type { Issue, KnownProblem, Stage } from "../../engine/protocol.js";
import { linesOf } from "../../format/lines.js";
import { pretty, tuple } from "../../format/numbers.js";
import { giveData, SAMPLE_TABLE, typeProblem } from "../../state/edits.js";
import type { Show } from "../../state/show.js";
import { type Content, entered, selectField, textField } from "../shared/controls.js";
import { onDemand } from "../shared/on-demand.js";
import type { Ui } from "../shared/ui.js";
import { constantSliders } from "./constants.js";
import { typeset } from "./math.js";
import { problemSummary } from "./problem-summary.js";
import { readingButtons } from "./readings.js";

const dataPanel = onDemand(async () => (await import("./data.js")).dataPanel);
const picker = onDemand(async () => (await import("./picker.js")).picker);

const MAX_LINES = 12;
/** This many numbered variables with one range are written as "0 ≤ x1, …, x30 ≤ 1". */
const LEAST_FOLDED = 5;
/** How many characters of a line are quoted on each side of a mistake. */
const CONTEXT = 18;

export function problemPanel(ui: Ui): TemplateResult {
  const { show } = ui.session;
  const known = show?.stage.known;
  const editable = ui.allows("problem");
  return html`<section class="problem" aria-label="Problem">
    <h2>Problem</h2>
    ${editable && !("data" in ui.session.settings) ? html`<button type="button" class="quiet fit-data" @click=${() => giveData(ui.session, SAMPLE_TABLE)}>Fit your data…</button>` : nothing}
    <button type="button" class="chosen" aria-haspopup="dialog" ?disabled=${!editable || !ui.session.library}
      @click=${() => ui.set({ search: {} })}>
      ${show && !show.stage.data && !show.stage.recorded ? html`<downhill-thumbnail .of=${[String(show.values.problem), ui.palette]}></downhill-thumbnail>` : nothing}
      <span><b>${known?.name ?? (show ? (show.stage.data ? "Your fit" : "Your formula") : "Choose a problem")}</b>
        <small>${known ? problemSummary(known) : "Choose from the catalogue"}</small></span>
    </button>
    ${show ? guard([show.stage.text], () => understood(show.stage)) : nothing}
    ${editable ? editor(ui) : nothing} ${editable && show ? constantSliders(ui, show) : nothing}
    ${editable && "data" in ui.session.settings ? dataPanel(ui) : nothing}
    ${show ? [startField(ui, show), axes(ui, show)] : nothing} ${known ? about(known) : nothing}
    ${ui.local.search ? picker(ui) : nothing}
  </section>`;
}

function about({ f, x, bestKnown, front, source, note }: KnownProblem): TemplateResult {
  const optimum = front
    ? `The true front has the hypervolume ${pretty(front.hypervolume, 6)}, up to the point ${tuple(front.reference)}.`
    : `${bestKnown ? "The best value known" : "The optimum"} is ${pretty(f, 10)}, at ${x.map((point) => tuple(point)).join(" and ")}.`;
  return html`<details><summary>Optimum and source</summary>
    <p class="help">${optimum}</p>
    ${source ? html`<p class="help">${source}. ${note}</p>` : nothing}
  </details>`;
}

function startField(ui: Ui, { stage }: Show): Content {
  if (!ui.allows("start") || !stage.entries.some(({ usesStart }) => usesStart)) return nothing;
  return textField(ui, "start", "Start", "A number for each variable. Or click on the plot, or drag the ring.");
}

/** Each variable with its bounds, or none where that goes without saying. */
export function rangesOf({ variables, known }: Stage): string[] {
  const obvious = known && variables.every(({ lower, upper, integer }) => lower === null && upper === null && !integer);
  const range = ({ name, lower, upper, integer }: Stage["variables"][number]): string =>
    [
      lower === null ? "" : `${pretty(lower)} ≤ `,
      name,
      upper === null ? "" : ` ≤ ${pretty(upper)}`,
      integer ? " integer" : "",
    ].join("");
  if (obvious) return [];
  const families: Stage["variables"][] = [];
  for (const variable of variables) {
    const family = families.at(-1) ?? [];
    const last = family.at(-1);
    const next = last?.name.replace(/\d+$/, (number) => String(Number(number) + 1));
    if (last && range({ ...last, name: String(next) }) === range(variable)) family.push(variable);
    else families.push([variable]);
  }
  return families.flatMap(([first, ...rest]) => {
    if (!first) return [];
    const whole = { ...first, name: `${first.name}, …, ${rest.at(-1)?.name}` };
    return (rest.length + 1 < LEAST_FOLDED ? [first, ...rest] : [whole]).map(range);
  });
}

export function understood(stage: Stage): TemplateResult {
  const { display } = stage;
  const ranges = rangesOf(stage);
  return html`<dl class="typeset" tabindex="0" aria-label="The problem as it was understood">
    ${display
      .slice(0, MAX_LINES)
      .map(
        ({ keyword, math, label }, i) =>
          html`<div><dt>${keyword === display[i - 1]?.keyword ? "and" : keyword}</dt><dd>${typeset(math)}${label ? html` <small>${label}</small>` : nothing}</dd></div>`,
      )}
    ${display.length > MAX_LINES ? html`<div><dt>and</dt><dd>${display.length - MAX_LINES} more lines</dd></div>` : nothing}
    ${ranges.length === 0 ? nothing : html`<div><dt>over</dt><dd class="variables">${ranges.map((range) => html`<span>${range}</span>`)}</dd></div>`}
  </dl>`;
}

function editor(ui: Ui): TemplateResult {
  const { session } = ui;
  const problem = session.settings.problem ?? ("data" in session.settings ? session.text("problem") : "");
  const known =
    session.library?.problems.find(({ id }) => id === problem) ?? (session.plan ?? session.show)?.stage?.known;
  const text = known?.id === problem ? known.text : problem;
  const issues = ui.claim("problem");
  const rows = text.split("\n").reduce((sum, line) => sum + 1 + Math.floor(line.length / 29), 0);
  return html`<label class="unseen" for="problem">${"data" in session.settings ? "Model" : "Formula"}</label>
    <textarea id="problem" rows=${Math.max(2, Math.min(5, rows))} .value=${live(text)} placeholder="(x - 1)^2 + 3y^2"
      autocapitalize="off" autocomplete="off" spellcheck="false" aria-describedby="problem-remarks"
      aria-invalid=${issues.some(({ severity }) => severity === "error")}
      @input=${(event: Event) => typeProblem(session, entered(event))}></textarea>
    <div id="problem-remarks" role="alert">${issues.map((issue) => [located(issue, text), readingButtons(ui, issue)])}</div>`;
}

/** A remark, with the place that it is about quoted and underlined. */
function located({ severity, message, place }: Issue, text: string): TemplateResult {
  // A note that opens with a quotation has said where it is.
  if (!place || (severity !== "error" && message.startsWith('"')))
    return html`<p class="remark ${severity}">${message}</p>`;
  const line = [...(linesOf(text)[place.line - 1] ?? "")];
  const [from, to] = [place.column - 1, place.column - 1 + place.length];
  const part = (start: number, end: number): string => line.slice(Math.max(0, start), end).join("");
  return html`<p class="remark ${severity}">
    <code>${part(from - CONTEXT, from)}<mark>${part(from, Math.min(to, from + 40)) || " "}</mark>${part(to, to + CONTEXT)}</code>
    Line ${place.line}, column ${place.column}: ${message}
  </p>`;
}

function axes(ui: Ui, show: Show): Content {
  const { variables } = show.stage;
  if (variables.length <= 2) return nothing;
  const choices = variables.map(({ name }, i): [string, string] => [String(i), name]);
  const field = (side: 0 | 1, label: string): TemplateResult =>
    selectField(`axis-${side}`, label, choices, String(show.axes[side]), (value) => {
      const swapped = Number(value) === show.axes[1 - side];
      const chosen = swapped ? show.axes.toReversed() : show.axes.with(side, Number(value));
      ui.session.edit({ axes: chosen.map((axis) => axis + 1).join() });
    });
  return html`${field(0, "Across")}${field(1, "Up")}<p class="help">The plot is a slice through the best point so far.</p>`;
}
