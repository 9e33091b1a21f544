// _headers, which Cloudflare reads.

/** Cloudflare takes 100 rules, and one is for every file. */
const MOST_ASSETS = 99;

/**
 * Each asset has a rule of its own. One for assets/* would also mark a 404 as immutable, and a browser that asked in
 * the middle of a deploy would keep it for a year. Those past the limit are the smallest, and are only revalidated.
 * @param {Map<string, string | Uint8Array>} site
 */
export function headersFor(site) {
  const assets = [...site].filter(([name]) => name.startsWith("assets/")).sort(([, a], [, b]) => b.length - a.length);
  return [
    "/*\n  Access-Control-Allow-Origin: *\n  X-Content-Type-Options: nosniff\n",
    ...assets.slice(0, MOST_ASSETS).map(([name]) => `/${name}\n  Cache-Control: public, max-age=31536000, immutable\n`),
  ].join("\n");
}
