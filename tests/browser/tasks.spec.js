// The Tasks screen: a line is entered and changed without any file.

import { readFileSync } from "node:fs";
import { button, enter, expect, expectAccessible, idle, result, test, visit } from "./support/site.js";
import { cell, downloaded, keys, paste, settled, type } from "./support/tables.js";

async function line(page) {
  await settled(page);
  await button(page, "Export").click();
  return JSON.parse(readFileSync(await downloaded(page, "Line as JSON"), "utf8"));
}

test("a new line is typed and pasted, given a takt, and balanced", async ({ page }) => {
  await visit(page, "#screen=tasks");
  await button(page, "New line").click();
  await expect(cell(page, 0, 0).getByRole("textbox")).toBeFocused();
  await keys(page, "A\tCut\t40\nB\tSew\t18,5\ta\t");
  await paste(page, "C\tDye\t0:30\tA\r\nD\tPack\t\tB, C\r\n");
  await page.getByRole("button", { name: /"D" has no time/ }).click();
  await keys(page, "25\n");
  await expect(page.locator(".sheets")).toContainText("4 tasks, 113.5 s of work, 4 arcs");
  await expectAccessible(page);

  await button(page, "Takt calculator").click();
  await enter(page, "Demand a day", 480);
  await expect(page.getByRole("dialog")).toContainText("a takt of 60 s");
  await button(page, "Use as the cycle time").click();
  await button(page, "Balance this line").click();
  await expect(result(page)).toHaveAttribute("data-status", "optimal");
  await expect(result(page)).toHaveAttribute("data-stations", "2");
});

test("ids are followed, rows move, and edits are undone from the keyboard", async ({ page }) => {
  await visit(page, "#example=textbook&screen=tasks");
  await type(page, 0, 0, "Start");
  await expect(cell(page, 5, 3)).toHaveText("Start");
  await page.keyboard.press("Alt+Backspace");
  await expect(cell(page, 5, 0)).toHaveText("G");
  await page.keyboard.press("Control+z");
  await page.keyboard.press("Alt+ArrowUp");
  expect((await line(page)).tasks.map(({ id }) => id).join()).toBe("B,Start,C,D,E,F,G");

  await cell(page, 2, 1).click();
  await page.keyboard.press("Escape");
  await page.keyboard.press("Tab");
  await expect(button(page, "Insert row")).toBeFocused();
});

test("arcs are drawn and removed on the graph, and a loop is refused", async ({ page }) => {
  await visit(page, "#example=textbook&screen=tasks");
  const node = (index) => page.locator(`.figure [data-task="${index}"]`).first();
  const draw = async (from, to) => {
    // Hovering waits until the task has stopped gliding to its place.
    await node(from).hover();
    await node(from).dragTo(node(to), { force: true, steps: 4 });
  };
  await draw(6, 0);
  await expect(page.getByRole("alert").filter({ hasText: "loop" })).toContainText("A → F → G → A");
  await expect(cell(page, 0, 3)).toHaveText("");
  await draw(1, 3);
  await expect(cell(page, 3, 3)).toHaveText("B");
  await idle(page);
  await draw(0, 1);
  await expect(cell(page, 1, 3)).toHaveText("");
});

test("every part of the model has its sheet", async ({ page }) => {
  await visit(page, "#example=textbook&screen=tasks");
  const tab = (name) => page.getByRole("navigation", { name: "Parts of the line" }).getByRole("button", { name }).click();
  for (const name of ["Side", "Resources", "Qualified workers", "Allowed positions", "Standard deviation"]) {
    await page.getByRole("checkbox", { name }).check();
  }
  await type(page, 0, 4, "L\tPress\tAna, Ben\t1 2\t3");
  await tab("Resources");
  await type(page, 0, 1, "1.5");
  await tab("Models");
  await type(page, 0, 0, "Small\t3\t\tLarge");
  await tab("Robots");
  await type(page, 0, 0, "Arm\t4");
  await tab("Setups");
  await type(page, 0, 1, "2");
  await tab("Rules");
  await page.getByRole("combobox", { name: "Sheet" }).selectOption("Distance");
  await type(page, 0, 0, "a g\t2");
  await page.getByRole("combobox", { name: "Balance the models" }).selectOption("Each on its own");

  const { tasks, resources, models, mix, robots, rules } = await line(page);
  expect(tasks[0]).toEqual({ id: "A", side: "left", resources: ["Press"], workers: ["Ana", "Ben"], positions: [1, 2], time_sd: 3 });
  expect([resources, models, mix]).toEqual([[{ id: "Press", power: 1.5 }], [{ id: "Small", demand: 3 }, { id: "Large", demand: 1 }], "each"]);
  expect([robots[0].count, robots[0].times.E, robots[0].setups[0][1]]).toEqual([4, 240, 2]);
  expect(rules).toEqual({ distance: [{ tasks: ["A", "G"], min: 2 }] });
});
