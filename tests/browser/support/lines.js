// Small lines and steps that several tests use.

import { button, enter, expect, result, visit } from "./site.js";

/** Three stations in decimal arithmetic; floating point would need four. */
export const LAMP = {
  version: 1,
  name: "Desk lamp",
  cycle_time: 13.1,
  tasks: [
    { id: "wind", time: 7.8 },
    { id: "cut", time: 4.5, predecessors: ["wind"] },
    { id: "bend", time: 0.8, predecessors: ["cut"] },
    { id: "test", time: 13, predecessors: ["bend"] },
    { id: "pack", time: 12.5, predecessors: ["test"] },
  ],
};

export const ARCUS = "Instances_SALBP1/Instances/P111_10027_ARC.txt";

export const cycleTime = (page) => page.getByRole("textbox", { name: /^Cycle time/ });

export async function setCycleTime(page, value) {
  await cycleTime(page).fill(String(value));
  await cycleTime(page).press("Tab");
}

export async function chooseAlgorithm(page, id) {
  const select = page.getByRole("combobox", { name: "Algorithm" });
  await select.selectOption({ label: await select.locator("option", { hasText: `(${id})` }).textContent() });
}

/** Starts a run that lasts until it is stopped, and waits for its first plan. */
export async function startEndlessRun(page) {
  await visit(page, "#example=e-bike");
  await chooseAlgorithm(page, "sa");
  await enter(page, "Time limit (s)", 1000);
  await button(page, "Solve").click();
  await expect(result(page)).toHaveAttribute("data-stations", /\d/);
  await expect(result(page)).toHaveAttribute("data-status", "running");
}

/** Presses Copy link and returns what the clipboard then holds. */
export async function copyLink(page) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await button(page, "Copy link").click();
  await expect(page.getByText("Link copied")).toBeVisible();
  return page.evaluate(() => navigator.clipboard.readText());
}

/** The tasks of the station loads, each with its place: equal for equal plans. */
export async function loads(page) {
  const figure = page.locator("[data-picture=loads]");
  await figure.getByRole("button", { name: /table/i }).click();
  const text = await figure.getByRole("table").innerText();
  await figure.getByRole("button", { name: /table/i }).click();
  return text;
}
