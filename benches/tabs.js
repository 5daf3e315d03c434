// What Chromium's tabs cost, for the benchmarks.

import { readFileSync } from "node:fs";

/** @typedef {import("@playwright/test").Browser} Browser */

/** The process of each tab. @param {Browser} browser */
async function tabs(browser) {
  const system = await browser.newBrowserCDPSession();
  const { processInfo } = await system.send("SystemInfo.getProcessInfo");
  await system.detach();
  return processInfo.filter(({ type }) => type === "renderer");
}

/** The CPU seconds of all tabs so far. @param {Browser} browser */
export async function cpuSeconds(browser) {
  return (await tabs(browser)).reduce((sum, { cpuTime }) => sum + cpuTime, 0);
}

/** The resident memory of the largest tab, in MB. It reads /proc, so it needs Linux. @param {Browser} browser */
export async function resident(browser) {
  const statuses = (await tabs(browser)).map(({ id }) => readFileSync(`/proc/${id}/status`, "utf8"));
  return Math.max(...statuses.map((status) => Number(/RssAnon:\s*(\d+)/.exec(status)?.[1]) / 1024));
}
