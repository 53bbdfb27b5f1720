/** A fenced block of Markdown that stands for a `<bit-proof>`. Its lines that begin `//|` are for the element. */

export type Attributes = [name: string, value: string][];

/** One child of the element. The first is the source. */
export interface Part {
  attributes: Attributes;
  text: string;
}

export const CLAIM: Attributes = [
  ["data-claim", ""],
  ["hidden", ""],
];

const DIRECTIVE = /^\s*\/\/\|\s*([a-z][a-z-]*)\s*(?::\s*(.*?))?\s*$/;
const PART_NAMES = ["claim", "other", "file"];

export function readFence(block: string): { attributes: Attributes; parts: Part[] } {
  const attributes: Attributes = [];
  let part: Part = { attributes: [], text: "" };
  const parts = [part];
  for (const line of block.split(/\r?\n/)) {
    const [, name, written = ""] = DIRECTIVE.exec(line) ?? [];
    const value = written.replace(/^"(.*)"$/, "$1");
    if (name === undefined) part.text += `${line}\n`;
    else if (!PART_NAMES.includes(name)) attributes.push([name, value]);
    else {
      part = { attributes: name === "claim" ? CLAIM : [[`data-${name}`, value]], text: "" };
      parts.push(part);
    }
  }
  return { attributes, parts: parts.map((part) => ({ ...part, text: part.text.trimEnd() })) };
}

export function writeFence(attributes: Attributes, parts: Part[]): string {
  const directive = ([name, value]: Attributes[number]) => `//| ${name.replace("data-", "")}${value && `: ${value}`}`;
  const lines = [
    ...attributes.map(directive),
    ...parts.flatMap(({ attributes, text }) => [...attributes.slice(0, 1).map(directive), ...(text ? [text] : [])]),
  ].join("\n");
  const longest = [...lines.matchAll(/`+/g)].reduce((most, [run]) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}bitproof\n${lines}\n${fence}`;
}
