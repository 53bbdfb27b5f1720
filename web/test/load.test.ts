import { MAX_LOAD_BYTES, measureLoad } from "../scripts/load";
import { expect, test } from "./support/fixtures";

test("the first verdict comes within the budget of bytes", async ({ page, site }) => {
  const { files, bytes } = await measureLoad(page, site);
  expect(Object.keys(files)).toContain("playground.js");
  expect(bytes).toBeLessThanOrEqual(MAX_LOAD_BYTES);
});
