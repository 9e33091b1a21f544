import { html, nothing, type TemplateResult } from "lit";
import { count, pretty } from "../../format/numbers.js";
import type { Show } from "../../state/show.js";
import { type Content, capitalized, checkbox, swatch } from "../shared/controls.js";
import { onDemand } from "../shared/on-demand.js";
import type { Ui } from "../shared/ui.js";

const predictPanel = onDemand(async () => (await import("./predict.js")).predictPanel);
const rankingPanel = onDemand(async () => (await import("../compare/ranking.js")).rankingPanel);
const steeringPanel = onDemand(async () => (await import("./steering.js")).steeringPanel);

/** The sentence for the present step, or in predict mode, the open question. A `ranked` race has its results here. */
export function storyPanel(ui: Ui, show: Show, ranked: boolean): TemplateResult {
  const { quiz, player } = ui.session;
  const step = show.stepAt(show.selected, player.tick);
  const { question } = quiz;
  const answer = step?.kind === "stop" && show.runs.outcome?.race.standings[show.selected]?.answer;
  const steerable = ui.shows("setup") && ui.allows("settings") && show.entry(show.selected).steerable.length > 0;
  const offersQuiz = !show.racing && !step?.front && (ui.home === "page" || quiz.on || ui.shows("setup"));
  const toggleQuiz = (on: boolean): void => ui.session.edit({ predict: on ? "on" : "off" });
  return html`<section class="story" aria-label="This step">
    ${ranked ? rankingPanel(ui, show) : show.stage.entries.length > 1 ? chips(ui, show) : nothing}
    ${question ? predictPanel(ui, show, question) : sentence(ui, show)}
    <footer>
      <span>${
        quiz.on
          ? html`<b>Score: ${quiz.score} of ${quiz.asked}</b>`
          : step &&
            `Evaluations: ${count(step.evaluations)}. ${step.tally ? `${step.tally}. ` : ""}${step.front || step.evaluations === 0 ? "" : step.infeasible ? "No feasible point yet." : `Best:\u00a0${answer ? answer.f : pretty(step.best.f)}`}`
      }</span>
      ${offersQuiz ? checkbox("Predict", ui.session.text("predict") === "on", toggleQuiz, "Stop before each decision and ask me") : nothing}
    </footer>
    ${steerable ? steeringPanel(ui, show) : nothing}
  </section>`;
}

function chips(ui: Ui, show: Show): TemplateResult {
  return html`<div class="chips" role="group" aria-label="The method to explain">${show.stage.entries.map(
    ({ label }, i) =>
      html`<button type="button" aria-pressed=${i === show.selected} @click=${() => ui.session.edit({ selected: String(i + 1) })}
        >${swatch(ui.palette.method(i))}${label}</button>`,
  )}</div>`;
}

/** Keeps each short equation, such as f = 5, on one line. */
function unbroken(text: string): Content[] {
  const parts = text.split(/(?<=^| )(\S{1,8} [=≤≥] \S{1,13})(?= |$)/);
  return parts.map((part, i) => (i % 2 ? html`<span class="equation">${part}</span>` : html`${part}`));
}

function sentence({ session: { player } }: Ui, show: Show): Content {
  const step = show.stepAt(show.selected, player.tick);
  if (!step) return nothing;
  const { kind, iteration, text, thinned } = step;
  const { outcome } = show.runs;
  const move = kind.replaceAll("-", " ");
  const stopped = kind === "stop" && outcome;
  const title = stopped
    ? `Stopped: ${outcome.results[show.selected]?.status}`
    : iteration
      ? `Iteration ${iteration}: ${move}`
      : capitalized(move);
  const standing = stopped && outcome.race.checked ? outcome.race.standings[show.selected] : undefined;
  const rounded = standing?.answer?.f === "0" && step.best.f !== 0 ? " To the accuracy reached, f is 0." : "";
  // While playing, announcements would pile up faster than they can be spoken.
  return html`<div class="sentence" aria-live=${player.playing ? "off" : "polite"} aria-atomic="true">
    <h2>${title}</h2>
    <p>${unbroken(text)}${standing ? html`${rounded} <b>${standing.verdict}.</b>` : nothing}</p>
    ${thinned ? html`<p class="help">This run is too long to keep whole, so some steps before this one are left out.</p>` : nothing}
  </div>`;
}

export function codePanel({ session: { player, quiz } }: Ui, show: Show): TemplateResult {
  const lit = quiz.question ? 0 : show.stepAt(show.selected, player.tick)?.line;
  return html`<ol class="code" aria-label="Pseudocode">${show
    .entry(show.selected)
    .pseudocode.map(
      (line, i) =>
        html`<li aria-current=${i + 1 === lit ? "step" : nothing} .style=${`--depth:${line.search(/\S/) / 2}`}>${line.trim()}</li>`,
    )}</ol>`;
}
