// Finding things in the pictures, and moving the mouse between them.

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
