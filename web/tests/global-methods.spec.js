import { button, expect, linked, open, playground, results, sentence, test } from "./fixtures.js";

const levels = (page) => page.locator("downhill-plot").evaluate((el) => el.landscape.top.contourMap?.levels.join());

test("the plot switches between the function, the model, its uncertainty and the infill, at any step", async ({
  page,
}) => {
  await open(page, "#problem=branin&method=expected-improvement&step=3&view=whole");
  const seen = [undefined];
  const changes = async () => {
    await expect.poll(async () => seen.includes(await levels(page))).toBe(false);
    seen.push(await levels(page));
  };
  for (const surface of ["Model", "Function", "Infill", "Uncertainty"]) {
    // It opens on the model.
    if (surface !== "Model") await button(page, surface).click();
    await expect
      .poll(() => page.locator("downhill-plot").evaluate((el) => el.landscape.top.contourMap?.surface))
      .toBe(surface === "Function" ? undefined : surface.toLowerCase());
    await changes();
  }
  await playground(page).evaluate((el) => el.seek(15));
  await changes();
  await expect.poll(() => linked(page, "surface")).toBe("uncertainty");
});

test("a population is stepped by generation or by member, and the run is the same", async ({ page }) => {
  const byGeneration = await open(page, "#problem=himmelblau&method=differential-evolution&budget=300&step=1");
  await expect(sentence(page)).toContainText("trials won");
  await page.getByLabel("Step by").selectOption("member");
  await expect.poll(() => linked(page, "differential-evolution.steps")).toBe("member");
  expect(await results(playground(page))).toEqual(byGeneration);
  await playground(page).evaluate((el) => el.seek(1));
  await expect(sentence(page)).toContainText("Iteration 1: trial");
});

test("the processors' timeline fills up as a parallel search goes on", async ({ page }) => {
  await open(page, "#problem=branin&method=apps&apps.processors=3&budget=40&step=1");
  const timeline = page.getByRole("img", { name: /^Timeline of 3 simulated processors/ });
  /** How far to the right the bars reach, which alone are in colour. */
  const reach = () =>
    timeline.evaluate((el) => {
      const { data } = el.getContext("2d").getImageData(0, 30, el.width, el.height - 30);
      let right = 0;
      for (let i = 0; i < data.length; i += 4)
        if (data[i] > data[i + 2] + 80) right = Math.max(right, (i / 4) % el.width);
      return right;
    });
  await expect.poll(reach).toBeGreaterThan(0);
  const early = await reach();
  await playground(page).evaluate((el) => el.seek(30));
  await expect(sentence(page)).toContainText(/At time [\d.]+, processor [123] returns/);
  await expect.poll(reach).toBeGreaterThan(2 * early);
});
