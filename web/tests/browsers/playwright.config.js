// For ./build.sh test browsers. Playwright only runs the tests here: drivers.js starts the browsers.

import { defineConfig } from "@playwright/test";

export default defineConfig({
  projects: [{ name: "webkit" }, { name: "firefox" }],
  testMatch: "*.paths.js",
  outputDir: "../../../test-results/browsers",
  workers: 1,
  reporter: "list",
  timeout: 120_000,
  expect: { timeout: 30_000 },
});
