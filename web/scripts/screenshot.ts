/** Takes the README's picture of the playground in `dist/`, once for each theme. */

import { chromium } from "@playwright/test";
import { chromiumOptions } from "./browsers";
import { serve } from "./server";

const server = await serve("dist");
const browser = await chromium.launch(chromiumOptions);
try {
  for (const colorScheme of ["light", "dark"] as const) {
    const page = await browser.newPage({ colorScheme, viewport: { width: 1280, height: 760 }, deviceScaleFactor: 1.5 });
    await page.goto(server.url);
    await page.locator(".node").first().waitFor();
    await page.locator(".strip .sign").nth(3).waitFor();
    await page.screenshot({ path: `docs/playground-${colorScheme}.png`, animations: "disabled" });
  }
} finally {
  await browser.close();
  await server.close();
}
