import type { View } from "../engine/protocol.js";
import { OVERLAY, type Show } from "../state/show.js";
import { Follower } from "./follow.js";
import { between, ease, Plane, type Rect, spans } from "./view.js";

/** A move that zooms by more than this is a cut, because there is no picture to fly through. */
const CUT = 60;

/** A race's view leaves this share round a trail that leaves the landscape, and grows at most this many times. */
const MARGIN = 0.06;
const FAR = 5;

/** A frame with a shorter side than this is small, and its camera keeps closer to the action. */
const SMALL_FRAME = 400;

const framings = new WeakMap<Show, Framing>();

/** Says where each panel of a show looks. */
export class Framing {
  readonly plane: Plane;
  /** The one view of a race whose camera holds still. */
  readonly overview: View | undefined;
  private readonly followers = new Map<string, Follower>();

  static of(show: Show): Framing {
    const framing = framings.get(show) ?? new Framing(show);
    framings.set(show, framing);
    return framing;
  }

  private constructor(private readonly show: Show) {
    // A worksheet leaves the plot a low strip, and its methods move along edges and axes.
    this.plane = new Plane(show.stage, show.axes, show.hasWorksheet);
    this.overview = this.wholeRace();
  }

  /** Linked panels share the first camera. */
  cameraOf(panel: number): number {
    return this.show.values.cameras === "free" ? Math.max(0, panel) : 0;
  }

  /** `views` has each camera's setting: "follow", "whole" or four edges. */
  viewAt(panel: number, tick: number, views: string[], frame?: Rect): View {
    const { show, plane } = this;
    const camera = this.cameraOf(panel);
    const setting = views[camera] ?? "follow";
    if (setting === "whole" || (setting === "follow" && show.values.mode === "basins")) return plane.home;
    if (setting !== "follow") return setting.split(",").map(Number) as unknown as View;
    return this.overview ?? this.follow(show.entriesIn(show.values.cameras === "free" ? panel : OVERLAY), tick, frame);
  }

  /** The view of a camera that follows some entries. */
  follow(entries: number[], tick: number, frame?: Rect): View {
    const small = frame !== undefined && Math.min(frame.width, frame.height) < SMALL_FRAME;
    const key = `${entries} ${small}`;
    const follower = this.followers.get(key) ?? new Follower(this.show, this.plane, entries, small);
    this.followers.set(key, follower);
    return follower.viewAt(tick);
  }

  /** Holds every trail, unless one runs far away. */
  private wholeRace(): View | undefined {
    const { show, plane } = this;
    if (!show.racing || show.values.cameras === "free" || plane.curve) return undefined;
    const [width, height] = spans(plane.home);
    let [left, right, bottom, top] = plane.home;
    for (const { best } of show.cast.flatMap((entry) => show.steps(entry))) {
      const [x, y] = plane.place(best.x);
      if (x < left) left = x - MARGIN * width;
      if (x > right) right = x + MARGIN * width;
      if (y < bottom) bottom = y - MARGIN * height;
      if (y > top) top = y + MARGIN * height;
    }
    return right - left < FAR * width && top - bottom < FAR * height ? [left, right, bottom, top] : undefined;
  }
}

/** Glides from view to view. */
export class Camera {
  private from: View | undefined;
  private to: View | undefined;
  private start = 0;
  private duration = 0;

  /** Returns the view at a time, on the way to `target`. A new target is reached in `duration` milliseconds. */
  aim(target: View, now: number, duration: number): View {
    if (!this.to || target.some((edge, i) => edge !== this.to?.[i])) {
      const from = this.at(now) ?? target;
      const ratio = spans(from)[0] / spans(target)[0];
      const far = Math.abs(from[0] - target[0]) > 8 * Math.max(spans(from)[0], spans(target)[0]);
      this.duration = far || from === target || ratio > CUT || ratio < 1 / CUT ? 0 : duration;
      [this.from, this.to, this.start] = [from, target, now];
    }
    return this.at(now) ?? target;
  }

  moving(now: number): boolean {
    return now < this.start + this.duration;
  }

  private at(now: number): View | undefined {
    const t = this.moving(now) ? (now - this.start) / this.duration : 1;
    return this.from && this.to && between(this.from, this.to, ease(t));
  }
}
