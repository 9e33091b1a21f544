// Where the names in a step's sentence fall on its picture. None is ever left out.

import { clamp } from "../format/numbers.js";
import { clipSegment } from "./clip.js";
import type { Palette } from "./palette.js";
import { corners, type Pen, polyline, textWidth } from "./pen.js";
import { beads, contains, distance, inflate, mean, nearestIn, overlap, type Rect, square, type XY } from "./view.js";

/** The size of the letters. It grows by one for so many pixels of a frame's two sides. */
const [LEAST_SIZE, SIZE, SIDES_PER_SIZE] = [11, 14, 130];
/** How far a label may stand from its point. Past the first gap, a leader joins them. */
const GAPS = [10, 26, 46, 75, 110];
/** A hint stands further off, clear of the figure round its point. */
const HINT_GAP = 22;
const WAYS = 12;
/** Points that are closer than this look like one, and share a label. */
const SAME = 5;
/** A shared label takes no more than this share of the frame's width. */
const WIDEST = 0.7;
/** The room that a point's own mark takes. */
const MARK = 7;
/** Clockwise from the right, as angles run on a screen. */
const POINTERS = "→↘↓↙←↖↑↗";

export interface Label {
  text: string;
  /** Where its point is now, and where it will come to rest. */
  at: XY;
  rest: XY;
  alpha: number;
  color?: string | undefined;
  /** The line that it names, at rest. It stands beside that, and other labels keep off it. */
  line?: [XY, XY] | undefined;
  /** Set for advice, which is no name: it is in plain type, and shares no label. */
  hint?: boolean;
}

export interface PlacedLabel extends Label {
  /** Where the text lies, at rest. */
  rect: Rect;
  leader: boolean;
}

function sizeIn({ width, height }: Rect): number {
  return clamp(LEAST_SIZE - 1 + Math.floor((width + height) / SIDES_PER_SIZE), LEAST_SIZE, SIZE);
}

/** A label whose point is out of sight waits at the edge, on the way there from those in sight. */
function pinned(labels: Label[], frame: Rect): (Label & { pointer: string })[] {
  const inSight = ({ rest }: Label): boolean => contains(inflate(frame, 1), rest);
  const seen = labels.filter(({ rest }) => contains(frame, rest)).map(({ rest }) => rest);
  const from = mean(seen.length > 0 ? seen : corners(frame));
  return labels
    .filter(({ rest }) => rest.every(Number.isFinite))
    .map((label) => {
      if (inSight(label)) return { ...label, pointer: "" };
      const rest = clipSegment(from, label.rest, frame)[1] ?? from;
      const angle = Math.atan2(label.rest[1] - from[1], label.rest[0] - from[0]);
      return {
        ...label,
        at: rest,
        rest,
        line: undefined,
        pointer: ` ${POINTERS.at(Math.round((4 * angle) / Math.PI))}`,
      };
    });
}

/** The places in the frame to which labels are tied. */
export function anchors(labels: Label[], frame: Rect): XY[] {
  return pinned(labels, frame).map(({ rest }) => rest);
}

/** Joins the labels of what looks like one point. A line that is too short to see is a point too. */
function gathered(labels: Label[], frame: Rect): Label[] {
  const heaps: (Label & { pointer: string })[] = [];
  // Points come first, and choose first, since a line has more room beside it.
  const turn = ({ line, hint }: Label): number => (hint ? 2 : line ? 1 : 0);
  const ordered = [...labels].sort((a, b) => turn(a) - turn(b));
  for (const label of pinned(ordered, frame)) {
    if (label.line && distance(...label.line) < 2 * SAME) label.line = undefined;
    const heap = heaps.find(
      (other) =>
        turn(other) + turn(label) === 0 &&
        other.pointer === label.pointer &&
        distance(other.rest, label.rest) < SAME &&
        textWidth(`${other.text}, ${label.text}`, sizeIn(frame), true) < WIDEST * frame.width,
    );
    if (!heap) heaps.push(label);
    else if (!heap.text.split(", ").includes(label.text)) {
      heap.text += `, ${label.text}`;
      if (heap.color !== label.color) heap.color = undefined;
    }
  }
  return heaps.map((heap) => ({ ...heap, text: heap.text + heap.pointer }));
}

/**
 * Puts each label on the side of its point that is clear of other labels, of points and of `covered`
 * ground, and faces away from the figure. Sides are chosen for where the points
 * come to rest, so that a label does not hop about during a move.
 */
export function placeLabels(labels: Label[], frame: Rect, covered: Rect[] = []): PlacedLabel[] {
  const shown = gathered(labels, frame);
  const middle = mean(shown.map(({ rest }) => rest));
  const marks = shown.flatMap(({ rest, line }) =>
    line ? beads(...line).map((at) => square(at, 2)) : square(rest, MARK),
  );
  const taken = [...covered];
  return shown.map((label) => {
    const { text, rest, line, hint } = label;
    const [width, height] = [textWidth(text, sizeIn(frame), !hint) + 4, sizeIn(frame)];
    const outward = Math.atan2(rest[1] - middle[1] - 0.1, rest[0] - middle[0] + 0.1);
    const places = GAPS.flatMap((gap, ring) =>
      Array.from({ length: WAYS }, (_, side) => {
        const angle = (2 * Math.PI * side) / WAYS;
        const away = line ? gap - 5 : hint ? gap + HINT_GAP : gap;
        const x = rest[0] + Math.cos(angle) * (away + width / 2) - width / 2;
        const y = rest[1] + Math.sin(angle) * (away + height / 2) - height / 2;
        const rect = {
          x: clamp(x, frame.x, frame.x + frame.width - width),
          y: clamp(y, frame.y, frame.y + frame.height - height),
          width,
          height,
        };
        const over = (others: Rect[]): number => others.reduce((sum, other) => sum + overlap(rect, other), 0);
        // In square pixels of a mark that is hidden. Hiding text is far worse.
        const cost = 20 * over(taken) + over(marks) + 45 * ring - 6 * Math.cos(angle - outward);
        return { rect, leader: ring > 0 || Boolean(hint), cost };
      }),
    );
    const { rect, leader } = places.reduce((a, b) => (b.cost < a.cost ? b : a));
    taken.push(inflate(rect, 1));
    return { ...label, rect, leader };
  });
}

/** Returns the ground that they cover. */
export function drawLabels(pen: Pen, labels: Label[], frame: Rect, palette: Palette, covered: Rect[] = []): Rect[] {
  const placed = placeLabels(labels, frame, covered);
  for (const { text, at, rest, alpha, color = palette.ink, rect, leader, hint } of placed) {
    const [x, y] = [rect.x + at[0] - rest[0], rect.y + at[1] - rest[1]];
    const nearest = nearestIn({ ...rect, x, y }, at);
    if (leader) pen.draw(polyline([at, nearest]), { stroke: color, width: 0.8, alpha: 0.7 * alpha });
    const lettering = { color, halo: palette.paper, size: rect.height, bold: !hint, alpha };
    pen.text(text, [x + rect.width / 2, y + rect.height / 2], lettering);
  }
  return placed.flatMap(({ rect, rest }) => [rect, square(rest, MARK)]);
}
