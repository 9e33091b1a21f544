import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { button, downloaded, expect, native, open, sentence, test } from "./fixtures.js";

const CAPTION = "</text></script><script>alert(1)</script> <!-- & more";

async function exported(page, link, format) {
  await open(page, `#${link}&caption=${encodeURIComponent(CAPTION)}`);
  await button(page, "Export").click();
  return downloaded(page, button(page.getByRole("dialog"), format));
}

for (const link of ["step=9", "problem=crescent&method=level-set,nelder-mead&step=40", "mode=basins&grid=8&step=3"]) {
  test(`the SVG of ${link} is vector, well formed, and keeps the caption as text`, async ({ page }) => {
    const svg = String(await exported(page, link, "SVG"));
    const [tags, text] = await page.evaluate((source) => {
      const root = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
      return [[...new Set([...root.querySelectorAll("*")].map((el) => el.tagName))].sort(), root.textContent];
    }, svg);
    expect(tags).toEqual(["clipPath", "g", "path", "text", "title"]);
    expect(text).toContain(CAPTION);
    expect(svg).not.toMatch(/NaN|Infinity/);
    expect(svg.match(/<path/g).length).toBeGreaterThan(30);
  });
}

function decoded(page, bytes, type) {
  return page.evaluate(
    async ([base64, type]) => {
      const decoder = new ImageDecoder({ data: Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)), type });
      await Promise.all([decoder.tracks.ready, decoder.completed]);
      const { image } = await decoder.decode();
      return { width: image.displayWidth, frames: decoder.tracks.selectedTrack.frameCount };
    },
    [bytes.toString("base64"), type],
  );
}

test("the PNG and the GIF are images that a browser can read @slow", async ({ page }) => {
  expect(await decoded(page, await exported(page, "step=9", "PNG"), "image/png")).toEqual({ width: 2030, frames: 1 });
  await page.getByLabel("to step").fill("999");
  await button(page, "GIF").click();
  await expect(page.getByText("The steps must run upward, from 0 to at most")).toBeVisible();
  await page.getByLabel("to step").fill("3");
  expect(await decoded(page, await downloaded(page, button(page, "GIF")), "image/gif")).toEqual({
    width: 652,
    frames: 22,
  });
});

test("a slide has its shape, and the parts that were chosen", async ({ page }) => {
  await open(page, "#problem=diet&method=linear-simplex&step=1");
  await button(page, "Export").click();
  const dialog = page.getByRole("dialog");
  const saved = async () => String(await downloaded(page, button(dialog, "SVG")));
  const shape = () =>
    dialog.getByRole("img", { name: /^Preview/ }).evaluate((image) => image.naturalWidth / image.naturalHeight);
  const parts = (svg) => [">minimize<", "milk enters", ">Evaluations<", ">Basis<"].map((text) => svg.includes(text));
  await button(dialog, "16:9").click();
  await expect.poll(shape).toBe(16 / 9);
  expect(parts(await saved())).toEqual([false, true, false, true]);

  await button(dialog, "4:3").click();
  await button(dialog, "Dark").click();
  for (const part of ["Formula", "Sentence", "Chart", "Tableau or tree"]) await dialog.getByLabel(part).click();
  await expect.poll(shape).toBe(4 / 3);
  const svg = await saved();
  expect(parts(svg)).toEqual([true, false, true, false]);
  expect(svg).toContain('fill="#15181c"');
  expect(svg).not.toMatch(/NaN|Infinity/);

  await page.keyboard.press("Escape");
  await page.keyboard.press("p");
  await expect(page.locator(".formula math").first()).toBeVisible();
  // The slider would take PageDown as a long step back.
  const slider = page.getByRole("slider", { name: "Step", exact: true });
  await slider.press("PageDown");
  await expect(slider).toHaveValue("2");
  await slider.press("PageUp");
  await expect(slider).toHaveValue("1");
});

test("a picture has the matrix, solid, drawing or statistics that are on the screen @slow", async ({ page }) => {
  for (const [link, element, text] of [
    ["problem=hartman-3&method=level-set&plot=matrix&step=3", "downhill-matrix", /^(?!.*infeasible).*>x3</s],
    ["problem=klee-minty&method=linear-simplex&step=2", "downhill-solid", />z</],
    ["problem=truss-10&method=hooke-jeeves&budget=100&step=2", "downhill-drawing", />Best so far\./],
    ["mode=statistics&method=nelder-mead,hooke-jeeves&runs=4", "downhill-chart", />Hooke-Jeeves<.*>Runs solved</s],
  ]) {
    await open(page, `#${link}`);
    await page.locator(element).first().waitFor();
    await button(page, "Export").click();
    expect(String(await downloaded(page, button(page.getByRole("dialog"), "SVG"))), link).toMatch(text);
  }
});

test("the trace is the command's", async ({ page }) => {
  const expected = native("solve", "roh-nelder-mead", "--trace");
  expect(JSON.parse(await exported(page, "preset=roh-nelder-mead", "JSON"))).toEqual(expected);
  const rows = String(await downloaded(page, button(page, "CSV")))
    .trim()
    .split("\r\n");
  expect(rows[0]).toBe("Method,Step,Iteration,Kind,Point LB,Point CB,f,Explanation");
  expect(rows[1]).toMatch(/^Nelder-Mead,0,0,start,7,0\.1,5\.96/);
  expect(rows).toHaveLength(1 + expected.evaluations);
});

test("the HTML file runs from disk with no network, in any language", async ({ page, context }, info) => {
  const file = info.outputPath("scene.html");
  writeFileSync(file, await exported(page, "problem=booth&method=hooke-jeeves", "HTML"));
  await context.setOffline(true);
  // Some Linux browsers give this language, which Intl refuses.
  await page.addInitScript(() => Object.defineProperty(navigator, "language", { value: "C" }));
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  expect(await open(page, pathToFileURL(file).href)).toEqual([native("solve", "booth", "--method", "hooke-jeeves")]);
  await expect(sentence(page)).toContainText("probe");
  await expect(page.locator("downhill-chart canvas")).toBeVisible();
  await expect(page.getByText(CAPTION)).toBeVisible();
  expect(requests.filter((url) => url.startsWith("http"))).toEqual([]);
});
