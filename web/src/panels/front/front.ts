// The linked planes of a problem with several objectives, and the slider that walks along the front.

import { max } from "d3-array";
import { html, LitElement, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Design } from "../../engine/protocol.js";
import { count, pretty } from "../../format/numbers.js";
import { frontTable, type Member, objectiveAxes } from "../../plot/front-designs.js";
import { FrontFigure } from "../../plot/front-figure.js";
import { placeOn } from "../../plot/gestures.js";
import { MapLoader } from "../../plot/landscape-layer.js";
import { prepare } from "../../plot/pen.js";
import type { XY } from "../../plot/view.js";
import type { Show } from "../../state/show.js";
import { type Content, entered, options } from "../shared/controls.js";
import { csvButton } from "../shared/csv-button.js";
import type { Ui } from "../shared/ui.js";
import "./front.css";

/** More variables than this are folded away, or cut short. */
const MAX_NAMED = 6;
const ROUNDING = 1e-12;

function named(things: { name: string }[], values: number[]): string[] {
  return things.map(({ name }, i) => `${name} = ${pretty(values[i] ?? null, 4)}`);
}

/** A design's objectives. One that is lost in the rounding of its largest value on the front reads as 0. */
function objectivesOf({ stage }: Show, f: number[], front: Design[]): string[] {
  const speck = (k: number): number => ROUNDING * Number(max(front, (design) => Math.abs(Number(design.f[k]))));
  return named(
    stage.objectives ?? [],
    f.map((value, k) => (Math.abs(value) < speck(k) ? 0 : value)),
  );
}

function spans(texts: string[]): Content[] {
  return texts.map((text, i) => html`<span>${text}${i + 1 < texts.length ? "," : ""}</span> `);
}

class Front extends LitElement {
  static override properties = { ui: {}, pointer: { state: true } };

  declare ui: Ui;
  declare private pointer: XY | undefined;

  private figure: FrontFigure | undefined;
  private lit: Member | undefined;
  private readonly canvas = document.createElement("canvas");
  private readonly resizes = new ResizeObserver(() => this.requestUpdate());
  private readonly maps = [0, 1].map(
    () =>
      new MapLoader(
        () => this.requestUpdate(),
        () => this.ui.session.fail("The contours could not be drawn."),
      ),
  );

  constructor() {
    super();
    const { canvas } = this;
    canvas.role = "img";
    canvas.ariaLabel = "The designs in the plane of the variables, and in that of the objectives";
    canvas.addEventListener("pointermove", (event) => Object.assign(this, { pointer: placeOn(canvas, event) }));
    canvas.addEventListener("pointerleave", () => Object.assign(this, { pointer: undefined }));
    canvas.addEventListener("click", (event) => {
      const member = this.figure?.designAt(placeOn(canvas, event));
      this.pick(member?.rank === 1 ? this.figure?.front.indexOf(member) : undefined);
    });
  }

  private get show(): Show {
    return this.ui.session.show as Show;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.resizes.observe(this.canvas);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.resizes.disconnect();
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  /** Picks out a design of the front by its place, or goes back to the knee. */
  private pick(place: number | undefined): void {
    const last = Math.max(1, Number(this.figure?.front.length) - 1);
    this.ui.session.edit({ design: place === undefined ? undefined : String(Number((place / last).toFixed(4))) });
  }

  protected override render(): TemplateResult | typeof nothing {
    const { ui, show, canvas, pointer } = this;
    if (!show?.stage.objectives) return nothing;
    const room = { width: canvas.clientWidth, height: canvas.clientHeight };
    const figure = new FrontFigure(show, ui.session.player.tick, room);
    const { front, objectives } = figure;
    const picked = figure.picked(ui.session.text("design") || "knee");
    const lit = (pointer && figure.designAt(pointer)) ?? picked;
    [this.figure, this.lit] = [figure, lit];
    const values = lit ? objectivesOf(show, lit.f, front) : [];
    const place = lit ? named(show.stage.variables, lit.x) : [];
    return html`<div class="planes">${canvas}</div>
      <div class="toolbar">
        <label class="walk">Along the front
          <input type="range" min="0" max=${Math.max(0, front.length - 1)} ?disabled=${front.length < 2}
            .value=${live(String(picked ? front.indexOf(picked) : front.length >> 1))} aria-valuetext=${values.join(", ") || nothing}
            @input=${(event: Event) => this.pick(Number(entered(event)))} /></label>
        ${ui.allows("camera") ? [this.axes("axes", show.stage.variables, show.axes), this.axes("objectives", objectives, objectiveAxes(show))] : nothing}
        ${show.runs.outcome ? csvButton("front", () => frontTable(show, show.selected)) : nothing}
      </div>
      <p class="design" title=${place.join(", ")}>${
        lit
          ? html`${lit.rank ? "" : "Infeasible: "}<b>${spans(values)}</b>${spans(place.map((text, i) => (i ? text : `at ${text}`)))}`
          : "Pick a design to see it in both planes."
      }</p>`;
  }

  /** Chooses two of more than two things for a plane's axes. Choosing the other axis's swaps them. */
  private axes(key: "axes" | "objectives", things: { name: string }[], current: XY): Content {
    if (things.length < 3) return nothing;
    const choices = things.map(({ name }, i): [string, string] => [String(i), name]);
    const choose = (side: number, chosen: number): void => {
      const pair = current.map((old, i) => (i === side ? chosen : old === chosen ? Number(current[side]) : old));
      this.ui.session.edit({ [key]: pair.map((i) => i + 1).join() });
    };
    return html`<span class="pair">${["across", "up"].map(
      (way, side) => html`<select aria-label="${key === "axes" ? "Variable" : "Objective"} ${way}"
        @change=${(event: Event) => choose(side, Number(entered(event)))}>${options(choices, String(current[side]))}</select>`,
    )}</span>`;
  }

  protected override updated(): void {
    const { figure, canvas, ui } = this;
    const { clientWidth: width, clientHeight: height } = canvas;
    if (!figure || !this.show?.stage.objectives || width === 0 || height === 0) return;
    const maps = figure.mapRequests.map((request, i) => {
      this.maps[i]?.want(request);
      return this.maps[i]?.contourMap;
    });
    figure.draw(prepare(canvas, width, height, ui.palette.density), ui.palette, maps, this.lit);
  }
}

if (!customElements.get("downhill-front")) customElements.define("downhill-front", Front);

export function frontPanel(ui: Ui): TemplateResult {
  return html`<downhill-front .ui=${ui}></downhill-front>`;
}

/** What the answer card says of a front: its size and its knee. */
export function frontAnswer(_: Ui, show: Show): Content {
  const { runs, stage, selected } = show;
  const result = runs.outcome?.results[selected];
  const knee = result?.front?.find(({ x }) => x.every((value, i) => value === result.x[i]));
  if (!result?.front || !knee || result.status === "unbounded") return nothing;
  const place = spans(named(stage.variables, knee.x));
  const size = result.front.length;
  return html`<p class="list">${size > 1 ? `A front of ${count(size)} designs, with its knee at` : "One design is best in every objective:"}</p>
    <p class="values many"><b>${spans(objectivesOf(show, knee.f, result.front))}</b></p>
    ${
      place.length > MAX_NAMED
        ? html`<details class="list"><summary>${place.length} variables</summary><p tabindex="0">${place}</p></details>`
        : html`<p class="list">${place}</p>`
    }`;
}
