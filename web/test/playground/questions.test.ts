import { expect, expectAccessible, test } from "./support";

test("a count gives the shares, and its witnesses can be evaluated", async ({ page, playground }) => {
  await playground.open("uint8_t x; 8 / x == 2");
  await page.getByLabel("Task").selectOption("count");
  await expect(page.locator(".counts td")).toHaveText(["2", "0.78%", "253", "98.83%", "1", "0.39%", "256", ""]);
  await page.getByText("The first inputs").click();
  await playground.button("x = 4").click();
  await expect(page.locator(".outcome")).toContainText("it is true");
  await playground.settled();
  await expectAccessible(page);
});

test("a point of the picture is evaluated by click or by key", async ({ page, playground }) => {
  await playground.open("x + y > 0", { width: 8 }, { question: "picture" });
  const map = page.locator(".map");
  const { width = 0 } = (await map.boundingBox()) ?? {};
  await map.click({ position: { x: width - 5, y: 5 } });
  await expect(page.locator(".fault")).toContainText("signed overflow");
  await map.click({ position: { x: width * 0.3, y: width * 0.6 } });
  await expect(page.locator(".outcome")).toContainText("it is false");
  const x = Number(await playground.value("x").inputValue());
  await map.press("Shift+ArrowRight");
  await expect(playground.value("x")).toHaveValue(String(x + 16));
  await playground.settled();
  await expectAccessible(page);

  await page.getByRole("combobox", { name: "int" }).selectOption("32");
  await expect(page.locator(".legend")).toContainText("sampled");
  await playground.type("a && !b");
  await page.getByLabel("Task").selectOption("picture");
  await expect(page.locator(".truth tbody tr")).toHaveText(["001 false", "010 false", "101 true", "110 false"]);
  await playground.settled();
  await expectAccessible(page);
});

test("a range gives both ends and the bits that never change", async ({ page, playground }) => {
  await playground.open("uint8_t x; (uint8_t)(x & 12 | 1)", {}, { question: "range" });
  await expect(page.locator(".figure")).toHaveText(["1", "13"]);
  await expect(page.locator(".bits")).toHaveText("0000··01");
  await expectAccessible(page);
});

test("constants are found for the holes that are named", async ({ page, playground }) => {
  await playground.open("unsigned x, k; x * k == x + x + x");
  await page.getByLabel("Task").selectOption("synth");
  await page.getByLabel("Holes").fill("k");
  await playground.expectAnswer("yes");
  await expect(page.locator(".model tbody tr").first()).toHaveText(/^k.*30x00000003$/);
});

test("a listed input has all its variables, in the order of the source", async ({ page, playground }) => {
  const names = [..."zyxwvutsrq"];
  await playground.open(`_Bool ${names}; ${names.join(" && ")}`, {}, { question: "count" });
  await page.getByText("The first inputs").click();
  await expect(page.locator(".rows li")).toHaveText(names.map((name) => `${name} = 1`).join(", "));

  const units = Array.from({ length: 70 }, (_, index) => `${index + 1} 0\n`);
  await page.goto("about:blank");
  await playground.open(`p cnf 70 70\n${units.join("")}`, {}, { question: "count" });
  await page.getByText("The first inputs").click();
  await playground.button("Show all 70").click();
  await expect(page.locator(".rows li")).toContainText("69 = 1, 70 = 1");
});

test("an estimate gives 0% only where there is provably nothing", async ({ page, playground }) => {
  await playground.open("unsigned x; x == 12345", { engine: "simulate" }, { question: "count" });
  await expect(page.locator(".counts td + td")).toHaveText(["<0.01%", ">99.99%", "0%", ""]);
  await expect(page.locator(".counts td").first()).toHaveText(/^some, at most [\d,]+$/);
  await expect(page.locator(".colophon")).toContainText("Estimated by simulation");
});

test("a counterexample of another width is not run at the width of int", async ({ page, playground }) => {
  await playground.open("x + x + x + x + x + x + x + x == 0", { everyWidth: true, overflow: "wrap" });
  await expect(page.locator(".model tbody tr").first()).toHaveText(/^x.*10x1$/);
  await expect(playground.value("x")).toHaveCount(0);
  await expect(playground.node("input x")).not.toHaveAccessibleName(/value/);
});
