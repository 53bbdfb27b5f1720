/** The questions with known answers in `tests/cases/`. */

import { readFileSync } from "node:fs";
import type { Options } from "../../src/generated/types";
import { fromFields, readField } from "../../src/share/fields";

export interface Case {
  name: string;
  answer: string;
  source: string;
  options: Options;
}

/** Each is `=== NAME MODE ANSWER [option=value ...]`, then its source. */
export function cases(family: string): Case[] {
  const [, ...blocks] = `\n${readFileSync(`tests/cases/${family}.txt`, "utf8")}`.split("\n=== ");
  return blocks.map((block) => {
    const [header = "", ...lines] = block.split("\n");
    const [name = "", mode, answer = "", ...settings] = header.trim().split(/\s+/);
    const fields = settings.map((setting) => readField(...(setting.split("=") as [string, string])));
    return { name, answer, ...fromFields({ src: lines.join("\n"), mode, ...Object.fromEntries(fields) }) };
  });
}

/** Links that were once published, each with what it must go on meaning. */
export function goldenLinks(): { fragment: string; fields: Record<string, unknown> }[] {
  return JSON.parse(readFileSync("tests/links.json", "utf8"));
}

/** A check that outlasts any test: it asks to invert a hash that mixes well. */
export const ENDLESS = `uint64_t mix(uint64_t x) { for (int i = 0; i < 4; i++) x = (x ^ x >> 29) * x + 12345; return x; }
uint64_t a;
mix(a) == 0x1234567890abcdef`;
