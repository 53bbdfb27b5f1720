import { readFileSync } from "node:fs";

/** The fenced examples of a page under `docs/` whose opening fence says exactly `language`. */
export function examples(page: string, language: string): string[] {
  const blocks = [...readFileSync(`docs/${page}`, "utf8").matchAll(/^(```+)([^`\n]+)\n([\s\S]*?)^\1$/gm)];
  const found = blocks.filter((block) => block[2] === language).map((block) => block[3] ?? "");
  if (found.length === 0) throw new Error(`docs/${page} has no ${language} example`);
  return found;
}
