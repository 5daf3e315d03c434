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

test("the theme that is chosen outlasts a reload", async ({ page }) => {
  await visit(page, "#example=textbook");
  await button(page, "Switch between light and dark").click();
  await page.reload();
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
});
