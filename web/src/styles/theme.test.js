import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";

test("every colour of text or of a mark has WCAG's contrast with its ground, in both themes", () => {
  const theme = readFileSync(new URL("theme.css", import.meta.url), "utf8");
  const pairs = theme.matchAll(/--([\w-]+): var\(--light, (#\w+)\) var\(--dark, (#\w+)\)/g);
  const colors = Object.fromEntries([...pairs].map(([, name, ...pair]) => [name, pair]));
  const luminance = (hex) =>
    [0.2126, 0.7152, 0.0722].reduce((sum, weight, i) => {
      const value = Number.parseInt(hex.length === 4 ? hex[i + 1].repeat(2) : hex.substr(1 + 2 * i, 2), 16) / 255;
      return sum + weight * (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
    }, 0.05);
  const methods = Object.keys(colors).filter((name) => name.startsWith("method"));
  expect(methods).toHaveLength(6);
  // On the landscape, a mark has a halo of paper.
  for (const [inks, grounds, least] of [
    [["ink", "muted", "accent", "danger", "caution", ...methods], ["paper", "panel"], 4.5],
    [["ink"], ["ground-low", "ground-middle", "ground-high"], 4.5],
    [["edge"], ["paper", "panel"], 3],
  ]) {
    for (const [ink, ground, scheme] of inks.flatMap((a) => grounds.flatMap((b) => [0, 1].map((k) => [a, b, k])))) {
      const ratio = luminance(colors[ink][scheme]) / luminance(colors[ground][scheme]);
      expect(Math.max(ratio, 1 / ratio), `${ink} on ${ground} in theme ${scheme}`).toBeGreaterThanOrEqual(least);
    }
  }
});
