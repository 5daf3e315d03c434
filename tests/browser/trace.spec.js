import { readFileSync } from "node:fs";
import { button, expect, expectAccessible, result, test, visit } from "./support/site.js";

const rows = (page) => page.locator(".trace-table tbody tr");

test("the textbook's table is stepped through both ways, and held against the optimum", async ({ page }) => {
  await visit(page, "#example=textbook&view=steps&run=1");
  await expect(result(page)).toContainText(/Work\s*840.*Theoretical minimum\s*3 stations/);
  await page.getByLabel("Rule", { exact: true }).selectOption("Longest task first");
  await expect(page.getByText("Ready tasks (time)")).toBeVisible();
  for (let step = 0; step < 4; step++) await button(page, "Next step").press("Enter");
  await expect(rows(page).nth(2)).toContainText("B and D tie; B is listed first.");
  await expect(rows(page).nth(3).locator("td")).toHaveText(["4", "1", "C (120) too longD (60)", "D", /only/, "10"]);
  await button(page, "Back").click();
  await expect(rows(page)).toHaveCount(3);

  await page.locator(".trace-bar").getByLabel("Ties go to").selectOption("last listed");
  await expect(rows(page)).toHaveCount(0);
  await button(page, "All steps").click();
  await expect(rows(page).nth(2)).toContainText("D is listed last.");
  await expect(page.locator(".trace-result")).toContainText("Stations: 4. Efficiency at the given cycle: 70%.");
  await expect(page.getByRole("list", { name: "Its stations" }).getByRole("listitem")).toHaveCount(4);
  await button(page, "How far from the optimum?").click();
  await expect(page.locator(".trace-result")).toContainText("The optimum is 3, proved. The rule is 1 (33.3%) above it.");
  await expectAccessible(page);
  await expect(page.getByText("are of another plan")).toBeVisible();
  await button(page, "Use this plan").click();
  await expect(page.getByText("are of another plan")).toHaveCount(0);
  await expect(result(page)).toHaveAttribute("data-stations", "4");
});

test("the tasks are ranked by weight, and both tables are saved as CSV", async ({ page }) => {
  await visit(page, "#example=textbook&view=steps");
  const ranking = page.getByRole("group", { name: "The ranking" });
  await expect(ranking.locator("td:nth-child(3)")).toHaveText(["780", "610", "550", "490", "430", "290", "190"]);
  await button(page, "Next step").click();
  await expect(ranking.locator("td:last-child")).toHaveText(["1", "", "", "", "", "", ""]);
  const saved = async (name) => {
    const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
    return readFileSync(await download.path(), "utf8").trim().split("\r\n");
  };
  expect(await saved("Save the ranking as CSV")).toContain('5,E,430,240,"C, D",2');
  const steps = await saved("Save all steps as CSV");
  expect(steps[1]).toBe('1,1,"A (780), D (490)",A,A has the highest weight.,230');
  expect(steps).toHaveLength(10);
  await page.getByLabel("Rule", { exact: true }).selectOption("COMSOAL");
  await expect(ranking).toHaveCount(0);
});
