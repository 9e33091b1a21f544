// The main paths, in the engines that the other tests never meet. Each leaves a screenshot in test-results/browsers.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { countBroadColors, expect, native, ROOT } from "../fixtures.js";
import { test } from "./tab.js";

const expectLandscape = (tab) => tab.expect("downhill-plot canvas", countBroadColors).toBeGreaterThan(6);
const booth = () => [native("solve", "booth", "--method", "hooke-jeeves")];

test("the first view plays, with its chart", async ({ tab }) => {
  await tab.open("index.html");
  await tab.expectResults().toEqual([native("solve", "rosenbrock", "--method", "nelder-mead")]);
  await expectLandscape(tab);
  await tab.waitFor("downhill-chart canvas");
  await tab.expectText(".sentence").toMatch(/reflect/i);
  await tab.screenshot("first-view");
});

test("a typed problem is typeset and solved", async ({ tab }) => {
  await tab.open("index.html#step=0");
  await tab.fill("#problem", "(x - 3)^2/2 + sqrt(1 + (y + 1)^2); x + y <= 2");
  await tab.expectResults().toMatchObject([{ x: [expect.closeTo(3, 2), expect.closeTo(-1, 2)] }]);
  await tab.expect("mfrac", (fraction) => fraction.getBoundingClientRect().height).toBeGreaterThan(18);
  await expectLandscape(tab);
  await tab.screenshot("typed");
});

for (const present of ["off", "on"]) {
  test(`a click moves the start to where it lands, with present=${present}`, async ({ tab }) => {
    await tab.open(`index.html#problem=himmelblau&step=0&view=-5,5,-5,5&present=${present}`);
    await expectLandscape(tab);
    await tab.waitFor("downhill-chart canvas");
    await tab.screenshot(`present-${present}`);
    // By offsets, since the engines disagree on the rectangle of a magnified element.
    const place = await tab.run(
      (plot) => {
        const [x, y] = plot.projection.pixel([3, -2]);
        const { left, top, width } = plot.getBoundingClientRect();
        const { scale } = plot.palette;
        const unit = (scale * plot.clientWidth) / width;
        return [left * unit + x * scale, top * unit + y * scale].map(Math.round);
      },
      await tab.waitFor("downhill-plot"),
    );
    await tab.clickAt(...place);
    await tab
      .expect("body", () => new URLSearchParams(location.hash).get("start")?.split(",").map(Number))
      .toEqual([expect.closeTo(3, 0.7), expect.closeTo(-2, 0.7)]);
  });
}

test("a race, in the dark", async ({ tab }) => {
  await tab.open("index.html#problem=himmelblau&method=nelder-mead,hooke-jeeves,level-set&step=30&theme=dark");
  await tab.expect("downhill-playground", ({ results }) => results.length).toBe(3);
  await expectLandscape(tab);
  await tab.expect("body", (body) => getComputedStyle(body).backgroundColor).toBe("rgb(21, 24, 28)");
  await tab.screenshot("race");
});

test("a fit", async ({ tab }) => {
  await tab.open("index.html#preset=fit-learning-curve&step=3");
  await tab.expectResults().toEqual([native("solve", "fit-learning-curve")]);
  await tab.waitFor("downhill-fit canvas");
  await expectLandscape(tab);
  await tab.screenshot("fit");
});

test("the surface", async ({ tab }) => {
  await tab.open("index.html#problem=himmelblau&plot=surface&step=6&view=whole");
  await tab.expect("downhill-plot", (plot) => Boolean(plot.projection?.eye)).toBe(true);
  await tab.screenshot("surface");
});

test("every released link gives the same bits", async ({ tab }) => {
  test.slow();
  await tab.open("index.html#step=0");
  const folder = join(ROOT, "testdata/links");
  for (const name of readdirSync(folder)) {
    const { link, results } = JSON.parse(readFileSync(join(folder, name), "utf8"));
    await test.step(name, async () => {
      await tab.run((_, link) => location.assign(link.slice(link.indexOf("#"))), "", link);
      await tab.expectResults().toMatchObject(results);
    });
  }
});

