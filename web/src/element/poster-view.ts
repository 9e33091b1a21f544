import { findPoster, fingerprint, type Poster } from "../engine/poster.js";
import type { Stage } from "../engine/protocol.js";
import { drawAxes, drawColorKey, frameOf } from "../plot/axes.js";
import { drawLandscape } from "../plot/landscape.js";
import type { Palette } from "../plot/palette.js";
import { prepare, rectangle } from "../plot/pen.js";
import { Plane, Projection } from "../plot/view.js";
import type { Session } from "../state/session.js";

/** Shows a scene's poster where its plot will be. The plot then keeps the same landscape until it has its own. */
export class PosterView extends HTMLElement {
  private readonly canvas = Object.assign(document.createElement("canvas"), { ariaHidden: "true" });
  private readonly resizes = new ResizeObserver(() => this.draw());
  private subject: string | undefined;
  private poster: Poster | undefined;
  private palette: Palette | undefined;

  set of([session, palette]: [Session, Palette]) {
    const { settings, active } = session;
    const subject = settings.mode === "statistics" ? undefined : fingerprint(settings);
    // A poster is fetched at once, since it is small, but drawn only when it is in sight.
    const colors = active ? palette : undefined;
    if (subject === this.subject && colors === this.palette) return;
    this.palette = colors;
    const show = (poster: Poster | undefined): void => {
      if (subject !== this.subject || session.show) return;
      this.poster = poster;
      session.poster = poster?.map;
      this.draw();
    };
    if (subject !== this.subject) {
      this.subject = subject;
      this.poster = undefined;
      if (subject) void findPoster(settings).then(show);
    }
    show(this.poster);
  }

  connectedCallback(): void {
    this.resizes.observe(this);
  }

  disconnectedCallback(): void {
    this.resizes.disconnect();
  }

  private draw(): void {
    const { canvas, poster, palette } = this;
    this.replaceChildren(...(poster && palette ? [canvas] : []));
    if (!poster || !palette || this.clientHeight === 0) return;
    const { clientWidth: width, clientHeight: height } = this;
    const plane = planeOf(poster);
    const frame = frameOf(width, height, plane);
    const projection = new Projection(plane.fit(plane.home, frame), frame);
    const pen = prepare(canvas, width, height, palette.density);
    pen.clip(rectangle(frame), () => drawLandscape(pen, poster.map, projection.rect(poster.map.edges), palette));
    drawAxes(pen, projection, poster.names, palette);
    drawColorKey(pen, poster.map, frame, width, palette, poster.maximize, "f");
  }
}

/** The plane that the scene's plot will have, from as much of a stage as decides it. */
function planeOf({ variables, view: [left, right, bottom, top] }: Poster): Plane {
  const view = { lower: [left, bottom], upper: [right, top] };
  const stage = { variables: Array(variables).fill({}), view, heights: [bottom, top] };
  return new Plane(stage as Stage, [0, variables === 1 ? -1 : 1]);
}
