// Writes lib/, which is what `import "downhill-playground"` finds. package.json chooses between its two entries.

import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { bundleModules, WITHOUT_SITE } from "./bundle.js";

/**
 * A bundle that is a classic script is read in its page's encoding, and bundlers leave patterns and templates as they are.
 * @param {string} code
 */
const inAscii = (code) =>
  code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

/**
 * @param {Buffer} packedSolver gzipped
 * @param {string} worker its source
 */
export async function writeLibrary(packedSolver, worker) {
  rmSync("lib", { recursive: true, force: true });
  mkdirSync("lib");
  for (const [entry, source] of Object.entries({ browser: worker, server: "" })) {
    const files = await bundleModules(`web/src/npm/${entry}.ts`, { ...WITHOUT_SITE, WORKER_SOURCE: source }, "lib");
    for (const { path, text } of files) writeFileSync(path, inAscii(text));
  }
  writeFileSync("lib/packed-solver.js", `export default "${packedSolver.toString("base64")}";\n`);
}
