// A card lies over a part of the plot, and holds a side figure or a close view. This finds its place.

import type { Palette } from "./palette.js";
import { fitted, type Pen, rectangle } from "./pen.js";
import { contains, inflate, type Rect, type XY } from "./view.js";

export const TITLE_HEIGHT = 22;
const MARGIN = 6;
/** The camera's tools take this much of the top right. On a phone the last of them is always there. */
export const TOOLS = 34;
/** The sizes that a card may take. */
const SHRINKS = [1, 0.85, 0.7];
/** What a place costs, against 1 for each named point that it hides and 0.3 for the least size. */
const COST = { landmark: 0.4, crowd: 0.5, trails: 2, offCorner: 0.05 };

/** What a card should not hide. */
export interface Sights {
  /** The points that have labels. */
  named: XY[];
  /** The optima and the start. */
  landmarks: XY[];
  /** What else a step draws. */
  crowd?: XY[];
  /** The trails of a race, which are what it is watched for. */
  trails?: XY[];
}

/** The place at the frame's edge that hides the least. A card shrinks, down to a `least` height, sooner than hide a named point or a landmark. */
export function cardOf(frame: Rect, size: XY, { named, landmarks, crowd = [], trails = [] }: Sights, least = 0): Rect {
  const room = inflate(frame, -MARGIN);
  const places = SHRINKS.filter((shrink) => shrink === 1 || shrink * size[1] >= least).flatMap((shrink) => {
    const [width, height] = size.map((side) => Math.round(shrink * side)) as XY;
    return [0, 1, 0.5].flatMap((across) =>
      (across === 0.5 ? [1, 0] : [1, 0, 0.5]).map((down) => {
        const x = Math.round(room.x + across * (room.width - width));
        const y = Math.round(room.y + down * (room.height - height)) + (across === 1 && down === 0 ? TOOLS : 0);
        const rect = { x, y, width, height };
        const covered = inflate(rect, 12);
        const under = (points: XY[]): number => points.filter((point) => contains(covered, point)).length;
        const hidden = under(named) + COST.landmark * Math.min(2, under(landmarks));
        const share = (points: XY[]): number => under(points) / (points.length + 1);
        const untidy =
          COST.crowd * share(crowd) + COST.trails * share(trails) + ((across + down) % 1 ? COST.offCorner : 0);
        return { rect, cost: hidden + untidy + (1 - shrink) };
      }),
    );
  });
  return places.reduce((a, b) => (b.cost < a.cost ? b : a)).rect;
}

export function drawCard(pen: Pen, title: string, card: Rect, palette: Palette): void {
  pen.draw(rectangle(card), { fill: palette.paper, stroke: palette.muted, width: 0.7 });
  const lettering = fitted(title, card.width - 14, { color: palette.ink, size: 11, align: "start", bold: true });
  pen.text(title, [card.x + 7, card.y + 11], lettering);
}
