import { loads } from "./support/lines.js";
import { button, enter, expect, idle, needsMirror, result, test, visit } from "./support/site.js";

/** Opens an example and solves it within a budget that repeats. */
async function solve(page, id) {
  await visit(page, `#example=${id}`);
  await enter(page, "Evaluations", 50_000);
  await button(page, "Solve").click();
  await idle(page);
  await expect(result(page)).toHaveAttribute("data-status", /^(feasible|optimal)$/);
}

const FAMILIES = [
  ["a U", "drill", ["floor"], "Stations"],
  ["a two-sided line", "van", ["floor", "schedule"], "Positions"],
  ["powered equipment", "washer", ["energy"], "Idle energy"],
  ["workers", "polo-shirt", ["floor"], "Workers"],
  ["robots", "car-door", ["floor", "energy"], "Energy"],
  ["mixed models on average", "office-chair", ["launch"], "Rate variation"],
  ["mixed models with setups", "heat-pump", ["schedule", "launch"], "Sum of cycle times"],
  ["rules", "infusion-pump", ["loads"], "Stations"],
  ["parallel copies", "router", ["floor"], "Positions"],
  ["two-sided robots with setups and models", "battery-pack", ["floor", "schedule", "energy"], "Energy"],
];

for (const [family, id, pictures, metric] of FAMILIES) {
  test(`solves and draws ${family}`, async ({ page }) => {
    await solve(page, id);
    await expect(result(page)).toContainText(metric);
    for (const picture of pictures) {
      await expect(page.locator(`[data-picture=${picture}] svg text`).first()).toBeAttached();
    }
  });
}

test("a point of the Pareto front shows its plan", async ({ page }) => {
  await solve(page, "gearbox");
  const before = await loads(page);
  // A picture is drawn a moment after the result, and until then its last point may be the first plan.
  const points = page.locator("[data-picture=front] [data-choice]");
  await expect(points).toHaveCount(9);
  await points.last().click();
  await expect.poll(() => loads(page)).not.toBe(before);
});

test("the goal form offers only the metrics that apply, and weighs them", async ({ page }) => {
  const add = page.getByRole("combobox", { name: "Add an objective" });
  await visit(page, "#example=polo-shirt");
  await expect(page.locator("form")).toContainText("Workers");
  await visit(page, "#example=textbook");
  await expect(add.locator("option")).toHaveText([/Add/, "Cycle time", "Capacity", "Idle time", "Smoothness"]);
  await add.selectOption("Smoothness");
  await page.getByRole("combobox", { name: "Combine them" }).selectOption("Weighted sum");
  await enter(page, "Weight of smoothness", 3);
  await button(page, "Solve").click();
  await expect(result(page)).toHaveAttribute("data-status", "optimal");
  await expect(result(page)).toContainText("Fitness");
});

test("the generator makes a line, and adds data to the open one", async ({ page }) => {
  await visit(page, "#example=textbook&screen=library");
  await enter(page, "Tasks", 12);
  await button(page, "Generate and solve").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("12 tasks (generated)");
  await expect(result(page)).toHaveAttribute("data-status", "optimal");
  await button(page, "Library").click();
  await page.getByRole("checkbox", { name: /^Add to/ }).check();
  await enter(page, "Equipment", 3);
  await button(page, "Generate and solve").click();
  await expect(result(page)).toContainText("Idle energy");
  await expect(page.locator(".chips")).toContainText("12 tasks");
});

test("the 4 MB robotic file opens with its setups", async ({ page }) => {
  needsMirror();
  await visit(page, "#benchmark=Instances_Robotic_ALB2/Instances_with_Low_Setup/P297_19.txt");
  await expect(page.locator(".chips li")).toHaveText(["297 tasks", "19 robot types", "setups"]);
});
