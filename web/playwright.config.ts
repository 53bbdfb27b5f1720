import { defineConfig } from "@playwright/test";
import { chromiumOptions, firefoxOptions } from "./scripts/browsers";

/** Most pages are closed before optimising their WebAssembly would pay. */
const args = [...(chromiumOptions.args ?? []), "--js-flags=--wasm-tiering-budget=300000000"];

export default defineConfig({
  testDir: "test",
  outputDir: "../test-results",
  snapshotPathTemplate: "{testDir}/{testFileDir}/{arg}{ext}",
  forbidOnly: true,
  workers: 2,
  reporter: "list",
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: { serviceWorkers: "block" },
  projects: [
    // With no GPU, the spinner would take processor time from the checks.
    { name: "chromium", use: { launchOptions: { ...chromiumOptions, args }, reducedMotion: "reduce" } },
    { name: "firefox", grep: /@firefox/, use: { browserName: "firefox", launchOptions: firefoxOptions } },
  ],
});
