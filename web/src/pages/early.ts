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
  const unwanted = new AbortController();
  const download = fetch(file, { priority: "low", signal: unwanted.signal });
  // engine/solver.ts reports a failure when it takes this up.
  download.catch(() => {});
  const begun = { [file]: download };
  globalThis.downhillDownloads = begun;
  // A course page may have dozens of frames out of sight, and each would hold the whole file in memory.
  const sight = new IntersectionObserver(([seen]) => {
    sight.disconnect();
    if (seen?.isIntersecting || !(file in begun)) return;
    delete begun[file];
    unwanted.abort();
  });
  sight.observe(document.documentElement);
}
