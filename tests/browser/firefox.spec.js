// The main journeys in a second engine. The other files run in Chromium.

import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { cycleTime, loads, setCycleTime } from "./support/lines.js";
import { button, expect, idle, openFile, result, taktline, test, visit } from "./support/site.js";
import { downloaded } from "./support/tables.js";

test("a workbook is imported, balanced, exported, shared and still there after a reload", async ({ page, site }) => {
  await visit(page);
  await expect(result(page)).toHaveAttribute("data-status", "optimal");
  await openFile(page, "tests/tables/turkish-dashes.xlsx");
  await button(page, "Import").click();
  await setCycleTime(page, 70);
  await button(page, "Solve").click();
  await expect(result(page)).toHaveAttribute("data-status", "optimal");
  await expect(result(page)).toHaveAttribute("data-stations", "6");
  const plan = await loads(page);

  await button(page, "Export").click();
  expect(readFileSync(await downloaded(page, "Plan as CSV"), "utf8")).toContain("Station,Task");

  await expect(page).toHaveURL(/saved=/);
  await page.reload();
  await expect(cycleTime(page)).toHaveValue("70");

  await button(page, "Copy link").click();
  await expect(page.getByText("Link copied")).toBeVisible();
  await button(page, "Embed").click();
  const [link] = (await page.getByRole("dialog").getByRole("textbox").last().inputValue()).match(/#p=[\w.-]+/);
  const other = await page.context().newPage();
  await other.goto(site.url + link);
  expect(await loads(other)).toBe(plan);
});

test("a seed and a budget give the native command's plan", async ({ page }) => {
  for (const algorithm of ["auto", "pso"]) {
    const flags = ["src/library/examples/washer.json", "--algorithm", algorithm, "--seed", "7", "--evaluations", "3000"];
    await page.goto("about:blank");
    await visit(page, `${taktline("convert", ...flags, "--to", "link").trim()}&run=1`);
    await idle(page);
    await button(page, "Export").click();
    const plan = JSON.parse(readFileSync(await downloaded(page, "Plan as JSON"), "utf8"));
    expect(plan).toEqual(JSON.parse(taktline("solve", ...flags, "--json")).plan);
  }
});

test("the single file solves from a disk", async ({ page }) => {
  await page.goto(`${pathToFileURL(resolve("dist/taktline.html")).href}#example=van&run=1`);
  await expect(result(page)).toHaveAttribute("data-stations", /\d/);
});
