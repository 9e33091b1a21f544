import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";

// esbuild rewrites syntax, tsc's `lib` holds back the language's library, and Biome's useBaseline most of CSS. These
// are the tempting features that pass all three.
const TOO_NEW = {
  css: /light-dark\(|\w\(from |[^\w-](round|mod|abs|sign)\(|\dr?lh\b|:user-(in)?valid|:state\(|: safe /g,
  ts: new RegExp(
    [
      /AbortSignal\.any|URL\.(parse|canParse)|requestIdleCallback|scheduler\.|checkVisibility|currentCSSZoom/,
      /(show|hide|toggle)Popover|popovertarget|closedby|startViewTransition|scrollend|(set|get)HTML|moveBefore/,
      /transferControlToOffscreen|OffscreenCanvas\(.*webgl|\.letterSpacing|ReadableStream\.from|for await/,
    ]
      .map(({ source }) => source)
      .join("|"),
    "g",
  ),
};

test("the page uses nothing that Safari 16.4 lacks", () => {
  const found = readdirSync(import.meta.dirname, { recursive: true }).flatMap((name) => {
    const pattern = TOO_NEW[name.split(".").at(-1)];
    if (!pattern) return [];
    const code = readFileSync(`${import.meta.dirname}/${name}`, "utf8").replace(/\/\*.*?\*\/|^\s*\/\/[^\n]*/gms, "");
    return (code.match(pattern) ?? []).map((feature) => `${name}: ${feature}`);
  });
  expect(found).toEqual([]);
});
