import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT, staticFiles } from "./fixtures.js";

const DIST = join(ROOT, "dist");
const HASHED = /-\w{8,10}\.\w+$/;

/**
 * Serves dist/ until `deploy` is called, and then the same with another stamp and every hashed file renamed.
 * A browser may keep the files that are not hashed, and no others.
 */
export async function releases(host) {
  const files = staticFiles(DIST);
  const names = ["assets", "element"].flatMap((folder) => readdirSync(join(DIST, folder)));
  const hashed = new RegExp(names.filter((name) => HASHED.test(name)).join("|"), "g");
  let deployed = false;
  const { url } = await host(async (path) => {
    const gone = deployed && HASHED.test(path) && !path.includes("next-");
    const found = !gone && (await files(path.replace("next-", "")));
    if (!found) return undefined;
    const renamed = () =>
      String(found.body)
        .replace(hashed, "next-$&")
        .replace(/release \w{10}/g, "release next");
    const cache = HASHED.test(path) ? "no-store" : "max-age=600";
    return {
      body: deployed && !path.endsWith(".wasm") ? renamed() : found.body,
      headers: { ...found.headers, "Access-Control-Allow-Origin": "*", "Cache-Control": cache },
    };
  });
  const deploy = () => {
    deployed = true;
  };
  return { url, deploy };
}
