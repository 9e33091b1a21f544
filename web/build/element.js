// The script that other people's pages load. A cache may hold it past the release whose files it names, so it must be
// able to start, and to find the new release, with no other file. downhill.js only points to it, since a page may add
// a query to that name, and the parts that load on demand must find the one copy that is running.

import { posix } from "node:path";
import { bundle, bundleText } from "./bundle.js";

const ENTRY = "web/src/downhill.ts";
/** ELEMENT_SCRIPT in web/src/engine/release.ts. */
const SCRIPT = "element/index.js";

/**
 * @param {Record<string, unknown>} constants
 * @returns {Promise<Map<string, string>>} the files, by their place in the site
 */
export async function elementFiles(constants) {
  const { files, entries, needs } = await bundle([ENTRY], constants, posix.dirname(SCRIPT));
  const entry = String(entries.get(ENTRY));
  const texts = new Map([...files].map(([name, content]) => [name, Buffer.from(content).toString()]));
  const shared = needs(entry).find((name) => texts.get(name)?.includes("customElements.define"));
  if (!shared) throw new Error("The element is not in a chunk of its own, as web/build/element.js expects.");

  /** @type {import("esbuild").Plugin} */
  const alreadyBuilt = {
    name: "already-built",
    setup(builder) {
      builder.onResolve({ filter: /./ }, ({ path, kind }) =>
        kind === "dynamic-import" ? { external: true } : { path: posix.basename(path), namespace: "built" },
      );
      builder.onLoad({ filter: /./, namespace: "built" }, ({ path }) => ({
        contents: texts.get(`element/${path}`) ?? `export * from "${shared}"; export * from "${entry}";`,
      }));
    },
  };
  const script = await bundleText(SCRIPT, {}, { format: "esm", plugins: [alreadyBuilt], define: {} });

  const stamp = `// Downhill ${constants.RELEASE}\n`;
  const site = new Map([
    ["downhill.js", `${stamp}export { solve } from "./${SCRIPT}";\n`],
    [SCRIPT, stamp + script],
  ]);
  for (const [name, text] of texts)
    if (name !== entry && name !== shared)
      site.set(name, text.replaceAll(posix.basename(shared), posix.basename(SCRIPT)));
  return site;
}
