/** How tests and scripts start the browsers that are installed on this computer. */

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { LaunchOptions } from "@playwright/test";

function installed(names: string[], onMacos: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return [...onPath, `/Applications/${onMacos}`].find(existsSync);
}

/**
 * The headless shell comes first, since it opens a page sooner than the whole browser.
 * `$CHROMIUM` names another. With none at all, Playwright looks for its own download.
 */
export const chromiumOptions: LaunchOptions = {
  executablePath:
    process.env.CHROMIUM ||
    installed(
      ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"],
      "Google Chrome.app/Contents/MacOS/Google Chrome",
    ),
  args: ["--disable-gpu", "--disable-quic"],
};

/**
 * The ordinary Firefox, driven over WebDriver BiDi. `$FIREFOX` names another. With none at all, its tests fail.
 * Playwright is held at 1.64: later ones need `emulation.setMediaFeaturesOverride`, which Firefox 153 ESR lacks.
 */
export const firefoxOptions: LaunchOptions = {
  channel: "moz-firefox",
  executablePath: process.env.FIREFOX || installed(["firefox-esr", "firefox"], "Firefox.app/Contents/MacOS/firefox"),
};
