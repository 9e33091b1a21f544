import { html, nothing, type TemplateResult } from "lit";
import type { Tableau, TableauRow } from "../../engine/protocol.js";
import { reveal } from "./reveal.js";
import "../shared/tables.css";
import "./tableau.css";

/** Draws a tableau, with its marked column and row, and the pivot where they cross. */
export function tableau(table: Tableau): TemplateResult {
  const { title, columns, rows, objective, legend = [], noteHeading } = table;
  const marked = (k: number): string => (k + 1 === table.column ? "marked" : "");
  const line = ({ name, cells, value, working, note }: TableauRow, isMarked: boolean): TemplateResult =>
    html`<tr class=${isMarked ? "marked" : ""}><th scope="row">${name}</th>${cells.map((cell, k) =>
      isMarked && marked(k)
        ? html`<td class="marked"><mark title="The pivot">${cell}</mark></td>`
        : html`<td class="${marked(k)} ${cell === "0" ? "zero" : ""}">${cell}</td>`,
    )}<td class="value">${value}</td><td class="note">${working ? html`<span class="working">${working} </span>` : nothing}${note}</td></tr>`;
  return html`<div class="scroller" tabindex="0" role="region" aria-label="Tableau" ${reveal("mark", table)}>
    <table class="tableau">
      <caption>${title}</caption>
      <thead><tr><th scope="col">Basis</th>${columns.map((name, k) => html`<th scope="col" class=${marked(k)}>${name}</th>`)}
        <th scope="col" class="value">Value</th>${noteHeading ? html`<th scope="col" class="note"><span class=${rows.some(({ note }) => note) ? "" : "working"}>${noteHeading}</span></th>` : html`<td class="note"></td>`}</tr></thead>
      <tbody>${rows.map((row, i) => line(row, i + 1 === table.row))}</tbody>
      <tfoot>${line(objective, false)}</tfoot>
    </table>
    ${legend.length > 0 ? html`<ul class="meanings">${legend.map((entry) => html`<li>${entry}</li>`)}</ul>` : nothing}
  </div>`;
}
