// Written into the head of every page, so that it runs before any other file has come, and even if none does.

import { suitsStarter } from "../engine/edition.js";
import { otherRelease } from "../engine/release.js";
import { parseLink } from "../state/link.js";

// A page from a cache may name files that a new release has taken away.
addEventListener(
  "error",
  async ({ target }) => {
    const loads = target instanceof HTMLScriptElement || target instanceof HTMLLinkElement;
    if (loads && (await otherRelease(location.href))) location.reload();
  },
  true,
);

// The solver is most of the wait, so a page that shows its link's scene asks for it first. A hidden frame has no width.
if (document.documentElement.hasAttribute("data-scene") && innerWidth > 0) {
  const { file } = suitsStarter(parseLink(location.hash, Infinity)) ? STARTER : SOLVER;
  const download = fetch(file, { priority: "low" });
  // engine/solver.ts reports a failure when it takes this up.
  download.catch(() => {});
  globalThis.downhillDownloads = { [file]: download };
}
