import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import AxeBuilder from "@axe-core/playwright";
import { builtInLessons } from "../build/lessons.js";
import { formatLesson, parseLesson } from "../src/pages/lessons/format.js";
import { lessonLink } from "../src/pages/lessons/lesson-link.js";
import { formatLink } from "../src/state/link.js";
import { button, downloaded, expect, holdStill, native, open, playground, results, test } from "./fixtures.js";

const LESSONS = Object.fromEntries(builtInLessons().map(([id, text]) => [id, parseLesson(text)]));

/** The command's run of a built-in lesson's figure. Of a race it runs the entry that `as` names. */
function run(id, scene, changes = {}, as = undefined) {
  const given = Object.entries({ ...LESSONS[id].scenes[scene].settings, ...changes });
  const method = as?.replace(/-2$/, "");
  const own = given.filter(([key]) => !as || !key.includes(".") || key.startsWith(`${as}.`));
  const settings = Object.fromEntries(own.map(([key, value]) => [as ? key.replace(as, method) : key, value]));
  return native("solve", `index.html#${formatLink({ ...settings, ...(as && { method, selected: "1" }) })}`, "--trace");
}
const answerOf = (id, scene) => LESSONS[id].scenes[scene].question.value;
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

test("the lessons keep their addresses", () => {
  expect(Object.keys(LESSONS).slice(0, 12).join(" ")).toBe(
    "hooke-jeeves regular-simplex nelder-mead golden-section level-sets failure gradients constraints global " +
      "linear-programs intervals momentum",
  );
});

test("the lesson on linear programs quotes its runs", () => {
  const id = "linear-programs";
  const workshop = run(id, 0);
  expect(workshop).toMatchObject({ x: [2, 6], f: 36, iterations: 2 });
  expect(workshop.steps[2].text).toContain("(0, 6)");
  const xFirst = run(id, 0, { "linear-simplex.rule": "bland" });
  expect([xFirst.iterations, xFirst.steps[2].text]).toEqual([3, expect.stringContaining(`(${answerOf(id, 0)}, 0)`)]);
  expect(workshop.sensitivity.constraints).toMatchObject([{ shadow_price: 1.5 }, { shadow_price: 1, range: [12, 24] }]);
  const longer = LESSONS[id].scenes[1].settings.problem.replace("18", "21");
  expect(run(id, 1, { problem: longer })).toMatchObject({ x: [3, 6], f: answerOf(id, 1) });
  const diet = run(id, 2);
  expect(diet.iterations).toBe(3);
  expect(diet.steps.map(({ text }) => text).join()).toMatch(/w = 23.*\(9\/2, 3\/2\), where w = 0/);
  const whole = run(id, 3);
  expect(whole).toMatchObject({ x: [4, 2], f: 42, proved: true, iterations: 7 });
  expect(whole.steps[1].text).toContain("(2.6667, 4.3333), with f = 43");
});

test("the lesson on intervals quotes its runs", () => {
  const id = "intervals";
  const plain = run(id, 0);
  expect(plain.steps[0].text).toContain("[−9, 17]");
  expect(plain.steps[3].text).toContain("cut at x = 1. The lower part stays, with f at least −2.");
  expect(plain.steps.findIndex(({ kind }) => kind === "strike-out")).toBe(7);
  expect(plain.steps[7].text).toContain("at least 0.3789 on it, and the best is −1.5");
  expect([plain, run(id, 1)]).toMatchObject([763, 31].map((iterations) => ({ iterations, proved: true })));
  const needle = run(id, 2);
  expect([needle.proved, needle.steps[4].text]).toEqual([true, expect.stringContaining("a new best, −0.74")]);
  expect(run(id, 2, { method: "differential-evolution" })).toMatchObject({ x: near([0, 0], 4) });
  const camel = run(id, 3);
  expect([camel.f, camel.optima.length]).toEqual(near([-1.0316, 2], 4));
});

test("the lesson on momentum quotes its runs", () => {
  const id = "momentum";
  const races = [1, 2].flatMap((scene) => ["momentum", "momentum-2"].map((entry) => run(id, scene, {}, entry)));
  expect([run(id, 0), ...races].map(({ iterations }) => iterations)).toEqual([223, 223, 54, 310, 170]);
  expect(races[2].steps[2].text).toContain("worsens from 46.08 to 49.34");
  const statusAt = (share) => run(id, 0, { "momentum.rate": String(share * answerOf(id, 0)), budget: "3000" }).status;
  expect([0.98, 1.02].map((share) => statusAt(share) === "converged")).toEqual([true, false]);
  for (const problem of ["(x^2 + 25y^2)/2", "1000(x^2 + 25y^2)/2"]) {
    expect(run(id, 3, { problem, budget: "30" }).steps[1].text).toContain("d = (−0.5, −0.5)");
  }
});

test("the lessons on noise and on two aims quote their runs", () => {
  const [newton, pattern] = ["quasi-newton", "pattern-search"].map((entry) => run("gradients", 2, {}, entry));
  expect([newton.x, pattern.f]).toEqual([near([-7, -6.5], 3), expect.closeTo(0.06, 2)]);
  const least = (problem) => native("solve", `var x, y in [0, 1]; ${problem}`).x[0];
  expect(least("0.6x + 0.4((1 - x)^2 + y)")).toBeCloseTo(answerOf("pareto", 1), 4);
  expect(least("minimize x; 1 - x^2 + y <= 0.36")).toBeCloseTo(answerOf("pareto", 3), 4);
});

