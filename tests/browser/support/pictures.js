// Finding things in the pictures, and moving the mouse between them.

import { button, expect } from "./site.js";

export const picture = (page, name) => page.locator(`[data-picture=${name}]`);

/** The element of the task with this index. */
export const task = (scope, index) => scope.locator(`[data-task="${index}"]`);

export async function middle(locator) {
  await locator.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

export async function drag(page, from, to) {
  const [start, end] = [await middle(from), await middle(to)];
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(end.x, end.y, { steps: 5 });
  await page.mouse.up();
}

/** These pictures are there, and each says in a sentence and in a table what it shows. */
export async function expectInWords(page, names) {
  for (const name of names) await expect(picture(page, name).first()).toBeVisible();
  for (const figure of await page.getByRole("figure").all()) {
    await expect(figure.getByRole("img")).toHaveAccessibleName(/\. \S/);
    await button(figure, "Show as a table").press("Enter");
    await expect(figure.locator("tbody td").first()).toBeVisible();
  }
}
