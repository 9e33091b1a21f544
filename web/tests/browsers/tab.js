// What the tests do in a browser. An element is named by a script that finds it, so it never goes stale.

import { mkdirSync, writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { test as base, expect } from "../fixtures.js";
import { firefox, webkit } from "./drivers.js";

/** Runs in the page. It looks into shadow roots, and can ask for an element's text or label. */
function find(selector, name, root = document) {
  const named = (element) => !name || [element.textContent.trim(), element.ariaLabel].includes(name);
  const here = [...root.querySelectorAll(selector)].find((element) => named(element) && element.getClientRects()[0]);
  const roots = [...root.querySelectorAll("*")].flatMap((element) => element.shadowRoot ?? []);
  return here ?? roots.map((inner) => find(selector, name, inner)).find(Boolean);
}

/** Runs in the page. It keeps errors, and the files that would have been downloaded. */
function watch() {
  Object.assign(window, { errors: [], saved: [] });
  addEventListener("error", ({ message }) => window.errors.push(message));
  addEventListener("unhandledrejection", ({ reason }) => window.errors.push(String(reason)));
  HTMLAnchorElement.prototype.click = function () {
    window.saved.push(this.href);
  };
}

const finder = (...query) => `(${find})(...${JSON.stringify(query)})`;

class Tab {
  constructor(send, site, info) {
    Object.assign(this, { send, site, info });
  }

  evaluate(script) {
    return this.send("ExecuteScript", { script: `return ${script}`, args: [] });
  }

  async idOf(element) {
    return Object.values(await this.evaluate(element))[0];
  }

  async resize(width, height) {
    const bars = (await this.send("GetWindowRect")).height - (await this.evaluate("innerHeight"));
    await this.send("SetWindowRect", { width, height: height + bars });
  }

  async open(link) {
    await this.send("Navigate", { url: "about:blank" });
    await this.send("Navigate", { url: new URL(link, this.site).href });
    await this.run(watch);
  }

  /** Goes on in the page's frame, until the next `open`. */
  async enterFrame() {
    await this.send("SwitchToFrame", { id: 0 });
    await this.waitFor("downhill-playground");
    await this.run(watch);
  }

  /** The answer comes as JSON, since a driver may round a number that it carries itself. */
  async run(work, element = "", ...args) {
    const call = `(${work})(${element || "null"}, ...${JSON.stringify(args)})`;
    return JSON.parse(await this.evaluate(`Promise.resolve(${call}).then((it) => JSON.stringify(it ?? null))`));
  }

  async waitFor(...query) {
    await expect.poll(() => this.run((element) => Boolean(element), finder(...query)), query.join(" ")).toBe(true);
    return finder(...query);
  }

  /** Asks something of an element until it is as expected. */
  expect(selector, question, ...args) {
    return expect.poll(async () => this.run(question, await this.waitFor(selector), ...args), selector);
  }

  expectText(selector) {
    return this.expect(selector, (element) => element.textContent);
  }

  expectResults() {
    return this.expect("downhill-playground", (element) => element.results);
  }

  async click(selector, name) {
    await this.send("ElementClick", { id: await this.idOf(await this.waitFor(selector, name)) });
  }

  async clickAt(x, y) {
    const press = ["pointerDown", "pointerUp"].map((type) => ({ type, button: 0 }));
    const actions = [{ type: "pointerMove", x, y }, ...press];
    await this.send("PerformActions", { actions: [{ type: "pointer", id: "mouse", actions }] });
  }

  async fill(selector, text) {
    const field = await this.waitFor(selector);
    await this.click(selector);
    await this.run((element) => element.select(), field);
    await this.send("ElementSendKeys", { id: await this.idOf(field), text });
  }

  /** Presses a button, and returns the file that it saves. */
  async download(name) {
    await this.click("dialog button", name);
    await expect.poll(() => this.run(() => window.saved.length), { timeout: 90_000 }).toBe(1);
    const url = await this.run(async () => {
      const reader = new FileReader();
      reader.readAsDataURL(await (await fetch(window.saved.pop())).blob());
      return new Promise((resolve) => reader.addEventListener("load", () => resolve(reader.result)));
    });
    return Buffer.from(url.split(",")[1], "base64");
  }

  /** Keeps a file in test-results/browsers, to be looked at. */
  keep(name, content) {
    const path = `${this.info.project.outputDir}/${this.info.project.name}-${name}`;
    writeFileSync(path, content);
    return path;
  }

  /** Nothing is asserted of it, so a fixed wait for fades to end does no harm. */
  async screenshot(name) {
    await setTimeout(1000);
    this.keep(`${name}.png`, Buffer.from(await this.send("TakeScreenshot", { full: false }), "base64"));
  }
}

export const test = base.extend({
  driver: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern
    async ({}, use, { project }) => {
      const driver = await { firefox, webkit }[project.name]();
      await use(driver);
      await driver.stop();
    },
    { scope: "worker" },
  ],
  tab: async ({ driver, site }, use, info) => {
    const tab = new Tab(driver.send, site, info);
    mkdirSync(info.project.outputDir, { recursive: true });
    await tab.open("about:blank");
    await tab.resize(1280, 800);
    await use(tab);
    if (info.status !== "passed") await tab.screenshot(`failed-${info.line}`);
    expect(await tab.run(() => window.errors)).toEqual([]);
  },
});
