import type { Shape, Stage, View } from "../engine/protocol.js";
import { clamp } from "../format/numbers.js";
import type { Show } from "../state/show.js";
import { around, centre, finest, type Plane, spans, type XY } from "./view.js";

/** How many ticks a new view looks ahead, so that it lasts. */
const AHEAD = 14;
/** How much room a new view leaves around the action. */
const ROOM = 1.5;
/** The camera closes in when the action fills less than this share of the view. */
const TOO_SMALL = 0.3;
/** The margin that the whole landscape must leave: negative, so that a stray guide line does not pull the camera out. */
const OVERHANG = -0.04;
/** The opening ticks always show the whole landscape. */
const OPENING = 3;

/** A view takes in up to this many of the trail's last moves, so that a zigzag shows as one. Too few show no pattern. */
const BEHIND = 10;
const PATTERN = 4;
/** They may make it only so many times as large as the action: more for those that the pattern needs. */
const CONTEXT = 4;
const PATTERN_CONTEXT = 7;
/** In a small frame they may do so only by this share of that, or the action could not be read. */
const IN_SMALL_FRAME = 0.55;
/** A cloud of more points than this needs the whole view. */
const CROWD = 12;

const NOTHING: View = [Infinity, -Infinity, Infinity, -Infinity];

function union(a: View, b: View): View {
  return [Math.min(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.max(a[3], b[3])];
}

function holds(outer: View, inner: View, margin: number): boolean {
  const [dx, dy] = spans(outer).map((span) => span * margin) as XY;
  return (
    inner[0] >= outer[0] + dx && inner[1] <= outer[1] - dx && inner[2] >= outer[2] + dy && inner[3] <= outer[3] - dy
  );
}

/** The points of a shape that must stay in view. Nothing happens in the part of an ellipse that is out of bounds. */
function followed({ kind, aside, focus, points = [] }: Shape, variables: Stage["variables"]): number[][] {
  if (aside || focus) return focus ?? [];
  if (kind !== "ellipse") return points;
  const [centre = []] = points;
  return points
    .flatMap((end) => [end, end.map((x, i) => 2 * Number(centre[i]) - x)])
    .map((end) => end.map((x, i) => clamp(x, variables[i]?.lower ?? -Infinity, variables[i]?.upper ?? Infinity)));
}

/**
 * The camera that follows a search. It holds still until the action leaves the
 * view or grows too small to read. Its view depends on the tick alone, so a
 * link, a scrub and a play all show the same picture.
 */
export class Follower {
  private readonly views: View[] = [];
  private readonly actions: View[] = [];
  private readonly trails: View[] = [];
  /** The shape of a view. */
  private readonly unit: XY;

  constructor(
    private readonly show: Show,
    private readonly plane: Plane,
    private readonly entries: number[],
    private readonly small: boolean,
  ) {
    const [width, height] = spans(plane.home);
    this.unit = plane.square ? [Math.min(width, height), Math.min(width, height)] : [width, height];
  }

  viewAt(tick: number): View {
    while (this.views.length <= tick) this.views.push(this.next(this.views.length));
    return this.views[tick] as View;
  }

  private next(tick: number): View {
    const { home } = this.plane;
    const current = this.views[tick - 1] ?? home;
    const action = this.action(tick);
    if (action === NOTHING) return current;
    const ended = this.entries.every((entry) => this.show.stepAt(entry, tick)?.kind === "stop");
    if (ended || tick < OPENING) return holds(home, action, OVERHANG) ? home : this.frame(union(home, action), 1.1);

    let soon = action;
    for (let later = tick + 1; later <= Math.min(tick + AHEAD, this.show.timeline.last); later++) {
      const wider = union(soon, this.action(later));
      if (this.size(wider) > 2.4 * this.size(action) && this.size(action) > 0 && later > tick + 2) break;
      soon = wider;
    }
    soon = union(soon, this.context(tick));
    const fits = holds(current, action, current === home ? OVERHANG : 0.04);
    const filled = this.size(soon) / this.size(current);
    if (this.size(current) > this.size(home) && holds(home, soon, OVERHANG)) return home;
    if (fits && (filled > TOO_SMALL || filled === 0)) return current;
    if (this.size(soon) * ROOM < 0.7) return this.frame(soon, ROOM);
    return holds(home, action, OVERHANG) ? home : this.frame(soon, 1.2);
  }

  private size(view: View): number {
    const [width, height] = spans(view);
    return this.plane.curve ? width / this.unit[0] : Math.max(width / this.unit[0], height / this.unit[1]);
  }

  private frame(action: View, room: number): View {
    const [x, y] = centre(action);
    const scale = room * (this.size(action) || 0.1);
    // A curve or a slice has no shape to preserve, so each axis fits the action.
    if (this.plane.stage.variables.length !== 2) {
      const side = (k: 0 | 1): number => Math.max(room * spans(action)[k] || scale * this.unit[k], finest(k ? y : x));
      return around([x, y], side(0), side(1));
    }
    const least = Math.max(scale, finest(x) / this.unit[0], finest(y) / this.unit[1]);
    return around([x, y], least * this.unit[0], least * this.unit[1]);
  }

  private shapes(tick: number): Shape[] {
    const lists = this.entries.map((entry) => this.show.stepAt(entry, tick)?.shapes ?? []);
    return lists.length === 1 ? (lists[0] as Shape[]) : lists.flat();
  }

  /** The extent of what is drawn at a tick. */
  private action(tick: number): View {
    this.actions[tick] ??= this.extent(
      this.shapes(tick)
        .filter(({ role, kind, plane }) => (role !== "trail" || kind === "polygon") && !plane)
        .flatMap((shape) => followed(shape, this.plane.stage.variables)),
    );
    return this.actions[tick];
  }

  /** The extent of the moves that a tick adds to the trail. */
  private trail(tick: number): View {
    this.trails[tick] ??= this.extent(
      this.shapes(tick).flatMap(({ role, kind, points = [] }) =>
        role === "trail" && kind === "segment" ? points : [],
      ),
    );
    return this.trails[tick];
  }

  /** The action with the moves that led to it. */
  private context(tick: number): View {
    const action = this.action(tick);
    const crowd = ({ kind, role, points = [] }: Shape): boolean =>
      kind === "cloud" && role !== "trail" && role !== "rejected" && points.length > CROWD;
    if ([tick - 1, tick].some((at) => this.shapes(at).some(crowd))) return action;
    const limit = (this.small ? IN_SMALL_FRAME : 1) * this.size(action);
    let [context, count] = [action, 0];
    for (let past = tick - 1; past >= Math.max(0, tick - 3 * BEHIND) && count < BEHIND; past--) {
      if (this.trail(past) === NOTHING) continue;
      const wider = union(context, this.trail(past));
      if (this.size(wider) > (count < PATTERN ? PATTERN_CONTEXT : CONTEXT) * limit) break;
      [context, count] = [wider, count + 1];
    }
    return count < PATTERN ? action : context;
  }

  private extent(points: number[][]): View {
    return points.reduce((extent: View, point) => {
      const [x, y] = this.plane.place(point);
      const height = Number.isNaN(y) ? this.plane.home[2] : clamp(y, -1e100, 1e100);
      return union(extent, [x, x, height, height]);
    }, NOTHING);
  }
}
