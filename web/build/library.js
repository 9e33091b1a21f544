// Writes lib/, which is what `import "downhill-playground"` finds. package.json chooses between its two entries.

import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { bundleModules, WITHOUT_SITE } from "./bundle.js";

/**
 * @param {Buffer} packedSolver gzipped
 * @param {string} worker its source
 */
export async function writeLibrary(packedSolver, worker) {
  rmSync("lib", { recursive: true, force: true });
  mkdirSync("lib");
  for (const [entry, source] of Object.entries({ browser: worker, server: "" })) {
    const files = await bundleModules(`web/src/npm/${entry}.ts`, { ...WITHOUT_SITE, WORKER_SOURCE: source }, "lib");
    for (const { path, contents } of files) writeFileSync(path, contents);
  }
  writeFileSync("lib/packed-solver.js", `export default "${packedSolver.toString("base64")}";\n`);
}
