// The lab's figures in Chromium, on the site in dist/ (scripts/build, with the benchmark mirror).
//   node benches/lab.js [moth] [workers] [memory] [study]

import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { launchOptions } from "../scripts/lib/chromium.js";
import { serve } from "../scripts/lib/server.js";
import { cpuSeconds, resident } from "./tabs.js";

/** @typedef {import("@playwright/test").Page} Page */
/** @typedef {{name: string, problems: {name: string}[]}} Experiment */

const STUDY = "Rashid 2022: idle energy";
const site = await serve("dist");
const browser = await chromium.launch(launchOptions);

/** @param {Page} page @param {string} name */
const button = (page, name) => page.getByRole("button", { name, exact: true });

/** @param {Page} page @param {string} name */
async function saved(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFileSync(await download.path(), "utf8");
}

/** A fresh profile that holds the study, changed. @param {(study: Experiment) => object} change */
async function lab(change) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
  page.setDefaultTimeout(3_600_000);
  await page.goto(`${site.url}#screen=compare&example=textbook`);
  await page.getByLabel("Start from").selectOption(STUDY);
  await page.getByText("2040 runs.").waitFor();
  const study = JSON.parse(await saved(page, "Save"));
  const buffer = Buffer.from(JSON.stringify({ ...study, name: "Benchmark", ...change(study) }));
  await page.locator("#open-experiment").setInputFiles({ name: "file", mimeType: "text/plain", buffer });
  await page.getByRole("option", { name: "Your own" }).waitFor({ state: "attached" });
  return page;
}

/** The seconds from Run to the last table, and the page's CPU seconds. @param {Page} page @param {number} workers */
async function run(page, workers) {
  await page.getByRole("textbox", { name: "Workers" }).fill(String(workers));
  const [before, started] = [await cpuSeconds(browser), performance.now()];
  await button(page, "Run").click();
  // Polling by frames would take the workers' time.
  for (const state of ["true", "false"]) {
    const reached = (/** @type {string} */ wanted) => document.querySelector(`[data-running="${wanted}"]`);
    await page.waitForFunction(reached, state, { polling: 100 });
  }
  const seconds = (performance.now() - started) / 1000;
  await page.getByText(/^(.+) of \1 runs$/).waitFor({ timeout: 5000 });
  return { seconds, cpu: (await cpuSeconds(browser)) - before };
}

/** @param {Experiment} study @param {string} name */
const only = (study, name) => study.problems.filter((problem) => problem.name === name);

async function moth() {
  const page = await lab((study) => ({ problems: only(study, "Arc 111, cycle 10027"), algorithms: [{ id: "mmfo" }] }));
  await run(page, 1);
  const lines = (await saved(page, "Log")).trim().split("\n").slice(1);
  const times = lines.map((line) => JSON.parse(line).seconds);
  console.log(`mmfo, 30 × 500 on 111 tasks: ${Math.min(...times).toFixed(2)} to ${Math.max(...times).toFixed(2)} s`);
  await page.close();
}

async function workers() {
  const times = [];
  for (const count of [1, 2]) {
    const page = await lab((study) => ({ problems: only(study, "Arc 111, cycle 10027"), runs: 10 }));
    times.push((await run(page, count)).seconds);
    await page.close();
  }
  const [one = 0, two = 0] = times;
  console.log(`60 runs: ${one.toFixed(1)} s on one worker, ${two.toFixed(1)} s on two, ${(one / two).toFixed(2)} times as fast`);
}

async function memory() {
  const changes = { algorithms: [{ id: "ga" }, { id: "pso" }], budgets: [{ iterations: 10 }], runs: 1000 };
  const page = await lab((study) => ({ ...changes, problems: study.problems.slice(0, 5) }));
  const [inspector, running] = [await page.context().newCDPSession(page), run(page, 2)];
  for (const runs of [1000, 3000, 5000, 7000, 9000]) {
    const passed = (/** @type {number} */ least) =>
      parseInt(document.querySelector(".lab-status .hint")?.textContent?.replace(/\u202f/g, "") ?? "") >= least;
    await page.waitForFunction(passed, runs, { polling: 100 });
    await inspector.send("HeapProfiler.collectGarbage");
    const heap = (await inspector.send("Runtime.getHeapUsage")).usedSize / 2 ** 20;
    const all = await resident(browser);
    console.log(`after ${runs} runs: ${all.toFixed(0)} MB resident, ${heap.toFixed(1)} MB in the page's heap`);
  }
  await running;
  console.log(`the log of 10000 runs: ${((await saved(page, "Log")).length / 2 ** 20).toFixed(1)} MB`);
  await page.close();
}

async function study() {
  const page = await lab(() => ({}));
  const { seconds, cpu } = await run(page, 2);
  console.log(`${STUDY}, 2040 runs on two workers: ${seconds.toFixed(1)} s, ${cpu.toFixed(1)} s of CPU`);
  await page.close();
}

try {
  const wanted = process.argv.slice(2);
  for (const figure of [moth, workers, memory, study]) {
    if (wanted.length === 0 || wanted.includes(figure.name)) await figure();
  }
} finally {
  await browser.close();
  site.close();
}
