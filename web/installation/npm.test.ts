import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { expect } from "../test/support/fixtures";
import { runModule } from "../test/support/node";
import { type Project, test } from "./project";

/** It needs both checkers. */
const ANSWERS = '[(await check("x + 1 == 8")).model?.x, (await count("x < 0")).count].join()';
const EXPECTED = "7,2147483648";
const IMPORT = 'import { check, count } from "bitproof";';

/** An environment in which set-up finds neither Rust nor a way to install it. */
function withoutRust(project: Project): NodeJS.ProcessEnv {
  for (const program of ["rustc", "cargo", "rustup", "micromamba", "mamba", "conda"]) {
    project.write(`absent/${program}`, "#!/bin/sh\nexit 127\n");
  }
  project.run("chmod +x absent/*");
  return { PATH: join(project.folder, "absent") + delimiter + process.env.PATH, XDG_CACHE_HOME: project.folder };
}

function installPacked(project: Project): void {
  project.write("package.json", '{ "type": "module" }');
  project.run('npm pack "$CHECKOUT"');
  project.run("npm install ./bitproof-*.tgz", withoutRust(project));
}

test("the packed package in Node, with its types", async ({ project }) => {
  installPacked(project);
  expect(await runModule(`${IMPORT} console.log(${ANSWERS});`, project.folder)).toBe(EXPECTED);

  project.write("use.ts", `${IMPORT} ${ANSWERS};\n// @ts-expect-error\ncheck("x", { mode: "always" });`);
  expect(project.run('"$CHECKOUT/node_modules/.bin/tsc" --noEmit --strict --module nodenext use.ts')).toBe("");
});

test("the packed package in a plain module", async ({ project, page }) => {
  installPacked(project);
  const script = `${IMPORT.replace("bitproof", "./node_modules/bitproof/dist/bitproof.js")} document.title = ${ANSWERS};`;
  project.write("index.html", `<script type="module">${script}</script>`);
  await page.goto(await project.serve("."));
  await expect(page).toHaveTitle(EXPECTED);
});

test("the packed package in Vite, built and served", async ({ project, page }) => {
  installPacked(project);
  project.write("main.js", `${IMPORT} document.title = ${ANSWERS};`);
  project.write("index.html", '<script type="module" src="/main.js"></script>');
  project.run("npm install vite && npx vite build");
  await page.goto(await project.serve("dist"));
  await expect(page).toHaveTitle(EXPECTED);

  const vite = spawn("node_modules/.bin/vite", ["--host", "127.0.0.1"], { cwd: project.folder });
  try {
    let printed = "";
    vite.stdout.on("data", (text) => {
      printed += stripVTControlCharacters(String(text));
    });
    await expect.poll(() => printed).toMatch(/http:\S+\//);
    await page.goto(/http:\S+\//.exec(printed)?.[0] ?? "");
    await expect(page).toHaveTitle(EXPECTED);
  } finally {
    vite.kill();
  }
});

test("npm install from git says that it needs Rust", ({ project }) => {
  project.write("package.json", "{}");
  expect(() => project.run('npm install "git+file://$CHECKOUT"', withoutRust(project))).toThrow("Install Rust");
  expect(existsSync(join(project.folder, "node_modules/bitproof"))).toBe(false);
});

test("npm install from git builds it", async ({ project }) => {
  project.write("package.json", "{}");
  project.run('npm install "git+file://$CHECKOUT"');
  expect(await runModule(`${IMPORT} console.log(${ANSWERS});`, project.folder)).toBe(EXPECTED);
});
