/** What visitors typed into `<bit-proof>` elements, by the page and the element. */

import { type Link, type Texts, taskCount } from "../share/fields";
import { forget, recallJson, remember } from "./local";

/** An element is known by what its author wrote, so its answer stays with it when the page around it changes. */
export function answerKey(element: Element, link: Link): string {
  const { source, other, claim } = link;
  const page = location.pathname.replace(/(index)?\.html$/, "");
  // So that a teacher can mend one task while students are at work on the others.
  if (element.id && taskCount(link) > 0) return `answer.${JSON.stringify([page, element.id])}`;
  const twins = [...document.querySelectorAll(element.localName)].filter(
    (twin) => twin.textContent === element.textContent && twin.getAttribute("link") === element.getAttribute("link"),
  );
  return `answer.${JSON.stringify([page, element.id || twins.indexOf(element), claim, source, other])}`;
}

export function recallAnswer(key: string): Texts | undefined {
  const { source, other }: Record<string, unknown> = Object(recallJson(key));
  if (typeof source !== "string") return undefined;
  return typeof other === "string" ? { source, other } : { source };
}

/** Stores the texts, or with none forgets them. Says whether a reload will find things as they are now. */
export function keepAnswer(key: string, texts: Texts | undefined): boolean {
  if (texts) return remember(key, JSON.stringify(texts));
  forget(key);
  return true;
}
