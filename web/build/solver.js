// Builds the solver, as small as it can be while it stays fast.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { straightenJumps } from "./jumps.js";
import { joinSegments } from "./segments.js";

const OURS = "github.com/downhill-playground/downhill/core/internal";

/** Inlining makes Go's WebAssembly a fifth larger, so only the packages with inner loops get it. */
const INLINED = [
  "runtime",
  "internal/runtime/...",
  "internal/abi",
  "math",
  "math/rand/v2",
  ...["language/problem", "search", "analysis/landscape", "numeric/...", "method/direct"].map(
    (name) => `${OURS}/${name}`,
  ),
];

/** build.sh lints with these too, so that nothing is compiled twice. */
export const COMPILER_FLAGS = ["-trimpath", "-gcflags=all=-l", ...INLINED.map((name) => `-gcflags=${name}=`)];

/** @param {string[]} args */
export function go(...args) {
  const env = { ...process.env, GOOS: "js", GOARCH: "wasm" };
  try {
    return execFileSync("go", args, { env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }).trim();
  } catch (cause) {
    throw new Error("Building Downhill needs Go on the PATH; see go.mod for the version.", { cause });
  }
}

/** jumps.js leans on the shape of Go's code. Before adding a version, compare its wasmobj.go and run `./build.sh test all`. */
export function hasKnownJumps() {
  return /^go1\.26\b/.test(go("env", "GOVERSION"));
}

/** @param {"solver" | "starter"} edition the whole solver, or the part of it that core/internal/edition describes */
export function buildSolver(edition) {
  const file = `.cache/${edition}.wasm`;
  go("build", ...COMPILER_FLAGS, `-tags=${edition}`, "-buildvcs=false", "-ldflags=-s -w", "-o", file, "./wasm");
  const module = joinSegments(readFileSync(file));
  if (hasKnownJumps()) return straightenJumps(module);
  console.warn(`The ${edition} is larger and slower than it could be: web/build/jumps.js does not know this Go.`);
  return module;
}
