import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { join, split } from "../src/worker/streams";

function expectRoundTrip(wasm: Uint8Array): void {
  expect(Buffer.from(join(split(wasm).buffer)).equals(wasm)).toBe(true);
}

test("the first checker comes back from its streams byte for byte", () => {
  expectRoundTrip(readFileSync("target/checkers/core/bitproof_bg.wasm"));
});

test("so does code that ends inside what looks like an instruction", () => {
  const bytes = [0x0c, 0x20, 0x28, 0x80, 0x01];
  for (const code of bytes.flatMap((a) => bytes.flatMap((b) => bytes.map((c) => [a, b, c])))) {
    for (const after of [[], [0, 1, 0x20]]) {
      expectRoundTrip(Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 10, code.length, ...code, ...after));
    }
  }
});
