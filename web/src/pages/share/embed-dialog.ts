import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Settings } from "../../engine/protocol.js";
import { clamp } from "../../format/numbers.js";
import { checkbox, entered, selectField } from "../../panels/shared/controls.js";
import { EMBED_KEYS, without } from "../../state/link.js";
import type { Show } from "../../state/show.js";
import { pictureFor } from "../record-poster.js";
import { Dialog } from "./dialog.js";
import { titleOf } from "./pictures.js";
import { type Embedding, frameUrl, PLATFORMS, type Platform } from "./snippets.js";

export const PANELS = {
  player: "Player",
  story: "Sentence",
  code: "Pseudocode",
  chart: "Chart",
  table: "Table",
  analysis: "Analysis",
  setup: "Settings",
};
const CONTROLS = { start: "Start", camera: "Camera", settings: "Parameters", method: "Method", problem: "Problem" };
/** These controls are in the settings panel, which is therefore shown with any of them. */
const IN_SETUP = ["settings", "method", "problem"];
/** The dialog waits at most this many milliseconds for the snippet's picture, and then adds it when it comes. */
const PICTURE_WAIT = 500;

export class EmbedDialog extends Dialog {
  protected readonly title = "Embed";
  private choices = {
    panels: ["player", "story", "code", "chart"],
    controls: ["start", "camera"],
    formula: this.session.text("formula") === "on",
    theme: "light",
    autoplay: true,
    predict: this.session.quiz.on,
    atStep: false,
    looping: false,
    from: 0,
    to: Math.min(20, this.session.player.last),
    caption: this.session.text("caption"),
    height: this.session.show?.racing ? 680 : 480,
    platform: PLATFORMS[0] as Platform,
  };
  private picture: Settings = {};
  private preview = "";
  private previewTimer: number | undefined;

  override open(): void {
    const drawn = pictureFor(this.session.link()).then((picture) => {
      this.picture = picture;
      if (this.element.open) this.update();
    });
    void Promise.race([drawn, new Promise((late) => setTimeout(late, PICTURE_WAIT))]).then(() => {
      // A double click asks twice while it waits.
      if (!document.querySelector("dialog.embed")) super.open();
    });
  }

  protected content(): TemplateResult {
    const { platform, height } = this.choices;
    const embedding = this.embedding();
    this.preview ||= frameUrl(embedding);
    // A new frame each time, because changing a frame's address would add to the page's history.
    return html`<div class="halves">
        <div>${this.form()}</div>
        <div><h3>Preview</h3>${keyed(this.preview, html`<iframe title="Preview" src=${this.preview} height=${height}></iframe>`)}</div>
      </div>
      <h3>Paste into</h3>
      <div class="segments" role="group" aria-label="Platform">${PLATFORMS.map(
        (other) =>
          html`<button type="button" aria-pressed=${other === platform} @click=${() => this.choose({ platform: other })}>${other.name}</button>`,
      )}</div>
      ${this.copyable("Snippet", platform.snippet(embedding), 4)}
      <p class="help">${platform.note}</p>
      ${this.linkWarning()}`;
  }

  private embedding(): Embedding {
    const { panels, controls, formula, theme, autoplay, predict, atStep, looping, from, to, caption, height } =
      this.choices;
    const settings = {
      ...without(this.session.link(), [...EMBED_KEYS, "caption", "predict", "formula", ...(atStep ? [] : ["step"])]),
      ...{ panels: panels.join() || "none", controls: controls.join() || "none", theme },
      ...(formula && { formula: "on" }),
      ...(autoplay && { autoplay: "on" }),
      ...(predict && { predict: "on" }),
      ...(looping && { loop: `${from}-${to}` }),
      ...(caption && { caption }),
      ...this.picture,
    };
    return { site: this.site, settings, height, title: titleOf(this.session.show as Show) };
  }

  private choose(changes: Partial<EmbedDialog["choices"]>): void {
    Object.assign(this.choices, changes);
    this.say("");
    clearTimeout(this.previewTimer);
    this.previewTimer = window.setTimeout(() => {
      this.preview = frameUrl(this.embedding());
      this.update();
    }, 300);
  }

  private form(): TemplateResult {
    const { choices } = this;
    const list = (key: "panels" | "controls", names: Record<string, string>): TemplateResult[] =>
      Object.entries(names).map(([item, label]) =>
        checkbox(label, choices[key].includes(item), (on) => {
          if (on && IN_SETUP.includes(item) && !choices.panels.includes("setup")) choices.panels.push("setup");
          this.choose({
            [key]: Object.keys(names).filter((other) => (other === item ? on : choices[key].includes(other))),
          });
        }),
      );
    const flag = (key: "formula" | "autoplay" | "predict" | "atStep" | "looping", label: string): TemplateResult =>
      checkbox(label, choices[key], (on) => this.choose({ [key]: on }));
    const number = (key: "from" | "to" | "height", label: string, least: number, most: number): TemplateResult =>
      html`<div class="field"><label for="embed-${key}">${label}</label>
        <input id="embed-${key}" type="number" min=${least} max=${most} .value=${String(choices[key])}
          @change=${(event: Event) => this.choose({ [key]: clamp(Math.round(Number(entered(event))), least, most) })} /></div>`;
    const { tick, last } = this.session.player;
    const themes: [string, string][] = [
      ["light", "Light"],
      ["dark", "Dark"],
      ["auto", "The viewer's"],
    ];

    return html`<h3>Show</h3><div class="checks">${list("panels", PANELS)}${flag("formula", "Formula")}</div>
      <h3>The viewer may change</h3><div class="checks">${list("controls", CONTROLS)}</div>
      <h3>Play</h3>
      <div class="checks">
        ${flag("autoplay", "By itself")}${flag("predict", "Predict mode")}${flag("atStep", `From step ${tick}`)}${flag("looping", "In a loop")}
      </div>
      ${choices.looping ? [number("from", "From step", 0, choices.to - 1), number("to", "To step", choices.from + 1, last)] : nothing}
      <h3>Look</h3>
      ${selectField("embed-theme", "Theme", themes, choices.theme, (theme) => this.choose({ theme }))}
      ${number("height", "Height", 200, 1200)}
      <div class="field"><label for="embed-caption">Caption</label>
        <input id="embed-caption" maxlength="1000" .value=${choices.caption} @input=${(event: Event) => this.choose({ caption: entered(event) })} /></div>`;
  }
}
