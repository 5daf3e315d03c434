import { readFileSync } from "node:fs";
import { drag, picture, task } from "./support/pictures.js";
import { button, enter, expect, expectAccessible, idle, openFile, result, test, visit } from "./support/site.js";

const lit = (scope) => scope.locator("[data-task][data-lit]");
const tip = (page) => page.locator(".picture-tip");

async function save(page, name, format) {
  await button(picture(page, name), "Save as a file").click();
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, format).click()]);
  return readFileSync(await download.path());
}

test("pointing at a task, by mouse or by keys, lights it in every picture", async ({ page }) => {
  await visit(page, "#example=textbook&run=1");
  const graph = picture(page, "graph");
  await task(picture(page, "loads"), 4).hover();
  await expect(lit(graph)).toHaveAttribute("data-task", "4");
  await expect(graph.locator("[data-from][data-lit]")).toHaveCount(3);
  await expect(picture(page, "floor").locator("[data-station][data-lit]")).toHaveCount(1);
  await expect(tip(page)).toContainText("After C, D");

  await graph.getByRole("img").press("ArrowRight");
  await expect(tip(page)).toContainText("Task A");
  await expect(lit(picture(page, "loads"))).toHaveAttribute("data-task", "0");
  await page.keyboard.press("ArrowRight");
  await expect(tip(page)).toContainText("After A");
});

test("the graph zooms, pans, fills the screen and has a table", async ({ page }) => {
  await visit(page, "#example=textbook&run=1");
  const graph = picture(page, "graph");
  const box = () => task(graph, 2).boundingBox();
  await expect(task(graph, 2)).toBeVisible();
  const fitted = await box();
  await button(graph, "Zoom in").dblclick();
  const zoomed = await box();
  expect(zoomed.width).toBeGreaterThan(2 * fitted.width);
  await graph.getByRole("img").press("Shift+ArrowRight");
  expect((await box()).x).toBeLessThan(zoomed.x);
  await button(graph, "Show everything").click();
  expect((await box()).x).toBe(fitted.x);

  await button(graph, "Full screen").click();
  await expect.poll(async () => (await box()).width).toBeGreaterThan(1.2 * fitted.width);
  await expect(result(page)).toBeHidden();
  await page.keyboard.press("Escape");
  await button(graph, "Show as a table").click();
  await expect(graph.getByRole("row", { name: /^E 240.*C, D \d$/ })).toBeVisible();
  await expectAccessible(page);
});

test("a task keeps its element when the plan changes, and stands still under reduced motion", async ({ page }) => {
  await visit(page, "#example=textbook&run=1");
  const last = task(picture(page, "loads"), 6);
  const element = await last.elementHandle();
  const station = await last.getAttribute("data-station");
  await enter(page, /^Cycle time/, 900);
  await button(page, "Solve").click();
  await expect(last).not.toHaveAttribute("data-station", station);
  expect(await element.evaluate((node) => node.isConnected)).toBe(true);
  await expect(last).toHaveCSS("transition-duration", "0.45s");
  await page.emulateMedia({ reducedMotion: "reduce" });
  await expect(last).toHaveCSS("transition-duration", "0s");
});

test("the slider replays a run, and a point of a front shows its plan", async ({ page }) => {
  await visit(page, "#example=six-tasks-mixed&run=1");
  const points = picture(page, "front").locator("[data-choice]");
  await expect(points.nth(1)).toBeVisible();
  const cycle = await result(page).getAttribute("data-cycle-time");
  const loads = picture(page, "loads").getByRole("img");
  await points.last().click();
  await expect(result(page)).not.toHaveAttribute("data-cycle-time", cycle);
  await expect(loads).toHaveAccessibleName(new RegExp(`longest is ${await result(page).getAttribute("data-cycle-time")}`));

  const shown = await loads.getAttribute("aria-label");
  await page.getByRole("slider", { name: "Moment of the run" }).press("Home");
  await expect(page.getByText("Replaying the run at")).toBeVisible();
  await expect(loads).not.toHaveAttribute("aria-label", shown);
  await button(page, "Back to the result").click();
  await expect(loads).toHaveAttribute("aria-label", shown);
});

test("pictures and the report are exported with names as text", async ({ page }) => {
  const name = "<b>x</b> & =1+1";
  const tasks = [1, 2, 3].map((id) => ({ id, name, time: 6, predecessors: id > 1 ? [id - 1] : [] }));
  await visit(page);
  await openFile(page, "line.json", { version: 1, name, cycle_time: 10, tasks });
  await expect(result(page)).toHaveAttribute("data-stations", "3");
  await idle(page);

  const svg = (await save(page, "loads", "SVG")).toString();
  const read = (text) => {
    const file = new DOMParser().parseFromString(text, "image/svg+xml");
    return [file.querySelector("parsererror, b"), [...file.querySelectorAll("text")].map((label) => label.textContent)];
  };
  expect(await page.evaluate(read, svg)).toEqual([null, expect.arrayContaining([`2 ${name}`])]);
  const png = await save(page, "loads", "PNG");
  expect(png.subarray(1, 4).toString()).toBe("PNG");
  expect(png.readUInt32BE(16)).toBe(3 * Number(/width="(\d+)"/.exec(svg)[1]));

  await button(page, "Report").click();
  await expect(page.locator(".sheet h2")).toHaveText([name, "Station 1", "Station 2", "Station 3"]);
  await expect(page.locator(".sheet").nth(2).getByRole("cell", { name })).toHaveCount(1);
  await expectAccessible(page);
  const pdf = await page.pdf({ format: "A4" });
  expect(pdf.toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(4);
});

test("dragging the graph pans it once it is zoomed", async ({ page }) => {
  await visit(page, "#example=e-bike&run=1");
  const graph = picture(page, "graph");
  await button(graph, "Zoom in").click();
  const before = await task(graph, 0).boundingBox();
  await drag(page, graph.getByRole("img"), button(graph, "Full screen"));
  expect((await task(graph, 0).boundingBox()).x).toBeGreaterThan(before.x + 100);
});
