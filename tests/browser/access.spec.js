// Screens and dialogs that no other test holds against axe and the two sizes, and the pictures' tables.

import { chooseAlgorithm, cycleTime } from "./support/lines.js";
import { expectInWords } from "./support/pictures.js";
import { button, enter, expect, expectAccessible, idle, result, test, visit } from "./support/site.js";

test("every picture of the Balance screen is accessible and has its text", async ({ page }) => {
  await visit(page, "#example=battery-pack");
  await page.getByRole("combobox", { name: "Combine them" }).selectOption("Pareto front");
  await chooseAlgorithm(page, "nsga2");
  await enter(page, "Evaluations", 300);
  await button(page, "Solve").click();
  await idle(page);
  await expectAccessible(page);
  await expectInWords(page, ["graph", "loads", "front", "convergence", "spread", "floor", "schedule", "energy", "launch"]);
  await button(page, "Simulate").click();
  await expect(page.getByTestId("simulation")).toHaveAttribute("data-output", /\d/);
  await expectInWords(page, ["floor", "usage"]);
  await button(page, "By hand").click();
  await expectAccessible(page);
});

test("the Library and the dialogs are accessible", async ({ page }) => {
  await visit(page, "#example=textbook&screen=tasks");
  await enter(page, "Name", "Mine");
  await button(page, "Library").click();
  await page.getByRole("searchbox").fill("seven");
  await expect(page.getByRole("link", { name: /Mine/ })).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("searchbox").fill("mertens");
  await expect(page.getByRole("link", { name: /Mertens/ }).first()).toBeVisible();
  await expectAccessible(page);
  await page.evaluate(() => delete Navigator.prototype.clipboard);
  for (const opener of ["Delete Mine", "Export", "Copy link", "Embed", "Takt calculator"]) {
    if (opener === "Takt calculator") await button(page, "Tasks").click();
    await button(page, opener).click();
    await expect(page.getByRole("dialog")).toBeVisible();
    if (opener === "Embed") await expect(result(page.frameLocator("iframe"))).toHaveAttribute("data-status", "optimal");
    await test.step(opener, () => expectAccessible(page));
    await page.keyboard.press("Escape");
    await expect(button(page, opener)).toBeFocused();
  }
});

test("the compact view and the exercise are accessible", async ({ page }) => {
  await visit(page, "#example=textbook&run=1&embed=1&controls=solve,limits,algorithm,pace");
  await expectAccessible(page);
  await page.goto("./#example=textbook&embed=1&exercise=1");
  await expect(button(page, "Reveal the optimum")).toBeVisible();
  await expectAccessible(page);
});

test("on a phone and a projector, Solve and the limits are in reach and the main figures share a row", async ({ page }) => {
  await visit(page, "#example=nine-tasks-two-sided&run=1");
  for (const size of [{ width: 380, height: 740 }, { width: 1280, height: 720 }]) {
    await page.setViewportSize(size);
    await expect(button(page, "Solve")).toBeInViewport();
    await expect(cycleTime(page)).toBeInViewport();
    const tops = await page.locator(".tile").evaluateAll((tiles) => tiles.map((tile) => tile.offsetTop));
    expect(tops.slice(0, 4)).toEqual(Array(4).fill(tops[0]));
  }
});

test("the theme that is chosen outlasts a reload", async ({ page }) => {
  await visit(page, "#example=textbook");
  await button(page, "Switch between light and dark").click();
  await page.reload();
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
});
