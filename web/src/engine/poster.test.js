import { expect, test } from "@playwright/test";
import { fingerprint, readPoster } from "./poster.js";
import { writePoster } from "./poster-writer.js";

const RADII = [0.1, 0.2, 0.3, 0.4];
const WEDGE = [0, 0, 1, 0, 1, 0.3, 0.5, 0.5, 0, 0.55];

/** Circles about the map's centre, and an infeasible region with straight sides that meet at a blunt corner. */
function bowl() {
  const points = [];
  const add = (ring) => [points.length, points.push(...ring, Number.NaN, Number.NaN)];
  const circle = (radius) =>
    Array.from({ length: 720 }, (_, i) => 0.5 + radius * (i % 2 ? Math.sin : Math.cos)(((i >> 1) * Math.PI) / 180));
  const outlines = { bands: RADII.map((radius) => add(circle(radius))), infeasible: add(WEDGE), equalities: [] };
  const map = { ...outlines, curve: [0, 0], points, levels: [0.01, 0.04, 0.09, 0.16], edges: [-2, 2, -1, 1] };
  return { variables: 2, maximize: false, names: ["α", "b"], view: [-1, 1, -1, 1], map };
}

function pointsOf({ points }, [from, to]) {
  return Array.from({ length: (to - from) / 2 - 1 }, (_, i) => [points[from + 2 * i], points[from + 2 * i + 1]]);
}

test("a short poster keeps circles round and straight sides straight", () => {
  const text = writePoster(bowl(), "print", 450);
  expect(text.length).toBeLessThanOrEqual(450);
  const { map, names, view } = readPoster(text, "print");
  expect([names, view, map.edges, map.levels]).toEqual([["α", "b"], bowl().view, bowl().map.edges, bowl().map.levels]);
  for (const [band, radius] of RADII.entries())
    for (const [x, y] of pointsOf(map, map.bands[band])) expect(Math.hypot(x - 0.5, y - 0.5)).toBeCloseTo(radius, 2);
  for (const [x, y] of pointsOf(map, map.infeasible).filter(([x, y]) => x > 0 && x < 1 && y > 0))
    expect(y).toBeCloseTo(Math.min(0.55 - 0.1 * x, 0.7 - 0.4 * x), 2);
  expect(writePoster(bowl(), "print", 60)).toBeUndefined();
});

test("a poster is for one problem, whatever is run on it", () => {
  const scene = { problem: "x^2 + y^2", box: "0,1;0,1" };
  const text = writePoster(bowl(), fingerprint(scene), 1000);
  expect(readPoster(text, fingerprint({ ...scene, method: "powell", caption: "Mine" }))).toBeDefined();
  for (const edit of [{ problem: "x^2 - y^2" }, { box: "0,2;0,1" }, { data: "1,2" }, { axes: "2,1" }, { preset: "a" }])
    expect(readPoster(text, fingerprint({ ...scene, ...edit }))).toBeUndefined();
});

test("a damaged poster is refused, or is drawn with bounded work", () => {
  const text = writePoster(bowl(), "print", 450);
  const edited = (field, value) => text.split(":").with(field, value).join(":");
  const refused = [
    ...["", "1:print", edited(0, "2"), edited(2, "1e9"), edited(6, "1,1,0,1"), edited(7, "0,Infinity,0,1")],
    ...[edited(8, "1,x"), edited(8, "1,".repeat(99)), edited(9, "0"), edited(10, "A___f"), edited(10, "A______B")],
    ...[edited(10, "<b>"), edited(10, "A".repeat(30_000)), edited(10, "A".repeat(10_000))],
  ];
  for (const damaged of refused) expect(readPoster(damaged, "print"), damaged.slice(0, 99)).toBeUndefined();
  const mangled = [...text].flatMap((_, i) => [text.slice(0, i), `${text.slice(0, i)}_${text.slice(i + 1)}`]);
  const sizes = mangled.map((damaged) => readPoster(damaged, "print")?.map.points.length ?? 0);
  expect(Math.max(...sizes)).toBeLessThan(10 * text.length);
});
