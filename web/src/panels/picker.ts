import { group } from "d3-array";
import { html, nothing, type TemplateResult } from "lit";
import { ref } from "lit/directives/ref.js";
import type { KnownProblem } from "../engine/protocol.js";
import { choosePreset, chooseProblem } from "../scene/edits.js";
import { type Content, iconButton } from "./controls.js";
import type { Ui } from "./ui.js";

/** Shows a dialog as soon as it is on the page. */
export function showModal(element: Element | undefined): void {
  queueMicrotask(() => element instanceof HTMLDialogElement && element.isConnected && element.showModal());
}

/** Closes the dialog that an event happened in, which also returns the focus to where it was. */
export function closeDialog(event: Event): void {
  (event.target as Element).closest("dialog")?.close();
}

export function closeOnBackdrop(event: Event): void {
  if (event.target === event.currentTarget) closeDialog(event);
}

export function picker(ui: Ui): Content {
  const { session } = ui;
  const { library } = session;
  if (!ui.local.picking || !library) return nothing;
  const choose = (action: () => void) => (event: Event) => {
    action();
    closeDialog(event);
  };
  const card = ({ id, name, teaches }: KnownProblem): TemplateResult =>
    html`<button type="button" class="card" aria-current=${id === session.settings.problem} @click=${choose(() => chooseProblem(session, id))}>
      <downhill-thumbnail .of=${[id, ui.palette]}></downhill-thumbnail>
      <span><b>${name}</b><small>${teaches}</small></span>
    </button>`;
  return html`<dialog class="picker" aria-labelledby="picker-title" ${ref(showModal)}
    @close=${() => ui.set({ picking: false })} @click=${closeOnBackdrop}>
    <div class="sheet">
      <header><h2 id="picker-title">Choose a problem</h2>${iconButton("close", "Close", closeDialog)}</header>
      <h3>Textbook examples</h3>
      <div class="presets">${library.presets.map(
        ({ name, settings }) =>
          html`<button type="button" @click=${choose(() => choosePreset(session, settings))}>${name}</button>`,
      )}</div>
      ${[...group(library.problems, (problem) => problem.group)].map(
        ([name, problems]) => html`<h3>${name}</h3><div class="cards">${problems.map(card)}</div>`,
      )}
    </div>
  </dialog>`;
}
