// How long a 1,000-row workbook takes from being opened to its preview, in headless Chromium on the site
// in dist/ (scripts/build, not --dev). The first opening also loads the worker that reads tables.
//   node benches/import.js [NATIVE_COMMAND]

import { execFileSync } from "node:child_process";
import { chromium } from "@playwright/test";
import { launchOptions } from "../scripts/lib/chromium.js";
import { serve } from "../scripts/lib/server.js";

const PROFILES = 3;

const [native = "target/debug/taktline"] = process.argv.slice(2);
const line = execFileSync(native, ["generate", "--tasks", "1000", "--equipment", "20"]);
const buffer = execFileSync(native, ["convert", "-", "--to", "xlsx"], { input: line, stdio: "pipe" });
const site = await serve("dist");
const browser = await chromium.launch(launchOptions);

/** Milliseconds from the file input's change to the frame after the preview. @param {import("@playwright/test").Page} page */
async function preview(page) {
  const timer = await page.evaluateHandle(() => ({
    elapsed: new Promise((resolve) => {
      let start = 0;
      addEventListener("change", () => (start = performance.now()), { capture: true, once: true });
      new MutationObserver((_, observer) => {
        if (!/^1000 tasks/.test(document.querySelector(".import-facts")?.textContent ?? "")) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
      }).observe(document.body, { childList: true, subtree: true, characterData: true });
    }),
  }));
  await page.locator("#open-file").setInputFiles({ name: "line.xlsx", mimeType: "application/octet-stream", buffer });
  const elapsed = Number(await timer.evaluate(({ elapsed }) => elapsed));
  await page.getByRole("button", { name: "Close" }).click();
  await page.waitForSelector("dialog", { state: "detached" });
  return elapsed;
}

/** @type {Record<string, number[]>} */
const times = { first: [], again: [] };
for (let profile = 0; profile < PROFILES; profile += 1) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
  await page.goto(site.url);
  await page.waitForSelector(".app[data-busy=false] [data-testid=result]");
  for (const list of Object.values(times)) list.push(await preview(page));
  await page.close();
}
for (const [name, list] of Object.entries(times)) {
  const sorted = list.map(Math.round).sort((one, other) => one - other);
  console.log(`1,000-row workbook, opened ${name}: median ${sorted[PROFILES >> 1]} ms of ${sorted.join(", ")}`);
}
await browser.close();
site.close();
