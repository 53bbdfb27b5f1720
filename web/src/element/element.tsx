/** `<bit-proof>`: shows its source at once, and starts to check when it is scrolled to or printed. */

import { render } from "preact";
import type { Grade } from "../generated/types";
import { lazy } from "../playground/lazy";
import type { Link, Texts } from "../share/fields";
import { watch } from "../storage/local";
import findings from "../views/findings/findings.css";
import tokens from "../views/tokens.css";
import { Banner } from "../views/verdict";
import views from "../views/views.css";
import { Checker } from "./checker";
import { Edit } from "./edit";
import own from "./element.css";
import { attributes, isReadOnly, readMarkup } from "./markup";
import { adopt, sheetOf } from "./sheet";

const Exercise = lazy(async () => (await import("./exercise/exercise")).Exercise);

const sheet = sheetOf(tokens + views + findings + own);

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
  #edit = new Edit();
  #connection: AbortController | undefined;
  #started = false;
  #readings = 0;

  constructor() {
    super();
    adopt(this.#root, sheet);
    // Slide shows and books take keys for themselves, and cannot see that an editor has the focus.
    for (const type of ["keydown", "keypress", "keyup"]) {
      this.#root.addEventListener(type, (event) => {
        if ((event as KeyboardEvent).key !== "Escape") event.stopPropagation();
      });
    }
    // A notebook would open its cell for editing.
    this.#root.addEventListener("dblclick", (event) => event.stopPropagation());
    starters.set(this, this.#start);
    new MutationObserver(() => this.#read()).observe(this, { childList: true, characterData: true, subtree: true });
  }

  /** The text in the editor. Setting it is as if the visitor had typed it, but is not stored. */
  get source(): string {
    return this.#edit.texts?.source ?? (this.#link && "source" in this.#link ? this.#link.source : "");
  }

  set source(text: string) {
    this.#edit.set({ ...this.#edit.texts, source: String(text) });
    this.#draw();
  }

  connectedCallback(): void {
    // A script that ran before this one set a plain property, which would hide the accessor.
    if (Object.hasOwn(this, "source")) {
      this.#edit.set({ source: String(this.source) });
      Reflect.deleteProperty(this, "source");
    }
    this.#connection = new AbortController();
    watch((key) => this.#edit.follow(key) && this.#draw(), this.#connection.signal);
    nearby.observe(this);
    matchMedia("print").addEventListener("change", this.#start, { signal: this.#connection.signal });
    addEventListener("beforeprint", this.#start, { signal: this.#connection.signal });
    void this.#read();
  }

  disconnectedCallback(): void {
    this.#connection?.abort();
    nearby.unobserve(this);
    this.#started = false;
    this.#draw();
  }

  attributeChangedCallback(name: string, before: string | null, after: string | null): void {
    if (name === "link" && before !== null && before !== after) this.#edit.set(undefined);
    void this.#read();
  }

  async #read(): Promise<void> {
    const reading = ++this.#readings;
    await parsed;
    if (reading !== this.#readings) return;
    const link = await readMarkup(this).catch((error: Error) => error);
    if (reading !== this.#readings) return;
    this.#link = link;
    if (!(link instanceof Error)) this.#edit.attach(this, link);
    this.#draw();
  }

  #start = (): void => {
    nearby.unobserve(this);
    this.#started = true;
    this.#draw();
  };

  #announce = (source: string, report: Grade): void => {
    this.dispatchEvent(
      new CustomEvent("bitproof-result", { detail: { source, report }, bubbles: true, composed: true }),
    );
  };

  #draw(): void {
    const link = this.#link;
    if (!link) return;
    const onEdit = (texts: Texts | undefined) => {
      this.#edit.type(texts);
      this.#draw();
    };
    const { texts: edited, isUnsaved } = this.#edit;
    const props = { edited, isUnsaved, onEdit, readOnly: isReadOnly(this), onResult: this.#announce };
    render(
      <div class="frame">
        {link instanceof Error ? (
          <div class="result" role="alert">
            <Banner tone="error" title={link.message} />
          </div>
        ) : this.#started && link.claim !== undefined ? (
          <Exercise {...props} link={link} fileName={this.id || "answer"} />
        ) : this.#started ? (
          <Checker {...props} link={link} />
        ) : (
          <pre class="waiting">{this.source}</pre>
        )}
      </div>,
      this.#root,
    );
  }
}
