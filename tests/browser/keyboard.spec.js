// The journeys of a user who has no pointer.

import { readFileSync } from "node:fs";
import { cycleTime } from "./support/lines.js";
import { expectInWords } from "./support/pictures.js";
import { button, expect, idle, result, test, visit } from "./support/site.js";
import { cell, keys, settled } from "./support/tables.js";

async function tabTo(target, key = "Tab") {
  const element = await target.elementHandle();
  for (let presses = 0; presses < 80 && !(await element.evaluate((own) => own === document.activeElement)); presses++) {
    await target.page().keyboard.press(key);
  }
  await expect(target).toBeFocused();
}

async function press(target, key) {
  await tabTo(target, key);
  await target.page().keyboard.press("Enter");
}

async function choose(input, name, text) {
  const [chooser] = await Promise.all([input.page().waitForEvent("filechooser"), press(input)]);
  await chooser.setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
}

async function saved(target) {
  const [download] = await Promise.all([target.page().waitForEvent("download"), press(target)]);
  return readFileSync(await download.path(), "utf8");
}

const BACK = "Shift+Tab";

test("an example is picked, its limit changed, and solved", async ({ page }) => {
  await visit(page, "#example=e-bike");
  await press(button(page, "Library"));
  await press(page.getByRole("link", { name: /Seven tasks by hand/ }));
  await expect(cycleTime(page)).toHaveValue("300");
  await tabTo(cycleTime(page), BACK);
  await page.keyboard.type("430\n");
  await expect(result(page)).toHaveAttribute("data-status", "optimal");
  await expect(result(page)).toHaveAttribute("data-stations", "2");
});

test("a table is imported, edited, balanced, exported and shared", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const copied = () => page.evaluate(() => navigator.clipboard.readText());
  await visit(page, "#example=textbook");
  await choose(page.locator("#open-file"), "line.csv", "Cycle time,10\n\nid,time,predecessors\n1,five,\n2,5,1\n3,4,2");
  await press(page.getByRole("button", { name: /"five" is not a time/ }));
  await keys(page, "5\n");
  await expect(button(page, "Import")).toBeEnabled();
  await page.keyboard.press("Escape");
  await press(button(page, "Import"));
  await expect(result(page)).toHaveAttribute("data-stations", "2");
  await expect(page.locator("#open-file")).toBeFocused();

  await press(button(page, "Tasks"), BACK);
  await tabTo(cell(page, 0, 0).getByRole("textbox"));
  await keys(page, "\t\t1\n");
  await settled(page);
  await page.keyboard.press("Escape");
  await press(button(page, "Balance this line"), BACK);
  await expect(result(page)).toHaveAttribute("data-stations", "1");
  await expect(result(page)).toBeFocused();
  await idle(page);

  await press(button(page, "Export"), BACK);
  expect(JSON.parse(await saved(button(page, "Plan as JSON"))).stations).toHaveLength(1);
  await expect(button(page, "Export")).toBeFocused();

  await press(button(page, "Copy link"));
  await expect.poll(copied).toContain("#p=1.");
  await press(button(page, "Embed"));
  await expect(button(page, "Copy snippet")).toBeEnabled();
  await press(button(page, "Copy snippet"));
  await expect.poll(copied).toContain("<iframe");
});

test("an experiment is opened, changed, run, read as tables and exported", async ({ page }) => {
  const problems = ["drill", "washer"].map((example) => ({ name: example, from: { example } }));
  const experiment = { version: 1, problems, algorithms: [{ id: "ga" }, { id: "random" }], budgets: [{ evaluations: 60 }], runs: 9 };
  await visit(page, "#example=textbook");
  await press(button(page, "Compare"));
  await choose(page.locator("#open-experiment"), "experiment.json", JSON.stringify(experiment));
  await expect(page.getByText("36 runs.")).toBeVisible();
  await tabTo(page.getByRole("textbox", { name: "Runs", exact: true }));
  await keys(page, "2\t");
  await expect(page.getByText("8 runs.")).toBeVisible();
  await press(button(page, "Run"));
  await expect(page.getByTestId("lab-status")).toHaveAttribute("data-done", "8");
  await expect(page.getByTestId("lab")).toHaveAttribute("data-running", "false");
  expect(await saved(button(page, "Runs as CSV"))).toContain("washer,random,2");
  await expectInWords(page, ["lab-ranks"]);
  await press(button(page, "By problem"), BACK);
  await expectInWords(page, ["lab-boxes"]);
});
