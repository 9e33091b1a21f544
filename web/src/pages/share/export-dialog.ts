import { html, nothing, type TemplateResult } from "lit";
import { download, downloadCsv } from "../../format/download.js";
import { type Content, checkbox, entered } from "../../panels/shared/controls.js";
import { workingAt } from "../../panels/watch/worksheet.js";
import { without } from "../../state/link.js";
import type { Show } from "../../state/show.js";
import { adoptStyles } from "../adopt-styles.js";
import { Dialog } from "./dialog.js";
import styles from "./export-dialog.css";
import { standaloneScene, traceJson, traceTable } from "./files.js";
import { gif, MAX_GIF_STEPS, png, svg, titleOf } from "./pictures.js";
import { paletteOf } from "./print.js";
import type { Design } from "./print-sheet.js";

type Part = Exclude<keyof Design, "slide" | "theme">;

/** It outlasts the dialog, since the pictures of one talk should match. */
const chosen: Omit<Design, "theme"> & Partial<Design> = {
  slide: undefined,
  formula: false,
  sentence: true,
  working: true,
  chart: false,
};

adoptStyles(styles);

export class ExportDialog extends Dialog {
  protected readonly title = "Export";
  private readonly range: [number, number] = [0, Math.min(30, this.session.player.last)];
  private readonly proof = { url: "", of: "", drawing: false, failed: false };
  private readonly screenTheme =
    paletteOf(this.playground, "dark").paper === this.playground.palette.paper ? "dark" : "light";
  private progress: number | undefined;

  protected content(): TemplateResult {
    const { session, playground } = this;
    const show = session.show as Show;
    const name = `downhill-${show.stage.known?.id ?? "scene"}`;
    const button = (label: string, work: () => unknown): TemplateResult =>
      html`<button type="button" ?disabled=${!show.runs.outcome} @click=${() => this.attempt(work)}>${label}</button>`;
    const end = (i: 0 | 1, label: string): TemplateResult =>
      html`<label>${label} <input type="number" min="0" max=${session.player.last} .value=${String(this.range[i])}
        @input=${(event: Event) => this.range.splice(i, 1, Number(entered(event)))} /></label>`;
    const thinned = show.runs.steps.some((steps) => steps.at(-2)?.thinned || steps.at(-1)?.thinned);

    const design = this.design(show);
    const stepless = show.values.mode === "statistics";

    return html`<div class="halves"><div>
      ${this.form(show, design)}
      <h3>${stepless ? "The charts" : "This step"}</h3>
      <div class="toolbar">
        ${button("SVG", async () => download(`${name}.svg`, await svg(playground, design), "image/svg+xml"))}
        ${button("PNG", async () => download(`${name}.png`, await png(playground, design), "image/png"))}
      </div>
      <h3 ?hidden=${stepless}>Animation</h3>
      <div class="toolbar" ?hidden=${stepless}>
        ${button("GIF", async () => download(`${name}.gif`, await this.animation(design), "image/gif"))}${end(0, "From step")}${end(1, "to step")}
        ${this.progress === undefined ? nothing : html`<progress aria-label="Progress" value=${this.progress}></progress>`}
      </div>
      <h3 ?hidden=${stepless}>Trace</h3>
      <div class="toolbar" ?hidden=${stepless}>
        ${button("CSV", () => downloadCsv(`${name}-trace`, traceTable(show)))}
        ${button("JSON", () => download(`${name}-trace.json`, traceJson(show), "application/json"))}
        <span class="help">${thinned ? "This long run was thinned. For every step, use downhill solve --trace." : "Every step, with the points evaluated."}</span>
      </div>
      <h3>Working copy</h3>
      <div class="toolbar">
        ${button("HTML", async () => download(`${name}.html`, await standaloneScene(without(session.link(), ["step"]), titleOf(show)), "text/html"))}
        <span class="help">One file that runs from disk or a course site, with no network.</span>
      </div></div>
      <div><h3>Preview</h3><div class="proof">${this.preview(show, design)}</div>
        <label class="row" ?hidden=${stepless}>Step <input type="range" min="0" max=${session.player.last} .value=${String(session.player.tick)}
          @input=${(event: Event) => session.player.seek(Number(entered(event)))} /> ${session.player.tick}</label>
      </div></div>`;
  }

