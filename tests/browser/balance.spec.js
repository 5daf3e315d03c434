import { existsSync, readFileSync, readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { ARCUS, LAMP, cycleTime, setCycleTime, startEndlessRun } from "./support/lines.js";
import { button, enter, expect, needsMirror, openFile, result, test, visit } from "./support/site.js";

test("a first visit shows a proved example, from the first module alone", async ({ page }) => {
  await page.route(/(rest|worker|auxiliary)\.wasm/, () => {});
  await visit(page);
  await expect(result(page)).toHaveAttribute("data-status", "optimal");
  await expect(result(page)).toContainText("Proved optimal");
  for (const picture of ["graph", "loads"]) {
    await expect(page.locator(`[data-picture=${picture}] [data-task]`).first()).toBeAttached();
  }
});

test("all that a first visit needs for that is within 800 KB gzipped", () => {
  const folder = `dist/release/${readdirSync("dist/release")[0]}`;
  test.skip(!existsSync(`${folder}/rest.wasm`), "needs the optimised build");
  const files = ["dist/index.html", ...["page.css", "page.js", "app.wasm"].map((name) => `${folder}/${name}`)];
  expect(files.reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0)).toBeLessThanOrEqual(800_000);
});

test("a screen that is opened before its code has arrived fetches it", async ({ page }) => {
  await page.route(/rest\.wasm/, (route) => route.request().resourceType() === "xhr" && route.continue());
  await visit(page);
  await button(page, "Library").click();
  await expect(button(page, "Generate and solve")).toBeVisible();
});

test("the solver is downloaded once for all its workers, and the on-demand worker not at all", async ({ page }) => {
  const modules = [];
  page.context().on("request", (request) => modules.push(...(request.url().match(/(worker|auxiliary)\.wasm/g) ?? [])));
  await visit(page);
  await button(page, "Solve").click();
  await expect(page.getByRole("option", { name: /\(mmfo\)/ })).toBeAttached();
  await expect(result(page)).toHaveAttribute("data-status", "optimal");
  expect(modules).toEqual(["worker.wasm"]);
});

test("Arcus is found in the catalogue and proved", async ({ page }) => {
  needsMirror();
  await visit(page, "#example=textbook");
  await button(page, "Library").click();
  await page.getByRole("searchbox").fill("arcus 111 10027");
  await page.getByRole("link", { name: "Arcus, 111 tasks" }).first().click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Arcus, 111 tasks");
  await expect(result(page)).toHaveAttribute("data-status", "optimal");
  await expect(result(page)).toHaveAttribute("data-stations", "16");
  expect(page.url()).toContain(`#benchmark=${ARCUS}`);
});

test("an address solves only with run=1", async ({ page }) => {
  await visit(page, "#example=textbook");
  await expect(result(page)).toHaveAttribute("data-status", "unknown");
  await visit(page, "#example=textbook&run=1");
  await expect(result(page)).toHaveAttribute("data-status", "optimal");
  await expect(result(page)).toHaveAttribute("data-stations", "3");
});

test("Stop keeps the best plan and ends the run's worker", async ({ page }) => {
  await startEndlessRun(page);
  await button(page, "Stop").click();
  await expect(result(page)).toHaveAttribute("data-status", /feasible|optimal/);
  await expect(result(page)).toContainText("Stopped");
  await expect.poll(() => page.workers().length).toBe(1);
});

test("a file opens by the input and by dropping, in exact time", async ({ page }) => {
  await visit(page, "#example=textbook");
  await openFile(page, "lamp.json", LAMP);
  await expect(result(page)).toHaveAttribute("data-cycle-time", "13.1");
  await expect(result(page)).toHaveAttribute("data-stations", "3");

  const dataTransfer = await page.evaluateHandle(() => {
    const text = "<number of tasks>\n2\n<cycle time>\n5\n<task times>\n1 4\n2 3\n<precedence relations>\n1,2\n<end>";
    const data = new DataTransfer();
    data.items.add(new File([text], "pair.alb"));
    return data;
  });
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("pair");
  await expect(result(page)).toHaveAttribute("data-stations", "2");
});

test("a faulty file is refused with its place, and the open line stays", async ({ page }) => {
  await visit(page, "#example=textbook&run=1");
  await openFile(page, "bad.json", { ...LAMP, tasks: [{ id: "a", time: 1, predecessors: ["<b>x</b>"] }] });
  await expect(page.getByRole("alert")).toContainText(/tasks\[0\].*"<b>x<\/b>"/);
  await expect(result(page)).toHaveAttribute("data-stations", "3");
});

test("a changed limit drops the proof, and undo brings it back", async ({ page }) => {
  await visit(page, "#example=textbook&run=1");
  await setCycleTime(page, 240);
  await expect(page.getByText("This plan does not fit")).toBeVisible();
  await expect(result(page)).toHaveAttribute("data-status", "unknown");
  await button(page, "Undo").click();
  await expect(result(page)).toHaveAttribute("data-status", "optimal");
  await button(page, "Solve").focus();
  await page.keyboard.press("Control+Shift+Z");
  await expect(cycleTime(page)).toHaveValue("240");
});

test("stations alone ask for the shortest cycle, and too few are proved impossible", async ({ page }) => {
  await visit(page, "#example=textbook");
  await enter(page, "Stations", 2);
  await button(page, "Solve").click();
  await expect(result(page)).toHaveAttribute("data-status", "infeasible");
  await expect(page.getByText("Why no plan exists")).toBeVisible();
  await cycleTime(page).fill("");
  await cycleTime(page).press("Enter");
  await expect(result(page)).toHaveAttribute("data-status", "optimal");
  await expect(result(page)).toHaveAttribute("data-cycle-time", "430");
});

test("a refused number says why and holds Solve back", async ({ page }) => {
  await visit(page, "#example=textbook");
  await setCycleTime(page, "1,200");
  await expect(page.getByRole("alert")).toContainText("write 1200 or 1.200");
  await button(page, "Solve").click();
  await expect(cycleTime(page)).toBeFocused();
  await expect(result(page)).toHaveAttribute("data-status", "unknown");
  await setCycleTime(page, "840,5");
  await button(page, "Solve").click();
  await expect(result(page)).toHaveAttribute("data-stations", "1");
});

test("a term explains itself to the keyboard", async ({ page }) => {
  await visit(page, "#example=textbook");
  await result(page).getByRole("button", { name: "Explain" }).first().focus();
  await expect(page.getByRole("tooltip")).toContainText("The stations in use");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("tooltip")).toHaveCount(0);
});
