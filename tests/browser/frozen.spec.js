// What the first release stored and understood, which every later one must still read.

import { readFileSync } from "node:fs";
import { embedded } from "../../scripts/lib/host.js";
import { LAMP } from "./support/lines.js";
import { button, expect, result, test, visit } from "./support/site.js";
import { downloaded } from "./support/tables.js";

const sample = (name) => readFileSync(`tests/version-1/${name}`, "utf8").trim();

test("a saved line and the theme of version 1 open whole", async ({ page }) => {
  const entries = { "taktline.line.sample": sample("saved-line.json"), ...JSON.parse(sample("preferences.json")) };
  await page.addInitScript((entries) => Object.assign(localStorage, entries), entries);
  await visit(page);
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
  await expect(result(page)).toHaveAttribute("data-status", "feasible");
  async function exported(name) {
    await button(page, "Export").click();
    return JSON.parse(readFileSync(await downloaded(page, name), "utf8"));
  }
  expect(await exported("Line as JSON")).toMatchObject(LAMP);
  const { stations } = await exported("Plan as JSON");
  expect(stations.map(({ tasks }) => tasks)).toEqual([["wind", "cut", "bend"], ["test"], ["pack"]]);
  await button(page, "Library").click();
  await expect(page.getByRole("link", { name: /Desk lamp.*5 tasks.*2026/ })).toBeVisible();
});

test("an address and the messages of version 1 are understood", async ({ page, site }) => {
  const course = await embedded(page, site.url, `${sample("address.txt")}&from-a-later-release=1`);
  const { frame } = course;
  await expect(result(frame)).toHaveAttribute("data-status", "optimal");
  await expect(frame.locator("html")).toHaveCSS("color-scheme", "dark");
  await expect(frame.getByRole("heading", { level: 2 })).toHaveText(["Station loads", "Floor layout"]);
  await expect(frame.locator("form label")).toHaveText(["Algorithm", "Speed"]);
  for (const { sent, answer } of JSON.parse(sample("messages.json"))) {
    await course.post(sent);
    if (answer) expect(await course.next(answer.type, "error")).toMatchObject(answer);
  }
});
