import { Latest } from "../engine/latest.js";
import type { MapRequest } from "../engine/protocol.js";
import { drawGround } from "./ground.js";
import type { Palette } from "./palette.js";
import { type CanvasPen, corners, prepare } from "./pen.js";
import { coarsened, loadSheet, type Sheet } from "./sheet.js";
import { contains, inflate, type Projection, type Rect } from "./view.js";

/** Milliseconds for a new sheet to fade in. */
const FADE = 160;
/** A view that has lasted this many milliseconds is at rest. */
const REST = 160;
/** A sheet magnified more than this shows nothing worth drawing. */
const MAX_MAGNIFICATION = 200;

/** Keeps the most recent sheet that was wanted, and the one before until the new one arrives. */
export class Feed {
  sheet: Sheet | undefined;
  private key = "";
  private since = 0;
  private refinement: number | undefined;
  private readonly loads: Latest;

  constructor(
    private readonly arrived: () => void,
    failed: (cause: unknown) => void,
  ) {
    this.loads = new Latest((cause) => {
      this.key = "";
      failed(cause);
    });
  }

  /** While the view keeps changing, sheets are coarse. The fine one follows when it rests. */
  want(request: MapRequest): void {
    const key = JSON.stringify(request);
    if (key === this.key) return;
    const hurried = this.sheet && performance.now() - this.since < REST;
    [this.key, this.since] = [key, performance.now()];
    clearTimeout(this.refinement);
    this.load(hurried ? coarsened(request) : request);
    if (hurried) this.refinement = window.setTimeout(() => this.load(request), REST);
  }

  private load(request: MapRequest): void {
    this.loads.run(async () => {
      this.sheet = await loadSheet(request);
      this.arrived();
    });
  }
}

export function legible(rect: Rect, frame: Rect): boolean {
  return rect.width < MAX_MAGNIFICATION * frame.width && rect.height < MAX_MAGNIFICATION * frame.height;
}

/** Linked panels show the same sheets, so the first to paint one is copied by the rest. */
let lastPainted: Layer[] = [];

/** A sheet painted once, to be moved and scaled cheaply in every frame. */
export class Layer {
  readonly canvas = document.createElement("canvas");
  sheet: Sheet | undefined;
  private look: unknown[] = [];

  paint(sheet: Sheet, { width, height }: Rect, palette: Palette, density: number): void {
    const look = [sheet, width, height, palette, density];
    if (this.has(look)) return;
    const twin = lastPainted.find((layer) => layer.has(look));
    [this.look, this.sheet] = [look, sheet];
    const [pen, rect] = [prepare(this.canvas, width, height, density), { x: 0, y: 0, width, height }];
    if (twin) {
      pen.image(twin.canvas, rect, 1);
      return;
    }
    drawGround(pen, sheet, rect, palette);
    lastPainted = [this, ...lastPainted.slice(0, 1)];
  }

  private has(look: unknown[]): boolean {
    return look.every((part, i) => part === this.look[i]);
  }

  covers(projection: Projection): boolean {
    const { frame } = projection;
    const rect = this.sheet && inflate(projection.rect(this.sheet.edges), 0.5);
    return Boolean(rect && legible(rect, frame) && corners(frame).every((corner) => contains(rect, corner)));
  }

  lay(pen: CanvasPen, projection: Projection, alpha: number): void {
    const rect = this.sheet && projection.rect(this.sheet.edges);
    if (rect && legible(rect, projection.frame)) pen.image(this.canvas, rect, alpha);
  }
}

/** The landscape under a moving camera: the newest sheet, over the one before, over the whole. */
export class Terrain {
  readonly whole = new Layer();
  private top = new Layer();
  private under = new Layer();
  private arrival = -Infinity;
  private since = 0;

  fading(now: number): boolean {
    return now < this.since + FADE;
  }

  paint(sheet: Sheet, whole: Sheet | undefined, frame: Rect, palette: Palette, density: number, now: number): void {
    if (sheet !== this.top.sheet) {
      [this.top, this.under] = [this.under, this.top];
      // Sheets that follow closely are cut to, or one would always be fading.
      this.since = now - this.arrival < 2 * FADE ? now - FADE : now;
      this.arrival = now;
    }
    this.top.paint(sheet, frame, palette, density);
    if (whole) this.whole.paint(whole, frame, palette, 1);
  }

  draw(pen: CanvasPen, projection: Projection, now: number): void {
    const layers = [this.whole, this.under, this.top].filter(
      ({ sheet }) => sheet && sheet.subject === this.top.sheet?.subject,
    );
    const alpha = layers.length > 1 ? Math.min(1, (now - this.since) / FADE) : 1;
    const hidden = layers.findLastIndex((layer) => layer.covers(projection) && (layer !== this.top || alpha === 1));
    for (const layer of layers.slice(Math.max(0, hidden))) layer.lay(pen, projection, layer === this.top ? alpha : 1);
  }
}
