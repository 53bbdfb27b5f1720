/** The package in Node. */

import { expect, test } from "@playwright/test";
import { ENDLESS } from "./support/cases";
import { runModule } from "./support/node";

function run(script: string): Promise<string> {
  return runModule(`import * as bitproof from "bitproof";\nconst endless = ${JSON.stringify(ENDLESS)};\n${script}`);
}

test("the package exports these names and no others", async () => {
  expect(await run("console.log(Object.keys(bitproof).join())")).toBe(
    "all,check,count,cuts,equiv,fix,grade,normal,range,simulate,solve,synth,when,why",
  );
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

for (const kind of ["", "async "]) {
  test(`an ${kind}onProgress that throws stops its own call, and Node goes on`, async () => {
    const script = `
      const onProgress = ${kind}() => { throw new Error("mine"); };
      await bitproof.check(endless, { onProgress }).catch((error) => console.log(error.message));
      console.log((await bitproof.check("x == 1")).answer);`;
    expect(await run(script)).toBe("mine\nyes");
  });
}

test("many calls share one signal with no warning, and leave no listener on it", async () => {
  const script = `
    const { getEventListeners } = await import("node:events");
    process.on("warning", ({ name }) => console.log(name));
    const stop = new AbortController();
    const all = (source) => Array.from({ length: 50 }, () =>
      bitproof.check(source, { signal: stop.signal }).then(({ answer }) => answer, ({ name }) => name));
    console.log(...new Set(await Promise.all(all("x == 1"))), getEventListeners(stop.signal, "abort").length);
    const waiting = all(endless);
    stop.abort();
    console.log(...new Set(await Promise.all(waiting)));`;
  expect(await run(script)).toBe("yes 0\nAbortError");
});
