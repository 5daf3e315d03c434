// Solve starts from the plan on screen.

import { readFileSync } from "node:fs";
import { embedded } from "../../scripts/lib/host.js";
import { copyLink, loads, setCycleTime } from "./support/lines.js";
import { button, enter, expect, idle, result, taktline, test, visit } from "./support/site.js";

const BIKE = "src/library/examples/e-bike.json";

async function solve(page) {
  await button(page, "Solve").click();
  await idle(page);
  await expect(result(page)).toHaveAttribute("data-status", /^(feasible|optimal)$/);
}

test("the smallest budget keeps the plan on screen, and a broken one is repaired", async ({ page }) => {
  await visit(page, "#example=e-bike");
  await setCycleTime(page, "");
  await enter(page, "Stations", 8);
  await solve(page);
  const cycle = await result(page).getAttribute("data-cycle-time");
  await enter(page, "Evaluations", 1);
  await solve(page);
  await expect(result(page)).toHaveAttribute("data-cycle-time", cycle);

  await enter(page, "Stations", 7);
  await expect(page.getByText("This plan does not fit")).toBeVisible();
  await solve(page);
  await expect(result(page)).toHaveAttribute("data-stations", /^[1-7]$/);
});

test("a counted run's link carries its start, and gives its plan here and in the command", async ({ page, site }) => {
  await visit(page, "#example=e-bike&run=1");
  await setCycleTime(page, 150);
  await enter(page, "Evaluations", 300);
  await solve(page);
  const [link, shown] = [await copyLink(page), await loads(page)];
  expect(link).toContain("#p=2.");
  await page.goto("about:blank");
  await page.goto(`${link}&run=1`);
  await idle(page);
  await expect.poll(() => loads(page)).toBe(shown);

  const course = await embedded(page, site.url);
  await course.post({ type: "load", link });
  await course.next("loaded");
  await course.post({ type: "report" });
  expect((await course.next("plan")).plan).toEqual(JSON.parse(taktline("solve", link, "--json")).plan);
});

test("an embedding page gives a start in its settings", async ({ page, site }) => {
  const { plan, metrics } = JSON.parse(taktline("solve", BIKE, "--stations", "8", "--evaluations", "50000", "--json"));
  const problem = JSON.parse(taktline("convert", BIKE, "--stations", "8", "--to", "json"));
  const course = await embedded(page, site.url);
  const outcome = await course.solve({ problem, settings: { budget: { evaluations: 1 }, starts: [plan] } });
  expect(outcome).toMatchObject({ plan, metrics });
});

test("a link of version 2 is solved from its start", async ({ page, site }) => {
  const course = await embedded(page, site.url);
  const { plan } = await course.solve({ link: readFileSync("tests/version-2/link.txt", "utf8").trim() });
  expect(plan.stations.map(({ tasks }) => tasks)).toEqual([["d"], ["c", "a"], ["b"]]);
});
