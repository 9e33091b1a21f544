// The build's rewriting of Go's jumps, on a program that takes every kind. It starts no browser.

import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { straightenJumps } from "../build/jumps.js";
import { COMPILER_FLAGS, go, hasKnownJumps } from "../build/solver.js";

const PROGRAM = "./wasm/testdata/jumps";

test("straightened jumps compute what native code does, through goroutine switches, growing stacks and recovered panics", () => {
  test.skip(!hasKnownJumps(), "the build leaves this Go's jumps alone");
  const file = test.info().outputPath("jumps.wasm");
  go("build", ...COMPILER_FLAGS, "-o", file, PROGRAM);
  const plain = readFileSync(file);
  const straight = straightenJumps(plain);
  expect(straight.length).toBeLessThan(plain.length);
  writeFileSync(file, straight);

  const native = spawnSync("go", ["run", PROGRAM], { encoding: "utf8" });
  expect(native.stderr).toMatch(/^-?\d+ 8004 13 1 2 3 4\n$/);
  // Go's runner has room for only a small environment.
  const runner = `${go("env", "GOROOT")}/lib/wasm/wasm_exec_node.js`;
  expect(spawnSync(process.execPath, [runner, file], { encoding: "utf8", env: {} }).stderr).toBe(native.stderr);
});
