import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { Quartiles, Series, Summary } from "../../engine/protocol.js";
import { percent, pretty } from "../../format/numbers.js";
import type { Table } from "../../format/tables.js";
import type { Show } from "../../state/show.js";
import type { ChartLine, ChartSpec } from "../shared/chart.js";
import { type Content, swatch } from "../shared/controls.js";
import { csvButton } from "../shared/csv-button.js";
import type { Ui } from "../shared/ui.js";
import { studyProgress } from "./progress.js";
import { scorecardPanel } from "./scorecard.js";
import { studyForm, sweepForm } from "./study-form.js";
import "../shared/tables.css";
import "./statistics.css";

export function statisticsPanel(ui: Ui, show: Show): TemplateResult {
  const study = ui.session.studies.statistics;
  const summary = study?.summary;
  return html`<div class="statistics" tabindex="0" role="region" aria-label="Statistics">
    ${ui.allows("settings") ? studyForm(ui, show) : nothing} ${study ? studyProgress(study, "runs") : nothing}
    ${summary ? [success(ui, summary), charts(ui, summary)] : nothing}
    <section>
      <h2>Sweep a parameter</h2>
      ${ui.allows("settings") ? sweepForm(ui, show) : nothing} ${summary ? sweep(ui, show, summary) : nothing}
    </section>
    ${summary ? scorecardPanel(ui, show, summary) : nothing}
  </div>`;
}

function success(ui: Ui, summary: Summary): TemplateResult {
  const [problem] = summary.problems;
  const reference = problem?.known
    ? "the known optimum"
    : `the best value found (${pretty(problem?.f ?? null, 8)}), as the optimum is unknown`;
  const errors = problem?.hypervolume
    ? `An error is the share that a run lacks of the hypervolume of the ${problem.known ? "true front" : "best front found"}.`
    : `Errors are from ${reference}, and relative where that is above 1 in size.`;
  return html`<section>
    <header><h2>Success</h2>${csvButton("success", () => seriesTable("Method", summary.methods))}</header>
    ${seriesView("Method", summary.methods, (i) => ui.palette.method(i))}
    <p class="help">A success is feasible, with an error of at most ${pretty(summary.accuracy)}. ${errors}
      Evaluations and errors are medians, with their quartiles.</p>
  </section>`;
}

function seriesView(heading: string, all: Series[], color: (i: number) => string): TemplateResult {
  const spread = (name: string, { lower, median, upper }: Quartiles, digits: number): TemplateResult =>
    html`<td data-heading=${name}>${pretty(median, digits)} <small>${median === null ? "" : `${pretty(lower, digits)} to ${pretty(upper, digits)}`}</small></td>`;
  const row = (series: Series, i: number): TemplateResult => {
    const {
      label,
      successes,
      runs,
      success_rate: rate,
      interval: [low, high],
    } = series;
    return html`<tr>
      <th scope="row">${swatch(color(i))}${label}</th>
      <td data-heading="Success rate">${percent(rate)} <small>${successes} of ${runs}</small></td>
      <td data-heading="95% interval"><span class="interval" .style=${`--low:${low};--rate:${rate};--high:${high};color:${color(i)}`}></span>
        <small>${percent(low)} to ${percent(high)}</small></td>
      ${spread("Evaluations", series.evaluations, 7)}${spread("Until solved", series.evaluations_to_solve, 7)}
      ${spread("Final error", series.error, 2)}
    </tr>`;
  };
  const columns = [heading, "Success rate", "95% interval", "Evaluations", "Until solved", "Final error"];
  return html`<div class="scroller" tabindex="0" role="region" aria-label="Success by ${heading.toLowerCase()}"><table class="series">
    <thead><tr>${columns.map((name) => html`<th scope="col">${name}</th>`)}</tr></thead><tbody>${all.map(row)}</tbody>
  </table></div>`;
}

const PARTS = ["lower", "median", "upper"] as const;

