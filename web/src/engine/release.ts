// Notices that the site has been deployed again, after which the files that this release has yet to load are gone.

import { Signal } from "../common/signal.js";

/** The element's script, under a name that every release keeps. */
export const ELEMENT_SCRIPT = "element/index.js";

/** The stamp of the release that has taken this one's place, once that is known. */
export let newRelease: string | undefined;
export const replaced = new Signal();

/** Said where the new release cannot be taken up by itself. */
export const RELOAD = "Downhill has been updated on its server. Reload the page to go on.";

/** False in an exported file and in the npm package, which carry all that they need. */
export const onSite = (): boolean => Boolean(import.meta.url);

/** Every script of the site is one folder down. */
export function siteUrl(path: string): URL {
  return new URL(`../${path}`, import.meta.url);
}

/** The stamp in a page or in the element's script, if it is not ours. Asking also brings the browser's cache up to date. */
export async function otherRelease(url: URL | string): Promise<string | undefined> {
  try {
    const [, stamp] = (await (await fetch(url, { cache: "reload" })).text()).match(/Downhill (release \w+)/) ?? [];
    return stamp === RELEASE ? undefined : stamp;
  } catch {
    return undefined;
  }
}

/** Passes on a failure to load, once it has looked for a new release. The build hangs it on every `import()`. */
export async function missingFile(cause: unknown): Promise<never> {
  if (onSite()) newRelease ??= await otherRelease(siteUrl(ELEMENT_SCRIPT));
  if (!newRelease) throw cause;
  replaced.emit();
  throw new Error(RELOAD);
}
