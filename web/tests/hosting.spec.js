import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Miniflare } from "miniflare";
import { button, expect, open, playground, ROOT, results, staticFiles, test } from "./fixtures.js";

const DIST = join(ROOT, "dist");

test.describe("offline", () => {
  test.use({ serviceWorkers: "allow" });
  const kept = (page) => page.evaluate(async () => (navigator.serviceWorker.controller ? caches.keys() : []));

  test("after one visit the whole site works without its server @slow", async ({ page, host }) => {
    const server = await host(staticFiles(DIST, "/sub/"));
    await open(page, `${server.url}sub/#problem=booth`);
    await expect.poll(() => kept(page)).toHaveLength(1);
    server.stop();
    await page.reload();
    expect((await results(playground(page)))[0].x[1]).toBeCloseTo(3);
    await button(page, "Export").click();
    await expect(button(page, "GIF")).toBeVisible();
    await page.goto(`${server.url}sub/lessons/`);
    await playground(page).first().scrollIntoViewIfNeeded();
    expect((await results(playground(page).first()))[0].method).toBe("hooke-jeeves");
  });

  test("the addresses that Cloudflare redirects to work without the server too @slow", async ({ page }) => {
    const cloudflare = simulateCloudflare();
    const site = String(await cloudflare.ready);
    try {
      await open(page, `${site}index.html`);
      await expect.poll(() => kept(page)).toHaveLength(1);
      await open(page, `${site}embed.html#problem=booth`);
      expect(page.url()).toBe(`${site}embed#problem=booth`);
    } finally {
      await cloudflare.dispose();
    }
    for (const name of ["embed", "embed.html", ""])
      expect((await open(page, `${site}${name}#problem=booth`))[0].x[1], name).toBeCloseTo(3);
    await page.goto(`${site}lesson`);
    await expect(page.getByRole("heading", { name: "Open a lesson" })).toBeVisible();
  });

  test("an update never mixes two releases @slow", async ({ page, context, host }) => {
    // The next release is this one with every asset renamed, and with the old assets gone from the server.
    const files = staticFiles(DIST);
    const assets = new RegExp(
      readdirSync(join(DIST, "assets"))
        .filter((name) => !/\.(gz|br)$/.test(name))
        .join("|"),
      "g",
    );
    let state = "old";
    const server = await host(async (path) => {
      if (state === "old" || (state === "half uploaded" && path === "/embed.html")) return files(path);
      const found = (!path.includes("assets/") || path.includes("next-")) && (await files(path.replace("next-", "")));
      if (!found || path.endsWith(".wasm")) return found;
      return {
        ...found,
        body: String(found.body)
          .replace(assets, "next-$&")
          .replace(/release \w{10}/g, "release next"),
      };
    });
    const releasesUsed = (tab) =>
      tab.evaluate(() => [
        ...new Set(
          performance
            .getEntriesByType("resource")
            .filter(({ name }) => name.includes("assets/"))
            .map(({ name }) => (name.includes("next-") ? "next" : "old")),
        ),
      ]);
    const update = () =>
      page.evaluate(async () => {
        const registration = await (await navigator.serviceWorker.ready).update();
        const worker = registration.installing ?? registration.waiting ?? registration.active;
        while (!["activated", "redundant"].includes(worker.state))
          await new Promise((resolve) => worker.addEventListener("statechange", resolve));
      });

    await open(page, server.url);
    await expect.poll(() => kept(page)).toHaveLength(1);
    state = "half uploaded";
    await update();
    expect(await kept(page)).toHaveLength(1);

    state = "next";
    await update();
    await expect.poll(() => kept(page)).toHaveLength(2);
    await button(page, "Share").click();
    await expect(button(page, "Save")).toBeVisible();
    expect(await releasesUsed(page)).toEqual(["old"]);

    server.stop();
    const tab = await context.newPage();
    await open(tab, server.url);
    expect(await releasesUsed(tab)).toEqual(["next"]);
  });
});

function simulateCloudflare() {
  const config = JSON.parse(readFileSync(join(ROOT, "wrangler.json"), "utf8"));
  return new Miniflare({
    host: "127.0.0.1",
    cf: false,
    telemetry: { enabled: false },
    compatibilityDate: config.compatibility_date,
    modules: true,
    script: "export default { fetch: () => new Response(null, { status: 404 }) }",
    assets: { directory: join(ROOT, config.assets.directory) },
  });
}

test("Cloudflare's simulator serves the site with its headers, to a sandboxed frame too", async ({ page, host }) => {
  const cloudflare = simulateCloudflare();
  try {
    const site = String(await cloudflare.ready);
    const solver = page.waitForResponse(/\.wasm$/);
    await page.goto(
      (
        await host(
          `<iframe sandbox="allow-scripts" width="640" height="400" src="${site}embed.html#problem=booth"></iframe>`,
        )
      ).url,
    );
    expect((await results(playground(page.frameLocator("iframe"))))[0].x[1]).toBeCloseTo(3);
    expect((await solver).headers()).toMatchObject({
      "content-type": "application/wasm",
      "access-control-allow-origin": "*",
      "cache-control": "public, max-age=31536000, immutable",
    });
    const missing = await fetch(`${site}assets/solver-0123456789.wasm`);
    expect([missing.status, String(missing.headers.get("Cache-Control"))]).toEqual([
      404,
      expect.not.stringContaining("immutable"),
    ]);
  } finally {
    await cloudflare.dispose();
  }
});
