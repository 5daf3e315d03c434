import { cpSync, readFileSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { serve } from "../../scripts/lib/server.js";
import { setCycleTime } from "./support/lines.js";
import { button, enter, expect, result, test } from "./support/site.js";

test.use({ serviceWorkers: "allow" });

/** A copy of the site on a server of its own, which a test may change or shut down. */
async function ownSite() {
  const folder = test.info().outputPath("site");
  cpSync("dist", folder, { recursive: true, filter: (path) => !/benchmarks|taktline\.html/.test(path) });
  return { folder, ...(await serve(folder, { base: "/line/" })) };
}

/** Replaces the site by another release, as an upload does: the old files are gone. */
function publish(folder, release) {
  const [old] = readdirSync(join(folder, "release"));
  renameSync(join(folder, "release", old), join(folder, "release", release));
  for (const path of ["index.html", "offline.js"].map((name) => join(folder, name))) {
    writeFileSync(path, readFileSync(path, "utf8").replaceAll(old, release));
  }
}

const kept = (page) => expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe("activated");

async function generate(page) {
  await button(page, "Library").click();
  await enter(page, "Tasks", 12);
  await button(page, "Generate and solve").click();
}

async function expectGenerated(page) {
  await expect(page.locator(".chips")).toHaveText("12 tasks");
  await expect(result(page)).toHaveAttribute("data-status", "optimal");
}

test("after one visit the whole site works without its server", async ({ page }) => {
  const site = await ownSite();
  await page.goto(site.url);
  await kept(page);
  site.close();
  await page.reload();
  await expect(result(page)).toHaveAttribute("data-status", "optimal");
  await generate(page);
  await expectGenerated(page);
});

test("a host that redirects is followed, though the site is kept", async ({ page }) => {
  const site = await ownSite();
  await page.goto(`${site.url}#example=textbook`);
  await kept(page);
  site.close();
  const moved = createServer(({ url }, response) => {
    if (url === "/moved") response.writeHead(200, { "Content-Type": "text/html" }).end("<title>Moved</title>");
    else response.writeHead(302, { Location: "/moved" }).end();
  }).listen(Number(new URL(site.url).port), "127.0.0.1");
  await page.reload();
  await expect(page).toHaveTitle("Moved");
  moved.close().closeAllConnections();
});

test("a new release is announced, leaves an open tab working, and replaces the old one", async ({ page }) => {
  const site = await ownSite();
  await page.goto(`${site.url}#example=textbook`);
  await kept(page);
  publish(site.folder, "second");
  await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await expect(page.getByText("A new release of Taktline is ready")).toBeVisible();
  await generate(page);
  await expectGenerated(page);
  await expect(page).toHaveURL(/saved=/);

  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("data-release", "second");
  await expect(page.locator(".chips")).toHaveText("12 tasks");
  await expect.poll(() => page.evaluate(async () => (await navigator.locks.query()).held.length)).toBe(1);
  publish(site.folder, "third");
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  const releases = () => page.evaluate(async () => (await caches.keys()).map((name) => name.split(" ").pop()));
  await expect.poll(releases).toEqual(["second", "third"]);
  site.close();
});

test.describe("without a service worker", () => {
  test.use({ serviceWorkers: "block" });

  test("a new release under an open tab asks for a reload, and the work is kept", async ({ page }) => {
    const site = await ownSite();
    await page.goto(`${site.url}#example=textbook`);
    await setCycleTime(page, 840);
    await expect(page).toHaveURL(/saved=/);
    publish(site.folder, "second");
    await generate(page);
    await expect(page.getByRole("alert")).toContainText("reload the page");
    await page.reload();
    await button(page, "Balance").click();
    await button(page, "Solve").click();
    await expect(result(page)).toHaveAttribute("data-stations", "1");
    site.close();
  });
});
