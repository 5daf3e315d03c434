import { cycleTime } from "./support/lines.js";
import { button, expect, expectAccessible, result, test, visit } from "./support/site.js";

for (const colorScheme of ["light", "dark"]) {
  test(`Balance, Library and the Embed dialog pass axe in ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await visit(page, "#example=six-tasks-energy&run=1");
    await expectAccessible(page);
    await button(page, "Library").click();
    await page.getByRole("searchbox").fill("eleven");
    await expect(page.getByRole("table")).toBeVisible();
    await expectAccessible(page);
    await button(page, "Embed").click();
    await expect(result(page.frameLocator("iframe"))).toHaveAttribute("data-status", "optimal");
    await expectAccessible(page);
  });
}

for (const [width, height] of [
  [380, 740],
  [1280, 720],
]) {
  test(`at ${width} × ${height} nothing scrolls sideways and Solve is in reach`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    await visit(page, "#example=nine-tasks-two-sided&run=1");
    await expect(button(page, "Solve")).toBeInViewport();
    for (const screen of ["Balance", "Tasks", "Compare", "Library"]) {
      await button(page, screen).click();
      await page.waitForTimeout(200);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), screen).toBeLessThanOrEqual(width);
    }
  });
}

test("the keyboard alone picks an example, changes its limit and solves it", async ({ page }) => {
  async function tabTo(target, key = "Tab") {
    await target.waitFor();
    for (let presses = 0; presses < 40; presses++) {
      if (await target.evaluate((element) => element === document.activeElement)) return;
      await page.keyboard.press(key);
    }
    await expect(target).toBeFocused();
  }
  await visit(page, "#example=e-bike");
  await tabTo(button(page, "Library"));
  await page.keyboard.press("Enter");
  await tabTo(page.getByRole("link", { name: /Seven tasks by hand/ }));
  await page.keyboard.press("Enter");
  await expect(cycleTime(page)).toHaveValue("300");
  await tabTo(cycleTime(page));
  await page.keyboard.type("430\n");
  await expect(result(page)).toHaveAttribute("data-status", "optimal");
  await expect(result(page)).toHaveAttribute("data-stations", "2");
});

test("the theme that is chosen outlasts a reload", async ({ page }) => {
  await visit(page, "#example=textbook");
  await button(page, "Switch between light and dark").click();
  await page.reload();
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
});
