// The lesson editor. It stands beside the playground, which is where its figures are set up.

import { html, nothing, render, type TemplateResult } from "lit";
import { iconButton } from "../../common/icon-button.js";
import type { Playground } from "../../element/playground.js";
import { formatLink, without } from "../../state/link.js";
import { adoptStyles } from "../adopt-styles.js";
import { Draft, EMPTY, takeHanded } from "./draft.js";
import styles from "./editor.css";
import { lineField, proseField } from "./editor-fields.js";
import { AUTHOR_KEYS, currentFigure, sceneForm } from "./editor-scene.js";
import { flawIn, formatLesson, type Lesson, parseDraft, parseLesson, type Scene, textOfFile } from "./format.js";
import { HandOutDialog, saveLesson } from "./hand-out-dialog.js";

adoptStyles(styles);

let editor: Editor | undefined;

/** With `adding`, the playground's scene becomes the lesson's next. */
export function openEditor(playground: Playground, adding = false): void {
  editor ??= new Editor(playground);
  editor.open();
  if (adding) editor.addCurrent();
}

/** The address says that the editor is open, so that a reload brings it back. */
function markAddress(search: string): void {
  history.replaceState(null, "", location.pathname + search + location.hash);
}

class Editor {
  private readonly element = document.createElement("dialog");
  private readonly draft = new Draft();
  /** The scene whose form is open. */
  private selected = -1;
  /** A lesson that waits for the author to say what becomes of the draft. */
  private offered: Lesson | undefined;
  private notice = { text: "", failed: false };

  constructor(private readonly playground: Playground) {
    Object.assign(this.element, { className: "editor", ariaLabel: "Lesson editor" });
    this.element.addEventListener("close", () => {
      markAddress("");
      document.getElementById("share")?.focus();
    });
    this.element.addEventListener("keydown", ({ key }) => key === "Escape" && this.element.close());
    this.draft.changed.on(() => this.update());
    document.body.append(this.element);
    const handed = takeHanded();
    if (handed) this.offer(handed);
  }

  open(): void {
    this.update();
    this.element.show();
    markAddress("?write");
  }

  addCurrent(): void {
    this.attempt(() => {
      const { session } = this.playground;
      this.add({ settings: currentFigure(session), title: session.show?.stage.known?.name ?? "" });
    });
  }

  private add(scene: Scene): void {
    const { scenes } = this.draft.lesson;
    this.draft.setScenes([...scenes, scene]);
    this.selected = scenes.length;
    this.say(`Scene ${scenes.length + 1} is added.`);
    this.element.querySelector(".open")?.scrollIntoView({ block: "nearest" });
  }

  private handOut(): void {
    const { lesson } = this.draft;
    if (!lesson.title.trim()) this.element.querySelector<HTMLElement>(".scroll input")?.focus();
    new HandOutDialog(this.playground, parseLesson(formatLesson(lesson))).open();
  }

  private say(text: string, failed = false): void {
    this.notice = { text, failed };
    this.update();
  }

  /** Does something that may be refused, and then says why. */
  private attempt(work: () => unknown): void {
    this.notice = { text: "", failed: false };
    (async () => work())().catch((cause: Error) => this.say(cause.message, true));
  }

  private update(): void {
    const { draft, notice } = this;
    const { lesson } = draft;
    const button = (label: string, work: () => unknown, kind = "", enabled = true): TemplateResult =>
      html`<button type="button" class=${kind} ?disabled=${!enabled} @click=${() => this.attempt(work)}>${label}</button>`;
    const set = (key: "title" | "text") => (value: string) =>
      this.attempt(() => draft.set({ ...draft.lesson, [key]: value }, key));
    const startAfresh = (): void => {
      draft.set(EMPTY);
      this.say("This is a new lesson. Undo brings back the last one.");
    };
    const undo = (): void => draft.undo();
    render(
      html`<header role="none"><h2>Write a lesson</h2>${iconButton("close", "Close the editor", () => this.element.close())}</header>
        <div class="toolbar files">
          ${button("New", startAfresh, "quiet")}
          ${button("Open…", () => this.element.querySelector<HTMLElement>("[type=file]")?.click(), "quiet")}
          ${button("Save", () => saveLesson(lesson), "quiet")}
          ${button("Undo", undo, "quiet", draft.canUndo)}<span class="gap"></span>
          ${button("Preview and share", () => this.handOut())}
          <input type="file" accept=".json,application/json" hidden
            @change=${(event: Event) => this.attempt(() => this.openFile(event.target as HTMLInputElement))} />
        </div>
        ${this.offered ? this.choice(this.offered) : nothing}
        <div class="scroll">
          ${lineField("Lesson title", lesson.title, set("title"))} ${proseField("Introduction", lesson.text, set("text"), 2)}
          <h3>Scenes</h3>
          ${lesson.scenes.length > 0 ? nothing : html`<p class="help">Set up a problem and a method in the playground, and add them as the first scene.</p>`}
          <ol class="scenes">${lesson.scenes.map((scene, i) => this.item(scene, i))}</ol>
        </div>
        <footer>
          <p role="status" class="remark ${notice.failed ? "error" : ""}">${notice.text}</p>
          ${draft.danger ? html`<p role="alert" class="remark warning">${draft.danger}</p>` : nothing}
          <div class="toolbar">
            ${button("Add the current scene", () => this.addCurrent(), "primary")} ${button("Add text", () => this.add({}))}
          </div>
        </footer>`,
      this.element,
    );
  }

