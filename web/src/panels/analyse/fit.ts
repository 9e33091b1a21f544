// The fitted parameters, with how well the data pins each one down.

import { html, nothing, type TemplateResult } from "lit";
import { ask } from "../../engine/pool.js";
import type { FitReport } from "../../engine/protocol.js";
import { clamp, count, pretty } from "../../format/numbers.js";
import type { Table } from "../../format/tables.js";
import type { Session } from "../../state/session.js";
import type { Show } from "../../state/show.js";
import { Query } from "../../state/studies/query.js";
import { type Content, entered, options } from "../shared/controls.js";
import { csvButton } from "../shared/csv-button.js";
import type { Ui } from "../shared/ui.js";
import "../shared/tables.css";
import "./fit.css";

const queries = new WeakMap<Session, Query<FitReport>>();

/** Two ends, to as many digits as show how far apart they are. */
function span([low, high]: (number | null)[] = []): string {
  if (low == null || high == null) return "";
  const digits = clamp(3 + Math.floor(Math.log10(Math.abs(high) / (high - low) + 1)) || 4, 4, 12);
  return `${pretty(low, digits)} to ${pretty(high, digits)}`;
}

function goodness({ rss, freedom, rSquared, reducedChiSquared }: FitReport, status: string): string {
  const sum =
    reducedChiSquared === null
      ? `The sum of squares is ${pretty(rss, 8)}`
      : `χ² per degree of freedom is ${pretty(reducedChiSquared, 4)}: χ² is ${pretty(rss, 6)}`;
  const explained = rSquared === null ? "" : `R² = ${pretty(rSquared, 6)}. `;
  const ending = status === "converged" ? "" : ` The run's result: ${status}.`;
  return `${explained}${sum}, with ${count(freedom)} ${freedom === 1 ? "degree" : "degrees"} of freedom.${ending}`;
}

/** The half of the matrix that is below its diagonal. */
function correlations(names: string[], report: FitReport): Content {
  if (names.length < 2 || report.errors.every((error) => error === null)) return nothing;
  const cell = (value: number | null): TemplateResult => html`<td>${value?.toFixed(3).replace("-", "−") ?? "–"}</td>`;
  return html`<details class="figures"><summary>Correlations</summary><table>
    <tr><td></td>${names.slice(0, -1).map((name) => html`<th scope="col">${name}</th>`)}</tr>
    ${names.slice(1).map((name, i) => html`<tr><th scope="row">${name}</th>${report.correlations[i + 1]?.slice(0, i + 1).map(cell)}</tr>`)}
  </table></details>`;
}

export function fitPanel({ session }: Ui, show: Show): TemplateResult {
  const { stage, values, selected } = show;
  const result = show.runs.outcome?.results[selected];
  if (!result) return html`<p class="help">Fitting…</p>`;
  const query = queries.get(session) ?? new Query<FitReport>(() => session.changed.emit());
  queries.set(session, query);
  const within = String(values.within);
  query.update(`${within} ${selected} ${stage.identity}`, (signal) => {
    query.answer = undefined;
    return ask("examine", { settings: stage.source, x: result.x, within: Number(within) }, signal);
  });
  const report = query.answer;
  const { errors = [], intervals = [], ranges = [] } = report ?? {};
  const table: Table = {
    columns: ["Parameter", "Value", "Standard error", "95% from", "95% to", "From", "To"],
    rows: result.variables.map((name, i) => [
      name,
      Number(result.x[i]),
      ...[errors[i], intervals[i]?.[0], intervals[i]?.[1], ranges[i]?.[0], ranges[i]?.[1]].map((cell) => cell ?? ""),
    ]),
  };
  const percents = [...new Set(["0.1", "1", "5", "10", "50", within])].map((p): [string, string] => [p, `${p}%`]);
  const parameter = (name: string, i: number): TemplateResult => html`<tbody>
    <tr><th scope="row">${name}</th><td>${pretty(Number(result.x[i]), 7)}</td><td>${errors[i] == null ? "–" : pretty(errors[i], 3)}</td></tr>
    <tr><td colspan="3" class="help">${errors[i] == null ? nothing : `95%: ${span(intervals[i])}`}</td></tr>
  </tbody>`;
  return html`<div class="scroller" tabindex="0" role="region" aria-label="Fitted parameters">
      ${report?.doubts.map((doubt) => html`<p class="remark warning">${doubt}</p>`)}
      <table class="parameters">
        <thead><tr><th scope="col">Name</th><th scope="col">Value</th><th scope="col"><abbr title="Standard error">S.E.</abbr></th></tr></thead>
        ${result.variables.map(parameter)}
      </table>
      <p class="help" role="status">${query.error ?? (report ? goodness(report, result.status) : nothing)}</p>
      ${report ? correlations(result.variables, report) : nothing}
      <details class="figures"><summary>Near-optimal ranges</summary>
        <label>Within <select @change=${(event: Event) => session.edit({ within: entered(event) })}>${options(percents, within)}</select> of the best</label>
        <table>${result.variables.map((name, i) => html`<tr><th scope="row">${name}</th><td>${span(ranges[i])}</td></tr>`)}</table>
      </details>
    </div>
    <div class="toolbar">
      <span class="gap"></span>
      ${csvButton("parameters", () => table)}
    </div>`;
}
