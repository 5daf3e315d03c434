// Solves problems in Chromium's workers, on the site in dist/, for scripts/bench.
// Each line of input is {problem, settings, workers}; each line of output is the result JSON.

import { createInterface } from "node:readline";
import { chromium } from "@playwright/test";
import { launchOptions } from "../scripts/lib/chromium.js";
import { embedded } from "../scripts/lib/host.js";
import { serve } from "../scripts/lib/server.js";

const site = await serve("dist");
const browser = await chromium.launch(launchOptions);

/** The page starts one worker for each core that the browser reports. @param {number} workers */
async function open(workers) {
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.addInitScript((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), workers);
  // The front applies to none of these problems, so nothing is drawn beside the solver.
  return embedded(page, site.url, "#example=textbook&embed=1&pictures=front");
}

try {
  let course;
  for await (const line of createInterface({ input: process.stdin })) {
    const { problem, settings, workers } = JSON.parse(line);
    course ??= await open(workers);
    console.log(JSON.stringify(await course.solve({ problem, settings })));
  }
} finally {
  await browser.close();
  site.close();
}