  private item(scene: Scene, i: number): TemplateResult {
    const { draft, playground } = this;
    const open = i === this.selected;
    const toggle = (): void => {
      this.selected = open ? -1 : i;
      this.update();
    };
    const remove = (): void => {
      this.selected = open ? -1 : this.selected - Number(this.selected > i);
      draft.setScenes(draft.lesson.scenes.toSpliced(i, 1));
      this.say(`Scene ${i + 1} is removed. Undo brings it back.`);
    };
    const replace = (changed: Scene, field?: string): void =>
      draft.setScenes(draft.lesson.scenes.with(i, changed), field && `${i} ${field}`);
    const form = (): TemplateResult =>
      sceneForm(scene, {
        change: (changed, field) => this.attempt(() => replace(changed, field)),
        takeFigure: () =>
          this.attempt(() => {
            replace({ ...scene, settings: currentFigure(playground.session, scene.settings) });
            this.say(`Scene ${i + 1} has the playground's figure.`);
          }),
        // By way of the address, so that Back returns to the scene that was open.
        showFigure: () => location.assign(`#${formatLink(without(scene.settings ?? {}, AUTHOR_KEYS))}`),
      });
    const flawed = scene.question && flawIn(scene.question);
    const parts = [scene.settings ? "figure" : "text", scene.question && (flawed ? "unfinished question" : "question")];
    return html`<li class=${open ? "open" : ""}>
      <div class="row">
        <button type="button" class="name" aria-expanded=${open} @click=${toggle}>
          <b>${i + 1}. ${scene.title || scene.text?.slice(0, 60) || "Untitled"}</b> <small>${parts.filter(Boolean).join(", ")}</small>
        </button>
        ${iconButton("back", `Move scene ${i + 1} up`, () => this.move(i, -1))}
        ${iconButton("forward", `Move scene ${i + 1} down`, () => this.move(i, 1))}
        ${iconButton("close", `Remove scene ${i + 1}`, remove)}
      </div>
      ${open ? form() : nothing}
    </li>`;
  }

  private move(from: number, by: 1 | -1): void {
    const { scenes } = this.draft.lesson;
    const to = from + by;
    const [moved, other] = [scenes[from], scenes[to]];
    if (!moved || !other) return;
    if (this.selected === from) this.selected = to;
    else if (this.selected === to) this.selected = from;
    this.draft.setScenes(scenes.with(to, moved).with(from, other));
    this.say(`Scene ${from + 1} is now scene ${to + 1}.`);
    // The focus goes with the scene, so that a second press moves it further.
    this.element.querySelectorAll<HTMLElement>(`.scenes .${by < 0 ? "back" : "forward"}`)[to]?.focus();
  }

  private async openFile(input: HTMLInputElement): Promise<void> {
    const [file] = input.files ?? [];
    input.value = "";
    if (!file) return;
    try {
      this.offer(parseDraft(await textOfFile(file)));
    } catch (cause) {
      throw new Error(`${file.name} was not opened. ${(cause as Error).message}`);
    }
  }

  private offer(lesson: Lesson): void {
    const { title, text, scenes } = this.draft.lesson;
    if (title || text || scenes.length > 0) this.offered = lesson;
    else this.draft.set(lesson);
    this.update();
  }

  private choice(offered: Lesson): TemplateResult {
    const { lesson } = this.draft;
    const button = (label: string, result: Lesson): TemplateResult => {
      const choose = (): void => {
        [this.offered, this.selected] = [undefined, -1];
        this.draft.set(result);
      };
      return html`<button type="button" @click=${() => this.attempt(choose)}>${label}</button>`;
    };
    return html`<div class="offer" role="alert">
      <p>You already have a draft. What is to be done with “${offered.title}”?</p>
      <div class="toolbar">
        ${button("Replace the draft", offered)}
        ${button("Add its scenes", { ...lesson, scenes: [...lesson.scenes, ...offered.scenes] })} ${button("Nothing", lesson)}
      </div>
    </div>`;
  }
}
