// See scripts/screenshot.

import { parseArgs } from "node:util";
import { chromium } from "@playwright/test";
import { launchOptions } from "./chromium.js";
import { serve } from "./server.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    size: { type: "string", default: "1440x900" },
    dark: { type: "boolean" },
    full: { type: "boolean" },
    click: { type: "string", multiple: true, default: [] },
    wait: { type: "string", default: "700" },
  },
});
const [path = "screenshot.png", fragment = ""] = positionals;
const [width, height] = values.size.split("x").map(Number);

const site = await serve("dist");
const browser = await chromium.launch(launchOptions);
try {
  const colorScheme = values.dark ? "dark" : "light";
  const page = await browser.newPage({ viewport: { width, height }, colorScheme, serviceWorkers: "block" });
  page.on("pageerror", (error) => console.error(error));
  page.on("console", (message) => message.type() === "error" && console.error(message.text()));
  const idle = () => page.waitForSelector(".app[data-busy=false]").catch(() => console.error("Still busy."));
  await page.goto(site.url + fragment);
  await idle();
  for (const selector of values.click) {
    await page.locator(selector).first().click();
    await idle();
  }
  await page.waitForTimeout(Number(values.wait));
  await page.screenshot({ path, fullPage: values.full });
} finally {
  await browser.close();
  site.close();
}
