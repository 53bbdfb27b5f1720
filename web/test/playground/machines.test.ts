/** State machines: verdicts, traces, runs by hand, and the drawing of states. */

import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { machines } from "../../src/playground/examples/machines";
import { expect, expectAccessible, test } from "./support";

const [COUNTER = "", LIGHT = ""] = machines.map(({ work }) => work.source);

const row = (page: Page, name: string) =>
  page.locator(".machine tbody tr", { has: page.getByRole("rowheader", { name, exact: true }) }).locator("td");

test("each specification has its verdict, and a lasso its loop", async ({ page, playground }) => {
  await playground.open(LIGHT);
  await playground.expectAnswer("no");
  await expect(page.getByRole("list", { name: "Properties" }).locator(".hint")).toHaveText(["holds", "fails", "holds"]);
  await expect(page.locator(".machine")).toContainText("goes back to step");
  await expect(row(page, "light").last()).toHaveText("green");
  await expect(row(page, "light").last()).toContainClass("looping");
  await expectAccessible(page);

  await playground.type(`${LIGHT}\nFAIRNESS light != green`);
  await playground.expectAnswer("yes");
  await expect(row(page, "light")).toHaveCount(0);
});

test("a run is continued by keyboard on a phone, refused where it cannot go, and saved", async ({
  page,
  playground,
}) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await playground.open(COUNTER);
  await expect(row(page, "n")).toHaveText(["0", "1", "2", "3", "4", "5", "6", "7"]);
  const run = page.getByRole("region", { name: "Run", exact: true });
  await run.getByRole("button", { name: "Back" }).click();
  await run.getByLabel("tick").fill("1");
  await page.keyboard.press("Enter");
  await expect(row(page, "n")).toHaveCount(8);
  await page.keyboard.press("Enter");
  await expect(row(page, "n").nth(8)).toHaveText("0");
  await run.getByLabel("tick").fill("2");
  await page.keyboard.press("Enter");
  await expect(run.getByRole("status")).toContainText("is no value of");
  await expect(run.getByLabel("tick")).toHaveValue("2");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);

  const [saved] = await Promise.all([
    page.waitForEvent("download"),
    run.getByRole("button", { name: "Save VCD" }).click(),
  ]);
  expect(await readFile(await saved.path(), "utf8")).toContain("$var reg 3 s1 n $end");
});

test("in SMV the next state is chosen, among those that the program allows", async ({ page, playground }) => {
  await playground.open(`${LIGHT}\nFAIRNESS light != green`);
  const run = page.getByRole("region", { name: "Run", exact: true });
  await run.getByLabel("waiting").selectOption("TRUE");
  await run.getByRole("button", { name: "Start" }).click();
  await expect(row(page, "light")).toHaveText(["red"]);
  await run.getByLabel("light").selectOption("amber");
  await run.getByRole("button", { name: "Step" }).click();
  await expect(run.getByRole("status")).toContainText("cannot be followed");
  await run.getByLabel("light").selectOption("");
  await run.getByRole("button", { name: "Step" }).click();
  await expect(row(page, "light")).toHaveText(["red", "green"]);
});

test("a part of a formula lights its states, and the registers are in the graph", async ({ page, playground }) => {
  await playground.open(LIGHT);
  await expect(page.locator(".node.state")).toHaveCount(6);
  await expect(page.locator(".node.state.holds")).toHaveCount(0);
  await playground.button("AF light = red").click();
  await expect(page.locator(".node.state.holds")).toHaveCount(4);
  await expect(page.locator(".node.state.holds", { hasText: "green" })).toHaveCount(0);

  await playground.type(COUNTER);
  await expect(page.locator(".node.state")).toHaveCount(8);
  await page.getByRole("tab", { name: "AIG" }).click();
  await expect(page.locator(".node", { hasText: "next(n[2])" })).toBeVisible();
});

test("none of it is loaded for C", async ({ page, playground }) => {
  const scripts: Promise<string>[] = [];
  page.on("response", (response) => response.url().endsWith(".js") && scripts.push(response.text().catch(() => "")));
  const loaded = async () => (await Promise.all(scripts)).filter((text) => /Save VCD|A thick border/.test(text)).length;
  await playground.open("x + 1 > x");
  await expect(page.locator(".node").first()).toBeVisible();
  expect(await loaded()).toBe(0);
  await playground.type(LIGHT);
  await expect(page.locator(".node.state")).toHaveCount(6);
  await expect.poll(loaded).toBe(2);
});