async function expectAccessible(page) {
  const axe = new AxeBuilder({ page }).exclude("downhill-playground").setLegacyMode();
  const { violations } = await axe.options({ resultTypes: ["violations"] }).analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

test("a lecturer writes a lesson, and a student takes it offline @slow", async ({ page, context }, info) => {
  await holdStill(page);
  await open(page, "#problem=booth&method=hooke-jeeves&step=2");
  await button(page, "Share").click();
  await button(page, "Add to a lesson…").click();
  const editor = page.getByRole("dialog", { name: "Lesson editor" });
  const write = (label, text) => editor.getByRole("textbox", { name: label, exact: true }).fill(text);
  await write("Lesson title", "Week 3 </script>");
  await button(editor, "Number").click();
  await write("Question", "What is $x_1$ divided by 2?");
  await write("Right value", "0.5");
  await button(editor, "Add text").click();
  await write("Heading", "Before we start");
  await button(editor, "Choices").click();
  await write("Question", "Which way?");
  await write("Choice 1", "Up");
  await write("Choice 2", "Down");
  await button(editor, "Preview and share").click();
  await expect(editor.getByRole("status")).toContainText("Scene 2: One choice");
  await editor.getByLabel("Choice 2 is right").check();
  await button(editor, "Move scene 2 up").click();
  await button(editor, "Remove scene 1").click();
  await button(editor, "Undo").click();
  await expectAccessible(page);

  await page.reload();
  await expect(editor.locator(".name b")).toHaveText(["1. Before we start", "2. Booth"]);
  await button(editor, "Preview and share").click();
  await expect(page.frameLocator("iframe").getByRole("heading", { level: 1 })).toHaveText("Week 3 </script>");
  const { scenes } = parseLesson(String(await downloaded(page, button(page, "Lesson file"))));
  expect(scenes[1].settings).toMatchObject({ problem: "booth", method: "hooke-jeeves", step: "2" });
  const file = info.outputPath("lesson.html");
  writeFileSync(file, await downloaded(page, button(page, "One HTML file")));

  await context.setOffline(true);
  await page.goto(pathToFileURL(file).href);
  await page.getByLabel("Up", { exact: true }).check();
  await button(page, "Check").first().click();
  await playground(page).scrollIntoViewIfNeeded();
  expect(await results(playground(page))).toEqual([native("solve", "booth", "--method", "hooke-jeeves")]);
  await expect(page.locator(".question msub")).toBeVisible();
  await page.getByLabel("Your answer").fill("1/2");
  await page.keyboard.press("Enter");
  await expect(page.locator(".score")).toContainText("Your score: 1 of 2");
  await expectAccessible(page);
});

test("a lesson's text stays text, and a bad file is named", async ({ page, site }) => {
  const literal = [
    "<b>tag</b> <img src=x>",
    "![a](x.png)",
    "[a](javascript:void(0))",
    "3*x + 5*y",
    "$5 and $10",
    "&lt;",
  ];
  const text = [
    ...literal,
    "$\\begin{alignat}{999999}a\\end{alignat}$ $\\href{x}{y}$ $\\def\\a{b}$ $\\frac{1}$",
    "$a<b$",
    "$$x\n- y$$",
  ].join("\n\n");
  const choose = (content) =>
    page
      .locator("[type=file]")
      .setInputFiles({ name: "week.json", mimeType: "application/json", buffer: Buffer.from(content) });
  await page.goto("lesson.html");
  await choose(formatLesson({ title: "T", scenes: [{ question: { prompt: "?" } }] }));
  await expect(page.getByRole("alert")).toHaveText(
    "week.json was not opened. Scene 1: The question has no answer to reveal.",
  );

  await choose(formatLesson({ title: "T", text, scenes: [{ question: { prompt: "Why?", answer: "Because." } }] }));
  const prose = page.locator(".prose").first();
  for (const typed of literal) await expect(prose).toContainText(typed);
  await expect(prose.locator("a, b, img, em, ul, [href]")).toHaveCount(0);
  await expect(prose.locator(".error")).toHaveCount(4);
  await expect(prose.locator("math")).toHaveText(["a<b", "x−y"]);
  await expect(page.getByText("Because.")).toHaveCount(0);
  await button(page, "Show the answer").click();
  await button(page, "Yes").click();
  await page.reload();
  await expect(page.locator(".score")).toContainText("Your score: 1 of 1");

  // An embed needs nothing but scripts, and tells its parent the score.
  const embed = await lessonLink(site, { title: "T", scenes: [{ question: { prompt: "?", value: 2 } }] });
  await page.setContent(`<script>onmessage = ({ data }) => { window[data.type] = data.detail; }</script>
    <iframe sandbox="allow-scripts" src="${embed}"></iframe>`);
  await page.frameLocator("iframe").getByLabel("Your answer").fill("2");
  await page.keyboard.press("Enter");
  await expect.poll(() => page.evaluate(() => window["downhill-score"])).toMatchObject({ score: 1, questions: 1 });

  await page.goto("lessons/#momentum");
  await expect(page.locator("#momentum > h2")).toBeInViewport();
  await expect(page.locator(".prose .error")).toHaveCount(0);
});

test("the lesson on two models quotes its runs", () => {
  const id = "two-models";
  const reach = ({ progress }, best) => progress.find(({ f }) => f - best < 1e-4).evaluations;
  const valley = run(id, 0);
  expect([valley.progress[0].f, reach(valley, 0)]).toEqual([expect.closeTo(108.3, 1), 5]);
  expect(valley.coarse_evaluations).toBeGreaterThan(1000);
  expect(run(id, 1).steps.findLast(({ kind }) => kind === "move").evaluated[0].f).toBeCloseTo(0.0101, 4);
  const counts = ["space-mapping", "manifold-mapping", "ammo"].map((as) => reach(run(id, 2, {}, as), 0.20732048));
  expect(counts).toEqual([6, 7, 16]);
  expect(reach(run(id, 2, { "space-mapping.variant": "implicit" }, "space-mapping"), 0.20732048)).toBe(2);
});
