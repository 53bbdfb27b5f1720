/** A link in the four forms that people paste. What the user wrote stays text in each of them. */

import { differsFromDefault } from "./changes";
import { hyphenated, optionNames } from "./fields";
import { encodeLink, type Link, type Question } from "./link";
import { inEffect, sidesOf } from "./request";

export interface Snippets {
  link: string;
  markdown: string;
  iframe: string;
  element: string;
}

const MAX_TITLE = 60;

/** As `element.css` lays them out. */
const LINE_PIXELS = 25;
const MAX_EDITOR_PIXELS = 420;
const answerPixels: Record<Question, number> = {
  check: 260,
  equiv: 300,
  count: 380,
  picture: 680,
  range: 340,
  solve: 340,
  synth: 240,
  "every-width": 260,
};

function escapeHtml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");
}

function markdownTitle(source: string): string {
  const text = source.trim();
  return text === "" || text.length > MAX_TITLE || /[\r\n`]/.test(text) ? "Check it in bitproof" : `\`${text}\``;
}

function elementMarkup({ source, options, claim, question = "check" }: Link, fragment: string): string {
  // Blank lines end an HTML block in Markdown, and the other two end or derail a script element.
  const fitsInScript = !/<\/script|<!--|\n\s*\n/i.test(source.trim());
  const lists = ["exclude", "files", "include", "define", "undefine", "with"] as const;
  // An item of these may hold what parts the items of an attribute.
  const isListed = lists.some((name) => differsFromDefault(options, name));
  if (!fitsInScript || question !== "check" || claim !== undefined || isListed) {
    return `<bit-proof link="#${fragment}"></bit-proof>`;
  }
  const attributes = optionNames
    .filter((name) => differsFromDefault(options, name))
    .map((name) => ` ${hyphenated(name)}="${escapeHtml(String(options[name]))}"`);
  return `<bit-proof${attributes.join("")}>\n<script type="text/plain">\n${source.trim()}\n</script>\n</bit-proof>`;
}

/** An estimate, since a frame cannot size itself: the editors, and the answer under them. */
function frameHeight(link: Link): number {
  const editor = (text = "") => Math.min(20 + LINE_PIXELS * text.split("\n").length, MAX_EDITOR_PIXELS);
  return sidesOf(link).reduce((sum, side) => sum + editor(link[side]), answerPixels[link.question ?? "check"]);
}

/** `site` is the address of any page in the folder that holds `index.html`. */
export async function snippets(work: Link, site: string | URL): Promise<Snippets> {
  const link = inEffect(work);
  const fragment = await encodeLink(link);
  const at = (path: string) => new URL(path, site).href.replaceAll("(", "%28").replaceAll(")", "%29");
  const permalink = at(`index.html#${fragment}`);
  const frame = `title="bitproof" width="100%" height="${frameHeight(link)}" loading="lazy" style="border: 0"`;
  return {
    link: permalink,
    markdown: `[${markdownTitle(link.source)}](${permalink})`,
    iframe: `<iframe src="${escapeHtml(at(`embed.html#${fragment}`))}" ${frame}></iframe>`,
    element: `<script defer src="${escapeHtml(at("element.js"))}"></script>\n${elementMarkup(link, fragment)}`,
  };
}
