// Runs in the browser. The solver and the peers take turns on the same thread.

import { contours } from "d3-contour";
import { compile } from "mathjs";
import { drawLandscape } from "../src/plot/landscape.ts";
import { prepare } from "../src/plot/pen.ts";

const SIDE = 512;
/** A polynomial, and a function that spends its time in exp and has many rings. Both sides read the same text. */
const LANDSCAPES = {
  Rosenbrock: { formula: "(1 - x)^2 + 100*(y - x^2)^2", edges: [-2, 2, -1, 3] },
  Ackley: {
    formula: "-20*exp(-0.2*sqrt(0.5*(x^2 + y^2))) - exp(0.5*(cos(2*pi*x) + cos(2*pi*y))) + e + 20",
    edges: [-5, 5, -5, 5],
  },
};
const palette = { paper: "#fff", ink: "#000", isoline: "#567", ground: (share) => `hsl(200 30% ${50 + 45 * share}%)` };

function ask(request) {
  return new Promise((resolve, fail) => {
    const answer = (json, { buffer }) => resolve([JSON.parse(json), new Float32Array(buffer)]);
    globalThis.downhillServe(JSON.stringify(request), {
      answer,
      fail,
      pause: (resume) => queueMicrotask(() => resume(true)),
    });
  });
}

/** The time of some work in milliseconds, for each unit that it returns. */
async function time(work) {
  await new Promise((resolve) => setTimeout(resolve, 5));
  const start = performance.now();
  const units = (await work()) ?? 1;
  return (performance.now() - start) / units;
}

/**
 * The median times of our work and a peer's, after both have warmed up. They alternate, because a machine's speed drifts.
 * Short work is repeated in each round.
 */
async function compare(ours, theirs, rounds, repeats = 1) {
  const times = [[], []];
  for (let round = 0; round < 2 * rounds; round++) {
    for (let k = 0; k < repeats; k++) times[0].push(await time(ours));
    times[1].push(await time(theirs));
  }
  return times.map((all) => all.slice(all.length / 2).sort((a, b) => a - b)[all.length >> 2]);
}

/** mathjs takes its variables in an object, as its manual first shows, or faster in a Map that is used again. */
function scopes() {
  const map = new Map();
  return { "an object": (x, y) => ({ x, y }), "a Map": (x, y) => map.set("x", x).set("y", y) };
}

function sampleWithMathjs({ formula, edges: [left, right, bottom, top] }, scope) {
  const [code, values] = [compile(formula), new Float64Array(SIDE * SIDE)];
  for (let row = 0; row < SIDE; row++) {
    const y = bottom + ((top - bottom) * row) / (SIDE - 1);
    for (let column = 0; column < SIDE; column++) {
      values[row * SIDE + column] = code.evaluate(scope(left + ((right - left) * column) / (SIDE - 1), y));
    }
  }
  return values;
}

/** Both sides paint with the same pen and colours, and reading a pixel back makes the browser finish. */
function paint(canvas, draw) {
  const pen = prepare(canvas, SIDE, SIDE, 1);
  draw(pen);
  pen.context.getImageData(0, 0, 1, 1);
}

async function compareRedraws(canvas, name, scopeName, scope) {
  const landscape = LANDSCAPES[name];
  const window = { across: 0, up: 1, through: [0, 0], edges: landscape.edges, columns: SIDE, rows: SIDE };
  const request = { settings: { problem: landscape.formula }, window };
  const [{ levels }] = await ask({ op: "map", ...request });
  const sample = async () => void (await ask({ op: "sample", ...request }));
  const redraw = async () => {
    const [map, points] = await ask({ op: "map", ...request });
    const rect = { x: 0, y: 0, width: SIDE, height: SIDE };
    paint(canvas, (pen) => drawLandscape(pen, { ...map, points }, rect, palette));
  };
  const sampleWithPeer = () => void sampleWithMathjs(landscape, scope);
  const redrawWithPeers = () => {
    const bands = contours().size([SIDE, SIDE]).thresholds(levels)(sampleWithMathjs(landscape, scope));
    paint(canvas, (pen) => {
      for (const [k, { coordinates }] of bands.entries()) {
        const rings = (path) => {
          for (const ring of coordinates.flat())
            for (const [i, point] of ring.entries()) path[i ? "lineTo" : "moveTo"](...point);
        };
        pen.draw(rings, { fill: palette.ground(k / 16), stroke: palette.isoline, width: 0.7, evenOdd: true });
      }
    });
  };
  const peer = `mathjs with ${scopeName}`;
  return [
    [`Sample ${name} on ${SIDE} by ${SIDE}`, peer, "ms", ...(await compare(sample, sampleWithPeer, 3, 7))],
    [
      `Redraw it with ${levels.length} isolines`,
      "the same with d3-contour",
      "ms",
      ...(await compare(redraw, redrawWithPeers, 5, 5)),
    ],
  ];
}

async function compareDescents() {
  let starts;
  const descend = async () => {
    const [cells] = await ask({
      op: "basins",
      settings: { problem: LANDSCAPES.Rosenbrock.formula, box: "-2,2", grid: "64" },
      first: 0,
      last: 4096,
    });
    starts = cells.map(({ start }) => start);
    return cells.reduce((sum, { evaluations }) => sum + evaluations, 0);
  };
  const descendWithFmin = () => {
    let evaluations = 0;
    const f = ([x, y]) => {
      evaluations++;
      return (1 - x) * (1 - x) + 100 * (y - x * x) * (y - x * x);
    };
    for (const start of starts) globalThis.fmin.nelderMead(f, start);
    return evaluations;
  };
  const [ours, theirs] = await compare(descend, descendWithFmin, 7);
  return ["Nelder-Mead, for each evaluation", "fmin", "ns", 1e6 * ours, 1e6 * theirs];
}

export async function measure() {
  const go = new Go();
  const { instance } = await WebAssembly.instantiateStreaming(fetch("solver.wasm"), {
    ...go.importObject,
    worker: { now: () => performance.now() },
  });
  go.run(instance);
  const canvas = document.body.appendChild(document.createElement("canvas"));
  const rows = [];
  // The Map goes first, because objects leave mathjs's code slower for it.
  for (const [scopeName, scope] of Object.entries(scopes()).reverse()) {
    for (const name of Object.keys(LANDSCAPES)) rows.push(...(await compareRedraws(canvas, name, scopeName, scope)));
  }
  return [...rows, await compareDescents()];
}
