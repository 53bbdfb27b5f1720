/** `fences.js`: turns what Markdown makes of a fenced block marked `bitproof` into an element. */

import { type Attributes, readFence } from "../share/fence";
import { runScript } from "./scripts";

/** As most renderers mark the language, then Pandoc, Sphinx, and GitHub's own. */
const BLOCKS = ".language-bitproof, pre.bitproof, .highlight-bitproof, pre[lang=bitproof]";

function create(name: string, attributes: Attributes, ...children: (Node | string)[]): Element {
  const element = document.createElement(name);
  // Whoever may write a block may not always run scripts in the page.
  for (const [key, value] of attributes) if (!/^(on|style$)/.test(key)) element.setAttribute(key, value);
  element.append(...children);
  return element;
}

let isLoading = false;

function convert(): void {
  for (const marked of document.querySelectorAll(BLOCKS)) {
    const block = marked.closest("pre") ?? marked;
    // Highlighters put buttons and line numbers beside the code.
    const code = block.querySelector("code") ?? [...block.querySelectorAll("pre")].at(-1) ?? block;
    if (!block.isConnected || !code.closest("pre")) continue;
    const { attributes, parts } = readFence(code.textContent ?? "");
    block.replaceWith(
      create("bit-proof", attributes, ...parts.map((part) => create("pre", part.attributes, part.text))),
    );
    if (!isLoading && !customElements.get("bit-proof")) void runScript("element.js");
    isLoading = true;
  }
}

function begin(): void {
  convert();
  // Notebooks, and sites that change pages in place, add blocks later.
  new MutationObserver(convert).observe(document.body, { childList: true, subtree: true });
}

if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", begin);
else begin();