  /** The parts that this show has, by their names in the form. */
  private parts(show: Show): Partial<Record<Part, string>> {
    const running = show.values.mode === "run";
    const charted = show.runs.outcome?.race.standings.some(({ error }) => error !== null);
    return {
      ...(!(show.values.mode === "statistics" && show.values.problems) && { formula: "Formula" }),
      ...(running && { sentence: "Sentence" }),
      ...(running && charted && { chart: "Chart" }),
      ...(running && show.hasWorksheet && { working: workingAt(show, 0)?.schedule ? "Timeline" : "Tableau or tree" }),
    };
  }

  private design(show: Show): Design {
    const has = (part: Part): boolean => chosen[part] && part in this.parts(show);
    return {
      theme: this.screenTheme,
      ...chosen,
      formula: has("formula"),
      sentence: has("sentence"),
      chart: has("chart"),
      working: has("working"),
    };
  }

  private form(show: Show, design: Design): TemplateResult {
    const choose = (changes: Partial<Design>): void => {
      Object.assign(chosen, changes);
      this.say("");
    };
    const shape = (slide: Design["slide"]): TemplateResult =>
      html`<button type="button" aria-pressed=${chosen.slide === slide} @click=${() => choose({ slide })}>${slide ?? "Figure"}</button>`;
    const tone = (label: string, theme: Design["theme"]): TemplateResult =>
      html`<button type="button" aria-pressed=${design.theme === theme} @click=${() => choose({ theme })}>${label}</button>`;
    return html`<h3>Picture</h3>
      <div class="segments" role="group" aria-label="Shape">${shape(undefined)}${shape("16:9")}${shape("4:3")}</div>
      <div class="segments" role="group" aria-label="Theme">${tone("Light", "light")}${tone("Dark", "dark")}</div>
      <div class="checks">${Object.entries(this.parts(show)).map(([part, label]) =>
        checkbox(label, chosen[part as Part], (on) => choose({ [part]: on })),
      )}</div>`;
  }

  /** The last picture stays until the next is ready, and only one is made at a time. */
  private preview(show: Show, design: Design): Content {
    const { session, playground, proof } = this;
    const studied = session.studies.statistics?.summary?.methods.map(({ runs }) => runs);
    const wanted = JSON.stringify([design, session.player.tick, show.runs.outcome?.race.checked, studied]);
    if (show.runs.outcome && !proof.drawing && wanted !== proof.of) {
      Object.assign(proof, { of: wanted, drawing: true });
      // The picture is of what is on the screen, so the screen goes first.
      playground.updateComplete
        .then(() => png(playground, design, Math.min(2, Math.ceil(devicePixelRatio))))
        .then((image) => {
          URL.revokeObjectURL(proof.url);
          if (proof.failed) this.say("");
          Object.assign(proof, { url: URL.createObjectURL(image), failed: false });
        })
        .catch((cause: Error) => {
          proof.failed = true;
          this.say(cause.message, true);
        })
        .finally(() => {
          proof.drawing = false;
          this.update();
        });
    }
    return proof.url
      ? html`<img src=${proof.url} alt="Preview of ${titleOf(show)}" aria-busy=${proof.drawing} />`
      : nothing;
  }

  private animation(design: Design): Promise<Uint8Array<ArrayBuffer>> {
    const [first, last] = this.range;
    const { player } = this.session;
    if (!Number.isInteger(first) || !Number.isInteger(last) || first < 0 || last < first || last > player.last) {
      throw new Error(`The steps must run upward, from 0 to at most ${player.last}.`);
    }
    if (last - first > MAX_GIF_STEPS) throw new Error(`A GIF holds at most ${MAX_GIF_STEPS} steps.`);
    return gif(this.playground, design, [first, last], this.closed, (share) => {
      this.progress = share;
      this.update();
    }).finally(() => {
      this.progress = undefined;
    });
  }
}
