/** `dist/` in other people's sites, by the recipes of `docs/embedding.md`. */

import { editor, verdict } from "../test/support/element";
import { expect } from "../test/support/fixtures";
import { examples } from "../test/support/manual";
import { test } from "./project";

const recipe = (language: string) => examples("embedding.md", language).join("");

test("the playground under a sub-folder", async ({ project, page }) => {
  project.run('mkdir -p a/b && cp -R "$CHECKOUT/dist" a/b/c');
  await page.goto(`${await project.serve(".")}a/b/c/#src=x%20!=%20x`);
  await expect(page.locator(".verdict.no").first()).toBeVisible();
});

test("mdBook", async ({ project, page }) => {
  project.write("book.toml", '[book]\ntitle = "Notes"\n');
  project.write("theme/head.hbs", recipe("handlebars"));
  project.write("src/SUMMARY.md", "- [One](one.md)\n- [Two](part/two.md)\n");
  project.write("src/part/two.md", `# Two\n\n${recipe("markdown")}`);
  project.run('cp -R "$CHECKOUT/dist" src/bitproof && mdbook build');
  await page.goto(`${await project.serve("book")}part/two.html`);
  const element = page.locator("bit-proof");
  await expect(verdict(element)).toContainClass("yes");

  await editor(element).press("ControlOrMeta+End");
  await page.keyboard.type(" ? s : 1");
  await page.keyboard.press("ArrowLeft");
  await expect(editor(element)).toHaveText("x<y && y<z => x<z ? s : 1");
  await expect(verdict(element)).toContainClass("no");
});

test("reveal.js", async ({ project, page }) => {
  project.write("package.json", "{}");
  project.write("index.html", `<!doctype html>${recipe("html reveal.js")}`);
  project.run('npm install reveal.js && cp -R "$CHECKOUT/dist" bitproof');
  await page.goto(await project.serve("."));
  await page.locator(".reveal.ready").waitFor();
  await page.keyboard.press("ArrowRight");
  const element = page.locator(".present bit-proof");
  await expect(verdict(element)).toContainClass("no");

  await editor(element).press("ControlOrMeta+Home");
  await page.keyboard.type("x == INT_MAX || ");
  await page.keyboard.press("ArrowLeft");
  await expect(verdict(element)).toContainClass("yes");
});
