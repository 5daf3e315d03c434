// The page's figures, measured in headless Chromium on the site in dist/ (scripts/build, not --dev).
//   node benches/page.js

import { existsSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { launchOptions } from "../scripts/lib/chromium.js";
import { serve } from "../scripts/lib/server.js";

/** @typedef {import("@playwright/test").Page} Page */

const BYTE_BUDGET = 800_000;
const SCHOLL = "Instances_SALBP1/Instances/P297_1394_SCHOLL.txt";
const ROBOTIC = "Instances_Robotic_ALB2/Instances_with_Low_Setup/P297_19.txt";

const site = await serve("dist");
const browser = await chromium.launch(launchOptions);

/** @param {string} name @param {string} value */
const report = (name, value) => console.log(`${name.padEnd(76)} ${value}`);
/** @param {Page} page */
const idle = (page) => page.waitForSelector(".app[data-busy=false]", { timeout: 120_000 });

/** @param {(page: Page) => Promise<void>} measure */
async function inFreshProfile(measure) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
  await measure(page);
  await page.close();
}

/** @param {Page} page */
async function firstPicture(page) {
  const paths = new Set();
  page.context().on("request", (request) => paths.add(request.url().slice(site.url.length) || "index.html"));
  await page.goto(site.url);
  await page.waitForSelector("[data-testid=result][data-status=optimal]");
  await page.waitForSelector("[data-picture=graph] [data-task]");
  let total = 0;
  for (const path of paths) {
    const bytes = gzipSync(readFileSync(`dist/${path}`)).length;
    report(`  ${path.split("/").pop()}`, `${bytes} B`);
    total += bytes;
  }
  report("Gzipped (level 6) until the first solved picture", `${total} B of ${BYTE_BUDGET}`);
  if (total > BYTE_BUDGET) process.exitCode = 1;
}

/**
 * The longest main-thread task during `action`: by the clock, and by the thread's own processor time,
 * which leaves out the waiting that other programs and the solver's workers cause.
 * @param {Page} page
 * @param {() => Promise<unknown>} action
 */
async function longestTask(page, action) {
  await browser.startTracing(page, { categories: ["devtools.timeline", "disabled-by-default-devtools.timeline"] });
  await action();
  await page.waitForTimeout(1000);
  /** @type {{name: string, pid: number, tid: number, dur?: number, tdur?: number}[]} */
  const events = JSON.parse((await browser.stopTracing()).toString()).traceEvents;
  const main = events.find(({ name }) => name === "UpdateLayoutTree");
  const tasks = events.filter(({ name, pid, tid }) => name === "RunTask" && pid === main?.pid && tid === main.tid);
  if (tasks.length === 0) throw new Error("the trace has no main thread");
  /** @param {"dur" | "tdur"} clock */
  const longest = (clock) => Math.round(tasks.reduce((most, task) => Math.max(most, task[clock] ?? 0), 0) / 1000);
  return `${longest("dur")} ms; ${longest("tdur")} ms of processor time`;
}

/**
 * @param {string} title
 * @param {string} path
 */
const openAndSolve = (title, path) => async (/** @type {Page} */ page) => {
  await page.goto(`${site.url}#example=textbook&run=1`);
  await idle(page);
  const open = async () => {
    await page.goto(`${site.url}#benchmark=${path}`);
    await page.waitForFunction(() => document.title.includes("297 tasks"));
    await idle(page);
  };
  report(`Longest task while opening ${title}`, await longestTask(page, open));
  const solve = () => page.getByRole("button", { name: "Solve", exact: true }).click().then(() => idle(page));
  report(`Longest task while solving ${title}`, await longestTask(page, solve));
};

/** @param {Page} page */
async function stop(page) {
  await page.goto(`${site.url}#benchmark=${ROBOTIC}&run=1`);
  await page.waitForSelector("[data-testid=result][data-status=running][data-stations]");
  await page.waitForTimeout(1500);
  const milliseconds = await page.evaluate(async () => {
    const start = performance.now();
    /** @type {HTMLElement} */ (document.querySelector(".run-main button:last-child")).click();
    while (document.querySelector("[data-status=running]")) await new Promise(requestAnimationFrame);
    return performance.now() - start;
  });
  report("From Stop to the next frame without the run, on that line", `${Math.round(milliseconds)} ms`);
}

try {
  await inFreshProfile(firstPicture);
  if (existsSync("dist/benchmarks")) {
    await inFreshProfile(openAndSolve("Scholl's 297 tasks", SCHOLL));
    await inFreshProfile(openAndSolve("the 4 MB robotic line", ROBOTIC));
    await inFreshProfile(stop);
  } else {
    console.log("The other figures need the benchmark mirror: see scripts/fetch-benchmarks.");
  }
} finally {
  await browser.close();
  site.close();
}
