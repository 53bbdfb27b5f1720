import { expect, expectAccessible, test } from "./support";

/** A witness would factor a product of two primes of 32 bits. */
const FACTORS = "(uint64_t)x * y == 9345208821757322069u";

test("what a function or a program returns is no truth value", async ({ page, playground }) => {
  const outcome = page.locator(".outcome");
  await playground.open("int g; int nondet_int(void); int main(void) { return g & nondet_int(); }", { mode: "taut" });
  await playground.button("Try some values").click();
  await expect(outcome).toHaveText("With these values it is defined, returns 0 int");
  await expect(page.locator(".model th[scope=row]")).toHaveText(["nondet_int() int"]);

  await playground.open("int f(int x) { return x; }");
  await playground.button("Try some values").click();
  await playground.value("x").fill("7");
  await expect(outcome).toHaveText("With these values it is defined, returns 7 int");
  await playground.open("int f(int x) { return x; }", { mode: "taut" });
  await expect(outcome).toHaveText("With these values it is false: 0 int");
});

test("the input of an operation runs on the function that it is for", async ({ page, playground }) => {
  await playground.open("int f(int x) { return 1 / x; }\nint g(int x, int n) { return 1u >> n; }");
  await page.getByText("Every operation that could fault").click();
  await page.locator(".operations li", { hasText: "1u >> n" }).getByTitle("Evaluate this input").click();
  await expect(playground.answer.getByRole("heading")).toHaveText("Your values for g");
  await expect(page.locator(".fault")).toContainText("1u >> n");
  await expect(playground.node("output g is undefined")).toHaveAccessibleName(/value 1$/);
  await playground.value("n").fill("0");
  await expect(page.locator(".outcome")).toContainText("defined, returns 1");
  await playground.button("Reset").click();
  await expect(page.locator(".fault")).toContainText("1 / x");
  await expect(playground.button("Another")).toBeFocused();
});

test("the hexadecimal field reads hexadecimal, and a bad value stays until it is mended", async ({
  page,
  playground,
}) => {
  await playground.open("int16_t x; x == 1", { mode: "sat" });
  const [decimal, hexadecimal] = [playground.value("x"), playground.value("x", "hexadecimal")];
  const values = { "80": "128", ff: "255", "0XfF_fe": "-2", "0b1": "177", "-a": "-10" };
  for (const [typed, value] of Object.entries(values)) {
    await hexadecimal.fill(typed);
    await expect(decimal).toHaveValue(value);
  }
  await hexadecimal.fill("10000");
  await hexadecimal.press("Tab");
  await expect(hexadecimal).toHaveValue("10000");
  await expect(page.getByRole("alert")).toHaveText("Give a hexadecimal number from 0x0000 to 0xffff.");
  await decimal.fill("5");
  await expect(hexadecimal).toHaveValue("0x0005");

  await decimal.fill("ff");
  await decimal.press("Tab");
  await expect(decimal).toHaveValue("ff");
  await decimal.press("Escape");
  await expect(decimal).toHaveValue("5");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("at 360 px no value is cut, and none of 64 bits is broken", async ({ page, playground }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await playground.open("int64_t a_long_name, y; unsigned __int128 w; assume(!~w); assume(y); a_long_name / y", {
    mode: "defined",
  });
  await expect(playground.value("a_long_name")).toHaveValue("-9223372036854775808");
  await page.getByText("Evaluation tree").click();
  const cut = await page
    .locator(".model :is(input, textarea)")
    .evaluateAll((fields) =>
      fields
        .filter((field) => field.scrollWidth > field.clientWidth || field.scrollHeight > field.clientHeight + 1)
        .map((field) => field.ariaLabel),
    );
  expect(cut).toEqual([]);
  const numbers = page.locator(".operands code, .evaluation code").filter({ hasText: /^-9223372036854775808$/ });
  expect(new Set(await numbers.evaluateAll((all) => all.map((code) => code.getClientRects().length)))).toEqual(
    new Set([1]),
  );
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await playground.settled();
  await expectAccessible(page);
});

test("an unknown answer is not said to be decided", async ({ page, playground }) => {
  await playground.open("int f(unsigned n) { while (n) n--; return 0; }", { unroll: 3, engine: "sat" });
  await playground.expectAnswer("unknown");
  await expect(page.locator(".colophon")).toHaveText(/^Gave up after/);
});

test("Stop names the stage in words, and hands the focus on", async ({ page, playground }) => {
  await playground.visit(`uint32_t x, y; ${FACTORS}`, { timeout: 1000, engine: "sat" });
  await expect(page.locator(".progress .stage")).toHaveText("searching with the SAT solver");
  await playground.button("Stop").press("Enter");
  await expect(playground.button("Check again")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(playground.answer.locator(":focus")).toHaveCount(1);
});

test("the search for another witness can be stopped and taken up again", async ({ playground }) => {
  await playground.open(`uint32_t x, y; (x | y) == 0 || ${FACTORS}`, { timeout: 1000 });
  await playground.button("Another").click();
  await playground.button("Stop").press("Enter");
  await expect(playground.button("Try again")).toBeFocused();
  await expect(playground.value("x")).toHaveValue("0");
  await playground.button("Another").click();
  await expect(playground.answer).toContainText("Looking for another…");
});

test("a long run can be stopped, and shows no result of other values", async ({ page, playground }) => {
  // The worker never hears of this value, so the run lasts however fast the machine is.
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      if (!JSON.stringify(message).includes('"n":"12345"')) postMessage.call(this, message);
    };
  });
  await playground.open("int f(int n) { return 1 / n; }");
  await expect(page.locator(".fault")).toBeVisible();
  await playground.value("n").fill("12345");
  await playground.answer.getByRole("button", { name: "Stop" }).click();
  await expect(playground.button("Try again")).toBeVisible();
  await expect(page.locator(".fault")).toHaveCount(0);
  await playground.value("n").fill("1");
  await expect(page.locator(".outcome")).toContainText("defined, returns 1");
});

test("no operation is called safe while a run passes the bound", async ({ page, playground }) => {
  const late = "int f(unsigned n) { for (unsigned i = 0; i < n; i++) if (i == 100) return 1 / (n - n); return 0; }";
  await playground.open("int f(int n) { return n; }");
  await page.getByText("Every operation that could fault").click();
  await expect(playground.answer).toContainText("No operation here could be undefined.");
  await page.goto("about:blank");
  await playground.open(late);
  await page.getByText("Every operation that could fault").click();
  await expect(playground.answer).toContainText("Some operations may be missing");
  await expect(page.locator(".operations")).toContainText("1 / (n - n) can fault");
  await expect(playground.answer).not.toContainText("No operation");

  await page.goto(`embed.html#src=${encodeURIComponent(late)}&all-faults`);
  await expect(page.locator(".result")).toContainText("Some operations may be missing");
  await expect(page.locator(".result")).not.toContainText("No operation");
  await page.goto(`embed.html#src=${encodeURIComponent(late)}&all-faults&mode=taut`);
  await expect(page.locator(".result")).toContainText("Some operations may be missing");
});
