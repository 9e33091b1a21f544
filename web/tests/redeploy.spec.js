// A new release takes the old one's files away, under pages that are open or cached.

import { button, expect, native, open, playground, results, test, visit } from "./fixtures.js";
import { releases } from "./releases.js";

const course = (site, attributes) => `<script type="module" src="${site}downhill.js?v=1"></script>
  <script>window.heard = []; for (const type of ["downhill-ready", "downhill-error"]) addEventListener(type, () => heard.push(type))</script>
  <downhill-playground ${attributes}></downhill-playground>`;

test("an open element goes on in the new release with its scene and its interface, and so does solve", async ({
  page,
  host,
}) => {
  const site = await releases(host);
  await open(page, (await host(course(site.url, 'problem="booth" panels="setup,player,story"'))).url);
  await page.getByLabel("Start", { exact: true }).fill("2,-1");
  await results(playground(page));
  site.deploy();
  // A typed problem needs the whole solver, which has gone.
  await playground(page).evaluate(({ session }) => session.edit({ problem: "(x - 7)^2 + y^2" }));
  const inner = page.frameLocator("iframe");
  await expect(inner.getByLabel("Formula", { exact: true })).toHaveValue("(x - 7)^2 + y^2");
  const expected = native("solve", "#problem=(x - 7)^2 + y^2&start=2,-1");
  expect(await results(playground(page))).toEqual([expected]);
  await playground(page).evaluate((el) => el.seek(4));
  await expect(inner.locator(".position")).toContainText("Step 4 of");
  expect(await page.evaluate(() => window.heard)).toEqual(["downhill-ready"]);

  const solved = await page.evaluate(
    async (script) => (await import(script)).solve({ problem: "(x - 3)^2" }),
    `${site.url}downhill.js?v=1`,
  );
  expect(solved.x[0]).toBeCloseTo(3);
});

test("a cached page and an open one find the new release @slow", async ({ page, context, host }) => {
  const site = await releases(host);
  const cached = `${site.url}embed.html#problem=booth`;
  await open(page, cached);
  const tab = await context.newPage();
  const framed = `${site.url}embed.html?open#problem=himmelblau&panels=setup,player,table&step=3&caption=Mine`;
  await tab.goto(
    (await host(`<iframe sandbox="allow-scripts" width="1100" height="600" src="${framed}"></iframe>`)).url,
  );
  const frame = tab.frameLocator("iframe");
  await results(playground(frame));
  await frame.getByLabel("Start", { exact: true }).fill("2,-1");
  await results(playground(frame));
  site.deploy();

  // The picker's code loads on demand.
  const reloaded = tab.waitForEvent("framenavigated", { predicate: (frame) => frame.url().includes("start=2,-1") });
  await frame.getByRole("button", { name: /^Method:/ }).click();
  await reloaded;
  await expect(frame.locator('meta[content="Downhill release next"]')).toBeAttached();
  await expect(frame.getByLabel("Start", { exact: true })).toHaveValue(/2, ?-1/);
  await expect(frame.getByText("Mine")).toBeVisible();

  await page.bringToFront();
  await visit(page, cached).catch(() => {});
  await expect(page.locator('meta[content="Downhill release next"]')).toBeAttached();
  expect((await results(playground(page)))[0].x[1]).toBeCloseTo(3);
});

test("a cached script whose files have gone starts the new release @slow", async ({ page, host }) => {
  const site = await releases(host);
  const { url } = await host(course(site.url, 'problem="booth"'));
  await open(page, url);
  site.deploy();
  expect((await open(page, url))[0].x[1]).toBeCloseTo(3);
  await expect(button(page.frameLocator("iframe"), "Play")).toBeVisible();
  expect(await page.evaluate(() => window.heard)).toEqual(["downhill-ready"]);
});
