import { defineConfig } from "@playwright/test";
import common from "../playwright.config";

/** Several of these tests build everything anew. */
export default defineConfig({
  ...common,
  testDir: ".",
  outputDir: "../../test-results",
  workers: 1,
  timeout: 3_600_000,
});
