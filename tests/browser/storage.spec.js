import { host } from "../../scripts/lib/host.js";
import { LAMP, copyLink, cycleTime, loads, setCycleTime } from "./support/lines.js";
import { button, expect, idle, openFile, result, test, visit } from "./support/site.js";

const stored = (page) => page.evaluate(() => ({ ...localStorage }));

async function openLamp(page) {
  await visit(page, "#example=textbook");
  await openFile(page, "lamp.json", LAMP);
  await expect(result(page)).toHaveAttribute("data-stations", "3");
  await idle(page);
}

test("work survives a reload, and a visit to the bare address", async ({ page }) => {
  await visit(page, "#example=e-bike&run=1");
  expect(await stored(page)).toEqual({});
  await setCycleTime(page, 200);
  await button(page, "Solve").click();
  await idle(page);
  const plan = await loads(page);
  for (const comeBack of [() => page.reload(), () => page.goto("./")]) {
    await comeBack();
    await expect(cycleTime(page)).toHaveValue("200");
    expect(await loads(page)).toBe(plan);
  }
});

test("opening and changing a link leaves saved work as it is", async ({ page }) => {
  await openLamp(page);
  const before = await stored(page);
  await page.goto(await copyLink(page));
  await expect(result(page)).toHaveAttribute("data-status", "feasible");
  await setCycleTime(page, 30);
  await idle(page);
  expect(await stored(page)).toMatchObject(before);
  await button(page, "Library").click();
  await expect(page.getByRole("link", { name: /Desk lamp.*5 tasks/ })).toHaveCount(2);
  await button(page, "Delete Desk lamp").first().click();
  await button(page, "Delete").click();
  expect(await stored(page)).toEqual(before);
});

test("two tabs on one saved line keep both versions", async ({ page, context }) => {
  await openLamp(page);
  const other = await context.newPage();
  await other.goto(page.url());
  await setCycleTime(other, 20);
  await idle(other);
  await setCycleTime(page, 30);
  await expect(page.getByText("Another tab has changed this line")).toBeVisible();
  await idle(page);
  await Promise.all([page.reload(), other.reload()]);
  await expect(cycleTime(other)).toHaveValue("20");
  await expect(cycleTime(page)).toHaveValue("30");
});

test("a full store is reported, loses nothing, and is used again once it has room", async ({ page }) => {
  await visit(page, "#example=textbook");
  await page.evaluate(() => {
    for (let size = 1 << 23; size > 0; size >>= 1) {
      try {
        localStorage.setItem(`filler ${size}`, "x".repeat(size));
      } catch {
        // A smaller piece may still fit.
      }
    }
  });
  await setCycleTime(page, 333);
  await expect(page.getByRole("alert")).toContainText("storage is full");
  await expect(page.getByText("Not saved", { exact: true })).toBeVisible();
  await page.goto("./#example=van");
  await expect(cycleTime(page)).not.toHaveValue("333");
  await page.evaluate(() => localStorage.clear());
  await button(page, "Undo").click();
  await expect(cycleTime(page)).toHaveValue("333");
  await expect(page.getByText("Saved in this browser")).toBeVisible();
});

test("a damaged entry is reported and left alone", async ({ page }) => {
  await openLamp(page);
  const [[key, whole]] = Object.entries(await stored(page));
  // A sound entry around a link that is cut off, and an entry that is cut off.
  for (const text of [`${whole.slice(0, -30)}"}`, whole.slice(0, 90)]) {
    await page.evaluate(([key, text]) => localStorage.setItem(key, text), [key, text]);
    await page.reload();
    await expect(page.getByRole("alert")).toContainText("damaged");
    expect(await stored(page)).toEqual({ [key]: text });
  }
  await visit(page);
  await expect(result(page)).toHaveAttribute("data-status", "optimal");
  expect(await stored(page)).toEqual({ [key]: whole.slice(0, 90) });
});

test("in a frame that is denied storage, the page says so and works", async ({ page, site }) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("Access is denied", "SecurityError");
      },
    }),
  );
  const { frame } = await host(page, `<iframe src="${site.url}#example=textbook" width="1300" height="800"></iframe>`);
  await setCycleTime(frame, 840);
  await expect(frame.getByRole("alert")).toContainText("blocks storage");
  await button(frame, "Solve").click();
  await expect(result(frame)).toHaveAttribute("data-stations", "1");
});

test("an embedded view neither reads nor writes saved work", async ({ page }) => {
  await openLamp(page);
  const before = await stored(page);
  await page.goto(`${page.url()}&embed=1`);
  await expect(page.locator(".compact-view")).toBeEmpty();
  await page.reload();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("City e-bike");
  await setCycleTime(page, 840);
  await idle(page);
  expect(await stored(page)).toEqual(before);
});

test("what a newer release has stored is left alone", async ({ page }) => {
  await openLamp(page);
  const newer = await page.evaluate(() => {
    Object.assign(localStorage, { [localStorage.key(0)]: '{"version": 2}', "taktline.theme": "sepia" });
    return { ...localStorage };
  });
  const address = page.url();
  await setCycleTime(page, 30);
  await expect(page).not.toHaveURL(address);
  await page.goto(`${address}&screen=library`);
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("A newer release");
  await expect(page.getByRole("link", { name: "A line from a newer release" })).toBeVisible();
  await expect(page.locator("html")).not.toHaveAttribute("data-theme");
  expect(await stored(page)).toMatchObject(newer);
});
