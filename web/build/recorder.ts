// Runs a solver in Node, as the page would, and prints what the site is to know before a solver has arrived.
// recordings.js bundles it, and starts it with the solver's file and the names of the recordings.

import { readFileSync } from "node:fs";
import { ask } from "../src/engine/pool.js";
import { fingerprint } from "../src/engine/poster.js";
import type { Settings, Step } from "../src/engine/protocol.js";
import { setSolverSource } from "../src/engine/solver.js";
import type { Opening } from "../src/pages/opening.js";
import { recordPoster } from "../src/pages/record-poster.js";

declare const LESSON_SCENES: Settings[];

/** The camera shows the whole landscape for this many steps, so one poster serves them all. */
const STEPS = 3;
/** In characters. At 10 Mbit/s such a poster takes less time than the request for it. */
const LONGEST = 12_000;
const FIRST_RUNS: Settings[] = [
  { problem: "himmelblau", method: "hooke-jeeves", start: "1,2", panels: "player,story", theme: "light" },
  { problem: "minimize (x - 1)^2 + exp(x*y)/4 + cos(y); x + y <= 3", method: "nelder-mead", box: "-5,5;-5,5" },
];
/** The bytes of memory that Go leaves unused. */
const MARKS = 4096;

/** The bits that `markingCalls` in warm-up.js has set after first runs of the commonest kinds. It must come first. */
async function calls(): Promise<number[]> {
  const { instantiate } = WebAssembly;
  let exports: WebAssembly.Exports = {};
  // The page's code has no reason to hand out its instance.
  Reflect.set(WebAssembly, "instantiate", async (module: WebAssembly.Module, imports: WebAssembly.Imports) => {
    const instance = await instantiate(module, imports);
    // Node has modules of its own.
    if (instance.exports.mem) exports = instance.exports;
    return instance;
  });
  for (const settings of FIRST_RUNS) {
    // The starter turns some down.
    await ask("run", { settings, sketch: false }).catch(() => {});
    await recordPoster(settings, LONGEST).catch(() => {});
  }
  return [...new Uint8Array((exports.mem as WebAssembly.Memory).buffer, 0, MARKS)];
}

async function opening(): Promise<Opening> {
  const plan = await ask("plan", { settings: {} });
  const steps: Step[] = [];
  await ask("run", { settings: plan.spelled, sketch: false }, undefined, (part) => steps.push(...part.steps));
  return {
    plan,
    steps: steps.slice(0, STEPS),
    last: steps.length - 1,
    poster: String(await recordPoster({}, LONGEST)),
  };
}

/** The ids of the methods, presets and problems that this solver turns down. */
async function lacks(): Promise<string[]> {
  const { methods, presets, problems } = await ask("library", {});
  const lacked = [];
  for (const [key, items] of Object.entries({ method: methods, preset: presets, problem: problems })) {
    for (const { id } of items) {
      const question = { settings: { [key]: id, budget: "2" }, params: {}, trace: false, sketch: false };
      if (!(await ask(key === "method" ? "solve" : "run", question).catch(() => undefined))) lacked.push(id);
    }
  }
  return lacked;
}

/** By fingerprint. */
async function posters(): Promise<Record<string, string | undefined>> {
  const { presets, problems } = await ask("library", {});
  const listed = [...problems.map(({ id }) => ({ problem: id })), ...presets.map(({ id }) => ({ preset: id }))];
  const recorded: Record<string, string | undefined> = {};
  for (const settings of [{}, ...listed, ...LESSON_SCENES])
    recorded[fingerprint(settings)] ??= await recordPoster(settings, LONGEST);
  return recorded;
}

const [file = "", ...wanted] = process.argv.slice(2);
setSolverSource(async () => readFileSync(file));
const recordings: Record<string, unknown> = {};
for (const [name, record] of Object.entries({ calls, opening, lacks, posters }))
  if (wanted.includes(name)) recordings[name] = await record();
process.stdout.write(JSON.stringify(recordings));
