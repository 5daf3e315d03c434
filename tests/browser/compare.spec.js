import { readFileSync, writeFileSync } from "node:fs";
import { button, enter, expect, expectAccessible, idle, needsMirror, result, taktline, test } from "./support/site.js";

const status = (page) => page.getByTestId("lab-status");
const table = (page, id) => page.locator(`[data-table="${id}"]`);
const example = (id) => ({ name: id, from: { example: id } });
const experiment = (fields) => ({
  version: 1,
  problems: [{ ...example("drill"), name: "<b>drill</b>" }, example("washer")],
  algorithms: [{ id: "ga" }, { id: "random" }],
  budgets: [{ evaluations: 90 }],
  runs: 3,
  ...fields,
});

/** What version 1 kept in the browser. It is never regenerated: every later release must read it. */
const FROZEN = JSON.parse(readFileSync("tests/version-1/compare-storage.json", "utf8"));

const draft = (page) => page.evaluate(() => localStorage.getItem("taktline.experiment"));

/** Fills the site's storage, from a page of its origin that is not the site. */
async function store(page, stored) {
  await page.route("**/blank", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await page.goto("./blank");
  await page.evaluate(async ({ draft, database }) => {
    localStorage.setItem("taktline.experiment", draft);
    const opening = indexedDB.open(database.name, database.version);
    opening.onupgradeneeded = () => {
      const lines = opening.result.createObjectStore(database.store);
      for (const [key, line] of Object.entries(database.records)) lines.put(line, key);
    };
    await new Promise((resolve) => (opening.onsuccess = resolve));
    opening.result.close();
  }, stored);
}

/** A log's runs, without the time that they took. */
function runsOf(log) {
  const lines = log.trim().split("\n").slice(1);
  return lines.map((line) => ({ ...JSON.parse(line), seconds: 0 }));
}

async function open(page, content) {
  if (!page.url().includes("screen=compare")) await page.goto("./#screen=compare&example=textbook");
  const buffer = Buffer.from(typeof content === "string" ? content : JSON.stringify(content));
  await page.locator("#open-experiment").setInputFiles({ name: "file", mimeType: "text/plain", buffer });
}

async function finish(page, start, runs) {
  await button(page, start).click();
  await expect(status(page)).toHaveAttribute("data-done", String(runs), { timeout: 90_000 });
  await expect(page.getByTestId("lab")).toHaveAttribute("data-running", "false");
}

async function exported(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFileSync(await download.path(), "utf8");
}

test("a problem is found by a search, and added", async ({ page }) => {
  await open(page, experiment());
  await expect(page.getByText("12 runs.")).toBeVisible();
  await page.getByRole("searchbox", { name: "Search the problems" }).fill("van TRIM");
  const list = page.getByRole("combobox", { name: "Add a problem" });
  await expect(list.locator("option")).toHaveText(["Add a problem…", "Van trim line"]);
  await list.selectOption("Van trim line");
  await expect(button(page, "Remove Van trim line")).toBeVisible();
});

test("a grid is composed, run, analysed and exported, and a run opens on the Balance screen", async ({ page }) => {
  await open(page, experiment());
  await expect(page.getByText("12 runs.")).toBeVisible();
  await expectAccessible(page);
  await page.locator("summary", { hasText: /^Genetic algorithm/ }).click();
  const population = page.getByRole("textbox", { name: "Population" }).first();
  await population.fill("1");
  await population.press("Tab");
  await expect(page.getByRole("alert")).toContainText("from 3 to 500");
  await population.fill("10, 20");
  await population.press("Tab");
  await finish(page, "Run", 18);

  await expect(table(page, "means")).toContainText("ga population=20");
  await expect(table(page, "means")).toContainText("<b>drill</b>");
  await expect(page.locator('[data-picture="lab-ranks"] svg circle')).toHaveCount(3);
  await expectAccessible(page);
  expect(await exported(page, "LaTeX")).toContain("\\begin{longtable}");
  expect(await exported(page, "Excel")).toMatch(/^PK/);
  const last = (await exported(page, "Runs as CSV")).trim().split("\n").at(-1).split(",");
  expect(last.slice(0, 3)).toEqual(["washer", "random", "3"]);

  await button(page, "By problem").click();
  await expectAccessible(page);
  await page.locator('[data-picture="lab-boxes"] .stage circle').last().click();
  await expect(result(page)).toHaveAttribute("data-status", /feasible|optimal/);
  await idle(page);
  await expect(page).toHaveTitle(/washer, random, seed 3/);
  await expect(page.getByRole("textbox", { name: "Evaluations", exact: true })).toHaveValue("90");
});

test("a stopped experiment survives a reload and resumes, and its link opens in a fresh profile", async ({ page, browser }) => {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await open(page, experiment({ budgets: [{ seconds: 0.4 }] }));
  await expect(page.getByText("12 runs, 5 s")).toBeVisible();
  await enter(page, "Workers", 1);
  await button(page, "Run").click();
  await expect(status(page)).toHaveAttribute("data-done", /^[1-9]/);
  await button(page, "Stop").click();
  await expect(button(page, "Resume")).toBeEnabled();
  const before = runsOf(await exported(page, "Log"));
  expect(before.length).toBeLessThan(12);

  await page.reload();
  await expect(status(page)).toHaveAttribute("data-done", String(before.length));
  await finish(page, "Resume", 12);
  expect(runsOf(await exported(page, "Log")).slice(0, before.length)).toEqual(before);

  await button(page, "Copy its link").click();
  await expect(page.getByText("Link copied")).toBeVisible();
  const fresh = await browser.newPage();
  await fresh.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expect(fresh.getByText("12 runs, 5 s")).toBeVisible();
  await fresh.close();

  page.once("dialog", (dialog) => dialog.accept());
  await button(page, "Discard").click();
  await expect(button(page, "Run")).toBeEnabled();
});

test("an experiment gives the command's runs, and the command's log opens here", async ({ page }, testInfo) => {
  const ids = JSON.parse(taktline("algorithms", "--json")).map(({ id }) => ({ id }));
  const problems = ["six-tasks-energy", "eleven-tasks-robots", "car-door"].map(example);
  const all = experiment({ problems, algorithms: ids.filter(({ id }) => id !== "auto"), runs: 1, budgets: [{ evaluations: 400 }] });
  const file = testInfo.outputPath("experiment.json");
  writeFileSync(file, JSON.stringify(all));
  const native = taktline("compare", "--experiment", file, "--json");
  await open(page, all);
  await expect(page.getByText("75 runs.")).toBeVisible();
  await finish(page, "Run", 75);
  expect(runsOf(await exported(page, "Log"))).toEqual(runsOf(native));

  await open(page, taktline("compare", "--experiment", file, "--json", "--seed", "5", "--shard", "1/3"));
  await expect(status(page)).toContainText("25 of 75 runs");
  await expect(button(page, "Resume")).toBeEnabled();
});

test("with storage denied the runs are still made, and the page says that they are not kept", async ({ page }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("denied", "SecurityError");
    };
  });
  await open(page, experiment());
  await expect(page.getByText("12 runs.")).toBeVisible();
  await finish(page, "Run", 12);
  await expect(page.getByRole("alert")).toContainText("a reload loses them");
  await expect(table(page, "means").getByRole("columnheader", { name: "Genetic algorithm" })).toBeVisible();
});

