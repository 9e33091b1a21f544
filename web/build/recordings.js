// Starts recorder.ts, in a process of its own so that it can work beside the rest of the build.

import { execFile } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { promisify } from "node:util";
import { bundleText, WITHOUT_SITE } from "./bundle.js";
import { builtInLessons } from "./lessons.js";

const RECORDER = ".cache/recorder.mjs";

/** @type {{ settings?: object }[]} */
const scenes = builtInLessons().flatMap(([, text]) => JSON.parse(text).scenes);
const constants = {
  ...WITHOUT_SITE,
  WORKER_SOURCE: "",
  LESSON_SCENES: scenes.flatMap(({ settings }) => settings ?? []),
};
mkdirSync(".cache", { recursive: true });
writeFileSync(
  RECORDER,
  await bundleText("web/build/recorder.ts", constants, { format: "esm", platform: "node", minify: false }),
);

/**
 * @param {Uint8Array} module a solver
 * @param {("calls" | "opening" | "lacks" | "posters")[]} wanted
 * @returns {Promise<{ calls?: number[], opening?: object, lacks?: string[], posters?: Record<string, string> }>}
 */
export async function record(module, wanted) {
  const file = `.cache/recording-${wanted.join("-")}.wasm`;
  writeFileSync(file, module);
  const { stdout } = await promisify(execFile)(process.execPath, [RECORDER, file, ...wanted], { maxBuffer: 1 << 26 });
  return JSON.parse(stdout);
}
