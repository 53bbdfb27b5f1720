/** What stands in an element's editors in place of the author's texts. What the visitor types outlasts a reload. */

import { isSameText, type Link, type Texts } from "../share/fields";
import { answerKey, keepAnswer, recallAnswer } from "../storage/answers";
import { isReadOnly } from "./markup";

export class Edit {
  texts: Texts | undefined;
  /** The visitor typed, and the browser would not store it. */
  isUnsaved = false;
  /** Nothing for an element that is read-only, or not yet read. */
  #key: string | undefined;
  #link: Link | undefined;
  /** Whether `texts` are in storage, where they can be left. */
  #isStored = false;

  /** Takes up what was stored for the author's texts as they are now. */
  attach(element: Element, link: Link): void {
    const isSameTask = this.#link && isSameText(this.#link, link) && this.#link.claim === link.claim;
    this.#link = link;
    this.#key = isReadOnly(element) ? undefined : answerKey(element, link);
    if (this.texts === undefined || (this.#isStored && !isSameTask)) this.#recall();
  }

  /** Follows another tab, lest the next key here overwrite what was typed there. Says whether the key is this one's. */
  follow(key: string): boolean {
    const isOurs = key === this.#key && (this.texts === undefined || this.#isStored);
    if (isOurs) this.#recall();
    return isOurs;
  }

  /** For the visitor's own edits. No texts means the author's. */
  type(texts: Texts | undefined): void {
    this.texts = texts;
    this.#isStored = this.#key !== undefined && keepAnswer(this.#key, texts);
    this.isUnsaved = !this.#isStored;
  }

  /** For a script's edits, which are not stored and so destroy no answer. */
  set(texts: Texts | undefined): void {
    this.texts = texts;
    this.#isStored = this.isUnsaved = false;
  }

  #recall(): void {
    this.texts = this.#key === undefined ? undefined : recallAnswer(this.#key);
    this.#isStored = true;
  }
}
