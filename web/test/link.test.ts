import { execFileSync } from "node:child_process";
import { deflateSync } from "node:zlib";
import { expect, test } from "@playwright/test";
import { defaultOptions } from "../src/generated/types";
import { decodeLink, encodeLink, type Link } from "../src/share/link";
import { goldenLinks } from "./support/cases";

const sample: Link = { source: `x < y && y > 0 // ∀ 😀 ${"a_b-c+/".repeat(50)}`, options: { mode: "taut", width: 8 } };

test("golden links keep their meaning", async () => {
  const golden = goldenLinks();
  expect(golden.length).toBeGreaterThan(0);
  for (const { fragment, fields } of golden) {
    const { source, options, ...rest } = (await decodeLink(`#${fragment}`)) as Link;
    expect({ src: source, ...rest, ...options }).toEqual(fields);
  }
});

test("a link is letters and digits, and names the options that were left at their defaults", async () => {
  const fragment = await encodeLink(sample);
  expect(fragment).toMatch(/^v1\.[A-Za-z0-9]+$/);
  const link = await decodeLink(`${fragment}).`);
  expect(link?.source).toBe(sample.source);
  expect(link?.options).toMatchObject({ mode: "taut", width: 8, rules: defaultOptions.rules, unroll: 66 });
});

test("a link cut off anywhere says so", async () => {
  const fragment = await encodeLink(sample);
  for (let length = 1; length < fragment.length; length++) {
    await expect(decodeLink(fragment.slice(0, length)), `${length}`).rejects.toMatchObject({ reason: "cut-off" });
  }
});

test("a link may not inflate past the limit", async () => {
  const base64 = deflateSync(Buffer.alloc(64 << 20, " ")).toString("base64");
  const spelt = base64.replaceAll("=", "").replaceAll("Z", "Z0").replaceAll("+", "Z1").replaceAll("/", "Z2");
  await expect(decodeLink(`v1.${spelt}`)).rejects.toMatchObject({ reason: "too-large" });
});

test("a link from a later release asks for it", async () => {
  await expect(decodeLink("#v2.abc")).rejects.toMatchObject({ reason: "newer-version" });
});

test("a link written by hand is read as a person means it", async () => {
  expect(await decodeLink("#src=x+1%20==%20y%26z%y&mode=taut&width=8&two-level=false&all-faults")).toEqual({
    source: "x+1 == y&z%y",
    options: { mode: "taut", width: 8, twoLevel: false, allFaults: true },
  });
  expect((await decodeLink("#src=x&faults=leak,misaligned&define=A;F(a,b)=a%20b&leaks"))?.options).toEqual({
    faults: ["leak", "misaligned"],
    define: ["A", "F(a,b)=a b"],
    leaks: true,
  });
  expect(await decodeLink("#")).toBeUndefined();
});

for (const [fragment, message] of [
  ["src=x&y", 'unknown key "y"'],
  ["src=x&&y", "write each & in it as %26"],
  ["src=x&width==8", '"width" must be a number'],
  ["src=x&mode=always", '"mode" must be one of sat, taut'],
  ["src=x&faults=slow", '"faults" must be a list of signed-overflow'],
  ["src=x&files=a.h", '"files" must be texts by their names'],
  ["src=x&src=y", "twice"],
  ["src=x&__proto__=1", "unknown key"],
  ["src=x%80", "%25"],
  ["mode=taut", "no source"],
] as const) {
  test(`#${fragment} is refused`, () => expect(decodeLink(fragment)).rejects.toThrow(message));
}

test("the command's links are read", async () => {
  const flags = ["--link", "-t", "--width", "8", "-e", sample.source];
  const address = execFileSync("target/debug/bitproof", flags, { encoding: "utf8" }).trim();
  expect(await decodeLink(new URL(address, "https://example.org/").hash)).toMatchObject({ ...sample });
});
