// The table of a race's results.

import { html, noChange, nothing, type TemplateResult } from "lit";
import type { Cell, Outcome } from "../../engine/protocol.js";
import { count, pretty, tuple } from "../../format/numbers.js";
import type { Table } from "../../format/tables.js";
import type { Show } from "../../state/show.js";
import { type Content, swatch } from "../shared/controls.js";
import { csvButton } from "../shared/csv-button.js";
import type { Ui } from "../shared/ui.js";
import "../shared/tables.css";
import { isLost } from "./ranking.js";
import "./race-results.css";

/** The columns on the page, with the results first. The CSV has them in the table's own order. */
const SHOWN = [0, 1, 8, 4, 5, 6, 7, 2, 3];

function standings(show: Show, { results, race }: Outcome): Table {
  const first = show.stage.objectives?.[0]?.name;
  return {
    columns: [
      "Method",
      "Outcome",
      "Stop",
      first ? "Knee" : "Point",
      first ? `${first} at the knee` : "f",
      first ? "Hypervolume lacking" : race.reference.known ? "Error" : "Error from best found",
      "Evaluations",
      "Iterations",
      `Evaluations to ${race.accuracy.toExponential()}`,
    ],
    variables: results[0]?.variables ?? [],
    rows: results.map(({ status, x, f, evaluations, iterations }, i) => {
      const { verdict = "", error = null, reached } = race.standings[i] ?? {};
      return [show.entry(i).label, verdict, status, x, f, error, evaluations, iterations, reached || null];
    }),
  };
}

/** No value sorts last. */
function compare(a: Cell | undefined, b: Cell | undefined): number {
  if (typeof a === "string") return a.localeCompare(String(b));
  const number = (cell: Cell | undefined): number =>
    (Array.isArray(cell) ? cell[0] : (cell as number | null)) ?? Number.MAX_VALUE;
  return number(a) - number(b);
}

/** Takes the table's room until the runs are in, or the plots would grow and shrink with every change. */
function awaited(ui: Ui, show: Show): Content {
  return html`<div class="race-results" aria-hidden="true"><div class="scroller"><table>
    <thead><tr><th><button type="button" disabled>Method</button></th></tr></thead>
    <tbody>${show.cast.map((entry) => html`<tr><th>${swatch(ui.palette.method(entry))}${show.entry(entry).label}</th></tr>`)}</tbody>
  </table></div></div>`;
}

export function raceResultsPanel(ui: Ui, show: Show): Content | typeof noChange {
  const { outcome } = show.runs;
  if (!outcome) return ui.session.dragging ? noChange : awaited(ui, show);
  const table = standings(show, outcome);
  const { sort } = ui.local;
  const order = [...table.rows.keys()];
  if (sort)
    order.sort(
      (a, b) => (sort.descending ? -1 : 1) * compare(table.rows[a]?.[sort.column], table.rows[b]?.[sort.column]),
    );

  const heading = (column: number): TemplateResult => {
    const direction = sort?.column === column ? (sort.descending ? "descending" : "ascending") : nothing;
    return html`<th scope="col" aria-sort=${direction}>
      <button type="button" @click=${() => ui.set({ sort: { column, descending: direction === "ascending" } })}>${table.columns[column]}</button>
    </th>`;
  };
  const row = (entry: number): Content => {
    const [result, standing] = [outcome.results[entry], outcome.race.standings[entry]];
    if (!result || !standing) return nothing;
    const { answer } = standing;
    return html`<tr>
      <th scope="row">${swatch(ui.palette.method(entry))}${show.entry(entry).label}</th>
      <td class="words ${isLost(show, standing) ? "lost" : ""}">${standing.verdict}</td>
      <td><b>${standing.reached ? count(standing.reached) : "–"}</b></td>
      <td>${answer?.f ?? pretty(result.f)}</td><td>${pretty(standing.error, 2)}</td>
      <td>${count(result.evaluations)}</td><td>${count(result.iterations)}</td>
      <td class="words" title=${result.message}>${result.status}${result.proved ? ", proved" : ""}</td>
      <td>${answer ? `(${answer.x.join(", ")})` : tuple(result.x, 4)}</td>
    </tr>`;
  };
  return html`<div class="race-results">
    <div class="scroller" tabindex="0" role="region" aria-label="Results">
      <table><thead><tr>${SHOWN.map(heading)}</tr></thead><tbody>${order.map(row)}</tbody></table>
    </div>
    ${csvButton("results", () => ({ ...table, rows: order.map((entry) => table.rows[entry] ?? []) }))}
  </div>`;
}
