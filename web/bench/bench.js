// Measures the built site in Chromium, beside its peers. docs/figures.md has the method and the results.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { build } from "esbuild";
import { go } from "../build/solver.js";
import { load } from "./load.js";
import { frames, memory } from "./session.js";

const SCRATCH = ".cache/bench";
const runtime = readFileSync(`${go("env", "GOROOT")}/lib/wasm/wasm_exec.js`, "utf8");
const servers = [];

async function serve(folder) {
  const server = spawn(".cache/downhill", ["serve", folder, "--port", "0"]);
  servers.push(server);
  return String((await once(server.stdout, "data"))[0]).match(/http\S+/)[0];
}

function scratch(name, content) {
  writeFileSync(`${SCRATCH}/${name}`, content);
  writeFileSync(`${SCRATCH}/${name}.gz`, gzipSync(content, { level: 9 }));
}

async function speed({ browser }) {
  const { outputFiles } = await build({
    entryPoints: ["web/bench/speed.js"],
    bundle: true,
    write: false,
    globalName: "bench",
    logLevel: "error",
  });
  scratch(
    "solver.wasm",
    readFileSync(`dist/assets/${readdirSync("dist/assets").find((name) => /^solver.*\.wasm$/.test(name))}`),
  );
  scratch("speed.js", runtime + outputFiles[0].text);
  // fmin assigns to a variable that it never declares, so it runs only in sloppy mode.
  scratch("fmin.js", readFileSync("node_modules/fmin/build/fmin.js", "utf8").replace(/["']use strict["'];/, ""));
  scratch(
    "speed.html",
    '<!doctype html><meta charset="utf-8"><body><script src="fmin.js"></script><script src="speed.js"></script>',
  );
  const page = await browser.newPage();
  await page.goto(`${await serve(SCRATCH)}speed.html`);
  for (const [work, peer, unit, ours, theirs] of await page.evaluate(() => globalThis.bench.measure())) {
    console.log(
      `${work}: ${ours.toFixed(1)} ${unit}, and ${peer} ${theirs.toFixed(0)} ${unit}: ${(theirs / ours).toPrecision(3)} times as fast.`,
    );
  }
  await page.close();
}

mkdirSync(SCRATCH, { recursive: true });
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM || undefined,
  args: ["--disable-background-networking", "--disable-component-update", "--enable-precise-memory-info"],
});
try {
  const site = await serve("dist");
  for (const [name, benchmark] of Object.entries({ speed, load, frames, memory })) {
    if ((process.argv[2] ?? name) === name) await benchmark({ browser, site });
  }
} finally {
  await browser.close();
  for (const server of servers) server.kill();
}
