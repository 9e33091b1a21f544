// Check my work: somebody's own points, and where they leave the method.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { CheckedWork } from "../../engine/protocol.js";
import { count } from "../../format/numbers.js";
import { Framing } from "../../plot/camera.js";
import { MAX_METHODS, members, removeMethod, setMembers } from "../../state/edits.js";
import type { Session } from "../../state/session.js";
import type { Show } from "../../state/show.js";
import { type Content, capitalized, checkbox, entered, remarks } from "../shared/controls.js";
import type { Ui } from "../shared/ui.js";
import "../shared/tables.css";
import "./work.css";

/** The id under which the points join the scene's methods. */
const YOURS = "yours";
/** As the engine's. A larger file is not even read. */
const MAX_BYTES = 2 << 20;
/** The view of a difference is this many times as large as what it must hold. */
const ROOM = 1.7;

const PLACEHOLDER = "Paste your points, one on each line:\nevery evaluation, or one for each iteration.";

/** The answers that the plot has been turned to. */
const revealed = new WeakSet<CheckedWork>();

export function workPanel(ui: Ui, show: Show): TemplateResult {
  const { session } = ui;
  const { answer, error } = session.work.query;
  // A link that names its own step keeps it.
  if (answer && show.runs.outcome && !revealed.has(answer)) {
    revealed.add(answer);
    if (answer.report?.check.first_difference && (session.edits > 0 || show.values.step === "0"))
      queueMicrotask(() => reveal(session, show, answer));
  }
  const open = async ({ target }: Event): Promise<void> => {
    const input = target as HTMLInputElement;
    const [file] = input.files ?? [];
    if (file && file.size > MAX_BYTES)
      session.warn(`${file.name} has ${count(file.size)} bytes, and the limit is ${count(MAX_BYTES)}.`);
    else if (file) session.edit({ points: await textOf(file) });
    input.value = "";
  };
  return html`<div class="toolbar">
      <span class="gap"></span>${raceSwitch(session, show, answer)}
      <button type="button" class="quiet" @click=${(event: Event) => (event.target as Element).parentElement?.querySelector<HTMLElement>("[type=file]")?.click()}>Open a file…</button>
      <input type="file" accept=".csv,.tsv,.txt,.dat,.log,.out" hidden @change=${open} />
    </div>
    <div class="scroller work-check" role="region" aria-label="Check my work">
      <textarea aria-label="Your points" placeholder=${PLACEHOLDER} wrap="off" spellcheck="false" autocapitalize="off"
        aria-invalid=${Boolean(error)} .value=${live(session.text("points"))}
        @input=${(event: Event) => session.edit({ points: entered(event) })}></textarea>
      <div class="findings" role="status" tabindex="0">
        ${remarks(ui.claim("points"), "points-remarks")}
        ${answer ? findings(session, show, answer) : error ? html`<p class="remark error">${capitalized(error)}</p>` : introduction(session, show)}
      </div>
    </div>`;
}

/** PowerShell and Excel save text as UTF-16. */
async function textOf(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  return new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8").decode(bytes);
}

function introduction(session: Session, show: Show): TemplateResult {
  if (session.work.pending) return html`<p class="help">Checking…</p>`;
  return html`<p><b>Did you work this by hand, or program it?</b></p>
    <p>Paste the cells of your spreadsheet, or what your Python or MATLAB program printed. Headings, iteration numbers and values of f can stay.</p>
    <p>You will see the first row that departs from ${show.entry(show.selected).label}, what the method did there, and what you probably did.</p>`;
}

function findings(session: Session, show: Show, answer: CheckedWork): Content {
  const { entry, report } = answer;
  if (!report) return nothing;
  const { rows, summary, first_difference: difference, diagnosis } = report.check;
  if (entry < 0)
    return html`<p>Your ${count(rows)} rows are the run on the plot. ${show.stage.recorded ? "" : "Add a method to compare them with it."}</p>`;
  if (!difference) return html`<p class="agrees"><b>It matches.</b> ${summary}</p>`;
  const goThere = (event: Event): void => {
    selectLine(event.target as Element, difference.line);
    reveal(session, show, answer);
  };
  const settings = diagnosis?.settings ?? {};
  return html`<p class="departs"><b>${report.contrast}</b>
      <button type="button" class="quiet" @click=${goThere}>Show row ${difference.row}</button></p>
    ${
      diagnosis
        ? html`<p class="diagnosis">${diagnosis.text}
            ${Object.keys(settings).length > 0 ? html`<button type="button" class="quiet" @click=${() => session.edit(settings)}>Use my settings</button>` : nothing}</p>`
        : nothing
    }
    ${report.reason ? html`<p><b>What the method did.</b> ${report.reason}</p>` : nothing}
    <p class="help">${summary}</p>`;
}

function selectLine(inside: Element, line: number): void {
  const field = inside.closest(".work-check")?.querySelector("textarea");
  if (!field) return;
  const lines = field.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  field.focus({ preventScroll: true });
  field.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  field.scrollTop = ((line - 0.5) / lines.length) * field.scrollHeight - field.clientHeight / 2;
}

/** Goes to the step at which the points depart. The camera follows as usual, unless that would leave a move out of sight. */
function reveal(session: Session, show: Show, { entry, report }: CheckedWork): void {
  if (!report) return;
  const tick = show.timeline.tickOf(entry, report.step);
  session.hinting = false;
  session.player.pause();
  session.player.seek(tick);
  const framing = Framing.of(show);
  const action = (show.steps(entry)[report.step]?.shapes ?? []).filter(({ aside }) => !aside);
  const places = [...report.moves, ...action].flatMap(({ points = [] }) => points.map((x) => framing.plane.place(x)));
  const followed = framing.viewAt(0, tick, []);
  const [across = [], up = []] = [0, 1].map((axis) => {
    const values = places.map((place) => Number(place[axis])).filter(Number.isFinite);
    return [Math.min(...values), Math.max(...values)];
  });
  const [left = 0, right = 0, bottom = 0, top = 0] = [...across, ...up];
  const [width, height] = [followed[1] - followed[0], followed[3] - followed[2]];
  const share = Math.max((right - left) / width, (top - bottom) / height);
  const inSight = left > followed[0] && right < followed[1] && bottom > followed[2] && top < followed[3];
  const [x, y, half] = [(left + right) / 2, (bottom + top) / 2, (ROOM * share) / 2];
  const view = [x - half * width, x + half * width, y - half * height, y + half * height];
  const legible = (inSight && share > 1 / ROOM ** 2) || !(share > 0) || !view.every(Number.isFinite);
  session.setView(0, legible ? "follow" : view.map((edge) => Number(edge.toPrecision(12))).join());
}

function raceSwitch(session: Session, show: Show, answer: CheckedWork | undefined): Content {
  const { entries, recorded } = show.stage;
  const index = entries.findIndex(({ key }) => key === YOURS);
  if (recorded || (index < 0 && (!answer || entries.length >= MAX_METHODS))) return nothing;
  const change = (on: boolean): void => {
    session.setView(0, "follow");
    if (on) setMembers(session, [...members(show), { id: YOURS }], show.selected);
    else if (index >= 0 && entries.length > 1) removeMethod(session, show, index);
    else session.edit({ method: index < 0 ? show.values.method : undefined });
  };
  // The setting is ahead of the show while the runs are made.
  return checkbox("Race as “Yours”", session.text("method").split(",").includes(YOURS), change);
}
