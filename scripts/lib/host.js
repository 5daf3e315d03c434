// A page on an origin of its own that holds the site in a frame and talks to it, as a course page would.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { serve } from "./server.js";

const PAGE = `<!doctype html><html lang="en"><title>Course</title><body></body><script>
  const heard = [];
  addEventListener("message", (event) => heard.push(event.data));
</script></html>`;

/**
 * Opens the host in `page`, with `snippet` as its body.
 * @param {import("@playwright/test").Page} page
 * @param {string} snippet
 */
export async function host(page, snippet) {
  const folder = mkdtempSync(join(tmpdir(), "taktline-host-"));
  writeFileSync(join(folder, "index.html"), PAGE.replace("</body>", () => `${snippet}</body>`));
  const server = await serve(folder);
  await page.goto(server.url.replace("127.0.0.1", "localhost"));
  server.close();
  rmSync(folder, { recursive: true });

  /**
   * Waits for the next message of one of these types, and drops those before it.
   * @param {...string} types
   * @returns {Promise<any>}
   */
  async function next(...types) {
    const index = `heard.findIndex((message) => ${JSON.stringify(types)}.includes(message.type))`;
    await page.waitForFunction(`${index} >= 0`, undefined, { polling: 20, timeout: 120_000 });
    return page.evaluate(`heard.splice(0, ${index} + 1).pop()`);
  }

  /** @param {object} message */
  const post = (message) => page.evaluate((message) => frames[0].postMessage({ taktline: 1, ...message }, "*"), message);

  /**
   * Loads a line, solves it and returns the result JSON.
   * @param {object} fields those of a "load" message
   */
  async function solve(fields) {
    await post({ type: "load", run: true, ...fields });
    const answer = await next("result", "error");
    if (answer.type === "error") throw new Error(answer.message);
    return answer.result;
  }

  return { next, post, solve, frame: page.frameLocator("iframe") };
}

/**
 * Opens a host whose frame shows the compact view, and waits until that listens.
 * @param {import("@playwright/test").Page} page
 * @param {string} site
 */
export async function embedded(page, site, fragment = "#example=textbook&embed=1") {
  const course = await host(page, `<iframe title="Taktline" src="${site}${fragment}" width="1000" height="700"></iframe>`);
  await course.next("ready");
  return course;
}
