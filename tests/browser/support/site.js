// What the browser tests share: the built site at a sub-path, the native command, and common steps.

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import { serve } from "../../../scripts/lib/server.js";

export { expect };

/** `page.goto("#…")` opens the site. A test fails on any uncaught error or breach of the security policy. */
export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const site = await serve("dist", { base: "/courses/taktline/" });
      await use(site);
      site.close();
    },
    { scope: "worker" },
  ],
  baseURL: ({ site }, use) => use(site.url),
  context: async ({ context }, use) => {
    const errors = [];
    context.on("weberror", (error) => errors.push(String(error.error())));
    context.on("console", (message) => /Content.Security.Policy/i.test(message.text()) && errors.push(message.text()));
    await use(context);
    expect(errors).toEqual([]);
  },
});

export function needsMirror() {
  test.skip(!existsSync("dist/benchmarks"), "needs the benchmark mirror: see scripts/fetch-benchmarks");
}

/** Runs the native command and returns its standard output. */
export function taktline(...args) {
  const program = join(process.env.CARGO_TARGET_DIR ?? "target", "debug", "taktline");
  return execFileSync(program, args, { encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 28 });
}

export const result = (page) => page.getByTestId("result");
export const button = (page, name) => page.getByRole("button", { name, exact: true });

/** Waits until nothing is being loaded or solved. */
export async function idle(page) {
  await expect(page.locator(".app")).toHaveAttribute("data-busy", "false");
}

/** Opens an address of the site, such as `#example=ID&run=1`, and waits until it is idle. */
export async function visit(page, fragment = "") {
  await page.goto(`./${fragment}`);
  await idle(page);
}

/** Opens a file through the file input: a path, or a name with its text or with a problem as an object. */
export async function openFile(page, name, content) {
  const buffer = content && Buffer.from(typeof content === "string" ? content : JSON.stringify(content));
  await page.locator("#open-file").setInputFiles(buffer ? { name, mimeType: "text/plain", buffer } : name);
}

/** Types into a field and commits the value. */
export async function enter(page, label, value) {
  const field = page.getByRole("textbox", { name: label, exact: true });
  await field.fill(String(value));
  await field.press("Tab");
}

/** The page and its panes, as far as their content is wider than they are. */
function tooWide() {
  const panes = [...document.querySelectorAll("html, main, .workspace, .sidebar-forms, .summary, dialog, .dialog-body")];
  return panes.filter((pane) => pane.scrollWidth > pane.clientWidth + 1).map((pane) => pane.className || pane.tagName);
}

/** What is on screen passes axe in light and in dark, and fits a phone and a projector. */
export async function expectAccessible(page) {
  // Only the contrast depends on the colours.
  for (const [colorScheme, rules] of [["light", {}], ["dark", { runOnly: ["color-contrast"] }]]) {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    const { violations } = await new AxeBuilder({ page }).options({ ...rules, resultTypes: ["violations"] }).analyze();
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(", ")}`), colorScheme).toEqual([]);
  }
  await page.emulateMedia({ colorScheme: null, reducedMotion: null });
  for (const size of [{ width: 380, height: 740 }, { width: 1280, height: 720 }, page.viewportSize()]) {
    await page.setViewportSize(size);
    await expect.poll(() => page.evaluate(tooWide), { message: `at ${size.width} px`, timeout: 5000 }).toEqual([]);
  }
}
