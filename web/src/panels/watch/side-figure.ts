// What the figures beside the landscape share: a canvas that follows the session and its own size.

import type { Palette } from "../../plot/palette.js";
import { type Pen, prepare } from "../../plot/pen.js";
import type { Rect } from "../../plot/view.js";
import type { Session } from "../../state/session.js";
import type { Show } from "../../state/show.js";

/** Nothing can be read on a canvas with a shorter side than this. */
const LEAST_SIDE = 40;

export abstract class SideFigure extends HTMLElement {
  declare session: Session;

  protected readonly canvas = Object.assign(document.createElement("canvas"), { role: "img" });
  private connection = new AbortController();
  private colors: Palette | undefined;
  private request = 0;

  set palette(palette: Palette) {
    this.colors = palette;
    this.invalidate();
  }

  /** Called whenever the scene changes or the player moves. */
  protected abstract follow(): void;

  protected abstract draw(pen: Pen, room: Rect, palette: Palette, show: Show): void;

  connectedCallback(): void {
    this.connection = new AbortController();
    const { canvas, session } = this;
    const { signal } = this.connection;
    const resizes = new ResizeObserver(() => this.invalidate());
    this.append(canvas);
    resizes.observe(canvas);
    signal.addEventListener("abort", () => resizes.disconnect());
    for (const source of [session.changed, session.player.frame]) source.on(() => this.follow(), signal);
    this.follow();
  }

  disconnectedCallback(): void {
    this.connection.abort();
  }

  /** Draws in the next frame. */
  protected invalidate(): void {
    this.request ||= requestAnimationFrame(() => {
      this.request = 0;
      const { canvas, colors, session } = this;
      const { clientWidth: width, clientHeight: height } = canvas;
      if (!colors || !session.show || Math.min(width, height) < LEAST_SIDE) return;
      this.draw(prepare(canvas, width, height, colors.density), { x: 0, y: 0, width, height }, colors, session.show);
    });
  }
}
