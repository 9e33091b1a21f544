// A lesson as the student sees it: its scenes in order, and then the score.

import "../../element/define.js";
import { html, nothing, render, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { Playground } from "../../element/playground.js";
import { adoptStyles } from "../adopt-styles.js";
import { recall, store } from "../storage.js";
import type { Lesson, Question, Scene } from "./format.js";
import { isRight } from "./marking.js";
import { prose } from "./prose.js";
import { type Attempt, questionForm } from "./question.js";
import styles from "./reader.css";

adoptStyles(styles);

export interface Setting {
  /** Unique in the page. */
  id: string;
  /** The address of index.html, unless there is no site. */
  playground?: string;
  /** The lesson's place among several on one page. Its headings are then a level lower. */
  number?: number;
  /** Links under the score. */
  actions?: TemplateResult;
}

export class Reader {
  readonly element = document.createElement("section");
  private readonly figures: (Playground | undefined)[];
  private readonly questions: Question[];
  private attempts: Attempt[] = [];
  /** Counts fresh starts, each of which gets empty forms. */
  private round = 0;
  private predictions = { score: 0, asked: 0 };

  constructor(
    private readonly lesson: Lesson,
    private readonly setting: Setting,
  ) {
    Object.assign(this.element, { id: setting.id, className: "lesson" });
    this.figures = lesson.scenes.map(({ settings }) => settings && new Playground());
    this.questions = lesson.scenes.flatMap(({ question }) => question ?? []);
    const kept = JSON.parse(recall("sessionStorage", this.key) ?? "{}");
    if (kept.questions === JSON.stringify(this.questions)) this.attempts = kept.attempts;
    this.element.addEventListener("downhill-answer", (event) => {
      this.predictions.asked++;
      if ((event as CustomEvent).detail.correct) this.predictions.score++;
      this.update();
    });
  }

  /** Where the answers wait out a reload. */
  private get key(): string {
    return `downhill-answers ${this.lesson.title}`;
  }

  appendTo(parent: Element, before: Element | null = null): void {
    this.update();
    parent.insertBefore(this.element, before);
    for (const [i, figure] of this.figures.entries()) {
      if (this.setting.playground) figure?.setAttribute("playground", this.setting.playground);
      // Not as attributes, where a stranger's key could be a handler or a style.
      figure?.session.open(this.lesson.scenes[i]?.settings ?? {});
    }
  }

  private update(): void {
    const { title, text, scenes } = this.lesson;
    const { number, playground, actions } = this.setting;
    render(
      html`${number ? html`<h2>${number}. ${title}</h2>` : html`<h1>${title}</h1>`}${prose(text, playground)}
        ${scenes.map((scene, i) => this.scene(scene, i))}${this.scoreCard()}
        ${actions ? html`<p class="actions">${actions}</p>` : nothing}`,
      this.element,
    );
  }

  private scene({ title, text, after, question }: Scene, i: number): TemplateResult {
    const { number, playground } = this.setting;
    return html`${title ? (number ? html`<h3>${title}</h3>` : html`<h2 class="scene">${title}</h2>`) : nothing}
      ${prose(text, playground)}${this.figures[i]}${prose(after, playground)}
      ${question ? keyed(this.round, this.form(question)) : nothing}`;
  }

  private form(question: Question): TemplateResult {
    const index = this.questions.indexOf(question);
    const attempt = this.attempts[index] ?? {};
    return questionForm({
      ...{ question, attempt, number: index + 1, id: `${this.setting.id}-${index + 1}` },
      playground: this.setting.playground,
      record: (next) => {
        this.attempts[index] = next;
        this.save();
        // The button that had the focus has gone.
        if (next.revealed && !attempt.revealed) this.focus(index, ".revealed");
      },
    });
  }

  private focus(index: number, selector: string): void {
    this.element.querySelectorAll(".question")[index]?.querySelector<HTMLElement>(selector)?.focus();
  }

  private save(): void {
    const { attempts, questions } = this;
    store("sessionStorage", this.key, JSON.stringify({ attempts, questions: JSON.stringify(questions) }));
    this.update();
    const detail = { title: this.lesson.title, ...this.tally(), questions: questions.length };
    this.element.dispatchEvent(new CustomEvent("downhill-score", { detail, bubbles: true }));
  }

  private marks(): ("right" | "wrong" | "open")[] {
    return this.questions.map((question, i) => {
      const { given, revealed } = this.attempts[i] ?? {};
      if (given !== undefined) return isRight(question, given) ? "right" : "wrong";
      return revealed && (question.choices || question.value !== undefined) ? "wrong" : "open";
    });
  }

  private tally(): { score: number; answered: number } {
    const marks = this.marks();
    return {
      score: marks.filter((mark) => mark === "right").length,
      answered: marks.filter((mark) => mark !== "open").length,
    };
  }

  private scoreCard(): unknown {
    const { questions, predictions } = this;
    if (questions.length + predictions.asked === 0) return nothing;
    const { score, answered } = this.tally();
    const restart = (): void => {
      this.attempts = [];
      this.predictions = { score: 0, asked: 0 };
      this.round++;
      this.save();
      this.focus(0, "input, button");
    };
    const signs = { right: "✓", wrong: "✗", open: "" };
    return html`<div class="score">
      <p role="status">
        ${questions.length > 0 ? html`<b>Your score: ${score} of ${questions.length}</b>` : nothing}
        ${answered < questions.length ? html`<span>${questions.length - answered} still to answer.</span>` : nothing}
        ${predictions.asked ? html`<span>In the figures you predicted ${predictions.score} of ${predictions.asked}.</span>` : nothing}
      </p>
      <div class="toolbar">
        ${this.marks().map(
          (mark, i) =>
            html`<button type="button" class="mark ${mark}" aria-label="Question ${i + 1}: ${mark === "open" ? "not answered" : mark}"
              @click=${() => this.focus(i, mark === "open" ? "input, button" : ".revealed")}>${i + 1} ${signs[mark]}</button>`,
        )}
        ${answered > 0 ? html`<button type="button" class="quiet" @click=${restart}>Start again</button>` : nothing}
      </div>
    </div>`;
  }
}
