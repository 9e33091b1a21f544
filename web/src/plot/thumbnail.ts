import { loadContourMap } from "../engine/contour-map.js";
import { ask } from "../engine/pool.js";
import { findPoster, type Poster } from "../engine/poster.js";
import { contourMapRequest } from "./contours.js";
import { drawLandscape } from "./landscape.js";
import type { Palette } from "./palette.js";
import { prepare } from "./pen.js";
import { Plane, Projection } from "./view.js";

const SQUARE = { x: 0, y: 0, width: 56, height: 56 };

/** A small picture of a problem, drawn when it is first seen. */
export class Thumbnail extends HTMLElement {
  private readonly canvas = document.createElement("canvas");
  private readonly sight = new IntersectionObserver((seen) => {
    // A thumbnail is an ornament: the plot is what reports a failure of the solver.
    if (seen.some(({ isIntersecting }) => isIntersecting)) this.draw().catch(() => {});
  });
  private subject: [problem: string, palette: Palette] | undefined;

  set of(subject: [problem: string, palette: Palette]) {
    if (subject.every((part, i) => part === this.subject?.[i])) return;
    this.subject = subject;
    this.sight.disconnect();
    this.sight.observe(this);
  }

  connectedCallback(): void {
    this.append(this.canvas);
  }

  private async draw(): Promise<void> {
    this.sight.disconnect();
    const { subject } = this;
    if (!subject) return;
    const [problem, palette] = subject;
    // A catalogue problem's poster spares the solver, and for a model, the download of the whole one.
    const { map, view } = (await findPoster({ problem })) ?? (await sampled(problem)) ?? {};
    if (!map || !view || subject !== this.subject) return;
    const rect = new Projection(view, SQUARE).rect(map.edges);
    drawLandscape(prepare(this.canvas, SQUARE.width, SQUARE.height, palette.density), map, rect, palette, 0.6);
  }
}

async function sampled(problem: string): Promise<Pick<Poster, "map" | "view"> | undefined> {
  const { stage } = await ask("plan", { settings: { problem } });
  if (!stage) return undefined;
  const plane = new Plane(stage, stage.variables.length === 1 ? [0, -1] : [0, 1]);
  const through = stage.known?.x[0] ?? stage.start;
  const request = contourMapRequest(plane, { through }, plane.home, { ...SQUARE, width: 240, height: 240 });
  // Each sample of a model is a whole simulation, and the picker shows many models at once.
  if (stage.simulated) Object.assign(request.window, { columns: 14, rows: 14 });
  return { map: await loadContourMap(request), view: plane.home };
}
