import { readdirSync, readFileSync } from "node:fs";
import { MAX_LOAD_BYTES, measureLoad } from "../scripts/load";
import { expect, test } from "./support/fixtures";

test("the first verdict comes within the budget of bytes", async ({ page, site }) => {
  const { files, bytes } = await measureLoad(page, site);
  expect(Object.keys(files)).toContain("playground.js");
  expect(bytes).toBeLessThanOrEqual(MAX_LOAD_BYTES);
});

test("so does an element's, and its views load after it", async ({ page, site }) => {
  const { files, bytes } = await measureLoad(page, site, "embed.html#src=a%26b&view=aig,cnf");
  expect(Object.keys(files).toSorted()).toEqual(["element.js", "embed.css", "embed.html", "embed.js"]);
  expect(bytes).toBeLessThanOrEqual(MAX_LOAD_BYTES);
  await expect(page.locator(".node").first()).toBeVisible();
});

test("a formula on integers needs only the first checker, and the rest of C the second", async ({ page, site }) => {
  await page.route("**/extended.js", (route) => route.abort());
  const verdictOn = async (source: string) => {
    await page.goto("about:blank");
    await page.goto(`${site}index.html#src=${encodeURIComponent(source)}`);
    return page.locator(".verdict").innerText();
  };
  expect(
    await verdictOn("enum { N = 3 }; int twice(int x) { int y = {2}; return x * y; } twice(x) == N + 1"),
  ).toContain("Yes");
  for (const source of [
    "int a[2]; a[0]",
    "struct s { char c; }; sizeof(struct s)",
    "enum { A = (int)(float)3 }; A",
    "int f(int); f(1)",
    "int f(int *p) { return *p; }",
  ]) {
    expect(await verdictOn(source), source).toContain("extended.js");
  }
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
