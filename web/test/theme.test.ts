/** The tutorial and `embed.html` have the theme that was chosen, or else the system's. */

import type { Page } from "@playwright/test";
import { expect, test } from "./support/fixtures";

async function expectTheme(page: Page, address: string, theme: "light" | "dark"): Promise<void> {
  await page.goto(address);
  const surface = { light: "rgb(255, 255, 255)", dark: "rgb(26, 29, 33)" }[theme];
  await expect(page.locator("bit-proof .frame").first()).toHaveCSS("background-color", surface);
  await expect(page.locator("html")).toHaveCSS("color-scheme", theme);
}

test("the playground's choice of theme holds on the other pages, unless the address names one", async ({ page }) => {
  await page.goto("index.html");
  await page.getByRole("button", { name: "Use the dark theme" }).click();
  await expectTheme(page, "tutorial.html", "dark");
  await expectTheme(page, "embed.html#src=x", "dark");
  await expectTheme(page, "embed.html?theme=light#src=x", "light");
});

test("with a dark system, no part of embed.html is left light", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto("embed.html#src=x");
  const frame = page.locator(".frame");
  await expect(frame).toHaveCSS("background-color", "rgb(26, 29, 33)");
  expect(await frame.boundingBox()).toEqual({ x: 0, y: 0, ...page.viewportSize() });
});
