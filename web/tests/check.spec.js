import { button, expect, linked, open, sentence, test } from "./fixtures.js";

const SCENE = "#problem=x^2+2y^2&method=nelder-mead&start=1,1&nelder-mead.size=1&step=0";

test("pasted points are checked, diagnosed and raced", async ({ page }) => {
  await open(page, SCENE);
  await button(page, "Check my work").click();
  const [points, verdict] = [page.getByLabel("Your points"), page.getByRole("region", { name: "Check my work" })];
  await points.fill("x\ty\n1\t1\n2\t1\n1\t2\n2\t0");
  await expect(verdict).toContainText("All 4 rows agree");
  // The mean of all three vertices is (4/3, 4/3).
  await points.fill("x\ty\n1\t1\n2\t1\n1\t2\n1.667\t0.667");
  await expect(verdict).toContainText("Row 4 has (1.667, 0.667), where Nelder-Mead has (2, 0).");
  await expect(verdict).toContainText("included the worst vertex in the centroid");
  await expect(sentence(page)).toContainText("f(r) = 4");
  await expect.poll(() => linked(page, "points")).toContain("1.667");
  await page.getByLabel("Race as “Yours”").check();
  await expect(page.getByRole("region", { name: "Results" })).toContainText("Yours");
});

test("the table lists each point, and explains its headings", async ({ page }) => {
  await open(page, `${SCENE}&tab=table`);
  await button(page, "Symbols").click();
  await expect(page.locator(".symbols")).toContainText("Centroid m the mean of the other vertices");
  await page.getByLabel("A row for").selectOption("Each point");
  const cells = page.locator(".iterations tbody tr").nth(3).locator("th, td");
  await expect(cells).toHaveText(["4", "1", "reflect", "r", "(2, 0)", "4", "kept"]);
});

test("a program's cache is drawn once its problem has been typed", async ({ page }) => {
  await open(page, SCENE);
  await page.getByLabel("Formula", { exact: true }).fill("var a, b in [0, 4]\noutputs cost\nminimize cost");
  await expect(page.getByRole("alert").first()).toContainText("only the command can run");
  await button(page, "Check my work").click();
  await page
    .getByLabel("Your points")
    .fill("a,b,cost,status (problem p run r)\n1,2,5,ok\n3,3,,failed: x\n0.5,1,1.25,ok");
  const answer = page.getByRole("region", { name: "Answer" });
  await expect(answer).toContainText("a = 0.5, b = 1, f = 1.25");
  await expect(answer).toContainText("The best point in the cache");
  await expect(page.getByText("only the command can run")).toHaveCount(0);
});
