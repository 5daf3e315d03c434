import { readFileSync } from "node:fs";
import { ARCUS, LAMP, copyLink, setCycleTime, startEndlessRun } from "./support/lines.js";
import { button, expect, idle, needsMirror, openFile, result, test, visit } from "./support/site.js";
import { downloaded } from "./support/tables.js";

/* global wasm_bindgen -- the glue, inside a worker */

const panic = () => void setTimeout(() => dispatchEvent(new MessageEvent("message", { data: ["no such call"] })));

/** Takes all 4 GB of addresses and every free block, so that the solver's next allocation fails. */
function exhaustMemory() {
  const wasm = wasm_bindgen.initSync();
  wasm.memory.grow(65536 - wasm.memory.buffer.byteLength / 65536);
  for (let size = 1 << 24; size >= 8; size >>= 1) {
    try {
      for (;;) wasm.__wbindgen_malloc(size, 1);
    } catch {
      // None of this size is left.
    }
  }
}

for (const [fault, cause] of [
  ["panics", panic],
  ["runs out of memory", exhaustMemory],
]) {
  test(`a worker that ${fault} mid-run is reported and replaced, and the plan is kept`, async ({ page }) => {
    await startEndlessRun(page);
    // The worker may be gone before it can answer.
    await page.workers().at(-1).evaluate(cause).catch(() => {});
    await expect(page.getByRole("alert")).toContainText("The run broke off");
    await expect(result(page)).toHaveAttribute("data-status", /feasible|optimal/);
    await button(page, "Solve").click();
    await expect(page.locator(".effort")).toContainText("Solving");
  });
}

test("the standing worker is replaced after a panic", async ({ page }) => {
  await visit(page, "#example=textbook");
  const [standing] = page.workers();
  await standing.evaluate(panic);
  await standing.evaluate(() => new Promise((resolve) => setTimeout(resolve, 50)));
  await openFile(page, "lamp.json", LAMP);
  await expect(result(page)).toHaveAttribute("data-stations", "3");
  expect(page.workers()).not.toContain(standing);
});

test("Solve and Stop in quick succession leave no worker behind and the page able to solve", async ({ page }) => {
  await visit(page, "#example=e-bike");
  await page.evaluate(async () => {
    for (let round = 0; round < 12; round++) {
      document.querySelectorAll(".run-main button")[round % 2].click();
      await new Promise((resolve) => setTimeout(resolve, round * 2));
    }
  });
  await button(page, "Solve").dblclick();
  await expect(result(page)).toHaveAttribute("data-status", "optimal");
  await expect.poll(() => page.workers().length).toBe(1);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("an edit during a run ends it, and its plan is judged against the new line", async ({ page }) => {
  await startEndlessRun(page);
  await setCycleTime(page, 80);
  await expect(result(page)).toHaveAttribute("data-status", "unknown");
  await expect(result(page)).toContainText("violation");
  await button(page, "Undo").click();
  await expect(result(page)).toHaveAttribute("data-status", /feasible|optimal/);
  await expect.poll(() => page.workers().length).toBe(1);
});

const PUBLIC = "https://raw.githubusercontent.com/**";

test("a benchmark that cannot be downloaded is reported, and the open line stays", async ({ page }) => {
  await page.route("**/benchmarks/**", (route) => route.fulfill({ status: 404 }));
  await page.route(PUBLIC, (route) => route.abort());
  await visit(page, "#example=textbook&run=1");
  await page.goto(`./#benchmark=${ARCUS}&run=1`);
  await expect(page.getByRole("alert")).toContainText("cannot be reached");
  await page.route(PUBLIC, (route) => route.fulfill({ status: 429, headers: { "Access-Control-Allow-Origin": "*" } }));
  await page.goto(`./#benchmark=${ARCUS}`);
  await expect(page.getByRole("alert")).toContainText("limits the downloads");
  await expect(result(page)).toHaveAttribute("data-stations", "3");
});

test("a truncated benchmark is refused, and the public copy is tried", async ({ page }) => {
  needsMirror();
  const whole = readFileSync(`dist/benchmarks/${ARCUS}`);
  let body = whole.subarray(0, -200);
  await page.route("**/benchmarks/**", (route) => route.fulfill({ body: whole.subarray(0, -200) }));
  await page.route(PUBLIC, (route) => route.fulfill({ body, headers: { "Access-Control-Allow-Origin": "*" } }));
  await visit(page, `#benchmark=${ARCUS}`);
  await expect(page.getByRole("alert")).toContainText("cut off");
  body = whole;
  await page.reload();
  await expect(page.locator(".chips")).toHaveText("111 tasks");
});

test("a browser without WebAssembly is told what it needs", async ({ page }) => {
  await page.addInitScript(() => delete window.WebAssembly);
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("needs WebAssembly");
});

test("nothing but the site's own files is ever requested", async ({ page, context, site }) => {
  const requests = [];
  context.on("request", (request) => requests.push(`${request.method()} ${request.url()}`));
  await visit(page, "#example=textbook");
  await openFile(page, "lamp.json", LAMP);
  await expect(result(page)).toHaveAttribute("data-stations", "3");
  await idle(page);
  await copyLink(page);
  await button(page, "Export").click();
  await openFile(page, await downloaded(page, "Line as xlsx"));
  await button(page, "Import").click();
  for (const screen of ["Tasks", "Compare", "Library"]) await button(page, screen).click();
  await button(page, "Embed").click();
  await expect(result(page.frameLocator("iframe"))).toHaveAttribute("data-status", "optimal");
  const paths = requests.map((request) => request.replace(`GET ${site.url}`, ""));
  expect(paths.length).toBeGreaterThan(4);
  expect(paths.filter((path) => !/^(release\/\w+\/\w+\.(js|css|wasm))?$/.test(path))).toEqual([]);
});

test("the security policy stops inline scripts and requests to other origins", async ({ browser, site }) => {
  const page = await browser.newPage();
  await page.goto(site.url);
  const stopped = await page.evaluate(async (elsewhere) => {
    const directives = [];
    addEventListener("securitypolicyviolation", (event) => directives.push(event.effectiveDirective));
    document.body.append(Object.assign(document.createElement("script"), { textContent: "window.ran = true" }));
    await fetch(elsewhere, { mode: "no-cors" }).catch(() => {});
    await new Promise((resolve) => setTimeout(resolve, 100));
    return directives;
  }, site.url.replace("127.0.0.1", "localhost"));
  expect(stopped).toEqual(["script-src-elem", "connect-src"]);
  await page.close();
});
