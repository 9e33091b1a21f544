// What is shown before the solver has come, and what happens where it cannot have a worker.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { slowLink } from "../bench/slow-link.js";
import {
  broadColors,
  button,
  downloaded,
  expect,
  native,
  open,
  playground,
  ROOT,
  results,
  test,
  visit,
} from "./fixtures.js";

const poster = (scope) => scope.locator("downhill-poster canvas");
const withholdSolver = (page) => page.route("**/*.wasm", () => {});

/** A released link with a picture of its typed problem. */
const { link: PICTURED } = JSON.parse(readFileSync(join(ROOT, "testdata/links/v1-picture.json"), "utf8"));

test("on a slow link a snippet's picture comes first, and the solver's code before its data", async ({
  page,
  site,
}) => {
  const link = await slowLink(site);
  try {
    await page.addInitScript(() => {
      const { postMessage } = Worker.prototype;
      window.posted = [];
      Worker.prototype.postMessage = function (message) {
        window.posted.push(message.start?.bytes.length);
        postMessage.call(this, message);
      };
    });
    // The solver is let through once the page is waiting for it, so that none of it has piled up.
    const held = new Promise((resolve) => page.route("**/*.wasm", resolve, { times: 1 }));
    await page.goto(link.url + PICTURED);
    await expect.poll(() => broadColors(poster(page))).toBeGreaterThan(8);
    await (await held).continue();
    expect(await results(playground(page))).toEqual([native("solve", PICTURED)]);
    expect(await page.evaluate(() => window.posted[1])).toBeGreaterThan(1e6);
  } finally {
    link.close();
  }
});

test("the catalogue, the lessons and new snippets have pictures, and an edited link has none @slow", async ({
  page,
}) => {
  await open(page, "#problem=x^2%2B3y^2%2Bsin(x*y)&step=0");
  await button(page, "Embed").click();
  const snippet = page.getByRole("textbox", { name: "Snippet" });
  await expect(snippet).toHaveValue(/picture=/);
  const address = (await snippet.inputValue()).match(/http[^"]+/)[0].replaceAll("&amp;", "&");
  expect(address.length).toBeLessThan(2000);

  await withholdSolver(page);
  for (const link of [
    address,
    "embed.html#problem=truss-10",
    "#problem=ackley&box=-3,3;-3,3",
    "lessons/#nelder-mead",
  ]) {
    await visit(page, link);
    await expect.poll(() => broadColors(poster(page).first()), link).toBeGreaterThan(5);
  }
  await visit(page, address);
  await expect(poster(page)).toBeVisible();
  await page.evaluate(() => location.replace(location.hash.replace("sin", "cos")));
  await expect(poster(page)).toHaveCount(0);
});

test("with workers forbidden, the one-file export solves on the page, gives the same bits, and can be cancelled @slow", async ({
  page,
  host,
}) => {
  const link = "#problem=tanh(x)^2%2Bcosh(y-1)^1.7&method=level-set";
  await open(page, link);
  await button(page, "Export").click();
  const file = await downloaded(page, button(page.getByRole("dialog"), "HTML"));
  const headers = {
    "Content-Type": "text/html",
    "Content-Security-Policy": "default-src 'self' 'unsafe-inline' 'wasm-unsafe-eval'",
  };
  const { url } = await host(() => ({ body: file, headers }));
  expect(await open(page, url)).toEqual([native("solve", link)]);
  expect(page.workers()).toEqual([]);

  const formula = page.getByLabel("Formula", { exact: true });
  await playground(page).evaluate(({ session }) => session.edit({ budget: "10000000" }));
  await formula.fill("x + 2y; x^2 + y^2 <= 1; x + y >= 3");
  await expect(page.locator(".position")).toHaveText("Computing…");
  await formula.fill("(x - 2)^2 + y^2");
  expect((await results(playground(page)))[0].x[0]).toBeCloseTo(2, 1);
  expect(await page.evaluate(() => ["Go", "fs", "process", "downhillServe"].filter((name) => name in window))).toEqual(
    [],
  );
});

test("the npm package solves in Node, can be aborted there, and lets the process end", () => {
  const program = `import { solve } from "downhill-playground";
    const endless = { problem: "x + 2y; x^2 + y^2 <= 1; x + y >= 3", method: "level-set", budget: 1e7 };
    const result = await solve({ problem: "crescent", method: "hooke-jeeves" });
    const { name } = await solve({ ...endless, signal: AbortSignal.timeout(50) }).catch((error) => error);
    console.log(JSON.stringify([result, name]));`;
  // A package can import itself by its name.
  const printed = execFileSync(process.execPath, ["--input-type=module", "-e", program], {
    cwd: ROOT,
    timeout: 100_000,
  });
  expect(JSON.parse(printed)).toEqual([native("solve", "crescent", "--method", "hooke-jeeves"), "TimeoutError"]);
});
