// How long the pictures keep the main thread busy, on the site in dist/ (scripts/build, not --dev).
//   node benches/pictures.js [TASKS…]
// But for the totals of the graph, each figure is the longest task in Chromium's trace, in CPU time and then by the clock.

import { chromium } from "@playwright/test";
import { launchOptions } from "../scripts/lib/chromium.js";
import { embedded } from "../scripts/lib/host.js";
import { serve } from "../scripts/lib/server.js";
import { resident } from "./tabs.js";

/** @typedef {import("@playwright/test").Page} Page */
/** @typedef {{name: string, pid: number, tid: number, dur?: number, tdur?: number, args: {name?: string}}} TraceEvent */

const site = await serve("dist");
const browser = await chromium.launch(launchOptions);

/** A line whose tasks each follow one or two of the few dozen before them. @param {number} count */
function line(count) {
  let state = 1;
  /** @param {number} range */
  const draw = (range) => (state = (state * 48_271) % 2_147_483_647) % range;
  const tasks = Array.from({ length: count }, (_, id) => {
    const before = Array.from({ length: id ? 1 + draw(2) : 0 }, () => id - 1 - draw(Math.min(id, 40)));
    return { id, time: 10 + draw(90), predecessors: [...new Set(before)] };
  });
  return Buffer.from(JSON.stringify({ version: 1, cycle_time: 400, tasks }));
}

/**
 * The tasks that `action` causes on the main thread and in the workers.
 * @param {Page} page
 * @param {() => Promise<void>} action
 */
async function trace(page, action) {
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  await action();
  await page.waitForTimeout(1000);
  /** @type {TraceEvent[]} */
  const events = JSON.parse((await browser.stopTracing()).toString()).traceEvents;
  return ["CrRendererMain", "DedicatedWorker thread"].map((thread) => {
    const ids = new Set(events.filter(({ args }) => args?.name === thread).map(({ tid }) => tid));
    return events.filter(({ name, tid }) => name === "RunTask" && ids.has(tid));
  });
}

/** @param {Page} page @param {string} title @param {() => Promise<void>} action */
async function measure(page, title, action) {
  const [tasks] = await trace(page, action);
  if (tasks.length === 0) throw new Error("The trace holds no task of the main thread.");
  /** @param {"dur" | "tdur"} field */
  const longest = (field) => Math.round(tasks.reduce((most, task) => Math.max(most, task[field] ?? 0), 0) / 1000);
  console.log(`${title.padEnd(56)} ${longest("tdur")} ms (${longest("dur")} ms)`);
}

/** @param {Page} page @param {string} selector */
async function middle(page, selector) {
  const box = await page.locator(selector).first().boundingBox();
  if (!box) throw new Error(`${selector} is not in sight.`);
  return /** @type {const} */ ([box.x + box.width / 2, box.y + box.height / 2]);
}

/** @param {Page} page @param {readonly [number, number]} from @param {readonly [number, number]} to */
async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 12 });
  await page.mouse.up();
  await page.waitForTimeout(400);
}

/** The whole cost of showing a line's graph, unsolved. @param {number} count */
async function measureGraph(count) {
  const page = await browser.newPage({ serviceWorkers: "block" });
  const course = await embedded(page, site.url, "#example=textbook&embed=1&pictures=graph");
  await page.waitForTimeout(1000);
  const [before, problem] = [await resident(browser), JSON.parse(line(count).toString())];
  const threads = await trace(page, async () => {
    await course.post({ type: "load", problem });
    await course.frame.locator(`.stage[aria-label*="${String(count).slice(-3)} tasks"]`).waitFor();
  });
  const [drawing, layout] = threads.map((tasks) => Math.round(tasks.reduce((sum, task) => sum + (task.tdur ?? 0), 0) / 1000));
  const growth = Math.round((await resident(browser)) - before);
  console.log(`${count} tasks: reading and layout ${layout} ms of CPU, drawing ${drawing} ms, the tab grows by ${growth} MB`);
  await page.close();
}

/** @param {number} count */
async function measureLine(count) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
  const stop = page.locator(".run-main button:last-child");
  await page.goto(`${site.url}#example=textbook&run=1`);
  await page.waitForSelector("[data-status=optimal]");
  await measure(page, `${count} tasks: opening, and three seconds of solving`, async () => {
    await page.setInputFiles("#open-file", { name: "line.json", mimeType: "text/plain", buffer: line(count) });
    await page.waitForSelector(`[data-picture=graph] .stage[aria-label*="${String(count).slice(-3)} tasks"]`);
    await page.waitForTimeout(3000);
  });
  await stop.dispatchEvent("click");
  await page.waitForSelector(".app[data-busy=false]");
  const [x, y] = await middle(page, "[data-picture=graph] .stage");
  await measure(page, `${count} tasks: zooming and panning the graph`, async () => {
    for (let step = 0; step < 6; step++) {
      await page.mouse.dblclick(x, y);
      await drag(page, [x, y], [x - 200, y]);
    }
  });
  if (count === 150) {
    await page.click("text=By hand");
    await page.waitForSelector(".station-card .chip");
    await page.waitForTimeout(1000);
    await measure(page, `${count} tasks: ten drags between stations`, async () => {
      for (let move = 0; move < 10; move++) {
        const [from, to] = [1 + (move % 5), 2 + (move % 5)].map((slot) => `[data-slot="${slot}"]`);
        await drag(page, await middle(page, `${from} .chip`), await middle(page, to));
      }
    });
    await page.waitForSelector("[data-testid=violations] li");
  }
  await page.close();
}

try {
  const sizes = process.argv.slice(2).map(Number);
  for (const count of sizes.length ? sizes : [100, 150, 1000, 10_000]) {
    if (count !== 150) await measureGraph(count);
    await measureLine(count);
  }
} finally {
  await browser.close();
  site.close();
}
