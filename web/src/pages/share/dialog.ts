import { html, nothing, render, type TemplateResult } from "lit";
import { iconButton } from "../../common/icon-button.js";
import type { Playground } from "../../element/playground.js";
import { fileText } from "../../engine/files.js";
import type { Content } from "../../panels/shared/controls.js";
import { closeDialog, closeOnBackdrop } from "../../panels/shared/dialogs.js";
import type { Session } from "../../state/session.js";
import { adoptStyles } from "../adopt-styles.js";
import styles from "./dialog.css";

adoptStyles(styles);

/** Mail programs and course platforms are known to cut links at about this length. */
export const LONG_LINK = 2000;

/** A dialog of the playground page. */
export abstract class Dialog {
  protected abstract readonly title: string;
  protected readonly element = document.createElement("dialog");
  protected readonly session: Session;
  private readonly closing = new AbortController();
  /** Aborts when the dialog closes. */
  protected readonly closed = this.closing.signal;
  private busy = false;
  private notice: { text: string; failed: boolean } | undefined;

  constructor(protected readonly playground: Playground) {
    this.session = playground.session;
  }

  protected abstract content(): TemplateResult;

  open(): void {
    const { element } = this;
    this.session.player.pause();
    element.ariaLabel = this.title;
    element.className = this.title.toLowerCase();
    element.addEventListener("click", closeOnBackdrop);
    element.addEventListener("close", () => {
      this.closing.abort();
      element.remove();
    });
    this.session.changed.on(() => this.update(), this.closed);
    this.update();
    document.body.append(element);
    element.showModal();
  }

  protected update(): void {
    const { notice } = this;
    render(
      html`<div class="sheet">
        <header role="none"><h2>${this.title}</h2>${iconButton("close", "Close", closeDialog)}</header>
        ${this.content()}
        <p role="status" class="notice remark ${notice?.text ? "said" : ""} ${notice?.failed ? "error" : ""}">${notice?.text}</p>
      </div>`,
      this.element,
    );
  }

  protected say(text: string, failed = false): void {
    this.notice = { text, failed };
    this.update();
  }

  /** Saves one thing at a time, and says how it went. */
  protected async attempt(work: () => unknown): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    this.say("Working…");
    try {
      await work();
      this.say("Saved.");
    } catch (cause) {
      this.say((cause as Error).message, true);
    }
    this.busy = false;
  }

  /** Text to copy, which can also be selected by hand where the clipboard is not allowed. */
  protected copyable(label: string, text: string, rows: number): TemplateResult {
    const select = (): void =>
      this.element.querySelector<HTMLTextAreaElement>(`textarea[aria-label="${label}"]`)?.select();
    const copy = async (): Promise<void> => {
      try {
        await navigator.clipboard.writeText(text);
        this.say("Copied.");
      } catch {
        select();
        this.say("This page may not use the clipboard. The text is selected: copy it with the keyboard.");
      }
    };
    return html`<div class="copyable">
      <textarea readonly aria-label=${label} rows=${rows} .value=${text} @click=${select}></textarea>
      <button type="button" class="primary" @click=${copy}>Copy</button>
    </div>`;
  }

  /** The address of the site, ending in a slash. */
  protected get site(): string {
    return new URL(".", location.href).href;
  }

  /** Why a link to the scene would not work for others, if it would not. */
  protected linkWarning(): Content {
    if (!fileText(this.session.settings.data)) return this.localWarning();
    return html`<p class="remark warning">The table is too large to go into a link. Share the scene file, or export one HTML file.</p>`;
  }

  protected localWarning(): Content {
    if (!/^(localhost|127\..*|\[::1\])$/.test(location.hostname)) return nothing;
    return html`<p class="remark warning">This address works only on this computer.
      For others to see it, put the site on a web server, or export it as one HTML file.</p>`;
  }
}
