/** `dist/` in other people's sites, by the recipes of `docs/embedding.md`. */

import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import type { Page } from "@playwright/test";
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

/** The element that the manual's fenced block becomes: it answers, draws, and keeps its keys from the page. */
async function expectBlockWorks(page: Page): Promise<void> {
  const element = page.locator("bit-proof");
  await expect(verdict(element)).toContainClass("yes");
  await expect(element.locator(".node").first()).toBeVisible();

  await editor(element).click();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type(" ? s : 1");
  await page.keyboard.press("ArrowLeft");
  await expect(editor(element)).toHaveText("int x, y, z;x<y && y<z => x<z ? s : 1");
  await expect(verdict(element)).toContainClass("no");
}

test("mdBook", async ({ project, page }) => {
  project.write("book.toml", '[book]\ntitle = "Notes"\n');
  project.write("theme/head.hbs", recipe("handlebars"));
  project.write("src/SUMMARY.md", "- [One](one.md)\n- [Two](part/two.md)\n");
  project.write("src/part/two.md", `# Two\n\n${recipe("markdown")}`);
  project.run('cp -R "$CHECKOUT/dist" src/bitproof && mdbook build');
  await page.goto(`${await project.serve("book")}part/two.html`);
  await expectBlockWorks(page);
});

for (const extension of ["", recipe("yaml superfences")]) {
  test(`MkDocs ${extension ? "with" : "without"} SuperFences`, async ({ project, page }) => {
    // Its theme would fetch a highlighter from another site.
    project.write(
      "mkdocs.yml",
      `site_name: Notes\ntheme: { name: mkdocs, highlightjs: false }\n${recipe("yaml")}${extension}`,
    );
    project.write("docs/index.md", "# One\n");
    project.write("docs/part/two.md", `# Two\n\n${recipe("markdown")}`);
    project.run('cp -R "$CHECKOUT/dist" docs/bitproof && mkdocs build --strict');
    await page.goto(`${await project.serve("site")}part/two/`);
    await expectBlockWorks(page);
  });
}

test("Sphinx", async ({ project, page }) => {
  const lines = recipe("markdown").trim().split("\n").slice(1, -1);
  project.write("conf.py", `extensions = ["myst_parser"]\n${recipe("python")}`);
  project.write(
    "index.rst",
    `One\n===\n\n.. code-block:: bitproof\n\n   ${lines.join("\n   ")}\n\n.. toctree::\n\n   part/two\n`,
  );
  project.write("part/two.md", `# Two\n\n${recipe("markdown")}`);
  project.run('mkdir _static && cp -R "$CHECKOUT/dist" _static/bitproof && sphinx-build -W . _build');
  const site = await project.serve("_build");
  for (const path of ["index.html", "part/two.html"]) {
    await page.goto(site + path);
    await expectBlockWorks(page);
  }
});

test("JupyterLab", async ({ project, page, site }) => {
  const source = recipe("html jupyter").replace("https://example.org/bitproof/", site);
  const cells = [
    { id: "a", cell_type: "code", source, metadata: {}, outputs: [], execution_count: null },
    { id: "b", cell_type: "markdown", source: recipe("markdown"), metadata: {} },
  ];
  const metadata = { kernelspec: { name: "python3", display_name: "Python 3" } };
  project.write("notes.ipynb", JSON.stringify({ cells, metadata, nbformat: 4, nbformat_minor: 5 }));
  const folders = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"];
  const env = { ...process.env, ...Object.fromEntries(folders.map((name) => [name, join(project.folder, name)])) };
  // Without its news, updates and extensions, it asks no other host for anything.
  const offline = [
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
  ];
  const flags = ["--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0", ...offline];
  const lab = spawn("jupyter-lab", flags, { cwd: project.folder, env });
  try {
    let log = "";
    lab.stderr.on("data", (text) => {
      log += text;
    });
    const address = () => /http:\/\/127\.0\.0\.1:[1-9]\d*\/lab\?token=\w+/.exec(log)?.[0];
    await expect.poll(address, { timeout: 120_000 }).toBeDefined();
    await page.setViewportSize({ width: 1280, height: 1200 });
    await page.goto((address() ?? "").replace("/lab?", "/lab/tree/notes.ipynb?"));
    await page.getByText("| Idle").waitFor();
    await page.locator(".jp-CodeCell .cm-content").first().press("ControlOrMeta+Enter");
    await expectBlockWorks(page);
    await expect(page.locator(".jp-Notebook .jp-Cell")).toHaveCount(2);
  } finally {
    await page.close();
    lab.kill();
    await once(lab, "exit");
  }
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
