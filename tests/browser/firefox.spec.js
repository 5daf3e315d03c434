// The main journeys in a second engine, driven by Puppeteer. The other files run in Chromium.

import { mkdirSync, readFileSync, readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { test as base, expect } from "@playwright/test";
import puppeteer from "puppeteer-core";
import { launchOptions } from "../../scripts/lib/firefox.js";
import { serve } from "../../scripts/lib/server.js";
import { taktline } from "./support/site.js";

let browser, site, downloads;

base.beforeAll(async () => {
  downloads = base.info().outputPath("downloads");
  mkdirSync(downloads);
  const preferences = {
    "browser.download.folderList": 2,
    "browser.download.dir": downloads,
    // Lets a test read the clipboard without a prompt.
    "dom.events.testing.asyncClipboard": true,
  };
  browser = await puppeteer.launch({
    ...launchOptions,
    extraPrefsFirefox: { ...launchOptions.extraPrefsFirefox, ...preferences },
    defaultViewport: { width: 1440, height: 900 },
  });
  site = await serve("dist", { base: "/courses/taktline/" });
});

base.afterAll(async () => {
  site?.close();
  await browser?.close();
});

/** `open` gives a new tab at an address of the site. A test fails on any uncaught error in its tabs. */
const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  open: async ({}, use) => {
    const [tabs, errors] = [[], []];
    await use(async (address) => {
      const tab = await browser.newPage();
      tabs.push(tab);
      tab.on("pageerror", (error) => errors.push(String(error)));
      await tab.goto(new URL(address, site.url).href);
      return tab;
    });
    for (const tab of tabs) await tab.close();
    expect(errors).toEqual([]);
  },
});

const named = (tab, role, name) => tab.locator(`::-p-aria([name="${name}"][role="${role}"])`);
const press = (tab, name) => named(tab, "button", name).click();
const shows = (tab, state) => tab.waitForSelector(`.app[data-busy=false] [data-testid=result]${state}`);

async function exportedPlan(tab) {
  const known = readdirSync(downloads);
  // Firefox makes an empty file first, and writes under another name.
  const isNew = (name) => !known.includes(name) && name.endsWith(".json") && statSync(join(downloads, name)).size > 0;
  await press(tab, "Export");
  await press(tab, "Plan as JSON");
  await expect.poll(() => readdirSync(downloads).find(isNew)).toBeDefined();
  return JSON.parse(readFileSync(join(downloads, readdirSync(downloads).find(isNew)), "utf8"));
}

test("a workbook is imported, proved, kept over a reload and shared as a link", async ({ open }) => {
  const tab = await open("");
  await shows(tab, "[data-status=optimal]");
  await (await tab.$("#open-file")).uploadFile(resolve("tests/tables/turkish-dashes.xlsx"));
  await press(tab, "Import");
  await tab.waitForSelector("dialog[open]", { hidden: true });
  await named(tab, "textbox", "Cycle time").fill("70");
  await tab.keyboard.press("Tab");
  await press(tab, "Solve");
  await shows(tab, "[data-status=optimal][data-stations='6']");
  const plan = await exportedPlan(tab);
  expect(plan.stations.flatMap(({ tasks }) => tasks)).toHaveLength(10);

  await press(tab, "Copy link");
  await tab.waitForSelector("::-p-text(Link copied)");
  const link = await tab.evaluate(() => navigator.clipboard.readText());
  await tab.waitForFunction(() => location.hash.includes("saved="));
  await tab.reload();
  await shows(tab, "[data-stations='6']");

  const other = await open(link);
  await shows(other, "[data-stations='6']");
  expect(link).toContain("#p=");
  expect(await exportedPlan(other)).toEqual(plan);
});

test("a seed and a budget give the native command's plan", async ({ open }) => {
  for (const algorithm of ["auto", "pso"]) {
    const flags = ["src/library/examples/washer.json", "--algorithm", algorithm, "--seed", "7", "--evaluations", "3000"];
    const tab = await open(`${taktline("convert", ...flags, "--to", "link").trim()}&run=1`);
    await shows(tab, "[data-stations]:is([data-status=feasible], [data-status=optimal])");
    expect(await exportedPlan(tab)).toEqual(JSON.parse(taktline("solve", ...flags, "--json")).plan);
  }
});

test("the single file solves from a disk", async ({ open }) => {
  const tab = await open(`${pathToFileURL(resolve("dist/taktline.html")).href}#example=textbook&run=1`);
  await shows(tab, "[data-status=optimal]");
});
