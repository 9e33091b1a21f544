// How soon a cold visit shows something, against the time that its bytes alone take.

import { cpSync, rmSync, writeFileSync } from "node:fs";

const COPY = ".cache/bench/site";
const BYTES_PER_MS = 1250; // 10 Mbit/s
const LATENCY = 20;
const TURNS = 3;

const TYPED = "problem=(x-3)^2%2B2(y%2B1)^2%2Bsin(x*y)";

/** Runs in the page, and sets `reached` to the times of its first landscape and its first results. */
function watch() {
  const reached = {};
  // The landscape's bands are the only shapes that are filled by this rule.
  const { fill } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.fill = function (...args) {
    if (args.includes("evenodd")) reached.picture ??= performance.now();
    fill.apply(this, args);
  };
  addEventListener("downhill-done", () => {
    reached.run ??= performance.now();
    globalThis.reached = reached;
  });
}

/** The times of one visit, with that of the bytes that it needed for its first run. */
async function coldVisit(browser, url) {
  // Without Brotli, which not every host has.
  const context = await browser.newContext({
    viewport: { width: 1000, height: 600 },
    serviceWorkers: "block",
    extraHTTPHeaders: { "Accept-Encoding": "gzip" },
  });
  const page = await context.newPage();
  const devtools = await context.newCDPSession(page);
  await devtools.send("Network.enable");
  await devtools.send("Network.emulateNetworkConditions", {
    offline: false,
    latency: LATENCY,
    downloadThroughput: 1000 * BYTES_PER_MS,
    uploadThroughput: 1000 * BYTES_PER_MS,
  });
  await page.addInitScript(watch);
  await page.goto(url);
  await page.waitForFunction(() => globalThis.reached?.picture, null, { polling: 250 });
  const times = await page.evaluate(() => globalThis.reached);
  const bytes = await page.evaluate(() =>
    performance
      .getEntries()
      .filter(({ responseEnd }) => responseEnd <= globalThis.reached.run)
      .reduce((sum, { transferSize }) => sum + transferSize, 0),
  );
  await context.close();
  return { ...times, bytes: bytes / BYTES_PER_MS };
}

/** The address that the Embed button writes for a scene. */
async function snippetOf(browser, url) {
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.goto(url);
  await page.getByRole("button", { name: "Embed", exact: true }).click();
  const snippet = await page.waitForFunction(() =>
    document.querySelector("dialog textarea")?.value.match(/http[^"]*picture=[^"]*/),
  );
  const address = (await snippet.jsonValue())[0].replaceAll("&amp;", "&");
  await page.close();
  return address;
}

/** Serves a copy of the site that also has a page with the element, since only one origin's bytes can be counted. */
export async function load({ browser, serve }) {
  rmSync(COPY, { recursive: true, force: true });
  cpSync("dist", COPY, { recursive: true, preserveTimestamps: true });
  writeFileSync(
    `${COPY}/course.html`,
    '<!doctype html><script type="module" src="downhill.js"></script><downhill-playground problem="ackley"></downhill-playground>',
  );
  const site = await serve(COPY);
  const visits = {
    "An embed of a typed problem, from the Embed button": await snippetOf(browser, `${site}#${TYPED}`),
    "An embed of a catalogue problem": `${site}embed.html#problem=himmelblau`,
    "An element with a catalogue problem": `${site}course.html`,
    "A lesson": `${site}lessons/#nelder-mead`,
    "The playground": site,
  };
  console.log("Cold at 10 Mbit/s, with each time over that of the bytes alone:");
  for (const [name, url] of Object.entries(visits)) {
    const turns = [];
    while (turns.length < TURNS) turns.push(await coldVisit(browser, url));
    const median = (key) => turns.map((times) => times[key]).sort((a, b) => a - b)[TURNS >> 1];
    const said = (key) => `${median(key).toFixed(0)} ms (${(median(key) / median("bytes")).toFixed(2)})`;
    console.log(
      `${name}: bytes ${median("bytes").toFixed(0)} ms, first picture ${said("picture")}, first run ${said("run")}.`,
    );
  }
}
