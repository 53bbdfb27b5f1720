/** The package in Node. */

import { expect, test } from "@playwright/test";
import { ENDLESS } from "./support/cases";
import { runModule } from "./support/node";

function run(script: string): Promise<string> {
  return runModule(`import * as bitproof from "bitproof";\nconst endless = ${JSON.stringify(ENDLESS)};\n${script}`);
}

test("the package exports these names and no others", async () => {
  expect(await run("console.log(Object.keys(bitproof).join())")).toBe("check,count,equiv,grade,range,solve,synth");
});

test("checks run one after another, and from bytes", async () => {
  const script = `
    console.log((await bitproof.check("x + 1 > x", { mode: "taut", width: 16 })).model.x);
    console.log((await bitproof.check(Buffer.from("aig 1 1 0 1 0\\n2\\n"))).answer);`;
  expect(await run(script)).toBe("32767\nyes");
});

test("an aborted check rejects with the signal's reason", async () => {
  const script = `await bitproof.check(endless, { signal: AbortSignal.timeout(500) }).catch((e) => console.log(e.name));`;
  expect(await run(script)).toBe("TimeoutError");
});

test("a source that is not text rejects", async () => {
  expect(await run("await bitproof.check(5).catch((error) => console.log(error.name));")).toBe("TypeError");
});
