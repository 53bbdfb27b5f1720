/** Writes HTML in which what the user wrote stays text. */

import type { Attributes, Part } from "./fence";

export function escapeHtml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");
}

function tag(name: string, attributes: Attributes, content: string): string {
  const written = attributes.map(([key, value]) => (value === "" ? ` ${key}` : ` ${key}="${escapeHtml(value)}"`));
  return `<${name}${written.join("")}>${content}</${name}>`;
}

/** Each text is in a `<pre>`, which shows where scripts are off. */
export function elementHtml(attributes: Attributes, parts: Part[]): string {
  // A blank line would end the HTML in Markdown.
  const content = (text: string) => `\n${escapeHtml(text).replace(/\n(?=[ \t]*\n)/g, "&#10;")}\n`;
  return tag(
    "bit-proof",
    attributes,
    `\n${parts.map((part) => `${tag("pre", part.attributes, content(part.text))}\n`).join("")}`,
  );
}
