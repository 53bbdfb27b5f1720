/**
 * Writes the pages that are kept as Markdown: the manual from `docs/`, and a course for each file of `web/courses/`.
 *
 * In a course, a fenced block marked `bitproof` becomes an element. After that word stands what the browser tests
 * expect of it: its verdict, as in `no`, or also a change that the text suggests and the verdict then, as in
 * `["no", "<=", "<", "yes"]`. An exercise is followed by a `<details>` whose first code is a solution.
 */

import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Marked, Renderer } from "marked";
import { readFence } from "../src/share/fence";
import { elementHtml, escapeHtml } from "../src/share/html";

const COURSES = "web/courses";

/** As a code host makes it, so that one link serves both. */
function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
}

function scrollable(html: string): string {
  return html.replace(/^<(\w+)/, '<$1 tabindex="0"');
}

/** `hasElements` says whether blocks marked `bitproof` come alive. */
function toHtml(markdown: string, hasElements: boolean): string {
  const marked = new Marked({
    renderer: {
      heading({ tokens, depth, text }) {
        return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
      code({ text, lang = "" }) {
        const [, expected] = /^bitproof\b\s*(.*)/.exec(lang) ?? [];
        if (expected === undefined || !hasElements) return scrollable(`<pre><code>${escapeHtml(text)}</code></pre>\n`);
        const { attributes, parts } = readFence(text);
        return `${elementHtml([...attributes, ["data-expected", expected]], parts)}\n`;
      },
      table(token) {
        return scrollable(Renderer.prototype.table.call(this, token)).replaceAll("<th></th>", "<td></td>");
      },
    },
    walkTokens(token) {
      if (token.type === "link" && !token.href.includes(":")) token.href = token.href.replace(/\.md\b/, ".html");
    },
  });
  return marked.parse(markdown, { async: false });
}

/** `root` is the way from the page to the site's folder. */
function page(markdown: string, root: string, hasElements: boolean): string {
  const title = /^# (.*)/m.exec(markdown)?.[1]?.replaceAll("`", "");
  if (title === undefined) throw new Error(`a page has no title: ${markdown.slice(0, 60)}`);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escapeHtml(title)} · bitproof</title>
<link rel="icon" href="${root}icon.svg">
<link rel="stylesheet" href="${root}tutorial.css">
<script src="${root}tutorial.js"></script>
${hasElements ? `<script defer src="${root}element.js"></script>` : ""}
<header>
<a href="${root}index.html">bitproof playground</a>
<a href="${root}tutorial.html">Tutorial</a>
<a href="${root}manual/index.html">Manual</a>
</header>
<main>
${toHtml(markdown, hasElements)}</main>
</html>
`;
}

/** The README's table of the manual's pages. */
function contents(): string {
  const table = /^## Manual\n([\s\S]*?)^## /m.exec(readFileSync("README.md", "utf8"))?.[1];
  if (table === undefined) throw new Error("README.md has no section Manual");
  return `# Manual\n${table.replaceAll("](docs/", "](")}`;
}

export function writePages(site: string): void {
  const manual = join(site, "manual");
  mkdirSync(manual);
  writeFileSync(join(manual, "index.html"), page(contents(), "../", false));
  for (const name of readdirSync("docs")) {
    const path = join("docs", name);
    if (/\.(png|svg)$/.test(name)) cpSync(path, join(manual, name));
    if (!name.endsWith(".md")) continue;
    writeFileSync(join(manual, `${basename(name, ".md")}.html`), page(readFileSync(path, "utf8"), "../", false));
  }
  for (const name of readdirSync(COURSES)) {
    const markdown = readFileSync(join(COURSES, name), "utf8");
    writeFileSync(join(site, `course-${basename(name, ".md")}.html`), page(markdown, "", true));
  }
}
