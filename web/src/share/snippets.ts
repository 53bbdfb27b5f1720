/** A link in the four forms that people paste. What the user wrote stays text in each of them. */

import { defaultOptions } from "../generated/types";
import { hyphenated, optionNames } from "./fields";
import { encodeLink, type Link } from "./link";

export interface Snippets {
  link: string;
  markdown: string;
  iframe: string;
  element: string;
}

const MAX_TITLE = 60;

function escapeHtml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");
}

function markdownTitle(source: string): string {
  const text = source.trim();
  return text === "" || text.length > MAX_TITLE || /[\r\n`]/.test(text) ? "Check it in bitproof" : `\`${text}\``;
}

function elementMarkup({ source, options, other, claim, question = "check" }: Link, fragment: string): string {
  // Blank lines end an HTML block in Markdown, and the other two end or derail a script element.
  const fitsInScript = !/<\/script|<!--|\n\s*\n/i.test(source.trim());
  if (!fitsInScript || question !== "check" || other !== undefined || claim !== undefined || options.exclude?.length) {
    return `<bit-proof link="#${fragment}"></bit-proof>`;
  }
  const attributes = optionNames
    .filter((name) => options[name] != null && String(options[name]) !== String(defaultOptions[name]))
    .map((name) => ` ${hyphenated(name)}="${escapeHtml(String(options[name]))}"`);
  return `<bit-proof${attributes.join("")}>\n<script type="text/plain">\n${source.trim()}\n</script>\n</bit-proof>`;
}

/** `site` is the address of any page in the folder that holds `index.html`. */
export async function snippets(link: Link, site: string | URL): Promise<Snippets> {
  const fragment = await encodeLink(link);
  const at = (path: string) => new URL(path, site).href.replaceAll("(", "%28").replaceAll(")", "%29");
  const permalink = at(`index.html#${fragment}`);
  const height = 260 + 22 * Math.min(link.source.split("\n").length, 20);
  const frame = `title="bitproof" width="100%" height="${height}" loading="lazy" style="border: 0"`;
  return {
    link: permalink,
    markdown: `[${markdownTitle(link.source)}](${permalink})`,
    iframe: `<iframe src="${escapeHtml(at(`embed.html#${fragment}`))}" ${frame}></iframe>`,
    element: `<script defer src="${escapeHtml(at("element.js"))}"></script>\n${elementMarkup(link, fragment)}`,
  };
}
