// Turns mouse, pen and touch input on a plot into intentions.

import type { XY } from "./view.js";

/** How far a pointer must move, in pixels, before a press is a drag. */
const SLOP = 4;

/** The keys that move a view or a selection, and their directions on screen. */
export const PANS: Record<string, XY> = { a: [-1, 0], d: [1, 0], w: [0, -1], s: [0, 1] };

export interface Drag {
  move(at: XY): void;
  end(): void;
}

export interface GestureHandler {
  /** Whether something can be dragged at a place. A finger there drags it instead of scrolling the page. */
  holdsAt(at: XY, coarse: boolean): boolean;
  drag(from: XY, panning: boolean, coarse: boolean): Drag | undefined;
  click(at: XY, coarse: boolean): void;
  hover(at: XY | undefined): void;
  /** Scales the view about one place, and moves that place to another. */
  transform(from: XY, to: XY, factor: number): void;
  /** Whether a wheel zooms. If not, the page scrolls as usual. */
  takesWheel(event: WheelEvent): boolean;
}

type Pointer = { clientX: number; clientY: number };

/** Where a pointer is, in a canvas's own pixels. A slide may scale the whole element, and a presentation zooms its inside. */
export function placeOn(canvas: HTMLCanvasElement, { clientX, clientY }: Pointer): XY {
  const host = (canvas.getRootNode() as ShadowRoot).host as HTMLElement;
  const zoom = Number(getComputedStyle(canvas).getPropertyValue("--scale"));
  const box = canvas.getBoundingClientRect();
  // Safari leaves the zoom out of an element's box, though not out of a pointer's place. Others have it in both.
  const zoomInBox = box.width / canvas.clientWidth / (host.getBoundingClientRect().width / host.offsetWidth);
  const unit = zoomInBox < (1 + zoom) / 2 ? zoom : 1;
  return [
    ((clientX / unit - box.left) * canvas.clientWidth) / box.width,
    ((clientY / unit - box.top) * canvas.clientHeight) / box.height,
  ];
}

export function listen(canvas: HTMLCanvasElement, plot: GestureHandler): void {
  const pointers = new Map<number, XY>();
  let press: { at: XY; panning: boolean; drag?: Drag | undefined; moved: boolean } | undefined;

  const place = (event: Pointer): XY => placeOn(canvas, event);
  const pinch = (): { middle: XY; spread: number } => {
    const [a, b] = [...pointers.values()] as [XY, XY];
    return {
      middle: [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2],
      spread: Math.max(1, Math.hypot(a[0] - b[0], a[1] - b[1])),
    };
  };
  const release = (): void => {
    press?.drag?.end();
    press = undefined;
  };

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button > 1) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, place(event));
    release();
    if (pointers.size === 1) press = { at: place(event), panning: event.shiftKey || event.button === 1, moved: false };
  });

  canvas.addEventListener("pointermove", (event) => {
    const at = place(event);
    if (pointers.size === 2 && pointers.has(event.pointerId)) {
      const before = pinch();
      pointers.set(event.pointerId, at);
      const after = pinch();
      plot.transform(before.middle, after.middle, before.spread / after.spread);
      return;
    }
    if (pointers.has(event.pointerId)) pointers.set(event.pointerId, at);
    const coarse = event.pointerType === "touch";
    // A finger gets further, so that the browser can claim a scroll before the start has moved.
    if (press && !press.moved && Math.hypot(at[0] - press.at[0], at[1] - press.at[1]) > (coarse ? 5 : 1) * SLOP) {
      press.moved = true;
      press.drag = plot.drag(press.at, press.panning, coarse);
    }
    press?.drag?.move(at);
    plot.hover(at);
  });

  for (const type of ["pointerup", "pointercancel"] as const) {
    canvas.addEventListener(type, (event) => {
      pointers.delete(event.pointerId);
      if (type === "pointerup" && press && !press.moved && !press.panning)
        plot.click(press.at, event.pointerType === "touch");
      release();
    });
  }
  canvas.addEventListener("pointerleave", () => plot.hover(undefined));

  canvas.addEventListener(
    "touchstart",
    (event) => {
      const [first] = event.touches;
      if (event.cancelable && (event.touches.length > 1 || (first && plot.holdsAt(place(first), true))))
        event.preventDefault();
    },
    { passive: false },
  );

  canvas.addEventListener(
    "wheel",
    (event) => {
      if (!plot.takesWheel(event)) return;
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      // A pinch on a touchpad arrives as small turns of the wheel with Ctrl.
      const rate = event.ctrlKey && Math.abs(pixels) < 40 ? 0.01 : 0.0025;
      plot.transform(place(event), place(event), Math.exp(rate * Math.max(-300, Math.min(300, pixels))));
    },
    { passive: false },
  );
}
