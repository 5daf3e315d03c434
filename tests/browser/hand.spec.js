import { drag, middle, task } from "./support/pictures.js";
import { button, expect, expectAccessible, idle, result, test, visit } from "./support/site.js";

const board = (page) => page.locator(".board");
const chip = (page, id) => task(board(page), "ABCDEFG".indexOf(id));
const station = (page, label) => page.getByRole("group", { name: `Station ${label}`, exact: true });
const ids = (page, label) => station(page, label).locator(".chip b");
const violations = (page) => page.getByTestId("violations");

async function startEmpty(page) {
  await visit(page, "#example=textbook");
  await button(page, "By hand").click();
}

test("a drag moves a task, a violation is allowed and explained, and undo takes it back", async ({ page }) => {
  await startEmpty(page);
  await drag(page, chip(page, "B"), station(page, 1));
  await drag(page, chip(page, "A"), station(page, 1));
  await expect(ids(page, 1)).toHaveText(["A", "B"]);
  await expect(result(page)).toHaveAttribute("data-cycle-time", "130");
  await drag(page, chip(page, "E"), station(page, 1));
  await expect(violations(page)).toHaveText("Station 1 needs 370, which is 70 over the cycle time of 300.");
  await drag(page, chip(page, "A"), station(page, 2));
  await expect(violations(page)).toHaveText("Task B (station 1) is done before its predecessor A (station 2).");
  await expectAccessible(page);
  await button(page, "Undo").click();
  await expect(ids(page, 1)).toHaveCount(3);
});

test("the keyboard moves and pins a task, and the solver does the rest", async ({ page }) => {
  await startEmpty(page);
  await chip(page, "A").focus();
  for (const key of ["ArrowDown", "ArrowDown", "ArrowDown", "Space"]) await page.keyboard.press(key);
  await expect(chip(page, "D")).toHaveAttribute("aria-pressed", "true");
  for (const position of [1, 2, 3]) {
    await page.keyboard.press("ArrowRight");
    await expect(task(station(page, position), 3)).toBeFocused();
  }
  await page.keyboard.press("p");
  await expect(chip(page, "D")).toBeFocused();
  await expect(chip(page, "D")).toHaveAccessibleName(/Pinned/);
  await button(page, "Solve around 1 pin").click();
  await expect(result(page)).toHaveAttribute("data-status", "optimal");
  await button(page, "Go on from the solver's plan").click();
  await expect(ids(page, 3)).toContainText(["D"]);
  await expect(page.locator(".tray")).toHaveCount(0);
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, viewport: { width: 380, height: 1000 } });

  test("an exercise is balanced by touch, and then the optimum is revealed", async ({ page, context }) => {
    await visit(page, "#example=textbook&embed=1&exercise=1");
    await expect(page.getByText("Minimize: stations.")).toBeVisible();
    await expect(page.getByRole("textbox").or(button(page, "Solve"))).toHaveCount(0);
    for (const [id, position] of Object.entries({ A: 1, B: 1, C: 2, D: 2, E: 3, F: 4 })) {
      await chip(page, id).tap();
      await button(station(page, position), "Move here").tap();
    }
    const session = await context.newCDPSession(page);
    const touch = (type, ...touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
    const [to, from] = [await middle(station(page, 5)), await middle(chip(page, "G").locator("b"))];
    await touch("touchStart", from);
    await touch("touchMove", { x: from.x, y: (from.y + to.y) / 2 });
    await touch("touchMove", to);
    await touch("touchEnd");
    await expect(result(page)).toHaveAttribute("data-status", "feasible");
    await button(page, "Reveal the optimum").click();
    await expect(page.getByRole("columnheader", { name: "Optimum" })).toBeVisible();
    await expect(page.getByRole("row", { name: "Stations 5 3 −2" })).toBeVisible();
    await expect(page.getByText("Stations of your plan: 5. Optimum: 3.")).toBeVisible();
    await button(page, "Back to my plan").click();
    await expect(ids(page, 5)).toHaveText(["G"]);
  });
});

test("today's plan stands beside the proposal, with as many moves as the metric counts", async ({ page }) => {
  await visit(page, "#example=espresso-machine&run=1");
  await button(page, "Moves").click();
  await expect(page.getByRole("table", { name: "3 moves" }).getByRole("row")).toHaveCount(4);
  await expect(result(page).locator(".tile", { hasText: "Moves" }).locator(".tile-value")).toHaveText("3");
  await expect(page.getByRole("row", { name: "Violations 2 0" })).toBeVisible();
  await expectAccessible(page);
  await button(page, "Start from today's plan").click();
  await idle(page);
  await expect(page.getByRole("table", { name: "0 moves" })).toBeVisible();
});

test("on a two-sided line the arrows follow the board, and a broken plan is not called unsolved", async ({ page }) => {
  await visit(page, "#example=nine-tasks-two-sided&run=1");
  await button(page, "By hand").click();
  const moved = station(page, "1L").locator(".chip").last();
  const index = await moved.getAttribute("data-task");
  await moved.click();
  await expect(moved).toHaveAttribute("aria-pressed", "true");
  for (const [key, label] of [["ArrowDown", "1R"], ["ArrowRight", "2R"], ["ArrowRight", "3R"]]) {
    await page.keyboard.press(key);
    await expect(task(station(page, label), index)).toBeFocused();
  }
  await expect(violations(page)).toContainText("before its predecessor");
  await expect(result(page)).toContainText(/\d violations?/);
});
