/** `<bit-proof>`: shows its source at once, and starts to check when it is scrolled to. */

import { render } from "preact";
import type { Grade } from "../generated/types";
import type { Link } from "../share/fields";
import tokens from "../views/tokens.css";
import { Banner } from "../views/verdict";
import views from "../views/views.css";
import { Checker } from "./checker";
import own from "./element.css";
import { attributes, readMarkup } from "./markup";

/** Constructed, since a strict Content Security Policy forbids `<style>`. */
const sheet = new CSSStyleSheet();
sheet.replaceSync(tokens + views + own);

const nearby = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) if (isIntersecting) starters.get(target)?.();
  },
  { rootMargin: "200px" },
);
const starters = new WeakMap<Element, () => void>();

/** Until then, an element may not have all of its children. */
const parsed = new Promise((resolve) => {
  if (document.readyState !== "loading") resolve(undefined);
  else document.addEventListener("readystatechange", resolve, { once: true });
});

export class BitProofElement extends HTMLElement {
  static observedAttributes = attributes;

  #root = this.attachShadow({ mode: "open" });
  #link: Link | Error | undefined;
  /** The visitor's text, once it differs from the author's. */
  #edited: string | undefined;
  #started = false;
  #readings = 0;

  constructor() {
    super();
    this.#root.adoptedStyleSheets = [sheet];
    // Slide shows and books take keys for themselves, and cannot see that an editor has the focus.
    for (const type of ["keydown", "keypress", "keyup"]) {
      this.#root.addEventListener(type, (event) => {
        if ((event as KeyboardEvent).key !== "Escape") event.stopPropagation();
      });
    }
    starters.set(this, () => {
      nearby.unobserve(this);
      this.#started = true;
      this.#draw();
    });
    new MutationObserver(() => this.#read()).observe(this, { childList: true, characterData: true, subtree: true });
  }

  /** The text in the editor. Setting it is as if the visitor had typed it. */
  get source(): string {
    return this.#edited ?? (this.#link && "source" in this.#link ? this.#link.source : "");
  }

  set source(text: string) {
    this.#edited = String(text);
    this.#draw();
  }

  connectedCallback(): void {
    // A script that ran before this one set a plain property, which would hide the accessor.
    if (Object.hasOwn(this, "source")) {
      this.#edited = this.source;
      Reflect.deleteProperty(this, "source");
    }
    nearby.observe(this);
    void this.#read();
  }

  disconnectedCallback(): void {
    nearby.unobserve(this);
    this.#started = false;
    this.#draw();
  }

  attributeChangedCallback(name: string, before: string | null): void {
    if (name === "link" && before !== null) this.#edited = undefined;
    void this.#read();
  }

  async #read(): Promise<void> {
    const reading = ++this.#readings;
    await parsed;
    if (reading !== this.#readings) return;
    const link = await readMarkup(this).catch((error: Error) => error);
    if (reading !== this.#readings) return;
    this.#link = link;
    this.#draw();
  }

  #announce = (source: string, report: Grade): void => {
    this.dispatchEvent(
      new CustomEvent("bitproof-result", { detail: { source, report }, bubbles: true, composed: true }),
    );
  };

  #draw(): void {
    const link = this.#link;
    if (!link) return;
    const edit = (text: string) => {
      this.source = text;
    };
    render(
      <div class="frame">
        {link instanceof Error ? (
          <div class="result" role="alert">
            <Banner tone="error" title={link.message} />
          </div>
        ) : this.#started ? (
          <Checker
            link={link}
            source={this.source}
            readOnly={this.hasAttribute("readonly")}
            onEdit={edit}
            onResult={this.#announce}
          />
        ) : (
          <pre class="waiting">{this.source}</pre>
        )}
      </div>,
      this.#root,
    );
  }
}
