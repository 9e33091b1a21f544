// How the page behaves under a person's hands: the length of its frames, and its memory.

const RACE = "#problem=himmelblau&method=nelder-mead,hooke-jeeves,level-set,bfgs,differential-evolution,cma-es";

const plotBox = (page) => page.locator("downhill-plot").first().boundingBox();

async function open(browser, url) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
  const page = await context.newPage();
  await page.goto(url);
  await page.waitForFunction(() => document.querySelector("downhill-playground")?.results.length, null, {
    timeout: 300_000,
  });
  // The first locator puts Playwright's own script into the page, which must not count as a frame of ours.
  await plotBox(page);
  await page.waitForTimeout(1500);
  return { page, devtools: await context.newCDPSession(page) };
}

/** The main thread's processor time in each frame of some action, in milliseconds, from the browser's own trace. */
async function frameTimes(browser, page, action) {
  await browser.startTracing(page, { categories: ["devtools.timeline", "disabled-by-default-devtools.timeline"] });
  await action();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const { pid, tid } = traceEvents.find(({ name }) => name === "FireAnimationFrame") ?? {};
  const events = traceEvents.filter((event) => event.pid === pid && event.tid === tid).sort((a, b) => a.ts - b.ts);
  const times = [0];
  for (const { name, tdur = 0 } of events) {
    if (name === "RunTask") times[times.length - 1] += tdur / 1000;
    if (name === "Commit") times.push(0);
  }
  return pid ? times.sort((a, b) => a - b) : [];
}

export async function frames({ browser, site }) {
  const sweep = async (page, each) => {
    const { x, y, width, height } = await plotBox(page);
    await page.mouse.move(x + width / 2, y + height / 2);
    for (let k = 0; k < 120; k++) {
      await each(k, x + width * (0.5 + 0.2 * Math.sin(k / 15)), y + height * (0.5 + 0.2 * Math.cos(k / 11)));
      await page.waitForTimeout(12);
    }
  };
  const actions = {
    "Six methods racing": async (page) => {
      await page.evaluate(() => document.querySelector("downhill-playground").play());
      await page.waitForTimeout(6000);
    },
    "Dragging their start": async (page) => {
      await sweep(page, (k, x, y) => (k ? page.mouse.move(x, y) : page.mouse.down()));
      await page.mouse.up();
    },
    "Zooming them": (page) => sweep(page, (k) => page.mouse.wheel(0, k < 80 ? -40 : 40)),
    Idle: (page) => page.waitForTimeout(2000),
  };
  for (const [name, action] of Object.entries(actions)) {
    const { page } = await open(browser, `${site}${RACE}&step=20&speed=4`);
    const times = await frameTimes(browser, page, () => action(page));
    const share = (100 * times.filter((time) => time <= 16.7).length) / times.length;
    console.log(
      times.length
        ? `${name}: ${share.toFixed(1)}% of ${times.length} frames within 16.7 ms. The median is ${times[times.length >> 1].toFixed(1)} ms, and the longest ${times.at(-1).toFixed(0)} ms.`
        : `${name}: no frame is drawn.`,
    );
    await page.context().close();
  }
  const { page, devtools } = await open(browser, `${site}#problem=rastrigin&step=20`);
  await devtools.send("Emulation.setCPUThrottlingRate", { rate: 4 });
  await page.evaluate(() => {
    globalThis.delays = [];
    addEventListener(
      "wheel",
      ({ timeStamp }) =>
        requestAnimationFrame(() => setTimeout(() => globalThis.delays.push(performance.now() - timeStamp))),
      true,
    );
  });
  await actions["Zooming them"](page);
  const delays = (await page.evaluate(() => globalThis.delays)).sort((a, b) => a - b);
  console.log(
    `Zooming Rastrigin four times slower: from the wheel to the frame takes ${delays[delays.length >> 1].toFixed(0)} ms by the median, and ${delays.at(-1).toFixed(0)} ms at most.`,
  );
  await page.context().close();
}

/** The page's heap and the workers' WebAssembly memories, in MB, after a collection. */
async function megabytes(page, devtools) {
  await devtools.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize = 0 } = await devtools.send("Runtime.getHeapUsage");
  const workers = await Promise.all(
    page.workers().map((worker) => worker.evaluate(() => globalThis.downhillMemory.buffer.byteLength)),
  );
  return `${((usedSize + backingStorageSize) / 1e6).toFixed(1)} MB in the page and ${(workers.reduce((a, b) => a + b) / 1e6).toFixed(0)} MB in the solver`;
}

export async function memory({ browser, site }) {
  const long = await open(
    browser,
    `${site}#method=regular-simplex&regular-simplex.scale=1e-6&regular-simplex.tolerance=1e-12&budget=1000000&step=0`,
  );
  const [evaluations, slowest] = await long.page.evaluate(async () => {
    const element = document.querySelector("downhill-playground");
    let slowest = 0;
    for (const share of [0.9, 0.1, 0.5, 0.99, 0.3]) {
      const start = performance.now();
      element.seek(share * element.session.player.last);
      await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
      slowest = Math.max(slowest, performance.now() - start);
    }
    return [element.results[0].evaluations, slowest];
  });
  console.log(
    `A run of ${evaluations} evaluations holds ${await megabytes(long.page, long.devtools)}. The slowest seek took ${slowest.toFixed(0)} ms.`,
  );
  await long.page.context().close();

  const { page, devtools } = await open(browser, `${site}#step=0`);
  for (const [from, to] of [
    [0, 50],
    [50, 275],
    [275, 500],
  ]) {
    await page.evaluate(
      async ([first, last]) => {
        const element = document.querySelector("downhill-playground");
        const methods = ["nelder-mead", "level-set,bfgs", "cma-es", "hooke-jeeves,powell,sqp", "genetic"];
        for (let k = first; k < last; k++) {
          const done = new Promise((resolve) => element.addEventListener("downhill-done", resolve, { once: true }));
          element.session.edit({
            problem: `(x - ${k / 100})^2 + ${1 + (k % 9)}(y - x^2)^2`,
            method: methods[k % 5],
            budget: "600",
          });
          await done;
          await new Promise(requestAnimationFrame);
        }
      },
      [from, to],
    );
    console.log(`After ${to} changes of scene: ${await megabytes(page, devtools)}.`);
  }
  await page.context().close();
}
