// What this browser remembers. Storage may be blocked, full or damaged, and the page works without it.
import { fromFields, type Link } from "../share/fields";

const MAX_DRAFTS = 8;

export interface Draft {
  id: string;
  work: Link;
}

export function recall(key: string): string | null {
  try {
    return localStorage.getItem(`bitproof.${key}`);
  } catch {
    return null;
  }
}

export function remember(key: string, value: string): void {
  try {
    localStorage.setItem(`bitproof.${key}`, value);
  } catch {
    // The address bar still holds the work.
  }
}

/** The most recently edited first. */
export function drafts(): Draft[] {
  try {
    const stored: { id: string; work: Link }[] = JSON.parse(recall("drafts") ?? "[]");
    return stored.map(({ id, work: { source, options, ...rest } }) => ({
      id,
      work: fromFields({ src: source, ...rest, ...options }),
    }));
  } catch {
    return [];
  }
}

export function saveDraft(draft: Draft): void {
  const others = drafts().filter(({ id }) => id !== draft.id);
  const all = draft.work.source.trim() === "" ? others : [draft, ...others];
  remember("drafts", JSON.stringify(all.slice(0, MAX_DRAFTS)));
}
