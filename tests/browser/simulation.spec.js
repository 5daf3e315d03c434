import { writeFileSync } from "node:fs";
import { picture } from "./support/pictures.js";
import { button, enter, expect, expectAccessible, taktline, test, visit } from "./support/site.js";

const PROBLEM = "src/library/examples/inductor.json";
const output = (page) => page.getByTestId("simulation");

test("the page simulates the inductor line as found, its workpieces move, and a long run is stopped", async ({ page }) => {
  await visit(page, "#example=inductor");
  await button(page, "Moves").click();
  await button(page, "Start from today's plan").click();
  await button(page, "Simulate").click();
  await enter(page, "Duration (s)", 79_200);
  await expect(output(page)).toHaveAttribute("data-output", "4914");
  await expect(page.locator(".tile", { hasText: "Time per unit" }).locator(".tile-value")).toHaveText("16.1 s");

  const floor = picture(page, "floor");
  await button(floor, "Pause the simulation").click();
  await floor.getByRole("slider").press("Home");
  await expect(floor.locator(".glides")).toHaveCount(1);
  await floor.getByRole("slider").press("End");
  await expect.poll(() => floor.locator(".glides").count()).toBeGreaterThan(5);
  await expectAccessible(page);

  await enter(page, "Duration (s)", 1e8);
  await expect.poll(() => page.workers().length).toBe(2);
  await button(page, "Stop simulating").click();
  await expect(button(page, "Simulate again")).toBeFocused();
  await expect.poll(() => page.workers().length).toBe(1);

  await enter(page, "Duration (s)", 1e14);
  await expect(output(page)).toContainText("shorten the duration");
});

test("with varying times, the page and the command agree for the same seed", async ({ page }, testInfo) => {
  const plan = testInfo.outputPath("plan.json");
  writeFileSync(plan, taktline("solve", PROBLEM, "--evaluations", "5000", "--json"));
  const simulate = (...flags) => JSON.parse(taktline("simulate", PROBLEM, plan, "--json", "--duration", ...flags));
  const native = simulate("3000", "--variation", "0.2", "--buffer", "1");
  expect(native.output_margin).toBeGreaterThan(0);
  expect(Object.keys(simulate("3000").stations[0])).toEqual(["position", "busy", "blocked", "starved"]);

  await visit(page, "#example=inductor");
  await enter(page, "Evaluations", 5000);
  await button(page, "Solve").click();
  await button(page, "Simulate").click();
  await enter(page, "Duration (s)", 3000);
  await enter(page, "Buffer", 1);
  await enter(page, "Variation (%)", 20);
  await expect(output(page)).toHaveAttribute("data-output", String(native.output));
  await expect(output(page)).toContainText("at 95%, 20 runs");
});
