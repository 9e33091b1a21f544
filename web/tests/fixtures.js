import { execFile, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdir, readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { test as base, expect } from "@playwright/test";

export { expect };
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const COMMAND = join(ROOT, ".cache/downhill");

/** For the waits that every test makes. Playwright backs off to a second, while a playing page keeps a core busy. */
const OFTEN = { intervals: [60] };

/** Runs the native command and parses its JSON. */
export function native(...args) {
  return JSON.parse(spawnSync(COMMAND, [...args, "--json"], { encoding: "utf8", maxBuffer: 1 << 28 }).stdout);
}

/** The same beside other work. It gives undefined if the command refuses its input. */
export function nativeOrRefusal(...args) {
  return new Promise((resolve, reject) =>
    execFile(COMMAND, [...args, "--json"], { maxBuffer: 1 << 28 }, (error, output, complaint) => {
      if (output) resolve(JSON.parse(output));
      else if (complaint.startsWith("downhill:")) resolve(undefined);
      else reject(error);
    }),
  );
}

/** The plainest of static servers: no compression, no CORS, and no idea what a .wasm is. */
export function staticFiles(folder, prefix = "/") {
  const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
  return async (path) => {
    const name = path.slice(prefix.length).replace(/(^|\/)$/, "$1index.html");
    const body = path.startsWith(prefix) && (await readFile(join(folder, name)).catch(() => undefined));
    return body && { body, headers: { "Content-Type": types[extname(name)] ?? "application/octet-stream" } };
  };
}

/** Painting without a GPU is much of a test's cost, so a page gets 20 frames a second. Motion follows the clock. */
function spareFrames() {
  window.requestAnimationFrame = (draw) => setTimeout(() => draw(performance.now()), 50 - (performance.now() % 50));
  window.cancelAnimationFrame = (id) => clearTimeout(id);
}

async function withSolver(context, site) {
  await context.addInitScript(spareFrames);
  const solvers = (await readdir(join(ROOT, "dist/assets"))).filter((name) => name.endsWith(".wasm"));
  const page = await context.newPage();
  await page.goto(`${site}LICENSE.txt`);
  await page.evaluate(async (names) => {
    window.solvers = await Promise.all(names.map((name) => WebAssembly.compileStreaming(fetch(`assets/${name}`))));
  }, solvers);
  return context;
}

export const test = base.extend({
  /** The address of dist/ under `downhill serve`. */
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern
    async ({}, use) => {
      const server = spawn(COMMAND, ["serve", join(ROOT, "dist"), "--port", "0"]);
      const [line] = await once(server.stdout, "data");
      await use(String(line).match(/http\S+/)[0]);
      server.kill();
    },
    { scope: "worker" },
  ],
  baseURL: ({ site }, use) => use(site),

  /** Starts a server on another origin. It takes a page's HTML, or a function from a path to a body and headers. */
  // biome-ignore lint/correctness/noEmptyPattern: as above
  host: async ({}, use) => {
    const servers = [];
    const stop = (server) => server.close().closeAllConnections();
    await use(async (content, headers = {}) => {
      const page = {
        body: `<!doctype html><html lang="en"><title>Course</title>${content}`,
        headers: { "Content-Type": "text/html; charset=utf-8", ...headers },
      };
      const server = createServer(async (request, response) => {
        const found = typeof content === "string" ? page : await content(new URL(request.url, "http://host").pathname);
        response.writeHead(found ? 200 : 404, found ? found.headers : {}).end(found ? found.body : "");
      });
      servers.push(server);
      await once(server.listen(0, "127.0.0.1"), "listening");
      return { url: `http://127.0.0.1:${server.address().port}/`, stop: () => stop(server) };
    });
    servers.forEach(stop);
  },

  /** The browser contexts that are kept from test to test, by their options. */
  // biome-ignore lint/correctness/noEmptyPattern: as above
  contexts: [({}, use) => use(new Map()), { scope: "worker" }],

  /**
   * Compiling the solver is a third of a page's cost, so tests with the same options share a context, whose first
   * page keeps the compiled code alive. Each test still has its own pages. `test.use` may set the options named here.
   */
  context: async (
    { browser, site, contexts, viewport, deviceScaleFactor, hasTouch, isMobile, colorScheme, serviceWorkers },
    use,
  ) => {
    const options = { viewport, deviceScaleFactor, hasTouch, isMobile, colorScheme, serviceWorkers };
    const key = JSON.stringify(options);
    if (!contexts.has(key)) contexts.set(key, await withSolver(await browser.newContext(options), site));
    const context = contexts.get(key);
    await use(context);
    for (const page of context.pages().slice(1)) await page.close();
    await context.clearPermissions();
    await context.setOffline(false);
  },

  page: async ({ page }, use) => {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await use(page);
    expect(errors.filter((message) => !message.includes("on purpose"))).toEqual([]);
  },
});

