/** Using a `<bit-proof>` as a visitor does. */

import type { Locator } from "@playwright/test";

/** The settled verdict's banner, whose class is its answer. */
export function verdict(element: Locator): Locator {
  return element.locator('[role="status"][aria-busy="false"] .verdict');
}

export function editor(element: Locator): Locator {
  return element.getByRole("textbox").first();
}

export async function type(element: Locator, text: string): Promise<void> {
  await editor(element).press("ControlOrMeta+a");
  await element.page().keyboard.insertText(text);
}
