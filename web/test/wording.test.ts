/** A page speaks of its own controls and in plain words, where the checker speaks of flags and stages. */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { filesIn } from "../scripts/files";
import { optionChoices } from "../src/generated/types";
import { controls, namingControls } from "../src/playground/controls";
import { stageName } from "../src/views/stage";
import { test as playgroundTest } from "./playground/support";
import { verdict } from "./support/element";
import { expect } from "./support/fixtures";
import { test } from "./support/hosts";

const LOOP = "int f(unsigned n) { while (n) n--; return 0; } // try --unroll 9";

/** What a pattern captures in the Rust that a page runs, less its comments and tests. */
function inChecker(pattern: RegExp): string[] {
  const paths = filesIn("src").filter((path) => path.endsWith(".rs") && !/^shell\/cli\/|test/.test(path));
  const code = paths.map((path) => readFileSync(join("src", path), "utf8").split("#[cfg(test)]\nmod tests {")[0]);
  return [
    ...code
      .join("\n")
      .replace(/^\s*\/\/.*/gm, "")
      .matchAll(pattern),
  ].map((match) => match[1] ?? "");
}

async function inPlayground(message: string, source = ""): Promise<string> {
  const ask = namingControls(async <Result>() => ({ error: { message } }) as Result);
  return (await ask<{ error: { message: string } }>({ question: "check", source })).error.message;
}

test("no flag of any message reaches the playground", async () => {
  const flags = inChecker(/(`--[a-z][a-z-]+[^`]*`)/g);
  expect(flags).toContain("`--unroll`");
  for (const flag of flags) expect(await inPlayground(`use ${flag}`), flag).not.toContain("--");
});

test("a flag keeps its value, and code that looks like a flag stays", async () => {
  expect(await inPlayground("(`--rules c32sat`)")).toBe("(“Rules: C32SAT thesis” in Options)");
  expect(await inPlayground("`--function NAME` picks one")).toBe("“Function to check” in Options picks one");
  expect(await inPlayground("try --certify, or `--solver`")).toBe(
    "try “Certify” in Options, or the command's `--solver`",
  );
  expect(await inPlayground("`--width` is undefined", "int width; --width")).toBe("`--width` is undefined");
});

test("every stage has words of its own", () => {
  const stages = [...inChecker(/\.stage\("([^"]+)"\)/g), ...optionChoices.engine];
  expect(stages).toContain("blast");
  expect(stages.filter((stage) => [stage, stageName("no such stage")].includes(stageName(stage)))).toEqual([]);
});

playgroundTest("the playground names controls that it has", async ({ page, playground }) => {
  await playground.open(LOOP, { unroll: 3, engine: "sat" });
  await expect(playground.verdict).toContainText("raise the bound with “Most rounds of a loop” in Options");
  await expect(page.locator(".stages .warning")).toContainText("“Most rounds of a loop”");
  await playground.button("Options").click();
  for (const [label] of Object.values(controls).flatMap((control) =>
    control?.[1] === "in Options" ? [control] : [],
  )) {
    await expect(page.getByRole("dialog").getByLabel(label)).toHaveCount(1);
  }
});

playgroundTest("a flag in the visitor's own comment or output is quoted as it stands", async ({ page, playground }) => {
  const sum = "x /* see --unroll */ + 1";
  await playground.open(sum, { mode: "defined" });
  await expect(playground.verdict).toContainText(sum);
  await expect(page.locator(".fault .evidence-title")).toContainText(sum);
  await playground.open('(echo "// see --unroll") (check-sat)');
  await expect(playground.answer.locator("pre")).toContainText("// see --unroll");
});

test("an element names its attributes, and its event has the checker's own report", async ({ page, host, site }) => {
  await page.addInitScript(`addEventListener("bitproof-result", (event) => { told = JSON.stringify(event.detail); });`);
  await page.goto(
    host.page(`<script src="${site}element.js"></script><bit-proof unroll="3" engine="sat">${LOOP}</bit-proof>`),
  );
  await expect(verdict(page.locator("bit-proof"))).toContainText("raise the bound with the attribute unroll,");
  expect(await page.evaluate("told")).toContain("with `--unroll`");
});
