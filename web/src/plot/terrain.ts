import { Latest } from "../engine/latest.js";
import type { MapRequest } from "../engine/protocol.js";
import { drawGround } from "./ground.js";
import type { Palette } from "./palette.js";
import { type CanvasPen, prepare } from "./pen.js";
import { loadSheet, type Sheet } from "./sheet.js";
import type { Projection, Rect } from "./view.js";

/** Milliseconds for a new sheet to fade in. */
const FADE = 160;
/** A sheet magnified more than this shows nothing worth drawing. */
const MAX_MAGNIFICATION = 200;

/** Keeps the most recent sheet that was wanted, and the one before until the new one arrives. */
export class Feed {
  sheet: Sheet | undefined;
  private key = "";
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

  want(request: MapRequest): void {
    const key = JSON.stringify(request);
    if (key === this.key) return;
    this.key = key;
    this.loads.run(async () => {
      this.sheet = await loadSheet(request);
      this.arrived();
    });
  }
}

export function legible(rect: Rect, frame: Rect): boolean {
  return rect.width < MAX_MAGNIFICATION * frame.width && rect.height < MAX_MAGNIFICATION * frame.height;
}

/** A sheet painted once, to be moved and scaled cheaply in every frame. */
export class Layer {
  readonly canvas = document.createElement("canvas");
  sheet: Sheet | undefined;
  private look: unknown[] = [];

  paint(sheet: Sheet, { width, height }: Rect, palette: Palette, density: number): void {
    const look = [sheet, width, height, palette, density];
    if (look.every((part, i) => part === this.look[i])) return;
    [this.look, this.sheet] = [look, sheet];
    drawGround(prepare(this.canvas, width, height, density), sheet, { x: 0, y: 0, width, height }, palette);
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
  private since = 0;

  fading(now: number): boolean {
    return now < this.since + FADE;
  }

  paint(sheet: Sheet, whole: Sheet | undefined, frame: Rect, palette: Palette, density: number, now: number): void {
    if (sheet !== this.top.sheet) {
      [this.top, this.under] = [this.under, this.top];
      this.since = now;
    }
    this.top.paint(sheet, frame, palette, density);
    if (whole) this.whole.paint(whole, frame, palette, 1);
  }

  draw(pen: CanvasPen, projection: Projection, now: number): void {
    const top = this.top.sheet;
    const { frame } = projection;
    if (!top) return;
    const rect = projection.rect(top.edges);
    const covered = Math.abs(rect.x - frame.x) + Math.abs(rect.y - frame.y) + Math.abs(rect.width - frame.width) < 1;
    const backdrop = [this.whole, this.under].filter((layer) => layer.sheet?.subject === top.subject);
    if (this.fading(now) || !covered) for (const layer of backdrop) layer.lay(pen, projection, 1);
    this.top.lay(pen, projection, backdrop.length ? Math.min(1, (now - this.since) / FADE) : 1);
  }
}
