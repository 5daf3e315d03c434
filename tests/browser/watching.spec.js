import { chooseAlgorithm, startEndlessRun } from "./support/lines.js";
import { button, enter, expect, idle, result, test, visit } from "./support/site.js";

const effort = (page) => page.locator(".effort");

test("a method shows its explanation, its citation and its declared parameters", async ({ page }) => {
  await visit(page, "#example=e-bike");
  await chooseAlgorithm(page, "mmfo");
  await expect(page.locator("cite")).toContainText("Rashid");
  await page.getByRole("textbox", { name: /Population|Moths/ }).fill("0");
  await page.keyboard.press("Tab");
  await expect(page.getByRole("alert")).toContainText(/whole number from \d+ to \d/);
});

test("single steps take one iteration each, and show the population", async ({ page }) => {
  await visit(page, "#example=washer");
  await chooseAlgorithm(page, "ga");
  await enter(page, "Iterations", 20);
  await button(page, "Single step").click();
  await expect(page.locator("[data-picture=spread]")).toBeVisible();
  const iteration = async () => Number(/iteration (\d+)/.exec(await effort(page).innerText())?.[1] ?? 0);
  const first = await iteration();
  await button(page, "Single step").click();
  await button(page, "Single step").click();
  await expect(effort(page)).toContainText(`Paused · iteration ${first + 2} `);
  await button(page, "Resume").click();
  await idle(page);
  await expect(effort(page)).toContainText(/^iteration 20 /);
  const convergence = page.locator("[data-picture=convergence]");
  const axis = convergence.locator("svg text", { hasText: "Iterations" });
  // Each drawing replaces the label, which then has no box.
  const height = async () => (await axis.boundingBox())?.height ?? NaN;
  await expect.poll(height).toBeLessThan(17);
  await convergence.getByRole("button", { name: "Full screen" }).click();
  await expect.poll(height).toBeGreaterThan(22);
});

test("a run can be paused, slowed down and resumed", async ({ page }) => {
  await startEndlessRun(page);
  await button(page, "Pause").click();
  await expect(effort(page)).toContainText("Paused");
  await page.getByRole("combobox", { name: "Speed" }).selectOption("15 steps a second");
  await expect(page.getByRole("figure").first()).toHaveAttribute("data-picture", "convergence");
  const paused = (await effort(page).innerText()).replace("Paused", "Solving");
  await button(page, "Resume").click();
  await expect(effort(page)).toContainText("Solving");
  await expect(effort(page)).not.toHaveText(paused);
  await expect(result(page)).toHaveAttribute("data-status", "running");
});

test("earlier runs stay in the convergence picture until they are forgotten", async ({ page }) => {
  await visit(page, "#example=washer");
  await enter(page, "Evaluations", 600);
  for (const id of ["pso", "sa", "sa"]) {
    await chooseAlgorithm(page, id);
    await button(page, "Solve").click();
    await idle(page);
  }
  const convergence = page.locator("[data-picture=convergence]");
  await expect(convergence).toContainText("pso, seed 1");
  await expect(convergence).toContainText("sa (2), seed 1");
  // Annealing has a single solution.
  await expect(convergence).not.toContainText("Population mean");
  await expect(page.locator("[data-picture=spread]")).toHaveCount(0);
  await button(page, "Forget earlier runs").click();
  await expect(convergence).not.toContainText("pso, seed 1");
});
