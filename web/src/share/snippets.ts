/** A link in the forms that people paste. What the user wrote stays text in each of them. */

import { differsFromDefault } from "./changes";
import { type Attributes, CLAIM, type Part, writeFence } from "./fence";
import { hyphenated, optionNames, taskCount } from "./fields";
import { elementHtml, escapeHtml } from "./html";
import { encodeLink, type Link, type Question } from "./link";
import { inEffect, inView, sidesOf } from "./request";

export interface Snippets {
  link: string;
  markdown: string;
  iframe: string;
  element: string;
  /** For a page that loads `fences.js`. */
  block: string;
}

const MAX_TITLE = 60;

/** As `element.css` lays them out. */
const LINE_PIXELS = 25;
const MAX_EDITOR_PIXELS = 420;
const VIEW_PIXELS = 520;
const TASK_PIXELS = 90;
/** A state machine's answer also has its properties and a run. A wrong guess only leaves room to spare. */
const MACHINE_PIXELS = 320;
const MACHINE = /\bMODULE\b|\bDFF\b|\.latch|sort bitvec|^aag \d+ \d+ [1-9]/;

const answerPixels: Record<Question, number> = {
  check: 260,
  equiv: 300,
  count: 380,
  picture: 680,
  range: 340,
  solve: 340,
  synth: 240,
  "every-width": 260,
  normal: 260,
  cuts: 620,
  all: 520,
  when: 260,
  fix: 640,
};

function markdownTitle(source: string): string {
  const text = source.trim();
  return text === "" || text.length > MAX_TITLE || /[\r\n`]/.test(text) ? "Check it in bitproof" : `\`${text}\``;
}

/** What only a link can say goes as one, with the source beside it for a reader who has no scripts. */
async function markup(link: Link): Promise<[Attributes, Part[]]> {
  const { source, other, claim, question, holes, form, order, view, step, input, options } = link;
  const parts: Part[] = [{ attributes: [], text: source.trimEnd() }];
  const lists = ["exclude", "files", "include", "define", "undefine", "with"] as const;
  // An item of these may hold what parts the items of an attribute.
  const isListed = input !== undefined || lists.some((name) => differsFromDefault(options, name));
  // A block would read these lines as its own.
  const isFragile = [source, other, claim].some((text = "") => /^\s*\/\/\|/m.test(text));
  const values = { question, holes: holes?.join(" "), form, order, view: view?.join(" "), step };
  const attributes: Attributes = [
    ...Object.entries(values).flatMap(
      ([name, value]): Attributes => (String(value ?? "") ? [[name, String(value)]] : []),
    ),
    ...optionNames
      .filter((name) => differsFromDefault(options, name))
      .map((name): [string, string] => [hyphenated(name), String(options[name])]),
  ];
  // An element drops the blank lines before its source.
  const movesLine = options.reach && /^\s*\n/.test(source);
  if (isListed || isFragile || movesLine || /[\r\n]/.test(attributes.join())) {
    return [[["link", `#${await encodeLink(link)}`]], isFragile ? [] : parts];
  }
  if (other !== undefined) parts.push({ attributes: [["data-other", ""]], text: other.trimEnd() });
  if (claim !== undefined) parts.push({ attributes: CLAIM, text: claim.trimEnd() });
  return [attributes, parts];
}

/** An estimate, since a frame cannot size itself: the editors, and all that is under them. */
function frameHeight(link: Link): number {
  const editor = (text = "") => Math.min(20 + LINE_PIXELS * text.split("\n").length, MAX_EDITOR_PIXELS);
  const tasks = taskCount(link);
  const answer = answerPixels[link.question ?? "check"] + (MACHINE.test(link.source) ? MACHINE_PIXELS : 0);
  const below = answer + (link.view?.length ? VIEW_PIXELS : 0) + tasks * TASK_PIXELS;
  return sidesOf(link).reduce((sum, side) => sum + editor(link[side] || "\n".repeat(4 * tasks)), below);
}

/** `site` is the address of any page in the folder that holds `index.html`. `views` are those to embed. */
export async function snippets(work: Link, site: string | URL, views = work.view): Promise<Snippets> {
  const link = { ...inEffect(work), ...inView(work) };
  const embedded = { ...inEffect(work), ...inView({ ...work, view: views?.length ? views : undefined }) };
  const at = (path: string) => new URL(path, site).href.replaceAll("(", "%28").replaceAll(")", "%29");
  const permalink = at(`${link.claim === undefined ? "index" : "embed"}.html#${await encodeLink(link)}`);
  const frame = `title="bitproof" width="100%" height="${frameHeight(embedded)}" loading="lazy" style="border: 0"`;
  const written = await markup(embedded);
  return {
    link: permalink,
    markdown: `[${markdownTitle(link.source)}](${permalink})`,
    iframe: `<iframe src="${escapeHtml(at(`embed.html#${await encodeLink(embedded)}`))}" ${frame}></iframe>`,
    element: `<script defer src="${escapeHtml(at("element.js"))}"></script>\n${elementHtml(...written)}`,
    block: writeFence(...written),
  };
}
