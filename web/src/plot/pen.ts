// Everything on a plot is drawn through a Pen, so one piece of code serves the screen and the SVG export.

import type { Rect, XY } from "./view.js";

export interface Path {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  arc(x: number, y: number, radius: number, start: number, end: number): void;
  closePath(): void;
}

export type Trace = (path: Path) => void;

export interface Ink {
  fill?: string | undefined;
  stroke?: string | undefined;
  width?: number;
  dash?: number[] | undefined;
  alpha?: number;
  /** Rings inside rings are holes. */
  evenOdd?: boolean;
}

export interface Lettering {
  color: string;
  size: number;
  align?: "start" | "center" | "end";
  bold?: boolean;
  halo?: string;
  alpha?: number;
  /** Turns it clockwise, in degrees. */
  angle?: number;
  /** For mathematics. */
  serif?: "normal" | "italic";
}

/** Flat colours on a grid, row by row from the top, four bytes each. */
export interface Raster {
  columns: number;
  rows: number;
  pixels: Uint8ClampedArray<ArrayBuffer>;
}

export interface Pen {
  draw(trace: Trace, ink: Ink): void;
  /** `at` is on the text's middle line. */
  text(text: string, at: XY, lettering: Lettering): void;
  raster(raster: Raster, rect: Rect, alpha: number): void;
  image(image: HTMLCanvasElement, rect: Rect, alpha: number): void;
  clip(trace: Trace, inside: () => void): void;
  shift(by: XY, inside: () => void): void;
}

export const FONT = 'system-ui, -apple-system, "Segoe UI", Roboto, sans-serif';

export const SERIF = '"Times New Roman", Times, serif';

export function fontOf({ size, bold, serif }: Omit<Lettering, "color">): string {
  return `${serif ?? "normal"} ${bold ? 600 : 400} ${size}px ${serif ? SERIF : FONT}`;
}

/** Text is measured at one size and scaled. The widths of this many texts are kept. */
const [RULER_SIZE, MOST_WIDTHS] = [100, 2000];
const widths = new Map<string, number>();
let ruler: CanvasRenderingContext2D | undefined;

/** The same for every pen. Without a page to measure on, it is a guess. */
export function textWidth(text: string, size: number, bold = false, serif?: Lettering["serif"]): number {
  if (typeof document === "undefined") return 0.6 * size * text.length;
  const key = `${bold} ${serif} ${text}`;
  if (!widths.has(key)) {
    if (widths.size > MOST_WIDTHS) widths.clear();
    ruler ??= context(document.createElement("canvas"));
    ruler.font = fontOf({ size: RULER_SIZE, bold, ...(serif && { serif }) });
    widths.set(key, ruler.measureText(text).width / RULER_SIZE);
  }
  return size * Number(widths.get(key));
}

/** A lettering that is made smaller if a text would not fit its room. */
export function fitted(text: string, room: number, lettering: Lettering): Lettering {
  return { ...lettering, size: Math.min(lettering.size, room / textWidth(text, 1, lettering.bold)) };
}

export function polyline(points: XY[], closed = false): Trace {
  return (path) => {
    for (const [i, [x, y]] of points.entries()) path[i ? "lineTo" : "moveTo"](x, y);
    if (closed && points.length > 0) path.closePath();
  };
}

export function corners({ x, y, width, height }: Rect): XY[] {
  return [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ];
}

export function rectangle(rect: Rect): Trace {
  return polyline(corners(rect), true);
}

export function circles(centres: XY[], radius: number): Trace {
  return (path) => {
    for (const [x, y] of centres) {
      path.moveTo(x + radius, y);
      path.arc(x, y, radius, 0, 2 * Math.PI);
    }
  };
}

export function together(traces: Trace[]): Trace {
  return (path) => {
    for (const trace of traces) trace(path);
  };
}

export function context(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  return canvas.getContext("2d") as CanvasRenderingContext2D;
}

/** Clears a canvas and sizes it, so that a unit is a CSS pixel and a line is sharp at any density. */
export function prepare(canvas: HTMLCanvasElement, width: number, height: number, density: number): CanvasPen {
  const [columns, rows] = [width, height].map((size) => Math.max(1, Math.round(size * density))) as XY;
  if (canvas.width !== columns) canvas.width = columns;
  if (canvas.height !== rows) canvas.height = rows;
  const c = context(canvas);
  c.setTransform(columns / width, 0, 0, rows / height, 0, 0);
  c.clearRect(0, 0, width, height);
  return new CanvasPen(c);
}

const bitmaps = new WeakMap<Raster, HTMLCanvasElement>();

export class CanvasPen implements Pen {
  constructor(readonly context: CanvasRenderingContext2D) {
    context.lineJoin = context.lineCap = "round";
    context.textBaseline = "middle";
  }

  draw(trace: Trace, { fill, stroke, width = 1, dash = [], alpha = 1, evenOdd }: Ink): void {
    const c = this.context;
    c.globalAlpha = Math.min(1, alpha);
    c.beginPath();
    trace(c);
    if (fill) {
      c.fillStyle = fill;
      c.fill(evenOdd ? "evenodd" : "nonzero");
    }
    if (stroke) {
      c.strokeStyle = stroke;
      c.lineWidth = width;
      c.setLineDash(dash);
      c.stroke();
    }
  }

  text(text: string, [x, y]: XY, lettering: Lettering): void {
    const { color, align = "center", halo, alpha = 1, angle = 0 } = lettering;
    const c = this.context;
    c.save();
    c.translate(x, y);
    c.rotate((angle * Math.PI) / 180);
    c.font = fontOf(lettering);
    c.textAlign = align;
    c.direction = "ltr";
    c.globalAlpha = alpha;
    if (halo) {
      c.strokeStyle = halo;
      c.lineWidth = 3.5;
      c.setLineDash([]);
      c.strokeText(text, 0, 0);
    }
    c.fillStyle = color;
    c.fillText(text, 0, 0);
    c.restore();
  }

  raster(raster: Raster, rect: Rect, alpha: number): void {
    let bitmap = bitmaps.get(raster);
    if (!bitmap) {
      bitmap = Object.assign(document.createElement("canvas"), { width: raster.columns, height: raster.rows });
      context(bitmap).putImageData(new ImageData(raster.pixels, raster.columns, raster.rows), 0, 0);
      bitmaps.set(raster, bitmap);
    }
    this.context.imageSmoothingEnabled = false;
    this.image(bitmap, rect, alpha);
    this.context.imageSmoothingEnabled = true;
  }

  image(image: HTMLCanvasElement, { x, y, width, height }: Rect, alpha: number): void {
    this.context.globalAlpha = alpha;
    this.context.drawImage(image, x, y, width, height);
  }

  shift([x, y]: XY, inside: () => void): void {
    this.context.save();
    this.context.translate(x, y);
    inside();
    this.context.restore();
  }

  clip(trace: Trace, inside: () => void): void {
    const c = this.context;
    c.save();
    c.beginPath();
    trace(c);
    c.clip("evenodd");
    inside();
    c.restore();
  }
}
