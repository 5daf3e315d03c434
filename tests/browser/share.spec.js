import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { embedded, host } from "../../scripts/lib/host.js";
import { LAMP, chooseAlgorithm, copyLink, cycleTime, loads, setCycleTime } from "./support/lines.js";
import { button, enter, expect, idle, needsMirror, openFile, result, test, visit } from "./support/site.js";

test("a link restores line, settings and plan in a fresh profile", async ({ page, browser }) => {
  await visit(page, "#example=e-bike");
  await setCycleTime(page, 171.5);
  await chooseAlgorithm(page, "ga");
  await enter(page, "Seed", 42);
  await enter(page, "Evaluations", 300);
  await button(page, "Solve").click();
  await idle(page);

  const other = await browser.newPage();
  await other.goto(await copyLink(page));
  await expect(cycleTime(other)).toHaveValue("171.5");
  await expect(other.getByRole("textbox", { name: "Seed" })).toHaveValue("42");
  await expect(other.getByRole("combobox", { name: "Algorithm" })).toHaveValue(/\(ga\)/);
  expect(await loads(other)).toBe(await loads(page));
  await other.close();
});

test("a link that is cut off says so", async ({ page }) => {
  await visit(page, "#example=e-bike");
  await page.goto((await copyLink(page)).slice(0, -25));
  await expect(page.getByRole("alert")).toContainText("cut off");
});

test("without a clipboard the link is shown", async ({ page }) => {
  await page.addInitScript(() => delete Navigator.prototype.clipboard);
  await visit(page, "#example=textbook");
  await button(page, "Copy link").click();
  await expect(page.getByRole("textbox", { name: "Link" })).toHaveValue(/#p=1\./);
});

test("a link is copied where the clipboard is open during the click only, or takes no promise", async ({ page }) => {
  await visit(page, "#example=textbook");
  await page.evaluate(() => {
    const write = navigator.clipboard.write.bind(navigator.clipboard);
    const refuse = () => Promise.reject(new DOMException("outside a click", "NotAllowedError"));
    navigator.clipboard.write = (items) => (window.event?.type === "click" ? write(items) : refuse());
    navigator.clipboard.writeText = refuse;
  });
  expect(await copyLink(page)).toContain("#p=1.");
  await page.reload();
  await page.evaluate(() => delete window.ClipboardItem && navigator.clipboard.writeText(""));
  expect(await copyLink(page)).toContain("#p=1.");
});

test("the solved 297-task line fits in 4,000 characters", async ({ page }) => {
  needsMirror();
  await visit(page, "#benchmark=Instances_SALBP1/Instances/P297_2787_SCHOLL.txt&run=1");
  await expect(result(page)).toHaveAttribute("data-stations", /\d/);
  expect((await copyLink(page)).length).toBeLessThanOrEqual(4000);
});

test("a line too large for a link is offered as a file, which opens again", async ({ page }) => {
  const noise = (seed) => ((seed * 2654435761) % 99991) / 1e5;
  const tasks = Array.from({ length: 90 }, (_, index) => ({ id: `t${index}`, time: 5 }));
  const setups = tasks.map((_, from) => tasks.map((_, to) => noise(from * 90 + to) + noise(from * to)));
  const rounded = setups.map((row) => row.map((value) => Number(value.toFixed(5))));
  await visit(page, "#example=textbook");
  await openFile(page, "big.json", { version: 1, name: "Big", tasks, setups: rounded });
  await expect(page.locator(".chips")).toContainText("90 tasks");
  await button(page, "Copy link").click();
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Download the file").click()]);
  await page.keyboard.press("Escape");
  await visit(page, "#example=textbook");
  await openFile(page, await download.path());
  await expect(page.locator(".chips li")).toHaveText(["90 tasks", "setups"]);
});

test("the Embed dialog's snippet works on another origin, as its preview shows", async ({ page }) => {
  await visit(page, "#example=textbook");
  await openFile(page, "lamp.json", { ...LAMP, name: 'Lamp "<b>x</b>"' });
  await expect(result(page)).toHaveAttribute("data-stations", "3");
  await button(page, "Embed").click();
  await page.getByRole("checkbox", { name: "Precedence graph" }).uncheck();
  await page.getByRole("checkbox", { name: "Cycle time and stations" }).uncheck();
  const snippet = await page.getByRole("textbox", { name: "Snippet" }).inputValue();

  for (const open of [() => page.frameLocator("iframe"), async () => (await host(page, snippet)).frame]) {
    const frame = await open();
    await expect(result(frame)).toHaveAttribute("data-status", "optimal");
    await expect(frame.getByRole("heading", { level: 1 })).toHaveText('Lamp "<b>x</b>"');
    await expect(frame.locator("[data-picture]")).toHaveAttribute("data-picture", "loads");
    await expect(frame.getByRole("textbox")).toHaveCount(0);
    await expect(button(frame, "Solve")).toBeVisible();
  }
});

test("an embedding page loads, runs, stops and asks by message", async ({ page, site }) => {
  const course = await embedded(page, site.url);
  await course.post({ type: "load", problem: LAMP });
  expect(await course.next("loaded")).toEqual({ taktline: 1, type: "loaded", name: "Desk lamp", tasks: 5 });
  await course.post({ type: "run" });
  expect((await course.next("result")).result).toMatchObject({ status: "optimal", metrics: { stations: 3 } });
  await course.post({ type: "report" });
  expect(await course.next("plan")).toMatchObject({ metrics: { cycle_time: 13.1 }, violations: [] });

  await course.post({ type: "run", settings: { algorithm: "sa", budget: { seconds: 1000 } } });
  await course.next("progress");
  await course.post({ type: "stop" });
  expect((await course.next("result")).result.algorithm).toBe("sa");

  await course.post({ type: "load", problem: { version: 1, tasks: [] } });
  expect((await course.next("error")).message).toContain("no tasks");
  await course.post({ type: "run", settings: { algorithm: "guess" } });
  expect((await course.next("error")).message).toContain('no algorithm "guess"');
});

test("the manual's example of messages works", async ({ page, site }) => {
  const manual = readFileSync("docs/teaching.md", "utf8");
  const [frame, script] = ["html", "js"].map((language) => manual.split("```" + language)[1].split("```")[0]);
  await host(page, `${frame.replace("https://example.org/taktline/", site.url)}<script>${script}</script>`);
  await expect(page).toHaveTitle(/^\d+ stations$/);
});

test("the single file solves and generates from file://, with no request", async ({ page }) => {
  const requested = [];
  page.on("request", (request) => /^(blob|data):/.test(request.url()) || requested.push(request.url()));
  const url = pathToFileURL(resolve("dist/taktline.html")).href;
  await page.goto(url);
  await expect(result(page)).toHaveAttribute("data-status", "optimal");
  await button(page, "Library").click();
  await enter(page, "Tasks", 12);
  await button(page, "Generate and solve").click();
  await expect(page.locator(".chips")).toHaveText("12 tasks");
  await expect(result(page)).toHaveAttribute("data-status", "optimal");
  expect(requested).toEqual([url]);
});
