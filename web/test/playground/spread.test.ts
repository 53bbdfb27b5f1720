/** A long check spreads to idle workers. */

import { ENDLESS } from "../support/cases";
import { expect, test } from "./support";

/** Four cores. With `stalls`, the first worker never gets a check of more than one line. */
const machine = (stalls: boolean) => `
  Object.defineProperty(navigator, "hardwareConcurrency", { value: 4 });
  const post = Worker.prototype.postMessage;
  globalThis.helpers = [];
  Worker.prototype.postMessage = function ({ job }) {
    if (job?.helper) helpers.push(job.helper);
    else if (${stalls} && job?.request.question === "check" && job.source.includes("\\n")) return;
    post.apply(this, arguments);
  };`;

test("a helper's proof is shown, and its witness is not", async ({ page, playground }) => {
  await page.addInitScript(machine(true));
  await playground.open("unsigned x;\nx / 2 <= x", { mode: "taut" });
  await expect(playground.verdict).toContainText("Yes");

  await page.evaluate("helpers.length = 0");
  await playground.type("unsigned x;\nx / 2 < x");
  await expect.poll(() => page.evaluate("helpers")).toContain(1);
  await page.waitForTimeout(500);
  await expect(page.getByRole("heading", { name: "Counterexample" })).toHaveCount(0);
});

test("only a long check gets helpers, and the next question does not wait for them", async ({ page, playground }) => {
  await page.addInitScript(machine(false));
  await playground.open("x > 0");
  await playground.type(ENDLESS);
  await expect.poll(() => page.evaluate("helpers")).toContain(1);
  await playground.type("x != x");
  await expect(playground.verdict).toContainText("No");
});
