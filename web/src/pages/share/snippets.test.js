import { expect, test } from "@playwright/test";
import { PLATFORMS } from "./snippets.js";

const MARKUP = `"><img src=x onerror=alert(1)> & </script>\n\`\`\``;
const embedding = (settings) => ({ site: "https://example.org/a/", settings, title: "<img>", height: 400 });

test("every platform's snippet carries the scene, and a caption's markup stays text", () => {
  for (const { name, snippet } of PLATFORMS) {
    const text = snippet(embedding({ problem: "booth", caption: MARKUP }));
    expect(text, name).toMatch(/embed\.html#problem=booth&|problem="booth"/);
    expect(text, name).not.toMatch(/<img|"><\/script>\n`/);
  }
});

test("the element's snippet leaves out keys that would be handlers or styles", () => {
  const { snippet } = PLATFORMS.find(({ name }) => name === "Element");
  const text = snippet(embedding({ onclick: "1", style: "1", "a b": "1", "level-set.keep": "8" }));
  expect(text.match(/(?<=^ {2})[^=]+/gm)).toEqual(["level-set.keep", "playground"]);
});

test("the MyST snippet is one line of bare HTML, which is all that mystmd and Sphinx's parser both take", () => {
  const { snippet } = PLATFORMS.find(({ name }) => name === "MyST");
  expect(snippet(embedding({ problem: "x^2\n\nx >= 1", caption: MARKUP }))).toMatch(/^<iframe [^\n<>]*><\/iframe>$/);
});
