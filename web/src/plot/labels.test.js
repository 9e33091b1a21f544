import { expect, test } from "@playwright/test";
import { Show } from "../state/show.js";
import { Framing } from "./camera.js";
import { cardOf } from "./card.js";
import { closeUpOf, detailOf } from "./close-up.js";
import { anchors, placeLabels } from "./labels.js";
import { ShapePainter } from "./shapes.js";
import { contains, inflate, overlap, Projection } from "./view.js";

const FRAME = { x: 58, y: 26, width: 330, height: 300 };
const CARD = [152, 126];
const UNSEEN = { named: [], landmarks: [], crowd: [] };
const PEN = { draw() {} };
const LOOK = { color: "red", palette: {}, alpha: 1 };
const STAGE = { variables: [{}, {}], view: { lower: [-5, -5], upper: [5, 5] }, entries: [{}] };

const at = (text, x, y) => ({ text, at: [x, y], rest: [x, y], alpha: 1 });

/** Steps with a label on each kind of shape that a method can name, at sizes from the whole box to a speck, and some set aside far off. */
function randomSteps(count) {
  let seed = 1;
  const random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  const sizes = { point: 1, cloud: 3, arrow: 2, segment: 2, path: 4, ellipse: 3, box: 2 };
  return Array.from({ length: count }, (_, k) => ({
    kind: "move",
    evaluations: k + 1,
    shapes: Object.entries(sizes).map(([kind, size], i) => {
      const aside = random() < 0.2;
      const reach = 8 * 0.9 ** k * (aside ? 50 : 10 ** (-2 * random()));
      const points = Array.from({ length: size }, () => [1 + reach * (random() - 0.5), reach * (random() - 0.5)]);
      return { id: kind, kind, role: "current", label: "abcdefg"[i].repeat(1 + (i % 3)), aside, points };
    }),
  }));
}

test("under the following camera every label falls in sight, clear of the others and of the card", () => {
  const steps = randomSteps(200);
  const framing = Framing.of(new Show(STAGE, { selected: "1", axes: "1,2" }, {}, { steps: [steps] }));
  const faults = steps.flatMap(({ shapes }, tick) => {
    const projection = new Projection(framing.plane.fit(framing.viewAt(0, tick, []), FRAME), FRAME);
    const painter = new ShapePainter(PEN, framing.plane, projection, LOOK, () => undefined);
    painter.step(shapes, [], 1);
    const card = cardOf(FRAME, CARD, { ...UNSEEN, named: anchors(painter.labels, FRAME) });
    const placed = placeLabels(painter.labels, FRAME, [card]);
    return shapes.flatMap(({ label, aside }) => {
      const own = placed.find(({ text }) => text.split(/[, ]+/).includes(label));
      if (!own) return `${tick}: ${label} is missing`;
      const { rect, text } = own;
      const others = [card, ...placed.filter((other) => other !== own).map((other) => other.rect)];
      if (overlap(rect, FRAME) < rect.width * rect.height - 1e-6) return `${tick}: ${label} is cut off`;
      if (others.some((other) => overlap(rect, other) > 0.1 * rect.width * rect.height))
        return `${tick}: ${label} is covered`;
      return !aside && /[←-↙]/.test(text) ? `${tick}: the camera has lost ${label}` : [];
    });
  });
  expect(faults).toEqual([]);
});

test("points that look like one share a label, and one out of sight is pointed to from the edge", () => {
  const placed = placeLabels([at("x", 100, 100), at("g", 101, 102), at("n", 9e9, 176), at("j", 110, -500)], FRAME);
  expect(placed.map(({ text }) => text)).toEqual(["x, g", "n →", "j ↑"]);
  expect(placed[1].rest[0]).toBeCloseTo(FRAME.x + FRAME.width);
});

test("a card shrinks sooner than hide a named point", () => {
  const named = [
    [205, 100],
    [205, 250],
    [300, 100],
    [300, 250],
  ];
  const card = cardOf(FRAME, CARD, { ...UNSEEN, named });
  expect(named.filter((point) => contains(inflate(card, 12), point))).toEqual([]);
});

test("a card keeps off a minimum in each corner", () => {
  const landmarks = [110, 340].flatMap((x) => [80, 270].map((y) => [x, y]));
  const card = cardOf(FRAME, [120, 120], { ...UNSEEN, landmarks });
  expect(landmarks.filter((point) => contains(card, point))).toEqual([]);
});

test("a hint keeps out of a shared label", () => {
  const placed = placeLabels([{ ...at("drag the start", 200, 100), hint: true }, at("w", 200, 100)], FRAME);
  expect(placed.map(({ text }) => text)).toEqual(["w", "drag the start"]);
  expect(overlap(placed[0].rect, placed[1].rect)).toBe(0);
});

test("a close-up that would hardly magnify is left out", () => {
  const [plot, card] = [new Projection([0, 1, 0, 1], FRAME), { x: 64, y: 32, width: 120, height: 100 }];
  const shown = (side) => Boolean(closeUpOf(plot, { x: 200, y: 200, width: side, height: side }, card));
  expect([10, 40].map(shown)).toEqual([true, false]);
});

test("only a move that is too small to read gets a close-up", () => {
  const detail = (length) =>
    detailOf(
      [
        {
          kind: "arrow",
          detail: true,
          points: [
            [100, 100],
            [100 + length, 100],
          ],
        },
      ],
      (x) => x,
      FRAME,
    );
  expect([0, 10, 100].map(detail)).toEqual([undefined, { x: 100, y: 100, width: 10, height: 0 }, undefined]);
});
