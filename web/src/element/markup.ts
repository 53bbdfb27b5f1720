/** Reads what the author wrote in a `<bit-proof>`. */

import { fromFields, hyphenated, type Link, optionNames, readField } from "../share/fields";
import { decodeLink } from "../share/link";
import { isUnit } from "../share/project";

const fieldAttributes = [
  ...optionNames.filter((name) => name !== "exclude" && name !== "files").map(hyphenated),
  "question",
  "holes",
  "form",
  "order",
  "view",
  "step",
];

/** The attributes that say what to check and how to show it. `theme` needs only CSS. */
export const attributes = [...fieldAttributes, "link", "readonly"];

export function isReadOnly(element: Element): boolean {
  return (element.getAttribute("readonly") ?? "false") !== "false";
}

const TEXT = 'script[type="text/plain"], pre, pre > code';

/** Removes the blank lines around a text, and the indentation that it has from the HTML around it. */
function dedent(text: string): string {
  const lines = text
    .trimEnd()
    .replace(/^\s*\n/, "")
    .split("\n");
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines.map((line) => line.slice(indent)).join("\n");
}

/** What HTML makes of `x<y && y>0`, or of `x<!y`. Frameworks leave empty comments, or ones that begin with a sign. */
function isMisread(node: Node): boolean {
  if (node instanceof Element) return !node.matches(TEXT) || [...node.childNodes].some(isMisread);
  return node instanceof Comment && /^[\w(~!]/.test(node.data) && !node.data.startsWith("v-if");
}

function textsOf(element: Element): Record<string, unknown> {
  const nodes = [...element.childNodes];
  if (nodes.some(isMisread)) {
    throw new Error(
      "HTML took part of this source for a tag, as it does with `x<y`. Write it as " +
        '`<bit-proof><script type="text/plain">x<y && y>0</script></bit-proof>`.',
    );
  }
  const parts = nodes.filter((node) => node instanceof Element || (node instanceof Text && node.data.trim()));
  const marked = (name: string) => parts.filter((node) => node instanceof Element && node.hasAttribute(name));
  const join = (nodes: Node[]) => dedent(nodes.map((node) => node.textContent).join(""));
  const nameOf = (node: Node) => (node instanceof Element && node.getAttribute("data-file")) || "";
  const [claims, others] = [marked("data-claim"), marked("data-other")];
  const files = Object.fromEntries(parts.filter(nameOf).map((node) => [nameOf(node), join([node])]));
  return {
    src: join(parts.filter((node) => !claims.includes(node) && !others.includes(node) && !nameOf(node))),
    ...(claims.length > 0 && { claim: join(claims) }),
    ...(others.length > 0 && { other: join(others), question: "equiv" }),
    ...(parts.some(nameOf) && { files, with: Object.keys(files).filter(isUnit) }),
  };
}

/** Attributes override the link's options. Bad markup throws an error whose message is for the author. */
export async function readMarkup(element: Element): Promise<Link> {
  const written = fieldAttributes.filter((name) => element.hasAttribute(name));
  const fields = Object.fromEntries(written.map((name) => readField(name, element.getAttribute(name) ?? "")));
  const own = fromFields({ ...textsOf(element), ...fields });
  const linked = await decodeLink(element.getAttribute("link")?.replace(/^[^#]*#/, "") ?? "");
  return linked ? { ...linked, ...own, source: linked.source, options: { ...linked.options, ...own.options } } : own;
}
