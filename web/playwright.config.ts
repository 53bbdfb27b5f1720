import { defineConfig } from "@playwright/test";
import { launchOptions } from "./scripts/chromium";

export default defineConfig({
  testDir: "test",
  outputDir: "../test-results",
  snapshotPathTemplate: "{testDir}/{testFileDir}/{arg}{ext}",
  forbidOnly: true,
  workers: 2,
  reporter: "list",
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: { launchOptions, serviceWorkers: "block" },
});
