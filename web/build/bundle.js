// How esbuild is run.

import { readFile } from "node:fs/promises";
import { relative, resolve } from "node:path";
import { build } from "esbuild";
import { go } from "./solver.js";

/** Newer syntax is rewritten for these, and styles get the prefixes that they need. */
const OLDEST_BROWSERS = ["es2022", "safari16.4", "chrome111", "firefox128"];

export const goRoot = go("env", "GOROOT");

/** The constants of a script that carries its solver, and loads nothing from the site. */
export const WITHOUT_SITE = {
  "import.meta.url": "",
  STARTER_LACKS: [],
  POSTERS: [],
  RELEASE: "",
};

/**
 * The folders of the npm packages that have gone into a bundle.
 * @type {Set<string>}
 */
export const packagesUsed = new Set();

/**
 * Styles for the element's shadow root. element.css is imported as text, as is a sheet in pages/. A panel's own sheet
 * adds itself when the panel loads.
 * @type {import("esbuild").Plugin}
 */
const shadowStyles = {
  name: "shadow-styles",
  setup(builder) {
    /** @param {string} path */
    const textOf = async (path) =>
      (await run({ entryPoints: [path], plugins: [], loader: { ".woff2": "dataurl" } }, {})).outputFiles[0]?.text ?? "";
    builder.onLoad({ filter: /(element|src[\\/]pages[\\/].*)\.css$/ }, async ({ path }) => ({
      contents: await textOf(path),
      loader: "text",
    }));
    builder.onLoad({ filter: /src[\\/]panels[\\/].*\.css$/ }, async ({ path }) => ({
      contents: `import { addPanelStyles } from "./panel-styles.js"; addPanelStyles(${JSON.stringify(await textOf(path))});`,
      resolveDir: resolve("web/src/common"),
    }));
  },
};

/** What uPlot has for bars, splines and dates. No chart uses them, and a bundler cannot tell. */
const UNUSED_IN_CHARTS =
  /\(paths\.(bars|spline) += \w+\);|uPlot\.(fmt|tz)Date += \w+;|^const .* = genTimeStuffs.*|^\tconst _(\w+Date|timeAxis(Splits|Vals)|timeSeriesVal) .*/gm;

/**
 * uPlot asks Intl for the browser's language as it loads, and so throws on a tag such as "C". The page writes its
 * numbers one way in every language, and the charts should too.
 * @type {import("esbuild").Plugin}
 */
const chartLibrary = {
  name: "chart-library",
  setup(builder) {
    builder.onLoad({ filter: /uPlot\.esm\.js$/ }, async ({ path }) => ({
      contents: (await readFile(path, "utf8"))
        .replace("nav.language", '"en-US"')
        .replace(UNUSED_IN_CHARTS, "")
        .replace(/\bisTime (\?|&&)/g, "false $1"),
    }));
  },
};

/**
 * wasm_exec.js, from the toolchain that built the solver, as a function of the object that it is to take for globalThis.
 * @type {import("esbuild").Plugin}
 */
const goRuntime = {
  name: "go-runtime",
  setup(builder) {
    builder.onResolve({ filter: /^go-runtime$/ }, () => ({ path: `${goRoot}/lib/wasm/wasm_exec.js`, namespace: "go" }));
    builder.onLoad({ filter: /./, namespace: "go" }, async ({ path }) => ({
      contents: `export function installGo(globalThis) {\n${await readFile(path, "utf8")}\nconst { fs } = globalThis; }`,
    }));
  },
};

/**
 * A file that loads on demand may have gone with its release, so every import() that fails looks for a new one.
 * @type {import("esbuild").Plugin}
 */
const watchedImports = {
  name: "watched-imports",
  setup(builder) {
    const release = JSON.stringify(resolve("web/src/engine/release.ts"));
    builder.onLoad({ filter: /web[\\/]src[\\/].*\.ts$/ }, async ({ path }) => {
      const source = await readFile(path, "utf8");
      const watched = source.replace(/(?<!typeof )\bimport\("[^"]+"\)/g, "$&.catch(missingImport)");
      if (watched === source) return undefined;
      return { contents: `${watched}\nimport { missingFile as missingImport } from ${release};`, loader: "ts" };
    });
  },
};

/**
 * Both entries of the npm package import the one solver, which library.js writes.
 * @type {import("esbuild").Plugin}
 */
const packedSolver = {
  name: "packed-solver",
  setup(builder) {
    builder.onResolve({ filter: /^packed-solver$/ }, () => ({ path: "./packed-solver.js", external: true }));
  },
};

const PLUGINS = [shadowStyles, chartLibrary, goRuntime, packedSolver];

/**
 * @param {import("esbuild").BuildOptions} options
 * @param {Record<string, unknown>} constants
 */
async function run(options, constants) {
  const result = await build({
    ...{
      bundle: true,
      minify: true,
      target: OLDEST_BROWSERS,
      legalComments: "none",
      charset: "utf8",
      plugins: PLUGINS,
    },
    define: Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])),
    ...options,
    write: false,
    metafile: true,
  });
  for (const input of Object.keys(result.metafile.inputs)) {
    const [folder] = input.match(/^node_modules\/(@[^/]+\/)?[^/]+/) ?? [];
    if (folder) packagesUsed.add(folder);
  }
  return result;
}

/**
 * Bundles one file: a classic script, unless the options say otherwise.
 * @param {string} entry
 * @param {Record<string, unknown>} constants
 * @param {import("esbuild").BuildOptions} options
 */
export async function bundleText(entry, constants, options = {}) {
  const { outputFiles } = await run(
    { entryPoints: [entry], format: "iife", ...options },
    { ...constants, "import.meta.url": "" },
  );
  return outputFiles[0]?.text ?? "";
}

/**
 * Bundles a module for another bundler to read, with what it loads on demand in files beside it.
 * @param {string} entry
 * @param {Record<string, unknown>} constants
 * @param {string} outdir
 */
export async function bundleModules(entry, constants, outdir) {
  return (await run({ entryPoints: [entry], format: "esm", splitting: true, outdir }, constants)).outputFiles;
}

/**
 * Bundles modules and styles into shared, hashed files in a folder of the site. `entries` gives each entry point's
 * file, and `needs` every file that is loaded along with one.
 * @param {string[]} entryPoints
 * @param {Record<string, unknown>} constants
 */
export async function bundle(entryPoints, constants, folder = "assets") {
  const names = `${folder}/[name]-[hash]`;
  const { outputFiles, metafile } = await run(
    {
      entryPoints,
      format: "esm",
      splitting: true,
      // With the whole element under every part that loads on demand, it stays in one file. Otherwise it is cut into a
      // file for each set of parts that share some of it, and the first view makes dozens of requests.
      inject: ["web/src/element/define.ts"],
      outdir: "dist",
      entryNames: names,
      chunkNames: names,
      loader: { ".svg": "copy" },
      plugins: [...PLUGINS, watchedImports],
    },
    constants,
  );
  /** @param {string} path */
  const inSite = (path) => relative("dist", path).replaceAll("\\", "/");
  /**
   * @param {string} file
   * @returns {string[]}
   */
  const needs = (file) => [
    ...new Set(
      (metafile.outputs[`dist/${file}`]?.imports ?? [])
        .filter(({ kind }) => kind === "import-statement")
        .flatMap(({ path }) => [inSite(path), ...needs(inSite(path))]),
    ),
  ];
  return {
    needs,
    files: new Map(outputFiles.map(({ path, contents }) => [inSite(path), contents])),
    entries: new Map(Object.entries(metafile.outputs).map(([path, { entryPoint }]) => [entryPoint, inSite(path)])),
  };
}
