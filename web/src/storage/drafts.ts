/** The playground's drafts. Each has a key of its own, so that no tab rewrites another's, and none is ever evicted. */

import { fromFields, isSameText, type Link } from "../share/fields";
import { isSameContent, textsOf } from "../share/project";
import { forget, keysStartingWith, recallJson, remember } from "./local";

const KEY = "draft.";
/** Version 0.1.0 kept all drafts here, as a list of `{ id, work }` with the latest first. */
const LIST_KEY = "drafts";

export interface Draft {
  id: string;
  work: Link;
  /** When it was saved, by `Date.now()`. */
  time: number;
  /** The history entry that saved it. */
  entry?: string;
}

type Outcome = "saved" | "skipped" | "refused";

export function newId(): string {
  return Math.random().toString(36).slice(2);
}

function validated(stored: unknown): Draft | undefined {
  try {
    const { id, work, time, entry } = stored as Draft;
    const { source, options, ...rest } = work;
    return { id: String(id), work: fromFields({ src: source, ...rest, ...options }), time: Number(time) || 0, entry };
  } catch {
    return undefined;
  }
}

function findDraft(id: string): Draft | undefined {
  return validated(recallJson(KEY + id));
}

/** Says whether the browser stored it. */
export function saveDraft(draft: Draft): boolean {
  return remember(KEY + draft.id, JSON.stringify(draft));
}

export function deleteDraft(id: string): void {
  forget(KEY + id);
}

/**
 * Saves an edit that began from `base`. If the draft has since been edited elsewhere, that text stays:
 * new text becomes another draft, and a mere change of settings is not saved.
 */
export function saveEdit(edit: Omit<Draft, "time">, base: Link): { id: string; outcome: Outcome } {
  const { work } = edit;
  const stored = findDraft(edit.id);
  const hasMovedOn = stored !== undefined && !isSameContent(stored.work, base);
  if (hasMovedOn && isSameContent(work, base) && stored.entry !== edit.entry)
    return { id: edit.id, outcome: "skipped" };
  const id = hasMovedOn ? newId() : edit.id;
  if (textsOf(work).every((text) => !text.trim())) {
    deleteDraft(id);
    return { id, outcome: "skipped" };
  }
  return { id, outcome: saveDraft({ ...edit, id, time: Date.now() }) ? "saved" : "refused" };
}

/** Moves the drafts of the old list to keys of their own, and gives those that there is no room for. */
function migrate(): Draft[] {
  const list = recallJson(LIST_KEY);
  if (!Array.isArray(list)) return [];
  const now = Date.now();
  const listed = list.flatMap((stored, index) => validated({ ...stored, time: now - index }) ?? []);
  const left = listed.filter((draft) => {
    // A tab of the old version may still be open, and write to the list again.
    const moved = findDraft(draft.id);
    if (moved && isSameText(moved.work, draft.work)) return false;
    return !saveDraft(moved ? { ...draft, id: newId() } : draft);
  });
  if (left.length === 0) forget(LIST_KEY);
  else remember(LIST_KEY, JSON.stringify(left));
  return left;
}

/** The most recently saved first. */
export function drafts(): Draft[] {
  const unmoved = migrate();
  const own = keysStartingWith(KEY).flatMap((key) => validated(recallJson(key)) ?? []);
  return [...own.sort((a, b) => b.time - a.time), ...unmoved];
}
