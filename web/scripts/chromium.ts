/** How tests and scripts start the Chromium that is installed on this computer. */

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { LaunchOptions } from "@playwright/test";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const MACOS = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));

/** `$CHROMIUM` names another. With none at all, Playwright looks for its own download. */
export const launchOptions: LaunchOptions = {
  executablePath: process.env.CHROMIUM || [...onPath, MACOS].find(existsSync),
  args: ["--disable-gpu", "--disable-quic"],
};
