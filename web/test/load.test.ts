import { readdirSync, readFileSync } from "node:fs";
import { MAX_LOAD_BYTES, measureLoad } from "../scripts/load";
import { expect, test } from "./support/fixtures";

test("the first verdict comes within the budget of bytes", async ({ page, site }) => {
  const { files, bytes } = await measureLoad(page, site);
  expect(Object.keys(files)).toContain("playground.js");
  expect(bytes).toBeLessThanOrEqual(MAX_LOAD_BYTES);
});

test("a checker that is slow to start does not bring the rest forward", async ({ page, site }) => {
  // Holds the worker back until the page shows its progress.
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      if (document.querySelector(".verdict, [role=timer]")) post.call(this, message);
      else setTimeout(() => this.postMessage(message), 50);
    };
  });
  const { files } = await measureLoad(page, site);
  const isGallery = (name: string) => readFileSync(`dist/${name}`, "utf8").includes("Next example");
  expect(readdirSync("dist").filter((name) => name.endsWith(".js") && isGallery(name))).toHaveLength(1);
  expect(Object.keys(files).filter(isGallery)).toEqual([]);
});
