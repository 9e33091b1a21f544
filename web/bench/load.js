// How soon a cold visit shows something, against the time that its bytes alone take.

import { BYTES_PER_MS, slowLink } from "./slow-link.js";

const TURNS = 3;

const TYPED = "problem=(x-3)^2%2B2(y%2B1)^2%2Bsin(x*y)";
const ELEMENT =
  '<!doctype html><script type="module" src="downhill.js"></script><downhill-playground problem="ackley">';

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

/** The times of one visit, with that of the bytes that came before its first run. */
async function coldVisit(browser, link, path) {
  const page = await browser.newPage({ viewport: { width: 1000, height: 600 }, serviceWorkers: "block" });
  await page.addInitScript(watch);
  link.sent.length = 0;
  await page.goto(link.url + path);
  await page.waitForFunction(() => globalThis.reached?.picture, null, { polling: 500 });
  const { picture, run, origin } = await page.evaluate(() => ({
    ...globalThis.reached,
    origin: performance.timeOrigin,
  }));
  await page.close();
  const bytes = link.sent.filter(({ time }) => time <= origin + run).reduce((sum, { bytes }) => sum + bytes, 0);
  return { picture, run, bytes: bytes / BYTES_PER_MS };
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

export async function load({ browser, site }) {
  const link = await slowLink(site, { "/course.html": ELEMENT });
  const visits = {
    "An embed of a typed problem, from the Embed button": (await snippetOf(browser, `${site}#${TYPED}`)).slice(
      site.length,
    ),
    "An embed of a catalogue problem": "embed.html#problem=himmelblau",
    "An element with a catalogue problem": "course.html",
    "A lesson": "lessons/#nelder-mead",
    "The playground": "",
  };
  console.log("Cold at 10 Mbit/s, with each time over that of the bytes alone:");
  for (const [name, path] of Object.entries(visits)) {
    const turns = [];
    while (turns.length < TURNS) turns.push(await coldVisit(browser, link, path));
    const median = (key) => turns.map((times) => times[key]).sort((a, b) => a - b)[TURNS >> 1];
    const said = (key) => `${median(key).toFixed(0)} ms (${(median(key) / median("bytes")).toFixed(2)})`;
    console.log(
      `${name}: bytes ${median("bytes").toFixed(0)} ms, first picture ${said("picture")}, first run ${said("run")}.`,
    );
  }
  link.close();
}
