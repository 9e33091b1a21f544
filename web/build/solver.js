// Builds the solver, as small as it can be while it stays fast.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { straightenJumps } from "./jumps.js";
import { joinSegments } from "./segments.js";

const OURS = "github.com/downhill-playground/downhill/core/internal";

/** Inlining makes Go's WebAssembly a fifth larger, so only the allocator, JSON and the packages with inner loops get it. */
const INLINED = [
  ...["runtime", "internal/runtime/...", "internal/abi", "math", "math/rand/v2"],
  ...["internal/byteorder", "internal/strconv", "math/bits", "bytes", "encoding/json", "reflect"],
  ...["analysis/landscape", "numeric/..."].map((name) => `${OURS}/${name}`),
];

/** These get it too, and the functions on the way to an evaluation are inlined into one another whatever their size. */
const HOT = {
  "language/problem": ["(*Evaluator).At", "(*Problem).Project"],
  search: ["(*Run).Evaluate", "(*Run).measure", "(*Run).takeBest", "(*Run).Iterate", "Sort"],
  "method/direct": [
    ...["searchNelderMead", "(*simplex).rank", "(*simplex).findCentroid", "(*simplex).within"],
    ...["iterate", "choose", "try", "expand", "contract", "settled"].map((name) => `(*nelderMead).${name}`),
  ],
};

/** A call is known by its line, counted from the start of the function that it is inlined into, even from another file. */
const MOST_LINES = 400;

/** Writes HOT as a profile, in the form of Go's cmd/internal/pgo/serialize.go. A name that is out of date only costs speed. */
function writeProfile() {
  const names = Object.entries(HOT).flatMap(([folder, names]) => names.map((name) => `${OURS}/${folder}.${name}`));
  let profile = "GO PREPROFILE V1\n";
  for (let line = 0; line <= MOST_LINES; line = line > 0 ? -line : 1 - line) {
    for (const name of names) profile += `${name}\n${name}\n${line} 1\n`;
  }
  // Go's cache knows a file in a flag only by its name.
  const file = `.cache/hot-${createHash("sha256").update(profile).digest("hex").slice(0, 8)}.txt`;
  mkdirSync(".cache", { recursive: true });
  writeFileSync(file, profile);
  return file;
}

// The profile's form is Go's private one, so an unknown Go does without.
const hot = hasKnownJumps() ? `-pgoprofile=${writeProfile()}` : "";

/** build.sh lints with these too, so that nothing is compiled twice. */
export const COMPILER_FLAGS = [
  "-trimpath",
  "-gcflags=all=-l",
  ...INLINED.map((name) => `-gcflags=${name}=`),
  ...Object.keys(HOT).map((name) => `-gcflags=${OURS}/${name}=${hot}`),
];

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