export const playground = (scope) => scope.locator("downhill-playground");
export const plot = (scope) => scope.locator("downhill-plot canvas");
export const sentence = (scope) => scope.locator(".sentence");
export const button = (scope, name) => scope.getByRole("button", { name, exact: true });

/** Opens the picker of a method, the first unless a number says otherwise, and takes the one with an id. */
export async function chooseMethod(page, id, number = "") {
  await page.getByRole("button", { name: new RegExp(`^Method ?${number}:`) }).click();
  await page.locator(`[data-method="${id}"]`).click();
}

/** Waits for an element's results. */
export async function results(element) {
  let found;
  await expect
    .poll(async () => {
      found = await element.evaluate((el) => el.results);
      return found?.length;
    }, OFTEN)
    .toBeGreaterThan(0);
  return found;
}

/** Stops the page from playing after each edit and gliding after each step, in a long test that is about neither. */
export const holdStill = (page) => page.emulateMedia({ reducedMotion: "reduce" });

/** Loads a link afresh. A change of hash alone could be mistaken for the last scene writing its own address. */
export async function visit(page, link) {
  if (page.url() !== "about:blank") await page.goto("about:blank");
  await page.goto(link);
}

export async function open(page, link) {
  await visit(page, link);
  return results(playground(page));
}

/** Like `open`, but at a fraction of the cost if only the hash differs, since the page and its workers stay. */
export async function switchTo(page, link) {
  const same = await page.evaluate(async (link) => {
    const address = URL.parse(link, location.href);
    const file = ({ pathname }) => pathname.replace(/index\.html$/, "");
    if (!address?.hash || address.hash === location.hash || file(address) !== file(location)) return false;
    location.hash = address.hash;
    await new Promise((resolve) => addEventListener("hashchange", resolve));
    return true;
  }, link);
  return same ? results(playground(page)) : open(page, link);
}

/** Where a point of the problem is on the page. */
export async function pixelOf(page, point, panel = 0) {
  const element = page.locator("downhill-plot").nth(panel);
  await expect
    .poll(() => element.evaluate((el) => el.projection && !el.camera.moving(performance.now())), OFTEN)
    .toBe(true);
  const [x, y] = await element.evaluate((el, at) => el.projection.pixel(at), point);
  const box = await element.boundingBox();
  const scale = await element.evaluate((el) => el.palette.scale);
  return [box.x + scale * x, box.y + scale * y];
}

/** Moves the player's slider, once the run is long enough for it. */
export async function scrub(page, step) {
  const slider = page.getByRole("slider", { name: "Step", exact: true });
  await results(playground(page));
  await expect.poll(async () => Number(await slider.getAttribute("max"))).toBeGreaterThanOrEqual(step);
  await slider.fill(String(step));
}

export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 6 });
}

/** A panel's view: left, right, bottom, top. */
export function viewOf(page, panel = 0) {
  return page
    .locator("downhill-plot")
    .nth(panel)
    .evaluate((el) => el.projection?.view ?? []);
}

export async function widthOfView(page, panel) {
  const [left, right] = await viewOf(page, panel);
  return right - left;
}

/** The value of a key in the address bar. */
export function linked(page, key) {
  const value = page.url().match(new RegExp(`[#&]${key}=([^&]*)`))?.[1];
  return value && decodeURIComponent(value);
}

export async function downloaded(page, control) {
  const [download] = await Promise.all([page.waitForEvent("download", { timeout: 90_000 }), control.click()]);
  return readFile(await download.path());
}

/** How many colours cover at least 0.3% of a canvas each: a contour plot has one for each band. */
export function countBroadColors(canvas) {
  const pixels = new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer);
  const counts = new Map();
  for (const pixel of pixels) counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
  return [...counts.values()].filter((count) => count > 0.003 * pixels.length).length;
}

export const broadColors = (canvas) => canvas.evaluate(countBroadColors);