test("what version 1 stored opens whole, also behind a damaged link", async ({ page }) => {
  await store(page, FROZEN);
  await page.goto("./#screen=compare&example=textbook&experiment=1.cut");
  await expect(page.getByRole("alert")).toContainText("cut off");
  await expect(status(page)).toContainText("8 of 8 runs");
  expect(await exported(page, "Log")).toEqual(Object.values(FROZEN.database.records).join(""));
  expect(await draft(page)).toEqual(FROZEN.draft);
});

test("what a newer release stored is refused by name and left as it is", async ({ page }) => {
  const newer = { draft: '{"version": 2}', database: { ...FROZEN.database, version: 2 } };
  await store(page, newer);
  await page.goto("./#screen=compare&example=textbook");
  await expect(page.getByRole("alert")).toContainText("has version 2");
  await open(page, experiment());
  await expect(page.getByText("12 runs.")).toBeVisible();
  await finish(page, "Run", 12);
  await expect(page.getByRole("alert")).toContainText("A newer release");
  expect(await draft(page)).toEqual(newer.draft);
});

test("stored runs that are damaged can be discarded, and the page gives way to a newer release", async ({ page }) => {
  const [first] = Object.keys(FROZEN.database.records);
  await store(page, { ...FROZEN, database: { ...FROZEN.database, records: { [first]: "damaged\n" } } });
  await page.goto("./#screen=compare&example=textbook");
  await expect(page.getByRole("alert")).toContainText("no log");
  page.once("dialog", (dialog) => dialog.accept());
  await button(page, "Discard").click();
  await finish(page, "Run", 8);
  const upgrade = (name) =>
    new Promise((resolve) => {
      indexedDB.open(name, 2).onsuccess = ({ target }) => resolve(target.result.version);
    });
  expect(await page.evaluate(upgrade, FROZEN.database.name)).toBe(2);
});

test("a study starts with one click, and overlays its fronts", async ({ page }) => {
  needsMirror();
  await page.goto("./#screen=compare&example=textbook");
  await button(page.getByRole("region", { name: "NSGA-II" }), "Run in a minute").click();
  await expect(status(page)).toContainText("of 90 runs");
  await button(page, "Stop").click();
  await enter(page, "Amount", 3);
  await expect(page.getByLabel("Start from")).toHaveValue("Your own");
  await enter(page, "Runs", 1);
  await finish(page, "Run", 18);
  await expect(table(page, "fronts")).toContainText("Hypervolume");
  await button(page, "By problem").click();
  await expect(page.locator('[data-picture="lab-fronts"] .stage circle').first()).toBeVisible();
});
