// Steps in the editable grid, and downloads.

import { button, expect } from "./site.js";

export const cell = (page, row, column) => page.locator(`td[data-spot="${row} ${column}"]`);

/** Waits until what was typed has taken effect. */
export const settled = (page) => expect(page.locator(".grid table")).toHaveAttribute("aria-busy", "false");

/** Types at full speed, with the Tab key for each tab. */
export async function keys(page, text) {
  for (const part of text.split(/(\t)/)) await (part === "\t" ? page.keyboard.press("Tab") : page.keyboard.type(part));
}

/** Types from a cell on, and ends with Enter. */
export async function type(page, row, column, text) {
  await cell(page, row, column).click();
  await keys(page, `${text}\n`);
  await settled(page);
}

/** Pastes text wherever the focus is. */
export async function paste(page, text) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press("Control+v");
}

/** Clicks a button and gives the path of the file that it downloads. */
export async function downloaded(page, name) {
  const download = page.waitForEvent("download");
  await button(page, name).click();
  return (await download).path();
}
