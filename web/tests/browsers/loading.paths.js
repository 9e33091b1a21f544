// The other ways in which the solver arrives and runs.

import { slowLink } from "../../bench/slow-link.js";
import { countBroadColors, expect, native } from "../fixtures.js";
import { releases } from "../releases.js";
import { test } from "./tab.js";

const booth = () => [native("solve", "booth", "--method", "hooke-jeeves")];
const course = (site) => `<script type="module" src="${site}downhill.js"></script>
  <downhill-playground problem="booth" method="hooke-jeeves"></downhill-playground>`;

test("on a slow link", async ({ tab, site }) => {
  const link = await slowLink(site);
  try {
    await tab.open(`${link.url}embed.html#problem=booth&method=hooke-jeeves`);
    await tab.expectResults().toEqual(booth());
    await tab.expect("downhill-plot canvas", countBroadColors).toBeGreaterThan(6);
  } finally {
    link.close();
  }
});

test("with workers forbidden", async ({ tab, host, site }) => {
  const policy = `default-src 'none'; script-src ${site} 'wasm-unsafe-eval'; connect-src ${site}`;
  await tab.open((await host(course(site), { "Content-Security-Policy": policy })).url);
  await tab.expectResults().toEqual(booth());
});

test("an element that is open during a deploy", async ({ tab, host }) => {
  const site = await releases(host);
  await tab.open((await host(course(site.url))).url);
  await tab.expectResults().toEqual(booth());
  site.deploy();
  await tab.run(
    (element) => element.setAttribute("problem", "(x - 7)^2 + y^2"),
    await tab.waitFor("downhill-playground"),
  );
  await tab.expectResults().toMatchObject([{ x: [expect.closeTo(7), expect.closeTo(0)] }]);
  await tab.screenshot("successor");
});