for (const sandbox of ["", 'sandbox="allow-scripts"']) {
  test(`an iframe on another origin ${sandbox}`, async ({ tab, host, site }) => {
    const source = `${site}embed.html#problem=booth&method=hooke-jeeves`;
    await tab.open((await host(`<iframe src="${source}" width="640" height="400" ${sandbox}></iframe>`)).url);
    await tab.enterFrame();
    await tab.expectResults().toEqual(booth());
    await tab.click("button", "Last step");
    await tab.expectText(".sentence").toMatch(/tolerance/);
    await tab.screenshot("iframe");
  });
}

test("the element and solve() on another origin", async ({ tab, host, site }) => {
  const { url } = await host(`<script type="module" src="${site}downhill.js"></script>
    <downhill-playground problem="booth" method="hooke-jeeves" step="4"></downhill-playground>`);
  await tab.open(url);
  await tab.expectResults().toEqual(booth());
  await expectLandscape(tab);
  await tab.screenshot("element");
  const solve = async (_, module) => (await import(module)).solve({ problem: "booth", method: "hooke-jeeves" });
  expect([await tab.run(solve, "", `${site}downhill.js`)]).toEqual(booth());
});

test("a lesson is copied, handed out as a link, and marked", async ({ tab }) => {
  await tab.open("lessons/index.html#nelder-mead");
  await expectLandscape(tab);
  await tab.waitFor("#hooke-jeeves");
  await tab.screenshot("lessons");
  await tab.expect("#nelder-mead", (lesson) => Math.abs(lesson.getBoundingClientRect().top)).toBeLessThan(50);
  await tab.click("a", "Edit a copy of this lesson");
  await tab.click("button", "Preview and share");
  await tab.screenshot("editor");
  await tab.open(await tab.run((field) => field.value, await tab.waitFor("textarea", "Link")));
  await tab.click(".question button", "Show the answer");
  await tab.expectText(".revealed").toMatch(/\w/);
  await tab.expectText(".score").toMatch(/Your score: 0 of/);
  await tab.screenshot("lesson");
});

test("the dialogs are opaque", async ({ tab }) => {
  await tab.open("index.html#step=9&theme=light");
  await expectLandscape(tab);
  for (const name of ["Share", "Embed", "Export"]) {
    await tab.click("header button:enabled", name);
    await tab.expect("dialog[open]", (dialog) => getComputedStyle(dialog).backgroundColor).toBe("rgb(255, 255, 255)");
    await tab.waitFor("dialog :is(textarea, .proof img)");
    await tab.screenshot(`dialog-${name.toLowerCase()}`);
    await tab.click("dialog button", "Close");
  }
});

test("the exports, and the one-file page from disk", async ({ tab }) => {
  await tab.open("index.html#problem=booth&method=hooke-jeeves&step=4");
  await tab.expectResults().toEqual(booth());
  await tab.click("header button:enabled", "Export");
  await tab.fill("dialog label:last-of-type [type=number]", "3");
  for (const [format, start] of Object.entries({ SVG: "<svg", PNG: "\x89PNG", GIF: "GIF8" })) {
    const file = await tab.download(format);
    tab.keep(`export.${format.toLowerCase()}`, file);
    expect(file.toString("latin1", 0, 4)).toBe(start);
    expect(file.length).toBeGreaterThan(10_000);
  }
  await tab.open(pathToFileURL(tab.keep("export.html", await tab.download("HTML"))).href);
  await tab.expectResults().toEqual(booth());
  await expectLandscape(tab);
});

test("a narrow window does not scroll sideways", async ({ tab }) => {
  await tab.resize(500, 800);
  await tab.open("index.html#preset=simplex-tableau&step=2");
  await expectLandscape(tab);
  await tab.expect("html", (html) => html.scrollWidth - html.clientWidth).toBe(0);
  await tab.screenshot("narrow");
});
