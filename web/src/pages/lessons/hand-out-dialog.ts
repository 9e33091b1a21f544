// A finished lesson: how the student will see it, and the ways to hand it out.

import { html, nothing, type TemplateResult } from "lit";
import type { Playground } from "../../element/playground.js";
import { download } from "../../format/download.js";
import { count } from "../../format/numbers.js";
import { Dialog, LONG_LINK } from "../share/dialog.js";
import { standaloneLesson } from "../share/files.js";
import { frameSnippet } from "../share/snippets.js";
import { formatLesson, type Lesson } from "./format.js";
import { lessonLink } from "./lesson-link.js";

/** Room for a figure with some text around it, where the page does not resize its frames. */
const EMBED_HEIGHT = 800;

function fileNameOf({ title }: Lesson): string {
  return (
    title
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join("-")
      .slice(0, 60) ?? "lesson"
  );
}

export function saveLesson(lesson: Lesson): void {
  download(`${fileNameOf(lesson)}.json`, `${formatLesson(lesson, 2)}\n`, "application/json");
}

export class HandOutDialog extends Dialog {
  protected readonly title = "Preview";
  private link = "";

  constructor(
    playground: Playground,
    private readonly lesson: Lesson,
  ) {
    super(playground);
    lessonLink(this.site, lesson).then(
      (link) => {
        this.link = link;
        this.update();
      },
      (cause: Error) => this.say(cause.message, true),
    );
  }

  protected content(): TemplateResult {
    const { lesson, link } = this;
    const savePage = async (): Promise<void> =>
      download(`${fileNameOf(lesson)}.html`, await standaloneLesson(lesson), "text/html");
    return html`<div class="halves">
      <div>
        ${link ? this.links() : nothing}
        <h3>Files</h3>
        <button type="button" @click=${() => this.attempt(savePage)}>One HTML file</button>
        <p class="help">It runs from disk or a course site, with no network.</p>
        <button type="button" @click=${() => this.attempt(() => saveLesson(lesson))}>Lesson file</button>
        <p class="help">To keep, to edit later, or to open from the Lessons page.</p>
      </div>
      <div><h3>What the student sees</h3>${link ? html`<iframe title="Preview" src=${link}></iframe>` : nothing}</div>
    </div>`;
  }

  private links(): TemplateResult {
    const { lesson, link } = this;
    return html`<h3>Link</h3>${this.copyable("Link", link, 3)}
      ${link.length > LONG_LINK ? html`<p class="remark warning">This link has ${count(link.length)} characters, and some programs cut long links. A file is safer.</p>` : nothing}
      <h3>Embed</h3>${this.copyable("Embed", frameSnippet(link, lesson.title, EMBED_HEIGHT), 3)}
      ${this.localWarning()}`;
  }
}
