// A timeline for each processor: a bar for each evaluation, and a gap wherever the processor waits.

import type { Schedule, Span } from "../engine/protocol.js";
import { ticks } from "./axes.js";
import { type Look, lookOf, tinted } from "./marks.js";
import type { Palette } from "./palette.js";
import { fitted, type Pen, polyline, rectangle, textWidth } from "./pen.js";
import type { Rect } from "./view.js";

const SIZE = 11;
/** The room for the title above the lanes, for the times below them, and for their numbers at the left. */
const [HEAD, FOOT, SIDE] = [24, 20, 26];
/** A lane's usual height, and the most that all of them take. */
const [LANE, LANES] = [20, 160];

const KEY: [Span["role"], string][] = [
  ["trial", "running"],
  ["accepted", "taken"],
  ["rejected", "not taken"],
  ["guide", "no effect"],
];

export function scheduleHeight({ processors }: Schedule): number {
  return HEAD + Math.min(LANES, LANE * processors) + FOOT;
}

/** The roles differ in fill and in edge, so that they do not rest on colour. */
function drawBar(pen: Pen, bar: Rect, role: Span["role"], { color, palette }: Look): void {
  const outline = rectangle(bar);
  if (role === "accepted") pen.draw(outline, { fill: color });
  else if (role === "trial") pen.draw(outline, { stroke: color, dash: [3, 2.5] });
  else if (role === "guide") pen.draw(outline, { fill: palette.muted, alpha: 0.16 });
  else {
    pen.draw(outline, { fill: color, alpha: 0.14 });
    pen.draw(outline, { stroke: color, alpha: 0.55, width: 0.8 });
  }
}

/** Draws the key from the right, if it fits beside the title. */
function drawKey(pen: Pen, room: Rect, look: Look): void {
  const widths = KEY.map(([, text]) => 28 + textWidth(text, SIZE));
  let x = room.x + room.width - widths.reduce((sum, width) => sum + width);
  if (x < room.x) return;
  for (const [k, [role, text]] of KEY.entries()) {
    drawBar(pen, { x, y: room.y - 4.5, width: 14, height: 9 }, role, look);
    pen.text(text, [x + 19, room.y], { color: look.palette.muted, size: SIZE, align: "start" });
    x += Number(widths[k]);
  }
}

/** `entry` is the method's place in the scene, which decides its colours. */
export function drawSchedule(pen: Pen, schedule: Schedule, frame: Rect, palette: Palette, entry: number): void {
  const { title, processors, from, to, now, spans } = schedule;
  const look = lookOf(palette, entry);
  const [left, top, width] = [frame.x + SIDE, frame.y + HEAD, frame.width - SIDE - 10];
  const floor = frame.y + frame.height - FOOT;
  const lane = (floor - top) / processors;
  const at = (time: number): number => left + (Math.max(0, time - from) / (to - from)) * width;
  const quiet = { color: palette.muted, size: Math.min(SIZE, lane) };

  const heading = fitted(title, frame.width - 12, { color: palette.ink, size: 12, bold: true, align: "start" });
  pen.text(title, [frame.x + 8, frame.y + 12], heading);
  const used = 24 + textWidth(title, heading.size, true);
  drawKey(pen, { x: frame.x + used, y: frame.y + 12, width: frame.width - used, height: 0 }, look);
  for (let k = 0; k < processors; k++) {
    pen.text(String(k + 1), [left - 7, top + (k + 0.5) * lane], { ...quiet, align: "end" });
  }
  const upright = (x: number, y: number, height: number) =>
    polyline([
      [x, y],
      [x, y + height],
    ]);
  const axis = ticks("time", from, to, width / 90);
  pen.draw(rectangle({ x: left, y: floor + 1, width, height: 0 }), { stroke: palette.muted, width: 0.7 });
  pen.text(axis.title, [left + width, floor + 12], { ...quiet, size: SIZE, align: "end" });
  for (const [time, text] of axis.marks) {
    pen.draw(upright(at(time), floor + 1, 3), { stroke: palette.muted, width: 0.7 });
    const clear = at(time) + textWidth(text, SIZE) < left + width - textWidth(axis.title, SIZE);
    if (clear) pen.text(text, [at(time), floor + 12], { ...quiet, size: SIZE });
  }

  for (const { processor, start, end, label, role, tint, current } of spans) {
    if (end <= from || end <= start) continue;
    const gap = Math.min(2, lane / 8);
    const [x, y] = [at(start) + 1, top + processor * lane + gap];
    const bar = { x, y, width: Math.max(1, at(end) - x - 1), height: lane - 2 * gap };
    drawBar(pen, bar, role, tinted(look, tint));
    if (current) pen.draw(rectangle(bar), { stroke: palette.ink, width: 1.8 });
    if (bar.height >= 9 && textWidth(label, quiet.size) + 2 < bar.width) {
      const color = role === "accepted" ? palette.paper : palette.ink;
      pen.text(label, [x + bar.width / 2, y + bar.height / 2], { ...quiet, color });
    }
  }
  pen.draw(upright(at(now), top - 2, floor - top + 3), { stroke: palette.ink, width: 1 });
}