function seriesTable(heading: string, all: Series[]): Table {
  const named = ["Evaluations", "Until solved", "Error"].flatMap((name) => PARTS.map((part) => `${name} ${part}`));
  return {
    columns: [heading, "Runs", "Successes", "Success rate", "Interval low", "Interval high", ...named],
    rows: all.map((s) => [
      ...[s.label, s.runs, s.successes, s.success_rate, ...s.interval],
      ...[s.evaluations, s.evaluations_to_solve, s.error].flatMap((quartiles) => PARTS.map((part) => quartiles[part])),
    ]),
  };
}

function banded(color: string, x: number[], points: Quartiles[]): ChartLine {
  const [lower = [], y = [], upper = []] = PARTS.map((part) => points.map((point) => point[part]));
  return { color, x, y, band: [lower, upper] };
}

function chart(ui: Ui, summary: Summary, spec: () => Omit<ChartSpec, "palette">): TemplateResult {
  return html`<downhill-chart .spec=${guard([summary, ui.palette], () => ({ ...spec(), palette: ui.palette }))}></downhill-chart>`;
}

function charts(ui: Ui, summary: Summary): TemplateResult {
  const { methods, problems } = summary;
  const bands = (): Table => ({
    columns: ["Method", "Evaluations", ...PARTS.map((part) => `Error ${part}`)],
    rows: methods.flatMap(({ label, convergence = [] }) =>
      convergence.map((p) => [label, p.evaluations, p.lower, p.median, p.upper]),
    ),
  });
  const profiles = (): Table => ({
    columns: ["Method", "Simplex gradients", "Share solved"],
    rows: methods.flatMap(({ label, profile = [] }) => profile.map((p) => [label, p.gradients, p.solved])),
  });
  return html`<div class="pair">
    <section>
      <header><h2>Convergence</h2>${csvButton("convergence", bands)}</header>
      ${chart(ui, summary, () => ({
        lines: methods.map(({ convergence = [] }, i) =>
          banded(
            ui.palette.method(i),
            convergence.map((p) => p.evaluations),
            convergence,
          ),
        ),
        ...{
          logX: true,
          y: "log",
          xLabel: "Evaluations",
          yLabel: problems[0]?.known ? "Error" : "Error from best found",
        },
      }))}
      <p class="help">The median run, in a band that holds the middle half of the runs.</p>
    </section>
    <section>
      <header><h2>Data profile</h2>${csvButton("data-profile", profiles)}</header>
      ${chart(ui, summary, () => ({
        lines: methods.map(({ profile = [] }, i) => ({
          color: ui.palette.method(i),
          x: profile.map((p) => p.gradients),
          y: profile.map((p) => p.solved),
        })),
        ...{ logX: true, y: "share", xLabel: "Budget, in units of n + 1 evaluations", yLabel: "Runs solved" },
      }))}
      <p class="help">The share of runs that have made 99.9% of the possible improvement on their start, after Moré and Wild.</p>
    </section>
  </div>`;
}

function sweep(ui: Ui, show: Show, summary: Summary): Content {
  if (!summary.sweep) return nothing;
  const { parameter, values } = summary.sweep;
  const color = ui.palette.method(show.stage.entries.findIndex(({ key }) => parameter.startsWith(`${key}.`)));
  const x = [...values.keys()];
  const axis = { names: values.map(({ label }) => label), xLabel: parameter, straight: true };
  const rates = values.map(({ success_rate, interval }) => ({
    lower: interval[0],
    median: success_rate,
    upper: interval[1],
  }));
  const costs = values.map(({ evaluations }) => evaluations);
  return html`<div class="pair">
      ${chart(ui, summary, () => ({ ...axis, lines: [banded(color, x, rates)], y: "share", yLabel: "Success rate" }))}
      ${chart(ui, summary, () => ({ ...axis, lines: [banded(color, x, costs)], y: "plain", yLabel: "Evaluations" }))}
    </div>
    <header><span></span>${csvButton("sweep", () => seriesTable(parameter, values))}</header>
    ${seriesView("Value", values, () => color)}`;
}
