// node balance.js ADDRESS…: at each address of the site, imports a workbook and proves its best plan.

import { chromium, expect } from "@playwright/test";
import { launchOptions } from "./chromium.js";

const browser = await chromium.launch(launchOptions);
for (const address of process.argv.slice(2)) {
  const page = await browser.newPage();
  const proved = () => expect(page.getByTestId("result")).toHaveAttribute("data-status", "optimal", { timeout: 60_000 });
  await page.goto(address);
  await proved();
  await page.locator("#open-file").setInputFiles("tests/tables/turkish-dashes.xlsx");
  await page.getByRole("button", { name: "Import", exact: true }).click();
  await page.getByRole("textbox", { name: /^Cycle time/ }).fill("70");
  await page.keyboard.press("Tab");
  await page.getByRole("button", { name: "Solve", exact: true }).click();
  await proved();
  await expect(page.getByTestId("result")).toHaveAttribute("data-stations", "6");
  console.log(`Proved optimal at ${address}`);
}
await browser.close();
