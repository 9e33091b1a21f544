// How esbuild is run.

import { relative } from "node:path";
import { build } from "esbuild";

/**
 * The folders of the npm packages that have gone into a bundle.
 * @type {Set<string>}
 */
export const packagesUsed = new Set();

/**
 * Imports a style sheet as text, with its own imports, for the element's shadow root.
 * @type {import("esbuild").Plugin}
 */
const styleText = {
  name: "style-text",
  setup(builder) {
    builder.onLoad({ filter: /(element|later)\.css$/ }, async ({ path }) => {
      const { outputFiles } = await run({ entryPoints: [path], plugins: [] }, {});
      return { contents: outputFiles[0]?.text ?? "", loader: "text" };
    });
  },
};

/**
 * @param {import("esbuild").BuildOptions} options
 * @param {Record<string, unknown>} constants
 */
async function run(options, constants) {
  const result = await build({
    ...{ bundle: true, minify: true, target: "es2022", legalComments: "none", charset: "utf8", plugins: [styleText] },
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
 * Bundles one classic script.
 * @param {string} entry
 * @param {Record<string, unknown>} constants
 * @param {string[]} before scripts to run first
 */
export async function bundleText(entry, constants, before = []) {
  const { outputFiles } = await run(
    { entryPoints: [entry], format: "iife", inject: before },
    { ...constants, "import.meta.url": "" },
  );
  return outputFiles[0]?.text ?? "";
}

/**
 * Bundles modules and styles into shared, hashed files. `entries` gives each entry point's file, and `needs` every
 * file that is loaded along with one.
 * @param {string[]} entryPoints
 * @param {Record<string, unknown>} constants
 */
export async function bundle(entryPoints, constants) {
  const names = "assets/[name]-[hash]";
  const { outputFiles, metafile } = await run(
    {
      entryPoints,
      format: "esm",
      splitting: true,
      outdir: "dist",
      entryNames: names,
      chunkNames: names,
      loader: { ".svg": "copy" },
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
