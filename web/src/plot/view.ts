// Views of the problem's plane, and how they map to pixels. Everything here is float64.

import type { Stage, View } from "../engine/protocol.js";
import { clamp } from "../format/numbers.js";

export type XY = [number, number];

export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** The two coordinates that a plot shows. */
export class Plane {
  readonly home: View;
  /** Set if both axes have the same scale, so that right angles and regular shapes look right. */
  readonly square: boolean;

  constructor(
    readonly stage: Stage,
    readonly axes: [number, number],
    /** Set if angles matter less than room, so that the plot fills its frame. */
    stretches = false,
  ) {
    const range = (axis: number): XY => {
      if (axis < 0) return stage.heights ?? [0, 1];
      const [lower, upper] = [Number(stage.view.lower[axis]), Number(stage.view.upper[axis])];
      const margin = 0.03 * (upper - lower) || Math.max(1, Math.abs(lower) / 10);
      return [lower - margin, upper + margin];
    };
    this.home = [...range(axes[0]), ...range(axes[1])];
    const [width, height] = spans(this.home);
    this.square = !stretches && stage.variables.length === 2 && width / height < 2.5 && height / width < 2.5;
  }

  /** Set for a problem in one variable, where the objective is the vertical axis. */
  get curve(): boolean {
    return this.axes[1] < 0;
  }

  get names(): [string, string] {
    const name = (axis: number): string => this.stage.variables[axis]?.name ?? "f";
    return [name(this.axes[0]), name(this.axes[1])];
  }

  /** On a curve, a point carries its height as a second coordinate. One without a value gives NaN. */
  place(point: number[]): XY {
    return [Number(point[this.axes[0]]), Number(point[this.curve ? 1 : this.axes[1]])];
  }

  /** A point that is at a place of the plane, and like `rest` in the other variables. */
  lift([x, y]: XY, rest: number[]): number[] {
    return rest.map((value, i) => (i === this.axes[0] ? x : i === this.axes[1] ? y : value));
  }

  /** Widens a view to the shape of a frame. */
  fit(view: View, frame: Rect): View {
    if (!this.square) return view;
    const [width, height] = spans(view);
    const scale = Math.max(width / frame.width, height / frame.height);
    return around(centre(view), scale * frame.width, scale * frame.height);
  }
}

export class Projection {
  constructor(
    readonly view: View,
    readonly frame: Rect,
  ) {}

  pixel([x, y]: XY): XY {
    const { view, frame } = this;
    const up = Number.isNaN(y) ? 0 : (y - view[2]) / (view[3] - view[2]);
    return [frame.x + (frame.width * (x - view[0])) / (view[1] - view[0]), frame.y + frame.height * (1 - up)];
  }

  place([x, y]: XY): XY {
    const { view, frame } = this;
    return [mix(view[0], view[1], (x - frame.x) / frame.width), mix(view[3], view[2], (y - frame.y) / frame.height)];
  }

  /** Whether a pixel has a place of the plane under it. */
  shows(pixel: XY): boolean {
    return contains(this.frame, pixel);
  }

  /** How far a drag between two pixels goes in the plane. */
  travel(from: XY, to: XY): XY {
    const [[x, y], [endX, endY]] = [this.place(from), this.place(to)];
    return [endX - x, endY - y];
  }

  withView(view: View): Projection {
    return new Projection(view, this.frame);
  }

  /** Where another view lies, in pixels. */
  rect(view: View): Rect {
    const [x, y] = this.pixel([view[0], view[3]]);
    const [right, bottom] = this.pixel([view[1], view[2]]);
    return { x, y, width: right - x, height: bottom - y };
  }

  /** The size of a pixel along each axis. */
  get resolution(): XY {
    const [width, height] = spans(this.view);
    return [width / this.frame.width, height / this.frame.height];
  }
}

export function mix(a: number, b: number, t: number): number {
  return t >= 1 ? b : a + (b - a) * t;
}

export function ease(t: number): number {
  return t * t * (3 - 2 * t);
}

export function spans(view: View): XY {
  return [view[1] - view[0], view[3] - view[2]];
}

export function centre(view: View): XY {
  return [(view[0] + view[1]) / 2, (view[2] + view[3]) / 2];
}

export function around([x, y]: XY, width: number, height: number): View {
  return [x - width / 2, x + width / 2, y - height / 2, y + height / 2];
}

export function contains(rect: Rect, [x, y]: XY): boolean {
  return x >= rect.x && x <= rect.x + rect.width && y >= rect.y && y <= rect.y + rect.height;
}

export function inflate({ x, y, width, height }: Rect, margin: number): Rect {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

export function square([x, y]: XY, half: number): Rect {
  return { x: x - half, y: y - half, width: 2 * half, height: 2 * half };
}

/** The area that two rectangles share. */
export function overlap(a: Rect, b: Rect): number {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(0, width) * Math.max(0, height);
}

/** The point of a rectangle that is nearest to another. */
export function nearestIn({ x, y, width, height }: Rect, to: XY): XY {
  return [clamp(to[0], x, x + width), clamp(to[1], y, y + height)];
}

export function distance(a: XY, b: XY): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

/** Pixels along a line, about 8 apart. */
export function beads(a: XY, b: XY): XY[] {
  const count = Math.min(60, Math.ceil(distance(a, b) / 8));
  return Array.from({ length: count }, (_, k) => [mix(a[0], b[0], k / count), mix(a[1], b[1], k / count)]);
}

export function mean(places: XY[]): XY {
  return [0, 1].map((k) => places.reduce((sum, place) => sum + Number(place[k]), 0) / places.length) as XY;
}

/** The narrowest span around a coordinate that float64 can still divide into pixels. */
export function finest(coordinate: number): number {
  return Math.max(1e-100, 2e-13 * Math.abs(coordinate));
}

/** Scales a view about a place, unless that would pass what numbers can hold. */
export function zoom(view: View, [x, y]: XY, factor: number): View {
  const [width, height] = spans(view);
  const tooSmall = factor < 1 && (width * factor < finest(x) || height * factor < finest(y));
  if (tooSmall || (factor > 1 && Math.max(width, height) * factor > 1e90)) return view;
  const scale = (edge: number, about: number): number => about + (edge - about) * factor;
  return [scale(view[0], x), scale(view[1], x), scale(view[2], y), scale(view[3], y)];
}

/** Part of the way from one view to another, at a steady rate of zoom. */
export function between(from: View, to: View, t: number): View {
  const side = (low: 0 | 2, high: 1 | 3): XY => {
    const ratio = (to[high] - to[low]) / (from[high] - from[low]);
    const share = Math.abs(ratio - 1) < 1e-3 ? t : (ratio ** t - 1) / (ratio - 1);
    return [mix(from[low], to[low], share), mix(from[high], to[high], share)];
  };
  return t >= 1 ? to : [...side(0, 1), ...side(2, 3)];
}
