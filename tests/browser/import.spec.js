// From a spreadsheet to a plan, and back to a spreadsheet.

import { readFileSync } from "node:fs";
import { readSheet } from "read-excel-file/node";
import { cycleTime } from "./support/lines.js";
import { button, enter, expect, expectAccessible, idle, openFile, result, test, visit } from "./support/site.js";
import { cell, downloaded, keys, paste, type } from "./support/tables.js";

const LAMP = "10 tasks, 300 of work, 11 arcs";

test("a messy workbook becomes a proved plan, which another library reads back", async ({ page }) => {
  await visit(page);
  await openFile(page, "tests/tables/title-rows-two-time-columns.xlsx");
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("Which is it?");
  await expect(button(page, "Import")).toBeDisabled();
  await expectAccessible(page);
  await button(page, '"Temps mesuré"').click();
  await expect(dialog.getByRole("status")).toHaveText(LAMP);
  await type(page, 0, 1, "=1+1");
  await type(page, 1, 1, "<b>x</b>");
  await button(page, "Import").click();

  await enter(page, "Cycle time", 70);
  await button(page, "Solve").click();
  await expect(result(page)).toHaveAttribute("data-status", "optimal");
  await button(page, "Export").click();
  const workbook = await downloaded(page, "Plan as xlsx");
  const [header, ...rows] = await readSheet(workbook, "Plan");
  expect(header.slice(0, 4)).toEqual(["Station", "Task", "Name", "Time"]);
  expect(rows.map((row) => row[2])).toEqual(expect.arrayContaining(["=1+1", "<b>x</b>"]));
  const loads = (await readSheet(workbook, "Stations")).slice(1).map((row) => row[1]);
  const sums = loads.map((_, at) => rows.filter((row) => row[0] === at + 1).reduce((sum, row) => sum + row[3], 0));
  expect([loads.length, loads.reduce((sum, load) => sum + load), sums]).toEqual([6, 300, loads]);

  await button(page, "Export").click();
  expect(readFileSync(await downloaded(page, "Plan as CSV"), "utf8")).toContain(",'=1+1,");
});

test("every fault is listed, and can be mended in the preview", async ({ page }) => {
  await visit(page);
  await openFile(page, "line.csv", "id,time,predecessors,tool\n1,five,,T1\n2,7,9,T2\n3,4,1,T1\n3,1,,T1");
  await expect(page.locator(".faults li")).toHaveCount(3);
  await expect(page.getByRole("combobox", { name: "Encoding" })).toHaveCount(0);
  await expectAccessible(page);
  await page.getByRole("button", { name: /"five" is not a time/ }).click();
  await keys(page, "5\n\t1\n");
  for (let presses = 0; presses < 3; presses++) await page.keyboard.press("Escape");
  await cell(page, 3, 0).click();
  await button(page, "Leave out row 5").click();
  await page.getByRole("combobox", { name: "tool" }).selectOption("Not used");
  await expect(page.getByRole("dialog").getByRole("status")).toHaveText("3 tasks, 16 of work, 2 arcs");
  await button(page, "Import").click();
  await expect(page.locator(".line .chips")).toHaveText("3 tasks");
  await button(page, "Takt calculator").click();
  await expect(button(page, "Use as the cycle time")).toBeDisabled();
  await page.getByRole("combobox", { name: "The task times are in" }).selectOption("Minutes");
  await button(page, "Use as the cycle time").click();
  await expect(cycleTime(page)).toHaveValue("1.2");
  await enter(page, "Cycle time (min)", "7:30");
  await expect(cycleTime(page)).toHaveValue("7.5");
});

test("a code page that was detected wrongly is overruled", async ({ page }) => {
  await visit(page);
  const buffer = Buffer.from("id,name,time\n1,Mont\xe1\x9e \xe8ela,5", "latin1");
  await page.locator("#open-file").setInputFiles({ name: "line.csv", mimeType: "text/csv", buffer });
  for (const [encoding, name] of [["Western European", "Montáž èela"], ["Central European", "Montáž čela"]]) {
    await page.getByRole("combobox", { name: "Encoding" }).selectOption(encoding);
    await expect(cell(page, 0, 1)).toHaveText(name);
  }
});

test("a table with stations opens with today's plan, and what that breaks", async ({ page }) => {
  await visit(page);
  await openFile(page, "line.csv", "id,time,predecessors,station\n1,5,,2\n2,7,1,1");
  await button(page, "Import").click();
  await expect(result(page)).toHaveAttribute("data-cycle-time", "7");
  await button(page, "Moves").click();
  await expect(page.locator(".remark", { hasText: "What today's plan breaks" })).toContainText("before its predecessor");
});

test("the manual's first balance works as it says", async ({ page }) => {
  const table = readFileSync("docs/first-balance.md", "utf8").split("```csv\n")[1].split("```")[0];
  await visit(page);
  await paste(page, table.replaceAll(/^ +/gm, ""));
  await button(page, "Import").click();
  await enter(page, "Cycle time (s)", 300);
  await button(page, "Solve").click();
  await expect(result(page)).toContainText("Proved optimal");
  await expect(result(page)).toHaveAttribute("data-stations", "3");
});

test("a pasted table with sides is offered the two-sided layout", async ({ page }) => {
  await visit(page);
  await paste(page, "Cycle time\t6\n\nTask\tTime\tSide\tAfter\nA\t5\tL\t-\nB\t5\tR\t-\nC\t1\t\ta, b");
  await page.getByRole("checkbox", { name: /two-sided/ }).check();
  await button(page, "Import").click();
  await expect(result(page)).toHaveAttribute("data-status", "optimal");
  await expect(page.getByRole("combobox", { name: "Layout" })).toHaveValue("Two-sided");
});

test("the template and each export of the line open again", async ({ page }) => {
  await visit(page, "#screen=tasks");
  await openFile(page, await downloaded(page, "Template workbook"));
  await button(page, "Import").click();
  await expect(result(page)).toHaveAttribute("data-stations", "3");
  for (const format of ["JSON", ".alb"]) {
    await button(page, "Export").click();
    const file = await downloaded(page, `Line as ${format}`);
    await visit(page, "#example=e-bike&run=1");
    await expect(result(page)).toHaveAttribute("data-stations", "8");
    await openFile(page, file);
    await expect(result(page)).toHaveAttribute("data-stations", "3");
    await idle(page);
  }
});
