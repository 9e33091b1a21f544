// Builds the static site in dist/, and the npm package's modules in lib/. With --plain it is neither compressed nor weighed, since the packages carry no
// compressed files. With --quick, for the edit loop, it has no starter, posters or lib/ either.

import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, posix } from "node:path";
import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";
import { bundle, bundleText, goRoot, packagesUsed, WITHOUT_SITE } from "./bundle.js";
import { elementFiles } from "./element.js";
import { headersFor } from "./headers.js";
import { builtInLessons } from "./lessons.js";
import { writeLibrary } from "./library.js";
import { notices } from "./notices.js";
import { record } from "./recordings.js";
import { buildSolver, hasKnownJumps } from "./solver.js";
import { layoutOf, markingCalls, withWarmUp } from "./warm-up.js";
import { weigh } from "./weight.js";

/** The pages, by their place in dist/. Each names its scripts and styles by their paths in this repository. */
const PAGES = {
  "index.html": "index.html",
  "embed.html": "embed.html",
  "lesson.html": "lesson.html",
  "lessons/index.html": "examples/lessons/index.html",
};

const quick = process.argv.includes("--quick");
const plain = quick || process.argv.includes("--plain");

/** @type {Map<string, string | Uint8Array>} */
const site = new Map();

/** @param {string | Uint8Array} content */
const hash = (content) => createHash("sha256").update(content).digest("hex").slice(0, 10);

/**
 * Adds a file that is named by its content, and returns that name.
 * @param {string} name
 * @param {string | Uint8Array} content
 */
function addAsset(name, content) {
  const hashed = name.replace(".", `-${hash(content)}.`);
  site.set(`assets/${hashed}`, content);
  return hashed;
}

/** @param {unknown} value to be the content of a script element */
const scriptJson = (value) => JSON.stringify(value).replaceAll("<", "\\u003c");

/** @param {string | Uint8Array} content */
const gzipped = (content) => promisify(gzip)(content, { level: 9 });

/**
 * Adds a solver, with what has been recorded from it.
 * @param {"solver" | "starter"} edition
 * @param {Parameters<typeof record>[1]} wanted
 */
async function addSolver(edition, wanted) {
  const built = buildSolver(edition);
  // Warming up leans on the shape of Go's code too.
  const warms = !quick && hasKnownJumps();
  const recorded = await (warms ? record(markingCalls(built), ["calls", ...wanted]) : record(built, wanted));
  const module = recorded.calls ? withWarmUp(built, recorded.calls) : built;
  return { ...recorded, module, asset: { file: `assets/${addAsset(`${edition}.wasm`, module)}`, ...layoutOf(module) } };
}
const [solver, starter = solver] = await Promise.all(
  quick
    ? [addSolver("solver", ["opening"])]
    : [addSolver("solver", ["posters"]), addSolver("starter", ["opening", "lacks"])],
);
const { opening, lacks = [] } = starter;
const { posters = {} } = solver;
const packedSolver = quick ? undefined : gzipped(solver.module);

// A release is named by what it is made from, since its scripts carry that name.
const sources = ["web/src", "web/build", "examples/lessons"]
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`))
  .filter((path) => statSync(path).isFile())
  .concat(Object.values(PAGES), "web/icon.svg", "package.json")
  .sort();
const release = `release ${hash([solver.asset.file, starter.asset.file, ...sources.map((path) => readFileSync(path, "utf8"))].join())}`;

const worker = await bundleText("web/src/engine/worker.ts", {});
const engine = {
  RELEASE: release,
  SOLVER: solver.asset,
  STARTER: starter.asset,
  STARTER_LACKS: lacks,
  POSTERS: Object.keys(posters),
  WORKER_SOURCE: worker,
};
const early = await bundleText("web/src/pages/early.ts", engine);
const standalone = await bundleText("web/src/pages/standalone.ts", { ...WITHOUT_SITE, WORKER_SOURCE: worker });

const { files, entries, needs } = await bundle(
  [
    "web/src/pages/main.ts",
    "web/src/pages/embed.ts",
    "web/src/pages/lessons/course.ts",
    "web/src/pages/lessons/single.ts",
    "web/src/styles/page.css",
    "web/icon.svg",
  ],
  {
    ...engine,
    STANDALONE_FILE: `./${addAsset("standalone.js", `/*\n${notices(packagesUsed, goRoot)}*/\n${standalone}`)}`,
  },
);
for (const [name, content] of files) site.set(name, content);

for (const [name, source] of Object.entries(PAGES)) {
  /** @param {string} file */
  const link = (file) => posix.relative(posix.dirname(name), file);
  /** @type {string[]} */
  const needed = [];
  const text = readFileSync(source, "utf8")
    .replace(/(src|href)="([^"#]+)"/g, (whole, attribute, path) => {
      const built = entries.get(posix.join(posix.dirname(source), path));
      needed.push(...(built ? needs(built) : []));
      return built ? `${attribute}="${link(built)}"` : whole;
    })
    .replace("</head>", `${needed.map((file) => `<link rel="modulepreload" href="${link(file)}">`).join("")}</head>`)
    // Before the style sheet, which a script would wait for.
    .replace("<title>", (tag) => `<meta name="generator" content="Downhill ${release}"><script>${early}</script>${tag}`)
    .replace('id="opening">', (tag) => tag + scriptJson(opening))
    .replace('id="lessons">', (tag) => tag + scriptJson(builtInLessons()));
  site.set(name, text);
}

// Offline, the solver is at hand and needs no posters. The reader of workbooks is fetched only when one arrives.
const offline = [...site.keys()].filter((file) => file !== entries.get("web/src/format/workbook.ts"));
site.set("sw.js", await bundleText("web/src/pages/service-worker.ts", { RELEASE: release, FILES: offline }));
for (const [name, text] of Object.entries(posters)) site.set(`posters/${name}.txt`, text);
for (const [name, text] of await elementFiles(engine)) site.set(name, text);

site.set("downhill.d.ts", readFileSync("web/public.d.ts"));
site.set("LICENSE.txt", readFileSync("LICENSE"));
site.set("THIRD-PARTY-NOTICES.txt", notices(packagesUsed, goRoot));
site.set("_headers", headersFor(site));
site.set(".assetsignore", "*.br\n*.gz\n");

rmSync("dist", { recursive: true, force: true });
/** @type {Map<string, number>} */
const packed = new Map();
/** @param {[string, string | Uint8Array]} file */
async function write([name, content]) {
  mkdirSync(dirname(`dist/${name}`), { recursive: true });
  writeFileSync(`dist/${name}`, content);
  packed.set(name, content.length);
  if (plain || content.length < 1000) return;
  const [zipped, brotli] = await Promise.all([
    (content === solver.module && packedSolver) || gzipped(content),
    promisify(brotliCompress)(content, { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } }),
  ]);
  packed.set(name, zipped.length);
  writeFileSync(`dist/${name}.gz`, zipped);
  writeFileSync(`dist/${name}.br`, brotli);
}
await Promise.all([...site].map(write));
if (packedSolver) await writeLibrary(await packedSolver, worker);

// The chart's library is loaded last, but the first view has a chart.
const loaded = [
  "web/src/pages/main.ts",
  "node_modules/uplot/dist/uPlot.esm.js",
  "web/src/styles/page.css",
  "web/icon.svg",
]
  .map((source) => String(entries.get(source)))
  .flatMap((file) => [file, ...needs(file)]);
if (!plain) weigh(new Set(["index.html", starter.asset.file, ...loaded]), packed);
